//! PROFIBUS DP device descriptions.

mod block;
mod parameter;
mod parser;
mod syntax;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

use encoding_rs::WINDOWS_1252;
pub use parameter::{Allowed, Parameter};

use super::{DescriptionError, MAX_MEGABYTES, Warning};
use crate::i18n::tr;
use crate::protocol::hex;
use crate::storage;

/// The last letter names the language.
pub const EXTENSIONS: &[&str] = &["gsd", "gse", "gsf", "gsg", "gsi", "gsp", "gss"];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gsd {
    pub ident: u16,
    pub vendor: String,
    pub model: String,
    pub revision: String,
    /// In ascending order.
    pub bauds: Vec<u32>,
    /// The station's default bytes for Set_Prm, which those of its modules follow. Empty if it
    /// has none, and `None` if a part of them was not understood.
    pub user_parameters: Option<Vec<u8>>,
    pub modules: Vec<Module>,
    pub parameters: Vec<Parameter>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub name: String,
    /// Its bytes for Chk_Cfg.
    pub config: Vec<u8>,
    /// As [`Gsd::user_parameters`].
    pub user_parameters: Option<Vec<u8>>,
}

impl Gsd {
    pub fn read(path: &Path) -> Result<Self, DescriptionError> {
        Self::parse(&storage::read(path, MAX_MEGABYTES)?, path)
    }

    pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Self, DescriptionError> {
        parser::parse(&decode(bytes), path)
    }

    /// Copies a file into `folder`. The copy is named after the ident number, so that it takes
    /// the place of an earlier one for the same device.
    pub fn install(path: &Path, folder: &Path) -> Result<PathBuf, DescriptionError> {
        let bytes = storage::read(path, MAX_MEGABYTES)?;
        let copy = folder.join(format!("{:04X}.gsd", Self::parse(&bytes, path)?.ident));
        storage::create_folder(folder)?;
        storage::write(&copy, bytes)?;
        Ok(copy)
    }

    /// What holds for the whole station, as titles with their texts.
    pub fn summary(&self) -> [[String; 2]; 6] {
        let kilobits = |&baud: &u32| (f64::from(baud) / 1000.0).to_string();
        let rates: Vec<_> = self.bauds.iter().map(kilobits).collect();
        [
            [tr!("gsd-vendor"), self.vendor.clone()],
            [tr!("gsd-model"), self.model.clone()],
            [tr!("gsd-revision"), self.revision.clone()],
            [tr!("gsd-ident"), format!("0x{:04X}", self.ident)],
            [tr!("gsd-bit-rates"), rates.join(", ")],
            [tr!("gsd-user-parameters"), shown_bytes(self.user_parameters.as_deref())],
        ]
        .map(|[title, text]| [title, if text.is_empty() { "–".into() } else { text }])
    }
}

impl Module {
    pub fn titles() -> [String; 3] {
        [tr!("gsd-module"), tr!("gsd-configuration"), tr!("gsd-user-parameters")]
    }

    pub fn cells(&self) -> [String; 3] {
        [self.name.clone(), hex(&self.config), shown_bytes(self.user_parameters.as_deref())]
    }
}

/// What is not Unicode is Western: a few umlauts are too little to guess a code page from.
pub(super) fn decode(bytes: &[u8]) -> String {
    let is_utf16 = bytes.contains(&0);
    if is_utf16 {
        return storage::decode(bytes, None).content;
    }
    // Line by line, as a file that several editors have saved may mix the two.
    let lines = bytes.split_inclusive(|&byte| byte == b'\n').map(|line| {
        let western = |_| WINDOWS_1252.decode_without_bom_handling(line).0;
        str::from_utf8(line).map_or_else(western, Into::into)
    });
    storage::decode(lines.collect::<String>().as_bytes(), None).content
}

fn shown_bytes(bytes: Option<&[u8]>) -> String {
    match bytes {
        None => tr!("gsd-bytes-unknown"),
        Some([]) => tr!("gsd-bytes-none"),
        Some(bytes) => hex(bytes),
    }
}
