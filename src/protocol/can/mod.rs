//! CAN frames, their text form on SLCAN adapters, and the two protocols above them.

pub mod devicenet;
pub mod sdo;
pub mod slcan;

use crate::i18n::tr;
use crate::protocol::hex;

/// A data frame with an 11-bit identifier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub id: u16,
    pub data: Vec<u8>,
}

impl Frame {
    pub fn new(id: u16, data: &[u8]) -> Self {
        Self { id, data: data.to_vec() }
    }

    /// The identifier's two bytes, then the data: the form that the bus monitor keeps.
    pub fn bytes(&self) -> Vec<u8> {
        [&self.id.to_be_bytes(), &self.data[..]].concat()
    }

    fn from_bytes(bytes: &[u8]) -> Option<Self> {
        bytes.split_first_chunk().map(|(&id, data)| Self::new(u16::from_be_bytes(id), data))
    }
}

/// CANopen's identifiers, to which the node's number is added.
pub mod canopen {
    pub const NMT: u16 = 0x000;
    pub const EMERGENCY: u16 = 0x080;
    /// The first two PDOs that a node sends, and the four that it receives.
    pub const INPUTS: [u16; 2] = [0x180, 0x280];
    pub const OUTPUTS: [u16; 4] = [0x200, 0x300, 0x400, 0x500];
    pub const SDO_REPLY: u16 = 0x580;
    pub const SDO_REQUEST: u16 = 0x600;
    pub const HEARTBEAT: u16 = 0x700;

    pub const LAST_NODE: u8 = 127;
    /// The NMT command, and the state that it leads to.
    pub const START: u8 = 0x01;
    pub const OPERATIONAL: u8 = 0x05;
    pub const PRE_OPERATIONAL: u8 = 0x7F;

    /// An identifier's function and node.
    pub fn split(id: u16) -> (u16, u8) {
        (id & 0x780, (id & 0x7F) as u8)
    }
}

pub fn heartbeat_text(state: u8) -> String {
    match state & 0x7F {
        0 => tr!("canopen-booted"),
        4 => tr!("canopen-stopped"),
        canopen::OPERATIONAL => tr!("canopen-operational"),
        _ => tr!("canopen-pre-operational"),
    }
}

pub fn emergency_text(data: &[u8]) -> String {
    match *data {
        [0, 0, ..] => tr!("canopen-emergency-over"),
        [low, high, _, ref own @ ..] => {
            let kind = match high >> 4 {
                2 => tr!("emergency-current"),
                3 => tr!("emergency-voltage"),
                4 => tr!("emergency-temperature"),
                5 | 6 => tr!("emergency-device"),
                8 => tr!("emergency-monitoring"),
                9 => tr!("emergency-external"),
                _ => tr!("emergency-other"),
            };
            tr!("canopen-emergency", code = format!("{high:02X}{low:02X}h"), kind, bytes = hex(own))
        }
        _ => hex(data),
    }
}

pub fn describe_canopen(bytes: &[u8], _: bool) -> Option<String> {
    let Frame { id, data } = Frame::from_bytes(bytes)?;
    let (function, node) = canopen::split(id);
    let meaning = match function {
        canopen::NMT => return Some(format!("NMT {}", hex(&data))),
        canopen::EMERGENCY if node == 0 => return Some("SYNC".to_owned()),
        canopen::EMERGENCY => emergency_text(&data),
        canopen::SDO_REQUEST | canopen::SDO_REPLY => {
            sdo::describe(data.first_chunk()?, function == canopen::SDO_REQUEST)
        }
        canopen::HEARTBEAT => heartbeat_text(*data.first()?),
        0x180..=0x500 => {
            format!("{}PDO{}", if function & 0x80 == 0 { 'R' } else { 'T' }, (function - 0x80) >> 8)
        }
        _ => return None,
    };
    Some(format!("#{node} {meaning}"))
}
