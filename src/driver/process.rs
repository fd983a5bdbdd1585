//! Control and status in terms that fit every maker.

use std::fmt;

use crate::catalog::Key;
use crate::i18n::tr;

/// The control word and the setpoints, or the status word and the actual values.
pub type Words = [u16; 18];

/// The words given, and zeros after them.
pub fn padded(words: impl IntoIterator<Item = u16>) -> Words {
    let mut words = words.into_iter();
    std::array::from_fn(|_| words.next().unwrap_or(0))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    NotReady,
    Inhibited,
    Ready,
    SwitchedOn,
    Running,
    /// Down the ramp, for a drive that tells that from running.
    Stopping,
    QuickStop,
    FaultReaction,
    Fault,
}

impl State {
    pub fn is_fault(self) -> bool {
        matches!(self, Self::Fault | Self::FaultReaction)
    }

    /// Whether the motor may have torque.
    pub fn is_powered(self) -> bool {
        matches!(self, Self::Running | Self::Stopping | Self::QuickStop | Self::FaultReaction)
    }

    pub fn can_run(self) -> bool {
        matches!(self, Self::Ready | Self::SwitchedOn | Self::Running | Self::Stopping)
    }

    pub fn id(self) -> &'static str {
        match self {
            Self::NotReady => "not-ready",
            Self::Inhibited => "inhibited",
            Self::Ready => "ready",
            Self::SwitchedOn => "switched-on",
            Self::Running => "running",
            Self::Stopping => "stopping",
            Self::QuickStop => "quick-stop",
            Self::FaultReaction => "fault-reaction",
            Self::Fault => "fault",
        }
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::NotReady => tr!("state-not-ready"),
            Self::Inhibited => tr!("state-inhibited"),
            Self::Ready => tr!("state-ready"),
            Self::SwitchedOn => tr!("state-switched-on"),
            Self::Running => tr!("state-running"),
            Self::Stopping => tr!("state-stopping"),
            Self::QuickStop => tr!("state-quick-stop"),
            Self::FaultReaction => tr!("state-fault-reaction"),
            Self::Fault => tr!("state-fault"),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Status {
    pub state: State,
    pub warning: bool,
    /// The active parameter set, from 0.
    pub set: u8,
    /// The drive says that it follows its terminals or keypad.
    pub is_local: bool,
}

impl Status {
    pub fn of(state: State) -> Self {
        Self { state, warning: false, set: 0, is_local: false }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Motion {
    /// Down the ramp, then off.
    #[default]
    Stop,
    QuickStop,
    Run,
}

/// What a control word is to say.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Demand {
    pub motion: Motion,
    pub reverse: bool,
    pub acknowledge: bool,
    pub set: u8,
}

/// The parameters that tell what is wrong with a device.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    pub present: Vec<Key>,
    pub past: Vec<Key>,
    /// Bit fields worth decoding.
    pub status: Vec<Key>,
}

impl Diagnosis {
    pub fn keys(&self) -> Vec<Key> {
        [&self.present[..], &self.past, &self.status].concat()
    }
}
