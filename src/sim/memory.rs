//! A simulated device's parameters, in RAM and in EEPROM.

use std::sync::Arc;

use crate::catalog::{
    Access, DataType, DriveScales, Fact, Key, Model, Parameter, Value, Values, WriteRule,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rejection {
    ReadOnly,
    OutOfRange,
}

/// Raw values by name; names that the model lacks become uncatalogued parameters.
pub fn raws(model: &Model, values: &[(&str, i64)]) -> Values {
    let mut by_key = Values::new();
    for &(name, raw) in values {
        if let Ok(field) = model.field(name) {
            by_key.insert(field.first_key(), raw.into());
        }
    }
    by_key
}

/// The value of a parameter without a default: 0, or the lower limit of a setting that 0 is below.
fn blank(parameter: &Parameter) -> Value {
    let zero = parameter.data_type.map_or(0.into(), DataType::zero);
    match &parameter.range {
        Some((min, _)) if parameter.access.is_setting() && !parameter.is_in_range(&zero) => {
            min.clone()
        }
        _ => zero,
    }
}

pub struct Memory {
    /// What the device really has, which is more than the catalogue knows.
    pub model: Arc<Model>,
    pub values: Values,
    eeprom: Values,
    factory: Values,
    /// Elements that wait for the last one of their array.
    staged: Values,
    /// Every write that was accepted, in order.
    #[cfg(test)]
    pub writes: Vec<(Key, Value)>,
}

impl Memory {
    /// Starts from the catalogue's defaults. `factory` overrides those, and `settings` both.
    pub fn new(model: &Arc<Model>, factory: &Values, settings: &Values) -> Self {
        // A drive has its own limits, whatever a file has come to think of them.
        let model = model.fitted(&Values::new(), &DriveScales::default());
        let model = model.widened(factory.keys().chain(settings.keys()));
        let mut defaults = Values::new();
        for parameter in model.parameters() {
            for key in parameter.keys() {
                let default = parameter.default(key.element).unwrap_or_else(|| blank(parameter));
                defaults.insert(key, default);
            }
        }
        defaults.extend(factory.clone());
        let mut values = defaults.clone();
        values.extend(settings.clone());
        Self {
            model,
            eeprom: values.clone(),
            values,
            factory: defaults,
            staged: Values::new(),
            #[cfg(test)]
            writes: Vec::new(),
        }
    }

    fn key(&self, id: &str, element: u16, set: u8) -> Option<Key> {
        let parameter = self.model.parameter(id)?;
        Some(parameter.key(element, set.min(parameter.shape.sets - 1)))
    }

    /// 0 for what the model lacks. A parameter without sets is the same in each.
    pub fn get(&self, id: &str, element: u16, set: u8) -> i64 {
        self.key(id, element, set).and_then(|key| self.values.get(&key)?.integer()).unwrap_or(0)
    }

    /// Whether the factory value or the present one passes `test`. A parameter of unknown type gets
    /// its length from this, so that it stays long when a small number is written to it.
    pub fn has_held(&self, key: &Key, test: impl Fn(i64) -> bool) -> bool {
        [&self.factory, &self.values]
            .iter()
            .any(|values| values.get(key).and_then(Value::integer).is_some_and(&test))
    }

    /// The value in its unit, or 0 for what the model lacks.
    pub fn number(&self, id: &str, set: u8) -> f64 {
        let Some(parameter) = self.model.parameter(id) else { return 0.0 };
        parameter.format.decode(self.get(id, 0, set)).to_f64()
    }

    /// Updates what the device reports, where the model has that parameter.
    pub fn report(&mut self, id: &str, element: u16, raw: i64) {
        if let Some(value) = self.key(id, element, 0).and_then(|key| self.values.get_mut(&key)) {
            *value = raw.into();
        }
    }

    /// Sets a value past all checks, as the device's own firmware does.
    pub fn store(&mut self, key: Key, value: impl Into<Value>) {
        let value = value.into();
        self.eeprom.insert(key.clone(), value.clone());
        self.values.insert(key, value);
    }

    /// A write from the bus. Even unconfirmed limits hold: here the device decides.
    pub fn write(&mut self, key: &Key, raw: Value, permanent: bool) -> Result<(), Rejection> {
        let parameter = self.model.parameter(&key.id).ok_or(Rejection::ReadOnly)?;
        if parameter.access.is_read_only() {
            return Err(Rejection::ReadOnly);
        }
        // Backups of the first release's simulators hold 0 wherever it knew no default.
        let is_blank = raw == 0 && !parameter.is_confirmed(Fact::Limits);
        if !parameter.is_in_range(&raw) && !is_blank {
            return Err(Rejection::OutOfRange);
        }
        #[cfg(test)]
        self.writes.push((key.clone(), raw.clone()));
        self.staged.insert(key.clone(), raw);
        if parameter.has_rule(WriteRule::LastElementCommits)
            && key.element + 1 < parameter.shape.elements
        {
            return Ok(());
        }
        let permanent = permanent
            && parameter.access == Access::Setting
            && !parameter.has_rule(WriteRule::NeedsSafetyTransfer);
        for (key, raw) in self.staged.extract_if(.., |staged, _| staged.id == key.id) {
            if permanent {
                self.eeprom.insert(key.clone(), raw.clone());
            }
            self.values.insert(key, raw);
        }
        Ok(())
    }

    /// Makes the present values of `keys` permanent.
    pub fn keep(&mut self, keys: &[Key]) {
        for key in keys {
            if let Some(value) = self.values.get(key) {
                self.eeprom.insert(key.clone(), value.clone());
            }
        }
    }

    /// Takes `keys` back to their permanent values.
    pub fn revert(&mut self, keys: &[Key]) {
        for key in keys {
            if let Some(value) = self.eeprom.get(key) {
                self.values.insert(key.clone(), value.clone());
            }
        }
    }

    /// Restores the factory values of the writable keys that `covers` picks.
    pub fn reset(&mut self, covers: impl Fn(&Key) -> bool) {
        for (key, raw) in self.factory.clone() {
            if covers(&key) && self.model.access(&key).is_some_and(|access| !access.is_read_only())
            {
                self.store(key, raw);
            }
        }
    }

    pub fn power_cycle(&mut self) {
        self.staged.clear();
        self.values = self.eeprom.clone();
    }
}
