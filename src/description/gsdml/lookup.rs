//! Names for what a device sends.

use std::path::Path;

use super::items::Items;
use super::{Diagnosis, Gsdml, Item, ItemKind, reader};
use crate::description::{MAX_MEGABYTES, files_in};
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

/// The user's readable GSDML files in `folder`, and then our own.
pub fn known(folder: Option<&Path>) -> Vec<Gsdml> {
    let paths = folder.map(files_in).unwrap_or_default();
    let files = paths.iter().filter_map(|path| storage::read(path, MAX_MEGABYTES).ok());
    let sources = files.filter(|bytes| super::recognise(bytes)).chain(BUILT_IN.map(Vec::from));
    sources.filter_map(|bytes| reader::read(&bytes).ok()).collect()
}

impl Gsdml {
    /// `None` also if the length of an item is unknown: what follows it could not be placed.
    pub fn io(&self, module_ident: u32, submodule_ident: u32) -> Option<Io> {
        let mut modules = self.modules.iter().filter(|module| module.ident == module_ident);
        let (module, submodule) = modules.find_map(|module| {
            let mut own = module.submodules.iter().map(|placed| &self.submodules[placed.index]);
            Some((module, own.find(|submodule| submodule.ident == submodule_ident)?))
        })?;
        let wording = self.wording(None);
        let named = |item: &Item| IoItem {
            name: wording.of(&item.name),
            offset: item.offset,
            length: item.length,
            kind: item.kind,
            bits: item.bits.iter().map(|(at, name)| (*at, wording.of(name))).collect(),
        };
        let side = |items: &Items| items.length.map(|_| items.list.iter().map(named).collect());
        Some(Io {
            name: wording.of(&module.name),
            inputs: side(&submodule.inputs)?,
            outputs: side(&submodule.outputs)?,
        })
    }

    /// The name of a channel error type, in the primary language.
    pub fn diagnosis_text(&self, error_type: u16) -> Option<String> {
        let fits = |own: &&Diagnosis| own.error_type == error_type && own.extended_type.is_none();
        self.diagnoses.iter().find(fits).map(|own| self.wording(None).of(&own.name))
    }
}
