//! Reads everything that a device has, whether the catalogue knows it or not.

use std::collections::BTreeMap;
use std::sync::Arc;

use tracing::{debug, info, warn};

use super::Progress;
use super::scales::Sample;
use super::span::device_span;
use crate::catalog::{Access, BusKind, Key, Model, Parameter, Value, Values};
use crate::driver::{Drive, DriveError, Reason};
use crate::i18n::tr;
use crate::project::{Device, Origin};

const ATTEMPTS: usize = 3;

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
        let mut gaps = Vec::new();
        if let Some(origin) = &self.device.origin {
            for (name, reason) in &origin.unread {
                gaps.push(tr!("backup-unread", name, reason));
            }
        }
        if !self.absent.is_empty() {
            gaps.push(tr!("backup-absent", names = self.absent.join(", ")));
        }
        gaps
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("backup-unsteady"))]
struct Unsteady;

/// A value, or the device's refusal to tell it.
type Answer = Result<Value, DriveError>;
/// An answer for each value that the device has.
type Answers = BTreeMap<Key, Answer>;

/// An XOR or an 8-bit sum misses some double errors. On DeviceNet a single bit tells a reply from
/// the one before, so a late reply may be about another parameter.
fn needs_second_reading(bus: BusKind) -> bool {
    use BusKind::{Devicenet, Din66019, ModbusAscii, Profibus, Uss};
    matches!(bus, Uss | Din66019 | ModbusAscii | Profibus | Devicenet)
}

/// Among the thousands of requests of a backup, a noisy line defeats a master's own repeats
/// now and then. That must not cost all that has been read.
fn persistently<T>(mut request: impl FnMut() -> Result<T, DriveError>) -> Result<T, DriveError> {
    for _ in 1..ATTEMPTS {
        match request() {
            Err(error @ DriveError::Bus(_)) if error.is_fatal() => debug!(?error, "asking again"),
            result => return result,
        }
    }
    request()
}

/// `None` for a value that the device lacks. Fails if the link does.
fn read_answer(drive: &mut dyn Drive, key: &Key) -> Result<Option<Answer>, DriveError> {
    match persistently(|| drive.read(key)) {
        Err(error) if error.is_fatal() => Err(error),
        Err(error) if error.reason() == Some(Reason::Absent) => Ok(None),
        answer => Ok(Some(answer)),
    }
}

pub fn read_all(
    drive: &mut dyn Drive,
    parameters: &[Arc<Parameter>],
    progress: Progress,
) -> Result<Answers, DriveError> {
    let mut answers = Answers::new();
    let mut already_read = Values::new();
    for (done, parameter) in parameters.iter().enumerate() {
        progress(done, parameters.len())?;
        let first_key = parameter.key(0, 0);
        if !already_read.contains_key(&first_key) {
            already_read.extend(persistently(|| drive.read_ahead(&parameters[done..]))?);
        }
        let shape = match persistently(|| drive.shape(parameter, &mut already_read)) {
            Ok(Some(shape)) => shape,
            Ok(None) => continue,
            Err(error) if error.is_fatal() => return Err(error),
            Err(refusal) => {
                answers.insert(first_key, Err(refusal));
                continue;
            }
        };
        for key in shape.keys(&parameter.id) {
            if let Some(value) = already_read.remove(&key) {
                answers.insert(key, Ok(value));
            } else if let Some(answer) = read_answer(drive, &key)? {
                answers.insert(key, answer);
            }
        }
    }
    Ok(answers)
}

/// Where two readings differ, a third decides.
fn reconcile(
    drive: &mut dyn Drive,
    first: &Answers,
    second: &Answers,
) -> Result<Answers, DriveError> {
    let mut agreed = first.clone();
    let only_in_second = second.keys().filter(|key| !first.contains_key(key));
    for key in first.keys().chain(only_in_second) {
        if first.get(key) == second.get(key) {
            continue;
        }
        let mut third = read_answer(drive, key)?;
        // Only a setting has to repeat itself: a counter moves on, and an uncatalogued value may be
        // a measurement.
        let parameter = drive.station().model.parameter(&key.id);
        let is_setting = parameter
            .is_some_and(|parameter| parameter.access == Access::Setting && !parameter.is_raw);
        let is_repeated = third.as_ref() == first.get(key) || third.as_ref() == second.get(key);
        if is_setting && !is_repeated {
            third = Some(Err(DriveError::other(Unsteady)));
        }
        agreed.remove(key);
        if let Some(answer) = third {
            agreed.insert(key.clone(), answer);
        }
    }
    Ok(agreed)
}

fn has_answer(answers: &Answers, parameter: &Parameter) -> bool {
    let first = answers.range(parameter.key(0, 0)..).next();
    first.is_some_and(|(key, _)| key.id == parameter.id)
}

/// Reads once, or twice on a bus that can deliver a wrong value.
fn read_reliably(
    drive: &mut dyn Drive,
    parameters: &[Arc<Parameter>],
    progress: Progress,
) -> Result<Answers, DriveError> {
    if !needs_second_reading(drive.station().model.bus) {
        return read_all(drive, parameters, progress);
    }
    let half = parameters.len();
    let first = read_all(drive, parameters, &mut |done, _| progress(done, 2 * half))?;
    // The search for uncatalogued parameters is not repeated.
    let mut found = parameters.to_vec();
    found.retain(|parameter| !parameter.is_raw || has_answer(&first, parameter));
    let mut second_half = |done, total| progress(half + done * half / total, 2 * half);
    let second = read_all(drive, &found, &mut second_half)?;
    reconcile(drive, &first, &second)
}

fn parameters_to_read(model: &Model, depth: Depth) -> Vec<Arc<Parameter>> {
    let mut parameters: Vec<_> = model.parameters().cloned().collect();
    if depth == Depth::Complete {
        parameters.extend(model.uncatalogued());
        parameters.sort_by(|a, b| a.id.cmp(&b.id));
        parameters.dedup_by(|a, b| a.id == b.id);
    }
    parameters.retain(|parameter| parameter.access.is_backed_up());
    parameters
}

/// Fails as a whole if the link does: half a backup would pass for a whole one.
pub fn backup(
    drive: &mut dyn Drive,
    depth: Depth,
    progress: Progress,
) -> Result<Backup, BackupError> {
    let _span = device_span(drive.station()).entered();
    info!(model = drive.station().model.id, ?depth, "backup started");
    let result = read_backup(drive, depth, progress);
    match &result {
        Ok(Backup { device, absent }) => {
            let origin = device.origin.as_ref();
            info!(
                values = device.values.len(),
                absent = absent.len(),
                unread = origin.map(|origin| origin.unread.len()),
                firmware = origin.map(|origin| &origin.firmware),
                "backup finished"
            );
        }
        Err(BackupError::Drive(DriveError::Cancelled)) => info!("backup cancelled"),
        Err(error) => warn!(?error, "backup failed"),
    }
    result
}

fn read_backup(
    drive: &mut dyn Drive,
    depth: Depth,
    progress: Progress,
) -> Result<Backup, BackupError> {
    let station = drive.station().clone();
    let identity = persistently(|| drive.identify())?;
    if identity.rules_out(&station.model) {
        let found = identity.title();
        return Err(BackupError::OtherModel { expected: station.model.id.clone(), found });
    }
    let mut origin = Origin {
        time: crate::clock::timestamp(),
        firmware: identity.firmware,
        complete: depth == Depth::Complete,
        simulated: identity.simulated,
        ..Origin::default()
    };

    let parameters = parameters_to_read(&station.model, depth);
    let answers = read_reliably(drive, &parameters, progress)?;
    let mut absent = Vec::new();
    for parameter in &parameters {
        if !parameter.is_raw && !has_answer(&answers, parameter) {
            absent.push(parameter.id.to_string());
        }
    }
    let mut values = Values::new();
    for (key, answer) in answers {
        match answer {
            Ok(raw) => {
                values.insert(key, raw);
            }
            Err(refusal) => {
                let name = station.model.key_name(&key);
                debug!(parameter = name, ?refusal, "value not read");
                origin.unread.insert(name, refusal.to_string());
            }
        }
    }
    if values.is_empty() {
        return Err(BackupError::NothingRead);
    }
    let mut device = Device::empty(&station.name, station.model);
    device.scales = persistently(|| Sample::around(drive, values.clone()))?.scales;
    device.set(values);
    device.origin = Some(origin);
    Ok(Backup { device, absent })
}
