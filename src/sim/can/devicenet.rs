//! What every simulated DeviceNet slave does: allocation, explicit messages and polls.

use std::collections::VecDeque;

use super::Node;
use crate::driver::SIMULATOR_NAME;
use crate::protocol::can::Frame;
use crate::protocol::can::devicenet::{
    self, ALLOCATE, ERROR, EXPLICIT, FRAGMENTED, GET, POLL, Path, RELEASE, RESPONSE, Reassembly,
    Refusal, Role, SET,
};
use crate::sim::Simulated;

/// 8-bit classes and 16-bit instances.
const FORMAT: u8 = 1;
/// The explicit connection ends after this much silence.
const EXPLICIT_SECONDS: f64 = 10.0;
/// The poll connection ends after four times its packet rate, which is given in milliseconds.
const POLL_SECONDS_PER_RATE: f64 = 0.004;

// Classes.
const IDENTITY: u16 = 1;
const DEVICENET: u8 = 3;
const CONNECTION: u16 = 5;

// Attributes of the identity.
const VENDOR: u8 = 1;
const DEVICE_TYPE: u8 = 2;
const REVISION: u8 = 4;
const STATUS: u8 = 5;
const PRODUCT_NAME: u8 = 7;

// Instances of the connection class, and their attributes.
const EXPLICIT_CONNECTION: u16 = 1;
const POLL_CONNECTION: u16 = 2;
const STATE: u8 = 1;
const PRODUCED_SIZE: u8 = 7;
const CONSUMED_SIZE: u8 = 8;
const PACKET_RATE: u8 = 9;
const PRODUCED_PATH: u8 = 14;
const CONSUMED_PATH: u8 = 16;
const ESTABLISHED: u8 = 3;

const NO_POLL_CONNECTION: Refusal = Refusal(2, 2);
const BAD_ALLOCATION: Refusal = Refusal(2, 3);
const UNKNOWN_SERVICE: Refusal = Refusal(8, 0xFF);
const TOO_SHORT: Refusal = Refusal(0x13, 0xFF);
const NO_OBJECT: Refusal = Refusal(0x16, 0xFF);

/// The path to an assembly's data: class 4, the instance, attribute 3.
fn assembly_path(instance: u8) -> Vec<u8> {
    vec![0x20, 4, 0x24, instance, 0x30, 3]
}

/// The device behind a DeviceNet slave.
pub trait DevicenetDevice: Send {
    fn device(&mut self) -> &mut dyn Simulated;
    fn vendor_and_type(&self) -> [u16; 2];
    fn get(&mut self, path: Path) -> Result<Vec<u8>, Refusal>;
    fn set(&mut self, path: Path, data: &[u8]) -> Result<(), Refusal>;
    fn step(&mut self, _seconds: f64) {}
    /// The instance and size of its input and output assembly, if it can be polled.
    fn assemblies(&self) -> Option<[(u8, u16); 2]> {
        None
    }
    fn poll(&mut self, _outputs: &[u8]) -> Vec<u8> {
        Vec::new()
    }
    fn poll_timed_out(&mut self) {}
}

pub struct DevicenetNode<A> {
    mac: u8,
    application: A,
    master: u8,
    allocated: u8,
    /// The poll connection's packet rate in milliseconds, once it is established.
    packet_rate: Option<u16>,
    /// Seconds since each connection was last used.
    explicit_silence: f64,
    poll_silence: f64,
    request_fragments: Reassembly,
    poll_fragments: Reassembly,
    /// The fragments of a response that wait for an acknowledgement.
    outgoing: VecDeque<Vec<u8>>,
}

impl<A: DevicenetDevice> DevicenetNode<A> {
    pub fn new(application: A, mac: u8) -> Self {
        Self {
            mac,
            application,
            master: 0,
            allocated: 0,
            packet_rate: None,
            explicit_silence: 0.0,
            poll_silence: 0.0,
            request_fragments: Reassembly::default(),
            poll_fragments: Reassembly::default(),
            outgoing: VecDeque::new(),
        }
    }

    /// Answers an unconnected request, which allocates or releases connections.
    fn manage(&mut self, body: &[u8]) -> Result<Vec<u8>, Refusal> {
        match *body {
            [ALLOCATE, DEVICENET, 1, choice, master] => self.allocate(choice, master),
            [RELEASE, DEVICENET, 1, choice] => self.release(choice),
            _ => Err(BAD_ALLOCATION),
        }
    }

    fn allocate(&mut self, choice: u8, master: u8) -> Result<Vec<u8>, Refusal> {
        if self.allocated != 0 && master != self.master {
            return Err(Refusal::OWNED);
        }
        if self.allocated & choice != 0 {
            return Err(Refusal::ALREADY);
        }
        if choice & POLL != 0 && self.application.assemblies().is_none() {
            return Err(NO_POLL_CONNECTION);
        }
        self.master = master;
        self.allocated |= choice;
        self.explicit_silence = 0.0;
        Ok(vec![FORMAT])
    }

    fn release(&mut self, choice: u8) -> Result<Vec<u8>, Refusal> {
        if self.allocated & choice == 0 {
            return Err(Refusal::ALREADY);
        }
        self.allocated &= !choice;
        if choice & POLL != 0 {
            self.packet_rate = None;
        }
        Ok(Vec::new())
    }

    /// Answers a request on the explicit connection.
    fn serve(&mut self, body: &[u8]) -> Result<Vec<u8>, Refusal> {
        let (&service, rest) = body.split_first().ok_or(TOO_SHORT)?;
        let (path, data) = Path::decode(rest, FORMAT).ok_or(TOO_SHORT)?;
        match (service, path.class, path.instance) {
            (GET, IDENTITY, 1) => self.identity(path),
            (_, CONNECTION, _) => self.serve_connection(service, path, data).ok_or(NO_OBJECT),
            (GET, ..) => self.application.get(path),
            (SET, ..) => self.application.set(path, data).map(|()| Vec::new()),
            _ => Err(UNKNOWN_SERVICE),
        }
    }

    fn identity(&mut self, path: Path) -> Result<Vec<u8>, Refusal> {
        let [vendor, device_type] = self.application.vendor_and_type();
        match path.attribute {
            VENDOR => Ok(vendor.to_le_bytes().into()),
            DEVICE_TYPE => Ok(device_type.to_le_bytes().into()),
            REVISION => Ok(vec![1, 1]),
            STATUS => Ok(vec![1, 0]),
            PRODUCT_NAME => Ok([&[SIMULATOR_NAME.len() as u8], SIMULATOR_NAME.as_bytes()].concat()),
            _ => self.application.get(path),
        }
    }

    /// `None` if there is no such connection or attribute.
    fn serve_connection(&mut self, service: u8, path: Path, data: &[u8]) -> Option<Vec<u8>> {
        if service == GET && path.instance == EXPLICIT_CONNECTION && path.attribute == STATE {
            return Some(vec![ESTABLISHED]);
        }
        if path.instance != POLL_CONNECTION || self.allocated & POLL == 0 {
            return None;
        }
        let [(input, input_size), (output, output_size)] = self.application.assemblies()?;
        match (service, path.attribute) {
            (GET, PRODUCED_SIZE) => Some(input_size.to_le_bytes().into()),
            (GET, CONSUMED_SIZE) => Some(output_size.to_le_bytes().into()),
            (GET, PRODUCED_PATH) => Some(assembly_path(input)),
            (GET, CONSUMED_PATH) => Some(assembly_path(output)),
            (SET, PACKET_RATE) => {
                self.packet_rate = data.first_chunk().copied().map(u16::from_le_bytes);
                self.poll_silence = 0.0;
                Some(data.to_vec())
            }
            _ => None,
        }
    }

    /// Takes one frame of an explicit message, and returns the frames that answer it.
    fn explicit(&mut self, role: Role, data: &[u8]) -> Vec<Vec<u8>> {
        let Some((&header, rest)) = data.split_first() else { return Vec::new() };
        if devicenet::is_acknowledgement(data) {
            return Vec::from_iter(self.outgoing.pop_front());
        }
        let mut frames = Vec::new();
        let body = match rest.first() {
            Some(&fragment) if header & FRAGMENTED != 0 => {
                frames.push(devicenet::acknowledgement(header, fragment).to_vec());
                self.request_fragments.take(rest).unwrap_or_default()
            }
            _ => rest.to_vec(),
        };
        let Some(&service) = body.first() else { return frames };
        let result = if role == Role::Unconnected { self.manage(&body) } else { self.serve(&body) };
        let response = match result {
            Ok(data) => [vec![service | RESPONSE], data].concat(),
            Err(Refusal(general, additional)) => vec![ERROR, general, additional],
        };
        self.outgoing = devicenet::explicit_frames(header & !FRAGMENTED, &response).into();
        frames.extend(self.outgoing.pop_front());
        frames
    }

    /// Takes one frame of a poll, and returns the frames of the inputs once the poll is whole.
    fn poll(&mut self, data: &[u8]) -> Vec<Vec<u8>> {
        let is_fragmented = self.application.assemblies().is_some_and(|[_, (_, size)]| size > 8);
        let outputs =
            if is_fragmented { self.poll_fragments.take(data) } else { Some(data.to_vec()) };
        match outputs {
            Some(outputs) => devicenet::io_frames(&self.application.poll(&outputs)),
            None => Vec::new(),
        }
    }
}

impl<A: DevicenetDevice> Node for DevicenetNode<A> {
    fn device(&mut self) -> &mut dyn Simulated {
        self.application.device()
    }

    fn step(&mut self, seconds: f64) -> Vec<Frame> {
        self.application.step(seconds);
        self.explicit_silence += seconds;
        self.poll_silence += seconds;
        if let Some(rate @ 1..) = self.packet_rate
            && self.poll_silence > POLL_SECONDS_PER_RATE * f64::from(rate)
        {
            self.packet_rate = None;
            self.application.poll_timed_out();
        }
        if self.explicit_silence > EXPLICIT_SECONDS && self.packet_rate.is_none() {
            self.allocated = 0;
        }
        Vec::new()
    }

    fn hear(&mut self, Frame { id, data }: &Frame) -> Vec<Frame> {
        let Some((role, _)) = Role::of(*id).filter(|&(_, mac)| mac == self.mac) else {
            return Vec::new();
        };
        let (reply_role, replies) = match role {
            Role::DuplicateCheck if data.first() == Some(&0) => {
                (Role::DuplicateCheck, vec![vec![RESPONSE, 0, 0, 1, 0, 0, 0]])
            }
            Role::Unconnected => (Role::Response, self.explicit(role, data)),
            Role::Request if self.allocated & EXPLICIT != 0 => {
                self.explicit_silence = 0.0;
                (Role::Response, self.explicit(role, data))
            }
            Role::Poll if self.packet_rate.is_some() => {
                self.poll_silence = 0.0;
                (Role::PollResponse, self.poll(data))
            }
            _ => return Vec::new(),
        };
        replies.into_iter().map(|data| Frame { id: reply_role.id(self.mac), data }).collect()
    }
}
