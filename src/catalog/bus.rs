//! The buses by which a device can be reached.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::protocol::modbus::Framing;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
pub enum BusKind {
    Uss,
    // In a model's file, it stands for all three framings. On a connection it is RTU.
    Modbus,
    ModbusAscii,
    ModbusTcp,
    Din66019,
    Profibus,
    Canopen,
    Devicenet,
    Profinet,
}

/// What a bus runs on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    Serial,
    Can,
    Ip,
}

impl BusKind {
    pub fn medium(self) -> Medium {
        match self {
            Self::Uss | Self::Modbus | Self::ModbusAscii | Self::Din66019 | Self::Profibus => {
                Medium::Serial
            }
            Self::Canopen | Self::Devicenet => Medium::Can,
            Self::ModbusTcp | Self::Profinet => Medium::Ip,
        }
    }

    pub fn is_can(self) -> bool {
        self.medium() == Medium::Can
    }

    pub fn modbus_framing(self) -> Option<Framing> {
        match self {
            Self::Modbus => Some(Framing::Rtu),
            Self::ModbusAscii => Some(Framing::Ascii),
            Self::ModbusTcp => Some(Framing::Tcp),
            _ => None,
        }
    }

    /// The bus as a model's file names it: a gateway may change the framing.
    pub fn protocol(self) -> Self {
        if self.modbus_framing().is_some() { Self::Modbus } else { self }
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::Uss => "uss",
            Self::Modbus => "modbus",
            Self::ModbusAscii => "modbus-ascii",
            Self::ModbusTcp => "modbus-tcp",
            Self::Din66019 => "din66019",
            Self::Profibus => "profibus",
            Self::Canopen => "canopen",
            Self::Devicenet => "devicenet",
            Self::Profinet => "profinet",
        }
    }
}

impl fmt::Display for BusKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Uss => "USS",
            Self::Modbus => "Modbus RTU",
            Self::ModbusAscii => "Modbus ASCII",
            Self::ModbusTcp => "Modbus TCP",
            Self::Din66019 => "DIN 66019 II",
            Self::Profibus => "PROFIBUS DP",
            Self::Canopen => "CANopen",
            Self::Devicenet => "DeviceNet",
            Self::Profinet => "PROFINET",
        })
    }
}
