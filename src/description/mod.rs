//! The files in which makers describe a device to a bus master.

pub mod eds;
pub mod gsd;
pub mod gsdml;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::catalog::CatalogError;
use crate::i18n::tr;
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 8;

#[derive(Debug, thiserror::Error)]
pub enum DescriptionError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("gsd-no-marker", path = path.display()))]
    NoMarker { path: PathBuf },
    #[error("{}", tr!("gsd-no-ident", path = path.display()))]
    NoIdent { path: PathBuf },
    #[error("{}", tr!("gsd-bad-ident", path = path.display(), line, value))]
    BadIdent { path: PathBuf, line: usize, value: String },
    #[error("{}", tr!("gsdml-refused", path = path.display(), refusal))]
    Gsdml { path: PathBuf, refusal: gsdml::Refusal },
    #[error("{}", tr!("description-unknown", path = path.display()))]
    UnknownFormat { path: PathBuf },
    #[error(transparent)]
    Model(#[from] CatalogError),
}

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

/// The GSD files in `folder`. What cannot be read there is no GSD.
pub fn installed(folder: &Path) -> Vec<gsd::Gsd> {
    files_in(folder).iter().filter_map(|path| gsd::Gsd::read(path).ok()).collect()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths
}

/// A part of a file that was not understood.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Warning {
    pub line: usize,
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&tr!("description-warning", line = self.line, message = self.message))
    }
}
