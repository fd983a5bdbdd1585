//! A DeviceNet line: Toyo's VF66, and any slave that an imported EDS describes.

use std::sync::Arc;
use std::time::Duration;

use super::generic::{self, GenericDrive, Objects};
use super::paced::{Bus, Paced, Turn};
use super::{
    Cycle, Drive, DriveError, Identity, Line, Reason, Station, Words, padded, toyo, unless_refused,
};
use crate::bus::devicenet::{Master, Reply};
use crate::bus::{BusError, Wire};
use crate::catalog::{Address, Maker};
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::can::devicenet::{Path, Refusal};

pub fn refused(refusal: Refusal) -> DriveError {
    let reason = match refusal.0 {
        _ if refusal.is_absent() => Reason::Absent,
        code if code == Refusal::READ_ONLY.0 => Reason::ReadOnly,
        _ => Reason::Other,
    };
    DriveError::Refused { reason, text: refusal.explanation() }
}

impl Bus for Master {
    fn wire(&mut self) -> &mut Wire {
        &mut self.can.wire
    }

    fn control(&mut self, slave: u8, outputs: Words, mut turn: Turn) -> Result<Words, DriveError> {
        if self.polls_as_started(slave) {
            let reply = turn.ask(|| self.poll(slave, &generic::word_bytes(&outputs)));
            if self.answers_polls(slave) {
                return Ok(padded(generic::words(&reply?)));
            }
        }
        // A restart can change the assemblies and the scale. Only zeros stop the motor in all.
        if !self.answers_polls(slave) {
            turn.ask(|| self.renew_polling(slave))?;
        }
        turn.ask(|| self.poll(slave, &[]))?;
        Err(BusError::Reconnected.into())
    }

    fn keep_alive(&mut self) {
        Self::keep_alive(self);
    }
}

/// One slave as jobs reach it.
pub struct Channel<'a> {
    line: &'a mut Paced<Master>,
    slave: u8,
}

impl Channel<'_> {
    fn ask(
        &mut self,
        attempt: impl Fn(&mut Master, u8) -> Result<Reply, BusError>,
    ) -> Result<Vec<u8>, DriveError> {
        self.line.ask(|master| attempt(master, self.slave))?.map_err(refused)
    }

    pub fn attribute(&mut self, path: Path) -> Result<Vec<u8>, DriveError> {
        self.ask(|master, slave| master.request(slave, path, None))
    }

    pub fn poll_attribute(&mut self, attribute: u8) -> Result<Vec<u8>, DriveError> {
        self.ask(|master, slave| master.poll_attribute(slave, attribute))
    }

    pub fn start_polling(&mut self) -> Result<(), DriveError> {
        Ok(self.line.ask(|master| master.start_polling(self.slave))?)
    }

    fn identity(&mut self, attribute: u8) -> Result<Vec<u8>, DriveError> {
        Ok(unless_refused(self.attribute(Path::new(1, 1, attribute)))?.unwrap_or_default())
    }
}

fn path(address: Address) -> Result<Path, DriveError> {
    match address {
        Address::Object { class, instance, attribute } => Ok(Path::new(class, instance, attribute)),
        _ => Err(refused(Refusal::NO_ATTRIBUTE)),
    }
}

impl Objects for Channel<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        let is_toyo =
            [self.identity(1)?, self.identity(2)?] == toyo::VENDOR_AND_TYPE.map(u16::to_le_bytes);
        let revision: Vec<_> = self.identity(4)?.iter().map(u8::to_string).collect();
        let name = generic::text(self.identity(7)?.get(1..).unwrap_or_default());
        let (models, excluded) =
            if is_toyo { (vec![toyo::MODEL], vec![]) } else { (vec![], vec![toyo::MODEL]) };
        Ok(Identity {
            models,
            excluded,
            firmware: revision.join("."),
            simulated: name == generic::SIMULATOR_NAME,
            name,
            ..Identity::default()
        })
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

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        let status = generic::number(&self.identity(5)?, None);
        let faults =
            [(0x0300, tr!("devicenet-minor-fault")), (0x0C00, tr!("devicenet-major-fault"))];
        let faults =
            faults.into_iter().filter(|(bits, _)| status & bits != 0).map(|(_, text)| text);
        let held = if self.line.bus.is_polled(self.slave) {
            tr!("devicenet-polled")
        } else {
            tr!("devicenet-explicit")
        };
        Ok([held].into_iter().chain(faults).collect())
    }
}

pub struct DevicenetLine(Paced<Master>);

impl DevicenetLine {
    pub fn new(wire: Wire, cycle: Arc<dyn Cycle>) -> Self {
        Self(Paced::new(Master::new(wire), cycle))
    }
}

impl Line for DevicenetLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        let drive = GenericDrive {
            objects: Channel { line: &mut self.0, slave: station.address },
            station,
        };
        match station.model.maker {
            Maker::Toyo => Box::new(toyo::ToyoDrive(drive)),
            _ => Box::new(drive),
        }
    }

    fn probe(&mut self, slave: u8) -> Result<Option<Identity>, DriveError> {
        self.0.serve();
        let present = match self.0.bus.probe(slave) {
            Err(owned @ BusError::Owned { .. }) => {
                return Ok(Some(Identity {
                    warning: Some(owned.to_string()),
                    ..Identity::default()
                }));
            }
            present => present?,
        };
        let identity = present.then(|| Channel { line: &mut self.0, slave }.identify()).transpose();
        if !self.0.bus.is_polled(slave) {
            self.0.bus.release(slave);
        }
        identity
    }

    /// A node at the wrong rate disturbs the whole bus, so no other rate is ever tried.
    fn set_baud(&mut self, _: u32) -> Result<(), PortError> {
        Ok(())
    }

    fn serve_cycle(&mut self) {
        self.0.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        self.0.bus.next_keep_alive()
    }

    fn let_go(&mut self) {
        self.0.bus.leave();
    }
}
