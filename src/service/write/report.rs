//! What a write has done.

use tracing::{info, warn};

use super::change::{Change, Outcome};
use super::warning::WriteWarning;
use crate::catalog::{Key, Model};
use crate::driver::{Drive, DriveError};

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In the order of writing.
    pub changes: Vec<Change>,
    /// What ended the job early.
    pub interrupted: Option<DriveError>,
    /// The device has not made the values permanent.
    pub is_unsaved: bool,
    pub warnings: Vec<WriteWarning>,
}

impl Report {
    pub fn succeeded(&self) -> bool {
        self.interrupted.is_none() && self.changes.iter().all(Change::succeeded)
    }

    /// The values that were written and read back.
    pub fn confirmed_keys(&self) -> Vec<&Key> {
        let confirmed = self.changes.iter().filter(|change| change.outcome == Outcome::Confirmed);
        confirmed.map(|change| &change.key).collect()
    }

    /// `P102@2: the reason`, for each value that failed.
    pub fn failures(&self, model: &Model) -> Vec<String> {
        let mut failures = Vec::new();
        for change in &self.changes {
            if !change.succeeded() {
                let name = model.key_name(&change.key);
                failures.push(format!("{name}: {}", change.outcome_text(model)));
            }
        }
        failures
    }

    /// Makes the values permanent, and notes it if that fails.
    pub(in crate::service) fn store(&mut self, drive: &mut dyn Drive) {
        info!("store started");
        match drive.store() {
            Ok(()) => info!("store finished"),
            Err(error) => {
                warn!(?error, "store failed");
                self.is_unsaved = true;
                self.warnings.push(WriteWarning::NotStored(error));
            }
        }
    }
}
