//! Names for what a device sends.

use std::path::Path;

use super::items::Items;
use super::{Gsdml, Item, ItemKind, Module, Submodule, document, xml};
use crate::description::files::{MAX_MEGABYTES, files_in};
use crate::storage;

/// The simulated interfaces.
const BUILT_IN: [&str; 2] = [
    include_str!("../../../gsdml/GSDML-V2.35-drivedesk-SimulatedPNT-20250101.xml"),
    include_str!("../../../gsdml/GSDML-V2.35-drivedesk-SimulatedPNS-20250101.xml"),
];

/// A submodule's cyclic data, named in the primary language.
#[derive(Clone, Debug)]
pub struct Io {
    /// The module's.
    pub name: String,
    pub inputs: Vec<IoItem>,
    pub outputs: Vec<IoItem>,
}

#[derive(Clone, Debug)]
pub struct IoItem {
    pub name: String,
    /// In bytes from the submodule's start.
    pub offset: usize,
    pub length: usize,
    pub kind: ItemKind,
    /// Each `BitOffset` with its name.
    pub bits: Vec<(u8, String)>,
}

/// The user's readable GSDML files in `folder`, and then the built-in ones.
pub fn known(folder: Option<&Path>) -> Vec<Gsdml> {
    let mut known = Vec::new();
    for path in folder.map(files_in).unwrap_or_default() {
        if let Ok(bytes) = storage::read(&path, MAX_MEGABYTES)
            && xml::recognise(&bytes)
            && let Ok(gsdml) = document::read(&bytes)
        {
            known.push(gsdml);
        }
    }
    known.extend(BUILT_IN.iter().filter_map(|content| document::read(content.as_bytes()).ok()));
    known
}

impl Gsdml {
    /// `None` also if the length of an item is unknown: what follows it could not be placed.
    pub fn io(&self, module_ident: u32, submodule_ident: u32) -> Option<Io> {
        let (module, submodule) = self.find_submodule(module_ident, submodule_ident)?;
        let wording = self.wording(None);
        let named = |item: &Item| IoItem {
            name: wording.of(&item.name),
            offset: item.offset,
            length: item.length,
            kind: item.kind,
            bits: item.bits.iter().map(|(at, name)| (*at, wording.of(name))).collect(),
        };
        let side = |items: &Items| Some(items.complete()?.iter().map(named).collect());
        Some(Io {
            name: wording.of(&module.name),
            inputs: side(&submodule.inputs)?,
            outputs: side(&submodule.outputs)?,
        })
    }

    fn find_submodule(&self, module_ident: u32, ident: u32) -> Option<(&Module, &Submodule)> {
        for module in self.modules.iter().filter(|module| module.ident == module_ident) {
            for placement in &module.submodules {
                let submodule = &self.submodules[placement.index];
                if submodule.ident == ident {
                    return Some((module, submodule));
                }
            }
        }
        None
    }

    /// The name of a channel error type, in the primary language.
    pub fn diagnosis_text(&self, error_type: u16) -> Option<String> {
        let diagnosis = self.diagnoses.iter().find(|diagnosis| {
            diagnosis.error_type == error_type && diagnosis.extended_type.is_none()
        })?;
        Some(self.wording(None).of(&diagnosis.name))
    }
}
