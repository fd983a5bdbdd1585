//! What can be wrong with a table of values, or with one of its rows.

use std::fmt;
use std::path::PathBuf;

use crate::catalog::{Field, InvalidScale, NameError, UnknownModel, ValueError};
use crate::i18n::tr;
use crate::storage::FileError;
use crate::storage::table::Row;

const MAX_PROBLEMS_SHOWN: usize = 10;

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

#[derive(Debug, thiserror::Error)]
pub enum BadRow {
    #[error(transparent)]
    Name(#[from] NameError),
    #[error(transparent)]
    Model(#[from] UnknownModel),
    #[error("{field}: {source}")]
    Value { field: Field, source: ValueError },
    #[error("{}", tr!("table-wrong-unit", field, unit, expected = expected_unit(field)))]
    WrongUnit { field: Field, unit: String },
    #[error("{}", tr!("table-surplus-cells"))]
    SurplusCells,
    #[error("{}", tr!("table-split-value", value, rest))]
    SplitValue { value: String, rest: String },
    #[error(transparent)]
    Step(#[from] InvalidScale),
    #[error("{}", tr!("table-contradiction", field))]
    Contradiction { field: Field },
    #[error("{}", tr!("table-two-models", name))]
    TwoModels { name: String },
    #[error("{}", tr!("table-row-without-model"))]
    NoModel,
    #[error("{}", tr!("paste-outside", text))]
    OutsideGrid { text: String },
}

fn expected_unit(field: &Field) -> String {
    match field.parameter.shown_unit() {
        "" => tr!("table-no-unit"),
        unit => unit.to_owned(),
    }
}

/// Rows that cannot be taken, each with its line.
#[derive(Debug, Default, thiserror::Error)]
pub struct Problems(Vec<(usize, BadRow)>);

impl Problems {
    /// Applies `take` to each row, until there are more problems than are shown.
    pub(super) fn collect(
        rows: impl Iterator<Item = Row>,
        mut take: impl FnMut(&Row) -> Result<(), BadRow>,
    ) -> Result<(), Self> {
        let mut problems = Vec::new();
        for row in rows {
            if let Err(problem) = take(&row) {
                problems.push((row.line, problem));
            }
            if problems.len() > MAX_PROBLEMS_SHOWN {
                break;
            }
        }
        if problems.is_empty() { Ok(()) } else { Err(Self(problems)) }
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Vec::new();
        for (line, problem) in self.0.iter().take(MAX_PROBLEMS_SHOWN) {
            lines.push(tr!("table-line", line, problem));
        }
        if self.0.len() > MAX_PROBLEMS_SHOWN {
            lines.push(tr!("table-more-problems"));
        }
        f.write_str(&lines.join("\n"))
    }
}
