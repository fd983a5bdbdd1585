//! CANopen's EDS and DCF, after CiA 306.

mod objects;
mod syntax;
mod vendors;

use std::collections::BTreeMap;

use syntax::{Section, Sections};
pub(super) use vendors::VendorObjects;

use super::Parameter;
use super::device::{Identity, MAX_PARAMETERS};
use super::lexical::integer;
use crate::catalog::{Access, Address};
use crate::description::warning::Warnings;
use crate::i18n::tr;

const DOMAIN_OBJECT: u32 = 2;
const DOMAIN_TYPE: u32 = 0x0F;
const UNSIGNED8: u32 = 5;

pub(super) fn parse(text: &str, warnings: &mut Warnings) -> (Identity, Vec<Parameter>) {
    let sections = syntax::sections(text, warnings);
    let identity = identity(&sections);
    let vendor = VendorObjects::of(&identity.vendor);
    let mut reader = Reader { sections: &sections, vendor, warnings, parameters: Vec::new() };

    let places: BTreeMap<_, _> =
        sections.iter().filter_map(|(name, section)| Some((place(name)?, section))).collect();
    for (&(index, subindex), section) in &places {
        if reader.parameters.len() > MAX_PARAMETERS {
            break;
        }
        let has_members = places.range((index, Some(0))..=(index, Some(255))).next().is_some();
        let compact = section.number("compactsubobj").filter(|&count| count > 0);
        match (subindex, compact) {
            (None, _) if has_members => {}
            (None, Some(count)) => reader.compact_array(index, count.min(254) as u8, section),
            _ => {
                let parent = match places.get(&(index, None)) {
                    Some(parent) if subindex.is_some() => parent.text("parametername"),
                    _ => "",
                };
                if let Some(mut parameter) = reader.variable(index, subindex, section) {
                    parameter.name = joined(parent, section.text("parametername"));
                    parameter.parent_name = parent.to_owned();
                    reader.parameters.push(parameter);
                }
            }
        }
    }
    (identity, reader.parameters)
}

fn identity(sections: &Sections) -> Identity {
    let empty = Section::default();
    let section = |name: &str| sections.get(name).unwrap_or(&empty);
    let info = section("deviceinfo");
    let number = |key, object| info.number(key).or_else(|| section(object).number("defaultvalue"));
    // The standard spells the section "DeviceComissioning".
    let commissioning = ["devicecomissioning", "devicecommissioning"].map(section);
    Identity {
        vendor: info.text("vendorname").to_owned(),
        vendor_id: number("vendornumber", "1018sub1"),
        product: info.text("productname").to_owned(),
        product_id: number("productnumber", "1018sub2"),
        revision: info.text("revisionnumber").to_owned(),
        network: "CANopen".to_owned(),
        node_id: commissioning.iter().find_map(|section| section.number("nodeid")),
    }
}

/// The index and subindex in a name such as `1018sub2`. Below 1000h are only type definitions.
fn place(name: &str) -> Option<(u16, Option<u8>)> {
    let (index, subindex) = match name.split_once("sub") {
        Some((index, subindex)) => (index, Some(u8::from_str_radix(subindex.trim(), 16).ok()?)),
        None => (name, None),
    };
    let index = u16::from_str_radix(index.trim(), 16).ok()?;
    (index >= 0x1000).then_some((index, subindex))
}

fn id(index: u16, subindex: Option<u8>) -> String {
    subindex.map_or_else(|| format!("{index:04X}h"), |sub| format!("{index:04X}h.{sub:02X}"))
}

/// A member's own name, such as "COB-ID", says little without that of its object.
fn joined(parent: &str, member: &str) -> String {
    match member {
        "" => parent.to_owned(),
        _ if member.contains(parent) => member.to_owned(),
        _ => format!("{parent}: {member}"),
    }
}

struct Reader<'a> {
    sections: &'a Sections<'a>,
    vendor: VendorObjects,
    warnings: &'a mut Warnings,
    parameters: Vec<Parameter>,
}

impl Reader<'_> {
    fn variable(&mut self, index: u16, sub: Option<u8>, section: &Section) -> Option<Parameter> {
        let id = id(index, sub);
        let line = section.line;
        let subindex = sub.unwrap_or(0);
        let is_domain = section.number("objecttype") == Some(DOMAIN_OBJECT);
        let Some(code) = section.number("datatype").or(is_domain.then_some(DOMAIN_TYPE)) else {
            self.warnings.add(line, tr!("eds-no-type", id));
            return None;
        };
        let (kind, type_name) = objects::data_type(code);
        let access_type = syntax::without_comment(section.text("accesstype")).to_lowercase();
        let mappable = section.number("pdomapping").is_some_and(|flag| flag != 0);
        let access = objects::access(index, &access_type, mappable, &self.vendor.run_commands);
        if access.is_none() && !is_domain {
            self.warnings.add(line, tr!("eds-no-access", id));
        }
        Some(Parameter {
            line,
            id,
            alias: self.vendor.alias(index, subindex),
            group: objects::group(index),
            address: Some(Address::Index { index, subindex }),
            kind,
            type_name,
            access: access.unwrap_or(Access::Info),
            format: objects::format(index, kind),
            unit: section.text("unit").to_owned(),
            help: section.text("description").to_owned(),
            min: section.value("lowlimit", kind, self.warnings),
            max: section.value("highlimit", kind, self.warnings),
            default: section.value("defaultvalue", kind, self.warnings),
            configured: section.value("parametervalue", kind, self.warnings),
            ..Parameter::default()
        })
    }

    /// One section stands for all members. Two more may list their names and values.
    fn compact_array(&mut self, index: u16, count: u8, section: &Section) {
        let Some(member) = self.variable(index, Some(1), section) else { return };
        let listed = |suffix: &str| -> BTreeMap<_, _> {
            let Some(list) = self.sections.get(&format!("{index:04x}{suffix}")) else {
                return BTreeMap::new();
            };
            let entries = list.entries.iter();
            entries.filter_map(|(key, entry)| Some((integer(key)?, *entry))).collect()
        };
        let names = listed("name");
        let values = listed("value");
        let parent = section.text("parametername");
        let (kind, type_name) = objects::data_type(UNSIGNED8);
        // A PDO mapping's count says how many members are in use, so it is written like them.
        let is_mapping = matches!(index, 0x1600..=0x17FF | 0x1A00..=0x1BFF);
        self.parameters.push(Parameter {
            line: section.line,
            id: id(index, Some(0)),
            name: joined(parent, &tr!("eds-entry-count")),
            group: member.group.clone(),
            address: Some(Address::Index { index, subindex: 0 }),
            kind,
            type_name,
            access: if is_mapping || index == 0x1003 { member.access } else { Access::Info },
            ..Parameter::default()
        });
        for subindex in 1..=count {
            let name = names.get(&subindex.into()).map(|(_, name)| joined(parent, name));
            let configured = values
                .get(&subindex.into())
                .and_then(|&(line, text)| syntax::value(text, line, member.kind, self.warnings));
            self.parameters.push(Parameter {
                id: id(index, Some(subindex)),
                name: name.unwrap_or_else(|| format!("{parent} {subindex}")),
                address: Some(Address::Index { index, subindex }),
                parent_name: parent.to_owned(),
                configured,
                ..member.clone()
            });
        }
    }
}
