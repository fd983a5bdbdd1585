//! A DeviceNet master for Group 2 Only slaves.

mod transaction;

use std::collections::BTreeMap;
use std::time::Duration;

use transaction::Transactions;

use super::can::Can;
use super::{BusError, Wire};
use crate::protocol::can::devicenet::{
    self, ALLOCATE, ERROR, EXPLICIT, FRAGMENTED, GET, POLL, Path, RELEASE, RESPONSE, Reassembly,
    Refusal, Role, SET, TRANSACTION,
};

/// By custom, a tool's. 63 is what new devices come with.
pub const OWN_MAC: u8 = 62;
/// A slave gives its poll connection up after four times this.
pub const PACKET_RATE_MS: u16 = 250;
/// We have no vendor id, and any serial number will do.
const IDENTITY: [u8; 6] = [0, 0, 0x44, 0x44, 0x45, 0x53];
const DUPLICATE_WAIT: Duration = Duration::from_secs(1);
/// An explicit connection ends after 10 s of silence.
const KEEP_ALIVE: Duration = Duration::from_secs(2);
/// Polls that stop for this long have ended, and their connection is released before it times out.
const POLLS_ENDED: Duration = Duration::from_millis(600);
const CONNECTION_STATE: Path = Path::new(5, 1, 1);
const PACKET_RATE: Path = Path::new(5, 2, 9);

pub type Reply = Result<Vec<u8>, Refusal>;

#[derive(Debug)]
struct Slave {
    format: u8,
    last_request: Duration,
    poll: Option<Polling>,
    /// They change only with a restart, which ends the connection too.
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

pub struct Master {
    pub can: Can,
    /// Our MAC id, and the bit of the present transaction.
    header: u8,
    transactions: BTreeMap<u8, Transactions>,
    /// The body formats that slaves have told. They outlast a connection that was given up.
    formats: BTreeMap<u8, u8>,
    is_online: bool,
    slaves: BTreeMap<u8, Slave>,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self {
            can: Can::new(wire.described_by(devicenet::describe)),
            header: OWN_MAC,
            transactions: BTreeMap::new(),
            formats: BTreeMap::new(),
            is_online: false,
            slaves: BTreeMap::new(),
        }
    }

    fn mac(&self) -> u8 {
        self.header & !TRANSACTION
    }

    fn go_online(&mut self) -> Result<(), BusError> {
        let id = Role::DuplicateCheck.id(self.mac());
        for _ in 0..if self.is_online { 0 } else { 2 } {
            self.can.send(id, &[&[0], &IDENTITY[..]].concat())?;
            self.receive(self.can.now() + DUPLICATE_WAIT, None)?;
        }
        self.is_online = true;
        Ok(())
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
                (self.is_online, self.slaves) = Default::default();
                return Err(BusError::DuplicateMac { address: self.mac() });
            } else if self.can.now() > deadline + DUPLICATE_WAIT {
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
        }
        Err(self.can.silence(slave))
    }

    fn exchange(&mut self, slave: u8, role: Role, body: &[u8]) -> Result<Reply, BusError> {
        self.go_online()?;
        let (mac, own) = (self.mac(), self.transactions.entry(slave).or_default());
        if let Some(moment) = own.unsettled_until(body).filter(|_| role == Role::Request) {
            self.can.wire.settle(slave, moment)?;
        }
        self.header = mac | own.begin(body);
        let reply = self.transact(slave, role, body);
        self.transactions.entry(slave).or_default().end(reply.is_ok(), self.can.now());
        reply
    }

    fn transact(&mut self, slave: u8, role: Role, body: &[u8]) -> Result<Reply, BusError> {
        self.receive(self.can.now(), None)?;
        let (sent, garbled) = (self.can.now(), BusError::Garbled { address: slave });
        let frames = devicenet::explicit_frames(self.header, body);
        for frame in &frames {
            self.can.send(role.id(slave), frame)?;
            if frames.len() > 1
                && self.response_frame(slave)? != devicenet::acknowledgement(self.header, frame[1])
            {
                return Err(garbled);
            }
        }
        let mut reassembly = Reassembly::default();
        // No response has more fragments.
        for _ in 0..256 {
            let response = match self.response_frame(slave)?[..] {
                [0..FRAGMENTED, ref response @ ..] => Some(response.to_vec()),
                ref data if devicenet::is_acknowledgement(data) => None,
                [_, ref fragment @ ..] => {
                    let acknowledgement = devicenet::acknowledgement(
                        self.header,
                        *fragment.first().ok_or(garbled.clone())?,
                    );
                    self.can.send(Role::Request.id(slave), &acknowledgement)?;
                    reassembly.take(fragment)
                }
                [] => None,
            };
            let reply = match response.as_deref() {
                Some(&[ERROR, general, additional, ..]) => Err(Refusal(general, additional)),
                Some([service, data @ ..]) if Some(&(service & !RESPONSE)) == body.first() => {
                    Ok(data.to_vec())
                }
                _ => continue,
            };
            self.can.note_reply(sent);
            return Ok(reply);
        }
        Err(garbled)
    }

    fn allocate(&mut self, slave: u8, choice: u8) -> Result<Reply, BusError> {
        match self.exchange(slave, Role::Unconnected, &[ALLOCATE, 3, 1, choice, self.mac()])? {
            Err(Refusal::OWNED) => Err(BusError::Owned { address: slave }),
            reply => Ok(reply),
        }
    }

    fn free(&mut self, slave: u8, choice: u8) -> Result<(), BusError> {
        self.exchange(slave, Role::Unconnected, &[RELEASE, 3, 1, choice]).map(drop)
    }

    /// The slave's body format. Allocates its explicit connection if need be.
    fn connect(&mut self, slave: u8) -> Result<u8, BusError> {
        if !self.slaves.contains_key(&slave) {
            let mut reply = self.allocate(slave, EXPLICIT)?;
            // Left over from our last run, or from a lost reply. Only a new one tells the format.
            if let (Err(Refusal::ALREADY), Some(&format)) = (&reply, self.formats.get(&slave)) {
                reply = Ok(vec![format]);
            } else if reply == Err(Refusal::ALREADY) {
                [POLL, EXPLICIT].into_iter().try_for_each(|choice| self.free(slave, choice))?;
                reply = self.allocate(slave, EXPLICIT)?;
            }
            let data = reply.map_err(|refusal| not_started(slave, refusal))?;
            let format = data.first().map_or(0, |format| format & 0xF);
            self.formats.insert(slave, format);
            self.slaves.insert(
                slave,
                Slave {
                    format,
                    last_request: self.can.now(),
                    poll: None,
                    poll_attributes: BTreeMap::new(),
                },
            );
        }
        Ok(self.slaves.get(&slave).map_or(0, |own| own.format))
    }

    /// Whether a slave answers. One that another master owns is an error.
    pub fn probe(&mut self, slave: u8) -> Result<bool, BusError> {
        let result = if slave == self.mac() { return Ok(false) } else { self.connect(slave) };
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
        let body = [&[if data.is_some() { SET } else { GET }], &path[..], data.unwrap_or_default()]
            .concat();
        let (reply, now) = (self.exchange(slave, Role::Request, &body), self.can.now());
        let is_silent =
            reply.is_err() && self.transactions.get(&slave).is_some_and(Transactions::is_silent);
        match self.slaves.get_mut(&slave) {
            _ if matches!(reply, Err(BusError::Settling { .. })) => {}
            // It may have restarted, and then answers nothing but an allocation.
            Some(own) if is_silent && own.poll.is_none() => _ = self.slaves.remove(&slave),
            Some(own) => own.last_request = now,
            None => {}
        }
        reply
    }

    pub fn is_polled(&self, slave: u8) -> bool {
        self.slaves.get(&slave).is_some_and(|own| own.poll.is_some())
    }

    /// Gets an attribute of the poll connection. That exists only while it is allocated, and
    /// carries no data before its packet rate is set.
    pub fn poll_attribute(&mut self, slave: u8, attribute: u8) -> Result<Reply, BusError> {
        let path = Path::new(5, 2, attribute);
        self.connect(slave)?;
        if let Some(known) =
            self.slaves.get(&slave).and_then(|own| own.poll_attributes.get(&attribute))
        {
            return Ok(known.clone());
        }
        let reply = if self.is_polled(slave) {
            self.request(slave, path, None)?
        } else {
            let reply = self.allocate(slave, POLL).and_then(|_| self.request(slave, path, None))?;
            self.free(slave, POLL)?;
            reply
        };
        self.slaves
            .entry(slave)
            .and_modify(|own| _ = own.poll_attributes.insert(attribute, reply.clone()));
        Ok(reply)
    }

    pub fn start_polling(&mut self, slave: u8) -> Result<(), BusError> {
        self.connect(slave)?;
        self.free(slave, POLL)?;
        self.allocate(slave, POLL)?.map_err(|refusal| not_started(slave, refusal))?;
        let mut number = |path, data| -> Result<usize, BusError> {
            let data =
                self.request(slave, path, data)?.map_err(|refusal| not_started(slave, refusal))?;
            Ok(data.first_chunk().map_or(0, |&bytes| u16::from_le_bytes(bytes).into()))
        };
        let (inputs, outputs) =
            (number(Path::new(5, 2, 7), None)?, number(Path::new(5, 2, 8), None)?);
        number(PACKET_RATE, Some(&const { PACKET_RATE_MS.to_le_bytes() }))?;
        let now = self.can.now();
        let polling = Polling { inputs, outputs, sent: now, answered: now, is_renewed: false };
        self.slaves.entry(slave).and_modify(|own| own.poll = Some(polling));
        Ok(())
    }

    fn polling(&mut self, slave: u8) -> Option<&mut Polling> {
        self.slaves.get_mut(&slave)?.poll.as_mut()
    }

    /// Whether the poll connection is still the one that [`Self::start_polling`] has made.
    pub fn polls_as_started(&mut self, slave: u8) -> bool {
        self.polling(slave).is_some_and(|poll| !poll.is_renewed)
    }

    /// Whether the slave has answered a poll within its own time-out.
    pub fn answers_polls(&mut self, slave: u8) -> bool {
        let (now, limit) = (self.can.now(), 4 * Duration::from_millis(PACKET_RATE_MS.into()));
        self.polling(slave).is_some_and(|poll| now < poll.answered + limit)
    }

    /// Connects from the beginning, as the slave may have restarted.
    pub fn renew_polling(&mut self, slave: u8) -> Result<(), BusError> {
        self.slaves.remove(&slave);
        self.start_polling(slave)?;
        self.polling(slave).into_iter().for_each(|poll| poll.is_renewed = true);
        Ok(())
    }

    /// Sends as much of `outputs` as the connection takes, and returns the inputs.
    pub fn poll(&mut self, slave: u8, outputs: &[u8]) -> Result<Vec<u8>, BusError> {
        let now = self.can.now();
        let polling = self.polling(slave).ok_or(BusError::NoReply { address: slave })?;
        // Released with Run as its last data, the connection would no longer time out.
        polling.sent = now;
        let polling = *polling;
        self.receive(self.can.now(), None)?;
        let outputs: Vec<_> =
            outputs.iter().copied().chain(std::iter::repeat(0)).take(polling.outputs).collect();
        devicenet::io_frames(&outputs)
            .iter()
            .try_for_each(|frame| self.can.send(Role::Poll.id(slave), frame))?;
        let (deadline, mut reassembly) = (self.can.deadline(), Reassembly::default());
        while let Some(data) = self.receive(deadline, Some(Role::PollResponse.id(slave)))? {
            let inputs = if polling.inputs > 8 { reassembly.take(&data) } else { Some(data) };
            if let Some(inputs) = inputs.filter(|inputs| inputs.len() == polling.inputs) {
                let now = self.can.now();
                self.polling(slave).into_iter().for_each(|poll| poll.answered = now);
                return Ok(inputs);
            }
        }
        Err(self.can.silence(slave))
    }

    pub fn next_keep_alive(&self) -> Option<Duration> {
        let due = |own: &Slave| {
            own.poll.map_or(own.last_request + KEEP_ALIVE, |poll| poll.sent + POLLS_ENDED)
        };
        self.slaves.values().map(due).min()
    }

    /// Whoever next needs a slave will hear of its failure.
    pub fn keep_alive(&mut self) {
        let now = self.can.now();
        self.receive(now, None).ok();
        for slave in self.slaves.keys().copied().collect::<Vec<_>>() {
            let Some(own) = self.slaves.get_mut(&slave) else { continue };
            if own.poll.take_if(|poll| now >= poll.sent + POLLS_ENDED).is_some() {
                self.free(slave, POLL).ok();
            } else if now >= own.last_request + KEEP_ALIVE {
                self.request(slave, CONNECTION_STATE, None).ok();
            }
        }
    }

    /// Frees a slave for another master. Where that fails, its own timers do it.
    pub fn release(&mut self, slave: u8) {
        if let Some(own) = self.slaves.remove(&slave) {
            self.free(slave, if own.poll.is_some() { EXPLICIT | POLL } else { EXPLICIT }).ok();
        }
    }

    pub fn leave(&mut self) {
        while let Some(&slave) = self.slaves.keys().next() {
            self.release(slave);
        }
    }
}

impl Drop for Master {
    fn drop(&mut self) {
        self.leave();
    }
}

fn not_started(address: u8, refusal: Refusal) -> BusError {
    BusError::NotStarted { address, diagnosis: refusal.explanation() }
}

#[cfg(test)]
mod tests;
