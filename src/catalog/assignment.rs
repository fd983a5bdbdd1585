//! Checks a typed value, and turns it into the changes that it asks for.

use super::typed::BareNumber;
use super::{Field, Key, Model, NameError, Value, ValueError, ValueWarning};
use crate::i18n::tr;

/// A checked `NAME=VALUE`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub field: Field,
    pub changes: Vec<(Key, Value)>,
    pub warning: Option<ValueWarning>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AssignmentError {
    #[error("{}", tr!("assignment-syntax", text = _0))]
    Syntax(String),
    #[error(transparent)]
    Name(#[from] NameError),
    #[error("{name}: {source}")]
    Value { name: String, source: ValueError },
}

impl Assignment {
    /// A backup may hold infinity and NaN, but nobody enters them.
    pub fn check_finite(&self) -> Result<(), ValueError> {
        match self.changes[..] {
            [(_, Value::Float(float))] if !float.is_finite() => {
                Err(ValueError::NotFinite { value: float.to_string() })
            }
            _ => Ok(()),
        }
    }
}

impl Model {
    /// The field that `NAME=VALUE` names, and the value as it is written.
    pub fn assigned_field<'a>(&self, text: &'a str) -> Result<(Field, &'a str), AssignmentError> {
        let Some((name, value)) = text.split_once(['=', '＝']) else {
            return Err(AssignmentError::Syntax(text.to_owned()));
        };
        Ok((self.field(name)?.as_in_scripts(), value))
    }

    pub fn assignment(&self, text: &str) -> Result<Assignment, AssignmentError> {
        let (field, value) = self.assigned_field(text)?;
        field
            .assign(value)
            .map_err(|source| AssignmentError::Value { name: field.to_string(), source })
    }
}

impl Field {
    /// Checks a value from the command line that is to be written or put into a file.
    pub fn assign(&self, text: &str) -> Result<Assignment, ValueError> {
        self.assign_as(text, BareNumber::AsInScripts)
    }

    /// As [`Self::assign`], for the window: a decimal number is always in the unit shown.
    pub fn assign_quantity(&self, text: &str) -> Result<Assignment, ValueError> {
        self.assign_as(text, BareNumber::Quantity)
    }

    /// As [`Self::assign`], but for all that a backup lists: also read-only values, and the bits
    /// of infinity and NaN.
    pub fn parse(&self, text: &str) -> Result<Assignment, ValueError> {
        self.parse_as(text, BareNumber::AsInScripts)
    }

    /// As [`Self::parse`], for a number whose unit is stated elsewhere.
    pub fn parse_quantity(&self, text: &str) -> Result<Assignment, ValueError> {
        self.parse_as(text, BareNumber::Quantity)
    }

    fn assign_as(&self, text: &str, bare: BareNumber) -> Result<Assignment, ValueError> {
        if self.parameter.access.is_read_only() {
            return Err(ValueError::ReadOnly);
        }
        let assignment = self.parse_as(text, bare)?;
        assignment.check_finite()?;
        Ok(assignment)
    }

    fn parse_as(&self, typed: &str, bare: BareNumber) -> Result<Assignment, ValueError> {
        if self.is_whole_array() {
            return self.parse_array(typed);
        }
        let (value, reading_warning) = self.parameter.read_typed(typed, bare)?;
        let limit_warning = self.parameter.check_limits(&value)?;
        let warning = match (reading_warning, limit_warning) {
            (Some(first), Some(second)) => Some(ValueWarning::Both(Box::new([first, second]))),
            (first, second) => first.or(second),
        };
        Ok(Assignment { field: self.clone(), changes: vec![(self.first_key(), value)], warning })
    }

    fn parse_array(&self, typed: &str) -> Result<Assignment, ValueError> {
        let bytes = self.parameter.read_composite(typed)?;
        let mut changes = Vec::new();
        for (index, key) in self.keys().into_iter().enumerate() {
            // Zeros fill the elements behind a station name.
            let byte = bytes.get(index).copied().unwrap_or(0);
            changes.push((key, Value::Integer(byte.into())));
        }
        Ok(Assignment { field: self.clone(), changes, warning: None })
    }

    /// Refuses a value outside documented limits, and warns of one outside unconfirmed limits.
    pub fn check(&self, raw: &Value) -> Result<Option<String>, ValueError> {
        let warning = self.parameter.check_limits(raw)?;
        Ok(warning.map(|warning| warning.to_string()))
    }
}
