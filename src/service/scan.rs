//! Finds the devices on a line.

use super::Progress;
use crate::bus::BusError;
use crate::drive::{DriveError, Identity, Line};
use crate::i18n::tr;
use crate::project::Connection;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub address: u8,
    pub baud: u32,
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
    if connection.bus.is_can() { tr!("can-nothing", port) } else { tr!("search-nothing", port) }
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
    for (round, &baud) in bauds.iter().enumerate() {
        line.set_baud(baud).map_err(BusError::from)?;
        for (position, &address) in addresses.iter().enumerate() {
            match progress(round * addresses.len() + position, bauds.len() * addresses.len()) {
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
            found.extend(identity.map(|identity| Found { address, baud, identity }));
        }
        if !found.is_empty() {
            break;
        }
    }
    Ok(found)
}
