//! The files in which makers describe a device: GSDML, GSD, EDS and register tables.

mod any_format;
pub mod eds;
mod error;
mod extension;
mod files;
pub mod gsd;
pub mod gsdml;
mod model_file;
pub mod table;
mod warning;

pub use any_format::{Description, extensions, installed};
pub use error::DescriptionError;
pub use extension::{Extension, ExtensionError};
pub use model_file::Imported;
pub use warning::Warning;
