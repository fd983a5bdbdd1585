//! What can be wrong with a row, and what is worth a warning.

use super::column::ColumnRole;
use super::value_type::ValueType;
use crate::catalog::{Decimal, Objection};
use crate::i18n::tr;

const MAX_LISTED: usize = 100;

/// A row that keeps the table from being imported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("description-warning", line, message = problem))]
pub struct BadRow {
    pub line: usize,
    pub problem: RowProblem,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RowProblem {
    #[error("{}", tr!("table-surplus-cells"))]
    SurplusCells,
    #[error("{}", tr!("registers-no-id"))]
    NoId,
    #[error("{}", tr!("registers-id-forbidden", text))]
    IdForbidden { text: String },
    #[error("{}", tr!("registers-id-converted", text))]
    IdConverted { text: String },
    #[error("{}", tr!("registers-id-twice", id, other_line))]
    IdTwice { id: String, other_line: usize },
    #[error("{}", tr!("registers-cell-empty", id, column))]
    CellEmpty { id: String, column: ColumnRole },
    #[error("{}", tr!("registers-bad-register", text))]
    BadRegister { text: String },
    #[error("{}", tr!("registers-outside", number, first))]
    RegisterOutside { number: u32, first: u32 },
    #[error("{}", tr!("registers-wrong-span", kind = value_type, registers = value_type.registers()))]
    WrongSpan { value_type: ValueType },
    #[error("{}", tr!("registers-overlap", id, other_id, other_line))]
    Overlap { id: String, other_id: String, other_line: usize },
    #[error("{}", tr!("registers-bad-area", text))]
    BadArea { text: String },
    #[error("{}", tr!("registers-wrong-area"))]
    WrongArea,
    #[error("{}", tr!("registers-bad-type", text))]
    BadType { text: String },
    #[error("{}", tr!("registers-bad-access", text))]
    BadAccess { text: String },
    #[error("{}", tr!("registers-input-writable"))]
    InputWritable,
    #[error("{}", tr!("registers-bad-number", column, text))]
    BadNumber { column: ColumnRole, text: String },
    #[error("{}", tr!("registers-ambiguous", column, text))]
    AmbiguousNumber { column: ColumnRole, text: String },
    #[error("{}", tr!("registers-other-unit", column, text, unit))]
    OtherUnit { column: ColumnRole, text: String, unit: String },
    #[error("{}", tr!("registers-bad-step", step))]
    BadStep { step: Decimal },
    #[error("{}", tr!("registers-off-step", column, number, step))]
    OffStep { column: ColumnRole, number: Decimal, step: Decimal },
    #[error("{}", tr!("registers-beyond-type", column, number, kind = value_type))]
    BeyondType { column: ColumnRole, number: Decimal, value_type: ValueType },
    #[error("{}", tr!("registers-limits-reversed", min, max))]
    LimitsReversed { min: Decimal, max: Decimal },
    #[error("{}", tr!("registers-default-outside", default))]
    DefaultOutside { default: Decimal },
    #[error("{}", tr!("registers-default-raw", default, scaled))]
    DefaultLooksRaw { default: Decimal, scaled: Decimal },
    #[error("{}", tr!("extend-not-in-model", id, model))]
    NotInModel { id: String, model: String },
    #[error("{}", tr!("extend-not-whole", text))]
    NotWholeParameter { text: String },
    #[error("{}", tr!("teach-bad-step", text = step))]
    NoStep { step: Decimal },
    #[error("{}", tr!("extend-unit-without-step", unit, old))]
    UnitWithoutStep { unit: String, old: String },
    #[error(transparent)]
    Objected(Objection),
}

/// What the user should know of a table that can be imported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Caveat {
    #[error("{}", tr!("eds-code-page", code_page))]
    EncodingGuessed { code_page: &'static str },
    #[error("{}", tr!("registers-columns-unused", titles = titles.join(", ")))]
    ColumnsUnused { titles: Vec<String> },
    #[error("{}", tr!("registers-note-skipped", text))]
    NoteSkipped { text: String },
    #[error("{}", tr!("registers-id-is-number", id))]
    IdIsNumber { id: String },
    #[error("{}", tr!("registers-no-access"))]
    NoAccess,
    #[error("{}", tr!("registers-no-access-column"))]
    NoAccessColumn,
    #[error("{}", tr!("registers-taken-as-writable"))]
    TakenAsWritable,
    #[error("{}", tr!("registers-named-as-command", id, name))]
    NamedAsCommand { id: String, name: String },
    #[error("{}", tr!("registers-figure-left-out", column, text))]
    FigureLeftOut { column: ColumnRole, text: String },
    #[error("{}", tr!("registers-step-unknown", text))]
    StepUnknown { text: String },
    #[error("{}", tr!("registers-no-step", unit))]
    NoStep { unit: String },
    #[error("{}", tr!("registers-may-be-percent", column, text))]
    MayBePercent { column: ColumnRole, text: String },
    #[error("{}", tr!("registers-id-taken", taken, id))]
    ModelIdTaken { taken: String, id: String },
    #[error("{}", tr!("extend-sheet-not-read", name))]
    SheetNotRead { name: String },
}

impl Caveat {
    /// Whether one warning can stand for both.
    pub fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::FigureLeftOut { column, .. }, Self::FigureLeftOut { column: other, .. }) => {
                column == other
            }
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

/// One row a line, up to a bound.
pub fn list_bad_rows(rows: &[BadRow]) -> String {
    let mut lines: Vec<_> = rows.iter().take(MAX_LISTED).map(BadRow::to_string).collect();
    if rows.len() > MAX_LISTED {
        lines.push(tr!("registers-more-bad-rows", count = rows.len() - MAX_LISTED));
    }
    lines.join("\n")
}
