//! What the grid's keys, menu and editor ask for.

use crate::catalog::{Assignment, Field, ValueError};
use crate::driver::Storage;

#[derive(Debug)]
pub enum GridRequest {
    /// With the character that began it, if one did.
    Edit(Option<String>),
    Assign(Vec<Assignment>),
    /// An edit was left with text that is no value.
    Rejected(Field, ValueError),
    Write(Storage),
    Copy,
    Paste(String),
    ResetToDefault,
    /// Drops a pending edit, or takes a value out of the file.
    Remove,
    Favourite,
    AddToScope,
}
