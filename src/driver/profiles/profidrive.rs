//! PROFIdrive's control word and status word, without the bits that it leaves to the maker.

use crate::driver::{Demand, Motion, State};

pub const SWITCH_ON: u16 = 1 << 0;
pub const VOLTAGE: u16 = 1 << 1;
pub const NO_QUICK_STOP: u16 = 1 << 2;
pub const ENABLE_OPERATION: u16 = 1 << 3;
pub const ENABLE_PULSES: u16 = 1 << 4;
pub const ENABLE_RAMP: u16 = 1 << 5;
pub const ENABLE_SETPOINT: u16 = 1 << 6;
pub const ACKNOWLEDGE: u16 = 1 << 7;
/// Without it the inverter ignores the control word and the setpoints.
pub const VALID: u16 = 1 << 10;

/// Stops down the ramp, and lifts the switch-on inhibit.
pub const SHUT_DOWN: u16 = 0x047E;
/// The raw value of 100 %.
pub const FULL_SCALE: i64 = 0x4000;

/// Without direction and parameter set, which each maker has elsewhere.
pub fn control_word(demand: &Demand) -> u16 {
    let motion = match demand.motion {
        Motion::Stop => SHUT_DOWN,
        Motion::QuickStop => SHUT_DOWN & !NO_QUICK_STOP,
        Motion::Run => SHUT_DOWN | SWITCH_ON,
    };
    motion | if demand.acknowledge { ACKNOWLEDGE } else { 0 }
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
