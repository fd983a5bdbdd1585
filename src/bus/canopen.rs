//! A CANopen client. It asks by SDO, and notes what it overhears.

use std::collections::{HashMap, VecDeque};
use std::time::Duration;

use super::can::Can;
use super::{BusError, Wire};
use crate::protocol::can::canopen::{
    self, EMERGENCY, HEARTBEAT, INPUTS, NMT, OUTPUTS, SDO_REPLY, SDO_REQUEST,
};
use crate::protocol::can::sdo::{Abort, Step, Transfer};
use crate::protocol::can::{self, Frame};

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
    /// Its inputs, and its outputs from another master, each with its time.
    process: [Option<(Duration, Vec<u8>)>; 2],
}

pub struct Master {
    pub can: Can,
    nodes: HashMap<u8, Overheard>,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self { can: Can::new(wire.described_by(can::describe_canopen)), nodes: HashMap::new() }
    }

    pub fn overheard(&self, node: u8) -> Option<&Overheard> {
        self.nodes.get(&node)
    }

    /// The node's inputs and outputs, as far as they are being sent as PDOs.
    pub fn process_data(&self, node: u8) -> [Option<&[u8]>; 2] {
        [0, 1].map(|side| {
            let (time, data) = self.nodes.get(&node)?.process[side].as_ref()?;
            (self.can.now() < *time + FRESH).then_some(&data[..])
        })
    }

    /// Whether another master is sending the node PDOs.
    pub fn is_driven(&self, node: u8) -> bool {
        let last = self.nodes.get(&node).and_then(|own| own.last_driven);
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
        let (now, node) = (self.can.now(), self.nodes.entry(number).or_default());
        node.last_frame = now;
        if OUTPUTS.contains(&function) {
            node.last_driven = Some(now);
        }
        match function {
            HEARTBEAT => node.state = data.first().copied(),
            EMERGENCY => {
                node.emergencies.push_front(data);
                node.emergencies.truncate(EMERGENCIES_KEPT);
            }
            _ if INPUTS.contains(&function) => node.process[0] = Some((now, data)),
            // The words of the third and fourth lie differently.
            _ if OUTPUTS[..2].contains(&function) => node.process[1] = Some((now, data)),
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
        'requests: loop {
            self.can.send(SDO_REQUEST + u16::from(node), &transfer.request)?;
            let (sent, deadline) = (self.can.now(), self.can.deadline());
            while let Some(frame) = self.can.next(deadline)? {
                let reply =
                    frame.data.first_chunk().filter(|_| frame.id == SDO_REPLY + u16::from(node));
                match reply.map(|reply| transfer.take(reply)) {
                    Some(Step::Done(result)) => {
                        self.can.note_reply(sent);
                        return Ok(result);
                    }
                    Some(Step::Next) => continue 'requests,
                    _ if self.can.now() > deadline + FRESH => break,
                    _ => self.overhear(frame),
                }
            }
            return Err(self.can.silence(node));
        }
    }

    /// Makes this one node operational.
    pub fn start(&mut self, node: u8) -> Result<(), BusError> {
        Ok(self.can.send(NMT, &[canopen::START, node])?)
    }

    /// Sends the node's second receive PDO.
    pub fn send_outputs(&mut self, node: u8, data: &[u8]) -> Result<(), BusError> {
        Ok(self.can.send(OUTPUTS[1] + u16::from(node), data)?)
    }
}
