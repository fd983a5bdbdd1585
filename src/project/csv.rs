//! Values as a table, for spreadsheets and the clipboard.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;

use super::{Device, Loaded, Project};
use crate::catalog::{Assignment, Catalog, Field, Model, Value, Values, half_width};
use crate::i18n::tr;
use crate::storage::table::{self, Dialect, Row};
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 16;
const MAX_PROBLEMS_SHOWN: usize = 10;
const COLUMNS: [&str; 7] = ["parameter", "value", "unit", "name", "comment", "model", "device"];

#[derive(Clone, Debug, Default)]
pub struct Options {
    /// For a table without a `model` column.
    pub model: Option<Arc<Model>>,
    pub encoding: Option<&'static Encoding>,
}

#[derive(Debug, thiserror::Error)]
pub enum TableError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("table-workbook", path = _0.display()))]
    Workbook(PathBuf),
    #[error("{}", tr!("table-no-header", path = _0.display()))]
    NoHeader(PathBuf),
    #[error("{}", tr!("table-column-twice", path = path.display(), column))]
    ColumnTwice { path: PathBuf, column: &'static str },
    #[error("{}", tr!("table-no-model", path = _0.display()))]
    NoModel(PathBuf),
    #[error("{}", tr!("table-empty", path = _0.display()))]
    Empty(PathBuf),
    #[error("{}\n{problems}", tr!("table-bad-rows", path = path.display()))]
    BadRows { path: PathBuf, problems: Problems },
}

/// Rows that cannot be taken, each with its line.
#[derive(Debug, Default, thiserror::Error)]
#[error("{}", self.listed())]
pub struct Problems(Vec<(usize, String)>);

impl Problems {
    fn listed(&self) -> String {
        let shown = self.0.iter().take(MAX_PROBLEMS_SHOWN);
        let mut lines: Vec<_> =
            shown.map(|(line, problem)| tr!("table-line", line, problem)).collect();
        if self.0.len() > MAX_PROBLEMS_SHOWN {
            lines.push(tr!("table-more-problems"));
        }
        lines.join("\n")
    }

    /// Applies `take` to each row, until there are more problems than anyone will read.
    fn collect(
        rows: impl Iterator<Item = Row>,
        mut take: impl FnMut(&Row) -> Result<(), String>,
    ) -> Result<(), Self> {
        let failures = rows.filter_map(|row| Some((row.line, take(&row).err()?)));
        let problems: Vec<_> = failures.take(MAX_PROBLEMS_SHOWN + 1).collect();
        if problems.is_empty() { Ok(()) } else { Err(Self(problems)) }
    }
}

pub fn is_table(path: &Path) -> bool {
    storage::has_extension(path, &["csv", "tsv", "txt", "xlsx", "xls"])
}

/// Parameter, value, unit and name of each field. A composite value that would not read back,
/// such as half an IP address, is given element by element.
fn value_rows(fields: &[Field], values: &Values, dialect: Dialect) -> Vec<(Field, Vec<String>)> {
    let value_of = |key: &_| values.get(key).cloned();
    let reads_back = |field: &Field| {
        let parsed = field.text(value_of).and_then(|text| field.parse(&text).ok());
        parsed
            .is_some_and(|parsed| parsed.changes.iter().all(|(k, raw)| values.get(k) == Some(raw)))
    };
    let split = |field: &Field| match field.is_composite() && reads_back(field) {
        true => vec![field.clone()],
        false => field.elements(),
    };
    let row = |field: Field| {
        let text = field.text(value_of)?;
        let value = match values.get(&field.first_key()).and_then(Value::quoted_text) {
            // A spreadsheet would make a number or a date of `007` or `1.2`.
            Some(quoted)
                if text.starts_with(|first: char| first.is_numeric() || ".,".contains(first)) =>
            {
                quoted
            }
            Some(_) => table::text_cell(&text),
            None if field.is_composite() => table::text_cell(&text),
            None => dialect.number(text),
        };
        let [unit, name] = [field.parameter.shown_unit(), &field.title()].map(table::text_cell);
        let cells = vec![table::text_cell(&field.to_string()), value, unit, name];
        Some((field, cells))
    };
    fields.iter().flat_map(split).filter_map(row).collect()
}

pub fn export(devices: &[Arc<Device>], dialect: Dialect) -> Vec<u8> {
    let rows = devices.iter().flat_map(|device| {
        let fields = device.model.fields_of(device.values.keys());
        value_rows(&fields, &device.values, dialect).into_iter().map(|(field, mut cells)| {
            let comment = device.comments.get(&*field.parameter.id).map_or("", String::as_str);
            cells.extend([comment, &device.model.id, &device.name].map(table::text_cell));
            cells
        })
    });
    dialect.file([COLUMNS.map(String::from).to_vec()].into_iter().chain(rows))
}

/// Rows for the clipboard, which a spreadsheet takes as cells.
pub fn copy(fields: &[Field], values: &Values) -> String {
    let rows =
        value_rows(fields, values, Dialect::DecimalPoint).into_iter().map(|(_, cells)| cells);
    String::from_utf8_lossy(&table::lines(b'\t', rows)).into_owned()
}

/// Reads pasted cells. A row that begins with a parameter's name goes to that parameter; a block
/// of bare values goes to `cell(row, column)`, counted from the cursor.
pub fn paste(
    text: &str,
    model: &Model,
    cell: impl Fn(usize, usize) -> Option<Field>,
) -> Result<Vec<Assignment>, Problems> {
    let text = storage::decode(text.as_bytes(), None).content;
    let mut assignments = Vec::new();
    let rows =
        table::rows(&text, b'\t').filter(|row| !row.cell(0).eq_ignore_ascii_case(COLUMNS[0]));
    Problems::collect(rows, |row| {
        let named = model.field(table::cell_text(row.cell(0))).ok().filter(|_| row.cells.len() > 1);
        let targets: Vec<_> = match named {
            Some(field) if field.parameter.access.is_read_only() => Vec::new(),
            Some(field) => {
                check_unit(&field, table::cell_text(row.cell(2)))?;
                vec![(Some(field), row.cell(1))]
            }
            None => (0..row.cells.len()).map(|at| (cell(row.line - 1, at), row.cell(at))).collect(),
        };
        for (field, text) in targets.into_iter().filter(|(_, text)| !text.is_empty()) {
            let field = field.ok_or_else(|| tr!("paste-outside", text))?;
            let assignment = field.assign_quantity(table::cell_text(text));
            assignments.push(assignment.map_err(|error| format!("{field}: {error}"))?);
        }
        Ok(())
    })?;
    Ok(assignments)
}

fn check_unit(field: &Field, unit: &str) -> Result<(), String> {
    let own = field.parameter.shown_unit();
    if unit.is_empty() || unit == "-" || half_width(unit).eq_ignore_ascii_case(own) {
        return Ok(());
    }
    let expected = if own.is_empty() { tr!("table-no-unit") } else { own.to_owned() };
    Err(tr!("table-wrong-unit", field, unit, expected))
}

pub fn load(path: &Path, catalog: &Catalog, options: &Options) -> Result<Loaded, TableError> {
    let bytes = storage::read(path, MAX_MEGABYTES)?;
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Err(TableError::Workbook(path.to_owned()));
    }
    let text = storage::decode(&bytes, options.encoding);
    let mut loaded = parse(&text.content, path, catalog, options.model.clone())?;
    loaded.warnings.extend(text.guessed.map(|encoding| tr!("encoding-guessed", encoding)));
    Ok(loaded)
}

fn columns_named<'a>(header: &'a Row, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    (0..header.cells.len())
        .filter(move |&at| half_width(header.cell(at)).eq_ignore_ascii_case(name))
}

fn parse(
    text: &str,
    path: &Path,
    catalog: &Catalog,
    model: Option<Arc<Model>>,
) -> Result<Loaded, TableError> {
    let has = |row: &Row, name| columns_named(row, name).next().is_some();
    let (header, rows) =
        table::below_header(text, |row| has(row, "parameter") && has(row, "value"))
            .ok_or_else(|| TableError::NoHeader(path.to_owned()))?;
    if let Some(column) = COLUMNS.into_iter().find(|name| columns_named(&header, name).count() > 1)
    {
        return Err(TableError::ColumnTwice { path: path.to_owned(), column });
    }
    if model.is_none() && !has(&header, "model") {
        return Err(TableError::NoModel(path.to_owned()));
    }
    let mut import = Import {
        catalog,
        model,
        columns: COLUMNS.map(|name| columns_named(&header, name).next()),
        width: header.cells.len(),
        has_commas: text
            .lines()
            .nth(header.line.saturating_sub(1))
            .is_some_and(|line| line.contains(',')),
        device: path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
        devices: Vec::new(),
        positions: HashMap::new(),
        warnings: Vec::new(),
    };
    Problems::collect(rows, |row| import.take(row))
        .map_err(|problems| TableError::BadRows { path: path.to_owned(), problems })?;
    if import.devices.is_empty() {
        return Err(TableError::Empty(path.to_owned()));
    }
    let devices = import.devices.into_iter().map(Arc::new).collect();
    Ok(Loaded { project: Project { devices, ..Project::default() }, warnings: import.warnings })
}

struct Import<'a> {
    catalog: &'a Catalog,
    /// Where each of [`COLUMNS`] is.
    columns: [Option<usize>; COLUMNS.len()],
    width: usize,
    has_commas: bool,
    /// An empty model or device cell means "as above".
    model: Option<Arc<Model>>,
    device: String,
    devices: Vec<Device>,
    positions: HashMap<String, usize>,
    warnings: Vec<String>,
}

impl Import<'_> {
    fn take(&mut self, row: &Row) -> Result<(), String> {
        let [name, value, unit, _, comment, model, device] =
            self.columns.map(|column| column.map_or("", |at| table::cell_text(row.cell(at))));
        if name.eq_ignore_ascii_case(COLUMNS[0]) || name.is_empty() && value.is_empty() {
            return Ok(());
        }
        // `P102,2,5`: a decimal comma has split the value.
        if row.cells.iter().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(tr!("table-surplus-cells"));
        }
        if let Some(rest) = self.lost_decimals(row) {
            return Err(tr!("table-split-value", value, rest));
        }
        let position = self.device_position(device, model)?;
        let device = &mut self.devices[position];
        let field = device.model.field(name).map_err(|error| error.to_string())?;
        if !comment.is_empty() {
            device.set_comment(&field.parameter.id, comment);
        }
        // An empty text is written as `""`.
        if value.is_empty() && (field.parameter.is_text() || field.parse("").is_err()) {
            self.warnings.push(tr!(
                "table-line",
                line = row.line,
                problem = tr!("table-no-value", field)
            ));
            return Ok(());
        }
        check_unit(&field, unit)?;
        let has_unit = !unit.is_empty() && unit != "-";
        let parsed = if has_unit { field.parse_quantity(value) } else { field.parse(value) };
        let Assignment { changes, warning, .. } =
            parsed.map_err(|error| format!("{field}: {error}"))?;
        if changes.iter().any(|(key, raw)| device.values.get(key).is_some_and(|old| old != raw)) {
            return Err(tr!("table-contradiction", field));
        }
        let located =
            |problem| tr!("table-line", line = row.line, problem = format!("{field}: {problem}"));
        self.warnings.extend(warning.map(located));
        device.set(changes);
        Ok(())
    }

    /// Bare digits in a column for text, right after a whole number.
    fn lost_decimals<'a>(&self, row: &'a Row) -> Option<&'a str> {
        let [_, value, _, title, comment, ..] = self.columns;
        let next = Some(value? + 1)
            .filter(|&at| self.has_commas && [title, comment].contains(&Some(at)))?;
        (row.cell(value?).parse::<i64>().is_ok() && row.cell(next).parse::<u64>().is_ok())
            .then(|| row.cell(next))
    }

    fn device_position(&mut self, name: &str, model: &str) -> Result<usize, String> {
        if !name.is_empty() {
            name.clone_into(&mut self.device);
        }
        let stated = Some(model).filter(|id| !id.is_empty()).map(|id| self.catalog.model(id));
        let stated = stated.transpose().map_err(|error| error.to_string())?;
        if let Some(&position) = self.positions.get(&self.device) {
            let same = stated.is_none_or(|model| model.id == self.devices[position].model.id);
            return same
                .then_some(position)
                .ok_or_else(|| tr!("table-two-models", name = self.device));
        }
        self.model = stated.or(self.model.take());
        let model = self.model.clone().ok_or_else(|| tr!("table-row-without-model"))?;
        self.positions.insert(self.device.clone(), self.devices.len());
        self.devices.push(Device::empty(&self.device, model));
        Ok(self.devices.len() - 1)
    }
}

#[cfg(test)]
mod tests;
