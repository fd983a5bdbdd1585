//! What the imports of an EDS and of a table share: each writes a model into the user's folder.

use std::fmt;
use std::path::{Path, PathBuf};

use super::Warning;
use crate::catalog::{Access, Catalog, CatalogError};
use crate::i18n::tr;
use crate::storage::{self, FileError};

/// A model's id is also its file's name, which must stay short.
pub const MAX_SLUG: usize = 80;

/// A model that an import has written.
#[derive(Clone, Debug)]
pub struct Imported {
    pub id: String,
    pub name: String,
    pub path: PathBuf,
    pub parameters: usize,
    /// What the model lacks of the file.
    pub warnings: Vec<Warning>,
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&tr!("eds-imported", id = self.id, count = self.parameters))
    }
}

/// What a preview calls the access that the model will give a parameter.
pub fn access_text(access: Access) -> String {
    match access {
        Access::Setting | Access::Keypad => tr!("eds-access-setting"),
        Access::Info => tr!("eds-access-info"),
        Access::Measured => tr!("eds-access-measured"),
        Access::Command => tr!("eds-access-command"),
        Access::Reset => tr!("eds-access-reset"),
        Access::Run => tr!("eds-access-run"),
    }
}

/// `prefix` and the ASCII words of `name`, in lower case and joined by hyphens.
pub fn slug(prefix: &str, name: &str) -> String {
    let mut slug = prefix.to_owned();
    for word in name.to_lowercase().split(|c: char| !c.is_ascii_alphanumeric()) {
        if !word.is_empty() {
            slug.push('-');
            slug.push_str(word);
        }
    }
    slug
}

/// A RON string on one line.
pub fn quoted(text: &str) -> String {
    let plain = text.replace(char::is_control, " ");
    format!("\"{}\"", plain.replace('\\', "\\\\").replace('"', "\\\""))
}

pub fn path(folder: &Path, id: &str) -> PathBuf {
    folder.join(format!("{id}.ron"))
}

/// Writes the file of model `id`, unless the catalogue would refuse it at the next start.
pub fn write(folder: &Path, id: &str, content: &str) -> Result<PathBuf, CatalogError> {
    let trial = tempfile::tempdir().map_err(FileError::writing(&std::env::temp_dir()))?;
    storage::write(&path(trial.path(), id), content)?;
    let (_, problems) = Catalog::load(Some(trial.path()))?;
    if let Some(problem) = problems.into_iter().next() {
        return Err(problem);
    }
    let path = path(folder, id);
    storage::create_folder(folder)?;
    storage::write(&path, content)?;
    Ok(path)
}
