//! The figures that the checks work with, and how they follow from a device's values.

use crate::catalog::{Field, Format, Key, Model, Rating, Value};

/// Gives the value that a file or a device has for a key.
pub type ValueOf<'a> = &'a dyn Fn(&Key) -> Option<Value>;

const HERTZ: &[(&str, f64)] = &[("Hz", 1.0)];
const VOLTS: &[(&str, f64)] = &[("V", 1.0)];
const AMPERES: &[(&str, f64)] = &[("A", 1.0)];
const KILOWATTS: &[(&str, f64)] = &[("kW", 1.0), ("W", 0.001), ("hp", 0.7457), ("HP", 0.7457)];
const RPM: &[(&str, f64)] = &[("rpm", 1.0), ("1/min", 1.0), ("r/min", 1.0)];
const SHARE: &[(&str, f64)] = &[("", 1.0), ("%", 0.01)];
const POLES: &[(&str, f64)] = &[("", 1.0), ("poles", 1.0)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winding {
    Star,
    Delta,
}

/// In V, A, kW, Hz and rpm. Each is above 0, or missing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Figures {
    pub voltage: Option<f64>,
    pub current: Option<f64>,
    pub power: Option<f64>,
    pub power_factor: Option<f64>,
    pub frequency: Option<f64>,
    pub speed: Option<f64>,
    pub poles: Option<f64>,
    pub winding: Option<Winding>,
    /// The lowest and the highest voltage of the drive's class.
    pub supply: Option<(u16, u16)>,
    pub minimum: Option<f64>,
    pub maximum: Option<f64>,
    pub protection: Option<f64>,
}

/// One parameter set of a device.
pub struct SetValues<'a> {
    pub model: &'a Model,
    pub set: u8,
    pub value_of: ValueOf<'a>,
}

impl SetValues<'_> {
    pub fn figures(&self) -> Figures {
        let motor = &self.model.motor;
        let rated = |rating, units| self.quantity(motor.plate.get(&rating), units);
        let motor_type = self.integer(motor.plate.get(&Rating::Type));
        let may_be_horsepower = motor_type.is_some_and(|raw| motor.horsepower_types.contains(&raw));
        Figures {
            voltage: rated(Rating::Voltage, VOLTS),
            current: rated(Rating::Current, AMPERES),
            power: if may_be_horsepower { None } else { rated(Rating::Power, KILOWATTS) },
            power_factor: rated(Rating::PowerFactor, SHARE),
            frequency: rated(Rating::Frequency, HERTZ),
            speed: rated(Rating::Speed, RPM),
            poles: rated(Rating::Poles, POLES),
            winding: self.winding(),
            supply: self.supply(),
            minimum: self.quantity(motor.minimum.as_ref(), HERTZ),
            maximum: self.quantity(self.lowest_maximum(), HERTZ),
            protection: self.quantity(motor.protection.as_ref(), AMPERES),
        }
    }

    pub fn field(&self, name: Option<&String>) -> Option<Field> {
        self.model.motor_field(name?, self.set)
    }

    /// The name of the upper limit that counts.
    pub fn lowest_maximum(&self) -> Option<&String> {
        let mut lowest = None;
        let mut lowest_hertz = f64::INFINITY;
        for name in &self.model.motor.maximum {
            if let Some(hertz) = self.quantity(Some(name), HERTZ)
                && hertz < lowest_hertz
            {
                lowest = Some(name);
                lowest_hertz = hertz;
            }
        }
        lowest
    }

    /// `units` are those that are understood, each with its factor. A 0 stands for "not set".
    fn quantity(&self, name: Option<&String>, units: &[(&str, f64)]) -> Option<f64> {
        let field = self.field(name)?;
        let parameter = &field.parameter;
        if parameter.format == Format::Raw && !parameter.is_float() {
            return None;
        }
        let (_, factor) = units.iter().find(|(unit, _)| *unit == parameter.unit)?;
        let value = (self.value_of)(&field.first_key())?;
        let quantity = parameter.quantity(&value)? * factor;
        if quantity > 0.0 { Some(quantity) } else { None }
    }

    fn integer(&self, name: Option<&String>) -> Option<i64> {
        (self.value_of)(&self.field(name)?.first_key())?.integer()
    }

    fn winding(&self) -> Option<Winding> {
        let motor = &self.model.motor;
        let raw = self.integer(motor.plate.get(&Rating::Connection))?;
        if motor.star == Some(raw) {
            Some(Winding::Star)
        } else if motor.delta == Some(raw) {
            Some(Winding::Delta)
        } else {
            None
        }
    }

    fn supply(&self) -> Option<(u16, u16)> {
        let supply = self.model.motor.supply.as_ref()?;
        let class = self.integer(Some(&supply.parameter))?;
        supply.volts.get(&class).copied()
    }
}
