//! A model's list of faults.

use serde::Deserialize;

use crate::i18n::Text;

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fault {
    /// As the fault parameter holds it.
    pub code: i64,
    /// The last code of a run that shares this entry.
    pub to: Option<i64>,
    pub name: Text,
    #[serde(default)]
    pub cause: Text,
    #[serde(default)]
    pub remedy: Text,
    pub class: Option<FaultClass>,
    /// The texts are not the maker's word.
    #[serde(default)]
    pub unconfirmed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum FaultClass {
    Acknowledgeable,
    /// Only a power cycle clears it.
    Fatal,
    /// Fatal or acknowledgeable, by its cause.
    Either,
}

impl Fault {
    pub(super) fn covers(&self, code: i64) -> bool {
        let last = self.to.unwrap_or(self.code);
        (self.code..=last).contains(&code)
    }
}
