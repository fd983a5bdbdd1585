//! Finds the devices on a line.

use super::Progress;
use crate::bus::BusError;
use crate::catalog::BusKind;
use crate::driver::BusFacts;
use crate::driver::{DriveError, Identity, Line};
use crate::i18n::tr;
use crate::project::Connection;
use crate::project::Endpoint;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub address: u8,
    /// The rate at which it answered. An IP endpoint has none.
    pub baud: Option<u32>,
    pub identity: Identity,
}

impl Found {
    /// Why it cannot be used as it is.
    pub fn unidentified(&self) -> String {
        let Identity { warning, name, .. } = &self.identity;
        let plain = || tr!("search-unidentified", address = self.address);
        warning.clone().unwrap_or_else(|| {
            if name.is_empty() { plain() } else { format!("{name}: {}", plain()) }
        })
    }
}

/// What to try after a search that found nothing.
pub fn nothing_found(connection: &Connection) -> String {
    let port = &connection.port;
    match connection.bus {
        BusKind::Canopen | BusKind::Devicenet => tr!("can-nothing", port),
        BusKind::ModbusTcp => tr!("modbus-tcp-nothing", port),
        _ => tr!("search-nothing", port),
    }
}

/// The rates for a search: the connection's own, and with `all` the bus's others after it.
/// Only a serial port has rates that can be tried.
pub fn bauds_to_try(connection: &Connection, all: bool) -> Vec<u32> {
    let mut bauds = Vec::from_iter(connection.baud());
    let is_serial_port = matches!(connection.endpoint, Endpoint::Serial(_))
        && crate::port::is_serial(&connection.port);
    if all && is_serial_port {
        let usual = BusFacts::of(connection.bus).bauds.iter();
        bauds.extend(usual.filter(|&&baud| Some(baud) != connection.baud()));
    }
    bauds
}

/// Tries `bauds` in turn, and stays at the first one at which anything answers; otherwise it
/// returns to the first.
pub fn scan(
    line: &mut dyn Line,
    addresses: &[u8],
    bauds: &[u32],
    progress: Progress,
) -> Result<Vec<Found>, DriveError> {
    let result = sweep(line, addresses, bauds, progress);
    if let (Some(&first), false) =
        (bauds.first(), result.as_ref().is_ok_and(|found| !found.is_empty()))
    {
        line.set_baud(first).map_err(BusError::from)?;
    }
    result
}

fn sweep(
    line: &mut dyn Line,
    addresses: &[u8],
    bauds: &[u32],
    progress: Progress,
) -> Result<Vec<Found>, DriveError> {
    let mut found = Vec::new();
    let rounds = bauds.len().max(1);
    for round in 0..rounds {
        let baud = bauds.get(round).copied();
        if let Some(baud) = baud {
            line.set_baud(baud).map_err(BusError::from)?;
        }
        for (position, &address) in addresses.iter().enumerate() {
            match progress(round * addresses.len() + position, rounds * addresses.len()) {
                // Whoever cancels has seen enough, and still wants what was found.
                Err(_) if !found.is_empty() => return Ok(found),
                step => step?,
            }
            let identity = match line.probe(address) {
                Err(
                    error @ DriveError::Bus(
                        BusError::Port(_)
                        | BusError::Profinet(_)
                        | BusError::OtherMaster
                        | BusError::DuplicateMac { .. }
                        | BusError::CanRefused,
                    ),
                ) => {
                    return Err(error);
                }
                // It answered once, so it is there, whatever it is.
                Err(_) => Some(Identity::default()),
                Ok(identity) => identity,
            };
            let Some(identity) = identity else { continue };
            found.push(Found { address, baud, identity });
            if found.len() == 1 && addresses.len() > 1 && line.ignores_addresses() {
                break;
            }
        }
        if !found.is_empty() {
            break;
        }
    }
    Ok(found)
}
