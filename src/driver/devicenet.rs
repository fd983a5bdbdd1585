//! The DeviceNet line, into which drivers plug, and a slave's objects.

use std::sync::Arc;
use std::time::Duration;

use super::dictionary::{self, DictionaryDrive, Objects};
use super::scheduler::{ControlBus, ControlExchange, Scheduler};
use super::{Cycle, Drive, DriveError, Drivers, Identity, Line, NoDriver, Reason, Station, Words};
use super::{SIMULATOR_NAME, padded, unless_refused};
use crate::bus::devicenet::{DevicenetMaster, Reply};
use crate::bus::{BusError, Wire};
use crate::catalog::{Address, BusKind, Model};
use crate::i18n::tr;
use crate::protocol::can::devicenet::{Path, Refusal};

// The attributes of the identity object.
const VENDOR_ID: u8 = 1;
const DEVICE_TYPE: u8 = 2;
const REVISION: u8 = 4;
const STATUS: u8 = 5;
const PRODUCT_NAME: u8 = 7;

const MINOR_FAULT: u16 = 0x0300;
const MAJOR_FAULT: u16 = 0x0C00;

pub fn refused(refusal: Refusal) -> DriveError {
    let reason = if refusal.is_absent() {
        Reason::Absent
    } else if refusal.0 == Refusal::READ_ONLY.0 {
        Reason::ReadOnly
    } else {
        Reason::Other
    };
    DriveError::refused(reason, refusal)
}

pub trait DevicenetDriver: Sync {
    fn drive<'a>(&self, client: DevicenetClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a>;
}

/// The driver `object-dictionary`, for any slave that an EDS describes.
pub struct DevicenetDictionary;

impl DevicenetDriver for DevicenetDictionary {
    fn drive<'a>(&self, client: DevicenetClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a> {
        Box::new(DictionaryDrive { objects: client, station })
    }
}

impl ControlBus for DevicenetMaster {
    fn wire(&mut self) -> &mut Wire {
        &mut self.can.wire
    }

    fn control(
        &mut self,
        slave: u8,
        outputs: Words,
        mut exchange: ControlExchange,
    ) -> Result<Words, DriveError> {
        if self.polls_as_started(slave) {
            let reply = exchange.ask(|| self.poll(slave, &dictionary::word_bytes(&outputs)));
            if self.answers_polls(slave) {
                return Ok(padded(dictionary::words(&reply?)));
            }
        }
        // A restart can change the assemblies and the scale. Only zeros stop the motor in all.
        if !self.answers_polls(slave) {
            exchange.ask(|| self.renew_polling(slave))?;
        }
        exchange.ask(|| self.poll(slave, &[]))?;
        Err(BusError::Reconnected.into())
    }

    fn keep_alive(&mut self) {
        Self::keep_alive(self);
    }
}

/// One slave as jobs reach it.
pub struct DevicenetClient<'a> {
    scheduler: &'a mut Scheduler<DevicenetMaster>,
    /// The models that it may turn out to be.
    models: &'a [Arc<Model>],
    slave: u8,
}

impl DevicenetClient<'_> {
    fn ask(
        &mut self,
        attempt: impl Fn(&mut DevicenetMaster, u8) -> Result<Reply, BusError>,
    ) -> Result<Vec<u8>, DriveError> {
        self.scheduler.ask(|master| attempt(master, self.slave))?.map_err(refused)
    }

    pub fn attribute(&mut self, path: Path) -> Result<Vec<u8>, DriveError> {
        self.ask(|master, slave| master.request(slave, path, None))
    }

    pub fn poll_attribute(&mut self, attribute: u8) -> Result<Vec<u8>, DriveError> {
        self.ask(|master, slave| master.poll_attribute(slave, attribute))
    }

    pub fn start_polling(&mut self) -> Result<(), DriveError> {
        Ok(self.scheduler.ask(|master| master.start_polling(self.slave))?)
    }

    /// Empty where the slave lacks the attribute.
    fn identity(&mut self, attribute: u8) -> Result<Vec<u8>, DriveError> {
        Ok(unless_refused(self.attribute(Path::new(1, 1, attribute)))?.unwrap_or_default())
    }

    fn identity_word(&mut self, attribute: u8) -> Result<Option<u16>, DriveError> {
        Ok(dictionary::words(&self.identity(attribute)?).next())
    }
}

fn path(address: Address) -> Result<Path, DriveError> {
    match address {
        Address::Object { class, instance, attribute } => Ok(Path::new(class, instance, attribute)),
        _ => Err(refused(Refusal::NO_ATTRIBUTE)),
    }
}

impl Objects for DevicenetClient<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        let vendor_and_type = self.identity_word(VENDOR_ID)?.zip(self.identity_word(DEVICE_TYPE)?);
        let revision: Vec<_> = self.identity(REVISION)?.iter().map(u8::to_string).collect();
        // The name's first byte is its length.
        let name = dictionary::text(self.identity(PRODUCT_NAME)?.get(1..).unwrap_or_default());
        let mut identity = Identity {
            firmware: revision.join("."),
            simulated: name == SIMULATOR_NAME,
            name,
            ..Identity::default()
        };
        for model in self.models {
            match model.identification.devicenet {
                Some(expected) if Some(expected) == vendor_and_type => {
                    identity.models.push(model.id.clone());
                }
                Some(_) => identity.excluded.push(model.id.clone()),
                None => {}
            }
        }
        Ok(identity)
    }

    fn get(&mut self, address: Address) -> Result<Vec<u8>, DriveError> {
        match path(address)? {
            Path { class: 5, instance: 2, attribute } => self.poll_attribute(attribute),
            path => self.attribute(path),
        }
    }

    fn set(&mut self, address: Address, data: &[u8]) -> Result<(), DriveError> {
        let path = path(address)?;
        self.ask(|master, slave| master.request(slave, path, Some(data))).map(drop)
    }

    /// Each device decides for itself what it keeps.
    fn store(&mut self) -> Result<(), DriveError> {
        Ok(())
    }

    fn bus_status(&mut self) -> Result<Vec<String>, DriveError> {
        let status = self.identity_word(STATUS)?.unwrap_or(0);
        let mut lines = vec![if self.scheduler.bus.is_polled(self.slave) {
            tr!("devicenet-polled")
        } else {
            tr!("devicenet-explicit")
        }];
        if status & MINOR_FAULT != 0 {
            lines.push(tr!("devicenet-minor-fault"));
        }
        if status & MAJOR_FAULT != 0 {
            lines.push(tr!("devicenet-major-fault"));
        }
        Ok(lines)
    }
}

pub struct DevicenetLine {
    scheduler: Scheduler<DevicenetMaster>,
    drivers: Drivers<dyn DevicenetDriver>,
    models: Vec<Arc<Model>>,
}

impl DevicenetLine {
    pub fn new(
        wire: Wire,
        cycle: Arc<dyn Cycle>,
        drivers: Drivers<dyn DevicenetDriver>,
        models: &[Arc<Model>],
    ) -> Self {
        let scheduler = Scheduler::new(DevicenetMaster::new(wire), cycle);
        Self { scheduler, drivers, models: models.to_vec() }
    }

    fn client(&mut self, slave: u8) -> DevicenetClient<'_> {
        DevicenetClient { scheduler: &mut self.scheduler, models: &self.models, slave }
    }
}

impl Line for DevicenetLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        match self.drivers.of(&station.model, BusKind::Devicenet) {
            Some(driver) => driver.drive(self.client(station.address), station),
            None => Box::new(NoDriver { station, bus: BusKind::Devicenet }),
        }
    }

    fn probe(&mut self, slave: u8) -> Result<Option<Identity>, DriveError> {
        self.scheduler.serve();
        let identity = match self.scheduler.bus.probe(slave) {
            Ok(true) => self.client(slave).identify().map(Some),
            Ok(false) => Ok(None),
            Err(owned @ BusError::Owned { .. }) => {
                let warning = Some(owned.to_string());
                return Ok(Some(Identity { warning, ..Identity::default() }));
            }
            Err(error) => return Err(error.into()),
        };
        if !self.scheduler.bus.is_polled(slave) {
            self.scheduler.bus.release(slave);
        }
        identity
    }

    fn serve_cycle(&mut self) {
        self.scheduler.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        self.scheduler.bus.next_keep_alive()
    }

    fn let_go(&mut self) {
        self.scheduler.bus.leave();
    }
}
