//! What the user has taught a model: facts that are laid over its entries one by one.

mod apply;
mod change;
mod error;
mod file;
mod keypad;
mod lesson;
mod objection;
mod proposal;
#[cfg(test)]
mod tests;

pub use change::{ChangeKind, FactChange};
pub use error::LessonError;
pub(super) use file::FOLDER;
pub use keypad::{is_usual_step, step_from_keypad};
pub use lesson::{Lesson, Lessons, Taught, TaughtStep};
pub use objection::Objection;
pub use proposal::Proposal;
