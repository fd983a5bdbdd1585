//! How a table is to be read, and the first guess at it.

use super::column::{self, ColumnRole, Columns};
use super::error::RegisterTableError;
use super::register::{self, FirstRegister, Listed};
use super::sheet::{
    Cell, EMPTY_CELL, HEADER_SEARCH_ROWS, RegisterTable, SheetRow, Worksheet, column_letters,
};
use super::value_type::ValueType;
use super::words::folded;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choices {
    /// A position in [`RegisterTable::sheets`].
    pub sheet: usize,
    /// The line of the titles; 0 if the sheet has none.
    pub header_line: usize,
    pub columns: Columns,
    /// `None` while the user has to be asked.
    pub first_register: Option<FirstRegister>,
    pub low_word_first: bool,
    /// The defaults are the numbers on the wire, although the limits are in the unit.
    pub raw_defaults: bool,
    /// Rows that state no access count as `rw`.
    pub writable: bool,
    /// The model's name, from which its id is made.
    pub name: String,
}

/// What the user has said before the guess.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// A sheet's name, or its number from 1.
    pub sheet: Option<String>,
    /// Each with its title in the table, or its letter. An empty text leaves the column out.
    pub columns: Vec<(ColumnRole, String)>,
}

impl Choices {
    /// Fails only where a hint names something that the table lacks.
    pub fn guess(table: &RegisterTable, hints: &Hints) -> Result<Self, RegisterTableError> {
        let position = match &hints.sheet {
            Some(name) => find_sheet(table, name)?,
            None => likeliest_sheet(table, hints),
        };
        let Some(sheet) = table.sheets.get(position) else {
            return Err(RegisterTableError::NoRows { path: table.path.clone() });
        };
        let mut choices = Self::without_columns(table, position, hints);
        if let Some(header) = find_header(sheet, hints) {
            choices.columns = columns(header, hints)?;
            // With columns chosen by letter, the first full row may be a parameter already.
            if Listed::parse(choices.cell(header, ColumnRole::Register), false).is_none() {
                choices.header_line = header.line;
            }
        }
        let register_was_chosen =
            hints.columns.iter().any(|(column, _)| *column == ColumnRole::Register);
        choices.first_register = choices.evident_numbering(sheet, register_was_chosen);
        Ok(choices)
    }

    /// A guess that leaves open what [`Self::guess`] refuses, for a user who can then choose it.
    /// Without a `position`, the sheet is guessed too.
    pub fn propose(table: &RegisterTable, position: Option<usize>) -> Self {
        let hints = Hints::default();
        let position = position.unwrap_or_else(|| likeliest_sheet(table, &hints));
        let mut choices = Self::without_columns(table, position, &hints);
        if let Some(sheet) = table.sheets.get(position)
            && let Some(header) = find_header(sheet, &hints)
        {
            choices.set_header(sheet, header.line);
        }
        choices
    }

    fn without_columns(table: &RegisterTable, position: usize, hints: &Hints) -> Self {
        let mut name = table.path.file_stem().unwrap_or_default().display().to_string();
        if let Some(sheet_name) = table.sheets.get(position).and_then(|sheet| sheet.name.as_ref())
            && sheets_with_registers(table, hints).len() > 1
        {
            name = format!("{name} {sheet_name}");
        }
        Self {
            sheet: position,
            header_line: 0,
            columns: Columns::new(),
            first_register: None,
            low_word_first: false,
            raw_defaults: false,
            writable: false,
            name,
        }
    }

    /// Guesses the columns and the numbering anew. Without titles, the columns stay as chosen.
    pub fn set_header(&mut self, sheet: &Worksheet, line: usize) {
        self.header_line = line;
        if let Some(header) = sheet.row_at(line) {
            self.columns = column::recognise(header, &[]);
            self.columns.retain(|_, position| !has_title_twice(header, *position));
        }
        self.first_register = self.evident_numbering(sheet, false);
    }

    /// `None` leaves the column out.
    pub fn set_column(&mut self, sheet: &Worksheet, column: ColumnRole, position: Option<usize>) {
        match position {
            Some(position) => self.columns.insert(column, position),
            None => self.columns.remove(&column),
        };
        if column != ColumnRole::Register {
            return;
        }
        // A first row that was taken for titles may be a parameter already.
        if let Some(header) = sheet.row_at(self.header_line)
            && Listed::parse(self.cell(header, column), false).is_some()
        {
            self.header_line = 0;
        }
        // Another column of the same table may count differently.
        self.first_register = self.evident_numbering(sheet, true);
    }

    /// An empty cell where the table lacks the column.
    pub fn cell<'a>(&self, row: &'a SheetRow, column: ColumnRole) -> &'a Cell {
        self.columns.get(&column).map_or(&EMPTY_CELL, |&position| row.cell(position))
    }

    /// What the table itself calls `column`.
    pub fn title<'a>(&self, sheet: &'a Worksheet, column: ColumnRole) -> &'a str {
        sheet.row_at(self.header_line).map_or("", |header| &self.cell(header, column).text)
    }

    pub fn rows_below_header<'a>(&self, sheet: &'a Worksheet) -> &'a [SheetRow] {
        &sheet.rows[sheet.rows.partition_point(|row| row.line <= self.header_line)..]
    }

    /// The numbering, if the table leaves no doubt. One register off is another parameter.
    pub fn evident_numbering(&self, sheet: &Worksheet, was_chosen: bool) -> Option<FirstRegister> {
        let title = self.title(sheet, ColumnRole::Register);
        let hex_column = register::is_hex_title(title);
        let mut registers = Vec::new();
        for row in self.rows_below_header(sheet) {
            let Some(listed) = Listed::parse(self.cell(row, ColumnRole::Register), hex_column)
            else {
                continue;
            };
            if listed.number == 0 {
                return Some(FirstRegister::Zero);
            }
            // References to coils begin at 1, so they look like any number.
            if ValueType::parse(&self.cell(row, ColumnRole::Type).text) != Some(ValueType::Bool) {
                registers.push(listed);
            }
        }
        let all_references =
            !registers.is_empty() && registers.iter().all(|listed| listed.looks_like_reference());
        let has_our_title = title.eq_ignore_ascii_case(ColumnRole::Register.title());
        if has_our_title && !was_chosen && !all_references {
            return Some(FirstRegister::Zero);
        }
        None
    }
}

/// The positions of the visible sheets whose header names registers and parameters.
pub fn sheets_with_registers(table: &RegisterTable, hints: &Hints) -> Vec<usize> {
    let mut positions = Vec::new();
    for (position, sheet) in table.sheets.iter().enumerate() {
        if !sheet.hidden
            && let Some(header) = find_header(sheet, hints)
            && let Ok(columns) = columns(header, hints)
            && columns.contains_key(&ColumnRole::Register)
            && (columns.contains_key(&ColumnRole::Parameter)
                || columns.contains_key(&ColumnRole::Name))
        {
            positions.push(position);
        }
    }
    positions
}

/// The first that lists registers, or else the longest.
fn likeliest_sheet(table: &RegisterTable, hints: &Hints) -> usize {
    if let Some(&position) = sheets_with_registers(table, hints).first() {
        return position;
    }
    let sheets = table.sheets.iter().enumerate();
    let longest = sheets.max_by_key(|(_, sheet)| (!sheet.hidden, sheet.rows.len()));
    longest.map_or(0, |(position, _)| position)
}

fn find_sheet(table: &RegisterTable, wanted: &str) -> Result<usize, RegisterTableError> {
    let names: Vec<_> = table.sheets.iter().filter_map(|sheet| sheet.name.clone()).collect();
    let lower_case = wanted.trim().to_lowercase();
    if let Some(position) = names.iter().position(|name| name.trim().to_lowercase() == lower_case) {
        return Ok(position);
    }
    match wanted.parse::<usize>() {
        Ok(number) if (1..=table.sheets.len()).contains(&number) => Ok(number - 1),
        _ => Err(RegisterTableError::NoSuchSheet { name: wanted.to_owned(), sheets: names }),
    }
}

/// The first row with the most titles or, if none has two, the first full row.
fn find_header<'a>(sheet: &'a Worksheet, hints: &Hints) -> Option<&'a SheetRow> {
    let mut best = None;
    let mut most_titles = 1;
    for row in sheet.rows.iter().take(HEADER_SEARCH_ROWS) {
        let hinted = hints.columns.iter().filter(|(_, title)| find_title(row, title).is_some());
        let titles = column::recognise(row, &[]).len() + hinted.count();
        if titles > most_titles {
            most_titles = titles;
            best = Some(row);
        }
    }
    let is_full = |row: &&SheetRow| row.filled_cells().count() >= ColumnRole::REQUIRED.len();
    best.or_else(|| sheet.rows.iter().find(is_full))
}

fn find_title(header: &SheetRow, title: &str) -> Option<usize> {
    let title = folded(title);
    // A single letter names a column, even where a cell holds it, as the unit "A".
    if title.len() <= 1 {
        return None;
    }
    header.cells.iter().position(|cell| folded(&cell.text) == title)
}

/// Two columns called "register" or "default" leave it open which is meant.
fn has_title_twice(header: &SheetRow, position: usize) -> bool {
    let title = header.cell(position).text.to_lowercase();
    header.cells.iter().filter(|cell| cell.text.to_lowercase() == title).count() > 1
}

fn columns(header: &SheetRow, hints: &Hints) -> Result<Columns, RegisterTableError> {
    let mut chosen = Columns::new();
    for (column, title) in hints.columns.iter().filter(|(_, title)| !title.is_empty()) {
        let has_letter = |&position: &usize| column_letters(position).eq_ignore_ascii_case(title);
        let position = find_title(header, title)
            .or_else(|| (0..header.cells.len()).find(has_letter))
            .ok_or_else(|| RegisterTableError::NoSuchColumn { title: title.clone() })?;
        chosen.insert(*column, position);
    }
    // A title keeps its meaning when its column is also chosen as the ids.
    let mut taken = chosen.clone();
    taken.remove(&ColumnRole::Parameter);
    let taken: Vec<_> = taken.into_values().collect();
    let mut columns = column::recognise(header, &taken);
    for (column, _) in &hints.columns {
        columns.remove(column);
    }
    for &position in columns.values() {
        if has_title_twice(header, position) {
            let title = header.cell(position).text.to_lowercase();
            return Err(RegisterTableError::ColumnTwice { line: header.line, title });
        }
    }
    columns.extend(chosen);
    Ok(columns)
}
