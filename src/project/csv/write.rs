//! Writes values as a table, for a file or the clipboard.

use std::sync::Arc;

use super::columns::{COLUMNS, unit_cell};
use super::saved_step::{SAVED_STEP_COLUMN, SavedStep};
use crate::catalog::{Fact, Field, Values};
use crate::project::Device;
use crate::storage::table::{self, Dialect};

pub fn export(devices: &[Arc<Device>], dialect: Dialect) -> Vec<u8> {
    let has_steps = devices.iter().any(|device| has_own_steps(device));
    let mut header = COLUMNS.map(String::from).to_vec();
    if has_steps {
        header.push(SAVED_STEP_COLUMN.to_owned());
    }
    let mut rows = vec![header];
    for device in devices {
        let fields = device.model.fields_in_scripts(&device.values);
        for field in row_fields(&fields, &device.values) {
            let Some(mut cells) = value_cells(&field, &device.values, dialect) else { continue };
            let comment = device.comments.get(&*field.parameter.id).map_or("", String::as_str);
            cells.extend([comment, &device.model.id, &device.name].map(table::text_cell));
            if has_steps {
                let step = SavedStep::of(&field.parameter).map(|step| step.to_string());
                cells.push(step.unwrap_or_default());
            }
            rows.push(cells);
        }
    }
    dialect.file(rows)
}

/// Whether another computer would read some of its values in other steps.
fn has_own_steps(device: &Device) -> bool {
    let mut parameters = device.model.parameters();
    !device.scales.told.is_empty() || parameters.any(|entry| entry.taught(Fact::Scale).is_some())
}

/// Rows for the clipboard, which a spreadsheet takes as cells.
pub fn copy(fields: &[Field], values: &Values) -> String {
    let mut rows = Vec::new();
    for field in row_fields(fields, values) {
        if let Some(cells) = value_cells(&field, values, Dialect::DecimalPoint) {
            rows.push(cells);
        }
    }
    String::from_utf8_lossy(&table::lines(b'\t', rows)).into_owned()
}

/// A field for each row. A composite value that would not read back, such as half an IP address,
/// is given element by element.
fn row_fields(fields: &[Field], values: &Values) -> Vec<Field> {
    let mut rows = Vec::new();
    for field in fields {
        if field.is_composite() && reads_back(field, values) {
            rows.push(field.clone());
        } else {
            rows.extend(field.elements());
        }
    }
    rows
}

fn reads_back(field: &Field, values: &Values) -> bool {
    let Some(text) = field.text(|key| values.get(key).cloned()) else { return false };
    let Ok(parsed) = field.parse(&text) else { return false };
    parsed.changes.iter().all(|(key, raw)| values.get(key) == Some(raw))
}

/// Parameter, value, unit and name. `None` for a field without a value.
fn value_cells(field: &Field, values: &Values, dialect: Dialect) -> Option<Vec<String>> {
    let text = field.text(|key| values.get(key).cloned())?;
    let value = if let Some(quoted) = values.get(&field.first_key())?.quoted_text() {
        // A spreadsheet would make a number or a date of the texts `007` and `1.2`.
        let looks_numeric =
            text.starts_with(|first: char| first.is_numeric() || ".,".contains(first));
        if looks_numeric { quoted } else { table::text_cell(&text) }
    } else if field.is_composite() {
        table::text_cell(&text)
    } else {
        dialect.number(text)
    };
    Some(vec![
        table::text_cell(&field.to_string()),
        value,
        table::text_cell(unit_cell(field)),
        table::text_cell(&field.title()),
    ])
}
