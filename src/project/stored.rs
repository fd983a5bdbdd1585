//! One value as a project file spells it.

use ron::value::Number;

use crate::catalog::{DataType, Float, Value};

/// Infinity and NaN are written as their bits, and a text that is not UTF-8 as a byte string.
pub fn to_ron(value: &Value) -> ron::Value {
    match value {
        Value::Integer(integer) => match u64::try_from(*integer) {
            Ok(unsigned) => unsigned.into(),
            Err(_) => value.integer().unwrap_or(i64::MIN).into(),
        },
        Value::Float(float) if !float.is_finite() => float.bits().into(),
        Value::Float(Float::Single(bits)) => f32::from_bits(*bits).into(),
        Value::Float(Float::Double(bits)) => f64::from_bits(*bits).into(),
        Value::Text(_) => match String::from_utf8(value.text_bytes().unwrap_or_default()) {
            Ok(text) => ron::Value::String(text),
            Err(error) => ron::Value::Bytes(error.into_bytes()),
        },
    }
}

/// `None` if it is not of the parameter's kind. `format` is that of the file.
pub fn from_ron(stored: ron::Value, data: Option<DataType>, format: u32) -> Option<Value> {
    match (stored, data) {
        (ron::Value::String(text), Some(DataType::Text(_))) => Some(text.as_str().into()),
        (ron::Value::Bytes(bytes), Some(DataType::Text(_))) => Some(Value::from_text_bytes(&bytes)),
        (_, Some(DataType::Text(_))) => None,
        (ron::Value::Number(Number::F64(number)), Some(data)) => {
            data.float_from_decimal(&format!("{:e}", number.get())).map(Value::Float)
        }
        (stored, Some(data)) if data.is_float() => {
            // Format 1 has every float as its bits. In later formats a small integer such as 20
            // is refused, because someone has probably meant 20.0.
            let float = data.float_from_bits(integer(stored)?)?;
            if format != 1 && float.is_subnormal() {
                return None;
            }
            Some(Value::Float(float))
        }
        (stored, _) => integer(stored).map(Value::Integer),
    }
}

fn integer(stored: ron::Value) -> Option<i128> {
    match stored.clone().into_rust::<i64>() {
        Ok(signed) => Some(signed.into()),
        Err(_) => stored.into_rust::<u64>().ok().map(i128::from),
    }
}

/// RON reads a float as a single if that is exact, and would write it back with fewer digits.
pub fn widened(stored: ron::Value) -> ron::Value {
    match stored {
        ron::Value::Number(Number::F32(single)) => f64::from(single.get()).into(),
        other => other,
    }
}
