//! A model's commissioning guide.

use serde::Deserialize;

use crate::i18n::Text;

/// One step of a manual's commissioning procedure.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Step {
    /// A project notes the step as done under this id.
    pub id: String,
    pub name: Text,
    pub help: Text,
    #[serde(default)]
    pub parameters: Vec<String>,
    pub proof: Proof,
}

/// What ticks a step off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Proof {
    /// Its parameters have values, and no finding.
    Checks,
    Online,
    User,
}
