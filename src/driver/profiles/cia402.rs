//! The state machine of CiA 402, which drives also use on other buses than CANopen.

use crate::driver::{Demand, Motion, State};

const DISABLE_VOLTAGE: u16 = 0x00;
const QUICK_STOP: u16 = 0x02;
const SHUT_DOWN: u16 = 0x06;
/// From "operation enabled", the same word means "disable operation".
const SWITCH_ON: u16 = 0x07;
const ENABLE_OPERATION: u16 = 0x0F;
const FAULT_RESET: u16 = 0x80;
const WARNING: u16 = 1 << 7;

/// Makers differ on whether a drive reports "switched on" before or after its ramp down, so
/// `turns` tells whether the actual speed is still above 0.
pub fn state(word: u16, turns: bool) -> State {
    // Bit 5 counts only in the states that the second mask tells apart.
    match (word & 0x4F, word & 0x6F) {
        (0x08, _) => State::Fault,
        (0x0F, _) => State::FaultReaction,
        (0x40, _) => State::Inhibited,
        (_, 0x21) => State::Ready,
        (_, 0x23) if turns => State::Stopping,
        (_, 0x23) => State::SwitchedOn,
        (_, 0x27) => State::Running,
        (_, 0x07) => State::QuickStop,
        _ => State::NotReady,
    }
}

pub fn has_warning(word: u16) -> bool {
    word & WARNING != 0
}

/// The next step from `state` towards the demand. It has no direction.
pub fn control_word(demand: &Demand, state: State, turns: bool) -> u16 {
    let step = match (demand.motion, state) {
        // A drive may stay in the quick stop, and only this word is sure to lead out of it.
        (_, State::QuickStop) if !turns => DISABLE_VOLTAGE,
        (_, State::QuickStop) | (Motion::QuickStop, _) => QUICK_STOP,
        (Motion::Run, State::Ready) => SWITCH_ON,
        (Motion::Run, State::SwitchedOn | State::Running | State::Stopping) => ENABLE_OPERATION,
        // "Shut down" would let a turning motor coast.
        (Motion::Stop, State::SwitchedOn | State::Running | State::Stopping) => SWITCH_ON,
        _ => SHUT_DOWN,
    };
    if demand.acknowledge && state.is_fault() { step | FAULT_RESET } else { step }
}

pub fn runs(word: u16) -> bool {
    word & ENABLE_OPERATION == ENABLE_OPERATION
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn states_are_coded_as_in_the_standard() {
        for (word, expected) in [
            (0x0000, State::NotReady),
            (0x0250, State::Inhibited),
            (0x0270, State::Inhibited),
            (0x0231, State::Ready),
            (0x0233, State::SwitchedOn),
            (0x8637, State::Running),
            (0x0217, State::QuickStop),
            (0x021F, State::FaultReaction),
            (0x0218, State::Fault),
            (0x0238, State::Fault),
        ] {
            assert_eq!(state(word, false), expected, "{word:04X}");
        }
        assert_eq!(state(0x0233, true), State::Stopping);
    }

    #[test]
    fn a_start_takes_each_step_and_a_stop_takes_the_ramp() {
        let word = |motion, state, turns| {
            control_word(&Demand { motion, ..Demand::default() }, state, turns)
        };
        let start = [State::Inhibited, State::Ready, State::SwitchedOn, State::Running];
        assert_eq!(start.map(|state| word(Motion::Run, state, false)), [0x06, 0x07, 0x0F, 0x0F]);
        assert_eq!(start.map(|state| word(Motion::Stop, state, false)), [0x06, 0x06, 0x07, 0x07]);
        assert_eq!(word(Motion::QuickStop, State::Running, true), 0x02);
        assert_eq!(word(Motion::Stop, State::QuickStop, true), 0x02);
        assert_eq!(word(Motion::QuickStop, State::QuickStop, false), 0x00);
    }
}
