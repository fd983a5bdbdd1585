//! What a generic drive does with its command word. The standard profiles are spelled out here a
//! second time, so that a mistake in the drivers' constants shows.

use crate::catalog::{CommandWords, Control, Pattern};
use crate::sim::motor::{Motor, Ramps};

/// The simulated motor's frequency at the maximum speed.
const TOP_HERTZ: f64 = 50.0;
const RAMP_SECONDS: f64 = 1.0;
const QUICK_STOP_SECONDS: f64 = 0.3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Disabled,
    Ready,
    SwitchedOn,
    Running,
    RampingDown,
    QuickStop,
    Fault,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum WordScheme {
    Listed,
    Cia402,
    Profidrive,
}

pub struct Machine {
    control: Control,
    scheme: WordScheme,
    phase: Phase,
    last_word: u16,
    is_reversed: bool,
    pub motor: Motor,
}

/// A word that `pattern` matches.
fn bits_for(pattern: Option<Pattern>) -> u16 {
    pattern.map_or(0, |Pattern { mask, equals }| equals.unwrap_or(mask & mask.wrapping_neg()))
}

impl Machine {
    pub fn new(profile: &str, control: Control) -> Self {
        let scheme = match profile {
            "cia402" => WordScheme::Cia402,
            "profidrive" => WordScheme::Profidrive,
            _ => WordScheme::Listed,
        };
        Self {
            control,
            scheme,
            phase: Phase::Disabled,
            last_word: 0,
            is_reversed: false,
            motor: Motor::default(),
        }
    }

    pub fn is_powered(&self) -> bool {
        match self.phase {
            Phase::Running | Phase::RampingDown => true,
            Phase::QuickStop => self.speed() != 0.0,
            _ => false,
        }
    }

    pub fn trip(&mut self) {
        self.phase = Phase::Fault;
    }

    pub fn switch_off(&mut self) {
        self.phase = Phase::Disabled;
        self.last_word = 0;
    }

    /// As a share of the maximum.
    pub fn speed(&self) -> f64 {
        self.motor.frequency() / TOP_HERTZ
    }

    pub fn hear(&mut self, word: u16) {
        let is_new = word != self.last_word;
        let resets = word & !self.last_word & 0x80 != 0;
        self.last_word = word;
        if let Some(bit) = self.control.reverse_bit {
            self.is_reversed = word >> bit & 1 == 1;
        }
        self.phase = match (self.scheme, self.control.commands) {
            (WordScheme::Listed, Some(words)) => self.after_listed_word(words, word, is_new),
            (WordScheme::Listed, None) => self.phase,
            _ if self.phase == Phase::Fault && resets => Phase::Disabled,
            _ if self.phase == Phase::Fault => Phase::Fault,
            (WordScheme::Cia402, _) => self.after_cia402_word(word),
            (WordScheme::Profidrive, _) => self.after_profidrive_word(word),
        };
    }

    fn after_listed_word(&mut self, words: CommandWords, word: u16, is_new: bool) -> Phase {
        if self.phase == Phase::Fault {
            return if is_new && Some(word) == words.reset { Phase::Ready } else { Phase::Fault };
        }
        if word == words.forward || Some(word) == words.reverse {
            self.is_reversed = word != words.forward;
            return Phase::Running;
        }
        match self.phase {
            _ if !self.is_powered() => Phase::Ready,
            _ if Some(word) == words.quick_stop => Phase::QuickStop,
            Phase::QuickStop => Phase::QuickStop,
            _ => Phase::RampingDown,
        }
    }

    /// It takes no short cut, and stays in the quick stop until the voltage is disabled.
    fn after_cia402_word(&self, word: u16) -> Phase {
        let is_enabled = matches!(self.phase, Phase::Running | Phase::RampingDown);
        match (word & 0x0F, self.phase) {
            _ if word & 0x02 == 0 => Phase::Disabled,
            (_, Phase::QuickStop) => Phase::QuickStop,
            _ if word & 0x04 == 0 && is_enabled => Phase::QuickStop,
            _ if word & 0x04 == 0 => Phase::Disabled,
            (0x06 | 0x0E, _) => Phase::Ready,
            (0x07, Phase::Ready) => Phase::SwitchedOn,
            (0x07, Phase::Running) => Phase::RampingDown,
            (0x0F, Phase::SwitchedOn | Phase::RampingDown) => Phase::Running,
            (_, phase) => phase,
        }
    }

    fn after_profidrive_word(&self, word: u16) -> Phase {
        match (word & 0x0F, self.phase) {
            _ if word & 0x0400 == 0 => self.phase,
            _ if word & 0x02 == 0 => Phase::Disabled,
            _ if word & 0x04 == 0 && self.is_powered() => Phase::QuickStop,
            _ if word & 0x04 == 0 => Phase::Disabled,
            (0x06 | 0x0E, _) if self.is_powered() => Phase::RampingDown,
            (0x06 | 0x0E, _) => Phase::Ready,
            (0x0F, Phase::Ready | Phase::SwitchedOn | Phase::RampingDown) => Phase::Running,
            (_, phase) => phase,
        }
    }

    /// `setpoint` is a share of the maximum.
    pub fn step(&mut self, setpoint: f64, seconds: f64) {
        if !self.is_powered() {
            return self.motor.coast(seconds);
        }
        let direction = if self.is_reversed { -1.0 } else { 1.0 };
        let share = if self.phase == Phase::Running { setpoint.clamp(-1.0, 1.0) } else { 0.0 };
        let down = if self.phase == Phase::QuickStop { QUICK_STOP_SECONDS } else { RAMP_SECONDS };
        let ramps = Ramps::timed(TOP_HERTZ, RAMP_SECONDS, down);
        self.motor.drive(direction * share * TOP_HERTZ, ramps, seconds);
        if self.phase == Phase::RampingDown && self.speed() == 0.0 {
            self.phase =
                if self.scheme == WordScheme::Cia402 { Phase::SwitchedOn } else { Phase::Ready };
        }
    }

    pub fn status_word(&self, is_remote: bool) -> u16 {
        let bits = self.control.status_bits;
        let state = match (self.scheme, self.phase) {
            (WordScheme::Listed, Phase::Fault) => bits_for(bits.fault),
            (WordScheme::Listed, Phase::RampingDown) if bits.stopping.is_some() => {
                bits_for(bits.stopping)
            }
            (WordScheme::Listed, _) if self.is_powered() => bits_for(bits.running),
            (WordScheme::Listed, _) => bits_for(bits.ready),
            (_, Phase::Disabled) => 0x50,
            (_, Phase::Ready) => 0x31,
            (_, Phase::SwitchedOn) => 0x33,
            (_, Phase::Running | Phase::RampingDown) => 0x37,
            (_, Phase::QuickStop) => 0x17,
            (_, Phase::Fault) => 0x38,
        };
        if is_remote { state | bits_for(bits.remote) } else { state }
    }
}
