//! One way of making a 16-bit checksum from the i-parameters. A maker may keep its own secret.

use serde::{Deserialize, Serialize};

use super::rules::i_parameter_keys;
use crate::catalog::{Model, Value, Values};
use crate::i18n::tr;
use crate::protocol::profisafe::POLYNOMIAL_16;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Recipe {
    pub polynomial: u16,
    pub start: u16,
    /// Least significant bit first, in and out.
    pub reflected: bool,
    pub final_xor: u16,
    /// Parameters in the order fed, with the bytes that each of their elements takes.
    pub fields: Vec<(String, u8)>,
    pub little_endian: bool,
    /// The result's two bytes change places.
    pub swapped: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("crc-value-missing", name = self.0))]
pub struct MissingValue(pub String);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("recipe-bad-field", text = self.0))]
pub struct BadField(String);

impl Recipe {
    /// A first guess: PROFIsafe's own polynomial over all i-parameters, as words.
    pub fn profisafe(model: &Model) -> Self {
        let mut fields: Vec<_> =
            i_parameter_keys(model).iter().map(|key| (key.id.to_string(), 2)).collect();
        fields.dedup();
        Self {
            polynomial: POLYNOMIAL_16,
            start: 0,
            reflected: false,
            final_xor: 0,
            fields,
            little_endian: false,
            swapped: false,
        }
    }

    /// Each parameter with a colon and its width, as [`Self::parse_fields`] reads them.
    pub fn fields_text(&self) -> String {
        self.fields.iter().map(|(id, width)| format!("{id}:{width}")).collect::<Vec<_>>().join(" ")
    }

    pub fn parse_fields(model: &Model, text: &str) -> Result<Vec<(String, u8)>, BadField> {
        let mut fields = Vec::new();
        for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
            let (name, width) = word.split_once(':').unwrap_or((word, "2"));
            match (model.parameter(name), width.parse()) {
                (Some(parameter), Ok(width @ 1..=4)) if !parameter.is_raw => {
                    fields.push((parameter.id.to_string(), width));
                }
                _ => return Err(BadField(word.to_owned())),
            }
        }
        Ok(fields)
    }

    /// The bytes that are fed.
    pub fn bytes(&self, model: &Model, values: &Values) -> Result<Vec<u8>, MissingValue> {
        let mut bytes = Vec::new();
        for (id, width) in &self.fields {
            let parameter = model.parameter(id).ok_or_else(|| MissingValue(id.clone()))?;
            for key in parameter.keys() {
                let raw = values
                    .get(&key)
                    .and_then(Value::integer)
                    .ok_or_else(|| MissingValue(model.key_name(&key)))?;
                let low_first = raw.to_le_bytes().into_iter().take((*width).into());
                if self.little_endian {
                    bytes.extend(low_first)
                } else {
                    bytes.extend(low_first.rev())
                }
            }
        }
        Ok(bytes)
    }

    /// Bit by bit, because the `crc` crate takes only algorithms fixed at compile time.
    pub fn checksum(&self, bytes: &[u8]) -> u16 {
        let mut register = self.start;
        for &byte in bytes {
            register ^= u16::from(self.as_fed(byte)) << 8;
            for _ in 0..8 {
                let top_bit_is_set = register & 0x8000 != 0;
                register <<= 1;
                if top_bit_is_set {
                    register ^= self.polynomial;
                }
            }
        }
        if self.reflected {
            register = register.reverse_bits();
        }
        let result = register ^ self.final_xor;
        if self.swapped { result.swap_bytes() } else { result }
    }

    pub(super) fn as_fed(&self, byte: u8) -> u8 {
        if self.reflected { byte.reverse_bits() } else { byte }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{bytes, model};

    #[test]
    fn checksums_agree_with_the_published_check_values() {
        let guess = Recipe::profisafe(&model("nord-tu4-pns"));
        assert_eq!(guess.checksum(&bytes("08 40 0001 0001 0096")), 0xBB95);
        for known in [crc::CRC_16_MODBUS, crc::CRC_16_GENIBUS, crc::CRC_16_DNP, crc::CRC_16_RIELLO]
        {
            let recipe = Recipe {
                polynomial: known.poly,
                start: known.init,
                reflected: known.refin,
                final_xor: known.xorout,
                ..guess.clone()
            };
            assert_eq!(recipe.checksum(b"123456789"), known.check);
        }
    }

    #[test]
    fn the_default_recipe_feeds_every_element_as_a_word() {
        let model = model("nord-tu4-pns");
        let fed = Recipe::profisafe(&model).bytes(&model, &model.defaults(|_| true)).unwrap();
        assert_eq!(fed.len(), 2 * 49);
        // P803 = 10 ms, P804 = 0, P805 = 2 ms, after the ten elements of P800 to P802.
        assert_eq!(fed[20..26], [0, 10, 0, 0, 0, 2]);
    }
}
