//! What a table gives under a set of choices. Nothing here touches a file.

use std::collections::{HashMap, HashSet};

use super::choices::Choices;
use super::column::ColumnRole;
use super::entry::{ParameterRow, RowReader};
use super::error::RegisterTableError;
use super::figure;
use super::finding::{BadRow, Caveat, RowProblem};
use super::register::{self, Listed, Register};
use super::sheet::{Cell, RegisterTable, SheetRow, Worksheet};
use super::value_type::ValueType;
use super::words::{folded, is_one_of};
use crate::description::warning::{Warning, Warnings};
use crate::i18n::tr;

/// The catalogue looks each parameter's group up among all, at every start.
const MAX_GROUPS: usize = 500;

#[derive(Clone, Debug, Default)]
pub struct Preview {
    /// The good rows, in the table's order.
    pub entries: Vec<ParameterRow>,
    /// A table is imported only if it has none.
    pub bad_rows: Vec<BadRow>,
    /// Each with its line.
    pub caveats: Vec<(usize, Caveat)>,
}

impl Preview {
    /// Fails while a choice is still open, and for a sheet without parameters.
    pub fn new(table: &RegisterTable, choices: &Choices) -> Result<Self, RegisterTableError> {
        let no_rows = || RegisterTableError::NoRows { path: table.path.clone() };
        let sheet = table.sheets.get(choices.sheet).ok_or_else(no_rows)?;
        for column in ColumnRole::REQUIRED {
            if !choices.columns.contains_key(&column) {
                return Err(RegisterTableError::ColumnMissing { path: table.path.clone(), column });
            }
        }
        let rows = choices.rows_below_header(sheet);
        if rows.is_empty() {
            return Err(no_rows());
        }
        let Some(first_register) = choices.first_register else {
            return Err(RegisterTableError::NumberingUnclear { path: table.path.clone() });
        };
        let header = sheet.row_at(choices.header_line);
        let reader = RowReader {
            choices,
            first_register,
            hex_registers: register::is_hex_title(choices.title(sheet, ColumnRole::Register)),
            decimal_mark: decimal_mark(rows, choices),
            formats_unknown: sheet.formats_unknown,
            max_cells: header.filter(|_| sheet.name.is_none()).map(|header| header.cells.len()),
        };
        let mut preview = Self::default();
        preview.warn_of_sheet(table, sheet, choices);
        preview.read_rows(rows, header, &reader);
        if preview.entries.is_empty() && preview.bad_rows.is_empty() {
            return Err(no_rows());
        }
        let groups: HashSet<_> = preview.entries.iter().map(|entry| &entry.group).collect();
        if groups.len() > MAX_GROUPS {
            return Err(RegisterTableError::TooManyGroups { limit: MAX_GROUPS });
        }
        Ok(preview)
    }

    pub(super) fn warn_of_sheet(
        &mut self,
        table: &RegisterTable,
        sheet: &Worksheet,
        choices: &Choices,
    ) {
        if let Some(code_page) = table.guessed_encoding {
            let line = first_line_beyond_ascii(sheet);
            self.caveats.push((line, Caveat::EncodingGuessed { code_page }));
        }
        if let Some(header) = sheet.row_at(choices.header_line) {
            self.warn_of_unused_columns(header, choices);
        }
    }

    fn warn_of_unused_columns(&mut self, header: &SheetRow, choices: &Choices) {
        let mut titles = Vec::new();
        for (position, cell) in header.cells.iter().enumerate() {
            if !cell.is_blank() && !choices.columns.values().any(|&used| used == position) {
                titles.push(cell.excerpt());
            }
        }
        if !titles.is_empty() {
            self.caveats.push((header.line, Caveat::ColumnsUnused { titles }));
        }
    }

    fn read_rows(&mut self, rows: &[SheetRow], header: Option<&SheetRow>, reader: &RowReader) {
        let mut section = String::new();
        let mut taken = Taken::default();
        for row in rows {
            let mut caveats = Vec::new();
            match classify(row, header, reader.choices) {
                RowKind::Filler => {}
                RowKind::Section(title) => section = title.one_line(),
                RowKind::Note(start) => caveats.push(Caveat::NoteSkipped { text: start.excerpt() }),
                RowKind::Parameter => {
                    match reader.read(row, &mut caveats).and_then(|entry| taken.claim(entry)) {
                        Ok(mut entry) => {
                            if entry.group.is_empty() {
                                entry.group.clone_from(&section);
                            }
                            self.entries.push(entry);
                        }
                        Err(problem) => self.bad_rows.push(BadRow { line: row.line, problem }),
                    }
                }
            }
            self.caveats.extend(caveats.into_iter().map(|caveat| (row.line, caveat)));
        }
    }

    /// The caveats as text. One that holds for many rows is given once, with their number.
    pub fn warnings(&self) -> Vec<Warning> {
        struct Alike<'a> {
            line: usize,
            first: &'a Caveat,
            further: usize,
        }
        let mut warnings = Warnings::default();
        let mut groups: Vec<Alike> = Vec::new();
        for (line, caveat) in &self.caveats {
            // Each command is named, since no restore writes it.
            if matches!(caveat, Caveat::NamedAsCommand { .. }) {
                continue;
            }
            match groups.iter_mut().find(|group| group.first.is_like(caveat)) {
                Some(group) => group.further += 1,
                None => groups.push(Alike { line: *line, first: caveat, further: 0 }),
            }
        }
        for Alike { line, first, further } in groups {
            let message = match further {
                0 => first.to_string(),
                count => tr!("registers-and-further", message = first, count),
            };
            warnings.add(line, message);
        }
        for (line, caveat) in &self.caveats {
            if matches!(caveat, Caveat::NamedAsCommand { .. }) {
                warnings.add(*line, caveat.to_string());
            }
        }
        warnings.by_line()
    }
}

pub(super) fn decimal_mark(rows: &[SheetRow], choices: &Choices) -> Option<char> {
    let mut cells = Vec::new();
    for row in rows {
        for column in [
            ColumnRole::Step,
            ColumnRole::Unit,
            ColumnRole::Min,
            ColumnRole::Max,
            ColumnRole::Default,
        ] {
            cells.push(choices.cell(row, column));
        }
    }
    figure::decimal_mark(cells.into_iter())
}

fn first_line_beyond_ascii(sheet: &Worksheet) -> usize {
    let row = sheet.rows.iter().find(|row| row.cells.iter().any(|cell| !cell.text.is_ascii()));
    row.map_or(1, |row| row.line)
}

pub(super) enum RowKind<'a> {
    Parameter,
    /// A lone text, which names the group of the rows below it.
    Section(&'a Cell),
    /// A sentence that takes up several cells.
    Note(&'a Cell),
    /// Dashes, or the header again after a page break.
    Filler,
}

/// A row in doubt counts as a parameter, so that it is named and not lost.
pub(super) fn classify<'a>(
    row: &'a SheetRow,
    header: Option<&SheetRow>,
    choices: &Choices,
) -> RowKind<'a> {
    let Some(first_cell) = row.filled_cells().next() else { return RowKind::Filler };
    let id = choices.cell(row, ColumnRole::Parameter);
    let register = choices.cell(row, ColumnRole::Register);
    if header.is_some_and(|header| choices.cell(header, ColumnRole::Register) == register)
        && !register.is_blank()
    {
        return RowKind::Filler;
    }
    let is_total = is_one_of(&folded(&id.text), "total summe 合計 合计");
    if is_total && choices.cell(row, ColumnRole::Name).is_blank() {
        return RowKind::Note(first_cell);
    }
    if Listed::parse(register, false).is_some() {
        return RowKind::Parameter;
    }
    let has_digit = |cell: &Cell| cell.text.contains(|c: char| c.is_ascii_digit());
    let is_prose = id.text.contains(char::is_whitespace)
        || id.text.contains([':', '：', '。', '※', '#', '*'])
        || is_one_of(&folded(&id.text), "note notes hinweis 注 備考 备注");
    if row.filled_cells().count() == 1 {
        let is_lone_id = has_digit(id) && id.text.is_ascii() && !is_prose;
        return if is_lone_id { RowKind::Parameter } else { RowKind::Section(first_cell) };
    }
    let has_type = ValueType::parse(&choices.cell(row, ColumnRole::Type).text).is_some();
    let begins_as_register = register.text.starts_with(|c: char| c.is_ascii_digit());
    if is_prose && !has_type && !begins_as_register {
        return RowKind::Note(first_cell);
    }
    RowKind::Parameter
}

/// The ids and registers of the rows so far.
#[derive(Default)]
struct Taken {
    /// The line of each id, in lower case: names are looked up in any letter case.
    ids: HashMap<String, usize>,
    /// The id and line of each register's parameter.
    registers: HashMap<Register, (String, usize)>,
}

impl Taken {
    fn claim(&mut self, entry: ParameterRow) -> Result<ParameterRow, RowProblem> {
        if let Some(&other_line) = self.ids.get(&entry.id.to_lowercase()) {
            return Err(RowProblem::IdTwice { id: entry.id, other_line });
        }
        self.ids.insert(entry.id.to_lowercase(), entry.line);
        for offset in 0..entry.value_type.registers() {
            let register = Register { number: entry.register.number + offset, ..entry.register };
            if let Some((other_id, other_line)) = self.registers.get(&register).cloned() {
                return Err(RowProblem::Overlap { id: entry.id, other_id, other_line });
            }
            self.registers.insert(register, (entry.id.clone(), entry.line));
        }
        Ok(entry)
    }
}
