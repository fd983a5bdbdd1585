//! The IO supervisor: records over DCE/RPC, beside the PLC.

pub mod dcp;
mod error;

use std::time::Duration;

use tracing::{debug, info, warn};

pub use error::ProfinetError;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::profinet::ethernet::Mac;
use crate::protocol::profinet::info::{self, ChannelError, Nameplate};
use crate::protocol::profinet::record::{self, Access, Ar, Place};
use crate::protocol::profinet::rpc::{self, Kind, Order, Packet, Status, Uuid};

/// How long a busy device is asked again, and how often.
pub const PATIENCE: Duration = Duration::from_secs(1);
pub const POLL: Duration = Duration::from_millis(5);

const ATTEMPTS: usize = 6;
const REPLY_DELAY: Duration = Duration::from_millis(250);
/// In steps of 100 ms.
const AR_TIMEOUT: u16 = 100;
const KEEP_ALIVE: Duration = Duration::from_secs(3);
/// The reply then fits one datagram.
const LONGEST_RECORD: u32 = 1200;
const RECORD_HEADER: u32 = 64;
const MAPPER_ENTRIES: usize = 4;
/// Locally administered. A connection without cyclic data makes no use of it.
const SUPERVISOR_MAC: Mac = Mac([2, 0, 0, 0, 0, 0xDD]);
const NAMEPLATE: Place = Place { slot: 0, subslot: 1, index: info::IM0 };

pub struct Supervisor {
    pub wire: Wire,
    activity: Uuid,
    sequence: u32,
    /// Known after the first contact.
    object: Option<Uuid>,
    /// For a device without an endpoint mapper.
    likely_object: Uuid,
    /// The open connection (application relation).
    ar: Option<Ar>,
    ar_last_used: Duration,
    /// Whether the last call was answered, so that a loss is logged once.
    is_answering: bool,
    /// Why the last connect request was refused, so that a refusal is logged once.
    last_refusal: Option<Status>,
}

impl Supervisor {
    pub fn new(wire: Wire, vendor_id: u16, device_id: u16) -> Self {
        Self {
            wire: wire.described_by(explain::profinet::describe),
            activity: Uuid(fastrand::u128(1..)),
            sequence: 0,
            object: None,
            likely_object: Uuid::object(vendor_id, device_id),
            ar: None,
            ar_last_used: Duration::ZERO,
            is_answering: false,
            last_refusal: None,
        }
    }

    /// Sends the request that `complete` makes of an empty one, and returns its reply.
    /// A repetition keeps its sequence number, by which the device knows not to act twice.
    fn call(
        &mut self,
        attempts: usize,
        complete: impl FnOnce(Packet) -> Packet,
    ) -> Result<Packet, BusError> {
        let request = complete(Packet {
            kind: Kind::Request,
            order: Order::Little,
            object: self.object.unwrap_or(self.likely_object),
            interface: Uuid::DEVICE_INTERFACE,
            activity: self.activity,
            sequence: self.sequence,
            operation: 0,
            fragment: None,
            body: Vec::new(),
        });
        self.sequence = self.sequence.wrapping_add(1);
        let decode = |bytes: &[u8]| {
            Packet::decode(bytes).and_then(|reply| reply.answers(&request).then_some(reply))
        };
        for attempt in 1..=attempts {
            match self.wire.transact(&request.encode(), Timing::new(0, 0, REPLY_DELAY), decode) {
                Ok(reply) => return Ok(reply),
                Err(Miss::Port(error)) => return Err(error.into()),
                Err(miss) => debug!(
                    operation = request.operation,
                    sequence = request.sequence,
                    attempt,
                    ?miss,
                    "no valid PROFINET reply"
                ),
            }
        }
        // Whatever answers next may be a replacement.
        self.object = None;
        Err(ProfinetError::Silent.into())
    }

    /// Asks the endpoint mapper for the device's object. Every call must name it, and an IP address
    /// does not tell it.
    fn look_up(&mut self) -> Result<Uuid, BusError> {
        let mut handle = [0; 20];
        for _ in 0..MAPPER_ENTRIES {
            match self.call(2, |packet| packet.with_look_up(handle)).map(|reply| reply.entry()) {
                Ok(Some((object, _))) if object.ids().is_some() => return Ok(object),
                Ok(Some((_, next))) => handle = next,
                Err(error @ BusError::Port(_)) => return Err(error),
                Ok(None) | Err(_) => break,
            }
        }
        debug!("the endpoint mapper names no PROFINET object, so the expected one is tried");
        Ok(self.likely_object)
    }

    fn operate(&mut self, operation: u16, blocks: &[u8]) -> Result<(Status, Vec<u8>), BusError> {
        if self.object.is_none() {
            self.object = Some(self.look_up()?);
        }
        let room = LONGEST_RECORD + RECORD_HEADER;
        let reply = self
            .call(ATTEMPTS, |packet| Packet { operation, ..packet }.with_arguments(room, blocks));
        match &reply {
            Ok(_) if !self.is_answering => info!(ids = ?self.ids(), "PROFINET device answers"),
            Err(error) if self.is_answering => info!(?error, "PROFINET device lost"),
            _ => {}
        }
        self.is_answering = reply.is_ok();
        let reply = reply?;
        match reply.arguments() {
            Some((status, blocks)) if reply.kind == Kind::Response => Ok((status, blocks.to_vec())),
            _ => {
                debug!(operation, kind = ?reply.kind, "PROFINET call rejected");
                self.object = None;
                Err(ProfinetError::Rejected.into())
            }
        }
    }

    /// The UUID of the connection, which is opened if need be.
    fn connect(&mut self) -> Result<Uuid, BusError> {
        if let Some(ar) = &self.ar {
            return Ok(ar.uuid);
        }
        let uuid = Uuid(fastrand::u128(1..));
        let ar = Ar::device_access(uuid, SUPERVISOR_MAC, AR_TIMEOUT);
        let (status, _) = self.operate(rpc::CONNECT, &ar.request())?;
        if status != Status::OK {
            let code = format_args!("{:08X}h", status.0);
            if self.last_refusal == Some(status) {
                debug!(%code, "PROFINET connection refused again");
            } else {
                warn!(%code, "PROFINET connection refused");
            }
            self.last_refusal = Some(status);
            return Err(ProfinetError::NoConnection(status).into());
        }
        info!("PROFINET connection opened");
        self.last_refusal = None;
        self.ar = Some(ar);
        Ok(uuid)
    }

    fn access(
        &mut self,
        operation: u16,
        place: Place,
        length: u32,
        data: &[u8],
    ) -> Result<Vec<u8>, BusError> {
        let mut ar = Uuid::default();
        if operation != rpc::READ_IMPLICIT {
            ar = self.connect()?;
            self.ar_last_used = self.wire.clock.now();
        }
        let kind = if operation == rpc::WRITE { record::WRITE } else { record::READ };
        let request = Access { kind, sequence: self.sequence as u16, ar, place, length, data };
        let (status, blocks) = self.operate(operation, &request.encode())?;
        if status != Status::OK {
            let code = format_args!("{:08X}h", status.0);
            debug!(operation, ?place, %code, "PROFINET record refused");
            if status.is_unknown_connection() {
                info!("PROFINET connection lost: the device has forgotten it");
                self.ar = None;
            }
            return Err(ProfinetError::Record { place, status }.into());
        }
        Ok(Access::decode(&blocks).ok_or(ProfinetError::Rejected)?.data.to_vec())
    }

    /// Some devices want a record's exact `length`.
    pub fn read(&mut self, place: Place, length: u32) -> Result<Vec<u8>, BusError> {
        self.access(rpc::READ, place, length, &[])
    }

    pub fn write(&mut self, place: Place, data: &[u8]) -> Result<(), BusError> {
        self.access(rpc::WRITE, place, data.len() as u32, data).map(drop)
    }

    /// Needs no connection.
    fn read_implicit(&mut self, place: Place) -> Result<Vec<u8>, BusError> {
        let give_up = self.wire.clock.now() + PATIENCE;
        loop {
            match self.access(rpc::READ_IMPLICIT, place, LONGEST_RECORD, &[]) {
                Err(BusError::Profinet(ProfinetError::Record { status, .. }))
                    if status.is_busy() && self.wire.clock.now() < give_up =>
                {
                    self.wire.clock.sleep(POLL)
                }
                result => return result,
            }
        }
    }

    pub fn nameplate(&mut self) -> Result<Nameplate, BusError> {
        let mut nameplate = Nameplate::default();
        for index in info::IM0..info::IM0 + 4 {
            match self.read_implicit(Place { index, ..NAMEPLATE }) {
                Ok(record) => {
                    if nameplate.add(&record).is_none() {
                        debug!(index, "I&M record not understood");
                    }
                }
                // I&M1 to I&M3 hold only the user's notes, so any refusal of them is passed over.
                Err(BusError::Profinet(ProfinetError::Record { status, .. }))
                    if status.is_absent() || index != info::IM0 => {}
                Err(error) => return Err(error),
            }
        }
        Ok(nameplate)
    }

    pub fn is_connected(&self) -> bool {
        self.ar.is_some()
    }

    pub fn channel_errors(&mut self) -> Result<Vec<ChannelError>, BusError> {
        let record = self.read_implicit(Place { index: info::DEVICE_DIAGNOSIS, ..NAMEPLATE })?;
        Ok(ChannelError::all(&record))
    }

    /// The vendor's and the device's ID, after the first contact.
    pub fn ids(&self) -> Option<(u16, u16)> {
        self.object?.ids()
    }

    pub fn next_keep_alive(&self) -> Option<Duration> {
        self.ar.as_ref().map(|_| self.ar_last_used + KEEP_ALIVE)
    }

    pub fn keep_alive(&mut self) {
        if self.next_keep_alive().is_some_and(|due| due <= self.wire.clock.now()) {
            // The next real request will meet a failure too, and report it.
            self.read(NAMEPLATE, LONGEST_RECORD).ok();
        }
    }
}

/// Many devices have room for one supervisor, so the next should not wait for our time-out.
impl Drop for Supervisor {
    fn drop(&mut self) {
        if let Some(ar) = self.ar.take() {
            let blocks = ar.release(false);
            let release = |packet| {
                Packet { operation: rpc::RELEASE, ..packet }.with_arguments(LONGEST_RECORD, &blocks)
            };
            let is_confirmed = self.call(2, release).is_ok();
            info!(is_confirmed, "PROFINET connection released");
        }
    }
}
