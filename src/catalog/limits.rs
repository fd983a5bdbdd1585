//! Holds a raw value against a parameter's limits and data type.

use std::ops::RangeInclusive;

use super::{DataType, Fact, Parameter, Value, ValueError, ValueWarning, WriteRule};

/// What a parameter of unknown type may hold: 32 bits, with or without a sign.
const ANY_32_BITS: RangeInclusive<i128> = i32::MIN as i128..=u32::MAX as i128;

impl Parameter {
    /// Refuses a value outside documented limits, and warns of one outside unconfirmed limits.
    pub(super) fn check_limits(&self, raw: &Value) -> Result<Option<ValueWarning>, ValueError> {
        let unlisted = self.check_list(raw)?;
        let Some(range) = self.broken_range(raw) else {
            self.check_type(raw, None)?;
            return Ok(unlisted);
        };
        let value = self.decimal_text(raw);
        // Limits do not apply to NaN, by which a device may mean "not set".
        if raw.to_f64().is_some_and(f64::is_nan) {
            return Ok(Some(ValueWarning::NotFinite { value }));
        }
        if self.is_confirmed(Fact::Limits) {
            return Err(ValueError::OutOfRange { value, range });
        }
        self.check_type(raw, Some(range.clone()))?;
        if self.taught(Fact::Limits).is_some() {
            return Ok(Some(ValueWarning::OutOfTaughtRange { value, range }));
        }
        Ok(Some(ValueWarning::OutOfUnconfirmedRange { value, range }))
    }

    fn check_list(&self, raw: &Value) -> Result<Option<ValueWarning>, ValueError> {
        if !self.has_rule(WriteRule::OnlyChoices) || self.choice(raw).is_some() {
            return Ok(None);
        }
        let value = self.decimal_text(raw);
        if !self.is_confirmed(Fact::Choices) {
            return Ok(Some(ValueWarning::NotInUnconfirmedList { value }));
        }
        let numbers: Vec<_> = self.choices.keys().map(i64::to_string).collect();
        Err(ValueError::NotInList { value, list: numbers.join(", ") })
    }

    /// The limits as a text, if `raw` is outside them.
    fn broken_range(&self, raw: &Value) -> Option<String> {
        if self.access.is_read_only() || self.is_in_range(raw) {
            return None;
        }
        Some(self.with_unit(self.range_text()?))
    }

    /// An error names `broken_range` if there is one, as that is narrower than the type's range.
    fn check_type(&self, raw: &Value, broken_range: Option<String>) -> Result<(), ValueError> {
        let storable = match self.data_type {
            Some(data) => data.range(),
            None => Some(ANY_32_BITS),
        };
        if let Value::Integer(integer) = raw
            && let Some(storable) = storable
        {
            if storable.contains(integer) {
                return Ok(());
            }
            let min = self.number_text(&Value::Integer(*storable.start()));
            let max = self.number_text(&Value::Integer(*storable.end()));
            let range = broken_range.unwrap_or_else(|| self.with_unit(format!("{min} … {max}")));
            return Err(ValueError::OutOfRange { value: self.decimal_text(raw), range });
        }
        if self.data_type.is_some_and(|data| data.holds(raw)) {
            return Ok(());
        }
        if let Some(DataType::Text(limit)) = self.data_type
            && let Some(bytes) = raw.text_bytes()
        {
            return Err(ValueError::TextTooLong { length: bytes.len(), limit: limit.into() });
        }
        Err(ValueError::OtherType { value: self.decimal_text(raw) })
    }

    /// A value for a message: in decimal, even if the parameter is shown in hex.
    fn decimal_text(&self, raw: &Value) -> String {
        match raw.integer() {
            Some(integer) => self.format.decode(integer).to_string(),
            None => self.number_text(raw),
        }
    }
}
