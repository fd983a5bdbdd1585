//! Which parameters travel in the cyclic data, for devices that let the user choose.

use crate::catalog::{Key, Model, Parameter, Values};

/// The outputs, then the inputs.
pub type Mapping = [Vec<Mapped>; 2];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mapped {
    /// `None` for a word that is left free.
    pub key: Option<Key>,
    /// 2 for a 32-bit value.
    pub words: usize,
}

pub trait Mapper: Sync {
    /// The words that can be mapped each way.
    fn capacity(&self) -> usize;
    fn allows_double_words(&self) -> bool;
    /// The settings that hold the mapping.
    fn keys(&self, model: &Model) -> Vec<Key>;
    fn accepts(&self, parameter: &Parameter) -> bool;
    /// `None` while `values` lack a part of it.
    fn read(&self, model: &Model, values: &Values) -> Option<Mapping>;
    /// What has to be written to a device that holds `present`.
    fn changes(&self, model: &Model, present: &Values, mapping: &Mapping) -> Values;
    /// The configuration bytes that a PROFIBUS master needs for a device that holds `values`.
    fn configuration(&self, model: &Model, values: &Values) -> Vec<u8>;
    /// What the user should know first.
    fn advice(&self) -> String;
}

pub fn word_count(entries: &[Mapped]) -> usize {
    entries.iter().map(|entry| entry.words).sum()
}
