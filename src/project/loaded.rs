//! What reading a project or a table gives.

use super::Project;
use crate::i18n::tr;

/// A project, and what its reader wants the user to know.
#[derive(Debug)]
pub struct Loaded {
    pub project: Project,
    pub warnings: Vec<String>,
}

impl Loaded {
    pub(super) fn warn_of_guessed_encoding(&mut self, guessed: Option<&str>) {
        if let Some(encoding) = guessed {
            self.warnings.push(tr!("encoding-guessed", encoding));
        }
    }
}
