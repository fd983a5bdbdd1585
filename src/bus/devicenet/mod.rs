//! A DeviceNet master for Group 2 Only slaves.

mod polling;
mod transaction;

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use tracing::{debug, info, warn};
use transaction::Transactions;

use super::can::Can;
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::can::devicenet::{
    self, ALLOCATE, ERROR, EXPLICIT, FRAGMENTED, GET, POLL, Path, RELEASE, RESPONSE, Reassembly,
    Refusal, Role, SET, TRANSACTION,
};
use crate::protocol::hex;

/// By custom, tools take MAC id 62. New devices come with 63.
const MASTER_MAC: u8 = 62;
/// We have no vendor id, and any serial number will do.
const IDENTITY: [u8; 6] = [0, 0, 0x44, 0x44, 0x45, 0x53];
const DUPLICATE_WAIT: Duration = Duration::from_secs(1);
/// An explicit connection ends after 10 s of silence.
const KEEP_ALIVE: Duration = Duration::from_secs(2);
/// Polls that stop for this long have ended, and their connection is released before it times out.
const POLLS_ENDED: Duration = Duration::from_millis(600);
const CONNECTION_STATE: Path = Path::new(5, 1, 1);
/// No response has more fragments.
const MAX_FRAGMENTS: usize = 256;

pub type Reply = Result<Vec<u8>, Refusal>;

#[derive(Debug)]
struct Slave {
    format: u8,
    last_request: Duration,
    poll: Option<Polling>,
    /// The poll connection's attributes, as far as they have been read. They change only with a
    /// restart, which ends the connection too.
    poll_attributes: BTreeMap<u8, Reply>,
}

#[derive(Clone, Copy, Debug)]
struct Polling {
    inputs: usize,
    outputs: usize,
    sent: Duration,
    answered: Duration,
    /// Made anew after a loss, perhaps with other assemblies than the caller knows.
    is_renewed: bool,
}

pub struct DevicenetMaster {
    pub can: Can,
    /// Our MAC id, and the bit of the present transaction.
    header: u8,
    transactions: BTreeMap<u8, Transactions>,
    /// The body formats that slaves have told. They outlast a connection that was given up.
    formats: BTreeMap<u8, u8>,
    is_online: bool,
    slaves: BTreeMap<u8, Slave>,
    /// The slaves whose loss has been logged, until they answer again.
    lost: BTreeSet<u8>,
    /// The last error of each MAC id that was logged as a warning.
    warnings: BTreeMap<u8, BusError>,
}

impl DevicenetMaster {
    pub fn new(wire: Wire) -> Self {
        Self {
            can: Can::new(wire.described_by(explain::devicenet::describe)),
            header: MASTER_MAC,
            transactions: BTreeMap::new(),
            formats: BTreeMap::new(),
            is_online: false,
            slaves: BTreeMap::new(),
            lost: BTreeSet::new(),
            warnings: BTreeMap::new(),
        }
    }

    fn mac(&self) -> u8 {
        self.header & !TRANSACTION
    }

    /// Checks that no other device has our MAC id, which must precede any request.
    fn go_online(&mut self) -> Result<(), BusError> {
        if self.is_online {
            return Ok(());
        }
        let mac = self.mac();
        for _ in 0..2 {
            self.can.send(Role::DuplicateCheck.id(mac), &[&[0], &IDENTITY[..]].concat())?;
            self.receive(self.can.now() + DUPLICATE_WAIT, None)?;
        }
        info!(mac, "DeviceNet master online");
        self.warnings.remove(&mac);
        self.is_online = true;
        Ok(())
    }

    /// Logs the first failure of a MAC id as a warning, and its repetitions at `debug`.
    fn warn_once(&mut self, mac: u8, error: BusError) -> BusError {
        if self.warnings.get(&mac) == Some(&error) {
            debug!(mac, ?error, "DeviceNet connection refused again");
        } else {
            warn!(mac, ?error, "DeviceNet connection refused");
            self.warnings.insert(mac, error.clone());
        }
        error
    }

    fn not_started(&mut self, address: u8, refusal: Refusal) -> BusError {
        self.warn_once(address, BusError::ConnectionRefused { address, refusal })
    }

    /// The data of the next frame with the identifier `wanted`. Defends our MAC id meanwhile.
    fn receive(
        &mut self,
        deadline: Duration,
        wanted: Option<u16>,
    ) -> Result<Option<Vec<u8>>, BusError> {
        let check = Role::DuplicateCheck.id(self.mac());
        while let Some(frame) = self.can.next(deadline)? {
            if Some(frame.id) == wanted {
                return Ok(Some(frame.data));
            } else if frame.id == check && self.is_online && frame.data.first() == Some(&0) {
                self.can.send(check, &[&[RESPONSE], &IDENTITY[..]].concat())?;
            } else if frame.id == check {
                self.is_online = false;
                self.slaves.clear();
                let address = self.mac();
                return Err(self.warn_once(address, BusError::DuplicateMac { address }));
            } else if self.can.now() > deadline + DUPLICATE_WAIT {
                // On a full bus there is always another frame.
                break;
            }
        }
        Ok(None)
    }

    /// The next frame that `slave` sends us in this transaction.
    fn response_frame(&mut self, slave: u8) -> Result<Vec<u8>, BusError> {
        let deadline = self.can.deadline();
        while let Some(data) = self.receive(deadline, Some(Role::Response.id(slave)))? {
            if data.first().is_some_and(|header| header & !FRAGMENTED == self.header) {
                return Ok(data);
            }
            debug!(slave, data = %hex(&data), "stale DeviceNet response");
        }
        Err(self.can.silence(slave))
    }

    fn exchange(&mut self, slave: u8, role: Role, body: &[u8]) -> Result<Reply, BusError> {
        self.go_online()?;
        let mac = self.mac();
        let transactions = self.transactions.entry(slave).or_default();
        if role == Role::Request
            && let Some(moment) = transactions.unsettled_until(body)
        {
            self.can.wire.settle(slave, moment)?;
        }
        self.header = mac | transactions.begin(body);
        let reply = self.transact(slave, role, body);
        match &reply {
            Ok(Ok(_)) => {}
            Ok(Err(refusal)) => {
                debug!(slave, request = %hex(body), ?refusal, "DeviceNet request refused")
            }
            Err(error) => {
                debug!(slave, request = %hex(body), ?error, "no valid DeviceNet response")
            }
        }
        self.transactions.entry(slave).or_default().end(reply.is_ok(), self.can.now());
        reply
    }

    fn transact(&mut self, slave: u8, role: Role, body: &[u8]) -> Result<Reply, BusError> {
        // Whatever has arrived so far is no response to this request.
        self.receive(self.can.now(), None)?;
        let sent = self.can.now();
        self.send_request(slave, role, body)?;
        let mut reassembly = Reassembly::default();
        for _ in 0..MAX_FRAGMENTS {
            let Some(response) = self.response_part(slave, &mut reassembly)? else { continue };
            let reply = match response[..] {
                [ERROR, general, additional, ..] => Err(Refusal(general, additional)),
                [service, ref data @ ..] if body.first() == Some(&(service & !RESPONSE)) => {
                    Ok(data.to_vec())
                }
                _ => {
                    debug!(slave, response = %hex(&response), "DeviceNet response to another service");
                    continue;
                }
            };
            self.can.note_reply(sent);
            return Ok(reply);
        }
        Err(BusError::Garbled { address: slave })
    }

    /// A long request goes in fragments, each of which the slave has to acknowledge.
    fn send_request(&mut self, slave: u8, role: Role, body: &[u8]) -> Result<(), BusError> {
        let frames = devicenet::explicit_frames(self.header, body);
        let is_fragmented = frames.len() > 1;
        for frame in &frames {
            self.can.send(role.id(slave), frame)?;
            if is_fragmented
                && self.response_frame(slave)? != devicenet::acknowledgement(self.header, frame[1])
            {
                return Err(BusError::Garbled { address: slave });
            }
        }
        Ok(())
    }

    /// Takes the slave's next frame, and returns the response once it is whole.
    fn response_part(
        &mut self,
        slave: u8,
        reassembly: &mut Reassembly,
    ) -> Result<Option<Vec<u8>>, BusError> {
        let frame = self.response_frame(slave)?;
        let Some((header, rest)) = frame.split_first() else { return Ok(None) };
        if header & FRAGMENTED == 0 {
            return Ok(Some(rest.to_vec()));
        }
        if devicenet::is_acknowledgement(&frame) {
            return Ok(None);
        }
        let fragment = *rest.first().ok_or(BusError::Garbled { address: slave })?;
        self.can
            .send(Role::Request.id(slave), &devicenet::acknowledgement(self.header, fragment))?;
        Ok(reassembly.take(rest))
    }

    fn allocate(&mut self, slave: u8, choice: u8) -> Result<Reply, BusError> {
        match self.exchange(slave, Role::Unconnected, &[ALLOCATE, 3, 1, choice, self.mac()])? {
            Err(Refusal::OWNED) => Err(self.warn_once(slave, BusError::Owned { address: slave })),
            reply => Ok(reply),
        }
    }

    fn free(&mut self, slave: u8, choice: u8) -> Result<(), BusError> {
        self.exchange(slave, Role::Unconnected, &[RELEASE, 3, 1, choice]).map(drop)
    }

    /// The slave's body format. Allocates its explicit connection if need be.
    fn connect(&mut self, slave: u8) -> Result<u8, BusError> {
        if let Some(connection) = self.slaves.get(&slave) {
            return Ok(connection.format);
        }
        let mut reply = self.allocate(slave, EXPLICIT)?;
        // The connection is left over from our last run, or from a lost reply. Only a new
        // allocation tells the body format, so it is made anew unless we know that.
        if reply == Err(Refusal::ALREADY) {
            if let Some(&format) = self.formats.get(&slave) {
                reply = Ok(vec![format]);
            } else {
                self.free(slave, POLL)?;
                self.free(slave, EXPLICIT)?;
                reply = self.allocate(slave, EXPLICIT)?;
            }
        }
        let data = reply.map_err(|refusal| self.not_started(slave, refusal))?;
        let format = data.first().map_or(0, |format| format & 0xF);
        if self.formats.contains_key(&slave) {
            debug!(slave, format, "DeviceNet connection opened again");
        } else {
            info!(slave, format, "DeviceNet connection opened");
        }
        self.formats.insert(slave, format);
        let connection = Slave {
            format,
            last_request: self.can.now(),
            poll: None,
            poll_attributes: BTreeMap::new(),
        };
        self.slaves.insert(slave, connection);
        Ok(format)
    }

    /// Whether a slave answers. One that another master owns is an error.
    pub fn probe(&mut self, slave: u8) -> Result<bool, BusError> {
        if slave == self.mac() {
            return Ok(false);
        }
        let result = self.connect(slave);
        Ok(self.can.unless_silent(result)?.is_some())
    }

    /// One attempt to get an attribute, or to set it to `data`.
    pub fn request(
        &mut self,
        slave: u8,
        path: Path,
        data: Option<&[u8]>,
    ) -> Result<Reply, BusError> {
        let Some(path) = path.encode(self.connect(slave)?) else {
            return Ok(Err(Refusal::NO_ATTRIBUTE));
        };
        let service = if data.is_some() { SET } else { GET };
        let body = [&[service], &path[..], data.unwrap_or_default()].concat();
        let reply = self.exchange(slave, Role::Request, &body);
        match reply {
            // Nothing has been sent.
            Err(BusError::Settling { .. }) => {}
            _ => self.note_request(slave, reply.is_ok()),
        }
        reply
    }

    fn note_request(&mut self, slave: u8, is_answered: bool) {
        let Some(connection) = self.slaves.get_mut(&slave) else { return };
        connection.last_request = self.can.now();
        let is_silent =
            !is_answered && self.transactions.get(&slave).is_some_and(Transactions::is_silent);
        // It may have restarted, and then answers nothing but an allocation.
        if is_silent && connection.poll.is_none() {
            self.slaves.remove(&slave);
            if self.lost.insert(slave) {
                info!(slave, "DeviceNet connection lost");
            }
        }
        if is_answered && self.lost.remove(&slave) {
            info!(slave, "DeviceNet slave answers again");
        }
    }

    pub fn next_keep_alive(&self) -> Option<Duration> {
        let due = |connection: &Slave| match connection.poll {
            Some(poll) => poll.sent + POLLS_ENDED,
            None => connection.last_request + KEEP_ALIVE,
        };
        self.slaves.values().map(due).min()
    }

    /// Keeps the explicit connections open, and releases poll connections that are out of use.
    /// Failures are left for the next real request to report.
    pub fn keep_alive(&mut self) {
        let now = self.can.now();
        self.receive(now, None).ok();
        for slave in self.slaves.keys().copied().collect::<Vec<_>>() {
            let Some(connection) = self.slaves.get_mut(&slave) else { continue };
            if connection.poll.is_some_and(|poll| now >= poll.sent + POLLS_ENDED) {
                connection.poll = None;
                debug!(slave, "releasing the unused DeviceNet poll connection");
                self.free(slave, POLL).ok();
            } else if now >= connection.last_request + KEEP_ALIVE {
                self.request(slave, CONNECTION_STATE, None).ok();
            }
        }
    }

    /// Frees a slave for another master. Where that fails, its own timers do it.
    pub fn release(&mut self, slave: u8) {
        if let Some(connection) = self.slaves.remove(&slave) {
            let choice = if connection.poll.is_some() { EXPLICIT | POLL } else { EXPLICIT };
            let is_confirmed = self.free(slave, choice).is_ok();
            info!(slave, is_confirmed, "DeviceNet connection released");
        }
    }

    pub fn leave(&mut self) {
        while let Some(&slave) = self.slaves.keys().next() {
            self.release(slave);
        }
    }
}

impl Drop for DevicenetMaster {
    fn drop(&mut self) {
        self.leave();
    }
}

#[cfg(test)]
mod tests;
