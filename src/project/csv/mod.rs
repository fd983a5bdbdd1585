//! Values as a table, for spreadsheets and the clipboard.

mod columns;
mod error;
mod pasted;
mod read;
mod saved_step;
#[cfg(test)]
mod tests;
mod write;

pub use error::{Problems, TableError};
pub use pasted::paste;
pub use read::{Options, is_table, load};
pub use write::{copy, export};
