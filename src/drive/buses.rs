//! The buses: what each allows, and which line serves it.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::canopen::CanopenLine;
use super::devicenet::DevicenetLine;
use super::modbus::ModbusLine;
use super::profibus::DpLine;
use super::{Cycle, Line, keb, nord};
use crate::bus::{Wire, profibus};
use crate::catalog::{BusKind, Maker, Model};
use crate::description::gsd::Gsd;
use crate::i18n::tr;
use crate::port::{CanMode, Parity, Settings};
use crate::project::Connection;
use crate::protocol::can::{canopen, devicenet};
use crate::protocol::{din66019, modbus, uss};

/// What a bus allows, and what its devices leave the factory with.
#[derive(Clone, Debug)]
pub struct BusFacts {
    pub addresses: RangeInclusive<u8>,
    /// The factory's first.
    pub bauds: &'static [u32],
    /// Possible, but not tried by a search.
    pub other_bauds: &'static [u32],
    pub parity: Parity,
    pub advice: Option<String>,
    /// Why connecting is not harmless. The user has to see it first.
    pub caution: Option<String>,
}

impl BusFacts {
    pub fn of(bus: BusKind) -> Self {
        let plain = |addresses, bauds| Self {
            addresses,
            bauds,
            other_bauds: &[57_600, 115_200],
            parity: Parity::Even,
            advice: None,
            caution: None,
        };
        match bus {
            BusKind::Canopen => Self {
                other_bauds: &[10_000, 20_000, 50_000, 100_000, 125_000, 500_000, 1_000_000],
                advice: Some(tr!("bus-advice-canopen")),
                ..plain(1..=canopen::LAST_NODE, &[250_000])
            },
            BusKind::Devicenet => Self {
                other_bauds: &[250_000, 500_000],
                caution: Some(tr!("bus-caution-devicenet")),
                ..plain(0..=devicenet::LAST_MAC, &[125_000])
            },
            // The "address" picks the bus interface or one of its inverters.
            BusKind::Profinet => Self {
                other_bauds: &[],
                advice: Some(tr!("bus-advice-profinet")),
                ..plain(0..=nord::profinet::LAST_INVERTER, &[100_000_000])
            },
            BusKind::Uss => plain(0..=uss::LAST_ADDRESS, &[38400, 19200, 9600, 4800]),
            BusKind::Modbus => Self {
                parity: Parity::None,
                advice: Some(tr!("bus-advice-modbus")),
                ..plain(1..=modbus::LAST_ADDRESS, &[19200, 38400, 9600, 4800, 2400])
            },
            BusKind::Din66019 => Self {
                other_bauds: &[55_500],
                advice: Some(tr!("bus-advice-din")),
                ..plain(0..=din66019::LAST_ADDRESS, &[9600, 38400, 19200, 4800, 2400, 1200])
            },
            // Slaves find the rate by themselves.
            BusKind::Profibus => Self {
                other_bauds: &[9600, 93_750, 1_500_000],
                caution: Some(tr!("bus-caution-profibus")),
                ..plain(0..=profibus::OWN_ADDRESS - 1, &[19200, 187_500, 500_000])
            },
        }
    }
}

/// A connection with the bus's factory settings.
pub fn default_connection(bus: BusKind, port: &str) -> Connection {
    let facts = BusFacts::of(bus);
    Connection {
        port: port.to_owned(),
        bus,
        baud: facts.bauds[0],
        parity: facts.parity,
        listen_only: false,
        records_at: None,
    }
}

/// A connection with the factory settings of `model`, if that is known.
pub fn connection_for(model: Option<&Model>, bus: BusKind, port: &str) -> Connection {
    match (model.map(|model| model.maker), bus) {
        // It is the port of USS, with its settings.
        (Some(Maker::Nord), BusKind::Modbus) => {
            Connection { bus, ..default_connection(BusKind::Uss, port) }
        }
        _ => default_connection(bus, port),
    }
}

pub fn port_settings(&Connection { bus, baud, parity, listen_only, .. }: &Connection) -> Settings {
    let data_bits = if bus == BusKind::Din66019 { 7 } else { 8 };
    let stop_bits = if (bus, parity) == (BusKind::Modbus, Parity::None) { 2 } else { 1 };
    let can =
        bus.is_can().then_some(if listen_only { CanMode::ListenOnly } else { CanMode::Active });
    Settings { baud, parity, data_bits, stop_bits, can }
}

pub fn line(
    connection: &Connection,
    wire: Wire,
    cycle: Arc<dyn Cycle>,
    descriptions: impl FnOnce() -> Vec<Gsd>,
) -> Box<dyn Line> {
    match connection.bus {
        BusKind::Canopen => Box::new(CanopenLine::new(wire, cycle, connection.listen_only)),
        BusKind::Devicenet => Box::new(DevicenetLine::new(wire, cycle)),
        BusKind::Uss => nord::uss_line(wire, cycle),
        BusKind::Profinet => nord::profinet::line(wire, connection.records_at),
        BusKind::Modbus => Box::new(ModbusLine::new(wire, cycle)),
        BusKind::Din66019 => Box::new(keb::DinLine::new(wire, cycle)),
        BusKind::Profibus => Box::new(DpLine::new(wire, cycle, descriptions())),
    }
}
