//! The settings of a serial line or a CAN bus.

use std::time::Duration;

use serde::{Deserialize, Serialize};

const START_BITS: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Parity {
    None,
    Even,
    Odd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub baud: u32,
    pub parity: Parity,
    pub data_bits: u8,
    pub stop_bits: u8,
    /// On a CAN bus, `baud` is its bit rate, and the bytes are SLCAN's lines.
    pub can: Option<CanMode>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CanMode {
    Active,
    ListenOnly,
}

impl Settings {
    /// The time that `characters` take on the wire.
    pub fn wire_time(&self, characters: usize) -> Duration {
        let parity_bits = u64::from(self.parity != Parity::None);
        let bits = START_BITS + u64::from(self.data_bits + self.stop_bits) + parity_bits;
        Duration::from_nanos(1_000_000_000 * bits * characters as u64 / u64::from(self.baud.max(1)))
    }
}
