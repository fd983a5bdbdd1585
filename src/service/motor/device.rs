//! Applies the checks to a device's values.

use super::figures::{SetValues, ValueOf};
use super::verdict::Verdict;
use super::{limits, power, speed, voltage};
use crate::catalog::{Access, Field, Model, Rating, Values};
use crate::driver::finding::{Finding, Severity};
use crate::project::Device;

/// What the checks say about one parameter set, each with the field to look at first.
pub fn review(model: &Model, set: u8, value_of: ValueOf) -> Vec<(Field, Verdict)> {
    let values = SetValues { model, set, value_of };
    let figures = values.figures();
    let motor = &model.motor;
    let rated = |rating| motor.plate.get(&rating);
    let speed_or_poles = if figures.speed.is_some() { Rating::Speed } else { Rating::Poles };
    let checks = [
        (rated(speed_or_poles), speed::check(&figures)),
        (rated(Rating::Current), power::check(&figures)),
        (rated(Rating::Connection), voltage::check_connection(&figures)),
        (rated(Rating::Voltage), voltage::check_supply(&figures)),
        (motor.minimum.as_ref(), limits::check_minimum(&figures)),
        (values.lowest_maximum(), limits::check_maximum(&figures)),
        (motor.protection.as_ref(), limits::check_protection(&figures)),
    ];
    let mut verdicts = Vec::new();
    for (name, verdict) in checks {
        if let Some(verdict) = verdict
            && let Some(field) = values.field(name)
        {
            verdicts.push((field, verdict));
        }
    }
    verdicts
}

/// The doubts about all parameter sets. They are hints, so that they fail no script's `check`.
pub fn findings(device: &Device) -> Vec<Finding> {
    let mut findings = Vec::new();
    for set in 0..device.model.sets.count {
        for (field, verdict) in review(&device.model, set, &|key| device.values.get(key).cloned()) {
            if !verdict.is_doubt() {
                continue;
            }
            let subject = field.to_string();
            let finding = Finding::new(Severity::Hint, device, &subject, verdict.to_string());
            // A parameter without sets comes up in each set.
            if !findings.contains(&finding) {
                findings.push(finding);
            }
        }
    }
    findings
}

/// Whether the first set's plate is filled in, and with more than its factory settings.
pub fn is_entered(device: &Device) -> bool {
    let mut is_changed = false;
    for (rating, field) in device.model.plate(0) {
        let key = field.first_key();
        let value = device.values.get(&key);
        // No plate states the type, and few users need to set it.
        if rating == Rating::Type {
            continue;
        }
        let Some(value) = value else { return false };
        let is_listed = field.parameter.choice(value).is_some();
        if *value == 0 && !is_listed {
            return false;
        }
        is_changed |= field.parameter.default(key.element).as_ref() != Some(value);
    }
    is_changed
}

/// `edits`, with those `present` values of the motor page that writing them would overwrite. So
/// the drive ends up with what the page shows, and recomputes only what the page does not show.
pub fn with_overwritten(model: &Model, edits: &Values, present: &Values) -> Values {
    let mut values = edits.clone();
    for edited in edits.keys() {
        for id in model.motor.overwritten_by(&edited.id) {
            if model.motor.settings().contains(&id)
                && let Some(field) = model.motor_field(id, edited.set)
                && field.parameter.access == Access::Setting
                && let Some(value) = present.get(&field.first_key())
            {
                values.entry(field.first_key()).or_insert_with(|| value.clone());
            }
        }
    }
    values
}
