//! The modal dialogs.

mod compare;
mod connect;
mod description;
mod device;
mod dialog;
mod endpoint;
mod extension;
mod file_picker;
mod go_to;
mod gsdml;
mod network;
mod new_model;
mod parts;
mod plans;
mod project;
mod register_table;
mod stack;
mod teach;
mod traffic;

pub use compare::CompareDialog;
pub use connect::ConnectDialog;
pub use device::{CopySetDialog, PropertiesDialog};
pub use dialog::Dialog;
pub use file_picker::FilePicker;
pub use network::NetworkDialog;
pub use plans::WriteDialog;
pub use stack::DialogStack;
pub use teach::TeachDialog;
pub use traffic::TrafficDialog;
