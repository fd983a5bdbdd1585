//! One catalogue entry.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::key::LaterShape;
use super::scale::ScaleRule;
use super::{
    BusKind, DataType, Decimal, Fact, Format, Key, Provenance, Scale, Shape, Value, number,
};
use crate::i18n::{Text, tr};

/// Where a bus finds a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Address {
    /// On Modbus, a holding register.
    Number(u16),
    /// A Modbus input register.
    Input(u16),
    /// A Modbus coil.
    Coil(u16),
    /// Array elements follow on at the next subindices.
    Index {
        index: u16,
        subindex: u8,
    },
    Object {
        class: u16,
        instance: u16,
        attribute: u8,
    },
}

impl Address {
    /// The register or coil that lies so much further on.
    pub fn plus(self, offset: u16) -> Option<Self> {
        match self {
            Self::Number(number) => number.checked_add(offset).map(Self::Number),
            Self::Input(number) => number.checked_add(offset).map(Self::Input),
            Self::Coil(number) => number.checked_add(offset).map(Self::Coil),
            Self::Index { .. } | Self::Object { .. } => None,
        }
    }

    /// The reverse of [`Self::plus`]. `None` if `first` is of another kind, or comes later.
    pub fn distance_from(self, first: Self) -> Option<u16> {
        match (self, first) {
            (Self::Number(number), Self::Number(first))
            | (Self::Input(number), Self::Input(first))
            | (Self::Coil(number), Self::Coil(first)) => number.checked_sub(first),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Access {
    /// Backed up, compared and restored.
    #[default]
    Setting,
    /// Read-only and steady, such as a firmware version. A backup notes it.
    Info,
    /// Read-only and changing.
    Measured,
    /// Writing it makes the device do something.
    Command,
    /// A command that erases settings.
    Reset,
    /// A command that can start the motor.
    Run,
    /// A setting that no bus reaches. It lives in the file only.
    Keypad,
}

impl Access {
    pub fn is_setting(self) -> bool {
        matches!(self, Self::Setting | Self::Keypad)
    }

    pub fn is_read_only(self) -> bool {
        matches!(self, Self::Info | Self::Measured)
    }

    pub fn is_command(self) -> bool {
        matches!(self, Self::Command | Self::Reset | Self::Run)
    }

    pub fn is_backed_up(self) -> bool {
        matches!(self, Self::Setting | Self::Info)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum WriteRule {
    /// Changes what other values mean, so it is written before them.
    Early,
    /// Changes how the device talks or is controlled, so it is written after the rest.
    Late,
    /// The device may stop answering on this connection, so it is written last of all.
    BreaksLink,
    /// The array takes effect when its last element is written.
    LastElementCommits,
    NeedsPowerCycle,
    OnlyWhenStopped,
    /// Kept only after the safety checksum has been sent.
    NeedsSafetyTransfer,
    /// Its list is complete, so the numbers between the choices are no values.
    OnlyChoices,
    /// Of a reset whose 0 does not mean "do nothing".
    ZeroActs,
}

/// Every choice of three of `members`, in lexicographic order.
pub fn triples(members: &[i64]) -> Vec<[i64; 3]> {
    let mut triples = Vec::new();
    for first in 0..members.len() {
        for second in first + 1..members.len() {
            for third in second + 1..members.len() {
                triples.push([members[first], members[second], members[third]]);
            }
        }
    }
    triples
}

/// Several bits that form one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitField {
    pub element: u16,
    pub first_bit: u8,
    pub width: u8,
    pub name: Text,
    pub choices: BTreeMap<i64, Text>,
}

impl BitField {
    pub fn meaning(&self, raw: i64) -> String {
        let value = raw >> self.first_bit & ((1 << self.width) - 1);
        self.choices.get(&value).map_or_else(|| value.to_string(), Text::to_string)
    }
}

/// How an entry was fitted to a drive.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fit {
    pub catalogued: Parameter,
    pub situation: Situation,
}

/// All that one drive adds to one entry.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Situation {
    /// The value of the rule's deciding parameter.
    pub deciding: Option<i64>,
    /// Only for a rule that depends on it.
    pub bus: Option<BusKind>,
    pub told: Option<Scale>,
    pub is_unscaled: bool,
    pub outlier: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub id: Arc<str>,
    pub aliases: Vec<String>,
    pub address: Option<Address>,
    /// Where a fieldbus finds it, if that does not follow from `address`.
    pub fieldbus_address: Option<Address>,
    pub name: Text,
    pub help: Text,
    pub access: Access,
    /// A command that the device does not let be read.
    pub is_write_only: bool,
    pub data_type: Option<DataType>,
    pub format: Format,
    pub unit: String,
    /// Decides `format` and `unit` for each drive. Until the model is fitted to one, it is raw.
    pub scale: Option<Arc<ScaleRule>>,
    /// The user's steps for an entry with such a rule, by the case in which each holds.
    pub taught_steps: BTreeMap<String, Scale>,
    pub(super) fit: Option<Arc<Fit>>,
    /// In a script or a table, a whole number without a unit is the raw value, as it was before
    /// the entry had a step.
    pub bare_is_raw: bool,
    pub(super) later_shape: LaterShape,
    pub range: Option<(Value, Value)>,
    /// None, one for all elements, or one each.
    pub defaults: Vec<Value>,
    pub shape: Shape,
    pub element_names: Vec<Text>,
    pub choices: BTreeMap<i64, Text>,
    pub bits: BTreeMap<i64, Text>,
    /// The elements that `bits` describes; empty for all.
    pub bit_elements: Vec<u16>,
    pub bit_fields: Vec<BitField>,
    /// The value is a code from the model's fault list.
    pub is_fault_code: bool,
    /// The value is another parameter's number on the fieldbus.
    pub names_parameter: bool,
    /// The English name of its group, where that does not follow from its id.
    pub group: Option<String>,
    pub provenance: Provenance,
    /// The value is a position among the [`triples`] of this list.
    pub three_of: BTreeMap<i64, Text>,
    pub write_rules: Vec<WriteRule>,
    /// A parameter whose write overwrites this one.
    pub after: Option<Arc<str>>,
    /// Parameters whose write sets this one to 0.
    pub cleared_by: Vec<Arc<str>>,
    pub unconfirmed: Vec<Fact>,
    /// Not in the catalogue: nothing is known but its number.
    pub is_raw: bool,
}

impl Parameter {
    /// A parameter that the catalogue lacks.
    pub(super) fn uncatalogued(id: &str, address: Address, access: Access) -> Self {
        Self {
            id: id.into(),
            aliases: Vec::new(),
            address: Some(address),
            fieldbus_address: None,
            name: Text::default(),
            help: Text::default(),
            access,
            is_write_only: false,
            data_type: None,
            format: Format::Raw,
            unit: String::new(),
            scale: None,
            taught_steps: BTreeMap::new(),
            fit: None,
            bare_is_raw: true,
            later_shape: LaterShape::default(),
            range: None,
            defaults: Vec::new(),
            shape: Shape { elements: 1, sets: 1 },
            element_names: Vec::new(),
            choices: BTreeMap::new(),
            bits: BTreeMap::new(),
            bit_elements: Vec::new(),
            bit_fields: Vec::new(),
            is_fault_code: false,
            names_parameter: false,
            group: None,
            provenance: Provenance::default(),
            three_of: BTreeMap::new(),
            write_rules: Vec::new(),
            after: None,
            cleared_by: Vec::new(),
            unconfirmed: vec![Fact::Presence, Fact::Shape],
            is_raw: true,
        }
    }

    pub fn is_array(&self) -> bool {
        self.shape.elements > 1
    }

    pub fn is_confirmed(&self, fact: Fact) -> bool {
        !self.unconfirmed.contains(&fact)
    }

    pub fn has_rule(&self, rule: WriteRule) -> bool {
        self.write_rules.contains(&rule)
    }

    pub fn number(&self) -> Option<u16> {
        match self.address? {
            Address::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn key(&self, element: u16, set: u8) -> Key {
        Key { id: self.id.clone(), element, set }
    }

    pub fn keys(&self) -> impl Iterator<Item = Key> + use<> {
        self.shape.keys(&self.id)
    }

    pub fn default(&self, element: u16) -> Option<Value> {
        match self.defaults.as_slice() {
            [all] => Some(all.clone()),
            each => each.get(usize::from(element)).cloned(),
        }
    }

    pub fn is_float(&self) -> bool {
        self.data_type.is_some_and(DataType::is_float)
    }

    pub fn is_text(&self) -> bool {
        self.data_type.is_some_and(DataType::is_text)
    }

    /// The limits, if both are integers within `i64`.
    pub fn integer_range(&self) -> Option<(i64, i64)> {
        let (min, max) = self.range.as_ref()?;
        Some((min.integer()?, max.integer()?))
    }

    /// The name that its list gives a value.
    pub fn choice(&self, value: &Value) -> Option<&Text> {
        self.choices.get(&value.integer()?)
    }

    /// The unit that belongs beside a value. A raw number has none.
    pub fn shown_unit(&self) -> &str {
        if self.format == Format::Raw { "" } else { &self.unit }
    }

    pub fn bits_of(&self, element: u16) -> Option<&BTreeMap<i64, Text>> {
        let described = self.bit_elements.is_empty() || self.bit_elements.contains(&element);
        if described && !self.bits.is_empty() { Some(&self.bits) } else { None }
    }

    /// The value alone, in a form that reads back as the same raw value.
    pub fn number_text(&self, value: &Value) -> String {
        let Value::Integer(raw) = *value else { return value.to_string() };
        let is_wide = self.data_type.is_some_and(|data| data.bytes() > 4);
        match (self.format, value.integer()) {
            (Format::Hex, _) if raw >= 0 && (is_wide || raw <= 0xFFFF_FFFF) => {
                format!("{raw:04X}h")
            }
            (format, Some(raw)) => format.decode(raw).to_string(),
            (format, None) => number::steps_text(raw, format.decimals()),
        }
    }

    /// The value in the unit shown, for plots and JSON. `None` for a text, infinity and NaN.
    pub fn quantity(&self, value: &Value) -> Option<f64> {
        match (value, value.integer()) {
            (_, Some(raw)) => Some(self.format.decode(raw).to_f64()),
            (Value::Integer(raw), None) => {
                Some(*raw as f64 / 10f64.powi(self.format.decimals().into()))
            }
            (Value::Float(float), _) if float.is_finite() => Some(float.as_shown()),
            _ => None,
        }
    }

    /// A number with the unit, if there is one to show.
    pub(super) fn with_unit(&self, number: impl std::fmt::Display) -> String {
        format!("{number} {}", self.shown_unit()).trim_end().to_owned()
    }

    /// `3.0 A (raw 30)`; a dash for no value.
    pub fn text_with_raw(&self, value: Option<&Value>) -> String {
        let Some(raw) = value else { return "–".to_owned() };
        tr!("value-with-raw", value = self.with_unit(self.number_text(raw)), raw)
    }

    pub fn range_text(&self) -> Option<String> {
        let (min, max) = self.range.as_ref()?;
        Some(format!("{} … {}", self.number_text(min), self.number_text(max)))
    }

    pub fn step(&self) -> Decimal {
        self.format.decode(1)
    }

    /// Compares the decoded numbers, because some formats do not keep the order of the raw ones.
    pub fn compare(&self, left: &Value, right: &Value) -> Option<Ordering> {
        match (left.integer(), right.integer()) {
            (Some(left), Some(right)) => {
                Some(self.format.decode(left).cmp(&self.format.decode(right)))
            }
            _ => left.compare(right),
        }
    }

    pub fn is_in_range(&self, value: &Value) -> bool {
        let ends_name = self.format == Format::StationName && *value == 0;
        if ends_name || self.choice(value).is_some() {
            return true;
        }
        let Some((min, max)) = &self.range else { return true };
        self.compare(value, min).is_some_and(Ordering::is_ge)
            && self.compare(value, max).is_some_and(Ordering::is_le)
    }
}
