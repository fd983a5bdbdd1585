//! Reads cells from the clipboard.

use super::columns::{is_title, parse_value};
use super::error::{BadRow, Problems};
use crate::catalog::{Assignment, Field, Model};
use crate::storage::{self, table};

/// Reads pasted cells. A row that begins with a parameter's name goes to that parameter; a block
/// of bare values goes to `cell(row, column)`, counted from the cursor.
pub fn paste(
    text: &str,
    model: &Model,
    cell: impl Fn(usize, usize) -> Option<Field>,
) -> Result<Vec<Assignment>, Problems> {
    let text = storage::decode(text.as_bytes(), None).content;
    let rows = table::rows(&text, b'\t').filter(|row| !is_title(row.cell(0)));
    let mut assignments = Vec::new();
    Problems::collect(rows, |row| {
        if row.cells.len() > 1
            && let Ok(field) = model.field(table::cell_text(row.cell(0)))
        {
            let field = field.as_in_scripts();
            if field.parameter.access.is_read_only() {
                return Ok(());
            }
            if !row.cell(1).is_empty() {
                let [value, unit] = [1, 2].map(|column| table::cell_text(row.cell(column)));
                let assignment = parse_value(&field, value, unit)?;
                assignment.check_finite().map_err(|source| BadRow::Value { field, source })?;
                assignments.push(assignment);
            }
            return Ok(());
        }
        for (column, value) in row.cells.iter().enumerate() {
            if value.is_empty() {
                continue;
            }
            let Some(field) = cell(row.line - 1, column) else {
                return Err(BadRow::OutsideGrid { text: value.clone() });
            };
            assignments.push(assign(field, value)?);
        }
        Ok(())
    })?;
    Ok(assignments)
}

fn assign(field: Field, cell: &str) -> Result<Assignment, BadRow> {
    field.assign_quantity(table::cell_text(cell)).map_err(|source| BadRow::Value { field, source })
}
