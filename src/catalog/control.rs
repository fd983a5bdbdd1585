//! Where a drive takes its command and setpoint, and how it reports back.

use serde::Deserialize;

use super::condition::Condition;
use super::parameter::Address;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Control {
    /// At a coil, each bit of the word has a coil of its own, from that one on. So has `status`.
    pub command: Address,
    pub status: Address,
    pub setpoint: Address,
    #[serde(default)]
    pub actual: Option<Address>,
    pub speed: SpeedScale,
    /// For the profile `bit-table`.
    #[serde(default)]
    pub commands: Option<CommandWords>,
    /// For the standard profiles, which leave it to the maker.
    #[serde(default)]
    pub reverse_bit: Option<u8>,
    #[serde(default)]
    pub status_bits: StatusBits,
    /// Other setpoints, which would count while ours is 0. They are set to 0 with it.
    #[serde(default)]
    pub also_zero: Vec<Address>,
    /// Parameters of one register, which are read in each cycle.
    #[serde(default)]
    pub monitors: Vec<String>,
    /// Where the command word and the setpoint in force can be read, whoever gave them.
    #[serde(default)]
    pub in_force: Option<(Address, Address)>,
}

impl Control {
    /// The settings that decide what the setpoint means.
    pub fn setting_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        if let Maximum::Parameter(name) = &self.speed.maximum {
            names.push(name.as_str());
        }
        if let Some(condition) = &self.speed.only_if {
            names.extend(condition.parameter_names());
        }
        names
    }
}

/// The scale of the setpoint and of the actual value.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SpeedScale {
    pub raw: RawSpeed,
    pub unit: String,
    pub maximum: Maximum,
    /// Whether a negative number turns the motor the other way.
    #[serde(default)]
    pub signed: bool,
    /// For a drive that can be switched to another scale.
    #[serde(default)]
    pub only_if: Option<Condition>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
pub enum RawSpeed {
    /// The raw value of one unit: 10 for steps of 0.1 Hz.
    PerUnit(u16),
    /// The raw value of the maximum.
    AtMaximum(u16),
}

/// The speed that 100 % stands for, in the unit.
#[derive(Clone, Debug, Deserialize)]
pub enum Maximum {
    Parameter(String),
    Fixed(u16),
}

/// Whole command words, which serves drives that are run by bits and those that are run by codes.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CommandWords {
    pub stop: u16,
    pub forward: u16,
    #[serde(default)]
    pub reverse: Option<u16>,
    #[serde(default)]
    pub quick_stop: Option<u16>,
    /// Acknowledges a fault. It is sent in the place of `stop`.
    #[serde(default)]
    pub reset: Option<u16>,
}

impl CommandWords {
    pub fn runs(self, word: u16) -> bool {
        word == self.forward || Some(word) == self.reverse
    }

    /// The words that must leave the motor standing.
    pub fn stopping_words(self) -> impl Iterator<Item = u16> {
        [Some(self.stop), self.quick_stop, self.reset].into_iter().flatten()
    }

    /// The bits that are 1 in any of the words.
    pub fn used_bits(self) -> u16 {
        let running = self.forward | self.reverse.unwrap_or(0);
        self.stopping_words().fold(running, |bits, word| bits | word)
    }
}

#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StatusBits {
    pub fault: Option<Pattern>,
    pub running: Option<Pattern>,
    /// Down the ramp, for a drive that tells that from running.
    pub stopping: Option<Pattern>,
    /// Without it, a drive that has no fault counts as ready.
    pub ready: Option<Pattern>,
    pub warning: Option<Pattern>,
    /// The drive follows the bus, and not its terminals or keypad.
    pub remote: Option<Pattern>,
}

impl StatusBits {
    pub fn patterns(self) -> impl Iterator<Item = Pattern> {
        let Self { fault, running, stopping, ready, warning, remote } = self;
        [fault, running, stopping, ready, warning, remote].into_iter().flatten()
    }

    /// The bits that any of the patterns looks at.
    pub fn used_bits(self) -> u16 {
        self.patterns().fold(0, |bits, pattern| bits | pattern.mask)
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pattern {
    pub mask: u16,
    /// What the masked bits have to be. Without it, one that is set is enough.
    #[serde(default)]
    pub equals: Option<u16>,
}

impl Pattern {
    pub fn can_match(self) -> bool {
        self.mask != 0 && self.equals.is_none_or(|expected| expected & !self.mask == 0)
    }

    pub fn matches(self, word: u16) -> bool {
        match self.equals {
            Some(expected) => word & self.mask == expected,
            None => word & self.mask != 0,
        }
    }
}
