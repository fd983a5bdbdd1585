//! Finds the fields that a model's `motor` block names.

use super::motor::{Motor, Rating};
use super::{Field, Model};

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

    /// The first name in `motor` that this model lacks.
    pub(super) fn unknown_motor_name<'a>(&self, motor: &'a Motor) -> Option<&'a String> {
        let mut names = motor.settings();
        names.extend(motor.supply.iter().map(|supply| &supply.parameter));
        if let Some(name) = names.into_iter().find(|name| self.motor_field(name, 0).is_none()) {
            return Some(name);
        }
        // The order is looked up by id, so an alias would go unnoticed there.
        motor.order.iter().flatten().find(|id| !self.parameters.contains_key(id.as_str()))
    }
}
