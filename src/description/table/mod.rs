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
pub use import::import;
pub use preview::Preview;
pub use read::EXTENSIONS;
pub use register::FirstRegister;
pub use sheet::{RegisterTable, column_letters};
