//! Section headings and integers, which both styles write alike.

use crate::description::warning::Warnings;
use crate::i18n::tr;

/// In lower case, if `line` begins a section.
pub fn section_name(line: &str) -> Option<String> {
    let (name, _) = line.trim_start().strip_prefix('[')?.split_once(']')?;
    Some(name.trim().to_lowercase())
}

/// Decimal, `0x` hexadecimal or `0b` binary.
pub fn integer(text: &str) -> Option<i64> {
    wide_integer(text)?.try_into().ok()
}

/// As [`integer`], up to 64 bits without a sign.
pub fn wide_integer(text: &str) -> Option<i128> {
    let text = text.trim().to_ascii_lowercase();
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix('-').unwrap_or(&text);
    let magnitude = match digits.split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2),
        _ => digits.parse(),
    };
    Some(sign * i128::from(magnitude.ok()?))
}

/// Warns of a line or a field that is not understood.
pub fn warn_skipped(warnings: &mut Warnings, line: usize, text: &str) {
    let text: String = text.trim().chars().take(60).collect();
    warnings.add(line, tr!("gsd-line-skipped", text));
}
