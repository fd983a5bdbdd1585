//! Backups and restores that are under way.

use std::path::PathBuf;
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::error::DeviceJobError;
use super::event::{BackupOutcome, WorkspaceEvent};
use super::lines::Lines;
use super::log::MessageLog;
use crate::catalog::Access;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Project};
use crate::service::backup::{Backup, BackupError, Depth};
use crate::service::restore::{Plan, Secured};
use crate::service::worker::Job;
use crate::storage::FileError;

/// A restore whose safety copy has been written, or could not be.
struct PreparedRestore {
    id: DeviceId,
    name: String,
    secured: Result<Secured, FileError>,
}

pub struct BulkJobs {
    /// The devices whose backup has not ended.
    backing_up: Vec<Arc<Device>>,
    /// These are reported together when the last backup has ended.
    outcomes: Vec<BackupOutcome>,
    safety_copies: PathBuf,
    restores: TaskQueue<PreparedRestore>,
}

impl BulkJobs {
    /// A restore first saves the device's values in the folder `safety_copies`.
    pub fn new(safety_copies: PathBuf, thread: &BackgroundThread) -> Self {
        let restores = thread.task_queue();
        Self { backing_up: Vec::new(), outcomes: Vec::new(), safety_copies, restores }
    }

    pub fn forget_backups(&mut self) {
        self.backing_up.clear();
        self.outcomes.clear();
    }

    pub fn start_backup(&mut self, device: Arc<Device>, depth: Depth, lines: &mut Lines) {
        if lines.run_job(&device, &tr!("job-backup"), |station| Job::Backup(station, depth)) {
            self.backing_up.push(device);
        } else {
            self.outcomes.push(BackupOutcome::Unconnected { name: device.name.clone() });
        }
    }

    /// `device` is the project's, before it takes the backup's values.
    pub fn finish_backup(
        &mut self,
        device: &Device,
        result: Result<Backup, BackupError>,
        log: &mut MessageLog,
    ) {
        self.backing_up.retain(|other| other.id != device.id);
        let outcome = match result {
            Ok(backup) => {
                log.note(Severity::Hint, backup.summary());
                let replaced = count_replaced_settings(device, &backup.device);
                BackupOutcome::Done { backup: Box::new(backup), replaced }
            }
            Err(error) => {
                log.note_about(device, Severity::Error, &error);
                BackupOutcome::Failed { name: device.name.clone(), error }
            }
        };
        self.outcomes.push(outcome);
    }

    /// Gives up the backups whose device has lost its line or has left the project.
    pub fn drop_unconnected(&mut self, project: &Project, lines: &Lines) {
        let has_line = |id| project.device(id).is_some_and(|device| lines.of(device).is_some());
        for device in self.backing_up.extract_if(.., |device| !has_line(device.id)) {
            self.outcomes.push(BackupOutcome::Unconnected { name: device.name.clone() });
        }
    }

    /// Reads `device`, to plan its restore from `source`.
    pub fn start_survey(&mut self, device: &Device, source: Arc<Device>, lines: &mut Lines) {
        lines.run_job(device, &tr!("job-survey"), |station| Job::Survey(station, source));
    }

    pub fn start_restore(&mut self, plan: Plan) {
        let id = plan.survey.station.id;
        let name = plan.survey.station.name.clone();
        let folder = self.safety_copies.clone();
        self.restores.run(move || PreparedRestore { id, name, secured: plan.secure(&folder) });
    }

    pub fn poll(&mut self, project: &Project, lines: &mut Lines, log: &mut MessageLog) {
        while let Some(restore) = self.restores.next_result() {
            let job = match restore.secured {
                Ok(secured) => Job::Restore(Box::new(secured)),
                Err(error) => {
                    log.fail(error);
                    continue;
                }
            };
            let is_started = project
                .device(restore.id)
                .is_some_and(|device| lines.run_job(device, &tr!("job-restore"), |_| job));
            if !is_started {
                log.fail_on(&restore.name, DeviceJobError::Unconnected);
            }
        }
        self.drop_unconnected(project, lines);
        if self.backing_up.is_empty() && !self.outcomes.is_empty() {
            log.emit(WorkspaceEvent::BackedUp(std::mem::take(&mut self.outcomes)));
        }
    }
}

fn count_replaced_settings(before: &Device, after: &Device) -> usize {
    let mut count = 0;
    for (key, old) in &before.values {
        let is_setting = after.model.access(key) == Some(Access::Setting);
        if is_setting && after.values.get(key).is_some_and(|new| new != old) {
            count += 1;
        }
    }
    count
}
