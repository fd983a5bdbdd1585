//! Requests and replies without address and checksum. Modbus application protocol V1.1b3, 6 and 7.

use std::collections::BTreeMap;

use crate::protocol::{Decoded, word_bytes, words};

/// The most registers that fit into one reply.
pub const MAX_READ_COUNT: u16 = 125;
/// The most registers that fit into one request.
pub const MAX_WRITE_COUNT: u16 = 123;

const READ_COILS: u8 = 0x01;
const READ_HOLDING: u8 = 0x03;
const READ_INPUTS: u8 = 0x04;
const WRITE_COIL: u8 = 0x05;
const WRITE_ONE: u8 = 0x06;
const WRITE_MANY: u8 = 0x10;
const ENCAPSULATED: u8 = 0x2B;
const EXCEPTION_FLAG: u8 = 0x80;

const DEVICE_IDENTIFICATION: u8 = 0x0E;
const BASIC_OBJECTS: u8 = 0x01;
const MORE_FOLLOWS: u8 = 0xFF;
const COIL_ON: u16 = 0xFF00;
const MAX_LENGTH: usize = 253;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    /// Function 01.
    ReadCoils { first: u16, count: u16 },
    /// Function 03.
    ReadHolding { first: u16, count: u16 },
    /// Function 04.
    ReadInputs { first: u16, count: u16 },
    /// Function 05.
    WriteCoil { coil: u16, on: bool },
    /// Function 06.
    WriteOne { register: u16, value: u16 },
    /// Function 06 to a register that clears itself. Some servers confirm it with what the register
    /// holds by then, so only the register's number is compared.
    WriteSelfClearing { register: u16, value: u16 },
    /// Function 16.
    WriteMany { first: u16, values: Vec<u16> },
    /// Function 43/14, for the basic objects from this one on.
    Identify { first_object: u8 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Response {
    /// A word for each register, or 0 or 1 for each coil.
    Values(Vec<u16>),
    Written,
    Identification(DeviceIdentification),
}

pub type Reply = Result<Response, Exception>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct DeviceIdentification {
    pub objects: BTreeMap<u8, Vec<u8>>,
    /// Where to go on asking, if not all objects fitted into the reply.
    pub next_object: Option<u8>,
}

impl DeviceIdentification {
    pub const VENDOR_NAME: u8 = 0;
    pub const PRODUCT_CODE: u8 = 1;
    pub const REVISION: u8 = 2;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exception(pub u8);

impl Exception {
    pub const FUNCTION: Self = Self(1);
    pub const ADDRESS: Self = Self(2);
    pub const VALUE: Self = Self(3);
    pub const FAILURE: Self = Self(4);
    pub const BUSY: Self = Self(6);
    /// Drives answer so to a write without the right to it.
    pub const NOT_ALLOWED: Self = Self(7);
    pub const GATEWAY_PATH: Self = Self(0x0A);
    pub const GATEWAY_TARGET: Self = Self(0x0B);

    /// A gateway says that no device has answered behind it.
    pub fn is_from_gateway(self) -> bool {
        self == Self::GATEWAY_PATH || self == Self::GATEWAY_TARGET
    }

    /// The exception in a reply to any function.
    pub fn of_reply(pdu: &[u8]) -> Option<Self> {
        match *pdu {
            [function, code] if function & EXCEPTION_FLAG != 0 => Some(Self(code)),
            _ => None,
        }
    }
}

impl Request {
    fn function(&self) -> u8 {
        match self {
            Self::ReadCoils { .. } => READ_COILS,
            Self::ReadHolding { .. } => READ_HOLDING,
            Self::ReadInputs { .. } => READ_INPUTS,
            Self::WriteCoil { .. } => WRITE_COIL,
            Self::WriteOne { .. } | Self::WriteSelfClearing { .. } => WRITE_ONE,
            Self::WriteMany { .. } => WRITE_MANY,
            Self::Identify { .. } => ENCAPSULATED,
        }
    }

    pub fn is_write(&self) -> bool {
        matches!(self.function(), WRITE_COIL | WRITE_ONE | WRITE_MANY)
    }

    /// Whether the device confirms it by sending the very same bytes back.
    pub fn is_confirmed_by_copy(&self) -> bool {
        matches!(self.function(), WRITE_COIL | WRITE_ONE)
    }

    /// The request up to its values. These bytes also confirm a write.
    fn head(&self) -> Vec<u8> {
        let mut head = vec![self.function()];
        head.extend(match *self {
            Self::ReadCoils { first, count }
            | Self::ReadHolding { first, count }
            | Self::ReadInputs { first, count } => word_bytes(&[first, count]),
            Self::WriteCoil { coil, on } => word_bytes(&[coil, if on { COIL_ON } else { 0 }]),
            Self::WriteOne { register, value } | Self::WriteSelfClearing { register, value } => {
                word_bytes(&[register, value])
            }
            Self::WriteMany { first, ref values } => word_bytes(&[first, values.len() as u16]),
            Self::Identify { first_object } => {
                vec![DEVICE_IDENTIFICATION, BASIC_OBJECTS, first_object]
            }
        });
        head
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut pdu = self.head();
        if let Self::WriteMany { values, .. } = self {
            push_counted(&mut pdu, &word_bytes(values));
        }
        pdu
    }

    /// Reads the request that `bytes` begin with.
    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        let length = match *bytes {
            [] => return Decoded::Incomplete,
            [READ_COILS | READ_HOLDING | READ_INPUTS | WRITE_COIL | WRITE_ONE, ..] => 5,
            [ENCAPSULATED, ..] => 4,
            [WRITE_MANY, _, _, 0, count, size, ..] if count.checked_mul(2) == Some(size) => {
                6 + usize::from(size)
            }
            [WRITE_MANY, ..] if bytes.len() < 6 => return Decoded::Incomplete,
            _ => return Decoded::Invalid,
        };
        take(bytes, length).and_then(Self::from_whole_pdu)
    }

    fn from_whole_pdu(pdu: &[u8]) -> Option<Self> {
        if let [ENCAPSULATED, DEVICE_IDENTIFICATION, BASIC_OBJECTS, first_object] = *pdu {
            return Some(Self::Identify { first_object });
        }
        let [first, second, ..] = words(&pdu[1..])[..] else { return None };
        match (pdu[0], second) {
            (READ_COILS, count) => Some(Self::ReadCoils { first, count }),
            (READ_HOLDING, count) => Some(Self::ReadHolding { first, count }),
            (READ_INPUTS, count) => Some(Self::ReadInputs { first, count }),
            (WRITE_COIL, 0 | COIL_ON) => Some(Self::WriteCoil { coil: first, on: second != 0 }),
            (WRITE_ONE, value) => Some(Self::WriteOne { register: first, value }),
            (WRITE_MANY, _) => Some(Self::WriteMany { first, values: words(&pdu[6..]) }),
            _ => None,
        }
    }

    /// The length of a good reply; for an identification, the longest that it can be.
    pub fn reply_length(&self) -> usize {
        match *self {
            Self::ReadCoils { count, .. } => 2 + usize::from(count.div_ceil(8)),
            Self::ReadHolding { count, .. } | Self::ReadInputs { count, .. } => {
                2 + 2 * usize::from(count)
            }
            Self::WriteCoil { .. }
            | Self::WriteOne { .. }
            | Self::WriteSelfClearing { .. }
            | Self::WriteMany { .. } => 5,
            Self::Identify { .. } => MAX_LENGTH,
        }
    }

    pub fn encode_reply(&self, reply: &Reply) -> Vec<u8> {
        let mut pdu = vec![self.function()];
        match reply {
            Err(Exception(code)) => return vec![self.function() | EXCEPTION_FLAG, *code],
            Ok(Response::Written) => return self.head(),
            Ok(Response::Values(coils)) if matches!(self, Self::ReadCoils { .. }) => {
                push_counted(&mut pdu, &pack_coils(coils));
            }
            Ok(Response::Values(registers)) => push_counted(&mut pdu, &word_bytes(registers)),
            Ok(Response::Identification(identification)) => {
                push_identification(&mut pdu, identification);
            }
        }
        pdu
    }

    /// Reads the reply that `bytes` begin with. Only one that fits this request is accepted.
    pub fn decode_reply(&self, bytes: &[u8]) -> Decoded<Reply> {
        let Some(&function) = bytes.first() else { return Decoded::Incomplete };
        if function == self.function() | EXCEPTION_FLAG {
            return take(bytes, 2).and_then(|pdu| Exception::of_reply(pdu).map(Err));
        }
        if function != self.function() {
            return Decoded::Invalid;
        }
        if matches!(self, Self::Identify { .. }) {
            return decode_identification(bytes)
                .and_then(|identification| Some(Ok(Response::Identification(identification))));
        }
        take(bytes, self.reply_length()).and_then(|pdu| self.response(pdu).map(Ok))
    }

    fn response(&self, pdu: &[u8]) -> Option<Response> {
        if let Self::WriteSelfClearing { register, .. } = *self {
            return (pdu[1..3] == register.to_be_bytes()).then_some(Response::Written);
        }
        if self.is_write() {
            return (pdu == self.head()).then_some(Response::Written);
        }
        let data = &pdu[2..];
        if usize::from(pdu[1]) != data.len() {
            return None;
        }
        Some(Response::Values(match *self {
            Self::ReadCoils { count, .. } => unpack_coils(data, count),
            _ => words(data),
        }))
    }
}

fn take(bytes: &[u8], length: usize) -> Decoded<&[u8]> {
    match bytes.get(..length) {
        Some(pdu) => Decoded::Frame(pdu, length),
        None => Decoded::Incomplete,
    }
}

fn push_counted(pdu: &mut Vec<u8>, data: &[u8]) {
    pdu.push(data.len() as u8);
    pdu.extend(data);
}

/// The first coil is the lowest bit of the first byte.
fn pack_coils(coils: &[u16]) -> Vec<u8> {
    let mut bytes = vec![0; coils.len().div_ceil(8)];
    for (position, &coil) in coils.iter().enumerate() {
        bytes[position / 8] |= u8::from(coil != 0) << (position % 8);
    }
    bytes
}

fn unpack_coils(bytes: &[u8], count: u16) -> Vec<u16> {
    let coil = |position: usize| u16::from(bytes[position / 8] >> (position % 8) & 1);
    (0..usize::from(count)).map(coil).collect()
}

fn push_identification(pdu: &mut Vec<u8>, identification: &DeviceIdentification) {
    let conformity_level = BASIC_OBJECTS;
    pdu.extend([DEVICE_IDENTIFICATION, BASIC_OBJECTS, conformity_level]);
    pdu.extend(match identification.next_object {
        Some(next) => [MORE_FOLLOWS, next],
        None => [0, 0],
    });
    pdu.push(identification.objects.len() as u8);
    for (&id, text) in &identification.objects {
        pdu.push(id);
        push_counted(pdu, text);
    }
}

/// Its length follows only from those of its objects.
fn decode_identification(bytes: &[u8]) -> Decoded<DeviceIdentification> {
    let Some(&[_, interface, _, _, more_follows, next, count]) = bytes.first_chunk() else {
        return Decoded::Incomplete;
    };
    if interface != DEVICE_IDENTIFICATION {
        return Decoded::Invalid;
    }
    let mut objects = BTreeMap::new();
    let mut length = 7;
    for _ in 0..count {
        let Some(&[id, size]) = bytes[length..].first_chunk() else { return Decoded::Incomplete };
        let start = length + 2;
        length = start + usize::from(size);
        if length > MAX_LENGTH {
            return Decoded::Invalid;
        }
        let Some(text) = bytes.get(start..length) else { return Decoded::Incomplete };
        objects.insert(id, text.to_vec());
    }
    let next_object = (more_follows == MORE_FOLLOWS).then_some(next);
    Decoded::Frame(DeviceIdentification { objects, next_object }, length)
}
