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
const EXPLICIT_SECONDS: f64 = 10.0;

pub trait Application: Send {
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
    /// Of the explicit connection, and of the poll connection.
    silence: [f64; 2],
    incoming: [Reassembly; 2],
    /// The fragments of a response that wait for an acknowledgement.
    outgoing: VecDeque<Vec<u8>>,
}

impl<A: Application> DevicenetNode<A> {
    pub fn new(application: A, mac: u8) -> Self {
        Self {
            mac,
            application,
            master: 0,
            allocated: 0,
            packet_rate: None,
            silence: [0.0; 2],
            incoming: Default::default(),
            outgoing: VecDeque::new(),
        }
    }

    fn manage(&mut self, body: &[u8]) -> Result<Vec<u8>, Refusal> {
        match *body {
            [ALLOCATE, 3, 1, _, master] if self.allocated != 0 && master != self.master => {
                Err(Refusal::OWNED)
            }
            [ALLOCATE, 3, 1, choice, _] if self.allocated & choice != 0 => Err(Refusal::ALREADY),
            [ALLOCATE, 3, 1, choice, _]
                if choice & POLL != 0 && self.application.assemblies().is_none() =>
            {
                Err(Refusal(2, 2))
            }
            [ALLOCATE, 3, 1, choice, master] => {
                (self.master, self.allocated, self.silence[0]) =
                    (master, self.allocated | choice, 0.0);
                Ok(vec![FORMAT])
            }
            [RELEASE, 3, 1, choice] if self.allocated & choice == 0 => Err(Refusal::ALREADY),
            [RELEASE, 3, 1, choice] => {
                self.allocated &= !choice;
                self.packet_rate.take_if(|_| choice & POLL != 0);
                Ok(Vec::new())
            }
            _ => Err(Refusal(2, 3)),
        }
    }

    fn serve(&mut self, body: &[u8]) -> Result<Vec<u8>, Refusal> {
        let (&service, rest) = body.split_first().ok_or(Refusal(0x13, 0xFF))?;
        let (path, data) = Path::decode(rest, FORMAT).ok_or(Refusal(0x13, 0xFF))?;
        let assemblies = self.application.assemblies().filter(|_| self.allocated & POLL != 0);
        match (service, (path.class, path.instance, path.attribute), assemblies) {
            (GET, (1, 1, attribute @ (1 | 2)), _) => Ok(self.application.vendor_and_type()
                [usize::from(attribute) - 1]
                .to_le_bytes()
                .into()),
            (GET, (1, 1, 4), _) => Ok(vec![1, 1]),
            (GET, (1, 1, 5), _) => Ok(vec![1, 0]),
            (GET, (1, 1, 7), _) => {
                Ok([&[SIMULATOR_NAME.len() as u8], SIMULATOR_NAME.as_bytes()].concat())
            }
            (GET, (5, 1, 1), _) => Ok(vec![3]),
            (GET, (5, 2, attribute @ (7 | 8)), Some(sides)) => {
                Ok(sides[usize::from(attribute == 8)].1.to_le_bytes().into())
            }
            (GET, (5, 2, attribute @ (14 | 16)), Some(sides)) => {
                Ok(vec![0x20, 4, 0x24, sides[usize::from(attribute == 16)].0, 0x30, 3])
            }
            (SET, (5, 2, 9), Some(_)) => {
                (self.packet_rate, self.silence[1]) =
                    (data.first_chunk().copied().map(u16::from_le_bytes), 0.0);
                Ok(data.to_vec())
            }
            (_, (5, ..), _) => Err(Refusal(0x16, 0xFF)),
            (GET, ..) => self.application.get(path),
            (SET, ..) => self.application.set(path, data).map(|()| Vec::new()),
            _ => Err(Refusal(8, 0xFF)),
        }
    }

    fn explicit(&mut self, role: Role, data: &[u8]) -> Vec<Vec<u8>> {
        let Some((&header, rest)) = data.split_first() else { return Vec::new() };
        if devicenet::is_acknowledgement(data) {
            return Vec::from_iter(self.outgoing.pop_front());
        }
        let (mut frames, body) = match rest.first() {
            Some(&fragment) if header & FRAGMENTED != 0 => (
                vec![devicenet::acknowledgement(header, fragment).to_vec()],
                self.incoming[0].take(rest),
            ),
            first => (Vec::new(), first.map(|_| rest.to_vec())),
        };
        if let Some(body) = body.filter(|body| !body.is_empty()) {
            let response = match if role == Role::Unconnected {
                self.manage(&body)
            } else {
                self.serve(&body)
            } {
                Ok(data) => [vec![body[0] | RESPONSE], data].concat(),
                Err(Refusal(general, additional)) => vec![ERROR, general, additional],
            };
            self.outgoing = devicenet::explicit_frames(header & !FRAGMENTED, &response).into();
            frames.extend(self.outgoing.pop_front());
        }
        frames
    }
}

impl<A: Application> Node for DevicenetNode<A> {
    fn device(&mut self) -> &mut dyn Simulated {
        self.application.device()
    }

    fn step(&mut self, seconds: f64) -> Vec<Frame> {
        self.application.step(seconds);
        self.silence = self.silence.map(|silence| silence + seconds);
        if self
            .packet_rate
            .take_if(|rate| *rate > 0 && self.silence[1] > 0.004 * f64::from(*rate))
            .is_some()
        {
            self.application.poll_timed_out();
        }
        if self.silence[0] > EXPLICIT_SECONDS && self.packet_rate.is_none() {
            self.allocated = 0;
        }
        Vec::new()
    }

    fn hear(&mut self, Frame { id, data }: &Frame) -> Vec<Frame> {
        let (role, replies) =
            match Role::of(*id).filter(|&(_, mac)| mac == self.mac).map(|(role, _)| role) {
                Some(Role::DuplicateCheck) if data.first() == Some(&0) => {
                    (Role::DuplicateCheck, vec![vec![RESPONSE, 0, 0, 1, 0, 0, 0]])
                }
                Some(Role::Unconnected) => (Role::Response, self.explicit(Role::Unconnected, data)),
                Some(Role::Request) if self.allocated & EXPLICIT != 0 => {
                    self.silence[0] = 0.0;
                    (Role::Response, self.explicit(Role::Request, data))
                }
                Some(Role::Poll) if self.packet_rate.is_some() => {
                    self.silence[1] = 0.0;
                    let is_long =
                        self.application.assemblies().is_some_and(|[_, (_, size)]| size > 8);
                    let outputs =
                        if is_long { self.incoming[1].take(data) } else { Some(data.clone()) };
                    (
                        Role::PollResponse,
                        outputs
                            .map(|own| devicenet::io_frames(&self.application.poll(&own)))
                            .unwrap_or_default(),
                    )
                }
                _ => return Vec::new(),
            };
        replies.into_iter().map(|data| Frame { id: role.id(self.mac), data }).collect()
    }
}
