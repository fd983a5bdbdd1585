//! A catalogue file as it is written. `docs/catalogue.md` explains each field.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::entry::ParameterEntry;
use super::list::SharedTables;
use super::model::{Group, Sets};
use super::motor::Motor;
use super::numbering::Numbering;
use super::scale::ScaleRule;
use super::{BusKind, Driving, Fact, Fault, Identification, Maker, ModelKind, Step};
use crate::i18n::Text;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct CatalogFile {
    /// Absent in a file that only other files include.
    pub model: Option<ModelHeader>,
    pub include: Vec<String>,
    /// Included from a related model, so that all of it is unconfirmed here.
    pub borrow: Vec<String>,
    pub omit: Vec<String>,
    /// Applies to each entry of this file that has no such list itself.
    pub unconfirmed: Vec<Fact>,
    /// It is not inherited by a file that includes this one, which describes another device.
    pub identification: Option<Identification>,
    pub drivers: BTreeMap<BusKind, Driving>,
    pub numbering: Vec<Numbering>,
    pub groups: Vec<Group>,
    pub tables: SharedTables,
    pub scales: BTreeMap<String, Arc<ScaleRule>>,
    pub parameters: Vec<ParameterEntry>,
    pub faults: Vec<Fault>,
    pub guide: Vec<Step>,
    pub motor: Option<Motor>,
}

impl CatalogFile {
    /// Every text that can be translated.
    pub fn texts(&mut self) -> Vec<&mut Text> {
        let mut texts = Vec::new();
        for group in &mut self.groups {
            texts.push(&mut group.name);
        }
        for table in self.tables.values_mut() {
            texts.extend(table.values_mut());
        }
        for entry in &mut self.parameters {
            texts.extend(entry.texts());
        }
        for fault in &mut self.faults {
            texts.extend([&mut fault.name, &mut fault.cause, &mut fault.remedy]);
        }
        for driving in self.drivers.values_mut() {
            texts.push(&mut driving.advice);
        }
        for step in &mut self.guide {
            texts.extend([&mut step.name, &mut step.help]);
        }
        texts
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ModelHeader {
    pub id: String,
    pub name: String,
    pub maker: Maker,
    pub kind: ModelKind,
    pub buses: Vec<BusKind>,
    pub sets: Option<Sets>,
}
