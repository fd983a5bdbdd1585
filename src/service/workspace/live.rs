//! What the connected devices have told, and the edits that wait to be written to them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::log::MessageLog;
use crate::catalog::{Access, DriveScales, Key, Model, Values};
use crate::driver::finding::Severity;
use crate::driver::{DriveError, Identity, Scaling, State, Storage};
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::scales;
use crate::service::worker::{DeviceEvent, Interest, Process};
use crate::service::write::{self, Outcome, Report};

/// A connected device has two sets of values. Neither changes the other unasked, so that a
/// replacement drive's factory settings cannot overwrite the file that is to restore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    Device,
    File,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum DevicePresence {
    #[default]
    Unknown,
    Online,
    Offline(DriveError),
}

#[derive(Debug, Default)]
pub struct Live {
    pub presence: DevicePresence,
    pub identity: Identity,
    pub values: Values,
    /// Why the device gives no value for a key.
    pub unreadable: BTreeMap<Key, DriveError>,
    pub scales: DriveScales,
    /// How the device shows the parameters for which no exact step says the same.
    pub inexact_scalings: BTreeMap<Arc<str>, Scaling>,
    /// The user has seen, since the device came online, a write that relied on a recalled step.
    pub has_shown_recalled_step: bool,
    pub pending: Values,
    /// The last write of each key, if it failed.
    pub failed_writes: BTreeMap<Key, write::Change>,
    /// Written to RAM only.
    pub unstored: BTreeSet<Key>,
    pub writing: bool,
    /// Every setting has been read.
    pub loaded: bool,
    pub state: Option<State>,
    /// What the bus master says about the link to the device.
    pub link_notes: Vec<String>,
    pub process: Option<Process>,
    /// The project's device began empty, and takes each value that it lacks from the drive.
    pub fills_file: bool,
    /// Once it has all values, a replacement drive must not change what they mean.
    has_filled_file: bool,
    /// What the worker was last told is in view.
    interest: Interest,
}

impl Live {
    /// The device's values, with the pending edits in their places.
    pub fn values_after_write(&self) -> Values {
        let mut values = self.values.clone();
        values.extend(self.pending.clone());
        values
    }

    /// The device's model, fitted to the drive as it will be after the pending edits.
    pub fn model(&self, device: &Device) -> Arc<Model> {
        let mut deciding = Values::new();
        for key in device.model.deciding_keys() {
            if let Some(value) = self.pending.get(&key).or(self.values.get(&key)) {
                deciding.insert(key, value.clone());
            }
        }
        // Before the device has answered, its bus is known already.
        let bus = DriveScales::on_bus_of(&device.model).bus;
        let scales = DriveScales { bus, ..self.scales.clone() };
        device
            .model
            .widened(self.values.keys().chain(self.pending.keys()))
            .fitted(&deciding, &scales)
    }

    /// As [`Self::model`], for the drive as it is now.
    pub fn present_model(&self, device: &Device) -> Arc<Model> {
        self.model(device).fitted(&self.values, &self.scales)
    }
}

/// What the rest of the workspace has to do after a device's event.
pub enum LiveUpdate {
    Nothing,
    /// The project's device may lack these values.
    Read(Values),
    /// Every setting has been read, for the first time since the device came online.
    FirstLoaded,
    /// The device holds these values for good, so they belong into its file too.
    Stored(Values),
}

#[derive(Default)]
pub struct LiveDevices {
    devices: HashMap<DeviceId, Live>,
    /// Stands in for a device that has told nothing.
    blank: Live,
    generation: u64,
}

impl LiveDevices {
    pub fn get(&self, id: DeviceId) -> &Live {
        self.devices.get(&id).unwrap_or(&self.blank)
    }

    /// Grows with every change to anything but the process data and the state.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    fn get_mut(&mut self, id: DeviceId) -> &mut Live {
        self.generation += 1;
        self.devices.entry(id).or_default()
    }

    /// For changes that no view derives its rows from.
    fn get_mut_quietly(&mut self, id: DeviceId) -> &mut Live {
        self.devices.entry(id).or_default()
    }

    pub fn clear(&mut self) {
        self.generation += 1;
        self.devices.clear();
    }

    /// Forgets what the device has told, and keeps the user's work.
    pub fn disconnect(&mut self, id: DeviceId) {
        let live = self.get_mut(id);
        let Live { pending, unstored, fills_file, has_filled_file, .. } = std::mem::take(live);
        *live = Live { pending, unstored, fills_file, has_filled_file, ..Live::default() };
    }

    pub fn fill_file_from_device(&mut self, id: DeviceId) {
        self.get_mut(id).fills_file = true;
    }

    /// Those of `values` that a device which began empty still lacks.
    pub fn missing_in_file(&self, device: &Device, values: &Values) -> Values {
        let live = self.get(device.id);
        if !live.fills_file {
            return Values::new();
        }
        let mut missing = values.clone();
        missing.retain(|key, _| {
            !device.values.contains_key(key)
                && !live.unstored.contains(key)
                && device.model.access(key).is_some_and(Access::is_backed_up)
        });
        missing
    }

    /// What the drive has shown about its steps, if a device that began empty still lacks that.
    pub fn scales_missing_in_file(&self, device: &Device) -> Option<DriveScales> {
        let live = self.get(device.id);
        let is_filling =
            live.fills_file && live.presence == DevicePresence::Online && !live.has_filled_file;
        (is_filling && live.scales != device.scales).then(|| live.scales.clone())
    }

    /// Returns whether it differs from the one before.
    pub fn set_interest(&mut self, id: DeviceId, interest: &Interest) -> bool {
        let live = self.get_mut_quietly(id);
        if live.interest == *interest {
            return false;
        }
        live.interest = interest.clone();
        true
    }

    pub fn begin_reading(&mut self, id: DeviceId) {
        let live = self.get_mut(id);
        live.loaded = false;
        live.failed_writes.clear();
    }

    pub fn begin_writing(&mut self, id: DeviceId, relies_on_recalled_step: bool) {
        let live = self.get_mut(id);
        live.writing = true;
        live.has_shown_recalled_step |= relies_on_recalled_step;
    }

    /// Makes values pending, except for settings that the device already holds for good.
    pub fn stage(&mut self, device: &Device, values: Values) {
        let live = self.get_mut(device.id);
        for (key, value) in values {
            live.failed_writes.remove(&key);
            let is_setting = device.model.access(&key) == Some(Access::Setting);
            let is_stored = live.values.get(&key) == Some(&value) && !live.unstored.contains(&key);
            if is_setting && is_stored {
                live.pending.remove(&key);
            } else {
                live.pending.insert(key, value);
            }
        }
    }

    pub fn discard(&mut self, id: DeviceId, keys: &[Key]) {
        let live = self.get_mut(id);
        for key in keys {
            live.pending.remove(key);
            live.failed_writes.remove(key);
        }
    }

    pub fn discard_all(&mut self, id: DeviceId) {
        let live = self.get_mut(id);
        live.pending.clear();
        live.failed_writes.clear();
    }

    /// Takes in values that were read from the device.
    pub fn take_values(&mut self, id: DeviceId, values: &Values) {
        let live = self.get_mut(id);
        for (key, value) in values {
            live.unreadable.remove(key);
            if live.pending.get(key) == Some(value) && !live.unstored.contains(key) {
                live.pending.remove(key);
            }
        }
        live.values.extend(values.clone());
    }

    pub fn take_event(
        &mut self,
        device: &Device,
        event: DeviceEvent,
        log: &mut MessageLog,
    ) -> LiveUpdate {
        let id = device.id;
        match event {
            DeviceEvent::Online(identity) => {
                let live = self.get_mut(id);
                if live.presence != DevicePresence::Online {
                    log.note_about(device, Severity::Hint, tr!("device-online"));
                }
                live.presence = DevicePresence::Online;
                live.identity = identity;
                // It may be another drive than the one that answered at this address before.
                live.values.clear();
                live.unreadable.clear();
                live.scales = DriveScales::on_bus_of(&device.model);
                live.inexact_scalings.clear();
                live.has_shown_recalled_step = false;
                live.loaded = false;
                // A worker ignores the interest in a device that is not attached yet, so have it
                // sent again.
                live.interest = Interest::default();
            }
            DeviceEvent::Offline(error) => {
                log.note_about(device, Severity::Warning, &error);
                let live = self.get_mut(id);
                live.presence = DevicePresence::Offline(error);
                live.state = None;
                live.process = None;
            }
            DeviceEvent::Values(values) => {
                self.take_values(id, &values);
                self.get_mut(id).scales.note_outliers(&device.model, &values);
                return LiveUpdate::Read(values);
            }
            DeviceEvent::Refused(key, error) => {
                let live = self.get_mut(id);
                live.values.remove(&key);
                live.unreadable.insert(key, error);
            }
            DeviceEvent::Scaling(parameter, scaling) => {
                let live = self.get_mut(id);
                let step = scales::exact_step(scaling);
                match step {
                    Some(_) => live.inexact_scalings.remove(&parameter),
                    None => live.inexact_scalings.insert(parameter.clone(), scaling),
                };
                live.scales.note_told(&device.model, &live.values, &parameter, step);
                return LiveUpdate::Read(Values::new());
            }
            DeviceEvent::Loaded => {
                let live = self.get_mut(id);
                if !live.loaded {
                    live.loaded = true;
                    live.has_filled_file = true;
                    return LiveUpdate::FirstLoaded;
                }
            }
            DeviceEvent::State(state) => self.get_mut_quietly(id).state = Some(state),
            DeviceEvent::Account(notes) => self.get_mut_quietly(id).link_notes = notes,
            DeviceEvent::Process(process) => self.get_mut_quietly(id).process = Some(process),
            DeviceEvent::Written(report, storage) => {
                log_write(device, &self.get(id).model(device), &report, log);
                return LiveUpdate::Stored(self.take_report(id, report, storage));
            }
            DeviceEvent::ControlRefused(error) => log.fail_on(&device.name, error),
        }
        LiveUpdate::Nothing
    }

    /// Returns the values that the device has stored for good.
    fn take_report(&mut self, id: DeviceId, report: Report, storage: Storage) -> Values {
        let live = self.get_mut(id);
        live.writing = false;
        let is_permanent = storage == Storage::Permanent && !report.is_unsaved;
        let mut stored = Values::new();
        for change in report.changes {
            let key = change.key.clone();
            if let Some(present) = change.present() {
                live.values.insert(key.clone(), present);
            }
            if !change.succeeded() {
                live.failed_writes.insert(key, change);
                continue;
            }
            live.failed_writes.remove(&key);
            // The user may have typed another value while this one was written.
            if live.pending.get(&key) == Some(&change.new) {
                live.pending.remove(&key);
            }
            if !matches!(change.outcome, Outcome::Confirmed) {
                continue;
            }
            if is_permanent {
                live.unstored.remove(&key);
                stored.insert(key, change.new);
            } else {
                live.unstored.insert(key);
            }
        }
        stored
    }
}

fn log_write(device: &Device, model: &Model, report: &Report, log: &mut MessageLog) {
    let written = report.changes.iter().filter(|change| change.succeeded() && change.was_sent());
    let count = model.fields_of(written.map(|change| &change.key)).len();
    if count > 0 {
        log.note_about(device, Severity::Hint, tr!("written", count));
    }
    for warning in &report.warnings {
        log.note_about(device, Severity::Warning, warning);
    }
    for failure in report.failures(model) {
        log.note_about(device, Severity::Error, failure);
    }
    if let Some(error) = &report.interrupted {
        log.note_about(device, Severity::Error, error);
    }
}
