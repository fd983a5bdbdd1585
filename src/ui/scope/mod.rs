//! The scope: one for the whole project, with channels from any of its devices.

mod bars;
mod channels;
mod forms;
mod marks;
mod page;
mod plot;
mod shown;
mod signal_picker;
mod state;
mod toolbar;
mod trigger;

pub use state::Scope;
