//! The three ways in which a model's file can say what its command and status words mean.

use super::{cia402, profidrive};
use crate::catalog::{CommandWords, Control, Model, Pattern};
use crate::driver::{Demand, Motion, State, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scheme {
    /// The file lists the words and masks itself.
    BitTable,
    Cia402,
    Profidrive,
}

fn matches(pattern: Option<Pattern>, word: u16) -> bool {
    pattern.is_some_and(|pattern| pattern.matches(word))
}

impl Scheme {
    /// By the name of its profile.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "bit-table" => Some(Self::BitTable),
            "cia402" => Some(Self::Cia402),
            "profidrive" => Some(Self::Profidrive),
            _ => None,
        }
    }

    /// The scheme that a model's file names, with what the file says about control.
    pub fn of(model: &Model) -> Option<(Self, &Control)> {
        let driving = model.driving();
        Self::named(driving.profile.as_deref()?).zip(driving.control.as_ref())
    }

    pub fn status(self, control: &Control, word: u16, turns: bool) -> Status {
        let bits = control.status_bits;
        let state = match self {
            Self::Cia402 => cia402::state(word, turns),
            Self::Profidrive => match profidrive::state(word) {
                State::Ready | State::SwitchedOn if turns => State::Stopping,
                state => state,
            },
            Self::BitTable if matches(bits.fault, word) => State::Fault,
            Self::BitTable if matches(bits.stopping, word) => State::Stopping,
            Self::BitTable if matches(bits.running, word) => State::Running,
            Self::BitTable if bits.ready.is_none() || matches(bits.ready, word) => State::Ready,
            Self::BitTable => State::NotReady,
        };
        // PROFIdrive has its warning in the same bit.
        let has_standard_warning = self != Self::BitTable && cia402::has_warning(word);
        Status {
            warning: has_standard_warning || matches(bits.warning, word),
            is_local: bits.remote.is_some() && !matches(bits.remote, word),
            ..Status::of(state)
        }
    }

    /// Whether the command word can turn the motor the other way.
    pub fn has_reverse(self, control: &Control) -> bool {
        match self {
            Self::BitTable => control.commands.is_some_and(|words| words.reverse.is_some()),
            Self::Cia402 | Self::Profidrive => control.reverse_bit.is_some(),
        }
    }

    pub fn control_word(
        self,
        control: &Control,
        demand: &Demand,
        state: State,
        turns: bool,
    ) -> u16 {
        let mut demand = *demand;
        // A drive that has no reverse must not run forward instead.
        if demand.motion == Motion::Run && demand.reverse && !self.has_reverse(control) {
            demand.motion = Motion::Stop;
        }
        let direction = match control.reverse_bit {
            Some(bit) if demand.reverse => 1 << bit,
            _ => 0,
        };
        match self {
            Self::BitTable => control.commands.map_or(0, |words| listed_word(words, &demand)),
            Self::Cia402 => cia402::control_word(&demand, state, turns) | direction,
            Self::Profidrive => profidrive::control_word(&demand) | direction,
        }
    }

    /// Whether a command word lets the motor run.
    pub fn runs(self, control: &Control, word: u16) -> bool {
        match self {
            Self::BitTable => control.commands.is_some_and(|words| words.runs(word)),
            Self::Cia402 => cia402::runs(word),
            Self::Profidrive => word & profidrive::SWITCH_ON != 0,
        }
    }
}

fn listed_word(words: CommandWords, demand: &Demand) -> u16 {
    let word = match demand.motion {
        Motion::Run if demand.reverse => words.reverse,
        Motion::Run => Some(words.forward),
        Motion::QuickStop => words.quick_stop,
        Motion::Stop if demand.acknowledge => words.reset,
        Motion::Stop => None,
    };
    word.unwrap_or(words.stop)
}
