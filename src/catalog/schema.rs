//! A catalogue file as it is written. `docs/catalogue.md` explains each field.

use super::{Driving, Identification};
use std::collections::BTreeMap;
use std::fmt;

use serde::de::value::MapAccessDeserializer;
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::model::{Group, Numbering, Sets, Step};
use super::parameter::{Address, BitField};
use super::{Access, BusKind, DataType, Fact, Fault, Format, Maker, ModelKind, Parameter};
use super::{Shape, Value, WriteRule};
use crate::i18n::Text;

pub type Table = BTreeMap<i64, Text>;

/// The first release imported a REAL32 as a hexadecimal `U32` whose help began with one of these.
const REAL_AS_BITS: [&str; 4] = [
    "A floating-point number (REAL32), shown as its 32 bits.",
    "Eine Gleitkommazahl (REAL32), angezeigt als ihre 32 Bits.",
    "浮動小数点数 (REAL32) です。32 ビットのビット列のまま表示します。",
    "浮点数 (REAL32)，按其 32 个位显示。",
];

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct File {
    /// Absent in a file that only other files include.
    pub model: Option<Header>,
    pub include: Vec<String>,
    /// Included from a related model, so that all of it is unconfirmed here.
    pub borrow: Vec<String>,
    pub omit: Vec<String>,
    /// For the entries of this file that do not say.
    pub unconfirmed: Vec<Fact>,
    /// Only that of the model's own file counts: a relative is another device.
    pub identification: Option<Identification>,
    pub drivers: BTreeMap<BusKind, Driving>,
    pub numbering: Vec<Numbering>,
    pub groups: Vec<Group>,
    pub tables: BTreeMap<String, Table>,
    pub parameters: Vec<Entry>,
    pub faults: Vec<Fault>,
    pub guide: Vec<Step>,
}

impl File {
    pub fn texts(&mut self) -> impl Iterator<Item = &mut Text> {
        let faults =
            self.faults.iter_mut().flat_map(|own| [&mut own.name, &mut own.cause, &mut own.remedy]);
        (self.groups.iter_mut().map(|group| &mut group.name))
            .chain(self.tables.values_mut().flat_map(Table::values_mut))
            .chain(self.parameters.iter_mut().flat_map(Entry::texts))
            .chain(faults)
            .chain(self.drivers.values_mut().map(|driving| &mut driving.advice))
            .chain(self.guide.iter_mut().flat_map(|step| [&mut step.name, &mut step.help]))
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Header {
    pub id: String,
    pub name: String,
    pub maker: Maker,
    pub kind: ModelKind,
    pub buses: Vec<BusKind>,
    pub sets: Option<Sets>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    pub id: String,
    aliases: Vec<String>,
    address: Option<Address>,
    fieldbus: Option<Address>,
    name: Text,
    help: Text,
    access: Access,
    write_only: bool,
    data: Option<DataType>,
    format: Option<Format>,
    unit: String,
    range: Option<(Literal, Literal)>,
    default: Vec<Literal>,
    per_set: bool,
    length: Option<u16>,
    elements: Vec<Text>,
    choices: Option<List>,
    bits: Option<List>,
    bits_in: Vec<u16>,
    fields: Vec<FieldEntry>,
    fault_code: bool,
    names_parameter: bool,
    group: Option<String>,
    three_of: Option<String>,
    write: Vec<WriteRule>,
    after: Option<String>,
    cleared_by: Vec<String>,
    pub unconfirmed: Option<Vec<Fact>>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct FieldEntry {
    element: u16,
    bit: u8,
    width: u8,
    name: Text,
    choices: List,
}

/// A table in place, or the name of a shared one.
#[derive(Clone, Debug)]
enum List {
    Here(Table),
    Shared(String),
}

impl List {
    fn texts(&mut self) -> impl Iterator<Item = &mut Text> {
        if let Self::Here(table) = self { Some(table.values_mut()) } else { None }
            .into_iter()
            .flatten()
    }
}

// Not `untagged`, which would hide the line of a mistake inside the table.
impl<'de> Deserialize<'de> for List {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Either;
        impl<'de> Visitor<'de> for Either {
            type Value = List;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a table or the name of one")
            }

            fn visit_str<E>(self, name: &str) -> Result<List, E> {
                Ok(List::Shared(name.to_owned()))
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<List, A::Error> {
                Table::deserialize(MapAccessDeserializer::new(map)).map(List::Here)
            }
        }
        deserializer.deserialize_any(Either)
    }
}

/// A limit or a default, as it is written.
#[derive(Clone, Debug)]
struct Literal(Value);

impl Literal {
    /// Any number becomes a float of the parameter's width. What does not fit is left to validation.
    fn into_value(self, data: Option<DataType>) -> Value {
        let float = match (&self.0, data) {
            (Value::Integer(_) | Value::Float(_), Some(data)) if data.is_float() => {
                data.float_from_decimal(&self.0.to_string())
            }
            _ => None,
        };
        float.map_or(self.0, Value::Float)
    }
}

impl<'de> Deserialize<'de> for Literal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct AnyKind;
        impl Visitor<'_> for AnyKind {
            type Value = Value;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a number or a text")
            }

            fn visit_i64<E>(self, integer: i64) -> Result<Value, E> {
                Ok(integer.into())
            }

            fn visit_u64<E>(self, integer: u64) -> Result<Value, E> {
                Ok(Value::Integer(integer.into()))
            }

            fn visit_f64<E>(self, float: f64) -> Result<Value, E> {
                Ok(float.into())
            }

            fn visit_str<E>(self, text: &str) -> Result<Value, E> {
                Ok(text.into())
            }
        }
        deserializer.deserialize_any(AnyKind).map(Self)
    }
}

impl Entry {
    /// Makes an `F32` of a REAL32 that the first release imported as its bits.
    fn restore_float(&mut self) {
        if self.data != Some(DataType::U32) || self.format != Some(Format::Hex) {
            return;
        }
        let help = REAL_AS_BITS.iter().find_map(|note| self.help.english().strip_prefix(note));
        // Lists and limits that the user has added are about the bits.
        let is_as_imported = self.range.is_none() && self.choices.is_none() && self.bits.is_none();
        let Some(help) = help.filter(|_| is_as_imported) else { return };
        self.help = help.trim().to_owned().into();
        self.data = Some(DataType::F32);
        self.format = None;
        for Literal(default) in &mut self.default {
            if let Some(float) =
                default.integer().and_then(|bits| DataType::F32.float_from_bits(bits.into()))
            {
                *default = Value::Float(float);
            }
        }
    }

    fn texts(&mut self) -> impl Iterator<Item = &mut Text> {
        let fields =
            self.fields.iter_mut().flat_map(|own| own.choices.texts().chain([&mut own.name]));
        let lists = self.choices.iter_mut().chain(&mut self.bits).flat_map(List::texts);
        [&mut self.name, &mut self.help]
            .into_iter()
            .chain(&mut self.elements)
            .chain(lists)
            .chain(fields)
    }

    /// A parameter of which only the id is known.
    pub fn bare(id: &str) -> Parameter {
        let entry = Self { id: id.to_owned(), ..Self::default() };
        entry.into_parameter(1, &[], &mut |_| Table::new())
    }

    pub fn into_parameter(
        mut self,
        sets: u8,
        numbering: &[Numbering],
        shared: &mut dyn FnMut(&str) -> Table,
    ) -> Parameter {
        self.restore_float();
        let mut table = |list| match list {
            Some(List::Here(table)) => table,
            Some(List::Shared(name)) => shared(&name),
            None => Table::new(),
        };
        let (choices, bits) = (table(self.choices), table(self.bits));
        let three_of = table(self.three_of.map(List::Shared));
        let bit_field = |field: FieldEntry| BitField {
            element: field.element.wrapping_sub(1),
            first_bit: field.bit,
            width: field.width,
            name: field.name,
            choices: table(Some(field.choices)),
        };
        let implied_format = match (choices.is_empty(), bits.is_empty()) {
            (false, _) => Format::Decimals(0),
            (true, false) => Format::Hex,
            (true, true) if self.data.is_some_and(DataType::is_float) => Format::Decimals(0),
            (true, true) => Format::Raw,
        };
        let numbered = || numbering.iter().find_map(|run| Some(run.resolve(&self.id)?.1));
        Parameter {
            address: self.address.or_else(numbered),
            fieldbus_address: self.fieldbus,
            id: self.id.into(),
            aliases: self.aliases,
            name: self.name,
            help: self.help,
            access: self.access,
            is_write_only: self.write_only,
            data_type: self.data,
            format: self.format.unwrap_or(implied_format),
            unit: self.unit,
            range: self
                .range
                .map(|(min, max)| (min.into_value(self.data), max.into_value(self.data))),
            defaults: self
                .default
                .into_iter()
                .map(|default| default.into_value(self.data))
                .collect(),
            shape: Shape {
                elements: self.length.unwrap_or(self.elements.len() as u16).max(1),
                sets: if self.per_set { sets } else { 1 },
            },
            element_names: self.elements,
            choices,
            bits,
            bit_elements: self.bits_in.iter().map(|element| element.wrapping_sub(1)).collect(),
            bit_fields: self.fields.into_iter().map(bit_field).collect(),
            is_fault_code: self.fault_code,
            names_parameter: self.names_parameter,
            group: self.group,
            three_of,
            write_rules: self.write,
            after: self.after.map(Into::into),
            cleared_by: self.cleared_by.into_iter().map(Into::into).collect(),
            unconfirmed: self.unconfirmed.unwrap_or_default(),
            is_raw: false,
        }
    }
}
