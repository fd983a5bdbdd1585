//! Reads what a user has typed as a parameter's raw value. Limits are not checked here.

use super::{DataType, Decimal, Format, Parameter, Value, ValueError, ValueWarning};
use super::{check_station_name, half_width, number, text};
use crate::protocol::parse_hex;

/// Written in place of a unit, it makes a number the raw value: `600 raw`.
pub const RAW_UNIT: &str = "raw";

/// What a whole number without a unit means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BareNumber {
    /// What it meant to the first release, for which scripts and tables may have been written:
    /// the raw value of an entry that had no step, or the bits of an `F32` if it is large enough.
    AsInScripts,
    Quantity,
}

/// A value, and a warning if its text could also mean another.
type TypedValue = (Value, Option<ValueWarning>);

impl Parameter {
    pub(super) fn read_typed(
        &self,
        typed: &str,
        bare: BareNumber,
    ) -> Result<TypedValue, ValueError> {
        if self.is_text() {
            let bytes = text::parse(typed).ok_or(ValueError::BadEscape)?;
            return Ok((Value::from_text_bytes(&bytes), None));
        }
        let narrow = half_width(typed);
        let text = narrow.trim();
        if let Some(data) = self.data_type
            && data.is_float()
        {
            return self.read_float(text, data, bare);
        }
        self.read_integer(text, bare)
    }

    /// The elements of an IP address, a MAC address or a station name.
    pub(super) fn read_composite(&self, typed: &str) -> Result<Vec<u8>, ValueError> {
        let narrow = half_width(typed);
        let text = narrow.trim();
        let address = match self.format {
            Format::Ipv4 => parse_octets(text).filter(|octets| octets.len() == 4),
            Format::Mac => parse_hex(text).filter(|octets| octets.len() == 6),
            Format::StationName => {
                check_station_name(text)?;
                return Ok(text.as_bytes().to_vec());
            }
            _ => return Err(ValueError::NeedsElement { id: self.id.clone() }),
        };
        address.ok_or_else(|| ValueError::NoAddress(text.to_owned()))
    }

    /// The list value that has this name in any language.
    fn choice_named(&self, text: &str) -> Option<i64> {
        for (&raw, name) in &self.choices {
            if name.versions().any(|version| half_width(version).eq_ignore_ascii_case(text)) {
                return Some(raw);
            }
            // In a list of parameters, each name begins with the id, which is enough.
            let first_word = name.split(' ').next().unwrap_or_default();
            if self.names_parameter && first_word.eq_ignore_ascii_case(text) {
                return Some(raw);
            }
        }
        self.choice_with_code(text)
    }

    /// A name such as "Mdb: Modbus" begins with the keypad's code, which is enough if it is unique.
    fn choice_with_code(&self, text: &str) -> Option<i64> {
        // Digits alone are the value itself.
        if !text.contains(char::is_alphabetic) {
            return None;
        }
        let mut matches = Vec::new();
        for (&raw, name) in &self.choices {
            if name.split_once(": ").is_some_and(|(code, _)| code.eq_ignore_ascii_case(text)) {
                matches.push(raw);
            }
        }
        matches.pop().filter(|_| matches.is_empty())
    }

    fn read_integer(&self, text: &str, bare: BareNumber) -> Result<TypedValue, ValueError> {
        if let Some(raw) = self.choice_named(text) {
            return Ok((raw.into(), None));
        }
        // The grid shows a list value as `3 · System bus`.
        let text = match text.split_once('·') {
            Some((number, _name)) => number.trim(),
            None => text,
        };
        if let Some(digits) = strip_suffix_in_any_case(text, RAW_UNIT) {
            return Ok((self.read_steps(digits, Format::Raw)?, None));
        }
        if let Some(digits) = self.strip_unit(text)? {
            return Ok((self.read_steps(digits, self.format)?, None));
        }
        if bare == BareNumber::AsInScripts && self.bare_is_raw && is_whole_number(text) {
            let raw = self.read_steps(text, Format::Raw)?;
            let warning = self.warning_if_misread(text, &raw);
            return Ok((raw, warning));
        }
        // `60` meant amperes and `6.0` means them still. Neither may turn into a raw number.
        let meant_a_quantity = bare == BareNumber::AsInScripts || !is_whole_number(text);
        if meant_a_quantity && self.has_lost_its_step() {
            Decimal::parse(text, true)?;
            return Err(self.scale_unknown());
        }
        Ok((self.read_steps(text, self.format)?, None))
    }

    fn read_steps(&self, digits: &str, format: Format) -> Result<Value, ValueError> {
        let decimals = format.decimals();
        if matches!(self.data_type, Some(DataType::U64 | DataType::I64)) {
            return match number::steps(digits, decimals)? {
                Some(steps) => Ok(Value::Integer(steps)),
                None => Err(self.off_step(digits.trim().to_owned(), format)),
            };
        }
        // In steps of 0.125 we show 1.5, so `1.500` may well be fifteen hundred.
        let is_padded = matches!(format, Format::Step { .. }) && digits.trim_end().ends_with('0');
        let value = Decimal::parse(digits, decimals >= 3 && !is_padded)?;
        if let Some(raw) = format.encode(value) {
            return Ok(raw.into());
        }
        match format {
            Format::Float { .. } | Format::Kilowatts => Err(ValueError::NotRepresentable { value }),
            _ => Err(self.off_step(value.to_string(), format)),
        }
    }

    /// For a bare number that was taken raw, if it would be another value in the unit.
    fn warning_if_misread(&self, text: &str, raw: &Value) -> Option<ValueWarning> {
        let number = raw.integer()?;
        if self.format.decode(number) == number.into() {
            return None;
        }
        let in_unit =
            if self.unit.is_empty() { format!("{number}.0") } else { self.with_unit(number) };
        let taken = self.with_unit(self.number_text(raw));
        Some(ValueWarning::TakenAsRaw { text: text.to_owned(), taken, in_unit })
    }

    fn scale_unknown(&self) -> ValueError {
        match self.scale_note() {
            Some(reason) if self.has_lost_its_step() => ValueError::StepLost { reason },
            _ => ValueError::ScaleUnknown { unit: self.unit.clone() },
        }
    }

    /// The error for a number that lies between two raw values.
    fn off_step(&self, value: String, format: Format) -> ValueError {
        if self.format == Format::Raw && !self.unit.is_empty() {
            return self.scale_unknown();
        }
        let step = if format == Format::Raw { "1".to_owned() } else { self.with_unit(self.step()) };
        ValueError::OffStep { value, step }
    }

    fn read_float(
        &self,
        text: &str,
        data: DataType,
        bare: BareNumber,
    ) -> Result<TypedValue, ValueError> {
        let bits = number::hex(text);
        // In `3FC00000h`, which has all of a float's hex digits, the `h` is not the unit "hours".
        let is_all_bits = bits.is_some() && text.len() == 2 * data.bytes() + 1;
        if !is_all_bits && let Some(digits) = self.strip_unit(text)? {
            return Ok((Value::Float(number::float(digits, data)?), None));
        }
        if let Some(bits) = bits
            && let Some(float) = data.float_from_bits(bits)
        {
            return Ok((Value::Float(float), None));
        }
        let quantity = number::float(text, data)?;
        if bare == BareNumber::AsInScripts
            && data == DataType::F32
            && let Some(float) = number::single_from_whole_number(text)
        {
            let warning = ValueWarning::TakenAsBits { text: text.to_owned(), float, quantity };
            return Ok((Value::Float(float), Some(warning)));
        }
        Ok((Value::Float(quantity), None))
    }

    /// What comes before the parameter's unit, if `text` ends with that.
    fn strip_unit<'a>(&self, text: &'a str) -> Result<Option<&'a str>, ValueError> {
        // The A of `0x1A` is a digit, not the unit.
        if self.unit.is_empty() || is_prefixed_hex(text) {
            return Ok(None);
        }
        let Some(digits) = strip_suffix_in_any_case(text, &self.unit) else { return Ok(None) };
        if self.format == Format::Raw {
            return Err(self.scale_unknown());
        }
        Ok(Some(digits))
    }
}

/// Whether it is a number without a decimal mark.
fn is_whole_number(text: &str) -> bool {
    // A mark that occurs more than once groups digits.
    let has_one_mark = text.matches('.').count() == 1 || text.matches(',').count() == 1;
    !has_one_mark
}

/// Keypads show 192.168.020.200, which the standard parser refuses.
fn parse_octets(text: &str) -> Option<Vec<u8>> {
    text.split('.').map(|octet| octet.parse::<u8>().ok()).collect()
}

fn is_prefixed_hex(text: &str) -> bool {
    let lower = text.to_ascii_lowercase();
    let Some(digits) = lower.strip_prefix("0x") else { return false };
    digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

fn strip_suffix_in_any_case<'a>(text: &'a str, suffix: &str) -> Option<&'a str> {
    let length = text.len().checked_sub(suffix.len())?;
    let (start, end) = text.split_at_checked(length)?;
    if end.eq_ignore_ascii_case(suffix) { Some(start) } else { None }
}
