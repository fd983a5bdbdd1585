//! How far the guided transfer of each safety module's i-parameters has got.

use std::collections::HashMap;

use super::lines::Lines;
use super::log::MessageLog;
use crate::catalog::{Key, Values};
use crate::driver::finding::Severity;
use crate::driver::keys_named;
use crate::driver::safety::i_parameter_keys;
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::transfer::{ReadBack, TransferError};
use crate::service::worker::Job;
use crate::vendor;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TransferStep {
    Idle,
    /// Written; the user has to confirm what was read back.
    Confirm(ReadBack),
    /// Stored; the user has to restart the module.
    Restart(ReadBack),
    Done(ReadBack),
}

#[derive(Default)]
pub struct SafetyTransfers {
    steps: HashMap<DeviceId, TransferStep>,
}

impl SafetyTransfers {
    pub fn step(&self, id: DeviceId) -> &TransferStep {
        self.steps.get(&id).unwrap_or(&TransferStep::Idle)
    }

    /// The device for its safety report. A checksum that is known not to belong to the file's
    /// values is left out. `in_module` are the values read from the module.
    pub fn device_for_report(&self, device: &Device, in_module: &Values) -> Device {
        let Some(rules) = vendor::safety_rules(&device.model) else { return device.clone() };
        let checksum = rules.parameters().checksum;
        let differs = |key: &Key| {
            in_module.get(key).is_some_and(|value| device.values.get(key) != Some(value))
        };
        let is_unfinished =
            matches!(self.step(device.id), TransferStep::Confirm(_) | TransferStep::Restart(_));
        let mut keys = i_parameter_keys(&device.model);
        keys.extend(keys_named(&device.model, &[checksum]));
        let mut reported = device.clone();
        if is_unfinished || keys.iter().any(differs) {
            reported.values.retain(|key, _| &*key.id != checksum);
        }
        reported
    }

    /// Starts the next step's job. A finished transfer begins again.
    pub(super) fn proceed(&mut self, device: &Device, lines: &mut Lines) {
        let step = self.step(device.id).clone();
        lines.run_job(device, &tr!("job-transfer"), |station| match step {
            TransferStep::Idle | TransferStep::Done(_) => {
                Job::SendSafety(station, device.values.clone())
            }
            TransferStep::Confirm(confirmed) => Job::StoreSafety(station, confirmed),
            TransferStep::Restart(stored) => Job::VerifySafety(station, stored.values),
        });
    }

    pub(super) fn abandon(&mut self, id: DeviceId, log: &mut MessageLog) {
        if let Some(TransferStep::Confirm(_)) = self.steps.remove(&id) {
            log.note(Severity::Warning, tr!("transfer-abandoned"));
        }
    }

    pub(super) fn finish_step(
        &mut self,
        device: &Device,
        result: Result<TransferStep, TransferError>,
        log: &mut MessageLog,
    ) {
        match result {
            Ok(step) => {
                if matches!(step, TransferStep::Done(_)) {
                    log.note_about(device, Severity::Hint, tr!("transfer-verified"));
                }
                self.steps.insert(device.id, step);
            }
            Err(error) => {
                let can_try_again =
                    matches!(error, TransferError::NotRestarted | TransferError::Drive(_));
                if !can_try_again {
                    self.steps.remove(&device.id);
                }
                log.fail_on(&device.name, error);
            }
        }
    }
}

/// Puts a verified checksum into the file, unless its values were edited during the transfer.
pub fn keep_checksum(device: &mut Device, verified: &ReadBack) {
    for (key, value) in &verified.values {
        if device.values.get(key).is_some_and(|in_file| in_file != value) {
            return;
        }
    }
    if let Some(rules) = vendor::safety_rules(&device.model)
        && let Some(parameter) = device.model.parameter(rules.parameters().checksum)
    {
        device.set([(parameter.key(0, 0), i64::from(verified.checksum).into())]);
    }
}
