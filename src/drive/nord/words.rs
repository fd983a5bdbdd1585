//! The control word (STW) and the status word (ZSW). BU 2800 6.3.1 to 6.3.3.

use crate::drive::{Demand, Motion, State, Status};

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
pub const LEFT: u16 = 1 << 12;
pub const SET_SHIFT: u16 = 14;
/// Stops down the ramp, and lifts the switch-on inhibit.
pub const SHUT_DOWN: u16 = 0x047E;

/// The raw value of 100 %.
pub const FULL_SCALE: i64 = 0x4000;

pub fn control_word(demand: &Demand) -> u16 {
    let motion = match demand.motion {
        Motion::Stop => SHUT_DOWN,
        Motion::QuickStop => SHUT_DOWN & !NO_QUICK_STOP,
        Motion::Run => SHUT_DOWN | SWITCH_ON,
    };
    let flag = |bit, on: bool| if on { bit } else { 0 };
    let set = u16::from(demand.set & 3) << SET_SHIFT;
    motion | flag(LEFT, demand.reverse) | flag(ACKNOWLEDGE, demand.acknowledge) | set
}

pub fn status(word: u16) -> Status {
    let bit = |bit: u8| word >> bit & 1 == 1;
    let state = match word & 0b1111 {
        0b1111 => State::FaultReaction,
        0b1000.. => State::Fault,
        0b0100.. if !bit(5) => State::QuickStop,
        0b0100.. => State::Running,
        _ if bit(6) => State::Inhibited,
        0b0011 => State::SwitchedOn,
        0b0001 => State::Ready,
        _ => State::NotReady,
    };
    Status { state, warning: bit(7), set: (word >> SET_SHIFT) as u8 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_are_coded_as_in_the_manual() {
        for (word, state) in [
            (0x0000, State::NotReady),
            (0x0B70, State::Inhibited),
            (0x0B31, State::Ready),
            (0x0033, State::SwitchedOn),
            (0x0F37, State::Running),
            (0x0038, State::Fault),
            (0x003F, State::FaultReaction),
            (0x0017, State::QuickStop),
        ] {
            assert_eq!(status(word).state, state, "{word:04X}");
        }
    }

    #[test]
    fn control_words_are_those_of_the_manual() {
        let run = Demand { motion: Motion::Run, ..Demand::default() };
        assert_eq!(control_word(&Demand::default()), 0x047E);
        assert_eq!(control_word(&run), 0x047F);
        assert_eq!(control_word(&Demand { reverse: true, set: 2, ..run }), 0x947F);
        assert_eq!(control_word(&Demand { motion: Motion::QuickStop, ..run }) & 0b111, 0b010);
    }
}
