//! The columns of a table of values.

use super::error::BadRow;
use crate::catalog::{Assignment, Field, RAW_UNIT, ValueError, half_width};
use crate::storage::table::Row;

pub const COLUMNS: [&str; 7] = ["parameter", "value", "unit", "name", "comment", "model", "device"];

/// Stands for the unit of a factor such as cos φ, so that a spreadsheet's `1` for 1.00 is not raw.
const NO_UNIT: &str = "x";

/// The positions of the header's cells that have this title. A space counts as an underscore.
pub fn titled(header: &Row, title: &str) -> Vec<usize> {
    let has_title = |&column: &usize| {
        let written = half_width(header.cell(column)).replace(' ', "_");
        written.eq_ignore_ascii_case(title)
    };
    (0..header.cells.len()).filter(has_title).collect()
}

/// Whether a row with this parameter cell is a header, which may be repeated further down.
pub fn is_title(parameter_cell: &str) -> bool {
    parameter_cell.eq_ignore_ascii_case(COLUMNS[0])
}

fn states_unit(unit_cell: &str) -> bool {
    !unit_cell.is_empty() && unit_cell != "-"
}

/// Whether the row's number counts in steps, and not raw.
pub fn is_quantity(field: &Field, unit_cell: &str) -> bool {
    !is_raw_unit(unit_cell) && (states_unit(unit_cell) || !field.parameter.bare_is_raw)
}

/// What a row has in its unit column, so that its value reads back as the same.
pub fn unit_cell(field: &Field) -> &str {
    let parameter = &field.parameter;
    if parameter.has_lost_its_step() {
        return RAW_UNIT;
    }
    match parameter.shown_unit() {
        "" if parameter.bare_is_raw && parameter.step() != 1.into() => NO_UNIT,
        unit => unit,
    }
}

pub fn is_raw_unit(unit_cell: &str) -> bool {
    half_width(unit_cell).eq_ignore_ascii_case(RAW_UNIT)
}

/// Reads a row's value, in the unit that the row states.
pub fn parse_value(field: &Field, value: &str, unit_cell: &str) -> Result<Assignment, BadRow> {
    let parsed = if is_raw_unit(unit_cell) {
        field.parse(&format!("{value} {RAW_UNIT}"))
    } else if states_unit(unit_cell) {
        check_unit(field, unit_cell)?;
        field.parse_quantity(value)
    } else {
        field.parse(value)
    };
    parsed.map_err(|source| BadRow::Value { field: field.clone(), source })
}

fn check_unit(field: &Field, unit_cell: &str) -> Result<(), BadRow> {
    let parameter = &field.parameter;
    if parameter.has_lost_its_step()
        && let Some(reason) = parameter.scale_note()
    {
        return Err(BadRow::Value {
            field: field.clone(),
            source: ValueError::StepLost { reason },
        });
    }
    let stated = half_width(unit_cell);
    let is_factor = stated.eq_ignore_ascii_case(NO_UNIT) && parameter.shown_unit().is_empty();
    if !is_factor && !stated.eq_ignore_ascii_case(&half_width(parameter.shown_unit())) {
        return Err(BadRow::WrongUnit { field: field.clone(), unit: unit_cell.to_owned() });
    }
    Ok(())
}
