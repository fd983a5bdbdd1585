//! Which of a model's parameters are the motor's rating plate, and what stands beside it.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::{Field, Model};

/// A figure on a rating plate. The page shows them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Rating {
    Voltage,
    Connection,
    Frequency,
    Power,
    Current,
    PowerFactor,
    Speed,
    Poles,
    Type,
}

/// A file's `motor` block. It may name parameters that only some of a maker's models have.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Motor {
    pub plate: BTreeMap<Rating, String>,
    /// The raw values of [`Rating::Connection`].
    pub star: Option<i64>,
    pub delta: Option<i64>,
    /// The values of [`Rating::Type`] with which the power may be in horsepower.
    pub horsepower_types: Vec<i64>,
    pub supply: Option<Supply>,
    /// Stages of ids. A write in one stage may overwrite the values of all later stages.
    pub order: Vec<Vec<String>>,
    pub ramps: Vec<String>,
    pub minimum: Option<String>,
    /// The lowest of these counts.
    pub maximum: Vec<String>,
    /// The current by which the drive protects the motor.
    pub protection: Option<String>,
    pub other_limits: Vec<String>,
    pub curve: Vec<String>,
    pub sources: Vec<String>,
}

/// The parameter that tells the drive's own voltage class.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Supply {
    pub parameter: String,
    /// The lowest and the highest voltage, by raw value.
    pub volts: BTreeMap<i64, (u16, u16)>,
}

impl Motor {
    pub fn limits(&self) -> Vec<&String> {
        let mut names = Vec::new();
        names.extend(&self.minimum);
        names.extend(&self.maximum);
        names.extend(&self.protection);
        names.extend(&self.other_limits);
        names
    }

    /// All that the page lets the user edit.
    pub fn settings(&self) -> Vec<&String> {
        let mut names: Vec<_> = self.plate.values().collect();
        names.extend(&self.ramps);
        names.extend(self.limits());
        names.extend(&self.curve);
        names.extend(&self.sources);
        names
    }

    /// The first name that `model` lacks.
    pub(super) fn unknown_name(&self, model: &Model) -> Option<&String> {
        let mut names = self.settings();
        names.extend(self.supply.iter().map(|supply| &supply.parameter));
        if let Some(name) = names.into_iter().find(|name| model.motor_field(name, 0).is_none()) {
            return Some(name);
        }
        // The order is looked up by id, so an alias would go unnoticed there.
        self.order.iter().flatten().find(|id| !model.parameters.contains_key(id.as_str()))
    }

    pub fn stage(&self, id: &str) -> Option<usize> {
        self.order.iter().position(|stage| stage.iter().any(|member| member == id))
    }

    /// The ids whose write may overwrite this one.
    pub fn overwriters_of(&self, id: &str) -> impl Iterator<Item = &String> {
        self.order.iter().take(self.stage(id).unwrap_or(0)).flatten()
    }

    /// The ids that a write of this one may overwrite.
    pub fn overwritten_by(&self, id: &str) -> impl Iterator<Item = &String> {
        let next_stage = self.stage(id).map_or(self.order.len(), |stage| stage + 1);
        self.order.iter().skip(next_stage).flatten()
    }
}

impl Model {
    /// The field that a name of the `motor` block stands for in a parameter set. `None` if this
    /// model lacks it.
    pub fn motor_field(&self, name: &str, set: u8) -> Option<Field> {
        let Field { parameter, element, .. } = self.field(name).ok()?;
        if parameter.is_raw {
            return None;
        }
        let set = if set < parameter.shape.sets { set } else { 0 };
        Some(self.field_at(&parameter, Some(element.unwrap_or(0)), set))
    }

    /// As much of the rating plate as this model has.
    pub fn plate(&self, set: u8) -> Vec<(Rating, Field)> {
        let mut fields = Vec::new();
        for (&rating, name) in &self.motor.plate {
            if let Some(field) = self.motor_field(name, set) {
                fields.push((rating, field));
            }
        }
        fields
    }

    pub fn has_plate(&self) -> bool {
        self.motor.plate.values().any(|name| self.motor_field(name, 0).is_some())
    }
}
