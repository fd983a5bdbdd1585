//! Reads everything that a device has, whether the catalogue knows it or not.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Progress;
use crate::catalog::{Access, BusKind, Key, Parameter, Value, Values};
use crate::driver::{Drive, DriveError, Identity, Reason};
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("backup-unsteady"))]
struct Unsteady;

/// Each value that the device has, or its refusal to tell it.
type Readings = BTreeMap<Key, Result<Value, DriveError>>;

/// An XOR or an 8-bit sum misses some double errors, and a DeviceNet reply, told from an earlier
/// one by a single bit, may be about another parameter.
fn needs_second_reading(bus: BusKind) -> bool {
    use BusKind::{Devicenet, Din66019, ModbusAscii, Profibus, Uss};
    matches!(bus, Uss | Din66019 | ModbusAscii | Profibus | Devicenet)
}

/// `None` for a value that the device lacks.
fn reading(
    result: Result<Value, DriveError>,
) -> Result<Option<Result<Value, DriveError>>, DriveError> {
    match result {
        Err(error) if error.is_fatal() => Err(error),
        Err(error) if error.reason() == Some(Reason::Absent) => Ok(None),
        result => Ok(Some(result)),
    }
}

pub fn read_all(
    drive: &mut dyn Drive,
    parameters: &[Arc<Parameter>],
    progress: Progress,
) -> Result<Readings, DriveError> {
    let (mut readings, mut ahead) = (Readings::new(), Values::new());
    for (done, parameter) in parameters.iter().enumerate() {
        progress(done, parameters.len())?;
        if !ahead.contains_key(&parameter.key(0, 0)) {
            ahead.extend(drive.read_ahead(&parameters[done..])?);
        }
        let shape = match drive.shape(parameter, &mut ahead) {
            Err(refusal) if !refusal.is_fatal() => {
                readings.insert(parameter.key(0, 0), Err(refusal));
                continue;
            }
            shape => shape?,
        };
        for key in shape.iter().flat_map(|shape| shape.keys(&parameter.id)) {
            let result = ahead.remove(&key).map_or_else(|| drive.read(&key), Ok);
            readings.extend(reading(result)?.map(|own| (key, own)));
        }
    }
    Ok(readings)
}

/// Where two readings differ, a third decides.
fn reconcile(
    drive: &mut dyn Drive,
    first: Readings,
    second: &Readings,
) -> Result<Readings, DriveError> {
    let keys = first.keys().chain(second.keys().filter(|key| !first.contains_key(key)));
    let mut agreed = first.clone();
    for key in keys.filter(|key| first.get(key) != second.get(key)) {
        let mut third = reading(drive.read(key))?;
        // A counter moves on, and an uncatalogued value may be a measurement.
        let parameter = drive.station().model.parameter(&key.id);
        let is_steady = parameter.is_some_and(|own| own.access == Access::Setting && !own.is_raw);
        if is_steady && ![first.get(key), second.get(key)].contains(&third.as_ref()) {
            third = Some(Err(DriveError::other(Unsteady)));
        }
        agreed.remove(key);
        agreed.extend(third.map(|own| (key.clone(), own)));
    }
    Ok(agreed)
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
        let found = identity.title();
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

    let (count, twice) = (parameters.len(), needs_second_reading(station.model.bus));
    let total = if twice { 2 * count } else { count };
    let mut readings = read_all(drive, &parameters, &mut |done, _| progress(done, total))?;
    let exists = |readings: &Readings, own: &Parameter| {
        readings.range(own.key(0, 0)..).next().is_some_and(|(key, _)| key.id == own.id)
    };
    if twice {
        parameters.retain(|own| !own.is_raw || exists(&readings, own));
        let second = read_all(drive, &parameters, &mut |done, all| {
            progress(count + done * count / all, total)
        })?;
        readings = reconcile(drive, readings, &second)?;
    }
    let absent = parameters.iter().filter(|own| !own.is_raw && !exists(&readings, own));
    let absent = absent.map(|own| own.id.to_string()).collect();
    let mut values = Values::new();
    for (key, reading) in readings {
        match reading {
            Ok(raw) => _ = values.insert(key, raw),
            Err(error) => _ = origin.unread.insert(station.model.key_name(&key), error.to_string()),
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
