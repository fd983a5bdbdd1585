//! The cyclic data of a submodule.

use roxmltree::Node;

use super::reader::Reader;
use super::texts::Text;
use super::xml::{self, all, attribute};
use crate::i18n::tr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Unsigned,
    Signed,
    Float,
    /// PROFIsafe's status or control byte, and CRC2.
    Trailer,
    Other,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub name: Text,
    pub data_type: String,
    pub kind: ItemKind,
    /// In bytes from the submodule's start.
    pub offset: usize,
    pub length: usize,
    pub used_as_bits: bool,
    pub bits: Vec<(u8, Text)>,
}

/// One direction's items.
#[derive(Clone, Debug)]
pub struct Items {
    pub list: Vec<Item>,
    /// In bytes. `None` if the list ends early, at an item of unknown length.
    pub length: Option<usize>,
}

impl Items {
    /// The list, unless it ends early.
    pub fn complete(&self) -> Option<&[Item]> {
        if self.length.is_some() { Some(&self.list) } else { None }
    }
}

fn layout(data_type: &str) -> (ItemKind, Option<u16>) {
    use ItemKind::*;
    let (kind, length) = match data_type {
        "Unsigned8" => (Unsigned, 1),
        "Unsigned16" => (Unsigned, 2),
        "Unsigned32" => (Unsigned, 4),
        "Unsigned64" => (Unsigned, 8),
        "Integer8" => (Signed, 1),
        "Integer16" => (Signed, 2),
        "Integer32" => (Signed, 4),
        "Integer64" => (Signed, 8),
        "Float32" => (Float, 4),
        "Float64" => (Float, 8),
        "F_MessageTrailer4Byte" => (Trailer, 4),
        "F_MessageTrailer5Byte" => (Trailer, 5),
        "Boolean" => (Other, 1),
        // PROFIdrive's types carry their length in their name.
        "Unsigned8+Unsigned8" | "N2" | "V2" | "L2" | "R2" | "T2" | "D2" | "E2" | "X2" => (Other, 2),
        "N4" | "T4" | "C4" | "X4" => (Other, 4),
        "Float32+Unsigned8" | "Float32+Status8" => (Other, 5),
        _ => return (Other, None),
    };
    (kind, Some(length))
}

pub fn read(reader: &mut Reader, submodule: Node, path: &str) -> Items {
    let mut list = Vec::new();
    let mut offset = 0_usize;
    for node in all(submodule, path) {
        let data_type = xml::string(node, "DataType");
        let (kind, length) = layout(&data_type);
        let Some(length) = length.or_else(|| xml::number(attribute(node, "Length")?)) else {
            reader.warn(node, tr!("gsdml-no-length", data_type));
            return Items { list, length: None };
        };
        let length = usize::from(length);
        let mut bits = Vec::new();
        for bit in all(node, "BitDataItem") {
            match reader.number::<u8>(bit, "BitOffset") {
                Some(at) if usize::from(at) < length * 8 => bits.push((at, reader.text(bit))),
                Some(at) => reader.warn(bit, tr!("gsdml-bit-outside", at)),
                None => {}
            }
        }
        let name = reader.text(node);
        let used_as_bits = xml::is_true(node, "UseAsBits");
        list.push(Item { name, data_type, kind, offset, length, used_as_bits, bits });
        offset = offset.saturating_add(length);
    }
    Items { list, length: Some(offset) }
}
