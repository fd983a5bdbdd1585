//! Access points, modules and submodules, and which of them fits where.

use std::collections::HashMap;

use roxmltree::Node;

use super::items::{self, Items};
use super::reader::Reader;
use super::records::{self, Parameter, ValueLists};
use super::safety::{self, Safety};
use super::texts::Text;
use super::xml::{self, all, attribute, first};
use crate::i18n::tr;

#[derive(Clone, Debug)]
pub struct AccessPoint {
    /// Its place in the file's list of modules.
    pub module: usize,
    /// As the file has them, such as `0..8`.
    pub physical_slots: String,
    /// Whether a supervisor may connect without configuring any I/O.
    pub device_access: bool,
    pub modules: Vec<Placement>,
}

/// A module in an access point's slots, or a submodule in a module's subslots.
#[derive(Clone, Debug)]
pub struct Placement {
    /// Its place in the file's list of modules, or of submodules.
    pub index: usize,
    pub slots: String,
}

#[derive(Clone, Debug)]
pub struct Module {
    pub ident: u32,
    pub name: Text,
    pub info: Text,
    pub order_number: String,
    pub submodules: Vec<Placement>,
}

#[derive(Clone, Debug)]
pub struct Submodule {
    pub ident: u32,
    /// Its module's, if it has none.
    pub name: Text,
    pub inputs: Items,
    pub outputs: Items,
    pub parameters: Vec<Parameter>,
    pub safety: Option<Safety>,
}

#[derive(Default)]
pub struct Parts {
    pub access_points: Vec<AccessPoint>,
    pub modules: Vec<Module>,
    pub submodules: Vec<Submodule>,
}

/// What references point at: by ID, a place in a list and the name.
type Targets = HashMap<String, (usize, Text)>;

struct Builder<'a> {
    reader: &'a mut Reader,
    values: ValueLists,
    parts: Parts,
}

pub fn read(reader: &mut Reader, process: Node) -> Parts {
    let values = records::value_lists(reader, process);
    let mut builder = Builder { reader, values, parts: Parts::default() };
    let mut submodules = Targets::new();
    let mut modules = Targets::new();
    for node in all(process, "SubmoduleList/*") {
        if let Some(index) = builder.submodule(node, &Text::default()) {
            let name = builder.parts.submodules[index].name.clone();
            submodules.insert(xml::string(node, "ID"), (index, name));
        }
    }
    let mut heads = Vec::new();
    for node in all(process, "DeviceAccessPointList/DeviceAccessPointItem") {
        if let Some(index) = builder.module(node, &submodules) {
            heads.push((node, index));
        }
    }
    for node in all(process, "ModuleList/ModuleItem") {
        if let Some(index) = builder.module(node, &submodules) {
            let name = builder.parts.modules[index].name.clone();
            modules.insert(xml::string(node, "ID"), (index, name));
        }
    }
    for (node, module) in heads {
        let placed = all(node, "UseableModules/ModuleItemRef").into_iter();
        let modules = placed
            .filter_map(|reference| {
                builder.placement(reference, "ModuleItemTarget", "Slots", &modules)
            })
            .collect();
        builder.parts.access_points.push(AccessPoint {
            module,
            physical_slots: xml::string(node, "PhysicalSlots"),
            device_access: xml::is_true(node, "DeviceAccessSupported"),
            modules,
        });
    }
    builder.parts
}

impl Builder<'_> {
    fn module(&mut self, node: Node, listed: &Targets) -> Option<usize> {
        let ident = self.reader.number(node, "ModuleIdentNumber")?;
        let name = self.reader.text_at(node, "ModuleInfo/Name");
        let mut submodules = Vec::new();
        for path in ["VirtualSubmoduleList/*", "SystemDefinedSubmoduleList/*"] {
            for item in all(node, path) {
                let stated =
                    attribute(item, "FixedInSubslots").or(attribute(item, "SubslotNumber"));
                let is_interface = item.tag_name().name() == "InterfaceSubmoduleItem";
                let slots = stated.unwrap_or(if is_interface { "32768" } else { "1" }).to_owned();
                if let Some(index) = self.submodule(item, &name) {
                    submodules.push(Placement { index, slots });
                }
            }
        }
        for item in all(node, "UseableSubmodules/SubmoduleItemRef") {
            if let Some(placement) = self.placement(item, "SubmoduleItemTarget", "Subslots", listed)
            {
                submodules.push(placement);
            }
        }
        self.parts.modules.push(Module {
            ident,
            name,
            info: self.reader.text_at(node, "ModuleInfo/InfoText"),
            order_number: xml::value(node, "ModuleInfo/OrderNumber"),
            submodules,
        });
        Some(self.parts.modules.len() - 1)
    }

    fn submodule(&mut self, node: Node, module_name: &Text) -> Option<usize> {
        let reader = &mut *self.reader;
        let ident = reader.number(node, "SubmoduleIdentNumber")?;
        let name = match first(node, "ModuleInfo/Name") {
            Some(name) => reader.text(name),
            None if node.has_attribute("TextId") => reader.text(node),
            None => reader.repeat(module_name),
        };
        let inputs = items::read(reader, node, "IOData/Input/DataItem");
        let outputs = items::read(reader, node, "IOData/Output/DataItem");
        let parameters = records::read(reader, node, &self.values);
        let safety = safety::read(reader, node, &inputs, &outputs);
        self.parts.submodules.push(Submodule { ident, name, inputs, outputs, parameters, safety });
        Some(self.parts.submodules.len() - 1)
    }

    fn placement(
        &mut self,
        reference: Node,
        target: &str,
        unit: &str,
        targets: &Targets,
    ) -> Option<Placement> {
        let id = attribute(reference, target).unwrap_or_default();
        let Some((index, name)) = targets.get(id) else {
            self.reader.warn(reference, tr!("gsdml-no-target", id));
            return None;
        };
        self.reader.repeat(name);
        let stated = |prefix| reference.attribute(format!("{prefix}In{unit}").as_str());
        let slots = ["Allowed", "Fixed", "Used"].into_iter().find_map(stated);
        Some(Placement { index: *index, slots: slots.unwrap_or_default().to_owned() })
    }
}
