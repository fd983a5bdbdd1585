//! Finds the devices on a line.

use super::Progress;
use crate::bus::BusError;
use crate::drive::{DriveError, Identity, Line};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub address: u8,
    pub baud: u32,
    pub identity: Identity,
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
                Err(error @ DriveError::Bus(BusError::Port(_) | BusError::OtherMaster)) => {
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
