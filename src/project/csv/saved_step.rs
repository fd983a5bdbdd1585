//! The step in which a row's value was saved, for a step that the catalogue does not vouch for.
//!
//! With it a table gives the same raw values, whatever has been taught since or is known elsewhere.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::catalog::{Fact, Field, Format, InvalidScale, Parameter, Scale, Standing};

pub const SAVED_STEP_COLUMN: &str = "saved_step";
const SEPARATOR: &str = " | ";
const TOLD: &str = "told";

/// Its cell reads `0.25 rpm | ud.02=5 | told`, or just `0.1 A`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SavedStep {
    pub scale: Scale,
    /// The mode in which it holds, as [`Parameter::scale_case`] names it.
    case: Option<String>,
    pub is_told: bool,
}

impl SavedStep {
    pub fn of(parameter: &Parameter) -> Option<Self> {
        let is_told = parameter.told_step().is_some();
        let is_open =
            matches!(parameter.standing_of(Fact::Scale), Standing::Recalled | Standing::Users);
        let is_plain_step = Format::of_step(parameter.step()) == Some(parameter.format);
        if !is_plain_step || !(is_told || is_open) {
            return None;
        }
        let scale = Scale { format: parameter.format, unit: parameter.shown_unit().to_owned() };
        Some(Self { scale, case: parameter.scale_case(), is_told })
    }

    /// A step of one mode says nothing about another, or about a table that names none.
    pub fn holds_for(&self, parameter: &Parameter) -> bool {
        parameter.scale.is_none() || self.case.is_some() && self.case == parameter.scale_case()
    }

    /// `field` as it was when the row was saved.
    pub fn applied_to(&self, field: &Field) -> Field {
        let mut saved = field.clone();
        let parameter = Arc::make_mut(&mut saved.parameter);
        parameter.format = self.scale.format;
        parameter.unit.clone_from(&self.scale.unit);
        saved
    }
}

impl fmt::Display for SavedStep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut parts = vec![self.scale.to_string()];
        parts.extend(self.case.clone());
        if self.is_told {
            parts.push(TOLD.to_owned());
        }
        f.write_str(&parts.join(SEPARATOR))
    }
}

impl FromStr for SavedStep {
    type Err = InvalidScale;

    fn from_str(cell: &str) -> Result<Self, InvalidScale> {
        let mut parts = cell.split(SEPARATOR.trim()).map(str::trim);
        let scale = Scale::try_from(parts.next().unwrap_or_default().to_owned())?;
        let mut saved = Self { scale, case: None, is_told: false };
        for part in parts {
            if part.eq_ignore_ascii_case(TOLD) {
                saved.is_told = true;
            } else {
                saved.case = Some(part.to_owned());
            }
        }
        Ok(saved)
    }
}
