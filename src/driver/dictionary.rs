//! A device that is only a dictionary of objects, as an imported EDS describes it.

use super::{Drive, DriveError, Identity, Limitation, Station, Storage, Words};
use crate::catalog::{Address, BusKind, DataType, Key, Value};
use crate::i18n::tr;

/// A reply that cannot be a value of the object's type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum WrongLength {
    #[error("{}", tr!("value-reply-length", found))]
    ForType { found: usize },
    #[error("{}", tr!("devicenet-length", expected, found))]
    ForAttribute { expected: usize, found: usize },
}

/// One node's objects, on CANopen or DeviceNet. Both send the low byte first.
pub trait Objects {
    fn identify(&mut self) -> Result<Identity, DriveError>;
    fn get(&mut self, address: Address) -> Result<Vec<u8>, DriveError>;
    fn set(&mut self, address: Address, data: &[u8]) -> Result<(), DriveError>;
    fn store(&mut self) -> Result<(), DriveError>;
    fn bus_status(&mut self) -> Result<Vec<String>, DriveError>;
}

/// An integer of up to four bytes. One of unknown type is taken as signed, unless it is one byte.
pub fn number(bytes: &[u8], data: Option<DataType>) -> i64 {
    let mut number = 0;
    for &byte in bytes.iter().take(4).rev() {
        number = number << 8 | i64::from(byte);
    }
    // A device may send fewer bytes than the type has. Their last holds the sign.
    let is_short_and_negative = bytes.len() < 4 && bytes.last().is_some_and(|&last| last >= 0x80);
    if is_short_and_negative && data.is_some_and(DataType::is_signed) {
        number -= 1 << (8 * bytes.len());
    }
    let guess = match bytes.len() {
        ..2 => DataType::U8,
        2 => DataType::I16,
        _ => DataType::I32,
    };
    data.unwrap_or(guess).wrap(number)
}

/// An integer in `length` bytes, if it fits them with or without a sign.
pub fn bytes(raw: i64, length: usize) -> Result<Vec<u8>, DriveError> {
    let bits = 8 * length;
    if !(1..=4).contains(&length) || !(-1 << (bits - 1)..1 << bits).contains(&raw) {
        return Err(Limitation::DoesNotFit.into());
    }
    Ok(raw.to_le_bytes()[..length].to_vec())
}

/// A number with its low byte first, or a text. On DeviceNet that is a SHORT_STRING, whose first
/// byte is its length.
fn decode(bytes: &[u8], data: DataType, bus: BusKind) -> Option<Value> {
    if !data.is_text() {
        return data.decode(&bytes.iter().rev().copied().collect::<Vec<_>>());
    }
    if bus != BusKind::Devicenet {
        return data.decode(bytes);
    }
    let (&length, text) = bytes.split_first()?;
    data.decode(text.get(..length.into())?)
}

/// The reverse of [`decode`].
fn encode(value: &Value, data: DataType, bus: BusKind) -> Option<Vec<u8>> {
    let mut bytes = data.encode(value)?;
    let Some(mut text) = value.text_bytes() else {
        bytes.reverse();
        return Some(bytes);
    };
    if bus == BusKind::Devicenet {
        text.insert(0, text.len().try_into().ok()?);
    } else if text.is_empty() {
        // An expedited SDO carries at least one byte.
        text.push(0);
    }
    Some(text)
}

pub fn words(bytes: &[u8]) -> impl Iterator<Item = u16> {
    bytes.as_chunks().0.iter().copied().map(u16::from_le_bytes)
}

pub fn word_bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

pub fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, "").trim().to_owned()
}

pub struct DictionaryDrive<'a, O> {
    pub objects: O,
    pub station: &'a Station,
}

impl<O> DictionaryDrive<'_, O> {
    fn locate(&self, key: &Key) -> Option<(Address, Option<DataType>)> {
        let parameter = self.station.model.parameter(&key.id)?;
        if !parameter.shape.holds(key) {
            return None;
        }
        let address = match parameter.address? {
            Address::Index { index, subindex } => Address::Index {
                index,
                subindex: subindex.checked_add(key.element.try_into().ok()?)?,
            },
            address => address,
        };
        Some((address, parameter.data_type))
    }
}

impl<O: Objects> Drive for DictionaryDrive<'_, O> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.objects.identify()
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        let (address, data) = self.locate(key).ok_or(Limitation::NotOnBus)?;
        let bytes = self.objects.get(address)?;
        if let Some(data) = data.filter(|data| !data.is_short_integer()) {
            let value = decode(&bytes, data, self.station.model.bus);
            return value
                .ok_or_else(|| DriveError::other(WrongLength::ForType { found: bytes.len() }));
        }
        // A DeviceNet reply does not name its attribute. An SDO does, and need not state a length.
        let expected =
            data.map(DataType::bytes).filter(|_| self.station.model.bus == BusKind::Devicenet);
        match expected.filter(|&expected| expected != bytes.len()) {
            Some(expected) => {
                Err(DriveError::other(WrongLength::ForAttribute { expected, found: bytes.len() }))
            }
            None => Ok(number(&bytes, data).into()),
        }
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        // A CANopen node holds a value in RAM until it is told to store.
        if self.station.model.bus != BusKind::Canopen {
            storage.permanent_only()?;
        }
        let (address, data) = self.locate(key).ok_or(Limitation::NotOnBus)?;
        if let Some(data) = data.filter(|data| !data.is_short_integer()) {
            let bytes = encode(value, data, self.station.model.bus);
            let bytes = bytes.ok_or(Limitation::OtherType)?;
            return self.objects.set(address, &bytes);
        }
        let length = match data {
            Some(data) => data.bytes(),
            None => self.objects.get(address)?.len(),
        };
        self.objects.set(address, &bytes(super::integer(value)?, length)?)
    }

    fn store(&mut self) -> Result<(), DriveError> {
        self.objects.store()
    }

    fn bus_status(&mut self) -> Result<Vec<String>, DriveError> {
        self.objects.bus_status()
    }

    fn inputs(&mut self, _: usize) -> Result<Words, DriveError> {
        Err(Limitation::NotOnBus.into())
    }

    fn outputs(&mut self, _: usize) -> Result<Words, DriveError> {
        Err(Limitation::NotOnBus.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_and_texts_are_laid_out_as_their_bus_has_them() {
        for (value, data, bus, wire) in [
            (Value::from(20.0_f32), DataType::F32, BusKind::Canopen, &b"\x00\x00\xA0\x41"[..]),
            (
                Value::from(-2),
                DataType::I64,
                BusKind::Devicenet,
                b"\xFE\xFF\xFF\xFF\xFF\xFF\xFF\xFF",
            ),
            (Value::from("abc"), DataType::Text(8), BusKind::Canopen, b"abc"),
            (Value::from(""), DataType::Text(8), BusKind::Canopen, b"\0"),
            (Value::from("abc"), DataType::Text(8), BusKind::Devicenet, b"\x03abc"),
        ] {
            assert_eq!(encode(&value, data, bus).unwrap(), wire);
            assert_eq!(decode(wire, data, bus), Some(value));
        }
        assert_eq!(decode(&[0, 0], DataType::F32, BusKind::Canopen), None);
    }

    #[test]
    fn a_value_takes_its_sign_from_its_type() {
        let typed = [Some(DataType::U16), Some(DataType::I16), Some(DataType::I32), None];
        assert_eq!(typed.map(|data| number(&[0xFE, 0xFF], data)), [0xFFFE, -2, -2, -2]);
        assert_eq!([bytes(-2, 2).ok(), bytes(256, 1).ok()], [Some(vec![0xFE, 0xFF]), None]);
    }
}
