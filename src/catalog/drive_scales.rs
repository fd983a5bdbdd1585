//! What one drive has shown about the steps of its values. A backup keeps it.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::{BusKind, Fact, Model, Scale, Values};

/// All maps go by parameter id.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DriveScales {
    /// The bus that the values came over, for a model whose steps depend on that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bus: Option<BusKind>,
    /// The steps that the drive has told itself.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub told: BTreeMap<String, Scale>,
    /// What the deciding parameters held when it told them. They count only as long as these do.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub told_at: BTreeMap<String, i64>,
    /// Parameters of which it is known that no step describes them.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub unscaled: BTreeSet<String>,
    /// A raw value that the drive held outside a recalled range.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub outliers: BTreeMap<String, i64>,
}

impl DriveScales {
    /// For a drive of this model on its bus, before it has shown anything.
    pub fn on_bus_of(model: &Model) -> Self {
        let depends_on_bus = model.scale_rules().any(|rule| rule.depends_on_bus());
        Self { bus: depends_on_bus.then_some(model.bus.protocol()), ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Notes those of a drive's `values` that speak against a recalled entry.
    pub fn note_outliers(&mut self, model: &Model, values: &Values) {
        for (key, value) in values {
            let Some(parameter) = model.parameter(&key.id) else { continue };
            let entry = parameter.as_catalogued();
            if !entry.is_confirmed(Fact::Limits)
                && !entry.is_in_range(value)
                && let Some(raw) = value.integer()
            {
                self.outliers.entry(key.id.to_string()).or_insert(raw);
            }
        }
    }

    /// Takes the drive's answer for a parameter: its step, or `None` if no step says the same.
    /// `values` are the drive's present ones.
    pub fn note_told(&mut self, model: &Model, values: &Values, id: &str, scale: Option<Scale>) {
        let deciding = model.deciding_values(values);
        if deciding != self.told_at {
            self.told.clear();
            self.unscaled.clear();
            self.told_at = deciding;
        }
        match scale {
            Some(scale) => _ = self.told.insert(id.to_owned(), scale),
            None => _ = self.unscaled.insert(id.to_owned()),
        }
    }
}
