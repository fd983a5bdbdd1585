//! PROFINET device descriptions.

mod device;
mod document;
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

pub use device::{Diagnosis, Gsdml};
pub use items::{Item, ItemKind};
pub use lookup::{Io, IoItem, known};
pub use modules::{AccessPoint, Module, Submodule};
pub use records::Parameter;
pub use safety::Checksum;
pub use tables::Table;
pub use texts::Wording;
pub use xml::{Refusal, recognise};

use super::DescriptionError;
use super::files::MAX_MEGABYTES;
use crate::storage;

pub const EXTENSIONS: &[&str] = &["xml", "gsdml"];

impl Gsdml {
    pub(super) fn parse(bytes: &[u8], path: &Path) -> Result<Self, DescriptionError> {
        document::read(bytes)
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
}
