//! PROFIdrive's control word and status word, without the bits that it leaves to the maker.

use crate::driver::{Demand, Motion, State};

pub const SWITCH_ON: u16 = 1 << 0;
const VOLTAGE: u16 = 1 << 1;
const NO_QUICK_STOP: u16 = 1 << 2;
const ENABLE_OPERATION: u16 = 1 << 3;
const ENABLE_PULSES: u16 = 1 << 4;
const ENABLE_RAMP: u16 = 1 << 5;
const ENABLE_SETPOINT: u16 = 1 << 6;
const ACKNOWLEDGE: u16 = 1 << 7;
/// Without it the inverter ignores the control word and the setpoints.
const VALID: u16 = 1 << 10;

/// 047Eh. It stops down the ramp, and lifts the switch-on inhibit.
const SHUT_DOWN: u16 = VOLTAGE
    | NO_QUICK_STOP
    | ENABLE_OPERATION
    | ENABLE_PULSES
    | ENABLE_RAMP
    | ENABLE_SETPOINT
    | VALID;
/// The raw value of 100 %.
pub const FULL_SCALE: i64 = 0x4000;

/// Without direction and parameter set, which each maker has elsewhere.
pub fn control_word(demand: &Demand) -> u16 {
    let motion = match demand.motion {
        Motion::Stop => SHUT_DOWN,
        Motion::QuickStop => SHUT_DOWN & !NO_QUICK_STOP,
        Motion::Run => SHUT_DOWN | SWITCH_ON,
    };
    if demand.acknowledge { motion | ACKNOWLEDGE } else { motion }
}

pub fn state(word: u16) -> State {
    let bit = |bit: u8| word >> bit & 1 == 1;
    match word & 0b1111 {
        0b1111 => State::FaultReaction,
        0b1000.. => State::Fault,
        0b0100.. if !bit(5) => State::QuickStop,
        0b0100.. => State::Running,
        _ if bit(6) => State::Inhibited,
        0b0011 => State::SwitchedOn,
        0b0001 => State::Ready,
        _ => State::NotReady,
    }
}
