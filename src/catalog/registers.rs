//! How a parameter's value lies in Modbus registers.

use super::driving::WordOrder;
use super::{DataType, Parameter, Value};
use crate::protocol::{word_bytes, words};

impl Parameter {
    /// The registers that one of its values takes.
    pub fn register_count(&self) -> u16 {
        self.data_type.map_or(1, |data| data.bytes().div_ceil(2) as u16)
    }

    /// `None` unless there are [`Self::register_count`] of them.
    pub fn decode_registers(&self, registers: &[u16], order: WordOrder) -> Option<Value> {
        let data = self.data_type.unwrap_or(DataType::U16);
        let mut registers = registers.to_vec();
        if is_swapped(data, order) {
            registers.reverse();
        }
        let bytes = word_bytes(&registers);
        match data {
            DataType::Text(_) => data.decode(bytes.get(..data.bytes())?),
            // One byte lies in the low half of its register.
            _ => data.decode(bytes.get(data.bytes() % 2..)?),
        }
    }

    /// `None` if the value does not fit.
    pub fn encode_registers(&self, value: &Value, order: WordOrder) -> Option<Vec<u16>> {
        let is_negative = value.integer().is_some_and(|number| number < 0);
        let data =
            self.data_type.unwrap_or(if is_negative { DataType::I16 } else { DataType::U16 });
        let mut bytes = data.encode(value)?;
        match data {
            DataType::Text(_) => bytes.resize(bytes.len().next_multiple_of(2), 0),
            DataType::U8 | DataType::I8 => bytes.insert(0, if is_negative { 0xFF } else { 0 }),
            _ => {}
        }
        let mut registers = words(&bytes);
        if is_swapped(data, order) {
            registers.reverse();
        }
        Some(registers)
    }
}

/// A text is in reading order on every device.
fn is_swapped(data: DataType, order: WordOrder) -> bool {
    order == WordOrder::LowFirst && !matches!(data, DataType::Text(_))
}
