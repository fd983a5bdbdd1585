//! The CANopen line, into which drivers plug, and a node's objects.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use super::dictionary::{self, DictionaryDrive, Objects};
use super::notes::Notes;
use super::scheduler::{ControlBus, ControlExchange, Scheduler};
use super::{Cycle, Drive, DriveError, Drivers, Identity, Line, NoDriver, Reason, Station, Words};
use super::{SIMULATOR_NAME, unless_absent, unless_refused};
use crate::bus::canopen::CanopenMaster;
use crate::bus::{BusError, Wire};
use crate::catalog::{Address, BusKind};
use crate::explain::canopen::{emergency_text, heartbeat_text};
use crate::i18n::tr;
use crate::protocol::can::sdo::{Abort, Object, Transfer};

/// Often enough that no adapter's buffer overflows, and that overheard PDOs get true times.
const LISTEN_PERIOD: Duration = Duration::from_millis(50);
/// Longer than the usual heartbeat.
const PRESENCE: Duration = Duration::from_millis(1500);
const WATCH_STEP: Duration = Duration::from_millis(5);
const DEVICE_TYPE: Object = (0x1000, 0);
const DEVICE_NAME: Object = (0x1008, 0);
const SOFTWARE_VERSION: Object = (0x100A, 0);
const STORE: Object = (0x1010, 1);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("canopen-listening"))]
pub struct OnlyListening;

pub fn refused(abort: Abort) -> DriveError {
    let reason = match abort {
        Abort::NO_OBJECT | Abort::NO_SUBINDEX => Reason::Absent,
        Abort::READ_ONLY => Reason::ReadOnly,
        _ => Reason::Other,
    };
    DriveError::refused(reason, abort)
}

/// One control cycle of a node: sends the outputs, and returns the inputs.
pub type ControlCycle =
    fn(&mut CanopenBus, u8, Words, ControlExchange) -> Result<Words, DriveError>;

pub trait CanopenDriver: Sync {
    fn drive<'a>(&self, client: SdoClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a>;

    /// `None` for a node that is not one of this driver's.
    fn identify(&self, _client: &mut SdoClient) -> Result<Option<Identity>, DriveError> {
        Ok(None)
    }
}

/// The driver `object-dictionary`, for any node that an EDS describes.
pub struct CanopenDictionary;

impl CanopenDriver for CanopenDictionary {
    fn drive<'a>(&self, client: SdoClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a> {
        Box::new(DictionaryDrive { objects: client, station })
    }
}

pub struct CanopenBus {
    pub master: CanopenMaster,
    pub notes: Notes,
    drivers: Drivers<dyn CanopenDriver>,
    controlled: HashMap<u8, ControlCycle>,
    listens_only: bool,
    last_listened: Duration,
}

impl ControlBus for CanopenBus {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.can.wire
    }

    fn control(
        &mut self,
        node: u8,
        outputs: Words,
        exchange: ControlExchange,
    ) -> Result<Words, DriveError> {
        let cycle = *self.controlled.get(&node).ok_or(BusError::NoReply { address: node })?;
        cycle(self, node, outputs, exchange)
    }

    fn keep_alive(&mut self) {
        // The next request reports a port that has failed.
        self.master.listen(Duration::ZERO).ok();
        self.last_listened = self.wire().clock.now();
    }
}

/// One node as jobs reach it.
pub struct SdoClient<'a> {
    pub scheduler: &'a mut Scheduler<CanopenBus>,
    pub node: u8,
}

impl SdoClient<'_> {
    pub fn listens_only(&self) -> bool {
        self.scheduler.bus.listens_only
    }

    /// Fails on a connection that may not send.
    pub fn expect_active(&self) -> Result<(), DriveError> {
        if self.listens_only() { Err(DriveError::other(OnlyListening)) } else { Ok(()) }
    }

    /// The driver's note about this node.
    pub fn note<T: Any + Send + Default, R>(&mut self, action: impl FnOnce(&mut T) -> R) -> R {
        self.scheduler.bus.notes.with(self.node, action)
    }

    /// Tells the line how this node's control cycle goes.
    pub fn begin_control(&mut self, cycle: ControlCycle) {
        self.scheduler.bus.controlled.insert(self.node, cycle);
    }

    fn transfer(&mut self, transfer: impl Fn() -> Transfer) -> Result<Vec<u8>, DriveError> {
        self.expect_active()?;
        self.scheduler.ask(|bus| bus.master.transfer(self.node, transfer()))?.map_err(refused)
    }

    pub fn upload(&mut self, object: Object) -> Result<Vec<u8>, DriveError> {
        self.transfer(|| Transfer::upload(object))
    }

    pub fn download(&mut self, object: Object, data: &[u8]) -> Result<(), DriveError> {
        self.transfer(|| Transfer::download(object, data)).map(drop)
    }

    fn text(&mut self, object: Object) -> Result<String, DriveError> {
        let bytes = unless_refused(self.upload(object))?.unwrap_or_default();
        Ok(dictionary::text(&bytes))
    }

    /// Whether the node has been heard lately. Listens for a while first if it has not.
    fn is_heard(&mut self, patience: Duration) -> Result<bool, BusError> {
        let master = &mut self.scheduler.bus.master;
        let clock = master.can.wire.clock.clone();
        let give_up = clock.now() + patience;
        loop {
            master.listen(if clock.now() < give_up { LISTEN_PERIOD } else { Duration::ZERO })?;
            let last_frame = master.overheard(self.node).map(|node| node.last_frame);
            let is_heard = last_frame.is_some_and(|time| clock.now() < time + 2 * PRESENCE);
            if is_heard || clock.now() >= give_up {
                return Ok(is_heard);
            }
        }
    }

    /// Listens for `time`, while the other drives go on getting their control words.
    pub fn watch(&mut self, time: Duration) -> Result<(), BusError> {
        let end = self.scheduler.now() + time;
        while self.scheduler.now() < end {
            self.scheduler.serve();
            self.scheduler.bus.master.listen(WATCH_STEP)?;
        }
        Ok(())
    }

    /// Fails if the node is gone.
    fn ping(&mut self) -> Result<(), DriveError> {
        if !self.listens_only() {
            unless_refused(self.upload(DEVICE_TYPE))?;
        } else if !self.is_heard(PRESENCE)? {
            return Err(BusError::NoReply { address: self.node }.into());
        }
        Ok(())
    }
}

fn object(address: Address) -> Result<Object, DriveError> {
    match address {
        Address::Index { index, subindex } => Ok((index, subindex)),
        _ => Err(refused(Abort::NO_OBJECT)),
    }
}

impl Objects for SdoClient<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.ping()?;
        for driver in self.scheduler.bus.drivers.all() {
            if let Some(identity) = driver.identify(self)? {
                return Ok(identity);
            }
        }
        if self.listens_only() {
            return Ok(Identity::default());
        }
        let name = self.text(DEVICE_NAME)?;
        let firmware = self.text(SOFTWARE_VERSION)?;
        Ok(Identity { simulated: name == SIMULATOR_NAME, name, firmware, ..Identity::default() })
    }

    fn get(&mut self, address: Address) -> Result<Vec<u8>, DriveError> {
        self.upload(object(address)?)
    }

    fn set(&mut self, address: Address, data: &[u8]) -> Result<(), DriveError> {
        self.download(object(address)?, data)
    }

    /// A node without the object keeps its values anyway, or not at all.
    fn store(&mut self) -> Result<(), DriveError> {
        unless_absent(self.download(STORE, b"save")).map(drop)
    }

    fn bus_status(&mut self) -> Result<Vec<String>, DriveError> {
        self.ping()?;
        let node = self.scheduler.bus.master.overheard(self.node);
        let mut lines = vec![match node.and_then(|node| node.state) {
            Some(state) => heartbeat_text(state),
            None => tr!("canopen-no-heartbeat"),
        }];
        if let Some(node) = node {
            lines.extend(node.emergencies.iter().map(|data| emergency_text(data)));
        }
        Ok(lines)
    }
}

pub struct CanopenLine {
    scheduler: Scheduler<CanopenBus>,
    has_listened: bool,
}

impl CanopenLine {
    pub fn new(
        wire: Wire,
        cycle: Arc<dyn Cycle>,
        drivers: Drivers<dyn CanopenDriver>,
        listens_only: bool,
    ) -> Self {
        let bus = CanopenBus {
            master: CanopenMaster::new(wire),
            notes: Notes::default(),
            drivers,
            controlled: HashMap::new(),
            listens_only,
            last_listened: Duration::ZERO,
        };
        Self { scheduler: Scheduler::new(bus, cycle), has_listened: false }
    }
}

impl Line for CanopenLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        let Some(driver) = self.scheduler.bus.drivers.of(&station.model, BusKind::Canopen) else {
            return Box::new(NoDriver { station, bus: BusKind::Canopen });
        };
        driver.drive(SdoClient { scheduler: &mut self.scheduler, node: station.address }, station)
    }

    fn probe(&mut self, node: u8) -> Result<Option<Identity>, DriveError> {
        self.scheduler.serve();
        let mut client = SdoClient { scheduler: &mut self.scheduler, node };
        let is_present = if client.listens_only() {
            // One wait is enough to hear every node's heartbeat.
            let patience = if self.has_listened { Duration::ZERO } else { PRESENCE };
            self.has_listened = true;
            client.is_heard(patience)?
        } else {
            client.scheduler.bus.master.probe(node)?
        };
        if is_present { client.identify().map(Some) } else { Ok(None) }
    }

    fn serve_cycle(&mut self) {
        self.scheduler.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        Some(self.scheduler.bus.last_listened + LISTEN_PERIOD)
    }
}
