//! PROFIBUS DP device descriptions.

mod block;
mod parameter;
mod parser;
mod station;
mod syntax;
#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};

pub use parameter::{Allowed, Parameter};
pub use station::{Gsd, Module};

use super::DescriptionError;
use super::files::{MAX_MEGABYTES, decode_western};
use crate::storage;

/// The last letter names the language.
pub const EXTENSIONS: &[&str] = &["gsd", "gse", "gsf", "gsg", "gsi", "gsp", "gss"];

impl Gsd {
    pub fn read(path: &Path) -> Result<Self, DescriptionError> {
        Self::parse(&storage::read(path, MAX_MEGABYTES)?, path)
    }

    pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Self, DescriptionError> {
        parser::parse(&decode_western(bytes), path)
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
}
