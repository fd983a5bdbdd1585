//! The guided transfer of i-parameters: write, confirm, store, restart, verify.
//! The steps are those of BU 2800 5.2.2.2.

use super::write::{self, Mode};
use super::{ChangeLog, Progress};
use crate::catalog::{FaultClass, Key, Model, Values};
use crate::driver::safety::{SafetyRules, TransferSignal, i_parameter_keys};
use crate::driver::{Drive, DriveError, Storage};
use crate::i18n::tr;
use crate::vendor;

/// How often to ask whether the module has stored. The time that it takes is not documented.
const LOOKS: usize = 300;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransferError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("cli-not-safety", model = _0))]
    NoSafetyModule(String),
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

fn rules_of(model: &Model) -> Result<&'static dyn SafetyRules, TransferError> {
    vendor::safety_rules(model).ok_or_else(|| TransferError::NoSafetyModule(model.name.clone()))
}

/// Refuses settings that the module would refuse, or that are not all there.
pub fn check(model: &Model, wanted: &Values) -> Result<(), TransferError> {
    let rules = rules_of(model)?;
    for key in i_parameter_keys(model) {
        if !wanted.contains_key(&key) && !rules.parameters().optional.contains(&&*key.id) {
            return Err(TransferError::Incomplete(model.key_name(&key)));
        }
    }
    let mut errors = Vec::new();
    for error in rules.parameter_errors(model, wanted) {
        errors.push(format!("{}: {error}", error.subject));
    }
    let address_key = key(rules.parameters().f_address);
    if let Some(address) = wanted.get(&address_key)
        && let Some(field) = model.field_of(&address_key)
        && let Err(error) = field.check(address)
    {
        errors.push(format!("{field}: {error}"));
    }
    if errors.is_empty() { Ok(()) } else { Err(TransferError::Invalid(errors.join("\n"))) }
}

/// Older firmware lacks some settings, which does not matter while they are off.
fn settings_for(drive: &mut dyn Drive, values: &Values) -> Result<Values, TransferError> {
    let model = &drive.station().model;
    let mut wanted = rules_of(model)?.settings(model, values);
    let present = drive.read_present(&wanted.keys().cloned().collect::<Vec<_>>())?;
    wanted.retain(|key, raw| present.contains_key(key) || *raw != 0);
    Ok(wanted)
}

fn read_back(drive: &mut dyn Drive, wanted: &Values) -> Result<ReadBack, TransferError> {
    let model = drive.station().model.clone();
    let rules = rules_of(&model)?;
    let values = drive.read_present(&rules.setting_keys(&model))?;
    let differing = wanted.iter().filter(|(key, raw)| values.get(key) != Some(raw));
    let differing: Vec<_> = differing.map(|(key, _)| model.key_name(key)).collect();
    if !differing.is_empty() {
        return Err(TransferError::Differs(differing.join(", ")));
    }
    let checksum = drive.read_integer(&key(rules.parameters().checksum))? as u16;
    Ok(ReadBack { values, checksum })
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
    let rules = rules_of(&drive.station().model)?;
    let parameters = rules.parameters();
    if read_back(drive, &confirmed.values)?.checksum != confirmed.checksum {
        return Err(TransferError::Differs(parameters.checksum.to_owned()));
    }
    let command = Values::from([(key(parameters.store), i64::from(confirmed.checksum).into())]);
    write_all(drive, &command, Mode::Edit(Storage::Permanent), log, &mut |_, _| Ok(()))?;
    for _ in 0..LOOKS {
        let code = drive.read_integer(&key(parameters.present_error))?;
        match rules.transfer_signal(code) {
            Some(TransferSignal::ChecksumRefused) => return Err(TransferError::ChecksumRefused),
            Some(TransferSignal::RestartNeeded) => return Ok(()),
            None => {}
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
    let rules = rules_of(&model)?;
    let parameters = rules.parameters();
    let code = drive.read_integer(&key(parameters.present_error))?;
    if rules.transfer_signal(code) == Some(TransferSignal::RestartNeeded) {
        return Err(TransferError::NotRestarted);
    }
    // Acknowledgeable errors are to be expected until the F-host has the new checksum.
    if let Some(fault) = model.fault(code).filter(|fault| fault.class == Some(FaultClass::Fatal)) {
        return Err(TransferError::ModuleError(format!("{code} {}", fault.name)));
    }
    let wanted = settings_for(drive, values)?;
    let held = read_back(drive, &wanted)?;
    // Until a restart, values that were written but not stored read back just the same. So the
    // last write must have been the order to store.
    let keys = [i_parameter_keys(&model), vec![key(parameters.store)]].concat();
    match log.last_written(drive.station(), &keys) {
        Some(last) if *last != key(parameters.store) => Err(TransferError::NotStored),
        _ => Ok(held),
    }
}
