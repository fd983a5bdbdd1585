//! The registers that stand in for process data, which Modbus does not have.

use super::registers::MappedRegisters;
use crate::catalog::{Address, CommandWords, Control, Model};
use crate::driver::profiles::{ACTUAL_WORD, FIRST_MONITOR_WORD, SETPOINT_WORD, Scheme};
use crate::driver::{DriveError, Limitation, Words};

fn control_of(model: &Model) -> Result<(Scheme, &Control), Limitation> {
    Scheme::of(model).ok_or(Limitation::NotOnBus)
}

/// The word of which the `used` bits lie on the coils from `first` on.
fn read_coils(
    registers: &mut MappedRegisters,
    first: Address,
    used: u16,
) -> Result<u16, DriveError> {
    let count = (u16::BITS - used.leading_zeros()) as u16;
    let mut word = 0;
    for (bit, coil) in registers.read(first, count)?.into_iter().enumerate() {
        word |= coil << bit;
    }
    Ok(word)
}

/// The status word, the actual speed and the monitors.
pub fn inputs(registers: &mut MappedRegisters, model: &Model) -> Result<Words, DriveError> {
    let (_, control) = control_of(model)?;
    let mut inputs = Words::default();
    let mut sources = Vec::new();
    if let Address::Coil(_) = control.status {
        inputs[0] = read_coils(registers, control.status, control.status_bits.used_bits())?;
    } else {
        sources.push((0, control.status));
    }
    if let Some(actual) = control.actual {
        sources.push((ACTUAL_WORD, actual));
    }
    for (position, name) in control.monitors.iter().enumerate() {
        if let Some(address) = model.parameter(name).and_then(|monitor| monitor.address) {
            sources.push((FIRST_MONITOR_WORD + position, address));
        }
    }
    let addresses: Vec<_> = sources.iter().map(|&(_, address)| address).collect();
    for (&(word, _), value) in sources.iter().zip(registers.read_scattered(&addresses)?) {
        inputs[word] = value;
    }
    Ok(inputs)
}

/// The command word and the setpoint in force, where the file says that they can be read.
pub fn outputs(registers: &mut MappedRegisters, model: &Model) -> Result<Words, DriveError> {
    let (_, control) = control_of(model)?;
    let (command, setpoint) = control.in_force.ok_or(Limitation::NotOnBus)?;
    Ok(crate::driver::padded(registers.read_scattered(&[command, setpoint])?))
}

/// A stop goes first, and a start never meets an old setpoint.
pub fn send(
    registers: &mut MappedRegisters,
    model: &Model,
    outputs: Words,
) -> Result<(), DriveError> {
    let (scheme, control) = control_of(model)?;
    let command = outputs[0];
    if scheme.runs(control, command) {
        send_setpoint(registers, control, outputs[SETPOINT_WORD])?;
        send_command(registers, control, command)
    } else {
        send_command(registers, control, command)?;
        send_setpoint(registers, control, outputs[SETPOINT_WORD])
    }
}

fn send_setpoint(
    registers: &mut MappedRegisters,
    control: &Control,
    speed: u16,
) -> Result<(), DriveError> {
    if speed == 0 {
        for &address in &control.also_zero {
            registers.write(address, &[0])?;
        }
    }
    registers.write(control.setpoint, &[speed])
}

fn send_command(
    registers: &mut MappedRegisters,
    control: &Control,
    command: u16,
) -> Result<(), DriveError> {
    let (Address::Coil(_), Some(words)) = (control.command, control.commands) else {
        return registers.write(control.command, &[command]);
    };
    for bit in coil_order(words, command) {
        let coil = control.command.plus(bit).ok_or(Limitation::NotOnBus)?;
        registers.write(coil, &[command >> bit & 1])?;
    }
    Ok(())
}

/// Coils are written one by one, and no state in between may start the motor the wrong way. So the
/// coils that run it in both directions are the first of a stop, and the last of a start. Of the
/// others, those that go off come before those that go on.
fn coil_order(words: CommandWords, command: u16) -> Vec<u16> {
    let reverse = words.reverse.unwrap_or(words.forward);
    let run_bits = (words.forward ^ words.stop) & (reverse ^ words.stop);
    let mut bits: Vec<u16> = (0..16).filter(|bit| words.used_bits() >> bit & 1 == 1).collect();
    bits.sort_by_key(|bit| {
        let is_run_bit = run_bits >> bit & 1 == 1;
        let comes_late = is_run_bit == words.runs(command);
        (comes_late, command >> bit & 1)
    });
    bits
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_run_coil_is_the_first_to_drop_and_the_last_to_rise() {
        let run_and_direction = CommandWords {
            stop: 0,
            forward: 1,
            reverse: Some(3),
            quick_stop: None,
            reset: Some(8),
        };
        assert_eq!(coil_order(run_and_direction, 3), [3, 1, 0]);
        assert_eq!(coil_order(run_and_direction, 0), [0, 1, 3]);
        let one_for_each_way = CommandWords { reverse: Some(2), reset: None, ..run_and_direction };
        assert_eq!(coil_order(one_for_each_way, 1), [1, 0]);
        assert_eq!(coil_order(one_for_each_way, 2), [0, 1]);
    }
}
