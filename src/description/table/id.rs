//! A parameter's id, which must stay as it was written.

use super::finding::RowProblem;
use super::sheet::{Cell, CellKind};
use super::words::is_one_of;
use crate::catalog::half_width;

const MAX_CHARACTERS: usize = 64;
/// These have a meaning in names and assignments such as `FU1:P100[2]@1=5`.
const FORBIDDEN: [char; 6] = ['[', '@', '=', ' ', ':', '/'];
const MONTHS: &str = "Jan Feb Mar Mär Mrz Apr May Mai Jun Jul Aug Sep Oct Okt Nov Dec Dez";

pub fn parse(cell: &Cell) -> Result<String, RowProblem> {
    if cell.is_blank() {
        return Err(RowProblem::NoId);
    }
    // A typed name is folded in the same way before it is looked up.
    let id = half_width(&cell.text);
    if cell.kind == CellKind::Date || is_date(&id) || is_scientific(&id) {
        return Err(RowProblem::IdConverted { text: cell.excerpt() });
    }
    let is_forbidden = |c: char| FORBIDDEN.contains(&c) || c.is_control();
    if cell.kind == CellKind::Error
        || id.contains(is_forbidden)
        || id.chars().count() > MAX_CHARACTERS
    {
        return Err(RowProblem::IdForbidden { text: cell.excerpt() });
    }
    Ok(id)
}

/// Whether a workbook holds it as a fraction, which makes 1.1 of 1.10.
pub fn may_have_lost_zeros(cell: &Cell) -> bool {
    cell.kind == CellKind::Number && cell.text.contains('.')
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// What a spreadsheet saves after it has taken 01-02 for a date.
fn is_date(text: &str) -> bool {
    let separators = ['-', '.', '/', ' ', '年', '月', '日'];
    let parts: Vec<_> = text.split(separators).filter(|part| !part.is_empty()).collect();
    let is_year =
        |part: &str| part.len() == 4 && (part.starts_with("19") || part.starts_with("20"));
    let all_digits = parts.iter().all(|part| is_digits(part));
    match parts[..] {
        [_, _] if all_digits => text.contains('月'),
        [number, month] if is_digits(number) => is_one_of(month, MONTHS),
        [month, number] => is_digits(number) && is_one_of(month, MONTHS),
        [first, _, last] => all_digits && (is_year(first) || is_year(last)),
        _ => false,
    }
}

/// What a spreadsheet saves after it has taken 1E02 for a number: 1.00E+02.
fn is_scientific(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && text.contains("E+")
}
