//! The types in which devices hold values, and their bytes.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::{Float, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum DataType {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    U64,
    I64,
    F32,
    F64,
    /// Of at most so many bytes.
    Text(u16),
}

impl DataType {
    pub fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 | Self::F32 => 4,
            Self::U64 | Self::I64 | Self::F64 => 8,
            Self::Text(length) => length.into(),
        }
    }

    /// Whether it is an integer in two's complement.
    pub fn is_signed(self) -> bool {
        matches!(self, Self::I8 | Self::I16 | Self::I32 | Self::I64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Text(_))
    }

    /// Whether it is an integer of at most 32 bits, which every driver carries.
    pub fn is_short_integer(self) -> bool {
        matches!(self, Self::U8 | Self::I8 | Self::U16 | Self::I16 | Self::U32 | Self::I32)
    }

    /// The integers that it holds. `None` for floats and texts.
    pub fn range(self) -> Option<RangeInclusive<i128>> {
        if self.is_float() || self.is_text() {
            return None;
        }
        let count = 1_i128 << (8 * self.bytes());
        let least = if self.is_signed() { -count / 2 } else { 0 };
        Some(least..=least + count - 1)
    }

    /// The value that the low bits of `raw` stand for, in an integer of at most 32 bits.
    /// Other types leave it as it is.
    pub fn wrap(self, raw: i64) -> i64 {
        if self.is_short_integer() { self.wrap_wide(raw.into()) as i64 } else { raw }
    }

    /// As [`Self::wrap`], for integers of any width.
    pub fn wrap_wide(self, raw: i128) -> i128 {
        let Some(range) = self.range() else { return raw };
        (raw - range.start()).rem_euclid(1 << (8 * self.bytes())) + range.start()
    }

    /// The float of this type that has these bits.
    pub fn float_from_bits(self, bits: i128) -> Option<Float> {
        match self {
            Self::F32 => u32::try_from(bits).ok().map(Float::Single),
            Self::F64 => u64::try_from(bits).ok().map(Float::Double),
            _ => None,
        }
    }

    /// The float of this type that is nearest to a decimal such as `-1.5e-3`, if it is finite.
    pub fn float_from_decimal(self, decimal: &str) -> Option<Float> {
        let float = match self {
            Self::F32 => Float::Single(decimal.parse::<f32>().ok()?.to_bits()),
            Self::F64 => Float::Double(decimal.parse::<f64>().ok()?.to_bits()),
            _ => return None,
        };
        if float.is_finite() { Some(float) } else { None }
    }

    /// Zero, or the empty text.
    pub fn zero(self) -> Value {
        match self {
            Self::F32 => 0.0_f32.into(),
            Self::F64 => 0.0_f64.into(),
            Self::Text(_) => "".into(),
            _ => Value::Integer(0),
        }
    }

    pub fn holds(self, value: &Value) -> bool {
        match value {
            Value::Integer(integer) => self.range().is_some_and(|range| range.contains(integer)),
            Value::Float(Float::Single(_)) => self == Self::F32,
            Value::Float(Float::Double(_)) => self == Self::F64,
            Value::Text(_) => {
                self.is_text() && value.text_bytes().is_some_and(|text| text.len() <= self.bytes())
            }
        }
    }

    /// A number needs exactly [`Self::bytes`]. A text may be shorter, and loses its padding.
    pub fn decode(self, big_endian: &[u8]) -> Option<Value> {
        if self.is_text() {
            let text = Value::from_text_bytes(big_endian);
            return if self.holds(&text) { Some(text) } else { None };
        }
        if big_endian.len() != self.bytes() {
            return None;
        }
        let mut bits = 0;
        for &byte in big_endian {
            bits = (bits << 8) | i128::from(byte);
        }
        match self.float_from_bits(bits) {
            Some(float) => Some(Value::Float(float)),
            None => Some(Value::Integer(self.wrap_wide(bits))),
        }
    }

    /// Exactly [`Self::bytes`]: a number with its high byte first, or a text padded with NULs.
    /// `None` if the type does not hold the value.
    pub fn encode(self, value: &Value) -> Option<Vec<u8>> {
        if !self.holds(value) {
            return None;
        }
        let bits = match value {
            Value::Integer(integer) => *integer,
            Value::Float(float) => float.bits().into(),
            Value::Text(_) => {
                let mut bytes = value.text_bytes()?;
                bytes.resize(self.bytes(), 0);
                return Some(bytes);
            }
        };
        Some(bits.to_be_bytes()[size_of::<i128>() - self.bytes()..].to_vec())
    }
}
