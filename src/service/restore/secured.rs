//! Carries a plan out, once the device's present values are safe in a file.

use std::path::{Path, PathBuf};

use tracing::{info, warn};

use super::plan::Plan;
use super::restored::Restored;
use crate::catalog::{Key, Model, Values, WriteRule};
use crate::driver::{Drive, DriveError, Reason, unless_refused};
use crate::project::Project;
use crate::service::span::device_span;
use crate::service::write::{self, Change, Mode, Outcome};
use crate::service::{ChangeLog, Progress};
use crate::storage::{self, FileError};

/// A plan whose device's present values are safe in a file. Only this can be carried out.
#[derive(Clone, Debug)]
pub struct Secured {
    pub plan: Plan,
    pub saved: Option<PathBuf>,
}

impl Plan {
    pub fn secure(self, folder: &Path) -> Result<Secured, FileError> {
        if self.writes.is_empty() {
            return Ok(Secured { plan: self, saved: None });
        }
        let path = storage::dated_path(folder, &self.survey.station.name, "ron")?;
        Project::of(self.survey.present.clone()).save(&path)?;
        Ok(Secured { plan: self, saved: Some(path) })
    }
}

impl Secured {
    pub fn apply(self, drive: &mut dyn Drive, log: &ChangeLog, progress: Progress) -> Restored {
        let _span = device_span(drive.station()).entered();
        info!(
            values = self.plan.writes.len(),
            skipped = self.plan.skipped.len(),
            safety_copy = ?self.saved,
            "restore started"
        );
        let restored = self.write_and_verify(drive, log, progress);
        let written = restored.written();
        if restored.succeeded() {
            info!(written, leaves_differences = restored.leaves_differences, "restore finished");
        } else {
            warn!(
                written,
                interrupted = ?restored.report.interrupted,
                is_unsaved = restored.report.is_unsaved,
                still_different = ?restored.still_different,
                "restore failed"
            );
        }
        restored
    }

    fn write_and_verify(
        self,
        drive: &mut dyn Drive,
        log: &ChangeLog,
        progress: Progress,
    ) -> Restored {
        let Plan { survey, writes, mut wanted, leaves_differences, .. } = self.plan;
        let model = survey.station.model;
        let (link_settings, ordinary): (Values, Values) =
            writes.into_iter().partition(|(key, _)| breaks_link(&model, key));
        let total = ordinary.len() + wanted.len();

        let mut write_progress = |done, _| progress(done, total);
        let mut report = write::write(drive, &ordinary, Mode::Bulk, log, &mut write_progress);
        // A failed write is in the report already, and needs no second mention.
        for change in &report.changes {
            if !change.succeeded() {
                wanted.remove(&change.key);
            }
        }
        report.changes.retain(|change| !was_never_a_setting(&model, change));

        // Everything is read back before the link settings, while the device is sure to answer.
        wanted.retain(|key, _| !link_settings.contains_key(key));
        let mut still_different = Vec::new();
        if report.interrupted.is_none() {
            let mut read_progress = |done, _| progress(ordinary.len() + done, total);
            let result = verify(drive, &model, &wanted, &mut still_different, &mut read_progress);
            report.interrupted = result.err();
        }

        // After an interruption this sends nothing, and lists the link settings as not written.
        let mut unless_interrupted = |_, _| match &report.interrupted {
            Some(error) => Err(error.clone()),
            None => Ok(()),
        };
        let link_report =
            write::write(drive, &link_settings, Mode::Bulk, log, &mut unless_interrupted);

        // An earlier run may have written everything, and been cut off before it could store.
        let had_nothing_to_write = report.changes.is_empty() && link_report.changes.is_empty();
        if had_nothing_to_write && report.interrupted.is_none() {
            report.store(drive);
        }
        report.changes.extend(link_report.changes);
        report.is_unsaved |= link_report.is_unsaved;
        report.warnings.extend(link_report.warnings);
        // Both writes may have warned of the same thing.
        report.warnings.dedup_by_key(|warning| warning.to_string());
        report.interrupted = report.interrupted.or(link_report.interrupted);
        Restored { model, report, still_different, leaves_differences, saved: self.saved }
    }
}

fn breaks_link(model: &Model, key: &Key) -> bool {
    model.parameter(&key.id).is_some_and(|parameter| parameter.has_rule(WriteRule::BreaksLink))
}

/// Whether it is an uncatalogued value that has turned out to be read-only.
fn was_never_a_setting(model: &Model, change: &Change) -> bool {
    let Outcome::Refused(refusal) = &change.outcome else { return false };
    let is_raw = model.parameter(&change.key.id).is_some_and(|parameter| parameter.is_raw);
    is_raw && refusal.reason() == Some(Reason::ReadOnly)
}

/// Adds the names of the values that the device does not hold. They are kept if the link fails.
fn verify(
    drive: &mut dyn Drive,
    model: &Model,
    wanted: &Values,
    still_different: &mut Vec<String>,
    progress: Progress,
) -> Result<(), DriveError> {
    for (done, (key, raw)) in wanted.iter().enumerate() {
        progress(done, wanted.len())?;
        let held = unless_refused(drive.read(key))?;
        if held.as_ref() != Some(raw) {
            still_different.push(model.key_name(key));
        }
    }
    Ok(())
}
