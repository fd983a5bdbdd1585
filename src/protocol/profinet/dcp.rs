//! DCP: finding devices, and giving them names and addresses.

use std::net::Ipv4Addr;

use super::ethernet::{Frame, Mac};
use super::{Reader, text};
use crate::protocol::word_bytes;

pub const EVERYONE: Mac = Mac([0x01, 0x0E, 0xCF, 0, 0, 0]);

const GET_SET_FRAME: u16 = 0xFEFD;
const IDENTIFY_REQUEST_FRAME: u16 = 0xFEFE;
const IDENTIFY_REPLY_FRAME: u16 = 0xFEFF;

// Options, each with its suboption.
const IP: u16 = 0x0102;
const TYPE: u16 = 0x0201;
const NAME: u16 = 0x0202;
const IDS: u16 = 0x0203;
const ROLE: u16 = 0x0204;
const INSTANCE: u16 = 0x0207;
const BLINK: u16 = 0x0503;
const RESPONSE: u16 = 0x0504;
const RESET: u16 = 0x0506;
const ALL: u16 = 0xFFFF;

const RESET_COMMUNICATION: u16 = 4;
const ADDRESS_CONFLICT: u16 = 0x80;
const CONTROLLER_ROLE: u8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Service {
    Get = 3,
    Set = 4,
    Identify = 5,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Devices spread their replies to a multicast over so many times 10 ms.
    Request {
        delay_factor: u16,
    },
    Success,
    Unsupported,
}

/// Its option and suboption as one number, and its body.
pub type Block = (u16, Vec<u8>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub destination: Mac,
    pub source: Mac,
    pub service: Service,
    pub kind: Kind,
    pub xid: u32,
    pub blocks: Vec<Block>,
}

impl Message {
    pub fn identify_all(source: Mac, xid: u32, delay_factor: u16) -> Self {
        let kind = Kind::Request { delay_factor };
        let blocks = vec![(ALL, Vec::new())];
        Self { destination: EVERYONE, source, service: Service::Identify, kind, xid, blocks }
    }

    pub fn set(destination: Mac, source: Mac, xid: u32, change: &Change) -> Self {
        let kind = Kind::Request { delay_factor: 0 };
        let blocks = vec![change.block()];
        Self { destination, source, service: Service::Set, kind, xid, blocks }
    }

    pub fn reply(&self, source: Mac, blocks: Vec<Block>) -> Self {
        Self { destination: self.source, source, kind: Kind::Success, blocks, ..*self }
    }

    pub fn answers(&self, request: &Self) -> bool {
        !matches!(self.kind, Kind::Request { .. })
            && self.destination == request.source
            && self.service == request.service
            && self.xid == request.xid
            && (request.destination == self.source || request.destination == EVERYONE)
    }

    pub fn decode(frame: &Frame) -> Option<Self> {
        let mut reader = Reader(frame.body);
        let service = match (frame.id, reader.u8()?) {
            (GET_SET_FRAME, 3) => Service::Get,
            (GET_SET_FRAME, 4) => Service::Set,
            (IDENTIFY_REQUEST_FRAME | IDENTIFY_REPLY_FRAME, 5) => Service::Identify,
            _ => return None,
        };
        let kind = reader.u8()?;
        let xid = reader.u32()?;
        let delay_factor = reader.u16()?;
        let length = reader.u16()?;
        let kind = match kind {
            0 => Kind::Request { delay_factor },
            1 => Kind::Success,
            _ => Kind::Unsupported,
        };
        // Some devices count a last pad byte that they do not send.
        let mut reader = Reader(reader.take(length.into()).unwrap_or(reader.0));
        let block = || {
            let option = reader.u16()?;
            if service == Service::Get && matches!(kind, Kind::Request { .. }) {
                return Some((option, Vec::new()));
            }
            let length = reader.u16()?.into();
            let body = reader.take(length)?;
            // Some devices leave the pad byte out. A 0 is the pad, as no option begins with 0.
            if length % 2 == 1 && reader.0.first() == Some(&0) {
                reader.u8();
            }
            Some((option, body.to_vec()))
        };
        let blocks = std::iter::from_fn(block).collect();
        Some(Self {
            destination: frame.destination,
            source: frame.source,
            service,
            kind,
            xid,
            blocks,
        })
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut data = Vec::new();
        for (option, body) in &self.blocks {
            data.extend(word_bytes(&[*option, body.len() as u16]));
            data.extend(body);
            data.resize(data.len().next_multiple_of(2), 0);
        }
        let (kind, delay_factor) = match self.kind {
            Kind::Request { delay_factor } => (0, delay_factor),
            Kind::Success => (1, 0),
            Kind::Unsupported => (5, 0),
        };
        let id = match (self.service, kind) {
            (Service::Identify, 0) => IDENTIFY_REQUEST_FRAME,
            (Service::Identify, _) => IDENTIFY_REPLY_FRAME,
            _ => GET_SET_FRAME,
        };
        let lengths = word_bytes(&[delay_factor, data.len() as u16]);
        let body =
            [&[self.service as u8, kind], &self.xid.to_be_bytes()[..], &lengths, &data].concat();
        Frame { destination: self.destination, source: self.source, id, body: &body }.encode()
    }

    /// Why a set request was turned down. Some devices confirm with no block at all.
    pub fn refusal(&self) -> Option<Refusal> {
        for (option, body) in &self.blocks {
            if *option == RESPONSE
                && let Some(&error) = body.get(2)
                && error != 0
            {
                return Some(Refusal(error));
            }
        }
        (self.kind == Kind::Unsupported).then_some(Refusal::UNSUPPORTED)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Refusal(pub u8);

impl Refusal {
    pub const UNSUPPORTED: Self = Self(2);
    pub const NOT_SET: Self = Self(3);
    pub const IN_OPERATION: Self = Self(6);

    /// The block with which a device answers for `option`.
    pub fn block(refusal: Option<Self>, option: u16) -> Block {
        let [high, low] = option.to_be_bytes();
        let error = refusal.map_or(0, |refusal| refusal.0);
        (RESPONSE, vec![high, low, error])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IpSuite {
    pub address: Ipv4Addr,
    pub mask: Ipv4Addr,
    pub gateway: Ipv4Addr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IpProblem {
    Mask,
    Address(Ipv4Addr),
    Gateway(Ipv4Addr),
}

impl IpSuite {
    pub fn problems(&self) -> Vec<IpProblem> {
        let address = self.address.to_bits();
        let mask = self.mask.to_bits();
        let gateway = self.gateway.to_bits();
        if mask.leading_ones() != mask.count_ones() || !(1..=30).contains(&mask.count_ones()) {
            return vec![IpProblem::Mask];
        }
        let mut problems = Vec::new();
        let host = address & !mask;
        let is_network_or_broadcast = host == 0 || host == !mask;
        let is_unicast = matches!(address >> 24, 1..=126 | 128..=223);
        if is_network_or_broadcast || !is_unicast {
            problems.push(IpProblem::Address(self.address));
        }
        if gateway != 0 && gateway & mask != address & mask {
            problems.push(IpProblem::Gateway(self.gateway));
        }
        problems
    }

    fn decode(mut reader: Reader) -> Option<Self> {
        let mut next = || reader.u32().map(Ipv4Addr::from_bits);
        Some(Self { address: next()?, mask: next()?, gateway: next()? })
    }

    fn encode(&self) -> Vec<u8> {
        [self.address.octets(), self.mask.octets(), self.gateway.octets()].concat()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change {
    Name {
        name: String,
        permanent: bool,
    },
    Ip {
        ip: IpSuite,
        permanent: bool,
    },
    Blink,
    /// Of name and address only.
    Reset,
}

impl Change {
    fn block(&self) -> Block {
        let (option, qualifier, body) = match self {
            Self::Name { name, permanent } => (NAME, (*permanent).into(), name.as_bytes().to_vec()),
            Self::Ip { ip, permanent } => (IP, (*permanent).into(), ip.encode()),
            Self::Blink => (BLINK, 0, vec![1, 0]),
            Self::Reset => (RESET, RESET_COMMUNICATION, Vec::new()),
        };
        (option, [word_bytes(&[qualifier]), body].concat())
    }

    pub fn decode((option, body): &Block) -> Option<Self> {
        let mut reader = Reader(body);
        let permanent = reader.u16()? & 1 == 1;
        match *option {
            NAME => Some(Self::Name { name: text(reader.0), permanent }),
            IP => Some(Self::Ip { ip: IpSuite::decode(reader)?, permanent }),
            BLINK => Some(Self::Blink),
            RESET => Some(Self::Reset),
            _ => None,
        }
    }
}

/// What a device says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    pub mac: Mac,
    pub name: String,
    pub type_name: String,
    pub vendor_id: u16,
    pub device_id: u16,
    /// `None` while it has no address.
    pub ip: Option<IpSuite>,
    /// It has seen its address in use elsewhere.
    pub ip_conflict: bool,
    pub is_controller: bool,
}

impl Node {
    pub fn of(reply: &Message) -> Self {
        let mut node = Self { mac: reply.source, ..Self::default() };
        for (option, body) in &reply.blocks {
            let mut reader = Reader(body);
            let info = reader.u16().unwrap_or(0);
            match *option {
                NAME => node.name = text(reader.0),
                TYPE => node.type_name = text(reader.0),
                IDS => {
                    if let Some(vendor_id) = reader.u16()
                        && let Some(device_id) = reader.u16()
                    {
                        node.vendor_id = vendor_id;
                        node.device_id = device_id;
                    }
                }
                ROLE => {
                    node.is_controller = reader.u8().is_some_and(|role| role & CONTROLLER_ROLE != 0)
                }
                IP => {
                    node.ip = IpSuite::decode(reader).filter(|ip| !ip.address.is_unspecified());
                    node.ip_conflict = info & ADDRESS_CONFLICT != 0;
                }
                _ => {}
            }
        }
        node
    }

    pub fn blocks(&self) -> Vec<Block> {
        let block = |option, info: u16, body: &[u8]| (option, [&info.to_be_bytes(), body].concat());
        vec![
            block(TYPE, 0, self.type_name.as_bytes()),
            block(NAME, 0, self.name.as_bytes()),
            block(IDS, 0, &word_bytes(&[self.vendor_id, self.device_id])),
            block(ROLE, 0, &[if self.is_controller { CONTROLLER_ROLE } else { 1 }, 0]),
            block(INSTANCE, 0, &[0, 1]),
            block(IP, self.ip.is_some().into(), &self.ip.map_or(vec![0; 12], |ip| ip.encode())),
        ]
    }

    /// Whether an identify request asks for it.
    pub fn is_meant_by(&self, request: &Message) -> bool {
        let blocks = self.blocks();
        // A filter lacks the two bytes of information with which a reply's block begins.
        let fits = |(wanted_option, wanted): &Block| {
            blocks.iter().any(|(option, body)| option == wanted_option && body[2..] == wanted[..])
        };
        request.blocks.iter().all(|filter| filter.0 == ALL || fits(filter))
    }

    /// Its name; without one, its MAC address.
    pub fn title(&self) -> String {
        if self.name.is_empty() { self.mac.to_string() } else { self.name.clone() }
    }
}
