//! One device as a project keeps it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use serde::{Deserialize, Serialize};

use crate::catalog::{Fact, Key, Model, Parameter, Value, Values};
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
    /// Widened to hold all of `values`.
    pub model: Arc<Model>,
    pub link: Option<Link>,
    /// The name of the bus interface that serves it.
    pub behind: Option<String>,
    pub origin: Option<Origin>,
    pub values: Values,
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
            model,
            link: None,
            behind: None,
            origin: None,
            values: Values::new(),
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

    /// With the documented factory settings only: a restore would write the others to a drive.
    pub fn offline(name: &str, model: Arc<Model>) -> Self {
        let values = model.defaults(|parameter| parameter.is_confirmed(Fact::Default));
        Self { values, ..Self::empty(name, model) }
    }

    pub fn set(&mut self, changes: impl IntoIterator<Item = (Key, Value)>) {
        let changes: Values = changes.into_iter().collect();
        self.model = self.model.widened(changes.keys());
        self.forget_results_of(&changes);
        self.values.extend(changes);
    }

    /// A checksum that the device made of the old values must not pass for that of the new.
    fn forget_results_of(&mut self, changes: &Values) {
        let overwrites =
            |(key, raw): &(&Key, &Value)| self.values.get(key).is_some_and(|old| old != *raw);
        let ids: BTreeSet<_> = changes.iter().filter(overwrites).map(|(key, _)| &key.id).collect();
        if ids.is_empty() {
            return;
        }
        let results = self.model.parameters().filter(|own| {
            own.access.is_read_only() && own.cleared_by.iter().any(|id| ids.contains(id))
        });
        results.flat_map(|own| own.keys()).for_each(|key| _ = self.values.remove(&key));
    }

    /// Takes the values and origin of a backup, and keeps what the user wrote about the device.
    pub fn take_backup(&mut self, backup: &Self) {
        let unread = |name: &String| backup.origin.iter().any(|o| o.unread.contains_key(name));
        let complete = backup.origin.as_ref().is_some_and(|origin| origin.complete);
        let model = &self.model;
        // What the backup did not get, or could not know of, is better old than gone.
        self.values.retain(|key, _| {
            let unasked = |p: Arc<Parameter>| !p.access.is_backed_up() || p.is_raw && !complete;
            unread(&model.key_name(key)) || model.parameter(&key.id).is_some_and(unasked)
        });
        self.set(backup.values.clone());
        self.origin.clone_from(&backup.origin);
    }

    /// The values of parameter set `from`, addressed to set `to`.
    pub fn set_copy(model: &Model, values: &Values, from: u8, to: u8) -> Values {
        let per_set = |key: &Key| {
            model.parameter(&key.id).is_some_and(|p| p.shape.sets > 1 && p.access.is_setting())
        };
        let source = values.iter().filter(|(key, _)| key.set == from && per_set(key));
        source.map(|(key, value)| (Key { set: to, ..key.clone() }, value.clone())).collect()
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
