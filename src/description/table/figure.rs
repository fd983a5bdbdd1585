//! Reads a number with its unit, exactly.

use super::sheet::{Cell, CellKind};
use crate::catalog::{Decimal, NumberError, half_width};

const MAX_DECIMALS: i32 = 18;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
    pub number: Decimal,
    /// Empty if the cell gives none.
    pub unit: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureError {
    /// It does not begin with a number.
    Words,
    /// It begins like a number, and is none.
    Malformed,
    /// It has more than 18 digits, as the limits of floats and 64-bit types do.
    TooLong,
    /// `1.500`, in a table that does not show its decimal mark anywhere else.
    Ambiguous,
}

/// How a table, and one row of it, writes numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    pub decimal_mark: Option<char>,
    /// The row counts hours, so `10h` is no hexadecimal number.
    pub hours: bool,
}

pub fn parse(cell: &Cell, notation: Notation) -> Result<Figure, FigureError> {
    let decimal_mark = match cell.kind {
        CellKind::Text => notation.decimal_mark,
        CellKind::Number => Some('.'),
        CellKind::Date | CellKind::Error => return Err(FigureError::Malformed),
    };
    let text = half_width(&cell.text);
    if let Some(digits) = hex_digits(&text)
        && !(notation.hours && text.ends_with(['h', 'H']))
    {
        let number = i64::from_str_radix(digits, 16).map_err(|_| FigureError::TooLong)?;
        return Ok(Figure { number: number.into(), unit: String::new() });
    }
    let (mantissa, rest) = split_number(&text);
    if !mantissa.contains(|c: char| c.is_ascii_digit()) {
        return Err(FigureError::Words);
    }
    let (exponent, rest) = split_exponent(rest);
    let unit = rest.trim();
    if !is_unit(unit) {
        return Err(FigureError::Malformed);
    }
    let number = decimal(mantissa, decimal_mark)?;
    let number = shifted(number, exponent).ok_or(FigureError::TooLong)?;
    Ok(Figure { number, unit: unit.to_owned() })
}

/// The digits of `0x1F`, `1Fh`, `16#1F` or `&H1F`.
pub fn hex_digits(text: &str) -> Option<&str> {
    let prefixes = ["0x", "0X", "16#", "&H", "&h"];
    let after_prefix = prefixes.iter().find_map(|prefix| text.strip_prefix(prefix));
    let digits = after_prefix.or_else(|| text.strip_suffix(['h', 'H']))?;
    if digits.is_empty() || !digits.chars().all(|c| c.is_ascii_hexdigit()) {
        return None;
    }
    Some(digits)
}

/// The decimal mark of the figures that can only be read one way, if they agree.
pub fn decimal_mark<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<char> {
    let mut found = None;
    for cell in cells.filter(|cell| cell.kind == CellKind::Text) {
        let text = half_width(&cell.text);
        let (number, _) = split_number(&text);
        let Some(mark) = number.chars().rfind(|c| matches!(c, '.' | ',')) else { continue };
        if number.matches(mark).count() > 1 || number.parse::<Decimal>().is_err() {
            continue;
        }
        if found.is_some_and(|earlier| earlier != mark) {
            return None;
        }
        found = Some(mark);
    }
    found
}

/// The two ends of `0 ... 50`, `0-50`, `0 to 50` or `±50`.
pub fn split_range(cell: &Cell) -> Option<(Cell, Cell)> {
    let text = half_width(&cell.one_line());
    let ends =
        |min: &str, max: &str| (Cell::new(min, CellKind::Text), Cell::new(max, CellKind::Text));
    if let Some(size) = text.strip_prefix('±') {
        return Some(ends(&format!("-{size}"), size));
    }
    for separator in ["...", "..", "…", "~", "〜", " to ", " bis ", " - "] {
        if let Some((min, max)) = text.split_once(separator) {
            return Some(ends(min, max));
        }
    }
    // A hyphen at the start is the sign of the lower end.
    let (at, _) = text.match_indices('-').find(|&(at, _)| at > 0)?;
    Some(ends(&text[..at], &text[at + 1..]))
}

/// The sign, digits and marks at the start, and the rest.
fn split_number(text: &str) -> (&str, &str) {
    let mut end = 0;
    for (at, character) in text.char_indices() {
        let belongs = match character {
            '0'..='9' | '.' | ',' | '\'' => true,
            '+' | '-' => at == 0,
            // A space stands after a sign, or before a group of three digits.
            ' ' => matches!(&text[..at], "+" | "-") || leading_digits(&text[at + 1..]) == 3,
            _ => false,
        };
        if !belongs {
            break;
        }
        end = at + 1;
    }
    text.split_at(end)
}

fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The power of ten in `E-03`, or 0, and the rest.
fn split_exponent(text: &str) -> (i32, &str) {
    let Some(after_letter) = text.strip_prefix(['e', 'E']) else { return (0, text) };
    let sign_length = usize::from(after_letter.starts_with(['+', '-']));
    let length = sign_length + leading_digits(&after_letter[sign_length..]);
    let (exponent, rest) = after_letter.split_at(length);
    match exponent.parse::<i16>() {
        Ok(exponent) => (exponent.into(), rest),
        Err(_) => (0, text),
    }
}

/// A digit after the number means a typing error or a second number, except in `1/min` or `m3/h`.
fn is_unit(text: &str) -> bool {
    let text = text.strip_prefix("1/").unwrap_or(text);
    let starts_well = !text.starts_with(|c: char| c.is_ascii_digit() || "-+/:.,".contains(c));
    starts_well && !text.contains(['0', '4', '5', '6', '7', '8', '9'])
}

fn decimal(text: &str, decimal_mark: Option<char>) -> Result<Decimal, FigureError> {
    match text.parse::<Decimal>() {
        Ok(number) => Ok(number),
        Err(NumberError::Ambiguous { small, large, .. }) => match decimal_mark {
            Some(mark) if text.contains(mark) => Ok(small),
            Some(_) => Ok(large),
            None => Err(FigureError::Ambiguous),
        },
        Err(_) if text.bytes().filter(u8::is_ascii_digit).count() > MAX_DECIMALS as usize => {
            Err(FigureError::TooLong)
        }
        Err(_) => Err(FigureError::Malformed),
    }
}

/// `number` × 10<sup>`exponent`</sup>
fn shifted(number: Decimal, exponent: i32) -> Option<Decimal> {
    let decimals = i32::from(number.decimals) - exponent;
    match decimals {
        ..0 => {
            let factor = 10_i64.checked_pow(decimals.unsigned_abs())?;
            Some(number.digits.checked_mul(factor)?.into())
        }
        0..=MAX_DECIMALS => Some(Decimal::new(number.digits, decimals as u8)),
        _ => None,
    }
}
