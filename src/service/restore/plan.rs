//! Decides which values a restore writes, and which it skips.

use std::sync::Arc;

use super::survey::Survey;
use crate::catalog::{Access, Fact, Field, Key, Value, Values, WriteRule};
use crate::i18n::tr;
use crate::service::write::{self, Mode};

/// A line of a plan, as people read it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Step {
    pub parameter: String,
    pub name: String,
    pub old: String,
    pub new: String,
    /// Why it is skipped, or what is special about it.
    pub note: String,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub survey: Survey,
    pub steps: Vec<Step>,
    /// Values that differ, but will not be written.
    pub skipped: Vec<Step>,
    /// Whether a setting is among the skipped, so that the device will not equal the file.
    pub leaves_differences: bool,
    pub warnings: Vec<String>,
    pub(super) writes: Values,
    /// What the device must hold afterwards.
    pub(super) wanted: Values,
}

impl Plan {
    /// What it will write.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.writes.keys()
    }
}

impl Survey {
    /// Whether there are uncatalogued values to decide about.
    pub fn raw_values_differ(&self) -> bool {
        self.plan(true).writes.len() > self.plan(false).writes.len()
    }

    /// `with_raw` includes the uncatalogued values, and those that may not be settings.
    pub fn plan(&self, with_raw: bool) -> Plan {
        let model = &self.station.model;
        let mut wanted = Values::new();
        let mut skipped = Vec::new();
        let mut leaves_differences = false;
        for (key, raw) in &self.source.values {
            let Some(field) = model.field_of(key) else { continue };
            let reason = match self.value_to_write(&field, raw, with_raw) {
                Ok(value) => {
                    wanted.insert(key.clone(), value);
                    continue;
                }
                Err(reason) => reason,
            };
            if self.differs(key, raw) {
                leaves_differences |= field.parameter.access == Access::Setting;
                skipped.push(self.step(&field, reason));
            }
        }
        for name in self.source.foreign_names() {
            skipped.push(foreign_step(name));
            leaves_differences = true;
        }

        let mut differing = wanted.clone();
        differing.retain(|key, raw| self.differs(key, raw));
        // An equal value has to be written too if another write will overwrite it.
        let mut writes = wanted.clone();
        writes.retain(|key, _| {
            differing.contains_key(key) || self.overwritten_by(key, &differing).is_some()
        });

        let ordered = write::in_write_order(model, &writes);
        let mut steps = Vec::new();
        for field in model.fields_of(ordered.iter().map(|(key, _)| key)) {
            steps.push(self.step(&field, self.note(&field, &differing)));
        }
        let mut warnings = self.warnings();
        warnings.extend(write::follow_ups(model, writes.keys()));
        Plan { survey: self.clone(), steps, skipped, leaves_differences, warnings, writes, wanted }
    }

    fn differs(&self, key: &Key, raw: &Value) -> bool {
        self.present.values.get(key) != Some(raw)
    }

    /// The error says why the value is skipped.
    fn value_to_write(&self, field: &Field, raw: &Value, with_raw: bool) -> Result<Value, String> {
        let parameter = &field.parameter;
        if let Some(cause) = write::forbidden(parameter.access, Mode::Bulk) {
            return Err(cause.to_string());
        }
        if !self.present.values.contains_key(&field.first_key()) {
            return Err(tr!("skip-absent"));
        }
        let value = self.in_drives_coding(field, raw).ok_or_else(|| tr!("skip-other-step"))?;
        field.check(&value).map_err(|error| error.to_string())?;
        if !with_raw && parameter.is_raw {
            return Err(tr!("skip-raw"));
        }
        if !with_raw && !parameter.is_confirmed(Fact::Access) {
            return Err(tr!("skip-maybe-command"));
        }
        Ok(value)
    }

    /// A restore writes raw values. It brings a drive's mode along, but not its size or its bus,
    /// so there the same raw value may stand for ten times the quantity.
    fn in_drives_coding(&self, field: &Field, raw: &Value) -> Option<Value> {
        let in_drive = &field.parameter;
        let depends_on_bus = in_drive.scale.as_ref().is_some_and(|rule| rule.depends_on_bus());
        match self.source.model.parameter(&in_drive.id) {
            Some(in_file) if depends_on_bus => in_file.carry(raw, in_drive),
            _ => Some(raw.clone()),
        }
    }

    /// The id of a parameter among `differing` whose write changes `key` in the device.
    fn overwritten_by(&self, key: &Key, differing: &Values) -> Option<Arc<str>> {
        let model = &self.station.model;
        let parameter = model.parameter(&key.id)?;
        let stated = parameter.after.iter().chain(&parameter.cleared_by).map(|id| &**id);
        let motor_data = model.motor.overwriters_of(&key.id).map(String::as_str);
        for id in stated.chain(motor_data) {
            if differing.keys().any(|other| *other.id == *id && other.set == key.set) {
                return Some(id.into());
            }
        }
        None
    }

    fn note(&self, field: &Field, differing: &Values) -> String {
        if let Some(first) = self.overwritten_by(&field.first_key(), differing) {
            tr!("step-after", first)
        } else if field.parameter.is_raw {
            tr!("step-raw")
        } else if field.parameter.has_rule(WriteRule::BreaksLink) {
            tr!("step-link")
        } else {
            self.raw_note(field)
        }
    }

    /// A value that was entered in a recalled step is given raw too, to be held against the keypad.
    fn raw_note(&self, field: &Field) -> String {
        let key = field.first_key();
        let is_entered = self.source.origin.is_none();
        match (self.present.values.get(&key), self.source.values.get(&key)) {
            (Some(old), Some(new)) if is_entered && field.parameter.has_recalled_step() => {
                tr!("step-recalled", old, new)
            }
            _ => String::new(),
        }
    }

    fn step(&self, field: &Field, note: String) -> Step {
        let model = &self.station.model;
        Step {
            parameter: field.to_string(),
            name: field.title(),
            old: model.field_text(field, &self.present.values),
            new: self.source.model.field_text(field, &self.source.values),
            note,
        }
    }
}

/// For a value in the file that the model has no parameter for.
fn foreign_step(name: &str) -> Step {
    Step {
        parameter: name.to_owned(),
        name: String::new(),
        old: "–".to_owned(),
        new: "–".to_owned(),
        note: tr!("skip-foreign"),
    }
}
