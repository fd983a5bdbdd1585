//! Lays a table, an EDS or another computer's lessons over a model that exists.

use std::path::{Path, PathBuf};

use super::any_format::Description;
use super::eds::EdsMismatch;
use super::error::DescriptionError;
use super::model_file::Imported;
use super::table::{self, BadRow, Choices, Hints, RegisterTable, RegisterTableError};
use super::warning::Warning;
use crate::catalog::{FactSource, LessonError, Lessons, Model, Objection, Proposal};
use crate::i18n::tr;
use crate::storage;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ExtensionFormat {
    Table,
    Eds,
    Lessons,
}

/// What a file would teach a model. Nothing is kept before [`Self::import`].
#[derive(Clone, Debug)]
pub struct Extension {
    pub path: PathBuf,
    pub format: ExtensionFormat,
    pub model_name: String,
    pub proposal: Proposal,
    /// A table is imported only if it has none.
    pub bad_rows: Vec<BadRow>,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, thiserror::Error)]
pub enum ExtensionError {
    #[error(transparent)]
    Description(#[from] DescriptionError),
    #[error(transparent)]
    Table(#[from] RegisterTableError),
    #[error(transparent)]
    Lessons(#[from] LessonError),
    #[error(transparent)]
    Eds(#[from] EdsMismatch),
    #[error("{}", tr!("extend-other-format", path = _0.display()))]
    OtherFormat(PathBuf),
    #[error("{}", tr!("extend-no-parameter", path = path.display(), id, model))]
    NoSuchParameter { path: PathBuf, id: String, model: String },
    #[error("{}: {id}: {objection}", path.display())]
    Mistake { path: PathBuf, id: String, objection: Objection },
    #[error("{}", tr!("extend-nothing", path = path.display(), model))]
    Nothing { path: PathBuf, model: String },
}

fn source_of(path: &Path) -> FactSource {
    FactSource::File(path.file_name().unwrap_or_default().display().to_string())
}

impl Extension {
    /// Reads any of the three formats. A table's sheet and columns are guessed.
    pub fn read(path: &Path, model: &Model) -> Result<Self, ExtensionError> {
        if storage::has_extension(path, &["ron"]) {
            return Self::of_lessons(path, model);
        }
        match Description::read(path) {
            Ok(Description::Eds(eds)) => {
                let proposal = eds.proposal(model, &source_of(path))?;
                let mut extension = Self::new(path, ExtensionFormat::Eds, model, proposal);
                extension.warnings = eds.warnings;
                extension.unless_empty()
            }
            Ok(_) => Err(ExtensionError::OtherFormat(path.to_owned())),
            Err(DescriptionError::UnknownFormat { .. }) => {
                let table = RegisterTable::read(path, None)?;
                Self::of_table(&table, &Choices::guess(&table, &Hints::default())?, model)
            }
            Err(error) => Err(error.into()),
        }
    }

    pub fn of_table(
        table: &RegisterTable,
        choices: &Choices,
        model: &Model,
    ) -> Result<Self, ExtensionError> {
        let read = table::read_lessons(table, choices, model, &source_of(&table.path))?;
        let mut extension = Self::new(&table.path, ExtensionFormat::Table, model, read.proposal);
        extension.bad_rows = read.bad_rows;
        extension.warnings = read.warnings;
        extension.unless_empty()
    }

    fn of_lessons(path: &Path, model: &Model) -> Result<Self, ExtensionError> {
        let mut proposal = Proposal::new(model);
        for (id, lesson) in Lessons::read_for(path, &model.id)?.parameters {
            let path = path.to_owned();
            let Some(before) = model.parameter(&id) else {
                return Err(ExtensionError::NoSuchParameter {
                    path,
                    id,
                    model: model.name.clone(),
                });
            };
            let objections = proposal.add(model, &before, &lesson);
            if let Some((_, objection)) = objections.into_iter().find(|(_, why)| why.is_mistake()) {
                return Err(ExtensionError::Mistake { path, id, objection });
            }
        }
        Self::new(path, ExtensionFormat::Lessons, model, proposal).unless_empty()
    }

    fn new(path: &Path, format: ExtensionFormat, model: &Model, proposal: Proposal) -> Self {
        Self {
            path: path.to_owned(),
            format,
            model_name: model.name.clone(),
            proposal,
            bad_rows: Vec::new(),
            warnings: Vec::new(),
        }
    }

    fn unless_empty(self) -> Result<Self, ExtensionError> {
        if self.proposal.changes.is_empty() && self.bad_rows.is_empty() {
            return Err(ExtensionError::Nothing { path: self.path, model: self.model_name });
        }
        Ok(self)
    }

    /// Fails if a row keeps the table from being imported.
    pub fn check(&self) -> Result<(), ExtensionError> {
        if self.bad_rows.is_empty() {
            return Ok(());
        }
        let rows = self.bad_rows.clone();
        Err(RegisterTableError::BadRows { path: self.path.clone(), rows }.into())
    }

    /// Keeps the lessons. `devices` is the folder of the user's models.
    pub fn import(&self, devices: &Path) -> Result<Imported, ExtensionError> {
        self.check()?;
        let lessons = &self.proposal.lessons;
        Ok(Imported {
            id: lessons.model.clone(),
            name: self.model_name.clone(),
            path: lessons.keep(devices)?,
            parameters: lessons.parameters.len(),
            warnings: Vec::new(),
        })
    }
}
