//! Typed floats and 64-bit integers, which a `Decimal` cannot hold.

use super::decimal::{split_at_decimal_mark, split_sign};
use super::{DataType, Float, NumberError};

/// The bits of the smallest normal single.
const LEAST_NORMAL_BITS: u32 = 0x0080_0000;

/// A decimal without its grouping.
struct Digits {
    sign: &'static str,
    whole: String,
    fraction: String,
}

impl Digits {
    fn parse(text: &str) -> Option<Self> {
        let (is_negative, body) = split_sign(text.trim());
        let sign = if is_negative { "-" } else { "" };
        let (whole, fraction) = split_at_decimal_mark(body)?;
        let all = format!("{whole}{fraction}");
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        Some(Self { sign, whole, fraction: fraction.to_owned() })
    }
}

/// `0x1F` or `1Fh`, of at most 64 bits.
pub fn hex(text: &str) -> Option<i128> {
    let lower = text.trim().to_ascii_lowercase();
    let digits = lower.strip_prefix("0x").or_else(|| lower.strip_suffix('h'))?;
    u64::from_str_radix(digits, 16).ok().map(i128::from)
}

/// The float nearest to a decimal with either mark and perhaps an exponent.
pub fn float(text: &str, data: DataType) -> Result<Float, NumberError> {
    let invalid = || NumberError::Invalid(text.trim().to_owned());
    let (mantissa, exponent) = text.trim().split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent: i32 = exponent.parse().map_err(|_| invalid())?;
    let Digits { sign, whole, fraction } = Digits::parse(mantissa).ok_or_else(invalid)?;
    let is_zero = whole.bytes().chain(fraction.bytes()).all(|digit| digit == b'0');
    match data.float_from_decimal(&format!("{sign}{whole}.{fraction}e{exponent}")) {
        Some(float) if is_zero || float.to_f64() != 0.0 => Ok(float),
        _ => Err(NumberError::BeyondFloat { text: text.trim().to_owned(), bits: 8 * data.bytes() }),
    }
}

/// The single whose bits a whole number spells, unless the number is too small to be meant so.
pub fn single_from_whole_number(text: &str) -> Option<Float> {
    let Digits { sign, whole, fraction } = Digits::parse(text)?;
    if !sign.is_empty() || !fraction.is_empty() || text.trim().ends_with(['.', ',']) {
        return None;
    }
    let bits: u32 = whole.parse().ok()?;
    if bits >= LEAST_NORMAL_BITS { Some(Float::Single(bits)) } else { None }
}

/// How many steps of 10<sup>−`decimals`</sup> a number is. `None` if it lies between two.
pub fn steps(text: &str, decimals: u8) -> Result<Option<i128>, NumberError> {
    let invalid = || NumberError::Invalid(text.trim().to_owned());
    if let Some(whole) = hex(text) {
        return Ok(Some(whole * 10_i128.pow(decimals.into())));
    }
    // Only a short number can be ambiguous, and a `Decimal` knows which are.
    if let Err(error @ NumberError::Ambiguous { .. }) = super::Decimal::parse(text, decimals >= 3) {
        return Err(error);
    }
    let Digits { sign, whole, fraction } = Digits::parse(text).ok_or_else(invalid)?;
    let fraction = fraction.trim_end_matches('0');
    let width = usize::from(decimals);
    if fraction.len() > width {
        return Ok(None);
    }
    let digits = format!("{sign}0{whole}{fraction:0<width$}");
    let steps = digits.parse().map_err(|_| invalid())?;
    Ok(Some(steps))
}

/// The reverse of [`steps`].
pub fn steps_text(steps: i128, decimals: u8) -> String {
    let width = usize::from(decimals);
    let digits = format!("{:01$}", steps.unsigned_abs(), width + 1);
    let (whole, fraction) = digits.split_at(digits.len() - width);
    let sign = if steps < 0 { "-" } else { "" };
    let mark = if fraction.is_empty() { "" } else { "." };
    format!("{sign}{whole}{mark}{fraction}")
}
