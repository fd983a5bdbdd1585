//! One device as a project keeps it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};

use crate::catalog::{DriveScales, Fact, Key, Model, Value, Values, WriteRule};
use crate::protocol::profisafe::FParameters;

/// Names a device while the program runs, through renaming and undo.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeviceId(u64);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Link {
    pub port: String,
    pub address: u8,
}

impl Link {
    pub fn is_demo(&self) -> bool {
        self.port.starts_with(super::DEMO_PORT)
    }
}

/// When, and from what, the values were backed up.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Origin {
    pub time: String,
    pub firmware: String,
    /// Whether the device was also asked for the numbers that the catalogue lacks.
    pub complete: bool,
    pub simulated: bool,
    /// Values that the device has but did not give, each with the reason.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub unread: BTreeMap<String, String>,
}

#[derive(Clone, Debug)]
pub struct Device {
    pub id: DeviceId,
    pub name: String,
    /// Widened to hold all of `values`, and fitted to them and to `scales`.
    pub model: Arc<Model>,
    pub link: Option<Link>,
    /// The name of the bus interface that serves it.
    pub behind: Option<String>,
    pub origin: Option<Origin>,
    pub values: Values,
    /// What the drive that the values came from has shown about their steps.
    pub scales: DriveScales,
    /// By parameter id.
    pub comments: BTreeMap<String, String>,
    pub favourites: BTreeSet<String>,
    /// The steps of the guide that the user has ticked off.
    pub steps_done: BTreeSet<String>,
    /// What the F-host is set to, for a safety interface.
    pub f_parameters: Option<FParameters>,
    /// Values under names that this release cannot place.
    pub(super) foreign: BTreeMap<String, ron::Value>,
}

impl Device {
    pub fn empty(name: &str, model: Arc<Model>) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self {
            id: DeviceId(NEXT_ID.fetch_add(1, Ordering::Relaxed)),
            name: name.to_owned(),
            model: model.fitted(&Values::new(), &DriveScales::default()),
            link: None,
            behind: None,
            origin: None,
            values: Values::new(),
            scales: DriveScales::default(),
            comments: BTreeMap::new(),
            favourites: BTreeSet::new(),
            steps_done: BTreeSet::new(),
            f_parameters: None,
            foreign: BTreeMap::new(),
        }
    }

    /// Named after its model and address.
    pub fn found(model: Arc<Model>, link: Link) -> Self {
        let name = format!("{} #{}", model.name, link.address);
        Self { link: Some(link), ..Self::empty(&name, model) }
    }

    /// With the factory settings, as far as the catalogue has them.
    pub fn offline(name: &str, model: Arc<Model>) -> Self {
        let mut device = Self::empty(name, model);
        // The defaults are those of one mode, and would mean something else in another.
        device.set(device.model.usual_mode());
        // A guessed address or protocol would end the link when the file is restored.
        device.set(device.model.defaults(|parameter| {
            parameter.is_confirmed(Fact::Default) || !parameter.has_rule(WriteRule::BreaksLink)
        }));
        device
    }

    /// Takes another model, or a new edition of the same.
    pub fn set_model(&mut self, model: &Arc<Model>) {
        self.model = model.widened(self.values.keys()).fitted(&self.values, &self.scales);
    }

    pub fn set(&mut self, changes: impl IntoIterator<Item = (Key, Value)>) {
        let changes: Values = changes.into_iter().collect();
        self.model = self.model.widened(changes.keys());
        self.forget_results_of(&changes);
        self.values.extend(changes);
        self.model = self.model.fitted(&self.values, &self.scales);
    }

    /// A checksum that the device made of the old values must not pass for that of the new.
    fn forget_results_of(&mut self, changes: &Values) {
        let mut overwritten = BTreeSet::new();
        for (key, new) in changes {
            if self.values.get(key).is_some_and(|old| old != new) {
                overwritten.insert(&key.id);
            }
        }
        if overwritten.is_empty() {
            return;
        }
        for parameter in self.model.parameters() {
            let is_cleared = parameter.cleared_by.iter().any(|id| overwritten.contains(id));
            if is_cleared && parameter.access.is_read_only() {
                for key in parameter.keys() {
                    self.values.remove(&key);
                }
            }
        }
    }

    /// Takes the values and origin of a backup, and keeps what the user wrote about the device.
    pub fn take_backup(&mut self, backup: &Self) {
        let origin = backup.origin.clone().unwrap_or_default();
        let model = &self.model;
        // An old value is kept if the backup could not read it, or did not ask for it.
        self.values.retain(|key, _| {
            if origin.unread.contains_key(&model.key_name(key)) {
                return true;
            }
            let Some(parameter) = model.parameter(&key.id) else { return false };
            !parameter.access.is_backed_up() || (parameter.is_raw && !origin.complete)
        });
        self.scales.clone_from(&backup.scales);
        self.set(backup.values.clone());
        self.origin.clone_from(&backup.origin);
    }

    /// The values of parameter set `from`, addressed to set `to`.
    pub fn set_copy(model: &Model, values: &Values, from: u8, to: u8) -> Values {
        let mut copy = Values::new();
        for (key, value) in values {
            if key.set == from
                && let Some(parameter) = model.parameter(&key.id)
                && parameter.shape.sets > 1
                && parameter.access.is_setting()
            {
                copy.insert(Key { set: to, ..key.clone() }, value.clone());
            }
        }
        copy
    }

    pub(super) fn is_on(&self, port: &str) -> bool {
        self.link.as_ref().is_some_and(|link| link.port == port)
    }

    pub fn is_from_simulator(&self) -> bool {
        self.origin.as_ref().is_some_and(|origin| origin.simulated)
            || self.link.as_ref().is_some_and(Link::is_demo)
    }

    pub fn foreign_names(&self) -> impl Iterator<Item = &String> {
        self.foreign.keys()
    }

    pub fn foreign_text(&self, name: &str) -> Option<String> {
        ron::to_string(self.foreign.get(name)?).ok()
    }

    pub fn set_comment(&mut self, id: &str, comment: &str) {
        match comment.trim() {
            "" => self.comments.remove(id),
            comment => self.comments.insert(id.to_owned(), comment.to_owned()),
        };
    }
}
