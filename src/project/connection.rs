//! A port with the bus that it carries.

use serde::{Deserialize, Serialize};

use crate::catalog::{BusKind, Medium};
use crate::i18n::tr;
use crate::port::{CanMode, Parity, Settings};

/// A port whose name begins with this leads to the demo plant's simulators.
pub const DEMO_PORT: &str = "demo:";
/// Only for working out how long a telegram takes.
const ETHERNET_BIT_RATE: u32 = 100_000_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "ConnectionRecord", into = "ConnectionRecord")]
pub struct Connection {
    /// Also the connection's name: a port carries one bus.
    pub port: String,
    pub bus: BusKind,
    /// Of the kind that the bus's medium asks for.
    pub endpoint: Endpoint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Endpoint {
    /// A serial port, or a device server that passes its bytes on.
    Serial(SerialLine),
    Can {
        bit_rate: u32,
        /// On CANopen: no frame is ever sent.
        listen_only: bool,
    },
    Ip {
        /// On PROFINET: the slot and subslot of the parameter records, unless they are the usual ones.
        records_at: Option<(u16, u16)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SerialLine {
    pub baud: u32,
    pub parity: Parity,
    /// `None` for what the protocol prescribes.
    pub data_bits: Option<u8>,
    /// `None` for what the protocol prescribes.
    pub stop_bits: Option<u8>,
}

impl Connection {
    pub fn is_demo(&self) -> bool {
        self.port.starts_with(DEMO_PORT)
    }

    /// The rate that the user can choose. An IP endpoint has none.
    pub fn baud(&self) -> Option<u32> {
        match self.endpoint {
            Endpoint::Serial(line) => Some(line.baud),
            Endpoint::Can { bit_rate, .. } => Some(bit_rate),
            Endpoint::Ip { .. } => None,
        }
    }

    pub fn set_baud(&mut self, baud: u32) {
        match &mut self.endpoint {
            Endpoint::Serial(line) => line.baud = baud,
            Endpoint::Can { bit_rate, .. } => *bit_rate = baud,
            Endpoint::Ip { .. } => {}
        }
    }

    pub fn listens_only(&self) -> bool {
        matches!(self.endpoint, Endpoint::Can { listen_only: true, .. })
    }

    pub fn records_at(&self) -> Option<(u16, u16)> {
        match self.endpoint {
            Endpoint::Ip { records_at } => records_at,
            Endpoint::Serial(_) | Endpoint::Can { .. } => None,
        }
    }

    pub fn port_settings(&self) -> Settings {
        let plain =
            |baud, can| Settings { baud, parity: Parity::Even, data_bits: 8, stop_bits: 1, can };
        let line = match self.endpoint {
            Endpoint::Serial(line) => line,
            Endpoint::Can { bit_rate, listen_only } => {
                let mode = if listen_only { CanMode::ListenOnly } else { CanMode::Active };
                return plain(bit_rate, Some(mode));
            }
            Endpoint::Ip { .. } => return plain(ETHERNET_BIT_RATE, None),
        };
        let is_text = matches!(self.bus, BusKind::Din66019 | BusKind::ModbusAscii);
        // Modbus fills the place of a missing parity bit with a second stop bit.
        let fills_parity = self.bus.protocol() == BusKind::Modbus && line.parity == Parity::None;
        Settings {
            baud: line.baud,
            parity: line.parity,
            data_bits: line.data_bits.unwrap_or(if is_text { 7 } else { 8 }),
            stop_bits: line.stop_bits.unwrap_or(if fills_parity { 2 } else { 1 }),
            can: None,
        }
    }
}

/// A connection as a project file spells it. Format 1 gave a baud rate and a parity for every
/// medium; where they mean nothing, they are passed over.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ConnectionRecord {
    port: String,
    bus: BusKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    baud: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none", with = "crate::storage::present")]
    parity: Option<Parity>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    data_bits: Option<u8>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    stop_bits: Option<u8>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    listen_only: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    records_at: Option<(u16, u16)>,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("connection-field", port, field))]
struct FaultyField {
    port: String,
    field: &'static str,
}

impl TryFrom<ConnectionRecord> for Connection {
    type Error = FaultyField;

    fn try_from(record: ConnectionRecord) -> Result<Self, FaultyField> {
        let faulty = |field| FaultyField { port: record.port.clone(), field };
        if record.listen_only && !record.bus.is_can() {
            return Err(faulty("listen_only"));
        }
        if record.data_bits.is_some_and(|bits| bits != 7 && bits != 8) {
            return Err(faulty("data_bits"));
        }
        if record.stop_bits.is_some_and(|bits| bits != 1 && bits != 2) {
            return Err(faulty("stop_bits"));
        }
        let endpoint = match record.bus.medium() {
            Medium::Serial => Endpoint::Serial(SerialLine {
                baud: record.baud.ok_or_else(|| faulty("baud"))?,
                parity: record.parity.ok_or_else(|| faulty("parity"))?,
                data_bits: record.data_bits,
                stop_bits: record.stop_bits,
            }),
            Medium::Can => Endpoint::Can {
                bit_rate: record.baud.ok_or_else(|| faulty("baud"))?,
                listen_only: record.listen_only,
            },
            Medium::Ip => Endpoint::Ip { records_at: record.records_at },
        };
        Ok(Self { port: record.port, bus: record.bus, endpoint })
    }
}

impl From<Connection> for ConnectionRecord {
    fn from(connection: Connection) -> Self {
        let line = match connection.endpoint {
            Endpoint::Serial(line) => Some(line),
            Endpoint::Can { .. } | Endpoint::Ip { .. } => None,
        };
        Self {
            baud: connection.baud(),
            parity: line.map(|line| line.parity),
            data_bits: line.and_then(|line| line.data_bits),
            stop_bits: line.and_then(|line| line.stop_bits),
            listen_only: connection.listens_only(),
            records_at: connection.records_at(),
            bus: connection.bus,
            port: connection.port,
        }
    }
}
