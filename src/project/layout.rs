//! What lies where in cyclic PROFINET frames, for captures that hold no connect request.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    /// The stream's name; empty for every stream.
    pub stream: String,
    /// From the Ethernet frame's start.
    pub offset: u16,
    pub from_device: bool,
    pub kind: PartKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum PartKind {
    Words(u8),
    /// As NORD numbers them.
    Ppo(u8),
    /// An F telegram with so many bytes of safe data, and a 3-byte CRC2.
    Safe {
        length: u8,
        f_par_crc: u16,
    },
    /// The F telegram of the PNS interfaces.
    Pns {
        f_par_crc: u16,
    },
}
