//! The columns of a table of values.

use super::error::BadRow;
use crate::catalog::{Field, half_width};
use crate::storage::table::Row;

pub const COLUMNS: [&str; 7] = ["parameter", "value", "unit", "name", "comment", "model", "device"];

/// The positions of the header's cells that have this title.
pub fn titled(header: &Row, title: &str) -> Vec<usize> {
    let has_title = |&column: &usize| half_width(header.cell(column)).eq_ignore_ascii_case(title);
    (0..header.cells.len()).filter(has_title).collect()
}

/// Whether a row with this parameter cell is a header, which may be repeated further down.
pub fn is_title(parameter_cell: &str) -> bool {
    parameter_cell.eq_ignore_ascii_case(COLUMNS[0])
}

pub fn states_unit(unit_cell: &str) -> bool {
    !unit_cell.is_empty() && unit_cell != "-"
}

pub fn check_unit(field: &Field, unit_cell: &str) -> Result<(), BadRow> {
    let expected = field.parameter.shown_unit();
    if states_unit(unit_cell) && !half_width(unit_cell).eq_ignore_ascii_case(expected) {
        return Err(BadRow::WrongUnit { field: field.clone(), unit: unit_cell.to_owned() });
    }
    Ok(())
}
