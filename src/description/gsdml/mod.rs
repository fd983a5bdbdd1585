//! PROFINET device descriptions.

mod items;
mod lookup;
mod modules;
mod reader;
mod records;
mod safety;
mod tables;
#[cfg(test)]
mod tests;
mod texts;
mod xml;

use std::path::{Path, PathBuf};

pub use items::{Item, ItemKind};
pub use lookup::{Io, IoItem, known};
pub use modules::{AccessPoint, Module, Submodule};
pub use records::Parameter;
pub use safety::{Checksum, Safety};
pub use tables::Table;
pub use texts::{Text, Wording};
pub use xml::{Refusal, recognise};

use super::{DescriptionError, MAX_MEGABYTES, Warning};
use crate::storage;

pub const EXTENSIONS: &[&str] = &["xml", "gsdml"];

#[derive(Clone, Debug)]
pub struct Gsdml {
    pub vendor_id: u16,
    pub device_id: u16,
    /// The first access point's, in the primary language.
    pub name: String,
    pub vendor: String,
    pub info: Text,
    pub access_points: Vec<AccessPoint>,
    /// With the access points' own.
    pub modules: Vec<Module>,
    /// Each once, however many modules take it.
    pub submodules: Vec<Submodule>,
    pub diagnoses: Vec<Diagnosis>,
    /// The codes of the languages that follow the primary one.
    pub languages: Vec<String>,
    pub warnings: Vec<Warning>,
    texts: texts::Texts,
}

#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub error_type: u16,
    pub extended_type: Option<u16>,
    /// Given where an application profile defines the error type.
    pub api: Option<u32>,
    pub name: Text,
    pub help: Text,
}

impl Gsdml {
    pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Self, DescriptionError> {
        reader::read(bytes)
            .map_err(|refusal| DescriptionError::Gsdml { path: path.to_owned(), refusal })
    }

    /// Copies a file into `folder`. The copy is named after the vendor and device ID, so that it
    /// takes the place of an earlier one for the same device.
    pub fn install(path: &Path, folder: &Path) -> Result<PathBuf, DescriptionError> {
        let bytes = storage::read(path, MAX_MEGABYTES)?;
        let Self { vendor_id, device_id, .. } = Self::parse(&bytes, path)?;
        let copy = folder.join(format!("{vendor_id:04X}-{device_id:04X}.xml"));
        storage::create_folder(folder)?;
        storage::write(&copy, bytes)?;
        Ok(copy)
    }

    /// The texts of one of [`Self::languages`], or of the primary language.
    pub fn wording(&self, language: Option<usize>) -> Wording<'_> {
        self.texts.wording(language)
    }

    pub fn safety_submodules(&self) -> impl Iterator<Item = (&Submodule, &Safety)> {
        self.submodules.iter().filter_map(|own| Some((own, own.safety.as_ref()?)))
    }

    pub fn checksums(&self) -> impl Iterator<Item = (&Submodule, &Checksum)> {
        self.safety_submodules()
            .flat_map(|(own, safety)| safety.checksums.iter().map(move |sum| (own, sum)))
    }

    pub fn has_wrong_checksum(&self) -> bool {
        self.checksums().any(|(_, checksum)| checksum.is_wrong())
    }
}
