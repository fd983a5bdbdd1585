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

pub use bar::{layer_switch, pending_bar};
pub use editor::{CellEditor, EditEnd};
pub use request::GridRequest;
pub use selection::{assign, remove};
pub use sheet::{Sheet, range_text};
pub use state::Grid;
pub use table::mark;
