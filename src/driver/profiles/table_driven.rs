//! The profile of a drive whose file says all about its control.

use super::scheme::Scheme;
use crate::catalog::{Decimal, Maximum, Model, RawSpeed, SpeedScale, Truth, Values};
use crate::driver::Hindrance;
use crate::driver::{Demand, Layout, Profile, Quantity, Slot, State, Status, Words, rules};
use crate::i18n::tr;

/// Where the values lie among the words. The command word and the status word come first.
pub const SETPOINT_WORD: usize = 1;
pub const ACTUAL_WORD: usize = 1;
pub const FIRST_MONITOR_WORD: usize = 2;

pub struct TableDriven;

/// The speed that 100 % stands for, if it is known.
fn maximum(scale: &SpeedScale, model: &Model, values: &Values) -> Option<Decimal> {
    match &scale.maximum {
        Maximum::Fixed(speed) => Some(i64::from(*speed).into()),
        Maximum::Parameter(name) => {
            let raw = model.lookup(values, name).filter(|&raw| raw > 0)?;
            Some(model.field(name).ok()?.parameter.format.decode(raw))
        }
    }
}

/// A slot for setpoint or actual speed, without its name, and what keeps it from being used.
fn speed_slot(scale: &SpeedScale, model: &Model, values: &Values) -> (Slot, Option<Hindrance>) {
    let plain = Slot { is_signed: scale.signed, ..Slot::plain(SETPOINT_WORD, String::new()) };
    if let Some(condition) = &scale.only_if {
        match rules::judge(condition, model, values) {
            Truth::Holds => {}
            Truth::Unread(name) => return (plain, Some(Hindrance::Unread { name: name.into() })),
            Truth::Broken(value) => {
                let name = condition.parameter.clone();
                return (plain, Some(Hindrance::OtherScale { name, value }));
            }
        }
    }
    let slot = |full_raw: i64, full_value: Decimal, unit: &str| Slot {
        quantity: Quantity::Speed,
        full_raw,
        full_value,
        unit: unit.to_owned(),
        ..plain.clone()
    };
    match (scale.raw, maximum(scale, model, values)) {
        (RawSpeed::AtMaximum(raw), Some(maximum)) => (slot(raw.into(), maximum, &scale.unit), None),
        (RawSpeed::AtMaximum(raw), None) => (slot(raw.into(), 100.into(), "%"), None),
        (RawSpeed::PerUnit(steps), maximum) => {
            let highest = if scale.signed { i16::MAX.into() } else { u16::MAX.into() };
            let full_raw = maximum.and_then(|speed| speed.share_of(1.into(), steps.into()));
            match full_raw.filter(|raw| (1..=highest).contains(raw)).zip(maximum) {
                Some((full_raw, maximum)) => (slot(full_raw, maximum, &scale.unit), None),
                None => (slot(steps.into(), 1.into(), &scale.unit), Some(Hindrance::NoMaximum)),
            }
        }
    }
}

impl Profile for TableDriven {
    fn layout(&self, model: &Model, values: &Values, _: u8) -> Layout {
        let Some((scheme, control)) = Scheme::of(model) else { return Layout::default() };
        let (speed, hindrance) = speed_slot(&control.speed, model, values);
        let (setpoint_name, actual_name) = match control.speed.unit.as_str() {
            "Hz" => (tr!("slot-frequency"), tr!("slot-output-frequency")),
            _ => (tr!("slot-speed"), tr!("slot-actual-speed")),
        };
        let mut actuals = Vec::new();
        if control.actual.is_some() {
            actuals.push(Slot { name: actual_name, word: ACTUAL_WORD, ..speed.clone() });
        }
        for (position, name) in control.monitors.iter().enumerate() {
            if let Ok(field) = model.field(name) {
                actuals.push(Slot::of_field(FIRST_MONITOR_WORD + position, field));
            }
        }
        Layout {
            setpoints: vec![Slot { name: setpoint_name, ..speed }],
            actuals,
            obstacle: hindrance.or_else(|| rules::unread_precondition(model, values)),
            lacks_reverse: !scheme.has_reverse(control),
            ..Layout::default()
        }
    }

    fn status(&self, model: &Model, _: &Values, inputs: &Words) -> Status {
        match Scheme::of(model) {
            Some((scheme, control)) => scheme.status(control, inputs[0], inputs[ACTUAL_WORD] != 0),
            None => Status::of(State::NotReady),
        }
    }

    fn control_word(&self, model: &Model, values: &Values, demand: &Demand, inputs: &Words) -> u16 {
        let Some((scheme, control)) = Scheme::of(model) else { return 0 };
        let state = self.status(model, values, inputs).state;
        scheme.control_word(control, demand, state, inputs[ACTUAL_WORD] != 0)
    }
}
