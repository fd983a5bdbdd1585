//! CANopen's identifiers, heartbeats and emergency messages.

// A frame's identifier is one of these plus the node's number.
pub const NMT: u16 = 0x000;
pub const EMERGENCY: u16 = 0x080;
/// The first two PDOs that a node sends, and the four that it receives.
pub const INPUTS: [u16; 2] = [0x180, 0x280];
pub const OUTPUTS: [u16; 4] = [0x200, 0x300, 0x400, 0x500];
pub const SDO_REPLY: u16 = 0x580;
pub const SDO_REQUEST: u16 = 0x600;
pub const HEARTBEAT: u16 = 0x700;

pub const LAST_NODE: u8 = 127;
/// The NMT command that makes a node operational.
pub const START: u8 = 0x01;

/// States in a heartbeat.
const BOOT_UP: u8 = 0x00;
const STOPPED: u8 = 0x04;
pub const OPERATIONAL: u8 = 0x05;
pub const PRE_OPERATIONAL: u8 = 0x7F;

/// An identifier's function and node.
pub fn split(id: u16) -> (u16, u8) {
    (id & 0x780, (id & 0x7F) as u8)
}

/// The NMT state that a node reports in its heartbeat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NmtState {
    BootUp,
    Stopped,
    Operational,
    PreOperational,
}

impl NmtState {
    pub fn decode(heartbeat: u8) -> Self {
        // The highest bit is node guarding's toggle bit.
        match heartbeat & 0x7F {
            BOOT_UP => Self::BootUp,
            STOPPED => Self::Stopped,
            OPERATIONAL => Self::Operational,
            _ => Self::PreOperational,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emergency<'a> {
    /// The node has no error any more.
    Reset,
    Error {
        code: u16,
        manufacturer_data: &'a [u8],
    },
}

impl<'a> Emergency<'a> {
    pub fn decode(data: &'a [u8]) -> Option<Self> {
        match data {
            [0, 0, ..] => Some(Self::Reset),
            [low, high, _error_register, manufacturer_data @ ..] => {
                Some(Self::Error { code: u16::from_le_bytes([*low, *high]), manufacturer_data })
            }
            _ => None,
        }
    }
}
