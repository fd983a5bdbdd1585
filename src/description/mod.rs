//! The files in which makers describe a device to a bus master.

pub mod gsd;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::i18n::tr;
use crate::storage::FileError;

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
}

/// The GSD files in `folder`. What cannot be read there is no GSD.
pub fn installed(folder: &Path) -> Vec<gsd::Gsd> {
    let mut paths: Vec<_> = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    paths.sort();
    paths.iter().filter_map(|path| gsd::Gsd::read(path).ok()).collect()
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
