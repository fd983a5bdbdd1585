//! A statement about a parameter's value, as a model's file makes it.

use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Condition {
    pub parameter: String,
    /// Only these bits of the value count.
    #[serde(default)]
    pub mask: Option<u32>,
    /// The raw values that satisfy it. The first is offered as the fix.
    pub values: Vec<i64>,
    /// It applies only while this other condition holds.
    #[serde(default)]
    pub only_if: Option<Box<Condition>>,
    /// Not every firmware has the parameter, and one that lacks it is in order.
    #[serde(default)]
    pub optional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth<'a> {
    Holds,
    /// The parameter has this value instead.
    Broken(i64),
    /// The value of the parameter with this name is not known.
    Unread(&'a str),
}

impl Condition {
    pub fn judge(&self, value_of: &dyn Fn(&str) -> Option<i64>) -> Truth<'_> {
        match self.only_if.as_ref().map(|premise| premise.judge(value_of)) {
            Some(Truth::Broken(_)) => return Truth::Holds,
            Some(Truth::Unread(name)) => return Truth::Unread(name),
            Some(Truth::Holds) | None => {}
        }
        let Some(value) = value_of(&self.parameter) else {
            return if self.optional { Truth::Holds } else { Truth::Unread(&self.parameter) };
        };
        let counted = self.mask.map_or(value, |mask| value & i64::from(mask));
        if self.values.contains(&counted) { Truth::Holds } else { Truth::Broken(value) }
    }

    /// The value that satisfies it. With a mask there is none: the other bits may be commands.
    pub fn fix(&self) -> Option<i64> {
        self.values.first().copied().filter(|_| self.mask.is_none())
    }

    pub fn parameter_names(&self) -> Vec<&str> {
        let mut names = vec![self.parameter.as_str()];
        if let Some(premise) = &self.only_if {
            names.extend(premise.parameter_names());
        }
        names
    }
}
