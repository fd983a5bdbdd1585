//! What every simulated CANopen node does: NMT, heartbeat, emergencies, SDO and PDO.

use super::Node;
use crate::catalog::WriteRule;
use crate::driver::SIMULATOR_NAME;
use crate::protocol::can::Frame;
use crate::protocol::can::canopen::{
    EMERGENCY, HEARTBEAT, INPUTS, NMT, OPERATIONAL, OUTPUTS, PRE_OPERATIONAL, SDO_REPLY,
    SDO_REQUEST, START,
};
use crate::protocol::can::sdo::{Abort, Dictionary, Object, Server};
use crate::sim::Simulated;

const HEARTBEAT_SECONDS: f64 = 1.0;
/// The least time between two transmit PDOs.
const INHIBIT_SECONDS: f64 = 0.01;
/// The time after which an unchanged transmit PDO is sent again.
const EVENT_SECONDS: f64 = 0.25;

// Objects of CiA 301.
const DEVICE_TYPE: Object = (0x1000, 0);
const DEVICE_NAME: Object = (0x1008, 0);
const STORE_ALL: Object = (0x1010, 1);

/// The device behind a CANopen node.
pub trait CanopenDevice: Dictionary + Send {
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
struct WithStandardObjects<'a, A> {
    application: &'a mut A,
}

impl<A: CanopenDevice> Dictionary for WithStandardObjects<'_, A> {
    fn upload(&mut self, object: Object) -> Result<Vec<u8>, Abort> {
        match (object, self.application.upload(object)) {
            (DEVICE_NAME, _) => Ok(SIMULATOR_NAME.into()),
            (DEVICE_TYPE, Err(_)) => Ok(vec![0; 4]),
            (_, result) => result,
        }
    }

    fn download(&mut self, object: Object, data: &[u8]) -> Result<(), Abort> {
        if object != STORE_ALL || data != b"save" {
            return self.application.download(object, data);
        }
        // Safety parameters become permanent only through their own transfer.
        let memory = self.application.device().memory();
        let mut keys = Vec::new();
        for key in memory.values.keys() {
            let parameter = memory.model.parameter(&key.id);
            if !parameter
                .is_some_and(|parameter| parameter.has_rule(WriteRule::NeedsSafetyTransfer))
            {
                keys.push(key.clone());
            }
        }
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

impl<A: CanopenDevice> Node for CanopenNode<A> {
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
        if code != self.emergency_code {
            self.emergency_code = code;
            let [low, high] = code.to_le_bytes();
            frames.push(self.frame(EMERGENCY, &[low, high, (code != 0).into(), 0, 0, 0, 0, 0]));
        }
        self.since_inputs += seconds;
        let may_send = self.state == OPERATIONAL && self.since_inputs >= INHIBIT_SECONDS;
        if may_send
            && let Some(inputs) = self.application.inputs()
            && (inputs != self.inputs || self.since_inputs >= EVENT_SECONDS)
        {
            frames.push(self.frame(INPUTS[0], &inputs));
            self.inputs = inputs;
            self.since_inputs = 0.0;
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
                let mut objects = WithStandardObjects { application: &mut self.application };
                if let Some(request) = data.first_chunk()
                    && let Some(reply) = self.server.answer(request, &mut objects)
                {
                    return vec![self.frame(SDO_REPLY, &reply)];
                }
            }
            _ => {}
        }
        Vec::new()
    }
}
