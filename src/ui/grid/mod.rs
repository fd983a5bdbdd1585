//! The parameter grid, the same for a connected device and for a file.

mod bar;
mod details;
mod editor;
mod keyboard;
mod page;
mod request;
mod rows;
mod selection;
mod sheet;
mod standing;
mod state;
mod table;

pub use bar::pending_bar;
pub use state::Grid;
