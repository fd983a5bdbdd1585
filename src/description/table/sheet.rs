//! A table file as cells of text, whatever its format.

use std::path::PathBuf;

pub const MAX_ROWS: usize = 20_000;
pub const MAX_COLUMNS: usize = 256;
/// The header is looked for in this many rows from the top.
pub const HEADER_SEARCH_ROWS: usize = 50;

#[derive(Clone, Debug)]
pub struct RegisterTable {
    pub path: PathBuf,
    /// At least one. A text file has exactly one.
    pub sheets: Vec<Worksheet>,
    /// The code page of a text file that did not state its encoding.
    pub guessed_encoding: Option<&'static str>,
}

#[derive(Clone, Debug, Default)]
pub struct Worksheet {
    /// `None` in a text file.
    pub name: Option<String>,
    pub hidden: bool,
    /// Its number formats cannot be read, so a cell that shows 50 % arrives as 0.5.
    pub formats_unknown: bool,
    /// The rows that hold anything.
    pub rows: Vec<SheetRow>,
}

impl Worksheet {
    pub fn row_at(&self, line: usize) -> Option<&SheetRow> {
        self.rows.iter().find(|row| row.line == line)
    }

    pub fn column_count(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0)
    }
}

#[derive(Clone, Debug)]
pub struct SheetRow {
    /// From 1, as an editor or a spreadsheet counts.
    pub line: usize,
    /// Up to the last one that holds anything.
    pub cells: Vec<Cell>,
}

impl SheetRow {
    pub fn cell(&self, position: usize) -> &Cell {
        self.cells.get(position).unwrap_or(&EMPTY_CELL)
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| !cell.is_blank())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    /// Trimmed.
    pub text: String,
    pub kind: CellKind,
}

pub static EMPTY_CELL: Cell = Cell { text: String::new(), kind: CellKind::Text };

/// How a workbook stores a cell. A text file has only text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CellKind {
    Text,
    /// Its text has a decimal point and no grouping, whatever the user's locale.
    Number,
    Date,
    /// A formula that failed, such as `#REF!`.
    Error,
}

impl Cell {
    pub fn new(text: &str, kind: CellKind) -> Self {
        let is_padding =
            |c: char| c.is_whitespace() || c.is_control() || matches!(c, '\u{200B}' | '\u{FEFF}');
        Self { text: text.trim_matches(is_padding).to_owned(), kind }
    }

    /// Whether it is empty, or holds a sign for "nothing".
    pub fn is_blank(&self) -> bool {
        let is_dash = |c| matches!(c, '-' | '–' | '—' | '−' | '－' | 'ー' | '―' | '/');
        self.text.chars().all(is_dash) || self.text.eq_ignore_ascii_case("n/a")
    }

    /// The text with single spaces in place of its line breaks, or nothing for a blank cell.
    pub fn one_line(&self) -> String {
        if self.is_blank() {
            return String::new();
        }
        self.text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The start of the text, for a message.
    pub fn excerpt(&self) -> String {
        self.one_line().chars().take(60).collect()
    }
}

/// A spreadsheet's name for the column at `position`: `A` for 0, `AA` for 26.
pub fn column_letters(position: usize) -> String {
    let last = char::from(b'A' + (position % 26) as u8);
    match position / 26 {
        0 => last.to_string(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}
