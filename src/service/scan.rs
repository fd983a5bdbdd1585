//! Finds the devices on a line.

use tracing::{debug, info, warn};

use super::Progress;
use crate::bus::BusError;
use crate::catalog::BusKind;
use crate::driver::{BusFacts, DriveError, Identity, Line};
use crate::i18n::tr;
use crate::project::{Connection, Endpoint};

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
        if let Some(warning) = &self.identity.warning {
            return warning.clone();
        }
        let text = tr!("search-unidentified", address = self.address);
        let name = &self.identity.name;
        if name.is_empty() { text } else { format!("{name}: {text}") }
    }
}

/// Serial frames go to a TCP server, which may expect Modbus TCP instead.
pub fn may_be_modbus_tcp(connection: &Connection) -> bool {
    matches!(connection.bus, BusKind::Modbus | BusKind::ModbusAscii)
        && !crate::port::is_serial(&connection.port)
}

/// What to try after a search that found nothing.
pub fn nothing_found(connection: &Connection) -> String {
    let port = &connection.port;
    match connection.bus {
        BusKind::Canopen | BusKind::Devicenet => tr!("can-nothing", port),
        BusKind::ModbusTcp => tr!("modbus-tcp-nothing", port),
        _ if may_be_modbus_tcp(connection) => tr!("modbus-maybe-tcp", port),
        _ => tr!("search-nothing", port),
    }
}

/// The rates for a search: that of the connection, and with `all` the bus's others after it.
/// Only a serial port has rates that can be tried.
pub fn bauds_to_try(connection: &Connection, all: bool) -> Vec<u32> {
    let mut bauds = Vec::from_iter(connection.baud());
    let is_serial_port = matches!(connection.endpoint, Endpoint::Serial(_))
        && crate::port::is_serial(&connection.port);
    if all && is_serial_port {
        for &baud in BusFacts::of(connection.bus).bauds {
            if Some(baud) != connection.baud() {
                bauds.push(baud);
            }
        }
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
    info!(addresses = addresses.len(), ?bauds, "scan started");
    let result = sweep(line, addresses, bauds, progress);
    match &result {
        Ok(found) => info!(found = found.len(), "scan finished"),
        Err(DriveError::Cancelled) => info!("scan cancelled"),
        Err(error) => warn!(?error, "scan failed"),
    }
    let has_found = result.as_ref().is_ok_and(|found| !found.is_empty());
    if !has_found && let Some(&first) = bauds.first() {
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
    let mut nobody = None;
    // A line without a rate gets one round.
    let rounds = bauds.len().max(1);
    for round in 0..rounds {
        let baud = bauds.get(round).copied();
        if let Some(baud) = baud {
            line.set_baud(baud).map_err(BusError::from)?;
        }
        for (position, &address) in addresses.iter().enumerate() {
            let done = round * addresses.len() + position;
            if let Err(cancelled) = progress(done, rounds * addresses.len()) {
                // A user who cancels still wants what was found so far.
                return if found.is_empty() { Err(cancelled) } else { Ok(found) };
            }
            let Some(identity) = probe(line, address)? else { continue };
            if found.is_empty() && addresses.len() > 1 {
                nobody = line.answer_for_nobody();
            }
            let answers_everywhere = nobody.as_ref() == Some(&identity);
            if answers_everywhere && !found.is_empty() {
                continue;
            }
            // An unknown device that answers everywhere may be a gateway with drives behind it.
            let is_only_device = answers_everywhere && !identity.models.is_empty();
            info!(
                address,
                baud,
                models = ?identity.models,
                name = identity.name,
                firmware = identity.firmware,
                "device found"
            );
            found.push(Found { address, baud, identity });
            if is_only_device {
                break;
            }
        }
        if !found.is_empty() {
            break;
        }
    }
    Ok(found)
}

/// `None` if nothing answers. Fails only if the search cannot go on.
fn probe(line: &mut dyn Line, address: u8) -> Result<Option<Identity>, DriveError> {
    match line.probe(address) {
        Ok(identity) => Ok(identity),
        Err(error) if concerns_whole_line(&error) => Err(error),
        // It answered once, so it is there, whatever it is.
        Err(error) => {
            debug!(address, ?error, "device not identified");
            Ok(Some(Identity::default()))
        }
    }
}

fn concerns_whole_line(error: &DriveError) -> bool {
    matches!(
        error,
        DriveError::Bus(
            BusError::Port(_)
                | BusError::Profinet(_)
                | BusError::OtherMaster
                | BusError::DuplicateMac { .. }
                | BusError::CanRefused
        )
    )
}
