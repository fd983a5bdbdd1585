//! One value that was to be written, and what became of it.

use crate::catalog::{Key, Model, Value, WriteRule};
use crate::driver::DriveError;
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The device had the value already.
    Unchanged,
    /// Written, and read back.
    Confirmed,
    /// A command was accepted; it leaves no value to read back.
    Done,
    /// Written, but the device then held this.
    ReadBack(Value),
    Refused(DriveError),
    /// Sent, but the link failed before it could be read back.
    Uncertain,
    NotWritten,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub key: Key,
    pub old: Option<Value>,
    pub new: Value,
    pub outcome: Outcome,
}

impl Change {
    pub(super) fn planned(key: Key, new: Value) -> Self {
        Self { key, old: None, new, outcome: Outcome::NotWritten }
    }

    pub fn succeeded(&self) -> bool {
        matches!(self.outcome, Outcome::Unchanged | Outcome::Confirmed | Outcome::Done)
    }

    pub fn was_sent(&self) -> bool {
        !matches!(self.outcome, Outcome::Unchanged | Outcome::NotWritten)
    }

    /// What the device is known to hold now.
    pub fn present(&self) -> Option<Value> {
        match &self.outcome {
            Outcome::Unchanged | Outcome::Confirmed => Some(self.new.clone()),
            Outcome::ReadBack(value) => Some(value.clone()),
            Outcome::Refused(_) | Outcome::NotWritten => self.old.clone(),
            Outcome::Done | Outcome::Uncertain => None,
        }
    }

    pub fn outcome_text(&self, model: &Model) -> String {
        let breaks_link = model
            .parameter(&self.key.id)
            .is_some_and(|parameter| parameter.has_rule(WriteRule::BreaksLink));
        match &self.outcome {
            Outcome::Unchanged => tr!("write-unchanged"),
            Outcome::Confirmed => tr!("write-confirmed"),
            Outcome::Done => tr!("write-done"),
            Outcome::ReadBack(raw) => {
                tr!("write-differs", value = model.quantity_text(&self.key, Some(raw)))
            }
            Outcome::Refused(error) => error.to_string(),
            Outcome::Uncertain if breaks_link => tr!("write-link-changed"),
            Outcome::Uncertain => tr!("write-uncertain"),
            Outcome::NotWritten => tr!("write-not-written"),
        }
    }
}
