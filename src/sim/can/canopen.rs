//! What every simulated CANopen node does: NMT, heartbeat, emergencies, SDO and PDO.

use super::Node;
use crate::catalog::{Key, WriteRule};
use crate::driver::SIMULATOR_NAME;
use crate::protocol::can::Frame;
use crate::protocol::can::canopen::{
    EMERGENCY, HEARTBEAT, INPUTS, NMT, OPERATIONAL, OUTPUTS, PRE_OPERATIONAL, SDO_REPLY,
    SDO_REQUEST, START,
};
use crate::protocol::can::sdo::{Abort, Dictionary, Object, Server};
use crate::sim::Simulated;

const HEARTBEAT_SECONDS: f64 = 1.0;
const INHIBIT_SECONDS: f64 = 0.01;
const EVENT_SECONDS: f64 = 0.25;

pub trait Application: Dictionary + Send {
    fn device(&mut self) -> &mut dyn Simulated;
    /// Returns the frames that it sends as a master of other nodes.
    fn step(&mut self, _seconds: f64) -> Vec<Frame> {
        Vec::new()
    }
    fn take_outputs(&mut self, _data: &[u8]) {}
    /// Its first transmit PDO.
    fn inputs(&mut self) -> Option<Vec<u8>> {
        None
    }
    /// 0 while it has no fault.
    fn emergency_code(&mut self) -> u16 {
        0
    }
}

/// The application's objects, and those that every node has.
struct Mandatory<'a, A>(&'a mut A);

impl<A: Application> Dictionary for Mandatory<'_, A> {
    fn upload(&mut self, object: Object) -> Result<Vec<u8>, Abort> {
        match (object, self.0.upload(object)) {
            ((0x1008, 0), _) => Ok(SIMULATOR_NAME.into()),
            ((0x1000, 0), Err(_)) => Ok(vec![0; 4]),
            (_, result) => result,
        }
    }

    fn download(&mut self, object: Object, data: &[u8]) -> Result<(), Abort> {
        if (object, data) != ((0x1010, 1), b"save") {
            return self.0.download(object, data);
        }
        let memory = self.0.device().memory();
        let is_safety = |key: &&Key| {
            memory
                .model
                .parameter(&key.id)
                .is_some_and(|own| own.has_rule(WriteRule::NeedsSafetyTransfer))
        };
        let keys: Vec<_> = memory.values.keys().filter(|key| !is_safety(key)).cloned().collect();
        memory.keep(&keys);
        Ok(())
    }
}

pub struct CanopenNode<A> {
    number: u8,
    application: A,
    server: Server,
    state: u8,
    emergency_code: u16,
    inputs: Vec<u8>,
    since_heartbeat: f64,
    since_inputs: f64,
}

impl<A> CanopenNode<A> {
    pub fn new(application: A, number: u8) -> Self {
        Self {
            number,
            application,
            server: Server::default(),
            state: PRE_OPERATIONAL,
            emergency_code: 0,
            inputs: Vec::new(),
            since_heartbeat: HEARTBEAT_SECONDS,
            since_inputs: 0.0,
        }
    }

    fn frame(&self, function: u16, data: &[u8]) -> Frame {
        Frame::new(function + u16::from(self.number), data)
    }
}

impl<A: Application> Node for CanopenNode<A> {
    fn device(&mut self) -> &mut dyn Simulated {
        self.application.device()
    }

    fn step(&mut self, seconds: f64) -> Vec<Frame> {
        let mut frames = self.application.step(seconds);
        self.since_heartbeat += seconds;
        if self.since_heartbeat >= HEARTBEAT_SECONDS {
            self.since_heartbeat = 0.0;
            frames.push(self.frame(HEARTBEAT, &[self.state]));
        }
        let code = self.application.emergency_code();
        if std::mem::replace(&mut self.emergency_code, code) != code {
            let [low, high] = code.to_le_bytes();
            frames.push(self.frame(EMERGENCY, &[low, high, (code != 0).into(), 0, 0, 0, 0, 0]));
        }
        self.since_inputs += seconds;
        let may_send = self.state == OPERATIONAL && self.since_inputs >= INHIBIT_SECONDS;
        if let Some(inputs) = may_send.then(|| self.application.inputs()).flatten()
            && (inputs != self.inputs || self.since_inputs >= EVENT_SECONDS)
        {
            frames.push(self.frame(INPUTS[0], &inputs));
            (self.inputs, self.since_inputs) = (inputs, 0.0);
        }
        frames
    }

    fn hear(&mut self, Frame { id, data }: &Frame) -> Vec<Frame> {
        match (*id, id.wrapping_sub(self.number.into()), &data[..]) {
            (NMT, _, &[command, node]) if node == 0 || node == self.number => {
                self.state = if command == START { OPERATIONAL } else { PRE_OPERATIONAL };
            }
            (_, function, data) if OUTPUTS.contains(&function) && self.state == OPERATIONAL => {
                self.application.take_outputs(data)
            }
            (_, SDO_REQUEST, data) => {
                let reply = data.first_chunk().and_then(|request| {
                    self.server.answer(request, &mut Mandatory(&mut self.application))
                });
                return Vec::from_iter(reply.map(|reply| self.frame(SDO_REPLY, &reply)));
            }
            _ => {}
        }
        Vec::new()
    }
}
