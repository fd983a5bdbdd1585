//! Reads a table of values as a project.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;

use encoding_rs::Encoding;

use super::columns::{self, COLUMNS};
use super::error::{BadRow, Problems, TableError};
use super::saved_step::{SAVED_STEP_COLUMN, SavedStep};
use crate::catalog::{Catalog, Fact, Field, Model, Scale};
use crate::i18n::tr;
use crate::project::{Device, Loaded, Project};
use crate::storage;
use crate::storage::table::{self, Row};

const MAX_MEGABYTES: u64 = 16;
/// How .xlsx and .xls files begin.
const WORKBOOK_SIGNATURES: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// For a table without a `model` column.
    pub model: Option<Arc<Model>>,
    pub encoding: Option<&'static Encoding>,
}

pub fn is_table(path: &Path) -> bool {
    storage::has_extension(path, &["csv", "tsv", "txt", "xlsx", "xls"])
}

pub fn load(path: &Path, catalog: &Catalog, options: &Options) -> Result<Loaded, TableError> {
    let bytes = storage::read(path, MAX_MEGABYTES)?;
    if WORKBOOK_SIGNATURES.iter().any(|signature| bytes.starts_with(signature)) {
        return Err(TableError::Workbook(path.to_owned()));
    }
    let text = storage::decode(&bytes, options.encoding);
    let mut loaded = parse(&text.content, path, catalog, options.model.clone())?;
    loaded.warn_of_guessed_encoding(text.guessed);
    Ok(loaded)
}

fn parse(
    text: &str,
    path: &Path,
    catalog: &Catalog,
    model: Option<Arc<Model>>,
) -> Result<Loaded, TableError> {
    let has = |row: &Row, title| !columns::titled(row, title).is_empty();
    let is_header = |row: &Row| has(row, "parameter") && has(row, "value");
    let Some((header, rows)) = table::below_header(text, is_header) else {
        return Err(TableError::NoHeader(path.to_owned()));
    };
    for column in COLUMNS {
        if columns::titled(&header, column).len() > 1 {
            return Err(TableError::ColumnTwice { path: path.to_owned(), column });
        }
    }
    if model.is_none() && !has(&header, "model") {
        return Err(TableError::NoModel(path.to_owned()));
    }
    let mut import = ValueImport {
        catalog,
        columns: COLUMNS.map(|title| columns::titled(&header, title).first().copied()),
        step_column: columns::titled(&header, SAVED_STEP_COLUMN).first().copied(),
        width: header.cells.len(),
        is_comma_separated: rows.separator == b',',
        model,
        device_name: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        devices: Vec::new(),
        positions: HashMap::new(),
        in_other_steps: BTreeSet::new(),
        in_taught_steps: BTreeSet::new(),
        warnings: Vec::new(),
    };
    // A row far down may decide the steps of those above it.
    if let Some((_, rows)) = table::below_header(text, is_header) {
        import.take_deciding_rows(rows);
    }
    Problems::collect(rows, |row| import.take(row))
        .map_err(|problems| TableError::BadRows { path: path.to_owned(), problems })?;
    if import.devices.is_empty() {
        return Err(TableError::Empty(path.to_owned()));
    }
    import.warn_of_steps();
    let devices = import.devices.into_iter().map(Arc::new).collect();
    Ok(Loaded { project: Project { devices, ..Project::default() }, warnings: import.warnings })
}

struct ValueImport<'a> {
    catalog: &'a Catalog,
    /// Where each of [`COLUMNS`] is.
    columns: [Option<usize>; COLUMNS.len()],
    step_column: Option<usize>,
    width: usize,
    is_comma_separated: bool,
    /// Those of the row above, for which an empty model or device cell stands.
    model: Option<Arc<Model>>,
    device_name: String,
    devices: Vec<Device>,
    /// Each name's position in `devices`.
    positions: HashMap<String, usize>,
    /// The parameters that were saved in another step than they have now.
    in_other_steps: BTreeSet<Arc<str>>,
    /// Those read in a taught step, which may be younger than the table.
    in_taught_steps: BTreeSet<Arc<str>>,
    warnings: Vec<String>,
}

/// Lets `device` keep a drive's answer about a step, and returns the field in that step.
fn note_told(device: &mut Device, field: &Field, told: Option<Scale>) -> Result<Field, BadRow> {
    device.scales.note_told(&device.model, &device.values, &field.parameter.id, told);
    device.set_model(&device.model.widened([&field.first_key()]));
    Ok(device.model.field(&field.to_string())?.as_in_scripts())
}

impl ValueImport<'_> {
    /// The field in the step that the row's value counts in.
    fn in_rows_step(&mut self, position: usize, field: Field, row: &Row) -> Result<Field, BadRow> {
        let [_, _, unit, ..] = self.cells(row);
        let device = &mut self.devices[position];
        let parameter = &field.parameter;
        if !columns::is_quantity(&field, unit) {
            // A table names no bus, so only this keeps a raw current from passing for amperes.
            let depends_on_bus = parameter.scale.as_ref().is_some_and(|rule| rule.depends_on_bus());
            if depends_on_bus && columns::is_raw_unit(unit) {
                return note_told(device, &field, None);
            }
            return Ok(field);
        }
        let cell = self.step_column.map_or("", |column| table::cell_text(row.cell(column)));
        if cell.is_empty() {
            if parameter.taught(Fact::Scale).is_some() {
                self.in_taught_steps.insert(parameter.id.clone());
            }
            return Ok(field);
        }
        let saved: SavedStep = cell.parse()?;
        if !saved.holds_for(parameter) {
            return Ok(field);
        }
        if saved.is_told {
            return note_told(device, &field, Some(saved.scale));
        }
        if saved.scale.format != parameter.format {
            self.in_other_steps.insert(parameter.id.clone());
        }
        Ok(saved.applied_to(&field))
    }

    fn warn_of_steps(&mut self) {
        let listed = |ids: &BTreeSet<Arc<str>>| Vec::from_iter(ids.iter().cloned()).join(", ");
        if !self.in_other_steps.is_empty() {
            self.warnings.push(tr!("table-other-steps", names = listed(&self.in_other_steps)));
        }
        if !self.in_taught_steps.is_empty() {
            self.warnings.push(tr!("table-taught-steps", names = listed(&self.in_taught_steps)));
        }
    }

    fn cells<'a>(&self, row: &'a Row) -> [&'a str; COLUMNS.len()] {
        self.columns.map(|column| match column {
            Some(column) => table::cell_text(row.cell(column)),
            None => "",
        })
    }

    /// A first pass over the table. The second reports what is wrong with any row.
    fn take_deciding_rows(&mut self, rows: impl Iterator<Item = Row>) {
        let above_first_row = (self.model.clone(), self.device_name.clone());
        for row in rows {
            let [name, value, unit, _, _, model, device] = self.cells(&row);
            if columns::is_title(name) || name.is_empty() {
                continue;
            }
            let Ok(position) = self.device_position(device, model) else { continue };
            let device = &mut self.devices[position];
            if let Ok(field) = device.model.field(name)
                && device.model.deciding_keys().contains(&field.first_key())
                && let Ok(assignment) = columns::parse_value(&field, value, unit)
            {
                device.set(assignment.changes);
            }
        }
        (self.model, self.device_name) = above_first_row;
    }

    fn take(&mut self, row: &Row) -> Result<(), BadRow> {
        let [name, value, unit, _, comment, model, device] = self.cells(row);
        if columns::is_title(name) || (name.is_empty() && value.is_empty()) {
            return Ok(());
        }
        // `P102,2,5`: a decimal comma has split the value.
        if row.cells.iter().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(BadRow::SurplusCells);
        }
        if let Some(rest) = self.lost_decimals(row) {
            return Err(BadRow::SplitValue { value: value.to_owned(), rest: rest.to_owned() });
        }
        let position = self.device_position(device, model)?;
        let device = &mut self.devices[position];
        let field = device.model.field(name)?.as_in_scripts();
        if !comment.is_empty() {
            device.set_comment(&field.parameter.id, comment);
        }
        // An empty cell is no value, except for a station name. An empty text is written as `""`.
        if value.is_empty() && (field.parameter.is_text() || field.parse("").is_err()) {
            let problem = tr!("table-no-value", field);
            self.warnings.push(tr!("table-line", line = row.line, problem));
            return Ok(());
        }
        let field = self.in_rows_step(position, field, row)?;
        let device = &mut self.devices[position];
        let assignment = columns::parse_value(&field, value, unit)?;
        for (key, raw) in &assignment.changes {
            if device.values.get(key).is_some_and(|earlier| earlier != raw) {
                return Err(BadRow::Contradiction { field });
            }
        }
        if let Some(warning) = assignment.warning {
            let problem = format!("{field}: {warning}");
            self.warnings.push(tr!("table-line", line = row.line, problem));
        }
        device.set(assignment.changes);
        Ok(())
    }

    /// The digits that a decimal comma has pushed from the value into the name or comment column.
    fn lost_decimals<'a>(&self, row: &'a Row) -> Option<&'a str> {
        let [_, value_column, _, name_column, comment_column, ..] = self.columns;
        let value_column = value_column?;
        let next_column = value_column + 1;
        if !self.is_comma_separated || ![name_column, comment_column].contains(&Some(next_column)) {
            return None;
        }
        let is_whole_number = row.cell(value_column).parse::<i64>().is_ok();
        let next_cell = row.cell(next_column);
        if is_whole_number && next_cell.parse::<u64>().is_ok() { Some(next_cell) } else { None }
    }

    /// Where a row's device is in `devices`. Its first row adds it.
    fn device_position(&mut self, name: &str, model_id: &str) -> Result<usize, BadRow> {
        if !name.is_empty() {
            name.clone_into(&mut self.device_name);
        }
        let stated = if model_id.is_empty() { None } else { Some(self.catalog.model(model_id)?) };
        if let Some(&position) = self.positions.get(&self.device_name) {
            if stated.is_some_and(|model| model.id != self.devices[position].model.id) {
                return Err(BadRow::TwoModels { name: self.device_name.clone() });
            }
            return Ok(position);
        }
        if stated.is_some() {
            self.model = stated;
        }
        let model = self.model.clone().ok_or(BadRow::NoModel)?;
        let position = self.devices.len();
        self.positions.insert(self.device_name.clone(), position);
        self.devices.push(Device::empty(&self.device_name, model));
        Ok(position)
    }
}
