//! The jobs that the window and the command line share, and the threads that run them.

pub mod backup;
mod callbacks;
mod change_log;
pub mod checks;
pub mod control;
pub mod diagnosis;
pub mod guide;
pub mod motor;
pub mod network;
mod open;
mod ports;
pub mod recorder;
pub mod restore;
pub mod scales;
pub mod scan;
pub mod signal;
mod span;
pub mod tap;
#[cfg(test)]
mod tests;
pub mod transfer;
pub mod worker;
#[cfg(feature = "gui")]
pub mod workspace;
pub mod write;

pub use callbacks::{Progress, Waker};
pub use change_log::ChangeLog;
pub use open::OpenLine;
pub use ports::{DEMO_NETWORK, Ports};
