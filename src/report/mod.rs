//! Pages to print and pictures to paste.

mod html;
mod plant;
pub mod plot;
mod safety;

pub use plant::{Extent, plant_report};
pub use safety::safety_report;
