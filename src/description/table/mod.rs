//! Makes a Modbus model of a register table, from a CSV file or a workbook.
//!
//! There are four steps, so that a dialog can repeat the third while the user changes the choices:
//! [`RegisterTable::read`], [`Choices::guess`], [`Preview::new`] and [`import`].

mod access;
mod choices;
mod column;
mod entry;
mod error;
mod figure;
mod finding;
mod id;
mod import;
mod lesson_row;
mod lessons;
mod preview;
mod read;
mod register;
mod scale;
mod sheet;
#[cfg(test)]
mod tests;
mod value_type;
mod words;
mod workbook;

pub use choices::{Choices, Hints, sheets_with_registers};
pub use column::ColumnRole;
pub use entry::ParameterRow;
pub use error::RegisterTableError;
pub use finding::{BadRow, Caveat, RowProblem};
pub use import::import;
pub(super) use lessons::read_lessons;
pub use preview::Preview;
pub use read::{EXTENSIONS, WORKBOOK_EXTENSIONS, is_register_table};
pub use register::{FirstRegister, RegisterArea};
pub use sheet::{HEADER_SEARCH_ROWS, RegisterTable, Worksheet, column_letters};
