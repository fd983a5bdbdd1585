//! Reads a table file. Its content tells a workbook from text.

use std::path::Path;

use encoding_rs::Encoding;

use super::choices::{Hints, sheets_with_registers};
use super::column;
use super::error::RegisterTableError;
use super::sheet::{Cell, CellKind, RegisterTable, SheetRow, Worksheet};
use super::sheet::{HEADER_SEARCH_ROWS, MAX_COLUMNS, MAX_ROWS};
use super::workbook;
use crate::description::files::MAX_MEGABYTES;
use crate::storage;

pub const EXTENSIONS: &[&str] = &["csv", "tsv", "xlsx", "xlsm", "xlsb", "xls", "ods"];
pub const WORKBOOK_EXTENSIONS: &[&str] = &["xlsx", "xlsm", "xlsb", "xls", "ods"];
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// Whether a file that is no other description is meant as a register table.
pub fn is_register_table(path: &Path) -> bool {
    if storage::has_extension(path, EXTENSIONS) {
        return true;
    }
    let has_registers = |table| !sheets_with_registers(&table, &Hints::default()).is_empty();
    RegisterTable::read(path, None).is_ok_and(has_registers)
}

impl RegisterTable {
    /// `encoding` is for a text file without a byte order mark; `None` detects it.
    pub fn read(
        path: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, RegisterTableError> {
        Self::parse(&storage::read(path, MAX_MEGABYTES)?, path, encoding)
    }

    pub fn parse(
        bytes: &[u8],
        path: &Path,
        encoding: Option<&'static Encoding>,
    ) -> Result<Self, RegisterTableError> {
        let mut table = Self { path: path.to_owned(), sheets: Vec::new(), guessed_encoding: None };
        if workbook::recognise(bytes) {
            table.sheets = workbook::sheets(bytes, path)?;
        } else {
            let text = storage::decode(bytes, encoding);
            table.sheets.push(text_sheet(&text.content, path)?);
            table.guessed_encoding = text.guessed;
        }
        if table.sheets.iter().all(|sheet| sheet.rows.is_empty()) {
            return Err(RegisterTableError::NoRows { path: table.path });
        }
        Ok(table)
    }
}

fn text_sheet(text: &str, path: &Path) -> Result<Worksheet, RegisterTableError> {
    let mut sheet = Worksheet::default();
    for row in rows(text, separator(text)) {
        if sheet.rows.len() == MAX_ROWS || row.cells.len() > MAX_COLUMNS {
            return Err(RegisterTableError::TooLarge { path: path.to_owned() });
        }
        sheet.rows.push(row);
    }
    if let Some(last) = sheet.rows.last()
        && has_open_quote(last, text)
    {
        return Err(RegisterTableError::OpenQuote { path: path.to_owned(), line: last.line });
    }
    Ok(sheet)
}

/// A quotation mark that is never closed draws all later rows into one cell.
fn has_open_quote(last_row: &SheetRow, text: &str) -> bool {
    let spans_lines = last_row.cells.last().is_some_and(|cell| cell.text.contains('\n'));
    let rest = text.lines().skip(last_row.line - 1);
    let quotes: usize = rest.map(|line| line.matches('"').count()).sum();
    spans_lines && quotes % 2 == 1
}

/// The separator that gives the most known titles in one row or, failing that, the most full rows.
fn separator(text: &str) -> u8 {
    let mut best = SEPARATORS[0];
    let mut best_score = (0, 0);
    for separator in SEPARATORS {
        let mut most_titles = 0;
        let mut full_rows = 0;
        for mut row in rows(text, separator).take(HEADER_SEARCH_ROWS) {
            row.cells.truncate(MAX_COLUMNS);
            most_titles = most_titles.max(column::recognise(&row, &[]).len());
            if row.cells.len() >= column::ColumnRole::REQUIRED.len() {
                full_rows += 1;
            }
        }
        if (most_titles, full_rows) > best_score {
            best_score = (most_titles, full_rows);
            best = separator;
        }
    }
    best
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = SheetRow> + '_ {
    storage::table::rows(text, separator).map(|mut row| {
        while row.cells.last().is_some_and(String::is_empty) {
            row.cells.pop();
        }
        // One cell more than allowed is enough to refuse the row.
        let cells = row.cells.iter().take(MAX_COLUMNS + 1).map(|text| text_cell(text));
        SheetRow { line: row.line, cells: cells.collect() }
    })
}

/// People write `="01-00"` or `'01-00` to keep a spreadsheet from making a date of it.
fn text_cell(text: &str) -> Cell {
    let in_formula = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    let after_apostrophe = text.strip_prefix('\'').filter(|rest| !rest.contains('\''));
    Cell::new(in_formula.or(after_apostrophe).unwrap_or(text), CellKind::Text)
}
