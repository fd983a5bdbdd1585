//! Applies what a model's file says about control preconditions, watchdog and faults.

use std::time::Duration;

use super::obstacle::{Hindrance, Obstacle, Watchdog};
use super::process::Diagnosis;
use crate::catalog::{Condition, Key, Model, Truth, Value, Values};

/// The keys of those `names` that the model has; a bare array stands for all its elements.
pub fn keys_named(model: &Model, names: &[impl AsRef<str>]) -> Vec<Key> {
    let mut keys = Vec::new();
    for name in names {
        if let Ok(field) = model.field(name.as_ref())
            && !field.parameter.is_raw
        {
            keys.extend(field.keys());
        }
    }
    keys
}

/// The change that gives a named parameter a raw value.
pub fn setting(model: &Model, name: &str, raw: i64) -> Vec<(Key, Value)> {
    keys_named(model, &[name]).into_iter().map(|key| (key, raw.into())).collect()
}

pub fn judge<'a>(condition: &'a Condition, model: &Model, values: &Values) -> Truth<'a> {
    condition.judge(&|name| model.lookup(values, name))
}

fn fix(condition: &Condition, model: &Model) -> Vec<(Key, Value)> {
    match condition.fix() {
        Some(raw) => setting(model, &condition.parameter, raw),
        None => Vec::new(),
    }
}

/// The settings that the preconditions, the watchdog and the setpoint's scale depend on.
pub fn keys(model: &Model) -> Vec<Key> {
    let driving = model.driving();
    let mut names = Vec::new();
    if let Some(control) = &driving.control {
        names.extend(control.setting_names());
    }
    for condition in &driving.requires {
        names.extend(condition.parameter_names());
    }
    if let Some(watchdog) = &driving.watchdog {
        names.extend(watchdog.parameter_names());
    }
    let mut keys = keys_named(model, &names);
    keys.sort();
    keys.dedup();
    keys
}

/// The preconditions that are known to be broken.
pub fn obstacles(model: &Model, values: &Values) -> Vec<Obstacle> {
    let mut obstacles = Vec::new();
    for condition in &model.driving().requires {
        if let Truth::Broken(value) = judge(condition, model, values) {
            let cause = Hindrance::Setting { name: condition.parameter.clone(), value };
            obstacles.push(Obstacle { cause, fix: fix(condition, model) });
        }
    }
    obstacles
}

/// The first precondition that cannot be judged for lack of a value.
pub fn unread_precondition(model: &Model, values: &Values) -> Option<Hindrance> {
    for condition in &model.driving().requires {
        if let Truth::Unread(name) = judge(condition, model, values) {
            return Some(Hindrance::Unread { name: name.to_owned() });
        }
    }
    None
}

pub fn watchdog(model: &Model, values: &Values) -> Watchdog {
    let Some(watchdog) = &model.driving().watchdog else { return Watchdog::Unknown };
    for condition in &watchdog.stops_if {
        if let Truth::Broken(_) = judge(condition, model, values) {
            return Watchdog::Off(fix(condition, model));
        }
    }
    let Some(steps) = model.lookup(values, &watchdog.time) else { return Watchdog::Unknown };
    if steps <= 0 {
        return Watchdog::Off(setting(model, &watchdog.time, watchdog.suggested));
    }
    let mut conditions = watchdog.stops_if.iter().chain(&watchdog.known_if);
    if !conditions.all(|condition| judge(condition, model, values) == Truth::Holds) {
        return Watchdog::Unknown;
    }
    let milliseconds = steps.unsigned_abs().saturating_mul(watchdog.step_ms.into());
    Watchdog::On(Duration::from_millis(milliseconds))
}

pub fn diagnosis(model: &Model, values: &Values) -> Diagnosis {
    let parameters = &model.driving().diagnosis;
    let mut present = keys_named(model, &parameters.latest);
    let mut past = Vec::new();
    if let Some(condition) = &parameters.present_if
        && judge(condition, model, values) != Truth::Holds
    {
        past.append(&mut present);
    }
    past.extend(keys_named(model, &parameters.earlier));
    Diagnosis { present, past, status: keys_named(model, &parameters.status) }
}
