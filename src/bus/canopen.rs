//! A CANopen client. It asks by SDO, and notes what it overhears.

use std::collections::{HashMap, HashSet, VecDeque};
use std::time::Duration;

use tracing::{debug, info, warn};

use super::can::Can;
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::can::Frame;
use crate::protocol::can::canopen::{
    self, EMERGENCY, HEARTBEAT, INPUTS, NMT, OUTPUTS, SDO_REPLY, SDO_REQUEST,
};
use crate::protocol::can::sdo::{Abort, Step, Transfer};
use crate::protocol::hex;

/// A PDO older than this is no longer being sent.
const FRESH: Duration = Duration::from_secs(1);
const EMERGENCIES_KEPT: usize = 8;
/// A full bus must not keep a worker from its other duties.
const FRAMES_PER_TURN: usize = 500;

/// What a node has sent, or been sent, unasked.
#[derive(Debug, Default)]
pub struct Overheard {
    pub last_frame: Duration,
    pub state: Option<u8>,
    /// When another master last sent it any receive PDO.
    last_driven: Option<Duration>,
    /// The newest first.
    pub emergencies: VecDeque<Vec<u8>>,
    inputs: Option<Pdo>,
    /// From another master.
    outputs: Option<Pdo>,
}

#[derive(Debug)]
struct Pdo {
    time: Duration,
    data: Vec<u8>,
}

pub struct CanopenMaster {
    pub can: Can,
    nodes: HashMap<u8, Overheard>,
    /// Control cycles repeat the start command, and only the first is logged.
    started: HashSet<u8>,
}

impl CanopenMaster {
    pub fn new(wire: Wire) -> Self {
        Self {
            can: Can::new(wire.described_by(explain::canopen::describe)),
            nodes: HashMap::new(),
            started: HashSet::new(),
        }
    }

    pub fn overheard(&self, node: u8) -> Option<&Overheard> {
        self.nodes.get(&node)
    }

    /// The node's inputs and outputs, as far as they are being sent as PDOs.
    pub fn process_data(&self, node: u8) -> [Option<&[u8]>; 2] {
        let Some(node) = self.nodes.get(&node) else { return [None, None] };
        [self.fresh_data(node.inputs.as_ref()), self.fresh_data(node.outputs.as_ref())]
    }

    fn fresh_data<'a>(&self, pdo: Option<&'a Pdo>) -> Option<&'a [u8]> {
        let pdo = pdo?;
        (self.can.now() < pdo.time + FRESH).then_some(&pdo.data)
    }

    /// Whether another master is sending the node PDOs.
    pub fn is_driven(&self, node: u8) -> bool {
        let last = self.nodes.get(&node).and_then(|overheard| overheard.last_driven);
        last.is_some_and(|time| self.can.now() < time + FRESH)
    }

    /// Takes in what has arrived, and what arrives within `time`. Sends nothing.
    pub fn listen(&mut self, time: Duration) -> Result<(), BusError> {
        let deadline = self.can.now() + time;
        for count in 0.. {
            let Some(frame) = self.can.next(deadline)? else { break };
            self.overhear(frame);
            if count > FRAMES_PER_TURN && self.can.now() >= deadline {
                break;
            }
        }
        Ok(())
    }

    fn overhear(&mut self, Frame { id, data }: Frame) {
        let (function, number) = canopen::split(id);
        if number == 0 || function == SDO_REQUEST {
            return;
        }
        let now = self.can.now();
        let node = self.nodes.entry(number).or_default();
        node.last_frame = now;
        if OUTPUTS.contains(&function) {
            if node.last_driven.is_none() {
                warn!(node = number, "another CANopen master sends this node PDOs");
            }
            node.last_driven = Some(now);
        }
        match function {
            HEARTBEAT => {
                let state = data.first().copied();
                if state != node.state {
                    debug!(node = number, state, "CANopen node reports a new state");
                }
                node.state = state;
            }
            EMERGENCY => {
                debug!(node = number, data = %hex(&data), "CANopen emergency");
                node.emergencies.push_front(data);
                node.emergencies.truncate(EMERGENCIES_KEPT);
            }
            _ if INPUTS.contains(&function) => node.inputs = Some(Pdo { time: now, data }),
            // The third and fourth receive PDO have another layout.
            _ if OUTPUTS[..2].contains(&function) => node.outputs = Some(Pdo { time: now, data }),
            _ => {}
        }
    }

    /// Whether anything answers as `node`. Every CANopen device has the object 1000h.
    pub fn probe(&mut self, node: u8) -> Result<bool, BusError> {
        let result = self.transfer(node, Transfer::upload((0x1000, 0)));
        Ok(self.can.unless_silent(result)?.is_some())
    }

    /// One attempt.
    pub fn transfer(
        &mut self,
        node: u8,
        mut transfer: Transfer,
    ) -> Result<Result<Vec<u8>, Abort>, BusError> {
        // A late reply about the same object must not pass as this one's.
        self.listen(Duration::ZERO)?;
        let (index, subindex) = transfer.object();
        let object = format_args!("{index:04X}h.{subindex:02X}");
        'requests: loop {
            self.can.send(SDO_REQUEST + u16::from(node), &transfer.request)?;
            let sent = self.can.now();
            let deadline = self.can.deadline();
            while let Some(frame) = self.can.next(deadline)? {
                if frame.id == SDO_REPLY + u16::from(node)
                    && let Some(reply) = frame.data.first_chunk()
                {
                    match transfer.take(reply) {
                        Step::Done(result) => {
                            self.can.note_reply(sent);
                            if let Err(abort) = result {
                                let code = format_args!("{:08X}h", abort.0);
                                debug!(node, %object, %code, "SDO transfer aborted");
                            }
                            return Ok(result);
                        }
                        Step::Next => continue 'requests,
                        Step::Ignored => {
                            debug!(node, %object, reply = %hex(reply), "stale SDO reply")
                        }
                    }
                }
                // On a full bus there is always another frame.
                if self.can.now() > deadline + FRESH {
                    break;
                }
                self.overhear(frame);
            }
            let error = self.can.silence(node);
            debug!(node, %object, ?error, "no SDO reply");
            return Err(error);
        }
    }

    /// Makes this one node operational.
    pub fn start(&mut self, node: u8) -> Result<(), BusError> {
        self.can.send(NMT, &[canopen::START, node])?;
        if self.started.insert(node) {
            info!(node, "CANopen node started");
        }
        Ok(())
    }

    /// Sends the node's second receive PDO.
    pub fn send_outputs(&mut self, node: u8, data: &[u8]) -> Result<(), BusError> {
        Ok(self.can.send(OUTPUTS[1] + u16::from(node), data)?)
    }
}
