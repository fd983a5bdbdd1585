//! A step that depends on the drive: on its mode, its size, or the bus that reaches it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{BusKind, Decimal, Format};

/// A step with its unit. Files spell it as people do: `"0.0125 Hz"`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Scale {
    pub format: Format,
    pub unit: String,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", crate::i18n::tr!("scale-invalid", text = self.0))]
pub struct InvalidScale(String);

impl Scale {
    pub fn parse(step: &str, unit: &str) -> Result<Self, InvalidScale> {
        let format = Decimal::parse(step, true).ok().and_then(Format::of_step);
        let format = format.ok_or_else(|| InvalidScale(step.to_owned()))?;
        Ok(Self { format, unit: unit.to_owned() })
    }
}

impl TryFrom<String> for Scale {
    type Error = InvalidScale;

    fn try_from(text: String) -> Result<Self, InvalidScale> {
        let (step, unit) = text.split_once(' ').unwrap_or((&text, ""));
        Self::parse(step, unit)
    }
}

impl From<Scale> for String {
    fn from(scale: Scale) -> Self {
        scale.to_string()
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(format!("{} {}", self.format.decode(1), self.unit).trim_end())
    }
}

/// How another parameter decides the step of those that name this rule.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ScaleRule {
    /// The id of the deciding parameter.
    pub by: String,
    /// The value of `by` for which the entries' limits and defaults are given. New files get it.
    #[serde(default)]
    pub usual: Option<i64>,
    /// The first that fits counts. If none does, the step is unknown.
    pub cases: Vec<ScaleCase>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ScaleCase {
    /// The lowest and the highest value of the deciding parameter. Without it, any or none fits.
    pub values: Option<(i64, i64)>,
    /// Without it, any bus fits, and so does a file whose values came over none.
    pub bus: Option<BusKind>,
    pub format: Format,
    /// Where it is not the entry's.
    pub unit: Option<String>,
}

impl ScaleRule {
    pub fn case(&self, deciding: Option<i64>, bus: Option<BusKind>) -> Option<&ScaleCase> {
        self.cases.iter().find(|case| case.fits(deciding, bus))
    }

    /// Whether one drive codes the same quantity differently on two buses.
    pub fn depends_on_bus(&self) -> bool {
        self.cases.iter().any(|case| case.bus.is_some())
    }
}

impl ScaleCase {
    fn fits(&self, deciding: Option<i64>, bus: Option<BusKind>) -> bool {
        if self.bus.is_some() && self.bus != bus.map(BusKind::protocol) {
            return false;
        }
        match self.values {
            Some((lowest, highest)) => {
                deciding.is_some_and(|raw| (lowest..=highest).contains(&raw))
            }
            None => true,
        }
    }
}
