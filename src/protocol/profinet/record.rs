//! The blocks that open and close a connection (AR), and that read and write records.

use super::ethernet::{ETHER_TYPE, Mac};
use super::rpc::Uuid;
use super::{Block, Reader, block, text};
use crate::protocol::pkw::Pkw;
use crate::protocol::{word_bytes, words};

pub const READ: u16 = 0x0009;
pub const WRITE: u16 = 0x0008;
/// Added to a block's type in the reply.
pub const REPLY: u16 = 0x8000;
const AR: u16 = 0x0101;
const RELEASE: u16 = 0x0114;
const RELEASE_COMMAND: u16 = 4;
const DONE_COMMAND: u16 = 8;
/// A record that holds several writes.
const MULTIPLE_WRITE: u16 = 0xE040;

pub const CONTROLLER_AR: u16 = 1;
pub const SUPERVISOR_AR: u16 = 6;
pub const DEVICE_ACCESS: u32 = 1 << 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub slot: u16,
    pub subslot: u16,
    pub index: u16,
}

/// A request or its reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access<'a> {
    pub kind: u16,
    pub sequence: u16,
    pub ar: Uuid,
    pub place: Place,
    pub length: u32,
    pub data: &'a [u8],
}

impl<'a> Access<'a> {
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        Self::read(&mut Reader(bytes))
    }

    fn read(reader: &mut Reader<'a>) -> Option<Self> {
        let Block { kind, mut body, .. } = reader.block()?;
        let sequence = body.u16()?;
        let ar = Uuid(u128::from_be_bytes(body.array()?));
        let _api = body.u32()?;
        let slot = body.u16()?;
        let subslot = body.u16()?;
        let _padding = body.u16()?;
        let index = body.u16()?;
        let length = body.u32()?;
        let is_reply = kind & REPLY != 0;
        let data = match (kind & !REPLY, is_reply) {
            (READ, true) | (WRITE, false) => reader.take(length.try_into().ok()?)?,
            (READ | WRITE, _) => &[],
            _ => return None,
        };
        Some(Self { kind, sequence, ar, place: Place { slot, subslot, index }, length, data })
    }

    pub fn encode(&self) -> Vec<u8> {
        let Place { slot, subslot, index } = self.place;
        let place = word_bytes(&[0, 0, slot, subslot, 0, index]);
        let sequence = self.sequence.to_be_bytes();
        let ar = self.ar.0.to_be_bytes();
        let length = self.length.to_be_bytes();
        let mut bytes = block(self.kind, &[&sequence, &ar, &place, &length, &[0; 24]]);
        bytes.extend(self.data);
        bytes
    }

    /// This write, or those that it holds.
    pub fn writes(self) -> Vec<Self> {
        if self.place.index != MULTIPLE_WRITE {
            return vec![self];
        }
        let mut reader = Reader(self.data);
        let mut writes = Vec::new();
        while let Some(write) = Self::read(&mut reader) {
            let padding = write.data.len().next_multiple_of(4) - write.data.len();
            reader.take(padding);
            writes.push(write);
        }
        writes
    }
}

/// An application relation, which is PROFINET's name for a connection.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ar {
    pub kind: u16,
    pub uuid: Uuid,
    pub session: u16,
    pub mac: Mac,
    pub properties: u32,
    /// In steps of 100 ms.
    pub timeout: u16,
    pub name: String,
}

impl Ar {
    /// For records alone: it claims no module, and so disturbs no PLC.
    pub fn device_access(uuid: Uuid, mac: Mac, timeout: u16) -> Self {
        let properties = DEVICE_ACCESS | 0x11;
        let name = "drivedesk".to_owned();
        Self { kind: SUPERVISOR_AR, uuid, session: 1, mac, properties, timeout, name }
    }

    pub fn decode(blocks: &[u8]) -> Option<Self> {
        let mut body = Reader(blocks).blocks().find(|block| block.kind == AR)?.body;
        let kind = body.u16()?;
        let uuid = Uuid(u128::from_be_bytes(body.array()?));
        let session = body.u16()?;
        let mac = Mac(body.array()?);
        let _object = body.take(16)?;
        let properties = body.u32()?;
        let timeout = body.u16()?;
        let _port = body.u16()?;
        let name_length = body.u16()?;
        let name = text(body.take(name_length.into())?);
        Some(Self { kind, uuid, session, mac, properties, timeout, name })
    }

    fn head(&self, mac: Mac) -> Vec<u8> {
        [
            &self.kind.to_be_bytes()[..],
            &self.uuid.0.to_be_bytes(),
            &self.session.to_be_bytes(),
            &mac.0,
        ]
        .concat()
    }

    pub fn request(&self) -> Vec<u8> {
        let object = Uuid::object(0, 0).0.to_be_bytes();
        let properties = self.properties.to_be_bytes();
        let rest = word_bytes(&[self.timeout, ETHER_TYPE, self.name.len() as u16]);
        block(AR, &[&self.head(self.mac), &object, &properties, &rest, self.name.as_bytes()])
    }

    pub fn reply(&self, device: Mac) -> Vec<u8> {
        block(AR | REPLY, &[&self.head(device), &ETHER_TYPE.to_be_bytes()])
    }

    pub fn release(&self, is_reply: bool) -> Vec<u8> {
        let kind = if is_reply { RELEASE | REPLY } else { RELEASE };
        let command = if is_reply { DONE_COMMAND } else { RELEASE_COMMAND };
        block(
            kind,
            &[&[0; 2], &self.uuid.0.to_be_bytes(), &word_bytes(&[self.session, 0, command, 0])],
        )
    }
}

/// The record of the bus interface; its inverters have the next ones. BU 2800 6.4.2.
pub const FIRST_PKW_RECORD: u16 = 100;
const NUMBER_OFFSET: u16 = 1000;

/// NORD's parameter channel in a record: the number + 1000, and the index in the high byte.
pub fn pkw_bytes(pkw: Pkw) -> Vec<u8> {
    let number = if pkw.code == 0 { 0 } else { pkw.number + NUMBER_OFFSET };
    let head = word_bytes(&[u16::from(pkw.code) << 12 | number & 0x7FF, u16::from(pkw.index) << 8]);
    [&head[..], &pkw.value.to_be_bytes()].concat()
}

pub fn pkw(bytes: &[u8]) -> Option<Pkw> {
    let [head, index, high, low, ..] = words(bytes)[..] else { return None };
    Some(Pkw {
        code: (head >> 12) as u8,
        number: (head & 0x7FF).wrapping_sub(NUMBER_OFFSET),
        index: (index >> 8) as u8,
        value: u32::from(high) << 16 | u32::from(low),
    })
}
