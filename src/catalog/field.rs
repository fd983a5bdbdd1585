//! What users name and edit: `P102@2`, `P543[1]`, or all of `P160` as one IP address.

use std::fmt;
use std::sync::Arc;

use super::{Format, Key, Model, Parameter, Value, Values};
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub parameter: Arc<Parameter>,
    /// None for the parameter as a whole.
    pub element: Option<u16>,
    /// None where the name gave none; the first set is meant.
    pub set: Option<u8>,
    /// What the keypad calls the first set.
    pub(super) first_set: u8,
}

impl Model {
    /// The field at a place in the grid, named in full.
    pub fn field_at(&self, parameter: &Arc<Parameter>, element: Option<u16>, set: u8) -> Field {
        let names_set = set > 0 || parameter.shape.sets > 1;
        Field {
            element: element.filter(|&element| element > 0 || parameter.is_array()),
            set: if names_set { Some(set) } else { None },
            parameter: parameter.clone(),
            first_set: self.sets.first,
        }
    }

    pub fn field_of(&self, key: &Key) -> Option<Field> {
        let parameter = self.parameter(&key.id)?;
        Some(self.field_at(&parameter, Some(key.element), key.set))
    }

    pub fn key_name(&self, key: &Key) -> String {
        match self.field_of(key) {
            Some(field) => field.to_string(),
            None => key.id.to_string(),
        }
    }

    /// The fields that show `keys`, in their order, with a composite value as one field.
    pub fn fields_of<'a>(&self, keys: impl IntoIterator<Item = &'a Key>) -> Vec<Field> {
        let mut fields = Vec::new();
        for key in keys {
            let Some(mut field) = self.field_of(key) else { continue };
            if field.parameter.format.is_composite() {
                field.element = None;
            }
            fields.push(field);
        }
        fields.dedup_by_key(|field| field.first_key());
        fields
    }

    /// The fields that show all of `values`, named as scripts know them.
    pub fn fields_in_scripts(&self, values: &Values) -> Vec<Field> {
        let mut fields = Vec::new();
        for mut field in self.fields_of(values.keys()) {
            let later = field.parameter.later_shape;
            let key = field.first_key();
            let lacks = |other: Key| !values.contains_key(&other);
            if later.sets && key.set == 0 && lacks(Key { set: 1, ..key.clone() }) {
                field.set = None;
            }
            if later.elements && key.element == 0 && lacks(Key { element: 1, ..key }) {
                field = Field { element: None, ..field }.as_in_scripts();
            }
            fields.push(field);
        }
        fields
    }

    /// A field's value with its unit or list name; a dash for no value.
    pub fn field_text(&self, field: &Field, values: &Values) -> String {
        if field.is_composite() {
            return field.text(|key| values.get(key).cloned()).unwrap_or_else(|| "–".to_owned());
        }
        let key = field.first_key();
        self.quantity_text(&key, values.get(&key))
    }
}

impl Field {
    pub fn first_key(&self) -> Key {
        self.parameter.key(self.element.unwrap_or(0), self.set.unwrap_or(0))
    }

    pub(super) fn is_whole_array(&self) -> bool {
        self.element.is_none() && self.parameter.is_array()
    }

    pub fn is_composite(&self) -> bool {
        self.is_whole_array() && self.parameter.format.is_composite()
    }

    /// An array that has no value of its own, only those of its elements.
    pub fn is_heading(&self) -> bool {
        self.is_whole_array() && !self.is_composite()
    }

    /// Whether this is the bare name of an array that the first release took for a single value.
    pub fn was_single_value(&self) -> bool {
        self.is_heading() && self.parameter.later_shape.elements
    }

    /// In a script or a table, such a name still stands for the first element.
    pub fn as_in_scripts(&self) -> Self {
        let mut field = self.clone();
        if self.was_single_value() {
            Arc::make_mut(&mut field.parameter).shape.elements = 1;
        }
        field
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
        let name = if self.parameter.name.is_empty() {
            tr!("raw-parameter")
        } else {
            self.parameter.name.to_string()
        };
        match self.element_name() {
            Some(element) => format!("{name}: {element}"),
            None => name,
        }
    }

    /// The value in a form that [`Self::assign`] reads back.
    pub fn text(&self, value_of: impl Fn(&Key) -> Option<Value>) -> Option<String> {
        if !self.is_whole_array() {
            let value = value_of(&self.first_key())?;
            return Some(self.parameter.number_text(&value));
        }
        let keys = self.keys();
        let raws: Vec<i64> = keys.iter().map_while(|key| value_of(key)?.integer()).collect();
        let is_complete = raws.len() == keys.len();
        match self.parameter.format {
            Format::Ipv4 if is_complete => {
                let octets: Vec<_> = raws.iter().map(i64::to_string).collect();
                Some(octets.join("."))
            }
            Format::Mac if is_complete => {
                let octets: Vec<_> = raws.iter().map(|octet| format!("{octet:02X}")).collect();
                Some(octets.join(":"))
            }
            Format::StationName if !raws.is_empty() => Some(station_name_text(&raws)),
            _ => None,
        }
    }
}

/// The characters up to the first 0, with `?` for a code that is not printable.
fn station_name_text(codes: &[i64]) -> String {
    let mut name = String::new();
    for &code in codes {
        match u8::try_from(code) {
            Ok(0) => break,
            Ok(byte) if byte.is_ascii_graphic() => name.push(char::from(byte)),
            _ => name.push('?'),
        }
    }
    name
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.parameter.id)?;
        if let Some(element) = self.element {
            write!(f, "[{}]", element + 1)?;
        }
        if let Some(set) = self.set {
            write!(f, "@{}", set + self.first_set)?;
        }
        Ok(())
    }
}
