//! What a parameter holds: an integer, a float or a text.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use super::text;

/// A raw value, as the wire carries it. The derived order serves sets and maps; limits are checked
/// with [`Self::compare`].
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// Wide enough for both `U64` and `I64`.
    Integer(i128),
    Float(Float),
    /// [`Self::from_text_bytes`] says how it holds bytes that are not UTF-8.
    Text(Arc<str>),
}

/// An IEEE 754 number as its bits, so that a NaN keeps its payload and equals itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Float {
    Single(u32),
    Double(u64),
}

impl Float {
    pub fn bits(self) -> u64 {
        match self {
            Self::Single(bits) => bits.into(),
            Self::Double(bits) => bits,
        }
    }

    pub fn to_f64(self) -> f64 {
        match self {
            Self::Single(bits) => f32::from_bits(bits).into(),
            Self::Double(bits) => f64::from_bits(bits),
        }
    }

    /// The number that its text spells: 0.1 for a single, which is exactly 0.10000000149….
    pub fn as_shown(self) -> f64 {
        self.to_string().parse().unwrap_or(self.to_f64())
    }

    pub fn is_finite(self) -> bool {
        self.to_f64().is_finite()
    }

    /// So close to zero that it is more likely a small integer mistaken for bits.
    pub fn is_subnormal(self) -> bool {
        match self {
            Self::Single(bits) => f32::from_bits(bits).is_subnormal(),
            Self::Double(bits) => f64::from_bits(bits).is_subnormal(),
        }
    }
}

/// The shortest text that reads back the same. It always has a decimal point or an exponent.
/// Infinity and NaN are shown as their bits.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            _ if !self.is_finite() => write!(f, "{:X}h", self.bits()),
            Self::Single(bits) => write!(f, "{:?}", f32::from_bits(bits)),
            Self::Double(bits) => write!(f, "{:?}", f64::from_bits(bits)),
        }
    }
}

impl Value {
    /// `None` for a float, a text, and an integer beyond `i64`.
    pub fn integer(&self) -> Option<i64> {
        match self {
            Self::Integer(integer) => i64::try_from(*integer).ok(),
            Self::Float(_) | Self::Text(_) => None,
        }
    }

    /// The raw number, without any scale. For plots, never for the wire.
    pub fn to_f64(&self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(*integer as f64),
            Self::Float(float) => Some(float.to_f64()),
            Self::Text(_) => None,
        }
    }

    /// By size. `None` for texts, for NaN, and for values of different kinds.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Integer(left), Self::Integer(right)) => Some(left.cmp(right)),
            (Self::Float(left), Self::Float(right)) => left.to_f64().partial_cmp(&right.to_f64()),
            _ => None,
        }
    }

    /// A device's text without the NULs that pad it. Each byte that is not UTF-8 becomes a
    /// private-use character, which [`Self::text_bytes`] turns back into that byte.
    pub fn from_text_bytes(bytes: &[u8]) -> Self {
        Self::Text(text::from_bytes(bytes).into())
    }

    /// A text as the device holds it, without padding.
    pub fn text_bytes(&self) -> Option<Vec<u8>> {
        match self {
            Self::Text(content) => Some(text::to_bytes(content)),
            Self::Integer(_) | Self::Float(_) => None,
        }
    }

    /// A text in quotation marks, with escapes. Typed or in a table, it reads back the same.
    pub fn quoted_text(&self) -> Option<String> {
        match self {
            Self::Text(content) => Some(text::quoted(content)),
            Self::Integer(_) | Self::Float(_) => None,
        }
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Self {
        Self::Integer(integer.into())
    }
}

impl From<f32> for Value {
    fn from(float: f32) -> Self {
        Self::Float(Float::Single(float.to_bits()))
    }
}

impl From<f64> for Value {
    fn from(float: f64) -> Self {
        Self::Float(Float::Double(float.to_bits()))
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::from_text_bytes(text.as_bytes())
    }
}

impl PartialEq<i64> for Value {
    fn eq(&self, integer: &i64) -> bool {
        self.integer() == Some(*integer)
    }
}

/// Without any scale or unit.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Float(float) => float.fmt(f),
            Self::Text(content) => f.write_str(&text::shown(content)),
        }
    }
}
