//! Puts a file's settings into a device: survey, plan, save what is there, write, verify.

mod plan;
mod restored;
mod secured;
mod survey;

pub use plan::{Plan, Step};
pub use restored::Restored;
pub use secured::Secured;
pub use survey::{Survey, station_for, survey};
