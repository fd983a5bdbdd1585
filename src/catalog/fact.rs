//! The facts of a catalogue entry, and which of them the user has given.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::i18n::tr;

/// A part of an entry that may lack a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Fact {
    /// That this model has the parameter at all, and under this name.
    Presence,
    Scale,
    Unit,
    Limits,
    Default,
    /// The number of elements and sets. The device is asked.
    Shape,
    Choices,
    /// The data type.
    Type,
    /// That it is a setting, and no command. It is restored only on request.
    Access,
}

impl Fact {
    /// In the order in which they are listed to the user.
    pub const ALL: [Self; 9] = [
        Self::Presence,
        Self::Scale,
        Self::Unit,
        Self::Limits,
        Self::Default,
        Self::Choices,
        Self::Type,
        Self::Access,
        Self::Shape,
    ];

    pub fn label(self) -> String {
        match self {
            Self::Presence => tr!("fact-presence"),
            Self::Scale => tr!("fact-scale"),
            Self::Unit => tr!("fact-unit"),
            Self::Limits => tr!("fact-limits"),
            Self::Default => tr!("fact-default"),
            Self::Choices => tr!("fact-choices"),
            Self::Type => tr!("fact-type"),
            Self::Access => tr!("fact-access"),
            Self::Shape => tr!("fact-shape"),
        }
    }
}

/// What the user took a fact from.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum FactSource {
    Keypad,
    Manual,
    /// A table or an EDS, by its name.
    File(String),
}

impl fmt::Display for FactSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Keypad => f.write_str(&tr!("source-keypad")),
            Self::Manual => f.write_str(&tr!("source-manual")),
            Self::File(name) => f.write_str(name),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaughtFact {
    pub fact: Fact,
    pub source: FactSource,
    pub date: String,
    /// The one mode or size that it holds for, where the step depends on the drive.
    pub case: Option<String>,
}

/// Which of a parameter's facts the user has given.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Provenance {
    /// The entry stands in a catalogue file of the user's.
    pub is_users_entry: bool,
    pub taught: Vec<TaughtFact>,
}
