//! Finding, naming and looking at the PROFINET devices on an interface.

mod details;
mod error;
mod survey;

pub use details::Details;
pub use error::{NetworkError, Objection};
pub use survey::Survey;
