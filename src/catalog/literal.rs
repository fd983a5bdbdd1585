//! A limit or a default, as a catalogue file writes it.

use std::fmt;

use serde::de::Visitor;
use serde::{Deserialize, Deserializer};

use super::{DataType, Value};

#[derive(Clone, Debug)]
pub struct Literal(pub Value);

impl Literal {
    /// For a float parameter, any number becomes a float of its width. Validation reports a value
    /// that does not fit.
    pub fn into_value(self, data: Option<DataType>) -> Value {
        let is_number = matches!(self.0, Value::Integer(_) | Value::Float(_));
        if is_number
            && let Some(data) = data
            && let Some(float) = data.float_from_decimal(&self.0.to_string())
        {
            return Value::Float(float);
        }
        self.0
    }
}

impl<'de> Deserialize<'de> for Literal {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct LiteralVisitor;
        impl Visitor<'_> for LiteralVisitor {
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
        deserializer.deserialize_any(LiteralVisitor).map(Self)
    }
}
