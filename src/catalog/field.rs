//! What users name and edit: `P102@2`, `P543[1]`, or all of `P160` as one IP address.

use std::fmt;
use std::sync::Arc;

use super::station_name::{StationNameError, check_station_name};
use super::{DataType, Decimal, Fact, Format, Key, Model, NumberError, Parameter, Value, Values};
use super::{half_width, number, text};
use crate::i18n::tr;

/// No bus reaches further into an array.
const MAX_ELEMENTS: u16 = 256;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub parameter: Arc<Parameter>,
    /// None for the parameter as a whole.
    pub element: Option<u16>,
    /// None where the name gave none; the first set is meant.
    pub set: Option<u8>,
    first_set: u8,
}

/// What a whole number without a unit means for an `F32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum BareNumber {
    /// Its bits if it is large enough, as scripts and tables for the first release have them.
    MayBeBits,
    Quantity,
}

/// A checked `NAME=VALUE`.
#[derive(Clone, Debug)]
pub struct Assignment {
    pub field: Field,
    pub changes: Vec<(Key, Value)>,
    /// The value is outside limits that are not certain enough to refuse it, or can be read in
    /// two ways.
    pub warning: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NameError {
    #[error("{}", tr!("name-unknown", name, model))]
    Unknown { name: String, model: String },
    #[error("{}", tr!("name-no-element", name, count))]
    NoSuchElement { name: String, count: u16 },
    #[error("{}", tr!("name-no-set", name, first, last))]
    NoSuchSet { name: String, first: u8, last: u8 },
    #[error("{}", tr!("name-no-sets", name))]
    NoSets { name: String },
    #[error("{}", tr!("name-is-text", name))]
    IsText { name: String },
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ValueError {
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{}", tr!("value-off-step", value, step))]
    OffStep { value: String, step: String },
    #[error("{}", tr!("value-not-representable", value))]
    NotRepresentable { value: Decimal },
    #[error("{}", tr!("value-out-of-range", value, range))]
    OutOfRange { value: String, range: String },
    #[error("{}", tr!("value-not-finite", value))]
    NotFinite { value: String },
    #[error("{}", tr!("value-text-too-long", length, limit))]
    TextTooLong { length: usize, limit: usize },
    #[error("{}", tr!("value-text-escape"))]
    BadEscape,
    #[error("{}", tr!("value-other-type", value))]
    OtherType { value: String },
    #[error("{}", tr!("value-raw-only", unit))]
    ScaleUnknown { unit: String },
    #[error("{}", tr!("value-no-address", text = _0))]
    NoAddress(String),
    #[error(transparent)]
    StationName(#[from] StationNameError),
    #[error("{}", tr!("value-needs-element", id))]
    NeedsElement { id: Arc<str> },
    #[error("{}", tr!("value-read-only"))]
    ReadOnly,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AssignmentError {
    #[error("{}", tr!("assignment-syntax", text = _0))]
    Syntax(String),
    #[error(transparent)]
    Name(#[from] NameError),
    #[error("{name}: {source}")]
    Value { name: String, source: ValueError },
}

/// Splits `P823[-03]@2` into id, element and set.
fn split_name(name: &str) -> Option<(&str, Option<u16>, Option<u8>)> {
    let (id, mut rest) = name.split_at(name.find(['[', '@']).unwrap_or(name.len()));
    let (mut element, mut set) = (None, None);
    while !rest.is_empty() {
        if let (Some(inside), None) = (rest.strip_prefix('['), element) {
            let (number, after) = inside.split_once(']')?;
            element = Some(number.strip_prefix('-').unwrap_or(number).parse().ok()?);
            rest = after;
        } else {
            let inside = rest.strip_prefix('@').filter(|_| set.is_none())?;
            let (number, after) = inside.split_at(inside.find('[').unwrap_or(inside.len()));
            set = Some(number.parse().ok()?);
            rest = after;
        }
    }
    Some((id, element, set))
}

impl Model {
    pub fn field(&self, name: &str) -> Result<Field, NameError> {
        let compact = half_width(name).replace(' ', "");
        let name = || name.trim().to_owned();
        let unknown = || NameError::Unknown { name: name(), model: self.name.clone() };
        // An alias may look like an element: `6000h[2]`.
        let whole = compact
            .contains('[')
            .then(|| self.parameter(&compact))
            .flatten()
            .map(|_| (compact.as_str(), None, None));
        let (id, element, set) = whole.or_else(|| split_name(&compact)).ok_or_else(unknown)?;
        let parameter = self.parameter(id).ok_or_else(unknown)?;

        let (count, sets) = match parameter.is_confirmed(Fact::Shape) {
            true => (parameter.shape.elements, parameter.shape.sets),
            false => (MAX_ELEMENTS, self.sets.count),
        };
        if element.is_some_and(|element| !(1..=count).contains(&element)) {
            return Err(NameError::NoSuchElement { name: name(), count });
        }
        let (first, last) = (self.sets.first, self.sets.first + sets - 1);
        match set {
            Some(set) if set != first && sets == 1 => Err(NameError::NoSets { name: name() }),
            Some(set) if !(first..=last).contains(&set) => {
                Err(NameError::NoSuchSet { name: name(), first, last })
            }
            _ => Ok(Field {
                parameter,
                element: element.map(|element| element - 1),
                set: set.map(|set| set - first),
                first_set: first,
            }),
        }
    }

    /// The field at a place in the grid, named in full.
    pub fn field_at(&self, parameter: &Arc<Parameter>, element: Option<u16>, set: u8) -> Field {
        Field {
            element: element.filter(|&element| element > 0 || parameter.is_array()),
            set: (set > 0 || parameter.shape.sets > 1).then_some(set),
            parameter: parameter.clone(),
            first_set: self.sets.first,
        }
    }

    pub fn field_of(&self, key: &Key) -> Option<Field> {
        Some(self.field_at(&self.parameter(&key.id)?, Some(key.element), key.set))
    }

    pub fn key_name(&self, key: &Key) -> String {
        self.field_of(key).map_or_else(|| key.id.to_string(), |field| field.to_string())
    }

    /// The fields that show `keys`, in their order, with a composite value as one field.
    pub fn fields_of<'a>(&self, keys: impl IntoIterator<Item = &'a Key>) -> Vec<Field> {
        let whole = |field: Field| match field.parameter.format.is_composite() {
            true => Field { element: None, ..field },
            false => field,
        };
        let mut fields: Vec<_> =
            keys.into_iter().filter_map(|k| self.field_of(k)).map(whole).collect();
        fields.dedup_by_key(|field| field.first_key());
        fields
    }

    /// A field's value with its unit or list name; a dash for no value.
    pub fn field_text(&self, field: &Field, values: &Values) -> String {
        let key = field.first_key();
        match field.is_composite() {
            true => field.text(|key| values.get(key).cloned()).unwrap_or_else(|| "–".to_owned()),
            false => self.quantity_text(&key, values.get(&key)),
        }
    }

    pub fn assignment(&self, text: &str) -> Result<Assignment, AssignmentError> {
        let (name, value) =
            text.split_once(['=', '＝']).ok_or_else(|| AssignmentError::Syntax(text.to_owned()))?;
        let field = self.field(name)?;
        field
            .assign(value)
            .map_err(|source| AssignmentError::Value { name: field.to_string(), source })
    }
}

impl Field {
    pub fn first_key(&self) -> Key {
        self.parameter.key(self.element.unwrap_or(0), self.set.unwrap_or(0))
    }

    fn is_whole_array(&self) -> bool {
        self.element.is_none() && self.parameter.is_array()
    }

    pub fn is_composite(&self) -> bool {
        self.is_whole_array() && self.parameter.format.is_composite()
    }

    /// An array that has no value of its own, only those of its elements.
    pub fn is_heading(&self) -> bool {
        self.is_whole_array() && !self.is_composite()
    }

    pub fn elements(&self) -> Vec<Self> {
        if !self.is_whole_array() {
            return vec![self.clone()];
        }
        let element = |element| Self { element: Some(element), ..self.clone() };
        (0..self.parameter.shape.elements).map(element).collect()
    }

    pub fn keys(&self) -> Vec<Key> {
        self.elements().iter().map(Self::first_key).collect()
    }

    pub fn element_name(&self) -> Option<&str> {
        self.parameter.element_names.get(usize::from(self.element?)).map(|name| &**name)
    }

    /// The parameter's name, and the element's.
    pub fn title(&self) -> String {
        let name = match self.parameter.is_raw {
            true => tr!("raw-parameter"),
            false => self.parameter.name.to_string(),
        };
        self.element_name().map_or_else(|| name.clone(), |element| format!("{name}: {element}"))
    }

    /// The value in a form that [`Self::assign`] reads back.
    pub fn text(&self, value_of: impl Fn(&Key) -> Option<Value>) -> Option<String> {
        if !self.is_whole_array() {
            return Some(self.parameter.number_text(&value_of(&self.first_key())?));
        }
        let value_of = |key: &Key| value_of(key)?.integer();
        let keys = self.keys();
        let joined = |separator, show: &dyn Fn(i64) -> String| {
            let parts: Option<Vec<_>> = keys.iter().map(|key| value_of(key).map(show)).collect();
            Some(parts?.join(separator))
        };
        match self.parameter.format {
            Format::Ipv4 => joined(".", &|byte| byte.to_string()),
            Format::Mac => joined(":", &|byte| format!("{byte:02X}")),
            Format::StationName => {
                value_of(&self.first_key())?;
                let codes = keys.iter().map_while(value_of).take_while(|&code| code != 0);
                let printable = |code| u8::try_from(code).ok().filter(u8::is_ascii_graphic);
                Some(codes.map(|code| printable(code).map_or('?', char::from)).collect())
            }
            _ => None,
        }
    }

    /// Checks a value from the command line that is to be written or put into a file.
    pub fn assign(&self, text: &str) -> Result<Assignment, ValueError> {
        self.assign_as(text, BareNumber::MayBeBits)
    }

    /// As [`Self::assign`], for the window: a decimal number is always in the unit shown.
    pub fn assign_quantity(&self, text: &str) -> Result<Assignment, ValueError> {
        self.assign_as(text, BareNumber::Quantity)
    }

    /// As [`Self::assign`], but for all that a backup lists: also read-only values, and the bits
    /// of infinity and NaN.
    pub fn parse(&self, text: &str) -> Result<Assignment, ValueError> {
        self.parse_as(text, BareNumber::MayBeBits)
    }

    /// As [`Self::parse`], for a number whose unit is stated elsewhere.
    pub fn parse_quantity(&self, text: &str) -> Result<Assignment, ValueError> {
        self.parse_as(text, BareNumber::Quantity)
    }

    fn assign_as(&self, text: &str, bare: BareNumber) -> Result<Assignment, ValueError> {
        if self.parameter.access.is_read_only() {
            return Err(ValueError::ReadOnly);
        }
        let assignment = self.parse_as(text, bare)?;
        if let [(_, Value::Float(float))] = assignment.changes[..]
            && !float.is_finite()
        {
            return Err(ValueError::NotFinite { value: float.to_string() });
        }
        Ok(assignment)
    }

    fn parse_as(&self, typed: &str, bare: BareNumber) -> Result<Assignment, ValueError> {
        let narrow = half_width(typed);
        let narrow = narrow.trim();
        if self.is_whole_array() {
            let raws = self.parse_composite(narrow)?.into_iter().chain(std::iter::repeat(0));
            let changes = self.keys().into_iter().zip(raws.map(Value::from)).collect();
            return Ok(Assignment { field: self.clone(), changes, warning: None });
        }
        let (value, doubt) = match self.parameter.data_type {
            Some(DataType::Text(_)) => {
                let bytes = text::parse(typed).ok_or(ValueError::BadEscape)?;
                (Value::from_text_bytes(&bytes), None)
            }
            Some(data) if data.is_float() => self.parse_float(narrow, data, bare)?,
            _ => (self.parse_integer(narrow)?, None),
        };
        let warning = match (doubt, self.check(&value)?) {
            (Some(doubt), Some(limits)) => Some(format!("{doubt} {limits}")),
            (doubt, limits) => doubt.or(limits),
        };
        Ok(Assignment { field: self.clone(), changes: vec![(self.first_key(), value)], warning })
    }

    fn parse_composite(&self, text: &str) -> Result<Vec<i64>, ValueError> {
        let no_address = || ValueError::NoAddress(text.to_owned());
        let bytes = match self.parameter.format {
            Format::Ipv4 => {
                // Keypads show 192.168.020.200, which the standard parser refuses.
                let octets: Result<Vec<u8>, _> = text.split('.').map(str::parse::<u8>).collect();
                octets.ok().filter(|octets| octets.len() == 4).ok_or_else(no_address)?
            }
            Format::Mac => crate::protocol::parse_hex(text)
                .filter(|mac| mac.len() == 6)
                .ok_or_else(no_address)?,
            Format::StationName => check_station_name(text).map(|()| text.as_bytes().to_vec())?,
            _ => return Err(ValueError::NeedsElement { id: self.parameter.id.clone() }),
        };
        Ok(bytes.into_iter().map(i64::from).collect())
    }

    fn parse_integer(&self, text: &str) -> Result<Value, ValueError> {
        let Parameter { choices, format, unit, .. } = &*self.parameter;
        let is_id = |name: &str| {
            self.parameter.names_parameter
                && name.split(' ').next().is_some_and(|id| id.eq_ignore_ascii_case(text))
        };
        let named = choices.iter().find(|(_, name)| {
            name.versions().any(|own| half_width(own).eq_ignore_ascii_case(text)) || is_id(name)
        });
        if let Some((&raw, _)) = named {
            return Ok(raw.into());
        }
        // A list value as the grid shows it: `3 · System bus`.
        let text = text.split_once('·').map_or(text, |(number, _)| number).trim();
        let number = self.strip_unit(text)?.unwrap_or(text);
        let off_step = |value: String| match format {
            Format::Raw if !unit.is_empty() => ValueError::ScaleUnknown { unit: unit.clone() },
            _ => ValueError::OffStep { value, step: self.with_unit(self.parameter.step()) },
        };
        if matches!(self.parameter.data_type, Some(DataType::U64 | DataType::I64)) {
            let steps = number::steps(number, format.decimals())?;
            return steps.map(Value::Integer).ok_or_else(|| off_step(number.trim().to_owned()));
        }
        let value = Decimal::parse(number, format.decimals() >= 3)?;
        format.encode(value).map(Value::from).ok_or_else(|| match format {
            Format::Float { .. } | Format::Kilowatts => ValueError::NotRepresentable { value },
            _ => off_step(value.to_string()),
        })
    }

    /// The float, and a warning if the text could also mean another.
    fn parse_float(
        &self,
        text: &str,
        data: DataType,
        bare: BareNumber,
    ) -> Result<(Value, Option<String>), ValueError> {
        // All the digits of a float's bits before an `h` are no hours.
        let is_all_bits = text.len() == 2 * data.bytes() + 1 && number::hex(text).is_some();
        if !is_all_bits && let Some(number) = self.strip_unit(text)? {
            return Ok((Value::Float(number::float(number, data)?), None));
        }
        if let Some(float) = number::hex(text).and_then(|bits| data.float_from_bits(bits)) {
            return Ok((Value::Float(float), None));
        }
        let quantity = number::float(text, data)?;
        if bare == BareNumber::MayBeBits
            && data == DataType::F32
            && let Some(float) = number::single_from_whole_number(text)
        {
            let warning = tr!("value-taken-as-bits", text, float, quantity);
            return Ok((Value::Float(float), Some(warning)));
        }
        Ok((Value::Float(quantity), None))
    }

    /// What comes before the parameter's unit, if `text` ends with that.
    fn strip_unit<'a>(&self, text: &'a str) -> Result<Option<&'a str>, ValueError> {
        let Parameter { format, unit, .. } = &*self.parameter;
        let parts = text.len().checked_sub(unit.len()).and_then(|at| text.split_at_checked(at));
        // The A of `0x1A` is no ampere.
        let is_hex = text
            .to_ascii_lowercase()
            .strip_prefix("0x")
            .is_some_and(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match parts.filter(|(_, end)| !is_hex && !unit.is_empty() && end.eq_ignore_ascii_case(unit))
        {
            Some(_) if *format == Format::Raw => {
                Err(ValueError::ScaleUnknown { unit: unit.clone() })
            }
            Some((number, _)) => Ok(Some(number)),
            None => Ok(None),
        }
    }

    fn with_unit(&self, number: impl fmt::Display) -> String {
        format!("{number} {}", self.parameter.shown_unit()).trim_end().to_owned()
    }

    /// Refuses a value outside documented limits, and warns of one outside unconfirmed limits.
    pub fn check(&self, raw: &Value) -> Result<Option<String>, ValueError> {
        let parameter = &self.parameter;
        let value = match raw.integer() {
            Some(raw) => parameter.format.decode(raw).to_string(),
            None => parameter.number_text(raw),
        };
        let limited = !parameter.access.is_read_only() && !parameter.is_in_range(raw);
        let broken = parameter.range_text().filter(|_| limited).map(|range| self.with_unit(range));
        // No limit speaks of NaN, by which a device may mean "not set".
        if broken.is_some() && raw.to_f64().is_some_and(f64::is_nan) {
            return Ok(Some(tr!("value-not-finite", value)));
        }
        if let Some(range) = broken.clone().filter(|_| parameter.is_confirmed(Fact::Limits)) {
            return Err(ValueError::OutOfRange { value, range });
        }
        let any_type = i128::from(i32::MIN)..=i128::from(u32::MAX);
        let storable = parameter.data_type.map_or(Some(any_type), DataType::range);
        match (raw, storable, parameter.data_type) {
            (Value::Integer(integer), Some(storable), _) => {
                if !storable.contains(integer) {
                    let [min, max] = [storable.start(), storable.end()]
                        .map(|&end| parameter.number_text(&Value::Integer(end)));
                    let range = broken.unwrap_or_else(|| self.with_unit(format!("{min} … {max}")));
                    return Err(ValueError::OutOfRange { value, range });
                }
            }
            (_, _, Some(data)) if data.holds(raw) => {}
            (Value::Text(_), _, Some(DataType::Text(limit))) => {
                let length = raw.text_bytes().unwrap_or_default().len();
                return Err(ValueError::TextTooLong { length, limit: limit.into() });
            }
            _ => return Err(ValueError::OtherType { value }),
        }
        Ok(broken.map(|range| tr!("value-out-of-unconfirmed-range", value, range)))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.parameter.id)?;
        if let Some(element) = self.element {
            write!(f, "[{}]", element + 1)?;
        }
        self.set.map_or(Ok(()), |set| write!(f, "@{}", set + self.first_set))
    }
}
