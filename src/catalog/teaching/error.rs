//! Why a file of lessons cannot be used, in whole or in part.

use std::path::PathBuf;

use super::objection::Objection;
use crate::catalog::Fact;
use crate::i18n::tr;
use crate::storage::FileError;

#[derive(Debug, thiserror::Error)]
pub enum LessonError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("lessons-syntax", path = path.display(), source))]
    Syntax { path: PathBuf, source: Box<ron::error::SpannedError> },
    #[error("{}", tr!("lessons-version", path = path.display(), version))]
    Version { path: PathBuf, version: u32 },
    #[error("{}", tr!("lessons-other-model", path = path.display(), found, wanted))]
    OtherModel { path: PathBuf, found: String, wanted: String },
    /// It lies in the user's folder, but is not named after a model that exists.
    #[error("{}", tr!("lessons-misplaced", path = path.display(), model))]
    Misplaced { path: PathBuf, model: String },
    #[error("{}", tr!("lessons-fact-left-out", path = path.display(), id, fact = fact.label(), objection))]
    FactLeftOut { path: PathBuf, id: String, fact: Fact, objection: Objection },
    /// The model's file is faulty, and saving would lose what it holds.
    #[error("{}", tr!("lessons-not-overwritten", cause = _0))]
    NotOverwritten(Box<LessonError>),
    #[error(transparent)]
    Encoding(#[from] ron::Error),
}
