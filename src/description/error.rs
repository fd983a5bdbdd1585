//! Why a GSDML, GSD or EDS is refused.

use std::path::PathBuf;

use super::gsdml::Refusal;
use crate::catalog::CatalogError;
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
    #[error("{}", tr!("gsdml-refused", path = path.display(), refusal))]
    Gsdml { path: PathBuf, refusal: Refusal },
    #[error("{}", tr!("description-unknown", path = path.display()))]
    UnknownFormat { path: PathBuf },
    #[error(transparent)]
    Model(#[from] CatalogError),
}
