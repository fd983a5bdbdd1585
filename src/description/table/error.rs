//! Why a table as a whole cannot be read, previewed or imported.

use std::path::PathBuf;

use super::column::ColumnRole;
use super::finding::{BadRow, list_bad_rows};
use super::sheet::{MAX_COLUMNS, MAX_ROWS};
use crate::catalog::CatalogError;
use crate::i18n::tr;
use crate::storage::FileError;

#[derive(Debug, thiserror::Error)]
pub enum RegisterTableError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("registers-bad-workbook", path = path.display(), source))]
    Workbook { path: PathBuf, source: Box<calamine::Error> },
    #[error("{}", tr!("registers-too-large", path = path.display(), rows = MAX_ROWS, columns = MAX_COLUMNS))]
    TooLarge { path: PathBuf },
    #[error("{}", tr!("registers-too-many-groups", limit))]
    TooManyGroups { limit: usize },
    #[error("{}", tr!("registers-open-quote", path = path.display(), line))]
    OpenQuote { path: PathBuf, line: usize },
    #[error("{}", tr!("registers-no-rows", path = path.display()))]
    NoRows { path: PathBuf },
    #[error("{}", tr!("registers-no-sheet", name, sheets = sheets.join(", ")))]
    NoSuchSheet { name: String, sheets: Vec<String> },
    #[error("{}", tr!("registers-no-such-column", title))]
    NoSuchColumn { title: String },
    #[error("{}", tr!("registers-column-missing", path = path.display(), column))]
    ColumnMissing { path: PathBuf, column: ColumnRole },
    #[error("{}", tr!("registers-column-twice", line, title))]
    ColumnTwice { line: usize, title: String },
    #[error("{}", tr!("registers-numbering-unclear", path = path.display()))]
    NumberingUnclear { path: PathBuf },
    #[error("{}\n{}", tr!("registers-bad-rows", path = path.display()), list_bad_rows(rows))]
    BadRows { path: PathBuf, rows: Vec<BadRow> },
    #[error(transparent)]
    Model(#[from] CatalogError),
}
