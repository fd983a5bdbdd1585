//! A CANopen line: NORD's system bus, and any node that an imported EDS describes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use super::generic::{self, GenericDrive, Objects};
use super::nord::canopen::{self as nord, NordDrive, Placing, Positions};
use super::paced::{Bus, Paced, Turn};
use super::profidrive::SWITCH_ON;
use super::{Cycle, Drive, DriveError, Identity, Line, Reason, Station, Words, unless_refused};
use crate::bus::canopen::Master;
use crate::bus::{BusError, Wire};
use crate::catalog::{Address, Maker};
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::can::canopen::OPERATIONAL;
use crate::protocol::can::sdo::{Abort, Object, Transfer};
use crate::protocol::can::{emergency_text, heartbeat_text};

/// Often enough that no adapter's buffer overflows, and that overheard PDOs get true times.
const LISTEN_PERIOD: Duration = Duration::from_millis(50);
/// Longer than the usual heartbeat.
const PRESENCE: Duration = Duration::from_millis(1500);
const WATCH_STEP: Duration = Duration::from_millis(5);
const STORE: Object = (0x1010, 1);

pub fn refused(abort: Abort) -> DriveError {
    let reason = match abort {
        Abort::NO_OBJECT | Abort::NO_SUBINDEX => Reason::Absent,
        Abort::READ_ONLY => Reason::ReadOnly,
        _ => Reason::Other,
    };
    DriveError::Refused { reason, text: abort.explanation() }
}

pub struct Canopen {
    pub master: Master,
    /// By node and parameter number.
    pub placings: HashMap<(u8, u16), Placing>,
    pub positions: HashMap<u8, Positions>,
    listens_only: bool,
    last_listened: Duration,
}

impl Bus for Canopen {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.can.wire
    }

    fn control(&mut self, node: u8, outputs: Words, mut turn: Turn) -> Result<Words, DriveError> {
        turn.ask(|| self.master.send_outputs(node, &generic::word_bytes(&outputs[..4])))?;
        // A node that has left the operational state drops PDOs, and may have no heartbeat to say so.
        let state = self.master.overheard(node).and_then(|own| own.state);
        if outputs[0] & SWITCH_ON == 0 || state.is_some_and(|state| state != OPERATIONAL) {
            self.master.start(node)?;
        }
        if self.master.is_driven(node) {
            return Err(BusError::Owned { address: node }.into());
        }
        // Only the first transmit PDO is on, and it lacks the second and third actual value.
        let step = self.placings.get(&(node, nord::INPUTS)).map_or(1, |placing| placing.step);
        let positions = self.positions.get(&node).map_or(&[][..], |own| &own[0]);
        nord::words(nord::INPUTS, step, 0, positions, |object| {
            turn.ask(|| self.master.transfer(node, Transfer::upload(object)))?.map_err(refused)
        })
    }

    fn keep_alive(&mut self) {
        self.master.listen(Duration::ZERO).ok();
        self.last_listened = self.wire().clock.now();
    }
}

/// One node as jobs reach it.
pub struct Channel<'a> {
    pub line: &'a mut Paced<Canopen>,
    pub node: u8,
}

impl Channel<'_> {
    pub fn listens_only(&self) -> bool {
        self.line.bus.listens_only
    }

    fn transfer(&mut self, transfer: impl Fn() -> Transfer) -> Result<Vec<u8>, DriveError> {
        if self.listens_only() {
            return Err(DriveError::other(tr!("canopen-listening")));
        }
        self.line.ask(|bus| bus.master.transfer(self.node, transfer()))?.map_err(refused)
    }

    pub fn upload(&mut self, object: Object) -> Result<Vec<u8>, DriveError> {
        self.transfer(|| Transfer::upload(object))
    }

    pub fn download(&mut self, object: Object, data: &[u8]) -> Result<(), DriveError> {
        self.transfer(|| Transfer::download(object, data)).map(drop)
    }

    /// Whether the node has been heard lately. Listens for a while first if it has not.
    fn is_heard(&mut self, patience: Duration) -> Result<bool, BusError> {
        let Canopen { master, .. } = &mut self.line.bus;
        let (clock, node) = (master.can.wire.clock.clone(), self.node);
        let give_up = clock.now() + patience;
        loop {
            master.listen(if clock.now() < give_up { LISTEN_PERIOD } else { Duration::ZERO })?;
            let heard = master
                .overheard(node)
                .is_some_and(|own| clock.now() < own.last_frame + 2 * PRESENCE);
            if heard || clock.now() >= give_up {
                return Ok(heard);
            }
        }
    }

    /// Listens for `time`, while the other drives go on getting their control words.
    pub fn watch(&mut self, time: Duration) -> Result<(), BusError> {
        let clock = self.line.bus.wire().clock.clone();
        let end = clock.now() + time;
        while clock.now() < end {
            self.line.serve();
            self.line.bus.master.listen(WATCH_STEP)?;
        }
        Ok(())
    }

    /// Fails if the node is gone.
    fn ping(&mut self) -> Result<(), DriveError> {
        match self.listens_only() {
            true => self
                .is_heard(PRESENCE)?
                .then_some(())
                .ok_or(BusError::NoReply { address: self.node }.into()),
            false => unless_refused(self.upload((0x1000, 0))).map(drop),
        }
    }
}

fn object(address: Address) -> Result<Object, DriveError> {
    match address {
        Address::Index { index, subindex } => Ok((index, subindex)),
        _ => Err(refused(Abort::NO_OBJECT)),
    }
}

impl Objects for Channel<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.ping()?;
        self.line.bus.placings.retain(|(node, _), _| *node != self.node);
        let identity = nord::identify(self)?;
        if !identity.models.is_empty() || self.listens_only() {
            return Ok(identity);
        }
        let mut text = |index| {
            Ok::<_, DriveError>(
                unless_refused(self.upload((index, 0)))?.map(|bytes| generic::text(&bytes)),
            )
        };
        let (name, firmware) =
            (text(0x1008)?.unwrap_or_default(), text(0x100A)?.unwrap_or_default());
        Ok(Identity { simulated: name == generic::SIMULATOR_NAME, name, firmware, ..identity })
    }

    fn get(&mut self, address: Address) -> Result<Vec<u8>, DriveError> {
        self.upload(object(address)?)
    }

    fn set(&mut self, address: Address, data: &[u8]) -> Result<(), DriveError> {
        self.download(object(address)?, data)
    }

    /// A node without the object keeps its values anyway, or not at all.
    fn store(&mut self) -> Result<(), DriveError> {
        match self.download(STORE, b"save") {
            Err(error) if error.reason() == Some(Reason::Absent) => Ok(()),
            result => result,
        }
    }

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        self.ping()?;
        let node = self.line.bus.master.overheard(self.node);
        let state = node
            .and_then(|node| node.state)
            .map_or_else(|| tr!("canopen-no-heartbeat"), heartbeat_text);
        let emergencies =
            node.iter().flat_map(|node| &node.emergencies).map(|data| emergency_text(data));
        Ok([state].into_iter().chain(emergencies).collect())
    }
}

pub struct CanopenLine {
    line: Paced<Canopen>,
    has_listened: bool,
}

impl CanopenLine {
    pub fn new(wire: Wire, cycle: Arc<dyn Cycle>, listens_only: bool) -> Self {
        let bus = Canopen {
            master: Master::new(wire),
            placings: HashMap::new(),
            positions: HashMap::new(),
            listens_only,
            last_listened: Duration::ZERO,
        };
        Self { line: Paced::new(bus, cycle), has_listened: false }
    }
}

impl Line for CanopenLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        let channel = Channel { line: &mut self.line, node: station.address };
        match station.model.maker {
            Maker::Nord => Box::new(NordDrive { channel, station }),
            _ => Box::new(GenericDrive { objects: channel, station }),
        }
    }

    fn probe(&mut self, node: u8) -> Result<Option<Identity>, DriveError> {
        self.line.serve();
        let mut channel = Channel { line: &mut self.line, node };
        let present = match channel.listens_only() {
            true => channel.is_heard(if std::mem::replace(&mut self.has_listened, true) {
                Duration::ZERO
            } else {
                PRESENCE
            })?,
            false => channel.line.bus.master.probe(node)?,
        };
        present.then(|| channel.identify()).transpose()
    }

    /// A node at the wrong rate disturbs the whole bus, so no other rate is ever tried.
    fn set_baud(&mut self, _: u32) -> Result<(), PortError> {
        Ok(())
    }

    fn serve_cycle(&mut self) {
        self.line.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        Some(self.line.bus.last_listened + LISTEN_PERIOD)
    }
}
