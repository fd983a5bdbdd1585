//! One value of a device, in terms that fit both styles.

use std::collections::BTreeMap;
use std::fmt;

use super::lexical::{integer, warn_skipped};
use crate::catalog::{Access, Address, DataType, Format};
use crate::description::model_file::access_text;
use crate::description::warning::Warnings;
use crate::i18n::tr;

/// The most that a SHORT_STRING holds. A CANopen file states no length, so its device decides.
const MAX_TEXT_BYTES: u16 = 255;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    Boolean,
    Integer(DataType),
    Bits(DataType),
    /// An integer of 64 bits.
    Wide(DataType),
    Real(DataType),
    Text,
    /// Other strings, domains, arrays, and numbers of other widths.
    #[default]
    Other,
}

impl Kind {
    pub fn data_type(self) -> Option<DataType> {
        match self {
            Self::Boolean => Some(DataType::U8),
            Self::Integer(data) | Self::Bits(data) | Self::Wide(data) | Self::Real(data) => {
                Some(data)
            }
            Self::Text => Some(DataType::Text(MAX_TEXT_BYTES)),
            Self::Other => None,
        }
    }

    /// `None` for an empty field, and with a warning for one that does not fit this kind.
    pub(super) fn value(self, text: &str, line: usize, warnings: &mut Warnings) -> Option<Value> {
        let text = text.trim();
        if text.is_empty() {
            return None;
        }
        let is_hex = text.starts_with("0x") || text.starts_with("0X");
        let value = match self {
            Self::Other | Self::Wide(_) | Self::Real(_) | Self::Text => {
                Some(Value::Text(text.to_owned()))
            }
            Self::Boolean if text.eq_ignore_ascii_case("true") => Some(Value::Number(1)),
            Self::Boolean if text.eq_ignore_ascii_case("false") => Some(Value::Number(0)),
            // Negative numbers are often written as their two's complement.
            Self::Integer(data) if is_hex => integer(text).map(|raw| {
                Value::Number(if raw >> (8 * data.bytes()) == 0 { data.wrap(raw) } else { raw })
            }),
            _ => integer(text).map(Value::Number),
        };
        if value.is_none() {
            warn_skipped(warnings, line, text);
        }
        value
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(i64),
    PlusNodeId(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::PlusNodeId(offset) => write!(f, "$NODEID+0x{offset:X}"),
            Self::Text(text) => text.fmt(f),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameter {
    pub line: usize,
    pub id: String,
    pub alias: Option<String>,
    pub name: String,
    /// The name of the array or record that it is a member of.
    pub parent_name: String,
    pub group: String,
    /// `None` if its path is not a plain class, instance and attribute.
    pub address: Option<Address>,
    pub kind: Kind,
    pub type_name: String,
    pub access: Access,
    pub format: Format,
    pub unit: String,
    pub help: String,
    pub min: Option<Value>,
    pub max: Option<Value>,
    pub default: Option<Value>,
    /// What a DCF sets it to.
    pub configured: Option<Value>,
    /// The names of its values or, for [`Kind::Bits`], of its bits.
    pub texts: BTreeMap<i64, String>,
}

impl Parameter {
    pub fn titles() -> [String; 6] {
        [
            tr!("gsd-parameter"),
            tr!("eds-name"),
            tr!("gsd-type"),
            tr!("eds-access"),
            tr!("gsd-default"),
            tr!("gsd-allowed"),
        ]
    }

    pub fn cells(&self) -> [String; 6] {
        let default = match &self.configured {
            Some(_) if self.configured != self.default => {
                let default = self.shown(&self.default);
                let value = self.shown(&self.configured);
                tr!("eds-configured", default, value)
            }
            _ => self.shown(&self.default),
        };
        [
            self.id.clone(),
            self.name.clone(),
            self.type_name.clone(),
            access_text(self.access),
            default,
            self.allowed(),
        ]
    }

    fn shown(&self, value: &Option<Value>) -> String {
        match (value, self.format) {
            (None, _) => "–".to_owned(),
            (Some(Value::Number(raw @ 0..)), Format::Hex) => format!("{raw:04X}h"),
            (Some(Value::Number(raw)), Format::Decimals(_)) => self.format.decode(*raw).to_string(),
            (Some(value), _) => value.to_string(),
        }
    }

    fn allowed(&self) -> String {
        let text = |(number, text): (&i64, &String)| match self.kind {
            Kind::Bits(_) => tr!("eds-bit", number, text),
            _ => format!("{number} = {text}"),
        };
        let unit = if self.format == Format::Raw { "" } else { &self.unit };
        if !self.texts.is_empty() {
            self.texts.iter().map(text).collect::<Vec<_>>().join(", ")
        } else if self.min.is_some() || self.max.is_some() {
            format!("{} … {} {unit}", self.shown(&self.min), self.shown(&self.max)).trim().into()
        } else {
            unit.to_owned()
        }
    }
}
