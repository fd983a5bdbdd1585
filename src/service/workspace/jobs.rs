//! Starts backups and restores, and takes in the results of all bulk jobs.

use std::path::PathBuf;
use std::sync::Arc;

use super::{News, Workspace};
use crate::catalog::Access;
use crate::drive::checks::Severity;
use crate::drive::{DriveError, Station};
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::backup::{Backup, BackupError, Depth};
use crate::service::restore::Plan;
use crate::service::worker::{Finished, Job};

/// The backups of one action, which are reported together.
#[derive(Default)]
pub struct Backups {
    waiting: Vec<DeviceId>,
    report: Vec<String>,
}

impl Workspace {
    /// Returns whether the device has a line to run it on.
    pub(super) fn run(
        &mut self,
        id: DeviceId,
        title: &str,
        job: impl FnOnce(Station) -> Job,
    ) -> bool {
        let (title, station) = (self.about(id, title), self.station(id));
        let port = self.line_of(id).map(|line| line.connection.port.clone());
        let ready = port.and_then(|port| self.lines.get_mut(&port)).zip(station);
        ready.map(|(line, station)| line.run(title, job(station))).is_some()
    }

    /// Connects where it has to.
    pub fn back_up(&mut self, devices: &[DeviceId], depth: Depth) {
        let waiting = std::mem::take(&mut self.backups.waiting);
        self.backups.waiting =
            waiting.into_iter().filter(|&id| self.line_of(id).is_some()).collect();
        for &id in devices {
            if let Some(link) = self.project().device(id).and_then(|device| device.link.clone()) {
                self.connect(&link.port);
            }
            match self.run(id, &tr!("job-backup"), |station| Job::Backup(station, depth)) {
                true => self.backups.waiting.push(id),
                false => self.backups.report.push(self.about(id, tr!("backup-unconnected"))),
            }
        }
        self.report_backups();
    }

    /// Once no more results can come.
    pub(super) fn report_backups(&mut self) {
        if self.backups.waiting.iter().any(|&id| self.line_of(id).is_some()) {
            return;
        }
        let Backups { waiting, mut report } = std::mem::take(&mut self.backups);
        report.extend(waiting.into_iter().map(|id| self.about(id, tr!("backup-unconnected"))));
        self.news.extend((!report.is_empty()).then_some(News::BackedUp(report)));
    }

    fn finish_backup(&mut self, id: DeviceId, result: Result<Backup, BackupError>) {
        self.backups.waiting.retain(|&other| other != id);
        match result {
            Ok(backup) => {
                let old = self
                    .project()
                    .device(id)
                    .map(|device| device.values.clone())
                    .unwrap_or_default();
                let Device { model, values, .. } = &backup.device;
                let replaced = old.iter().filter(|(key, raw)| {
                    model.access(key) == Some(Access::Setting)
                        && values.get(key).is_some_and(|new| new != *raw)
                });
                let replaced = Some(replaced.count()).filter(|&count| count > 0);
                let notes = replaced
                    .map(|count| tr!("backup-replaced", count))
                    .into_iter()
                    .chain(backup.gaps());
                let lines: Vec<_> = [backup.summary()].into_iter().chain(notes).collect();
                self.backups.report.push(lines.join("\n"));
                self.note(Severity::Hint, backup.summary());
                self.edit_device(id, |device| device.take_backup(&backup.device));
                self.take_values(id, values.clone());
                self.collect_sample(id, values);
            }
            Err(error) => {
                self.note(Severity::Error, self.about(id, &error));
                self.backups.report.push(self.about(id, tr!("backup-failed", error)));
            }
        }
        self.report_backups();
    }

    fn survey(&mut self, id: DeviceId, source: Arc<Device>) {
        self.run(id, &tr!("job-survey"), |station| Job::Survey(station, source));
    }

    /// Reads the device for a plan: from the project's own values, or from those in `file`.
    pub fn plan_restore(&mut self, id: DeviceId, file: Option<PathBuf>) {
        match (file, self.project().device(id).cloned()) {
            (Some(path), _) => self.load(path, Some(id), move |workspace, file, _| {
                if let Some(source) = workspace.counterpart(id, &file) {
                    workspace.survey(id, source);
                }
            }),
            (None, Some(own)) => self.survey(id, own),
            (None, None) => {}
        }
    }

    pub fn restore(&mut self, plan: Plan) {
        let (id, folder) = (plan.survey.station.id, self.folders.before_restore());
        self.try_in_background(
            move || plan.secure(&folder),
            move |workspace, secured| {
                if !workspace.run(id, &tr!("job-restore"), |_| Job::Restore(Box::new(secured))) {
                    workspace.fail(workspace.about(id, tr!("backup-unconnected")));
                }
            },
        );
    }

    pub(super) fn finish_job(&mut self, port: &str, finished: Finished) {
        match finished {
            Finished::Scan(result) => self.finish_search(port, result),
            Finished::Backup(id, result) => self.finish_backup(id, result),
            Finished::Survey(_, Ok(survey)) => self.news.push(News::Surveyed(Box::new(survey))),
            Finished::Survey(_, Err(BackupError::Drive(DriveError::Cancelled))) => {}
            Finished::Survey(id, Err(error)) => self.fail(self.about(id, error)),
            Finished::Restore(id, restored) => {
                let severity = if restored.succeeded() { Severity::Hint } else { Severity::Error };
                self.note(severity, self.about(id, restored.summary()));
                let present = restored
                    .report
                    .changes
                    .iter()
                    .filter_map(|c| Some((c.key.clone(), c.present()?)));
                self.take_values(id, present.collect());
                self.news.push(News::Restored(Box::new(restored)));
            }
            Finished::SafetySent(id, result) => {
                self.advance_transfer(id, result.map(super::Transfer::Confirm))
            }
            Finished::SafetyStored(id, result) => {
                self.advance_transfer(id, result.map(super::Transfer::Restart))
            }
            Finished::SafetyVerified(id, result) => {
                self.advance_transfer(id, result.map(super::Transfer::Done))
            }
        }
    }
}
