//! The Motor tab: the rating plate as a form, with ramps, limits and command source beside it.

mod form;
mod page;
mod plate;
mod remarks;
mod value_box;

pub use page::MotorPage;
