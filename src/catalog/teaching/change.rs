//! How a taught fact stands to what was known before.

use std::fmt;

use serde::Serialize;

use crate::catalog::{Access, DataType, Fact, Format, Parameter, Standing};
use crate::i18n::tr;

/// In the order in which a preview lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum ChangeKind {
    Contradicted,
    NotTaken,
    Added,
    Confirmed,
}

impl ChangeKind {
    pub const ALL: [Self; 4] = [Self::Contradicted, Self::NotTaken, Self::Added, Self::Confirmed];
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Contradicted => tr!("change-contradicted"),
            Self::NotTaken => tr!("change-not-taken"),
            Self::Added => tr!("change-added"),
            Self::Confirmed => tr!("change-confirmed"),
        })
    }
}

/// A line of a preview.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FactChange {
    pub id: String,
    pub fact: Fact,
    pub kind: ChangeKind,
    /// Empty where nothing was known.
    pub old: String,
    pub old_standing: Standing,
    /// Empty for a fact that is not taken.
    pub new: String,
    /// Why it is not taken, or what follows from it.
    pub note: String,
}

impl FactChange {
    pub fn between(before: &Parameter, after: &Parameter, fact: Fact) -> Self {
        let kind = if !before.states(fact) && after.states(fact) {
            ChangeKind::Added
        } else if before.agrees_with(after, fact) {
            ChangeKind::Confirmed
        } else {
            ChangeKind::Contradicted
        };
        Self {
            id: before.id.to_string(),
            fact,
            kind,
            old: before.fact_text(fact),
            old_standing: before.standing_of(fact),
            new: after.fact_text(fact),
            note: String::new(),
        }
    }

    pub fn not_taken(before: &Parameter, fact: Fact, reason: &impl fmt::Display) -> Self {
        let unchanged = Self::between(before, before, fact);
        Self {
            kind: ChangeKind::NotTaken,
            new: String::new(),
            note: reason.to_string(),
            ..unchanged
        }
    }

    pub fn titles() -> [String; 6] {
        [
            tr!("column-number"),
            tr!("change-fact"),
            tr!("change-old"),
            tr!("change-old-standing"),
            tr!("change-new"),
            tr!("change-note"),
        ]
    }

    pub fn cells(&self) -> [String; 6] {
        let or_dash = |text: &str| if text.is_empty() { "–" } else { text }.to_owned();
        [
            self.id.clone(),
            self.fact.label(),
            or_dash(&self.old),
            self.old_standing.to_string(),
            or_dash(&self.new),
            self.note.clone(),
        ]
    }
}

impl Parameter {
    /// Whether both say the same about `fact`. Limits and defaults are compared raw.
    pub(super) fn agrees_with(&self, other: &Self, fact: Fact) -> bool {
        match fact {
            Fact::Presence => self.name == other.name,
            Fact::Scale => self.states(fact) == other.states(fact) && self.step() == other.step(),
            Fact::Unit => self.unit == other.unit,
            Fact::Limits => self.range == other.range,
            Fact::Default => {
                (0..self.shape.elements).all(|index| self.default(index) == other.default(index))
            }
            Fact::Choices => self.choices == other.choices,
            Fact::Type => self.data_type == other.data_type,
            Fact::Access => self.access == other.access,
            Fact::Shape => self.shape == other.shape,
        }
    }

    /// Whether its raw value counts equal steps, so that `format` could say how large they are.
    pub fn can_have_format(&self, format: Format) -> bool {
        let counts_steps =
            matches!(self.format, Format::Raw | Format::Decimals(_) | Format::Step { .. });
        let suits_type = match self.data_type {
            Some(DataType::U64 | DataType::I64) => matches!(format, Format::Decimals(_)),
            data => data.is_none_or(DataType::is_short_integer),
        };
        counts_steps && suits_type
    }

    /// What it says about `fact`, as people read it. Empty if it says nothing.
    pub fn fact_text(&self, fact: Fact) -> String {
        if !self.states(fact) {
            return String::new();
        }
        let number = |text: String| match self.is_shown_raw() {
            true => format!("{text} {}", tr!("unit-raw")),
            false => self.with_unit(text),
        };
        match fact {
            Fact::Presence => self.name.to_string(),
            Fact::Scale => self.with_unit(self.step()),
            Fact::Unit => self.unit.clone(),
            Fact::Limits => number(self.range_text().unwrap_or_default()),
            Fact::Default => {
                let texts: Vec<_> = self.defaults.iter().map(|raw| self.number_text(raw)).collect();
                number(texts.join(", "))
            }
            Fact::Choices => {
                let entries = self.choices.iter().map(|(raw, name)| format!("{raw} = {name}"));
                entries.collect::<Vec<_>>().join(", ")
            }
            Fact::Type => match self.data_type {
                Some(data) => format!("{data:?}").to_lowercase(),
                None => String::new(),
            },
            Fact::Access => match self.access {
                Access::Setting | Access::Keypad => tr!("eds-access-setting"),
                Access::Info | Access::Measured => tr!("details-read-only"),
                Access::Command => tr!("eds-access-command"),
                Access::Reset => tr!("eds-access-reset"),
                Access::Run => tr!("eds-access-run"),
            },
            Fact::Shape => format!("{} × {}", self.shape.elements, self.shape.sets),
        }
    }
}
