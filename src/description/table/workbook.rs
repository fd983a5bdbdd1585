//! Reads the sheets of an xlsx, xlsb, xls or ods workbook.

use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::Path;

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets, Xlsx};

use super::error::RegisterTableError;
use super::sheet::{Cell, CellKind, EMPTY_CELL, MAX_COLUMNS, MAX_ROWS, SheetRow, Worksheet};

const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE_SIGNATURE: &[u8] = b"\xD0\xCF\x11\xE0";

pub fn recognise(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP_SIGNATURE) || bytes.starts_with(COMPOUND_FILE_SIGNATURE)
}

pub fn sheets(bytes: &[u8], path: &Path) -> Result<Vec<Worksheet>, RegisterTableError> {
    let mut workbook = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))
        .map_err(|error| unreadable(path, error))?;
    let mut sheets = Vec::new();
    for metadata in workbook.sheets_metadata().to_vec() {
        if metadata.typ != SheetType::WorkSheet {
            continue;
        }
        let mut grid = CellGrid { path, rows: BTreeMap::new() };
        if let Sheets::Xlsx(xlsx) = &mut workbook {
            read_xlsx_sheet(xlsx, &metadata.name, &mut grid)?;
        } else {
            let range = workbook.worksheet_range(&metadata.name);
            let range = range.map_err(|error| unreadable(path, error))?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, data) in range.used_cells() {
                grid.put(top as usize + row, left as usize + column, cell(data, ""))?;
            }
        }
        let rows = grid.rows.into_iter().map(|(line, cells)| SheetRow { line, cells });
        sheets.push(Worksheet {
            name: Some(metadata.name),
            hidden: metadata.visible != SheetVisible::Visible,
            formats_unknown: !matches!(workbook, Sheets::Xlsx(_)),
            rows: rows.collect(),
        });
    }
    Ok(sheets)
}

fn unreadable(path: &Path, error: impl Into<calamine::Error>) -> RegisterTableError {
    RegisterTableError::Workbook { path: path.to_owned(), source: Box::new(error.into()) }
}

/// Reads cell by cell, which gives the number formats and ends early on an oversized sheet.
fn read_xlsx_sheet(
    xlsx: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    grid: &mut CellGrid,
) -> Result<(), RegisterTableError> {
    let path = grid.path;
    let mut reader = xlsx.worksheet_cells_reader(name).map_err(|error| unreadable(path, error))?;
    while let Some((stored, style)) =
        reader.next_cell_with_style_id().map_err(|error| unreadable(path, error))?
    {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let format = format.map_or("", |format| format.format_code.as_str());
        let (row, column) = stored.get_position();
        let data = Data::from(stored.get_value().clone());
        grid.put(row as usize, column as usize, cell(&data, format))?;
    }
    Ok(())
}

/// The cells of one sheet, by line.
struct CellGrid<'a> {
    path: &'a Path,
    rows: BTreeMap<usize, Vec<Cell>>,
}

impl CellGrid<'_> {
    fn put(&mut self, row: usize, column: usize, cell: Cell) -> Result<(), RegisterTableError> {
        if cell.text.is_empty() {
            return Ok(());
        }
        let cells = self.rows.entry(row + 1).or_default();
        if column < MAX_COLUMNS {
            if cells.len() <= column {
                cells.resize(column + 1, EMPTY_CELL.clone());
            }
            cells[column] = cell;
        }
        if column >= MAX_COLUMNS || self.rows.len() > MAX_ROWS {
            return Err(RegisterTableError::TooLarge { path: self.path.to_owned() });
        }
        Ok(())
    }
}

fn cell(data: &Data, format: &str) -> Cell {
    match data {
        Data::Int(number) => Cell::new(&number.to_string(), CellKind::Number),
        Data::Float(number) => Cell::new(&number_text(*number, format), CellKind::Number),
        Data::Bool(truth) => Cell::new(&u8::from(*truth).to_string(), CellKind::Number),
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::new(&format!("{year}-{month:02}-{day:02}"), CellKind::Date)
        }
        Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::new(text, CellKind::Date),
        Data::Error(error) => Cell::new(&error.to_string(), CellKind::Error),
        Data::String(text) => Cell::new(text, CellKind::Text),
        Data::Empty => EMPTY_CELL.clone(),
    }
}

/// The number as the spreadsheet shows it, but never with fewer digits than were typed.
fn number_text(number: f64, format: &str) -> String {
    // A cell that shows 50 % holds 0.5. A quoted or escaped percent sign is only decoration.
    if format.ends_with("0%") {
        return format!("{} %", typed_digits(number * 100.0));
    }
    let text = typed_digits(number);
    // Formats such as 000 and 0.00 give ids like 007 and 1.10 their zeros.
    let only_pads = !format.is_empty() && format.chars().all(|c| c == '0' || c == '.');
    if !only_pads || number < 0.0 {
        return text;
    }
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let (whole_zeros, fraction_zeros) = format.split_once('.').unwrap_or((format, ""));
    let whole = format!("{whole:0>width$}", width = whole_zeros.len().min(15));
    let fraction = format!("{fraction:0<width$}", width = fraction_zeros.len().min(9));
    if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") }
}

/// A spreadsheet keeps 15 significant digits. What follows them is the noise of binary floats.
fn typed_digits(number: f64) -> String {
    if number.fract() == 0.0 {
        return number.to_string();
    }
    format!("{number:.14e}").parse().unwrap_or(number).to_string()
}
