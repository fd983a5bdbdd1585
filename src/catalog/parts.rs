//! Gathers a model's file and all that it includes.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::entry::ParameterEntry;
use super::files::CatalogFiles;
use super::list::SharedTables;
use super::model::Group;
use super::motor::Motor;
use super::numbering::Numbering;
use super::scale::ScaleRule;
use super::schema::CatalogFile;
use super::{BusKind, CatalogError, Driving, Fact, Fault, Step};

/// What is unconfirmed about an entry that is borrowed from a related model.
const BORROWED_FACTS: [Fact; 6] =
    [Fact::Presence, Fact::Scale, Fact::Limits, Fact::Default, Fact::Shape, Fact::Choices];

/// A model's parts, later ones replacing earlier ones.
#[derive(Default)]
pub struct ModelParts {
    included: Vec<String>,
    pub drivers: BTreeMap<BusKind, Driving>,
    pub numbering: Vec<Numbering>,
    pub groups: Vec<Group>,
    pub tables: SharedTables,
    pub scales: BTreeMap<String, Arc<ScaleRule>>,
    pub entries: BTreeMap<String, ParameterEntry>,
    pub faults: BTreeMap<i64, Fault>,
    pub guide: Vec<Step>,
    pub motor: Motor,
}

impl ModelParts {
    pub fn of(name: &str, files: &CatalogFiles) -> Result<Self, CatalogError> {
        let mut parts = Self::default();
        parts.include(name, name, files, false)?;
        parts.groups.sort_by(|a, b| a.from.cmp(&b.from));
        Ok(parts)
    }

    /// Adds the file `name`, which `includer` asks for, after those that it includes itself.
    fn include(
        &mut self,
        includer: &str,
        name: &str,
        files: &CatalogFiles,
        is_borrowed: bool,
    ) -> Result<(), CatalogError> {
        let refusal =
            || CatalogError::Include { file: includer.to_owned(), include: name.to_owned() };
        let file = files.get(name).ok_or_else(refusal)?;
        if self.included.iter().any(|included| included == name) {
            return Err(refusal());
        }
        self.included.push(name.to_owned());
        for part in &file.borrow {
            self.include(name, part, files, true)?;
        }
        for part in &file.include {
            self.include(name, part, files, is_borrowed)?;
        }
        self.add(file, is_borrowed);
        Ok(())
    }

    fn add(&mut self, file: &CatalogFile, is_borrowed: bool) {
        self.entries.retain(|id, _| !file.omit.contains(id));
        self.drivers.extend(file.drivers.clone());
        self.numbering.extend_from_slice(&file.numbering);
        self.groups.extend_from_slice(&file.groups);
        self.tables.extend(file.tables.clone());
        self.scales.extend(file.scales.clone());
        if !is_borrowed {
            self.guide.extend_from_slice(&file.guide);
        }
        if let Some(motor) = &file.motor {
            self.motor = motor.clone();
        }
        for fault in &file.faults {
            self.faults.insert(fault.code, fault.clone());
        }
        for mut entry in file.parameters.iter().cloned() {
            if is_borrowed {
                entry.unconfirmed = Some(BORROWED_FACTS.to_vec());
            } else if entry.unconfirmed.is_none() {
                entry.unconfirmed = Some(file.unconfirmed.clone());
            }
            self.entries.insert(entry.id.clone(), entry);
        }
    }
}
