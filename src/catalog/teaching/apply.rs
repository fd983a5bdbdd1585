//! Lays a lesson over a parameter, and holds each fact against what must not change.

use std::collections::BTreeMap;

use super::lesson::{Lesson, Taught, TaughtStep};
use super::objection::Objection;
use crate::catalog::{Access, Address, DataType, Fact, Format, Model, ModelKind, Parameter};
use crate::catalog::{OBJECT_DICTIONARY, REGISTER_MAP, Scale, Standing, TaughtFact, Value};
use crate::i18n::Text;

const MAX_NAME: usize = 200;
const MAX_UNIT: usize = 16;

/// The parameter as `lesson` makes it, and the facts that were left out.
/// `untaught` is the parameter as `model`'s own file has it.
pub fn apply(
    model: &Model,
    untaught: &Parameter,
    lesson: &Lesson,
) -> (Parameter, Vec<(Fact, Objection)>) {
    let mut learner = Learner { model, untaught, parameter: untaught.clone() };
    if untaught.is_raw {
        if is_reserved(model, untaught.address) {
            return (learner.parameter, vec![(Fact::Presence, Objection::ReservedAddress)]);
        }
        learner.catalogue();
    }
    // The type and the range come first, since they bound what follows.
    let results = [
        (Fact::Presence, lesson.name.as_ref().map(|name| learner.name(name))),
        (Fact::Type, lesson.data.as_ref().map(|data| learner.data_type(data))),
        (Fact::Scale, lesson.step.as_ref().map(|step| learner.step(step))),
        (Fact::Scale, Some(learner.steps_by_case(&lesson.step_by_case))),
        (Fact::Unit, lesson.unit.as_ref().map(|unit| learner.unit(unit))),
        (Fact::Limits, lesson.raw_range.as_ref().map(|range| learner.range(range))),
        (Fact::Choices, lesson.choices.as_ref().map(|choices| learner.choices(choices))),
        (Fact::Default, lesson.raw_default.as_ref().map(|default| learner.default(default))),
        (Fact::Access, lesson.access.as_ref().map(|access| learner.access(access))),
    ];
    let mut objections = Vec::new();
    for (fact, result) in results {
        if let Some(Err(objection)) = result {
            objections.push((fact, objection));
        }
    }
    (learner.parameter, objections)
}

/// Whether a driver writes there by itself, as it does to a command word.
fn is_reserved(model: &Model, address: Option<Address>) -> bool {
    let Some(address) = address else { return false };
    model.drivers.values().any(|driving| driving.reserved_addresses().contains(&address))
}

fn has_driver(model: &Model, driver: &str) -> bool {
    model.drivers.values().any(|driving| driving.driver == driver)
}

/// A text goes into lines of tables and into the comments of saved files.
fn check_text(text: &str, least: usize, limit: usize) -> Result<(), Objection> {
    let fits = (least..=limit).contains(&text.trim().chars().count());
    if fits && !text.contains(char::is_control) {
        Ok(())
    } else {
        Err(Objection::BadText { limit })
    }
}

/// A text that only confirms the old one keeps its translations.
fn text_in_place_of(old: Option<&Text>, new: &str) -> Text {
    let is_same = |version: &str| version.to_lowercase() == new.trim().to_lowercase();
    match old {
        Some(old) if old.versions().any(is_same) => old.clone(),
        _ => new.trim().to_owned().into(),
    }
}

struct Learner<'a> {
    model: &'a Model,
    untaught: &'a Parameter,
    parameter: Parameter,
}

impl Learner<'_> {
    /// Makes an entry of an unknown number. It may be a command, so no restore writes it unasked.
    fn catalogue(&mut self) {
        self.parameter.is_raw = false;
        self.parameter.provenance.is_users_entry = true;
        self.set_confirmed(Fact::Access, self.untaught.access != Access::Setting);
        // There a further element would be the next register, which is another parameter.
        if has_driver(self.model, REGISTER_MAP) {
            self.set_confirmed(Fact::Shape, true);
        }
    }

    fn set_confirmed(&mut self, fact: Fact, is_confirmed: bool) {
        self.parameter.unconfirmed.retain(|other| *other != fact);
        if !is_confirmed {
            self.parameter.unconfirmed.push(fact);
        }
    }

    /// Marks a fact as the user's. One that only repeats a sure fact leaves that as it is.
    fn note<T>(&mut self, fact: Fact, taught: &Taught<T>) {
        let was_sure =
            matches!(self.untaught.standing_of(fact), Standing::Documented | Standing::Users);
        if was_sure && self.parameter.agrees_with(self.untaught, fact) {
            return;
        }
        self.parameter.provenance.taught.push(taught.record(fact));
        match fact {
            // Only confirmed limits and lists refuse a value, and the user's must only warn.
            Fact::Limits | Fact::Choices => self.set_confirmed(fact, false),
            // A name from a manual does not prove that this drive's firmware has the parameter.
            Fact::Presence => {}
            _ => self.set_confirmed(fact, true),
        }
    }

    fn name(&mut self, name: &Taught<String>) -> Result<(), Objection> {
        check_text(&name.value, 1, MAX_NAME)?;
        self.parameter.name = text_in_place_of(Some(&self.untaught.name), &name.value);
        self.note(Fact::Presence, name);
        Ok(())
    }

    fn data_type(&mut self, data: &Taught<DataType>) -> Result<(), Objection> {
        let old = self.untaught.data_type;
        if old != Some(data.value) && !self.may_become(data.value) {
            return Err(Objection::TypeIsFixed);
        }
        self.parameter.data_type = Some(data.value);
        self.note(Fact::Type, data);
        Ok(())
    }

    fn may_become(&self, new: DataType) -> bool {
        let old = self.untaught.data_type.unwrap_or(DataType::U16);
        // A wider value would reach into the next register.
        let width_counts =
            has_driver(self.model, REGISTER_MAP) || has_driver(self.model, OBJECT_DICTIONARY);
        old.is_short_integer()
            && new.is_short_integer()
            && !(width_counts && old.bytes() != new.bytes())
            && self.untaught.standing_of(Fact::Type) != Standing::Documented
            && self.model.kind != ModelKind::SafetyInterface
    }

    fn step(&mut self, step: &Taught<TaughtStep>) -> Result<(), Objection> {
        if self.untaught.scale.is_some() {
            return Err(Objection::DependsOnDrive);
        }
        let was_raw = self.untaught.format == Format::Raw;
        if was_raw || self.untaught.step() != step.value.size() {
            if !self.untaught.can_have_format(step.value.format()) {
                return Err(Objection::NoPlainStep);
            }
            self.parameter.format = step.value.format();
            // Scripts that gave it raw numbers have to keep their meaning.
            self.parameter.bare_is_raw |= was_raw;
        }
        // The unit would otherwise count as documented from here on.
        if self.untaught.standing_of(Fact::Unit) == Standing::Recalled {
            self.set_confirmed(Fact::Unit, false);
        }
        self.note(Fact::Scale, step);
        Ok(())
    }

    fn steps_by_case(&mut self, steps: &BTreeMap<String, Taught<Scale>>) -> Result<(), Objection> {
        if !steps.is_empty() && self.untaught.scale.is_none() {
            return Err(Objection::HasNoCases);
        }
        for step in steps.values() {
            check_text(&step.value.unit, 0, MAX_UNIT)?;
        }
        for (case, step) in steps {
            self.parameter.taught_steps.insert(case.clone(), step.value.clone());
            for fact in [Fact::Scale, Fact::Unit] {
                let record = TaughtFact { case: Some(case.clone()), ..step.record(fact) };
                self.parameter.provenance.taught.push(record);
            }
        }
        Ok(())
    }

    fn unit(&mut self, unit: &Taught<String>) -> Result<(), Objection> {
        check_text(&unit.value, 0, MAX_UNIT)?;
        if self.untaught.scale.is_some() {
            return Err(Objection::DependsOnDrive);
        }
        self.parameter.unit = unit.value.trim().to_owned();
        self.note(Fact::Unit, unit);
        Ok(())
    }

    fn range(&mut self, range: &Taught<(i64, i64)>) -> Result<(), Objection> {
        if self.untaught.scale.is_some() {
            return Err(Objection::DependsOnDrive);
        }
        let min = self.storable(range.value.0)?;
        let max = self.storable(range.value.1)?;
        if self.parameter.compare(&min, &max).is_some_and(|order| order.is_gt()) {
            return Err(Objection::LimitsReversed);
        }
        self.parameter.range = Some((min, max));
        self.note(Fact::Limits, range);
        Ok(())
    }

    fn choices(&mut self, choices: &Taught<BTreeMap<i64, String>>) -> Result<(), Objection> {
        let mut list = BTreeMap::new();
        for (&raw, name) in &choices.value {
            check_text(name, 1, MAX_NAME)?;
            // A listed value passes the limits, so the list must not open documented ones.
            self.allowed(raw)?;
            list.insert(raw, text_in_place_of(self.untaught.choices.get(&raw), name));
        }
        self.parameter.choices = list;
        self.note(Fact::Choices, choices);
        Ok(())
    }

    fn default(&mut self, default: &Taught<i64>) -> Result<(), Objection> {
        if self.untaught.scale.is_some() {
            return Err(Objection::DependsOnDrive);
        }
        self.parameter.defaults = vec![self.allowed(default.value)?];
        self.note(Fact::Default, default);
        Ok(())
    }

    /// Access can only be narrowed, so that nothing new is restored or written without a warning.
    fn access(&mut self, access: &Taught<Access>) -> Result<(), Objection> {
        let old = self.untaught.access;
        let new = match (old, access.value) {
            (old, new) if old == new || old.is_read_only() && new.is_read_only() => old,
            _ if self.model.kind == ModelKind::SafetyInterface && !self.untaught.is_raw => {
                return Err(Objection::AccessIsFixed);
            }
            // A backup still notes it.
            (Access::Setting, Access::Info | Access::Measured) => Access::Info,
            (Access::Setting, new) if new.is_command() => new,
            (Access::Command, new @ (Access::Reset | Access::Run)) => new,
            _ => return Err(Objection::AccessIsFixed),
        };
        self.parameter.access = new;
        self.note(Fact::Access, access);
        Ok(())
    }

    fn storable(&self, raw: i64) -> Result<Value, Objection> {
        let parameter = &self.parameter;
        if parameter.is_float() || parameter.is_text() || parameter.format.is_composite() {
            return Err(Objection::NoWholeNumber);
        }
        let value = Value::from(raw);
        let fits = match parameter.data_type {
            Some(data) => data.holds(&value),
            None => DataType::I32.holds(&value) || DataType::U32.holds(&value),
        };
        if !fits {
            return Err(Objection::BeyondType { value: parameter.number_text(&value) });
        }
        Ok(value)
    }

    /// A value that is storable, and that no documented limit refuses.
    fn allowed(&self, raw: i64) -> Result<Value, Objection> {
        let value = self.storable(raw)?;
        let parameter = &self.parameter;
        if parameter.is_confirmed(Fact::Limits) && !parameter.is_in_range(&value) {
            let range = parameter.range_text().unwrap_or_default();
            let value = parameter.number_text(&value);
            return Err(Objection::OutsideDocumentedRange { value, range });
        }
        Ok(value)
    }
}
