//! Reads everything that a device has, whether the catalogue knows it or not.

use super::Progress;
use crate::catalog::Values;
use crate::drive::{Drive, DriveError, Identity, Reason};
use crate::i18n::tr;
use crate::project::{Device, Origin};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// Also asks for every number that the catalogue lacks.
    Complete,
    Quick,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BackupError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("other-model", expected, found))]
    OtherModel { expected: String, found: String },
    #[error("{}", tr!("backup-nothing"))]
    NothingRead,
}

#[derive(Clone, Debug)]
pub struct Backup {
    pub device: Device,
    /// Catalogued parameters that this device does not have.
    pub absent: Vec<String>,
}

impl Backup {
    pub fn raw_count(&self) -> usize {
        self.device.model.parameters().filter(|parameter| parameter.is_raw).count()
    }

    pub fn summary(&self) -> String {
        tr!(
            "backup-summary",
            name = self.device.name,
            values = self.device.values.len(),
            raw = self.raw_count()
        )
    }

    /// What the backup does not hold, and why.
    pub fn gaps(&self) -> Vec<String> {
        let unread = self.device.origin.iter().flat_map(|origin| &origin.unread);
        let absent =
            (!self.absent.is_empty()).then(|| tr!("backup-absent", names = self.absent.join(", ")));
        unread.map(|(name, reason)| tr!("backup-unread", name, reason)).chain(absent).collect()
    }
}

/// Fails as a whole if the link does: half a backup would pass for a whole one.
pub fn backup(
    drive: &mut dyn Drive,
    depth: Depth,
    progress: Progress,
) -> Result<Backup, BackupError> {
    let station = drive.station().clone();
    let identity = drive.identify()?;
    if identity.rules_out(&station.model) {
        let found = identity.models.join(" / ");
        return Err(BackupError::OtherModel { expected: station.model.id.clone(), found });
    }
    let Identity { firmware, simulated, .. } = identity;
    let complete = depth == Depth::Complete;
    let mut origin = Origin {
        time: crate::clock::timestamp(),
        firmware,
        complete,
        simulated,
        ..Origin::default()
    };

    let mut parameters: Vec<_> = station.model.parameters().cloned().collect();
    if complete {
        parameters.extend(station.model.uncatalogued());
        parameters.sort_by(|a, b| a.id.cmp(&b.id));
        parameters.dedup_by(|a, b| a.id == b.id);
    }
    parameters.retain(|parameter| parameter.access.is_backed_up());

    let (mut values, mut ahead, mut absent) = (Values::new(), Values::new(), Vec::new());
    for (done, parameter) in parameters.iter().enumerate() {
        progress(done, parameters.len())?;
        if !ahead.contains_key(&parameter.key(0, 0)) {
            ahead.extend(drive.read_ahead(&parameters[done..])?);
        }
        let mut exists = false;
        for key in drive.shape(parameter)?.iter().flat_map(|shape| shape.keys(&parameter.id)) {
            match ahead.remove(&key).map_or_else(|| drive.read(&key), Ok) {
                Ok(raw) => _ = values.insert(key, raw),
                Err(error) if error.is_fatal() => return Err(error.into()),
                Err(error) if error.reason() == Some(Reason::Absent) => continue,
                Err(error) => {
                    _ = origin.unread.insert(station.model.key_name(&key), error.to_string())
                }
            }
            exists = true;
        }
        if !exists && !parameter.is_raw {
            absent.push(parameter.id.to_string());
        }
    }
    if values.is_empty() {
        return Err(BackupError::NothingRead);
    }
    let mut device = Device::empty(&station.name, station.model);
    device.set(values);
    device.origin = Some(origin);
    Ok(Backup { device, absent })
}
