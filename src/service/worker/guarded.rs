//! The drive that a worker's edits and jobs get. It refuses the writes that control forbids, and
//! holds the line for one request at a time.

use std::sync::Arc;

use crate::catalog::{Key, Parameter, Shape, Value, Values};
use crate::driver::{Drive, DriveError, Identity, Scaling, Station, Storage, Words};
use crate::service::OpenLine;

/// Lends the line for one request.
pub trait Lender {
    fn lend<T>(&mut self, request: impl FnOnce(&mut OpenLine) -> T) -> T;
}

/// An edit gets the line at once.
impl Lender for &mut OpenLine {
    fn lend<T>(&mut self, request: impl FnOnce(&mut OpenLine) -> T) -> T {
        request(self)
    }
}

pub struct GuardedDrive<'a, L> {
    pub lender: L,
    pub station: &'a Station,
}

impl<L: Lender> GuardedDrive<'_, L> {
    fn ask<T>(&mut self, request: impl FnOnce(&mut dyn Drive) -> T) -> T {
        self.lender.lend(|open| request(&mut *open.line.drive(self.station)))
    }
}

impl<L: Lender> Drive for GuardedDrive<'_, L> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.ask(|drive| drive.identify())
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        self.ask(|drive| drive.read(key))
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        // Checked only once we have the line: control may have been taken just before.
        self.lender.lend(|open| {
            open.controls.permit_write(self.station, key)?;
            open.line.drive(self.station).write(key, value, storage)
        })
    }

    fn shape(
        &mut self,
        parameter: &Parameter,
        seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError> {
        self.ask(|drive| drive.shape(parameter, seen))
    }

    fn read_ahead(&mut self, parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        self.ask(|drive| drive.read_ahead(parameters))
    }

    fn suspend_checks(&mut self, suspended: bool) -> Result<(), DriveError> {
        self.ask(|drive| drive.suspend_checks(suspended))
    }

    fn store(&mut self) -> Result<(), DriveError> {
        self.ask(|drive| drive.store())
    }

    fn bus_status(&mut self) -> Result<Vec<String>, DriveError> {
        self.ask(|drive| drive.bus_status())
    }

    fn scaling(&mut self, parameter: &Parameter) -> Result<Option<Scaling>, DriveError> {
        self.ask(|drive| drive.scaling(parameter))
    }

    fn inputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.ask(|drive| drive.inputs(axis))
    }

    fn outputs(&mut self, axis: usize) -> Result<Words, DriveError> {
        self.ask(|drive| drive.outputs(axis))
    }
}
