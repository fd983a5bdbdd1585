//! The guided transfer of i-parameters: write, confirm, store, restart, verify. BU 2800 5.2.2.2.

use super::write::{self, Mode};
use super::{ChangeLog, Progress};
use crate::catalog::{FaultClass, Key, Model, Values};
use crate::driver::{Drive, DriveError, Storage};
use crate::i18n::tr;
use crate::vendor::nord::safety;

/// How long the module takes to store is not documented.
const LOOKS: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransferError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("transfer-invalid", errors = _0))]
    Invalid(String),
    #[error("{}", tr!("crc-value-missing", name = _0))]
    Incomplete(String),
    #[error("{}", tr!("transfer-write-failed", failures = _0))]
    WriteFailed(String),
    #[error("{}", tr!("transfer-differs", names = _0))]
    Differs(String),
    #[error("{}", tr!("transfer-checksum-refused"))]
    ChecksumRefused,
    #[error("{}", tr!("transfer-not-stored"))]
    NotStored,
    #[error("{}", tr!("transfer-not-restarted"))]
    NotRestarted,
    #[error("{}", tr!("transfer-module-error", error = _0))]
    ModuleError(String),
}

/// The settings as the module holds them, with its own checksum over them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadBack {
    pub values: Values,
    pub checksum: u16,
}

fn key(id: &str) -> Key {
    Key { id: id.into(), element: 0, set: 0 }
}

/// Refuses settings that the module would refuse, or that are not all there.
pub fn check(model: &Model, wanted: &Values) -> Result<(), TransferError> {
    if let Some(missing) = safety::i_parameter_keys(model)
        .iter()
        .find(|key| !wanted.contains_key(key) && &*key.id != safety::CLOCK_MONITORING)
    {
        return Err(TransferError::Incomplete(model.key_name(missing)));
    }
    let errors =
        safety::parameter_errors(model, wanted).into_iter().map(|e| format!("{}: {e}", e.subject));
    let address = wanted.get(&key(safety::F_ADDRESS)).zip(model.field_of(&key(safety::F_ADDRESS)));
    let address =
        address.and_then(|(raw, field)| Some(format!("{field}: {}", field.check(raw).err()?)));
    let errors: Vec<_> = errors.chain(address).collect();
    if errors.is_empty() { Ok(()) } else { Err(TransferError::Invalid(errors.join("\n"))) }
}

/// Firmware before 1.5 lacks P806 and P831, which does not matter while they are off.
fn settings_for(drive: &mut dyn Drive, values: &Values) -> Result<Values, DriveError> {
    let mut wanted = safety::settings(&drive.station().model, values);
    let present = drive.read_present(&wanted.keys().cloned().collect::<Vec<_>>())?;
    wanted.retain(|key, raw| present.contains_key(key) || *raw != 0);
    Ok(wanted)
}

fn read_back(drive: &mut dyn Drive, wanted: &Values) -> Result<ReadBack, TransferError> {
    let model = drive.station().model.clone();
    let values = drive.read_present(&safety::setting_keys(&model))?;
    let differing = wanted.iter().filter(|(key, raw)| values.get(key) != Some(raw));
    let differing: Vec<_> = differing.map(|(key, _)| model.key_name(key)).collect();
    if !differing.is_empty() {
        return Err(TransferError::Differs(differing.join(", ")));
    }
    Ok(ReadBack { values, checksum: drive.read_integer(&key(safety::CHECKSUM))? as u16 })
}

fn write_all(
    drive: &mut dyn Drive,
    values: &Values,
    mode: Mode,
    log: &ChangeLog,
    progress: Progress,
) -> Result<(), TransferError> {
    let report = write::write(drive, values, mode, log, progress);
    match report.interrupted {
        Some(error) => Err(error.into()),
        None if report.succeeded() => Ok(()),
        None => Err(TransferError::WriteFailed(report.failures(&drive.station().model).join("\n"))),
    }
}

/// Checks and writes the settings. The module does not keep them until [`store`].
pub fn send(
    drive: &mut dyn Drive,
    values: &Values,
    log: &ChangeLog,
    progress: Progress,
) -> Result<ReadBack, TransferError> {
    let model = drive.station().model.clone();
    check(&model, values)?;
    let wanted = settings_for(drive, values)?;
    write_all(drive, &wanted, Mode::Bulk, log, progress)?;
    read_back(drive, &wanted)
}

/// Sends the module its own checksum, provided that it still holds what the user confirmed.
pub fn store(
    drive: &mut dyn Drive,
    confirmed: &ReadBack,
    log: &ChangeLog,
) -> Result<(), TransferError> {
    if read_back(drive, &confirmed.values)?.checksum != confirmed.checksum {
        return Err(TransferError::Differs(safety::CHECKSUM.to_owned()));
    }
    let command = Values::from([(key(safety::STORE), i64::from(confirmed.checksum).into())]);
    write_all(drive, &command, Mode::Edit(Storage::Permanent), log, &mut |_, _| Ok(()))?;
    for _ in 0..LOOKS {
        match drive.read_integer(&key(safety::PRESENT_ERROR))? {
            safety::CHECKSUM_REFUSED => return Err(TransferError::ChecksumRefused),
            safety::RESTART_NEEDED => return Ok(()),
            _ => {}
        }
    }
    Err(TransferError::NotStored)
}

/// After the restart: the module must hold the settings, and have no fatal error.
pub fn verify(
    drive: &mut dyn Drive,
    values: &Values,
    log: &ChangeLog,
) -> Result<ReadBack, TransferError> {
    let model = drive.station().model.clone();
    let code = drive.read_integer(&key(safety::PRESENT_ERROR))?;
    if code == safety::RESTART_NEEDED {
        return Err(TransferError::NotRestarted);
    }
    // Acknowledgeable errors are to be expected until the F-host has the new checksum.
    if let Some(fault) = model.fault(code).filter(|fault| fault.class == Some(FaultClass::Fatal)) {
        return Err(TransferError::ModuleError(format!("{code} {}", fault.name)));
    }
    let wanted = settings_for(drive, values)?;
    let held = read_back(drive, &wanted)?;
    // Values that were only written read back just the same, until a restart.
    let keys = [safety::i_parameter_keys(&model), vec![key(safety::STORE)]].concat();
    match log.last_written(drive.station(), &keys) {
        Some(last) if *last != key(safety::STORE) => Err(TransferError::NotStored),
        _ => Ok(held),
    }
}
