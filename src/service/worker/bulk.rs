//! Runs bulk jobs. Each is plain, blocking code over a drive that lets urgent work go first.

use std::cell::RefCell;
use std::sync::Arc;

use super::cancel::Cancel;
use super::dispatcher::Dispatcher;
use super::event::Event;
use super::guarded::{GuardedDrive, Lender};
use super::job::{Finished, Job};
use crate::driver::{Drive, DriveError, Station};
use crate::project::Device;
use crate::service::backup::{self, BackupError};
use crate::service::restore::{self, Restored, Secured, Survey};
use crate::service::scan::{self, Found};
use crate::service::{OpenLine, Progress, transfer};

/// Lends the line only after the urgent work is done.
struct Yielding<'a, 'd>(&'a RefCell<&'d mut Dispatcher>);

impl Lender for Yielding<'_, '_> {
    fn lend<T>(&mut self, request: impl FnOnce(&mut OpenLine) -> T) -> T {
        let mut dispatcher = self.0.borrow_mut();
        dispatcher.serve_urgent();
        request(&mut dispatcher.open)
    }
}

pub struct JobRunner<'a> {
    pub dispatcher: &'a mut Dispatcher,
    pub cancel: Cancel,
}

impl JobRunner<'_> {
    pub fn run(mut self, job: Job) -> Finished {
        let log = self.dispatcher.log.clone();
        match job {
            Job::Scan { addresses, bauds } => Finished::Scan(self.scan(&addresses, &bauds)),
            Job::Backup(station, depth) => {
                let result = self
                    .with_drive(&station, |drive, progress| backup::backup(drive, depth, progress));
                Finished::Backup(station.id, result)
            }
            Job::Survey(station, source) => {
                Finished::Survey(station.id, self.survey(&station, source))
            }
            Job::Restore(secured) => {
                let station = secured.plan.survey.station.clone();
                let restored = self.restore(&station, *secured);
                self.dispatcher.after_writing(&station);
                Finished::Restore(station.id, restored)
            }
            Job::SendSafety(station, values) => {
                let result = self.with_drive(&station, |drive, progress| {
                    transfer::send(drive, &values, &log, progress)
                });
                self.dispatcher.after_writing(&station);
                Finished::SafetySent(station.id, result)
            }
            Job::StoreSafety(station, confirmed) => {
                let result =
                    self.with_drive(&station, |drive, _| transfer::store(drive, &confirmed, &log));
                self.dispatcher.after_writing(&station);
                Finished::SafetyStored(station.id, result.map(|()| confirmed))
            }
            Job::VerifySafety(station, values) => {
                let result =
                    self.with_drive(&station, |drive, _| transfer::verify(drive, &values, &log));
                Finished::SafetyVerified(station.id, result)
            }
        }
    }

    fn scan(&mut self, addresses: &[u8], bauds: &[u32]) -> Result<Vec<Found>, DriveError> {
        let Dispatcher { open, outbox, .. } = &mut *self.dispatcher;
        let mut progress = |done, total| {
            outbox.send(Event::Progress { done, total });
            self.cancel.check()
        };
        scan::scan(&mut *open.line, addresses, bauds, &mut progress)
    }

    fn survey(&mut self, station: &Station, source: Arc<Device>) -> Result<Survey, BackupError> {
        let station = restore::station_for(station, &source)?;
        self.with_drive(&station, |drive, progress| restore::survey(drive, source, progress))
    }

    /// If control forbids one value, none is written: the others may depend on it.
    fn restore(&mut self, station: &Station, secured: Secured) -> Restored {
        let log = self.dispatcher.log.clone();
        let controls = &self.dispatcher.open.controls;
        let refusal = secured.plan.keys().find_map(|key| controls.permit_write(station, key).err());
        self.with_drive(station, |drive, progress| {
            let mut progress_unless_refused = |done, total| match &refusal {
                Some(refusal) => Err(refusal.clone()),
                None => progress(done, total),
            };
            secured.apply(drive, &log, &mut progress_unless_refused)
        })
    }

    fn with_drive<T>(
        &mut self,
        station: &Station,
        job: impl FnOnce(&mut dyn Drive, Progress) -> T,
    ) -> T {
        // The drive and the progress callback both need the dispatcher, but never at once.
        let shared = RefCell::new(&mut *self.dispatcher);
        let mut drive = GuardedDrive { lender: Yielding(&shared), station };
        let mut reported_percent = None;
        let mut progress = |done: usize, total: usize| {
            let mut dispatcher = shared.borrow_mut();
            let percent = done * 100 / total.max(1);
            if reported_percent != Some(percent) {
                reported_percent = Some(percent);
                dispatcher.outbox.send(Event::Progress { done, total });
            }
            if dispatcher.is_closing {
                return Err(DriveError::Cancelled);
            }
            self.cancel.check()
        };
        job(&mut drive, &mut progress)
    }
}
