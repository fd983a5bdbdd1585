//! Which of a model's parameters are the motor's rating plate, and what stands beside it.

use std::collections::BTreeMap;

use serde::Deserialize;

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
