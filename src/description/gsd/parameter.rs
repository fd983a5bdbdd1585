//! The settings that make up user parameter bytes: `ExtUserPrmData`.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use super::syntax::{self, Statement};
use crate::i18n::tr;

/// What values mean: a `PrmText`.
pub type Texts = BTreeMap<i64, String>;

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// The number by which the file refers to it.
    pub id: u32,
    pub name: String,
    pub data_type: FieldType,
    pub default: i64,
    pub allowed: Option<Allowed>,
    pub texts: Arc<Texts>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldType {
    Bits { first: u8, last: u8 },
    Unsigned { bits: u8 },
    Signed { bits: u8 },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Allowed {
    Range(i64, i64),
    List(Vec<i64>),
}

impl FieldType {
    fn parse(Statement { keyword, argument, .. }: &Statement) -> Option<Self> {
        if keyword == "bit" || keyword == "bitarea" {
            let (first, last) = match syntax::number(argument) {
                Some(bit) => (bit, bit),
                None => syntax::range(argument)?,
            };
            return (first <= last && last < 8).then_some(Self::Bits { first, last });
        }
        let (sign, width) = keyword.split_once("signed")?;
        match (sign, width.parse().ok()?) {
            ("un", bits @ (8 | 16 | 32)) => Some(Self::Unsigned { bits }),
            ("", bits @ (8 | 16 | 32)) => Some(Self::Signed { bits }),
            _ => None,
        }
    }

    fn holds(self, value: i64) -> bool {
        let values = match self {
            Self::Bits { first, last } => 0..1 << (last - first + 1),
            Self::Unsigned { bits } => 0..1 << bits,
            Self::Signed { bits } => -(1 << (bits - 1))..1 << (bits - 1),
        };
        values.contains(&value)
    }

    pub(super) fn byte_count(self) -> usize {
        match self {
            Self::Bits { .. } => 1,
            Self::Unsigned { bits } | Self::Signed { bits } => usize::from(bits / 8),
        }
    }

    /// `place` is [`Self::byte_count`] long.
    pub(super) fn put(self, value: i64, place: &mut [u8]) {
        if let Self::Bits { first, last } = self {
            let mask = (0xFF << first) & (0xFF >> (7 - last));
            place[0] = place[0] & !mask | (value as u8) << first;
        } else {
            place.copy_from_slice(&value.to_be_bytes()[8 - place.len()..]);
        }
    }
}

/// As the file spells it.
impl fmt::Display for FieldType {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bits { first, last } if first == last => write!(formatter, "Bit({first})"),
            Self::Bits { first, last } => write!(formatter, "BitArea({first}-{last})"),
            Self::Unsigned { bits } => write!(formatter, "Unsigned{bits}"),
            Self::Signed { bits } => write!(formatter, "Signed{bits}"),
        }
    }
}

impl Parameter {
    /// From a line such as `BitArea(0-1) 2 0-3`: type, default, allowed values.
    pub(super) fn parse(id: u32, name: &str, statement: &Statement) -> Option<Self> {
        let data_type = FieldType::parse(statement)?;
        let value = statement.value.as_str();
        let (default, allowed) = value.split_once(char::is_whitespace).unwrap_or((value, ""));
        let default = syntax::number(default).filter(|&default| data_type.holds(default))?;
        let allowed = match syntax::range(allowed) {
            Some((min, max)) => Some(Allowed::Range(min, max)),
            None if allowed.is_empty() => None,
            None => Some(Allowed::List(syntax::numbers(allowed)?)),
        };
        Some(Self { id, name: name.to_owned(), data_type, default, allowed, texts: Arc::default() })
    }

    pub fn titles() -> [String; 4] {
        [tr!("gsd-parameter"), tr!("gsd-type"), tr!("gsd-default"), tr!("gsd-allowed")]
    }

    pub fn cells(&self) -> [String; 4] {
        let default = self.explained(self.default);
        [self.name.clone(), self.data_type.to_string(), default, self.shown_allowed()]
    }

    fn explained(&self, value: i64) -> String {
        let number = value.to_string();
        let Some(text) = self.texts.get(&value).filter(|text| **text != number) else {
            return number;
        };
        // Makers line their texts up with spaces.
        format!("{number} = {}", text.split_whitespace().collect::<Vec<_>>().join(" "))
    }

    fn shown_allowed(&self) -> String {
        let list = |values: &[i64]| {
            values.iter().map(|&value| self.explained(value)).collect::<Vec<_>>().join("; ")
        };
        match self.allowed {
            None => "–".into(),
            Some(Allowed::List(ref values)) => list(values),
            Some(Allowed::Range(min, max)) => {
                let named = self.texts.keys().copied().filter(|value| (min..=max).contains(value));
                match &named.collect::<Vec<_>>()[..] {
                    [] => format!("{min} … {max}"),
                    all if all.len() as i64 > max - min => list(all),
                    some => format!("{min} … {max} ({})", list(some)),
                }
            }
        }
    }
}
