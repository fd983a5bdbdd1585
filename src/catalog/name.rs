//! Reads a name such as `P102@2` or `P543[1]`.

use super::{Fact, Field, Model, half_width};
use crate::i18n::tr;

/// No bus reaches further into an array.
const MAX_ELEMENTS: u16 = 256;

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

/// A name's parts, numbered as the keypad numbers them.
struct NameParts<'a> {
    id: &'a str,
    element: Option<u16>,
    set: Option<u8>,
}

impl<'a> NameParts<'a> {
    /// Splits `P823[-03]@2`. The element and the set may come in either order, each once.
    fn parse(name: &'a str) -> Option<Self> {
        let id_length = name.find(['[', '@']).unwrap_or(name.len());
        let (id, mut rest) = name.split_at(id_length);
        let mut parts = Self { id, element: None, set: None };
        while !rest.is_empty() {
            if parts.element.is_none()
                && let Some(inside) = rest.strip_prefix('[')
            {
                let (number, after) = inside.split_once(']')?;
                let digits = number.strip_prefix('-').unwrap_or(number);
                parts.element = Some(digits.parse().ok()?);
                rest = after;
            } else if parts.set.is_none()
                && let Some(inside) = rest.strip_prefix('@')
            {
                let length = inside.find('[').unwrap_or(inside.len());
                let (digits, after) = inside.split_at(length);
                parts.set = Some(digits.parse().ok()?);
                rest = after;
            } else {
                return None;
            }
        }
        Some(parts)
    }
}

impl Model {
    pub fn field(&self, name: &str) -> Result<Field, NameError> {
        let compact = half_width(name).replace(' ', "");
        let name = name.trim();
        let unknown = || NameError::Unknown { name: name.to_owned(), model: self.name.clone() };
        // An alias may look like an element: `6000h[2]`.
        let parts = if compact.contains('[') && self.parameter(&compact).is_some() {
            NameParts { id: &compact, element: None, set: None }
        } else {
            NameParts::parse(&compact).ok_or_else(unknown)?
        };
        let parameter = self.parameter(parts.id).ok_or_else(unknown)?;

        let mut shape = parameter.shape;
        if !parameter.is_confirmed(Fact::Shape) {
            shape.elements = MAX_ELEMENTS;
            shape.sets = self.sets.count;
        }
        if let Some(element) = parts.element
            && !(1..=shape.elements).contains(&element)
        {
            return Err(NameError::NoSuchElement { name: name.to_owned(), count: shape.elements });
        }
        let first = self.sets.first;
        let last = first + shape.sets - 1;
        if let Some(set) = parts.set
            && !(first..=last).contains(&set)
        {
            if shape.sets == 1 {
                return Err(NameError::NoSets { name: name.to_owned() });
            }
            return Err(NameError::NoSuchSet { name: name.to_owned(), first, last });
        }
        Ok(Field {
            parameter,
            element: parts.element.map(|element| element - 1),
            set: parts.set.map(|set| set - first),
            first_set: first,
        })
    }
}
