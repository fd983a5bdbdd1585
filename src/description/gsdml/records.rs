//! The parameters that a controller writes at start-up.

use std::collections::HashMap;
use std::sync::Arc;

use roxmltree::Node;

use super::reader::Reader;
use super::texts::Text;
use super::xml::{self, all, attribute};
use crate::i18n::tr;

/// Values, as the file writes them, with their names.
type NamedValues = Arc<[(String, Text)]>;
/// By ID, each with the bytes that showing it takes.
pub type ValueLists = HashMap<String, (NamedValues, usize)>;

#[derive(Clone, Debug)]
pub struct Parameter {
    /// The record's index.
    pub index: u16,
    pub name: Text,
    pub data_type: String,
    pub byte_offset: u32,
    /// The first bit and the number of bits, for a part of a byte.
    pub bits: Option<(u8, u8)>,
    pub default: String,
    /// As the file has them, such as `0..3 7`.
    pub allowed: String,
    pub choices: NamedValues,
}

pub fn value_lists(reader: &mut Reader, process: Node) -> ValueLists {
    let mut lists = ValueLists::new();
    for item in all(process, "ValueList/ValueItem") {
        let shown_before = reader.shown_bytes;
        let mut choices = Vec::new();
        for assign in all(item, "Assignments/Assign") {
            let value = xml::string(assign, "Content");
            reader.count_shown(value.len() + " = , ".len());
            choices.push((value, reader.text(assign)));
        }
        lists.insert(xml::string(item, "ID"), (choices.into(), reader.shown_bytes - shown_before));
    }
    lists
}

pub fn read(reader: &mut Reader, submodule: Node, lists: &ValueLists) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    for record in all(submodule, "RecordDataList/ParameterRecordDataItem") {
        let Some(index) = reader.number(record, "Index") else { continue };
        let references = all(record, "Ref").into_iter();
        parameters.extend(references.filter_map(|node| parameter(reader, node, index, lists)));
    }
    parameters
}

fn parameter(reader: &mut Reader, node: Node, index: u16, lists: &ValueLists) -> Option<Parameter> {
    let data_type = xml::string(node, "DataType");
    let bits = match data_type.as_str() {
        "Bit" | "BitArea" => {
            Some((reader.number_or(node, "BitOffset", 0)?, reader.number_or(node, "BitLength", 1)?))
        }
        _ => None,
    };
    let mut choices = NamedValues::default();
    if let Some(id) = attribute(node, "ValueItemTarget") {
        if let Some((list, bytes)) = lists.get(id) {
            reader.count_shown(*bytes);
            choices = list.clone();
        } else {
            reader.warn(node, tr!("gsdml-no-target", id));
        }
    }
    Some(Parameter {
        index,
        byte_offset: reader.number(node, "ByteOffset")?,
        name: reader.text(node),
        data_type,
        bits,
        default: xml::string(node, "DefaultValue"),
        allowed: xml::string(node, "AllowedValues"),
        choices,
    })
}
