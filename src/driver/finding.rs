//! Something that a check has found wrong with a device.

use std::fmt;

use crate::catalog::{Key, Value};
use crate::i18n::tr;
use crate::project::{Device, DeviceId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    /// A factory setting worth a thought. It does not fail a check.
    Hint,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Error => tr!("severity-error"),
            Self::Warning => tr!("severity-warning"),
            Self::Hint => tr!("severity-hint"),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub severity: Severity,
    pub device: DeviceId,
    /// The parameter's name.
    pub subject: String,
    pub text: String,
    /// Empty where only the user can know the right value.
    pub fix: Vec<(Key, Value)>,
}

impl Finding {
    pub fn new(severity: Severity, device: &Device, subject: &str, text: String) -> Self {
        Self { severity, device: device.id, subject: subject.to_owned(), text, fix: Vec::new() }
    }

    /// Offers to give the subject the value that `text` spells.
    pub fn fixed_by(self, device: &Device, text: &str) -> Self {
        let assignment = device.model.field(&self.subject).ok().and_then(|f| f.assign(text).ok());
        Self { fix: assignment.map(|assignment| assignment.changes).unwrap_or_default(), ..self }
    }

    /// `P509 = 3 · System bus`
    pub fn fix_text(&self, device: &Device) -> Option<String> {
        let field =
            device.model.fields_of(self.fix.iter().map(|(key, _)| key)).into_iter().next()?;
        Some(format!(
            "{field} = {}",
            device.model.field_text(&field, &self.fix.iter().cloned().collect())
        ))
    }
}
