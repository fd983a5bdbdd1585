//! Which setpoints and actual values lie in a drive's process words, and in which scale.

use super::obstacle::Hindrance;
use super::process::Words;
use crate::catalog::{Decimal, Field, NumberError, ValueError, half_width};
use crate::i18n::tr;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Speed,
    Position,
    Other,
}

/// A setpoint or an actual value, and where it sits in [`Words`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Slot {
    pub name: String,
    pub quantity: Quantity,
    pub word: usize,
    /// The upper half of a 32-bit value.
    pub high_word: Option<usize>,
    /// In a word without a sign, a negative speed would be a very high one.
    pub is_signed: bool,
    /// This raw value is 100 %, and stands for `full_value`.
    pub full_raw: i64,
    pub full_value: Decimal,
    pub unit: String,
    /// The parameter that is mapped here, whose own format then counts.
    pub field: Option<Field>,
    /// The model's table that names the word's bits.
    pub bits: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SetpointError {
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error(transparent)]
    Value(#[from] ValueError),
    #[error("{}", tr!("setpoint-out-of-range", text, limit))]
    OutOfRange { text: String, limit: String },
    #[error("{}", tr!("setpoint-negative"))]
    Negative,
}

impl Slot {
    /// A word whose meaning is not known.
    pub fn plain(word: usize, name: String) -> Self {
        Self {
            name,
            quantity: Quantity::Other,
            word,
            high_word: None,
            is_signed: true,
            full_raw: 1,
            full_value: 1.into(),
            unit: String::new(),
            field: None,
            bits: None,
        }
    }

    pub fn of_field(word: usize, field: Field) -> Self {
        let name = format!("{field} {}", field.title());
        let unit = field.parameter.shown_unit().to_owned();
        Self { unit, field: Some(field), ..Self::plain(word, name) }
    }

    pub fn raw(&self, words: &Words) -> i64 {
        let low = words[self.word];
        let signed = match self.high_word {
            Some(high) => (u32::from(words[high]) << 16 | u32::from(low)).cast_signed().into(),
            None if self.is_signed => low.cast_signed().into(),
            None => low.into(),
        };
        let data = self.field.as_ref().and_then(|field| field.parameter.data_type);
        data.filter(|data| data.bytes() <= 2).map_or(signed, |data| data.wrap(signed))
    }

    pub fn put(&self, words: &mut Words, raw: i64) {
        words[self.word] = raw as u16;
        if let Some(high) = self.high_word {
            words[high] = (raw >> 16) as u16;
        }
    }

    /// In [`Self::unit`], to three decimals.
    pub fn value(&self, raw: i64) -> f64 {
        if let Some(field) = &self.field {
            return field.parameter.format.decode(raw).to_f64();
        }
        (raw as f64 * self.full_value.to_f64() / self.full_raw as f64 * 1000.0).round() / 1000.0
    }

    pub fn percent(&self, raw: i64) -> f64 {
        raw as f64 * 100.0 / self.full_raw as f64
    }

    pub fn text(&self, raw: i64) -> String {
        let number = match (&self.field, self.quantity) {
            (Some(field), _) => field.parameter.number_text(&raw.into()),
            (None, Quantity::Position) => format!("{:.3}", self.value(raw)),
            (None, _) if self.bits.is_some() => format!("{:04X}h", raw as u16),
            (None, _) if self.unit.is_empty() => raw.to_string(),
            (None, _) => format!("{:.1}", self.value(raw)),
        };
        format!("{number} {}", self.unit).trim_end().to_owned()
    }

    fn parse_as_parameter(&self, field: &Field, text: &str) -> Result<i64, SetpointError> {
        let changes = field.parse(text)?.changes;
        let raw = changes.first().and_then(|(_, value)| value.integer()).unwrap_or(0);
        // The parameter may be wider than the words that it is mapped to.
        let mut words = Words::default();
        self.put(&mut words, raw);
        if self.raw(&words) != raw {
            let limit = self.text(i16::MAX.into());
            return Err(SetpointError::OutOfRange { text: text.trim().to_owned(), limit });
        }
        Ok(raw)
    }

    /// Reads `25`, `25 Hz` or `50 %` as the nearest raw value.
    pub fn parse(&self, text: &str) -> Result<i64, SetpointError> {
        if let Some(field) = &self.field {
            return self.parse_as_parameter(field, text);
        }
        let plain = half_width(text).trim().to_lowercase();
        let is_position = self.quantity == Quantity::Position;
        let (number, whole) = match plain.strip_suffix('%').filter(|_| !is_position) {
            Some(number) => (number, 100.into()),
            None => {
                (plain.strip_suffix(&self.unit.to_lowercase()).unwrap_or(&plain), self.full_value)
            }
        };
        let limit = match (self.quantity, self.high_word) {
            (Quantity::Speed, _) => self.full_raw,
            (_, Some(_)) => i32::MAX.into(),
            (_, None) if self.bits.is_some() => u16::MAX.into(),
            (_, None) => i16::MAX.into(),
        };
        let raw = Decimal::parse(number, is_position)?.share_of(whole, self.full_raw);
        if !self.is_signed && raw.is_some_and(|raw| raw < 0) {
            return Err(SetpointError::Negative);
        }
        raw.filter(|raw| (-limit..=limit).contains(raw)).ok_or_else(|| SetpointError::OutOfRange {
            text: text.trim().to_owned(),
            limit: self.text(limit),
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub setpoints: Vec<Slot>,
    pub actuals: Vec<Slot>,
    /// The model's tables for the first words, where they are not its usual ones.
    pub control_bits: Option<&'static str>,
    pub status_bits: Option<&'static str>,
    /// Why the drive would not obey us in this parameter set.
    pub obstacle: Option<Hindrance>,
    /// The command word cannot turn the motor the other way.
    pub lacks_reverse: bool,
    /// A stop also sends a speed of 0, in case the drive takes its run command from elsewhere.
    pub stop_clears_speed: bool,
}

impl Layout {
    pub fn speed_setpoint(&self) -> Option<&Slot> {
        self.setpoints.iter().find(|slot| slot.quantity == Quantity::Speed)
    }

    /// The actual position.
    pub fn position(&self) -> Option<&Slot> {
        self.actuals.iter().find(|slot| slot.quantity == Quantity::Position)
    }

    /// Setpoints that move nothing: no speed, and the position where the shaft is. `None` if that
    /// position is needed and not known in full.
    pub fn resting_setpoints(&self, inputs: Option<&Words>) -> Option<Words> {
        let mut words = Words::default();
        for slot in self.setpoints.iter().filter(|slot| slot.quantity == Quantity::Position) {
            let is_whole = |actual: &&Slot| actual.high_word.is_some() || slot.high_word.is_none();
            slot.put(&mut words, self.position().filter(is_whole)?.raw(inputs?));
        }
        Some(words)
    }
}
