//! The Ethernet frame around DCP, cyclic data and alarms.

use std::fmt;
use std::str::FromStr;

use super::Reader;
use crate::protocol::{hex, parse_hex};

pub const ETHER_TYPE: u16 = 0x8892;
const VLAN_TAGS: [u16; 2] = [0x8100, 0x88A8];
const SHORTEST: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mac(pub [u8; 6]);

impl fmt::Display for Mac {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex(&self.0).replace(' ', ":").to_lowercase())
    }
}

/// A text that is not six bytes in hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InvalidMac;

impl FromStr for Mac {
    type Err = InvalidMac;

    fn from_str(text: &str) -> Result<Self, InvalidMac> {
        let bytes = parse_hex(text).ok_or(InvalidMac)?;
        bytes.try_into().map(Self).map_err(|_| InvalidMac)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame<'a> {
    pub destination: Mac,
    pub source: Mac,
    pub id: u16,
    /// What follows the frame ID.
    pub body: &'a [u8],
}

impl<'a> Frame<'a> {
    /// `None` for anything but PROFINET's own frames.
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        let mut reader = Reader(bytes);
        let destination = Mac(reader.array()?);
        let source = Mac(reader.array()?);
        let mut ether_type = reader.u16()?;
        while VLAN_TAGS.contains(&ether_type) {
            let _priority_and_vlan = reader.u16()?;
            ether_type = reader.u16()?;
        }
        if ether_type != ETHER_TYPE {
            return None;
        }
        let id = reader.u16()?;
        Some(Self { destination, source, id, body: reader.0 })
    }

    pub fn encode(&self) -> Vec<u8> {
        let head = crate::protocol::word_bytes(&[ETHER_TYPE, self.id]);
        let mut bytes = [&self.destination.0, &self.source.0, &head[..], self.body].concat();
        bytes.resize(bytes.len().max(SHORTEST), 0);
        bytes
    }
}
