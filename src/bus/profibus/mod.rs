//! A PROFIBUS DP-V0 master that is alone on its line. It passes no token, so it listens first,
//! and sends nothing while another master is heard.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::time::Duration;

use tracing::{debug, info, warn};

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::profibus::function::{
    COUNT_BIT, COUNT_VALID, DATA, REQUEST, SEND_AND_REQUEST, SEND_ONLY, STATUS, URGENT_DATA,
};
use crate::protocol::profibus::{
    self, BROADCAST, CLEAR, Diagnosis, Frame, Lengths, Parameters, Sap, Telegram,
};
use crate::protocol::{hex, take_frame};

pub const MASTER_ADDRESS: u8 = profibus::LAST_ADDRESS;
/// Long enough to ride out a dead neighbour's time-outs behind a USB adapter.
pub const WATCHDOG: Duration = Duration::from_secs(2);
const KEEP_ALIVE: Duration = Duration::from_millis(250);
const LISTEN: Duration = Duration::from_millis(250);
/// More unreadable bytes than this come from a master at another bit rate, not from interference.
const STRAY_BYTES: usize = 40;
/// A slave needs traffic to find the bit rate: a captured one took ten requests.
const WAKE_UP_CALLS: usize = 10;
/// 33 idle bits precede a request.
const PAUSE: usize = 3;
/// On top of the port's own latency.
const SLOT_TIME: Duration = Duration::from_millis(20);
/// The bytes of the longest frame around its data.
const FRAME_OVERHEAD: usize = 11;
const ATTEMPTS: usize = 3;
/// How often a starting slave is asked whether it is ready.
const READY_POLLS: usize = 50;

/// What a slave is started with.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Setup {
    pub configuration: Vec<u8>,
    pub user_parameters: Vec<u8>,
}

/// A slave in data exchange with us.
#[derive(Debug)]
pub struct Slave {
    pub diagnosis: Diagnosis,
    pub configuration: Vec<u8>,
    /// Sent again and again, until they are changed.
    pub outputs: Vec<u8>,
    pub inputs: Vec<u8>,
    /// `None` while it does not answer.
    next_exchange: Option<Duration>,
}

pub struct DpMaster {
    pub wire: Wire,
    address: u8,
    parameters: Parameters,
    is_alone: bool,
    /// The next frame count bit of each slave that has answered its last request.
    count_bits: HashMap<u8, bool>,
    slaves: BTreeMap<u8, Slave>,
    drop_outs: HashMap<u8, usize>,
    /// The slaves that have refused their last start, so that a refusal is logged once.
    refusing: HashSet<u8>,
    /// Whether another master was heard at the last look, so that it is logged once.
    hears_other_master: bool,
}

impl DpMaster {
    pub fn new(wire: Wire) -> Self {
        let parameters = Parameters {
            status: Parameters::LOCK | Parameters::WATCHDOG,
            factors: [(WATCHDOG.as_millis() / 100) as u8, 10],
            ident: 0,
            groups: 0,
            user: Vec::new(),
        };
        Self {
            wire: wire.described_by(explain::profibus::describe),
            address: MASTER_ADDRESS,
            parameters,
            is_alone: false,
            count_bits: HashMap::new(),
            slaves: BTreeMap::new(),
            drop_outs: HashMap::new(),
            refusing: HashSet::new(),
            hears_other_master: false,
        }
    }

    pub fn slave(&mut self, address: u8) -> Option<&mut Slave> {
        self.slaves.get_mut(&address)
    }

    /// How often a slave has left data exchange by itself.
    pub fn drop_outs(&self, address: u8) -> usize {
        self.drop_outs.get(&address).copied().unwrap_or(0)
    }

    /// For the live list. Like [`Self::diagnosis`] and [`Self::configuration`], it changes nothing
    /// in the slave.
    pub fn is_present(&mut self, address: u8) -> Result<bool, BusError> {
        self.make_sure_alone()?;
        let request = self.telegram(address, STATUS, None, &[]);
        self.wire.probe(|wire| transact(wire, &request, 0))
    }

    pub fn diagnosis(&mut self, address: u8) -> Result<Diagnosis, BusError> {
        let data = self.request(address, Some(Sap::DIAGNOSIS), &[], 32)?;
        data.and_then(|data| Diagnosis::decode(&data)).ok_or(BusError::Garbled { address })
    }

    pub fn configuration(&mut self, address: u8) -> Result<Option<Vec<u8>>, BusError> {
        let data = self.request(address, Some(Sap::GET_CONFIGURATION), &[], 32)?;
        Ok(data.filter(|data| !data.is_empty()))
    }

    /// Takes the slave into data exchange, with all outputs 0.
    pub fn start(&mut self, address: u8, setup: Setup) -> Result<(), BusError> {
        let Setup { configuration, user_parameters: user } = setup;
        self.slaves.remove(&address);
        let lengths = Lengths::of(&configuration).ok_or(BusError::Garbled { address })?;
        let mut diagnosis = self.diagnosis(address)?;
        let parameters = Parameters { ident: diagnosis.ident, user, ..self.parameters.clone() };
        self.request(address, Some(Sap::PARAMETERS), &parameters.encode(), 0)?;
        self.request(address, Some(Sap::CHECK_CONFIGURATION), &configuration, 0)?;

        // Only the diagnosis tells whether the slave has accepted parameters and configuration.
        let refusals = Diagnosis::PARAMETER_FAULT
            | Diagnosis::CONFIGURATION_FAULT
            | Diagnosis::WANTS_PARAMETERS;
        for _ in 0..READY_POLLS {
            diagnosis = self.diagnosis(address)?;
            if diagnosis.has(refusals) || diagnosis.master != Some(self.address) {
                break;
            }
            if !diagnosis.has(Diagnosis::NOT_READY) {
                let outputs = vec![0; lengths.outputs];
                let inputs = vec![0; lengths.inputs];
                self.slaves.insert(
                    address,
                    Slave { diagnosis, configuration, outputs, inputs, next_exchange: None },
                );
                self.exchange(address)?;
                self.refusing.remove(&address);
                info!(address, ident = parameters.ident, ?lengths, "DP slave started");
                return Ok(());
            }
        }
        let configuration = hex(&configuration);
        if self.refusing.insert(address) {
            warn!(address, configuration, ?parameters, ?diagnosis, "DP slave refuses to start");
        } else {
            debug!(address, configuration, ?diagnosis, "DP slave still refuses to start");
        }
        Err(BusError::NotStarted { address, diagnosis })
    }

    /// Sends a started slave its outputs, and takes its inputs. One that has left data exchange
    /// is forgotten.
    pub fn exchange(&mut self, address: u8) -> Result<(), BusError> {
        let mut slave = self.slaves.remove(&address).ok_or(BusError::NoReply { address })?;
        let reply = self.request_with_retries(address, None, &slave.outputs, slave.inputs.len());
        let was_answering = slave.next_exchange.is_some();
        slave.next_exchange = reply.is_ok().then(|| self.wire.clock.now() + KEEP_ALIVE);
        match &reply {
            Ok(Frame::Acknowledge) if slave.inputs.is_empty() => {}
            Ok(Frame::Data(reply))
                if carries_data(reply) && reply.data.len() == slave.inputs.len() =>
            {
                slave.inputs.clone_from(&reply.data);
                if reply.function() == URGENT_DATA {
                    slave.diagnosis = self.diagnosis(address).unwrap_or(slave.diagnosis);
                    debug!(address, diagnosis = ?slave.diagnosis, "DP slave has a new diagnosis");
                }
            }
            Ok(reply) => {
                if was_answering {
                    info!(address, ?reply, "DP slave has left data exchange");
                } else {
                    debug!(address, ?reply, "DP slave is not in data exchange");
                }
                *self.drop_outs.entry(address).or_default() += 1;
                return Err(BusError::NoReply { address });
            }
            Err(error) if was_answering => info!(address, ?error, "DP slave lost"),
            Err(_) => {}
        }
        self.slaves.insert(address, slave);
        reply.map(drop)
    }

    pub fn next_keep_alive(&self) -> Option<Duration> {
        self.slaves.values().filter_map(|slave| slave.next_exchange).min()
    }

    /// Feeds the watchdogs that are due. Whoever next needs a slave will hear of its failure.
    pub fn keep_alive(&mut self) {
        let now = self.wire.clock.now();
        let mut due = Vec::new();
        for (&address, slave) in &self.slaves {
            if slave.next_exchange.is_some_and(|time| time <= now) {
                due.push(address);
            }
        }
        for address in due {
            self.exchange(address).ok();
        }
    }

    /// Frees a slave for another master.
    pub fn release(&mut self, address: u8) {
        let Some(slave) = self.slaves.remove(&address) else { return };
        let unlock = Parameters {
            status: Parameters::UNLOCK,
            ident: slave.diagnosis.ident,
            ..self.parameters.clone()
        };
        // Where this fails, the slave's watchdog does the same.
        let is_confirmed =
            self.request(address, Some(Sap::PARAMETERS), &unlock.encode(), 0).is_ok();
        info!(address, is_confirmed, "DP slave released");
    }

    /// Clears all outputs and frees every slave. The next request listens first.
    pub fn leave(&mut self) {
        if !self.slaves.is_empty() && self.make_sure_alone().is_ok() {
            let clear = self.telegram(BROADCAST, SEND_ONLY, Some(Sap::GLOBAL_CONTROL), &[CLEAR, 0]);
            self.wire.send(&clear.encode(), PAUSE).ok();
            self.wire.listen(SLOT_TIME).ok();
        }
        while let Some(&address) = self.slaves.keys().next() {
            self.release(address);
        }
        self.is_alone = false;
    }

    /// Listens before the first request, and again whenever something has arrived unasked.
    fn make_sure_alone(&mut self) -> Result<(), BusError> {
        let arrived = self.wire.listen(Duration::ZERO)?;
        if self.is_alone && !self.shows_other_master(&arrived) {
            return Ok(());
        }
        let heard = self.wire.listen(LISTEN)?;
        if self.shows_other_master(&heard) {
            if !self.hears_other_master {
                warn!(
                    bytes = heard.len(),
                    "another PROFIBUS master is on the line, so nothing is sent"
                );
            }
            debug!(heard = %hex(&heard), "traffic of another PROFIBUS master");
            self.hears_other_master = true;
            self.is_alone = false;
            self.slaves.clear();
            self.count_bits.clear();
            return Err(BusError::OtherMaster);
        }
        self.hears_other_master = false;
        if !self.is_alone {
            self.is_alone = true;
            self.wake_up_slaves()?;
        }
        Ok(())
    }

    fn shows_other_master(&self, heard: &[u8]) -> bool {
        if heard.len() > STRAY_BYTES {
            return true;
        }
        let mut rest = heard.to_vec();
        while let Some(frame) = take_frame(&mut rest, Frame::decode) {
            if frame.is_from_other_master(self.address) {
                return true;
            }
        }
        false
    }

    /// Sends requests to our own address, from which the slaves find the bit rate.
    fn wake_up_slaves(&mut self) -> Result<(), BusError> {
        let request = self.telegram(self.address, STATUS, None, &[]).encode();
        for _ in 0..WAKE_UP_CALLS {
            self.wire.send(&request, PAUSE)?;
            self.wire.listen(SLOT_TIME)?;
        }
        Ok(())
    }

    fn telegram(&self, to: u8, function: u8, sap: Option<Sap>, data: &[u8]) -> Telegram {
        let saps = sap.map(|sap| [sap, Sap::MASTER]);
        Telegram { to, from: self.address, control: REQUEST | function, saps, data: data.to_vec() }
    }

    /// The reply's data, if it has any.
    fn request(
        &mut self,
        to: u8,
        sap: Option<Sap>,
        data: &[u8],
        reply_length: usize,
    ) -> Result<Option<Vec<u8>>, BusError> {
        Ok(match self.request_with_retries(to, sap, data, reply_length)? {
            Frame::Data(reply) if carries_data(&reply) => Some(reply.data),
            _ => None,
        })
    }

    /// A retry repeats the frame count bit, so that the slave repeats its reply and nothing else.
    fn request_with_retries(
        &mut self,
        to: u8,
        sap: Option<Sap>,
        data: &[u8],
        reply_length: usize,
    ) -> Result<Frame, BusError> {
        let next_count_bit = self.count_bits.remove(&to);
        let count = match next_count_bit {
            None => COUNT_BIT,
            Some(false) => COUNT_VALID,
            Some(true) => COUNT_VALID | COUNT_BIT,
        };
        let request = self.telegram(to, SEND_AND_REQUEST | count, sap, data);
        // A slave that did not answer last time must not hold up the others.
        let mut attempts = if next_count_bit.is_some() { ATTEMPTS } else { 1 };
        loop {
            self.make_sure_alone()?;
            attempts -= 1;
            match transact(&mut self.wire, &request, reply_length) {
                Ok(reply) => {
                    self.count_bits.insert(to, count & COUNT_BIT == 0);
                    return Ok(reply);
                }
                Err(Miss::Port(error)) => {
                    // The cable may lead elsewhere by the time that it works again.
                    self.is_alone = false;
                    return Err(error.into());
                }
                Err(miss) if attempts == 0 => return Err(miss.at(to)),
                Err(_) => {
                    debug!(address = to, attempts_left = attempts, "repeating the DP request")
                }
            }
        }
    }
}

impl Drop for DpMaster {
    fn drop(&mut self) {
        self.leave();
    }
}

fn carries_data(reply: &Telegram) -> bool {
    matches!(reply.function(), DATA | URGENT_DATA)
}

fn transact(wire: &mut Wire, request: &Telegram, reply_length: usize) -> Result<Frame, Miss> {
    let fits = |frame: &Frame| match frame {
        Frame::Data(reply) => {
            let service = reply.saps.map(|[to, from]| [from, to]);
            reply.from == request.to
                && reply.to == request.from
                && !reply.is_request()
                && (service == request.saps || !carries_data(reply))
        }
        // An acknowledgement is one byte without a checksum, which a longer reply may contain.
        // So it counts only where no data are expected.
        Frame::Acknowledge => reply_length == 0 && request.function() != STATUS,
        Frame::Token => false,
    };
    let timing = Timing::new(PAUSE, reply_length + FRAME_OVERHEAD, SLOT_TIME);
    let decode =
        |bytes: &[u8]| Frame::decode(bytes).and_then(|frame| fits(&frame).then_some(frame));
    wire.transact(&request.encode(), timing, decode).inspect_err(|miss| {
        debug!(address = request.to, saps = ?request.saps, ?miss, "no valid DP reply");
    })
}

#[cfg(test)]
mod tests;
