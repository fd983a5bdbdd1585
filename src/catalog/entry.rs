//! One parameter as a catalogue file writes it, and the [`Parameter`] that it becomes.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;

use super::fact::Provenance;
use super::key::LaterShape;
use super::list::{List, NameTable, SharedTables};
use super::literal::Literal;
use super::numbering::Numbering;
use super::parameter::BitField;
use super::scale::ScaleRule;
use super::{Access, Address, DataType, Fact, Format, Parameter, Shape, Value, WriteRule};
use crate::i18n::Text;

/// The first release imported a REAL32 as a hexadecimal `U32` whose help began with one of these.
const REAL_AS_BITS: [&str; 4] = [
    "A floating-point number (REAL32), shown as its 32 bits.",
    "Eine Gleitkommazahl (REAL32), angezeigt als ihre 32 Bits.",
    "浮動小数点数 (REAL32) です。32 ビットのビット列のまま表示します。",
    "浮点数 (REAL32)，按其 32 个位显示。",
];

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ParameterEntry {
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
    pub scale: Option<String>,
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
    #[serde(skip)]
    pub provenance: Provenance,
    three_of: Option<String>,
    write: Vec<WriteRule>,
    after: Option<String>,
    cleared_by: Vec<String>,
    pub unconfirmed: Option<Vec<Fact>>,
    #[serde(skip)]
    pub bare_is_raw: bool,
    #[serde(skip)]
    pub later_shape: LaterShape,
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

impl ParameterEntry {
    /// Makes an `F32` of a REAL32 that the first release imported as its bits.
    fn restore_float(&mut self) {
        if self.data != Some(DataType::U32) || self.format != Some(Format::Hex) {
            return;
        }
        // Lists and limits that the user has added are about the bits, so such an entry stays.
        if self.range.is_some() || self.choices.is_some() || self.bits.is_some() {
            return;
        }
        let english = self.help.english();
        let Some(help) = REAL_AS_BITS.iter().find_map(|note| english.strip_prefix(note)) else {
            return;
        };
        self.help = help.trim().to_owned().into();
        self.data = Some(DataType::F32);
        self.format = None;
        for Literal(default) in &mut self.default {
            if let Value::Integer(bits) = *default
                && let Some(float) = DataType::F32.float_from_bits(bits)
            {
                *default = Value::Float(float);
            }
        }
    }

    pub fn texts(&mut self) -> Vec<&mut Text> {
        let mut texts = vec![&mut self.name, &mut self.help];
        texts.extend(&mut self.elements);
        if let Some(choices) = &mut self.choices {
            texts.extend(choices.texts());
        }
        if let Some(bits) = &mut self.bits {
            texts.extend(bits.texts());
        }
        for field in &mut self.fields {
            texts.extend(field.choices.texts());
            texts.push(&mut field.name);
        }
        texts
    }

    /// The stated address, or else the one that follows from the id.
    fn address(&self, numbering: &[Numbering]) -> Option<Address> {
        if self.address.is_some() {
            return self.address;
        }
        let (_, address) = numbering.iter().find_map(|run| run.resolve(&self.id))?;
        Some(address)
    }

    /// `None` if the entry names a table that `shared` lacks, or a rule that `scales` lacks.
    pub fn into_parameter(
        mut self,
        sets: u8,
        numbering: &[Numbering],
        shared: &SharedTables,
        scales: &BTreeMap<String, Arc<ScaleRule>>,
    ) -> Option<Parameter> {
        self.restore_float();
        let address = self.address(numbering);
        let table = |list: Option<List>| match list {
            Some(list) => list.into_table(shared),
            None => Some(NameTable::new()),
        };
        let choices = table(self.choices)?;
        let bits = table(self.bits)?;
        let three_of = table(self.three_of.map(List::Shared))?;
        // Files count elements from 1. A 0 wraps around, and validation refuses it.
        let bit_elements = self.bits_in.iter().map(|element| element.wrapping_sub(1)).collect();
        let mut bit_fields = Vec::new();
        for field in self.fields {
            bit_fields.push(BitField {
                element: field.element.wrapping_sub(1),
                first_bit: field.bit,
                width: field.width,
                name: field.name,
                choices: field.choices.into_table(shared)?,
            });
        }
        let data = self.data;
        let (scale, format) = match &self.scale {
            Some(name) => (Some(scales.get(name)?.clone()), Format::Raw),
            None => (None, self.format.unwrap_or(implied_format(data, &choices, &bits))),
        };
        let range = self.range.map(|(min, max)| (min.into_value(data), max.into_value(data)));
        let defaults = self.default.into_iter().map(|default| default.into_value(data)).collect();
        let shape = Shape {
            elements: self.length.unwrap_or(self.elements.len() as u16).max(1),
            sets: if self.per_set { sets } else { 1 },
        };
        Some(Parameter {
            id: self.id.into(),
            aliases: self.aliases,
            address,
            fieldbus_address: self.fieldbus,
            name: self.name,
            help: self.help,
            access: self.access,
            is_write_only: self.write_only,
            data_type: data,
            format,
            unit: self.unit,
            scale,
            taught_steps: BTreeMap::new(),
            fit: None,
            bare_is_raw: self.bare_is_raw,
            later_shape: self.later_shape,
            range,
            defaults,
            shape,
            element_names: self.elements,
            choices,
            bits,
            bit_elements,
            bit_fields,
            is_fault_code: self.fault_code,
            names_parameter: self.names_parameter,
            group: self.group,
            provenance: self.provenance,
            three_of,
            write_rules: self.write,
            after: self.after.map(Into::into),
            cleared_by: self.cleared_by.into_iter().map(Into::into).collect(),
            unconfirmed: self.unconfirmed.unwrap_or_default(),
            is_raw: false,
        })
    }
}

/// The format of an entry that states none.
fn implied_format(data: Option<DataType>, choices: &NameTable, bits: &NameTable) -> Format {
    if !choices.is_empty() {
        Format::Decimals(0)
    } else if !bits.is_empty() {
        Format::Hex
    } else if data.is_some_and(DataType::is_float) {
        Format::Decimals(0)
    } else {
        Format::Raw
    }
}
