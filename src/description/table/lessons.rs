//! Reads a table as lessons for a model that exists, row by row.

use std::collections::HashMap;

use super::choices::Choices;
use super::column::ColumnRole;
use super::error::RegisterTableError;
use super::finding::{BadRow, Caveat, RowProblem};
use super::lesson_row::LessonReader;
use super::preview::{self, Preview, RowKind};
use super::sheet::{RegisterTable, SheetRow};
use super::{column, id};
use crate::catalog::{FactChange, FactSource, Model, Proposal};
use crate::description::Warning;

const USED_COLUMNS: [ColumnRole; 10] = [
    ColumnRole::Parameter,
    ColumnRole::Name,
    ColumnRole::Type,
    ColumnRole::Step,
    ColumnRole::Unit,
    ColumnRole::Min,
    ColumnRole::Max,
    ColumnRole::Range,
    ColumnRole::Default,
    ColumnRole::Access,
];

pub struct TableLessons {
    pub proposal: Proposal,
    pub bad_rows: Vec<BadRow>,
    pub warnings: Vec<Warning>,
}

pub fn read_lessons(
    table: &RegisterTable,
    choices: &Choices,
    model: &Model,
    source: &FactSource,
) -> Result<TableLessons, RegisterTableError> {
    let path = table.path.clone();
    let Some(sheet) = table.sheets.get(choices.sheet) else {
        return Err(RegisterTableError::NoRows { path });
    };
    if !choices.columns.contains_key(&ColumnRole::Parameter) {
        return Err(RegisterTableError::ColumnMissing { path, column: ColumnRole::Parameter });
    }
    // The model knows where its parameters are, on every bus.
    let mut choices = choices.clone();
    choices.columns.retain(|column, _| USED_COLUMNS.contains(column));
    let header = sheet.row_at(choices.header_line);
    let rows = choices.rows_below_header(sheet);
    let mut reader = SheetReader {
        model,
        choices: &choices,
        source,
        header,
        decimal_mark: preview::decimal_mark(rows, &choices),
        is_text_file: sheet.name.is_none(),
        formats_unknown: sheet.formats_unknown,
        lines: HashMap::new(),
        proposal: Proposal::new(model),
    };
    let mut findings = Preview::default();
    findings.warn_of_sheet(table, sheet, &choices);
    for other in &table.sheets {
        if let Some(name) = &other.name
            && other.name != sheet.name
            && !other.hidden
            && other.rows.iter().take(super::sheet::HEADER_SEARCH_ROWS).any(lists_parameters)
        {
            findings.caveats.push((1, Caveat::SheetNotRead { name: name.clone() }));
        }
    }
    for row in rows {
        let mut caveats = Vec::new();
        if let Err(problem) = reader.read(row, &mut caveats) {
            findings.bad_rows.push(BadRow { line: row.line, problem });
        }
        findings.caveats.extend(caveats.into_iter().map(|caveat| (row.line, caveat)));
    }
    let warnings = findings.warnings();
    Ok(TableLessons { proposal: reader.proposal, bad_rows: findings.bad_rows, warnings })
}

fn lists_parameters(row: &SheetRow) -> bool {
    let columns = column::recognise(row, &[]);
    columns.len() > 1 && columns.contains_key(&ColumnRole::Parameter)
}

struct SheetReader<'a> {
    model: &'a Model,
    choices: &'a Choices,
    source: &'a FactSource,
    header: Option<&'a SheetRow>,
    decimal_mark: Option<char>,
    is_text_file: bool,
    formats_unknown: bool,
    /// The line of each parameter so far.
    lines: HashMap<String, usize>,
    proposal: Proposal,
}

impl SheetReader<'_> {
    fn read(&mut self, row: &SheetRow, caveats: &mut Vec<Caveat>) -> Result<(), RowProblem> {
        let cell = self.choices.cell(row, ColumnRole::Parameter);
        if self.header.is_some_and(|header| header.cells == row.cells) {
            return Ok(());
        }
        let Ok(field) = self.model.field(&cell.text) else {
            return match preview::classify(row, self.header, self.choices) {
                RowKind::Filler | RowKind::Section(_) => Ok(()),
                RowKind::Note(start) => {
                    caveats.push(Caveat::NoteSkipped { text: start.excerpt() });
                    Ok(())
                }
                RowKind::Parameter => {
                    let model = self.model.name.clone();
                    Err(RowProblem::NotInModel { id: id::parse(cell)?, model })
                }
            };
        };
        if field.element.is_some() || field.set.is_some() {
            return Err(RowProblem::NotWholeParameter { text: cell.excerpt() });
        }
        // In a text file, an unquoted separator shifts the cells.
        if self.is_text_file
            && self.header.is_some_and(|header| row.cells.len() > header.cells.len())
        {
            return Err(RowProblem::SurplusCells);
        }
        let parameter = &field.parameter;
        let id = parameter.id.to_string();
        if id::may_have_lost_zeros(cell) {
            caveats.push(Caveat::IdIsNumber { id: id.clone() });
        }
        if let Some(&other_line) = self.lines.get(&id) {
            return Err(RowProblem::IdTwice { id, other_line });
        }
        self.lines.insert(id, row.line);

        let reader = LessonReader {
            row,
            choices: self.choices,
            model: self.model,
            parameter,
            source: self.source,
            decimal_mark: self.decimal_mark,
            formats_unknown: self.formats_unknown,
        };
        let (lesson, left_out) = reader.read(caveats)?;
        for (_, objection) in self.proposal.add(self.model, parameter, &lesson) {
            if objection.is_mistake() {
                return Err(RowProblem::Objected(objection));
            }
        }
        for (fact, objection) in left_out {
            self.proposal.changes.push(FactChange::not_taken(parameter, fact, &objection));
        }
        Ok(())
    }
}
