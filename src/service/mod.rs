//! The jobs that the window and the command line share, and the threads that run them.

pub mod backup;
mod change_log;
pub mod checks;
pub mod control;
pub mod diagnosis;
pub mod guide;
pub mod network;
mod ports;
pub mod recorder;
pub mod restore;
pub mod scan;
pub mod signal;
pub mod tap;
#[cfg(test)]
mod tests;
pub mod transfer;
pub mod worker;
#[cfg(feature = "gui")]
pub mod workspace;
pub mod write;

use std::sync::Arc;

pub use change_log::ChangeLog;
pub use ports::{DEMO_NETWORK, OpenLine, Ports};

use crate::driver::DriveError;

/// Hears how many steps of how many are done. Its error cancels the job, at a point where
/// nothing is half done.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize) -> Result<(), DriveError>;

/// Tells the window that there is something new to draw.
pub type Waker = Arc<dyn Fn() + Send + Sync>;
