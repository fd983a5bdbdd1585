//! What a model's `drivers` section must satisfy. A mistake there could move a motor.

use std::collections::BTreeSet;

use super::control::{Control, Maximum, Pattern, RawSpeed};
use super::driving::{Driving, REGISTER_MAP, StoreCommand};
use super::{Access, Address, Model, ModelKind, Parameter};
use crate::protocol::modbus::{MAX_READ_COUNT, MAX_WRITE_COUNT};

/// The words that are left beside the status word and the actual speed.
const MAX_MONITORS: usize = 16;

/// The entry that is wrong, with the field at fault.
type FaultyEntry = (String, &'static str);

pub fn driving(model: &Model, driving: &Driving) -> Result<(), FaultyEntry> {
    if let Some(field) = faulty_field(driving) {
        return Err((model.id.clone(), field));
    }
    if driving.driver == REGISTER_MAP {
        registers(model, driving)?;
    }
    Ok(())
}

/// For a section in the model's own file. It refuses a name that the model does not have, which
/// would switch a precondition off unnoticed.
pub fn fits_model(model: &Model, driving: &Driving) -> Result<(), FaultyEntry> {
    for name in driving.parameter_names() {
        if model.field(name).is_err() {
            return Err((name.to_owned(), "drivers"));
        }
    }
    if let Some(control) = &driving.control {
        if model.kind != ModelKind::Inverter {
            return Err((model.id.clone(), "kind"));
        }
        if let Maximum::Parameter(name) = &control.speed.maximum
            && let Some(maximum) = model.parameter(name)
            && !maximum.unit.is_empty()
            && maximum.unit != control.speed.unit
        {
            return Err((name.clone(), "unit"));
        }
    }
    if driving.driver == REGISTER_MAP {
        no_overlap(model, driving)?;
    }
    Ok(())
}

/// A write to one parameter must not change another that can be written.
fn no_overlap(model: &Model, driving: &Driving) -> Result<(), FaultyEntry> {
    let mut taken = BTreeSet::new();
    for parameter in model.parameters().filter(|parameter| !parameter.access.is_read_only()) {
        for address in addresses(parameter, driving) {
            if !taken.insert(address) {
                return Err((parameter.id.to_string(), "address"));
            }
        }
    }
    Ok(())
}

fn is_register(address: Address) -> bool {
    matches!(address, Address::Number(_) | Address::Input(_))
}

fn is_writable(address: Address) -> bool {
    matches!(address, Address::Number(_) | Address::Coil(_))
}

fn faulty_field(driving: &Driving) -> Option<&'static str> {
    let Driving { line, registers, .. } = driving;
    let mut bits = Vec::from_iter(driving.suspend_checks);
    if let Some(StoreCommand::Bit(bit)) = driving.store.map(|step| step.by) {
        bits.push(bit);
    }
    // Written back as it was read, one of these would be given a second time.
    let command_bits = bits.iter().filter(|bit| bit.bit < 16).fold(0, |all, bit| all | bit.mask());
    // Only the status word tells whether the motor stands.
    let knows_standstill = driving.control.is_some();
    let saves_only_when_stopped = driving.store.is_some_and(|step| step.only_when_stopped);
    let busy = driving.store.and_then(|step| step.busy);
    let checks = [
        ("baud", line.baud.is_none_or(|baud| baud >= 300)),
        ("data_bits", line.data_bits.is_none_or(|bits| bits == 7 || bits == 8)),
        ("stop_bits", line.stop_bits.is_none_or(|bits| bits == 1 || bits == 2)),
        ("first", registers.first <= 1),
        ("block", (1..=MAX_READ_COUNT).contains(&registers.block)),
        ("write_function", matches!(registers.write_function, 6 | 16)),
        ("store", driving.store.is_none_or(|step| is_writable(step.by.address()))),
        ("bit", bits.iter().all(|bit| bit.bit < 16 && matches!(bit.at, Address::Number(_)))),
        ("keep", bits.iter().all(|bit| bit.keep & command_bits == 0)),
        ("profile", driving.control.is_none() || driving.profile.is_some()),
        ("requires", driving.requires.iter().all(|condition| !condition.values.is_empty())),
        ("busy", busy.is_none_or(|busy| busy.bit < 16 && is_register(busy.at))),
        ("only_when_stopped", knows_standstill || !saves_only_when_stopped),
        ("suspend_checks", knows_standstill || driving.suspend_checks.is_none()),
        ("step_ms", driving.watchdog.as_ref().is_none_or(|watchdog| watchdog.step_ms > 0)),
    ];
    first_failed(&checks).or_else(|| faulty_control_field(driving.control.as_ref()?))
}

fn faulty_control_field(control: &Control) -> Option<&'static str> {
    let (RawSpeed::PerUnit(raw) | RawSpeed::AtMaximum(raw)) = control.speed.raw;
    let are_distinct = control.commands.is_none_or(|words| {
        words.reverse != Some(words.forward) && !words.stopping_words().any(|word| words.runs(word))
    });
    let is_on_coils = |address| matches!(address, Address::Coil(_));
    let needs_table = is_on_coils(control.command) || is_on_coils(control.status);
    first_failed(&[
        ("command", is_writable(control.command) && control.command != control.setpoint),
        ("status", is_register(control.status) || is_on_coils(control.status)),
        ("setpoint", matches!(control.setpoint, Address::Number(_))),
        ("actual", control.actual.is_none_or(is_register)),
        ("speed", raw > 0 && (!control.speed.signed || raw <= i16::MAX.cast_unsigned())),
        ("commands", are_distinct && (control.commands.is_some() || !needs_table)),
        ("status_bits", control.status_bits.patterns().all(Pattern::can_match)),
        ("reverse_bit", control.reverse_bit.is_none_or(|bit| (8..16).contains(&bit))),
        ("monitors", control.monitors.len() <= MAX_MONITORS),
    ])
}

fn first_failed(checks: &[(&'static str, bool)]) -> Option<&'static str> {
    checks.iter().find(|(_, holds)| !holds).map(|(field, _)| *field)
}

/// Every register of each of the parameter's elements.
fn addresses(parameter: &Parameter, driving: &Driving) -> Vec<Address> {
    let Some(first) = parameter.address else { return Vec::new() };
    let has_pointer = driving.registers.array_pointer.is_some();
    let elements = if has_pointer { 1 } else { parameter.shape.elements };
    let count = elements.saturating_mul(parameter.register_count());
    (0..count).filter_map(|offset| first.plus(offset)).collect()
}

fn registers(model: &Model, driving: &Driving) -> Result<(), FaultyEntry> {
    if let Some(control) = &driving.control {
        for name in &control.monitors {
            if model.parameter(name).is_some_and(|monitor| monitor.register_count() != 1) {
                return Err((name.clone(), "monitors"));
            }
        }
    }
    // What the driver writes by itself must not also be written as a parameter.
    let command_addresses = driving.command_addresses();
    let reserved_addresses = driving.reserved_addresses();
    for parameter in model.parameters() {
        let Some(address) = parameter.address else { continue };
        let covered = addresses(parameter, driving);
        let avoids = |others: &[Address]| !others.iter().any(|other| covered.contains(other));
        let is_safe = match parameter.access {
            access if matches!(address, Address::Input(_)) => access.is_read_only(),
            Access::Run | Access::Info | Access::Measured => true,
            Access::Setting => avoids(&reserved_addresses),
            _ => avoids(&command_addresses),
        };
        let count = parameter.register_count();
        let fits = count <= MAX_WRITE_COUNT && (count == 1 || !matches!(address, Address::Coil(_)));
        if let Some(field) = first_failed(&[("access", is_safe), ("data", fits)]) {
            return Err((parameter.id.to_string(), field));
        }
    }
    Ok(())
}
