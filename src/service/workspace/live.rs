//! What a connected device has told, and the edits that wait to be written to it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, LazyLock};

use super::{Transfer, Workspace};
use crate::catalog::{Access, Key, Model, Values};
use crate::drive::checks::Severity;
use crate::drive::{DriveError, Identity, Scaling, State, Storage};
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Project};
use crate::service::worker::{Command, DeviceEvent, Interest, Process};
use crate::service::write::{Outcome, Report};

/// A connected device has two sets of values. Neither changes the other unasked, so that a
/// replacement drive's factory settings cannot overwrite the file that is to restore it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Layer {
    Device,
    File,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Presence {
    #[default]
    Unknown,
    Online,
    Offline(DriveError),
}

#[derive(Debug, Default)]
pub struct Live {
    pub presence: Presence,
    pub identity: Identity,
    pub values: Values,
    /// Why the device gives no value for a key.
    pub unreadable: BTreeMap<Key, String>,
    /// How the device shows the parameters that the catalogue leaves raw.
    pub scalings: BTreeMap<Arc<str>, Scaling>,
    pub pending: Values,
    /// Why the last write of a key failed.
    pub refusals: BTreeMap<Key, String>,
    /// Written to RAM only.
    pub unstored: BTreeSet<Key>,
    pub writing: bool,
    /// Every setting has been read.
    pub loaded: bool,
    pub state: Option<State>,
    /// What the bus says about it.
    pub account: Vec<String>,
    pub process: Option<Process>,
    pub transfer: Transfer,
    /// The project's device began empty, and takes each value that it lacks from the drive.
    pub fills_file: bool,
    interest: Interest,
}

impl Live {
    /// Keeps only the user's own work.
    pub(super) fn forget_device(&mut self) {
        let Self { pending, unstored, fills_file, transfer, .. } = std::mem::take(self);
        *self = Self { pending, unstored, fills_file, transfer, ..Self::default() };
    }
}

impl Workspace {
    pub fn live(&self, id: DeviceId) -> &Live {
        static NOTHING: LazyLock<Live> = LazyLock::new(Live::default);
        self.live.get(&id).unwrap_or(&NOTHING)
    }

    pub(super) fn live_mut(&mut self, id: DeviceId) -> &mut Live {
        self.generation += 1;
        self.live.entry(id).or_default()
    }

    pub(super) fn fill_from_device(&mut self, id: DeviceId) {
        self.live_mut(id).fills_file = true;
    }

    pub fn is_simulated(&self, device: &Device) -> bool {
        match self.live(device.id) {
            Live { presence: Presence::Online, identity, .. } => identity.simulated,
            _ => device.is_from_simulator(),
        }
    }

    /// The layer that an edit goes to unless the user chooses otherwise.
    pub fn usual_layer(&self, id: DeviceId) -> Layer {
        if self.line_of(id).is_some() { Layer::Device } else { Layer::File }
    }

    pub fn values<'a>(&'a self, device: &'a Device, layer: Layer) -> &'a Values {
        if layer == Layer::File { &device.values } else { &self.live(device.id).values }
    }

    /// The model with room for the device's and the pending values too.
    pub fn shown_model(&self, device: &Device) -> Arc<Model> {
        let live = self.live(device.id);
        device.model.widened(live.values.keys().chain(live.pending.keys()))
    }

    /// The project, with each connected device's own and pending values over the file's.
    pub fn effective_project(&self) -> Project {
        let mut project = self.project().clone();
        for (&id, live) in self.live.iter().filter(|(id, _)| self.line_of(**id).is_some()) {
            if let Some(device) = project.device_mut(id) {
                device.set(live.values.clone().into_iter().chain(live.pending.clone()));
            }
        }
        project
    }

    /// Says what is in view, so that it is read first and kept fresh.
    pub fn show(&mut self, id: DeviceId, interest: Interest) {
        if self.line_of(id).is_some() && self.live(id).interest != interest {
            self.send(id, Command::Show(id, interest.clone()));
            self.live.entry(id).or_default().interest = interest;
        }
    }

    pub fn read_again(&mut self, id: DeviceId) {
        let live = self.live_mut(id);
        (live.loaded, live.refusals) = Default::default();
        self.send(id, Command::ReadAgain(id));
    }

    /// Changes the file at once, or makes the values pending for the device.
    pub fn change(&mut self, id: DeviceId, layer: Layer, mut values: Values) {
        let Some(device) = self.project().device(id).cloned() else { return };
        if layer == Layer::Device {
            // No bus reaches a keypad setting, so it is the file's in either layer.
            let for_bus =
                values.extract_if(.., |key, _| device.model.access(key) != Some(Access::Keypad));
            let live = self.live_mut(id);
            for (key, raw) in for_bus {
                live.refusals.remove(&key);
                let is_command = device.model.access(&key) != Some(Access::Setting);
                if live.values.get(&key) == Some(&raw)
                    && !is_command
                    && !live.unstored.contains(&key)
                {
                    live.pending.remove(&key);
                } else {
                    live.pending.insert(key, raw);
                }
            }
        }
        if values.iter().any(|(key, raw)| device.values.get(key) != Some(raw)) {
            self.edit_device(id, |device| device.set(values));
        }
    }

    /// Drops the pending edits of `keys`, or with `None` all of them.
    pub fn discard(&mut self, id: DeviceId, keys: Option<&[Key]>) {
        let live = self.live_mut(id);
        let stays = |key: &Key| keys.is_some_and(|keys| !keys.contains(key));
        live.pending.retain(|key, _| stays(key));
        live.refusals.retain(|key, _| stays(key));
    }

    pub fn commit(&mut self, id: DeviceId, storage: Storage) {
        self.write(id, self.live(id).pending.clone(), storage);
    }

    pub fn write(&mut self, id: DeviceId, values: Values, storage: Storage) {
        if let Some(station) =
            self.station(id).filter(|_| self.line_of(id).is_some() && !values.is_empty())
        {
            self.live_mut(id).writing = true;
            self.send(id, Command::Write(station, values, storage));
        }
    }

    pub(super) fn take_device_event(&mut self, id: DeviceId, event: DeviceEvent) {
        match event {
            DeviceEvent::Online(identity) => {
                // It may be another drive than the one that answered here before.
                let live = self.live_mut(id);
                (live.values, live.unreadable, live.scalings, live.loaded) = Default::default();
                // The worker drops what it is told about a device before that is attached.
                (live.identity, live.interest) = (identity, Interest::default());
                if std::mem::replace(&mut live.presence, Presence::Online) != Presence::Online {
                    self.note(Severity::Hint, self.about(id, tr!("device-online")));
                }
            }
            DeviceEvent::Offline(error) => {
                self.note(Severity::Warning, self.about(id, &error));
                let live = self.live_mut(id);
                (live.presence, live.state, live.process) = (Presence::Offline(error), None, None);
            }
            DeviceEvent::Values(values) => self.take_values(id, values),
            DeviceEvent::Refused(key, error) => {
                let live = self.live_mut(id);
                live.values.remove(&key);
                live.unreadable.insert(key, error.to_string());
            }
            DeviceEvent::Scaling(parameter, scaling) => {
                _ = self.live_mut(id).scalings.insert(parameter, scaling)
            }
            DeviceEvent::Loaded => {
                // Later passes follow our own writes, when P840 may not belong to the values yet.
                if !std::mem::replace(&mut self.live_mut(id).loaded, true) {
                    self.collect_sample(id, &self.live(id).values.clone());
                }
            }
            DeviceEvent::State(state) => self.live.entry(id).or_default().state = Some(state),
            DeviceEvent::Account(account) => self.live.entry(id).or_default().account = account,
            DeviceEvent::Process(process) => {
                self.live.entry(id).or_default().process = Some(process)
            }
            DeviceEvent::Written(report, storage) => self.take_report(id, &report, storage),
            DeviceEvent::ControlRefused(error) => self.fail(self.about(id, error)),
        }
    }

    pub(super) fn take_values(&mut self, id: DeviceId, values: Values) {
        let live = self.live_mut(id);
        live.unreadable.retain(|key, _| !values.contains_key(key));
        live.pending.retain(|key, raw| values.get(key) != Some(raw) || live.unstored.contains(key));
        live.values.extend(values.clone());
        self.fill_gaps_of(id, &values);
    }

    pub(super) fn fill_gaps(&mut self) {
        let filling: Vec<_> =
            self.live.iter().map(|(&id, live)| (id, live.values.clone())).collect();
        filling.iter().for_each(|(id, values)| self.fill_gaps_of(*id, values));
    }

    fn fill_gaps_of(&mut self, id: DeviceId, values: &Values) {
        let live = self.live(id);
        let Some(device) = self.project().device(id).filter(|_| live.fills_file) else { return };
        let mut missing = values.clone();
        missing.retain(|key, _| {
            !device.values.contains_key(key)
                && !live.unstored.contains(key)
                && device.model.access(key).is_some_and(Access::is_backed_up)
        });
        if !missing.is_empty()
            && let Some(device) = self.history.annotate().device_mut(id)
        {
            device.set(missing);
        }
    }

    fn take_report(&mut self, id: DeviceId, report: &Report, storage: Storage) {
        let Some(model) = self.project().device(id).map(|device| device.model.clone()) else {
            return;
        };
        let live = self.live_mut(id);
        live.writing = false;
        let storage = if report.is_unsaved { Storage::Ram } else { storage };
        let mut stored = Values::new();
        for change in &report.changes {
            let key = change.key.clone();
            live.values.extend(change.present().map(|raw| (key.clone(), raw)));
            if !change.succeeded() {
                live.refusals.insert(key, change.outcome_text(&model));
                continue;
            }
            live.refusals.remove(&key);
            live.pending.retain(|own, raw| (own, *raw) != (&key, change.new));
            match (&change.outcome, storage) {
                (Outcome::Confirmed, Storage::Ram) => _ = live.unstored.insert(key),
                (Outcome::Confirmed, Storage::Permanent) => {
                    live.unstored.remove(&key);
                    stored.insert(key, change.new);
                }
                _ => {}
            }
        }
        // What the user has put into the drive for good belongs into its file too.
        self.change(id, Layer::File, stored);

        let count = model
            .fields_of(
                report.changes.iter().filter(|c| c.succeeded() && c.was_sent()).map(|c| &c.key),
            )
            .len();
        if count > 0 {
            self.note(Severity::Hint, self.about(id, tr!("written", count)));
        }
        let errors = report
            .failures(&model)
            .into_iter()
            .chain(report.interrupted.as_ref().map(DriveError::to_string));
        let notes = report.warnings.iter().map(|text| (Severity::Warning, text.clone()));
        for (severity, text) in notes.chain(errors.map(|text| (Severity::Error, text))) {
            self.note(severity, self.about(id, text));
        }
    }
}
