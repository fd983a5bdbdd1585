//! Reads a description without knowing its format beforehand.

use std::path::{Path, PathBuf};

use super::files::{MAX_MEGABYTES, files_in};
use super::{DescriptionError, eds, gsd, gsdml};
use crate::storage;

#[derive(Clone, Debug)]
pub enum Description {
    Gsd(gsd::Gsd),
    Eds(eds::Eds),
    Gsdml(Box<gsdml::Gsdml>),
}

impl Description {
    /// The content decides the format, whatever the file is called.
    pub fn read(path: &Path) -> Result<Self, DescriptionError> {
        let bytes = storage::read(path, MAX_MEGABYTES)?;
        if gsdml::recognise(&bytes) {
            return Ok(Self::Gsdml(Box::new(gsdml::Gsdml::parse(&bytes, path)?)));
        }
        let no_marker = match gsd::Gsd::parse(&bytes, path) {
            Err(error @ DescriptionError::NoMarker { .. }) => error,
            result => return result.map(Self::Gsd),
        };
        let text = storage::decode(&bytes, None);
        match eds::Style::of(&text.content) {
            Some(style) => {
                let mut eds = eds::Eds::parse(&text.content, style);
                if let Some(code_page) = text.guessed {
                    eds.warn_of_guess(&text.content, code_page);
                }
                Ok(Self::Eds(eds))
            }
            None if storage::has_extension(path, gsd::EXTENSIONS) => Err(no_marker),
            None => Err(DescriptionError::UnknownFormat { path: path.to_owned() }),
        }
    }

    /// Copies a GSD or GSDML into `folder`.
    pub fn install(path: &Path, folder: &Path) -> Result<PathBuf, DescriptionError> {
        if gsdml::recognise(&storage::read(path, MAX_MEGABYTES)?) {
            gsdml::Gsdml::install(path, folder)
        } else {
            gsd::Gsd::install(path, folder)
        }
    }
}

pub fn extensions() -> &'static [&'static str] {
    static ALL: std::sync::LazyLock<Vec<&str>> =
        std::sync::LazyLock::new(|| [gsd::EXTENSIONS, eds::EXTENSIONS, gsdml::EXTENSIONS].concat());
    &ALL
}

/// The GSD files in `folder`. Other and unreadable files are passed over.
pub fn installed(folder: &Path) -> Vec<gsd::Gsd> {
    files_in(folder).iter().filter_map(|path| gsd::Gsd::read(path).ok()).collect()
}
