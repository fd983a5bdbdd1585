//! A connection with the devices on it.

use std::time::Duration;

use super::drive::{Drive, Identity, Station, Storage};
use super::error::DriveError;
use super::process::Words;
use crate::bus::BusError;
use crate::catalog::{BusKind, Key, Model, Value};
use crate::port::PortError;

/// The control words that must go out on time, whatever else a line is doing.
pub trait Cycle: Send + Sync {
    /// An address that has been due `since` then, and what to send it.
    fn due(&self, since: Duration) -> Option<(u8, Words)>;

    /// Whether a new stop has yet to be sent. A cycle of several telegrams gives way to it.
    fn stop_waits(&self) -> bool;

    fn answered(&self, address: u8, reply: Result<Words, DriveError>);
}

pub trait Line: Send {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a>;

    /// `None` if nothing answers at `address`.
    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError>;

    /// What answers at an address that no device can have. A search would find it again and again.
    fn answer_for_nobody(&mut self) -> Option<Identity> {
        None
    }

    /// Only a serial line has a rate that a search may change. On CAN, a wrong one disturbs the bus.
    fn set_baud(&mut self, _baud: u32) -> Result<(), PortError> {
        Ok(())
    }

    /// Sends what the [`Cycle`] has due. Drives also do so between their telegrams.
    fn serve_cycle(&mut self);

    /// When the bus itself next needs [`Self::serve_cycle`].
    fn next_cycle(&self) -> Option<Duration> {
        None
    }

    /// Frees the devices before a pause that their watchdogs would take for a failure.
    fn let_go(&mut self) {}
}

/// The drivers that plug into one bus, each with the name by which a model's file asks for it.
pub struct Drivers<D: ?Sized + 'static>(pub Vec<(&'static str, &'static D)>);

impl<D: ?Sized> Drivers<D> {
    pub fn of(&self, model: &Model, bus: BusKind) -> Option<&'static D> {
        let wanted = &model.driving_on(bus)?.driver;
        self.0.iter().find(|(name, _)| name == wanted).map(|(_, driver)| *driver)
    }

    pub fn all(&self) -> Vec<&'static D> {
        self.0.iter().map(|(_, driver)| *driver).collect()
    }
}

/// A device whose model does not have the bus of its connection. Nothing is sent to it.
pub struct NoDriver<'a> {
    pub station: &'a Station,
    pub bus: BusKind,
}

impl NoDriver<'_> {
    fn fail<T>(&self) -> Result<T, DriveError> {
        let model = self.station.model.id.clone();
        Err(BusError::NoDriver { model, bus: self.bus }.into())
    }
}

impl Drive for NoDriver<'_> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.fail()
    }

    fn read(&mut self, _: &Key) -> Result<Value, DriveError> {
        self.fail()
    }

    fn write(&mut self, _: &Key, _: &Value, _: Storage) -> Result<(), DriveError> {
        self.fail()
    }

    fn inputs(&mut self, _: usize) -> Result<Words, DriveError> {
        self.fail()
    }

    fn outputs(&mut self, _: usize) -> Result<Words, DriveError> {
        self.fail()
    }
}
