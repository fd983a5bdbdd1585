//! What each bus allows, and the settings with which a connection begins.

use std::ops::RangeInclusive;

use crate::bus::profibus;
use crate::catalog::{BusKind, Medium, Model};
use crate::i18n::tr;
use crate::port::Parity;
use crate::project::{Connection, Endpoint, SerialLine};
use crate::protocol::can::{canopen, devicenet};
use crate::protocol::{din66019, modbus, uss};

/// On PROFINET, address 0 is the device itself, and the others are the drives behind it.
const LAST_PROFINET_DRIVE: u8 = 8;

#[derive(Clone, Debug)]
pub struct BusFacts {
    pub addresses: RangeInclusive<u8>,
    /// The rates that a search tries, the usual one first. An IP endpoint has none.
    pub bauds: &'static [u32],
    /// Possible, but not tried by a search.
    pub other_bauds: &'static [u32],
    pub advice: Option<String>,
    /// Why connecting is not harmless. The user has to see it first.
    pub caution: Option<String>,
}

impl BusFacts {
    pub fn of(bus: BusKind) -> Self {
        let facts = |addresses, bauds, other_bauds| Self {
            addresses,
            bauds,
            other_bauds,
            advice: None,
            caution: None,
        };
        let fast = &[57_600, 115_200];
        match bus {
            BusKind::Uss => facts(0..=uss::LAST_ADDRESS, &[38400, 19200, 9600, 4800], fast),
            BusKind::Modbus | BusKind::ModbusAscii => {
                facts(1..=modbus::LAST_ADDRESS, &[19200, 38400, 9600, 4800, 2400], fast)
            }
            BusKind::ModbusTcp => {
                Self { advice: Some(tr!("bus-advice-modbus-tcp")), ..facts(0..=u8::MAX, &[], &[]) }
            }
            BusKind::Din66019 => {
                let bauds = &[9600, 38400, 19200, 4800, 2400, 1200];
                facts(0..=din66019::LAST_ADDRESS, bauds, &[55_500])
            }
            // Slaves find the rate by themselves.
            BusKind::Profibus => {
                let addresses = 0..=profibus::MASTER_ADDRESS - 1;
                let plain =
                    facts(addresses, &[19200, 187_500, 500_000], &[9600, 93_750, 1_500_000]);
                Self { caution: Some(tr!("bus-caution-profibus")), ..plain }
            }
            BusKind::Canopen => {
                let others = &[10_000, 20_000, 50_000, 100_000, 125_000, 500_000, 1_000_000];
                let plain = facts(1..=canopen::LAST_NODE, &[250_000], others);
                Self { advice: Some(tr!("bus-advice-canopen")), ..plain }
            }
            BusKind::Devicenet => {
                let plain = facts(0..=devicenet::LAST_MAC, &[125_000], &[250_000, 500_000]);
                Self { caution: Some(tr!("bus-caution-devicenet")), ..plain }
            }
            BusKind::Profinet => facts(0..=LAST_PROFINET_DRIVE, &[], &[]),
        }
    }

    /// The addresses that a search tries, in order.
    pub fn searched_addresses(bus: BusKind) -> Vec<u8> {
        match bus {
            // A gateway takes unit 0 for a broadcast, and has no devices at the reserved ones.
            BusKind::ModbusTcp => (1..=modbus::LAST_ADDRESS).chain([modbus::DIRECT_UNIT]).collect(),
            _ => Self::of(bus).addresses.collect(),
        }
    }
}

/// A connection with the bus's usual settings.
pub fn default_connection(bus: BusKind, port: &str) -> Connection {
    let baud = BusFacts::of(bus).bauds.first().copied().unwrap_or_default();
    let parity = if bus == BusKind::Modbus { Parity::None } else { Parity::Even };
    let endpoint = match bus.medium() {
        Medium::Serial => {
            Endpoint::Serial(SerialLine { baud, parity, data_bits: None, stop_bits: None })
        }
        Medium::Can => Endpoint::Can { bit_rate: baud, listen_only: false },
        Medium::Ip => Endpoint::Ip { records_at: None },
    };
    Connection { port: port.to_owned(), bus, endpoint }
}

/// A connection with the factory settings of `model`, if that is known.
pub fn connection_for(model: Option<&Model>, bus: BusKind, port: &str) -> Connection {
    let mut connection = default_connection(bus, port);
    let Some(driving) = model.and_then(|model| model.driving_on(bus)) else { return connection };
    let factory = driving.line;
    if let Some(baud) = factory.baud {
        connection.set_baud(baud);
    }
    if let Endpoint::Serial(line) = &mut connection.endpoint {
        line.parity = factory.parity.unwrap_or(line.parity);
        // RTU cannot do with 7 bits, whatever the model has for ASCII.
        line.data_bits = factory.data_bits.filter(|_| bus != BusKind::Modbus);
        line.stop_bits = factory.stop_bits;
    }
    connection
}
