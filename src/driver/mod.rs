//! Drives, whoever made them. A [`Line`] finds the devices on a connection, a [`Drive`] reads and
//! writes one of them, and a [`Profile`] knows what its control and status words mean.
//!
//! Each bus has a line here, into which drivers plug. Those that serve any maker are here too.

mod buses;
pub mod canopen;
pub mod devicenet;
pub mod dictionary;
mod drive;
mod error;
pub mod finding;
mod layout;
mod line;
pub mod mapping;
pub mod modbus;
mod notes;
mod obstacle;
pub mod plant;
mod process;
pub mod profibus;
mod profile;
pub mod profiles;
pub mod profinet;
pub mod rules;
pub mod safety;
pub mod scheduler;

pub use buses::{BusFacts, connection_for, default_connection};
pub use drive::{Drive, Identity, SIMULATOR_MARK, SIMULATOR_NAME, Station, Storage, integer};
pub use error::{DriveError, Limitation, Reason, unless_absent, unless_refused};
pub use layout::{Layout, Quantity, Slot};
pub use line::{Cycle, Drivers, Line, NoDriver};
pub use obstacle::{Hindrance, Obstacle, Watchdog};
pub use process::{Demand, Diagnosis, Motion, State, Status, Words, padded};
pub use profile::Profile;
pub use rules::{keys_named, setting};

pub use crate::protocol::din66019::Scaling;
