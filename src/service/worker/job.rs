//! Bulk jobs. Each is plain, blocking code over a drive that lets urgent work go first.

use std::sync::Arc;

use super::{Cancel, Engine, Event};
use crate::catalog::{Key, Parameter, Shape, Value, Values};
use crate::driver::{Drive, DriveError, Identity, Station, Storage, Words};
use crate::project::{Device, DeviceId};
use crate::service::backup::{self, Backup, BackupError, Depth};
use crate::service::restore::{self, Restored, Secured, Survey};
use crate::service::scan::{self, Found};
use crate::service::transfer::{self, ReadBack, TransferError};

#[derive(Debug)]
pub enum Job {
    Scan { addresses: Vec<u8>, bauds: Vec<u32> },
    Backup(Station, Depth),
    Survey(Station, Arc<Device>),
    Restore(Box<Secured>),
    SendSafety(Station, Values),
    StoreSafety(Station, ReadBack),
    VerifySafety(Station, Values),
}

#[derive(Debug)]
pub enum Finished {
    Scan(Result<Vec<Found>, DriveError>),
    Backup(DeviceId, Result<Backup, BackupError>),
    Survey(DeviceId, Result<Survey, BackupError>),
    Restore(DeviceId, Restored),
    SafetySent(DeviceId, Result<ReadBack, TransferError>),
    SafetyStored(DeviceId, Result<ReadBack, TransferError>),
    SafetyVerified(DeviceId, Result<ReadBack, TransferError>),
}

/// Shared by a job's drive and its progress, which take turns.
type Shared<'a> = std::cell::RefCell<&'a mut Engine>;

struct Yielding<'a, 'e> {
    engine: &'a Shared<'e>,
    station: &'a Station,
    /// An edit is urgent work itself.
    yields: bool,
}

impl<'e> Yielding<'_, 'e> {
    fn turn(&self) -> std::cell::RefMut<'_, &'e mut Engine> {
        let mut engine = self.engine.borrow_mut();
        if self.yields {
            engine.serve_urgent();
        }
        engine
    }

    fn after_urgent<T>(&mut self, action: impl FnOnce(&mut dyn Drive) -> T) -> T {
        action(&mut *self.turn().open.line.drive(self.station))
    }
}

impl Drive for Yielding<'_, '_> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.after_urgent(|drive| drive.identify())
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        self.after_urgent(|drive| drive.read(key))
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        let open = &mut self.turn().open;
        open.controls.permit_write(self.station, key)?;
        open.line.drive(self.station).write(key, value, storage)
    }

    fn shape(
        &mut self,
        parameter: &Parameter,
        _seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError> {
        self.after_urgent(|drive| drive.shape(parameter, &mut Values::new()))
    }

    fn read_ahead(&mut self, parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        self.after_urgent(|drive| drive.read_ahead(parameters))
    }

    fn suspend_checks(&mut self, suspended: bool) -> Result<(), DriveError> {
        self.after_urgent(|drive| drive.suspend_checks(suspended))
    }

    fn store(&mut self) -> Result<(), DriveError> {
        self.after_urgent(|drive| drive.store())
    }

    fn inputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.after_urgent(|drive| drive.inputs(axis))
    }

    fn outputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.after_urgent(|drive| drive.outputs(axis))
    }
}

impl Engine {
    pub(super) fn run_job(&mut self, job: Job, cancel: &Cancel) -> Finished {
        let log = self.log.clone();
        match job {
            Job::Scan { addresses, bauds } => {
                let outbox = &mut self.outbox;
                Finished::Scan(scan::scan(
                    &mut *self.open.line,
                    &addresses,
                    &bauds,
                    &mut |done, total| {
                        outbox.send(Event::Progress { done, total });
                        cancel.check()
                    },
                ))
            }
            Job::Backup(station, depth) => {
                let result = self.bulk(&station, cancel, |drive, progress| {
                    backup::backup(drive, depth, progress)
                });
                Finished::Backup(station.id, result)
            }
            Job::Survey(station, source) => {
                let result = restore::station_for(&station, &source).and_then(|station| {
                    self.bulk(&station, cancel, |drive, progress| {
                        restore::survey(drive, source, progress)
                    })
                });
                Finished::Survey(station.id, result)
            }
            Job::Restore(secured) => {
                let station = secured.plan.survey.station.clone();
                // As a whole: the other values may depend on the one that is refused.
                let controls = &self.open.controls;
                let permit =
                    secured.plan.keys().try_for_each(|key| controls.permit_write(&station, key));
                let restored = self.bulk(&station, cancel, |drive, progress| {
                    secured.apply(drive, &log, &mut |done, total| {
                        permit.clone().and_then(|()| progress(done, total))
                    })
                });
                self.after_writing(&station);
                Finished::Restore(station.id, restored)
            }
            Job::SendSafety(station, values) => {
                let result = self.bulk(&station, cancel, |drive, progress| {
                    transfer::send(drive, &values, &log, progress)
                });
                self.after_writing(&station);
                Finished::SafetySent(station.id, result)
            }
            Job::StoreSafety(station, confirmed) => {
                let result = self
                    .bulk(&station, cancel, |drive, _| transfer::store(drive, &confirmed, &log));
                self.after_writing(&station);
                Finished::SafetyStored(station.id, result.map(|()| confirmed))
            }
            Job::VerifySafety(station, values) => {
                let result =
                    self.bulk(&station, cancel, |drive, _| transfer::verify(drive, &values, &log));
                Finished::SafetyVerified(station.id, result)
            }
        }
    }

    /// Runs `edit` at once, over a drive that refuses what control does not allow.
    pub(super) fn guarded<T>(
        &mut self,
        station: &Station,
        edit: impl FnOnce(&mut dyn Drive) -> T,
    ) -> T {
        edit(&mut Yielding { engine: &Shared::new(self), station, yields: false })
    }

    fn bulk<T>(
        &mut self,
        station: &Station,
        cancel: &Cancel,
        job: impl FnOnce(&mut dyn Drive, crate::service::Progress) -> T,
    ) -> T {
        let engine = Shared::new(self);
        let mut shown = None;
        job(&mut Yielding { engine: &engine, station, yields: true }, &mut |done, total| {
            let mut engine = engine.borrow_mut();
            let percent = Some(done * 100 / total.max(1));
            if std::mem::replace(&mut shown, percent) != percent {
                engine.outbox.send(Event::Progress { done, total });
            }
            if engine.closing { Err(DriveError::Cancelled) } else { cancel.check() }
        })
    }
}
