//! The control profiles that serve any maker.

pub mod cia402;
mod no_motor;
pub mod profidrive;
mod scheme;
mod table_driven;

pub use no_motor::NoMotor;
pub use scheme::Scheme;
pub use table_driven::{ACTUAL_WORD, FIRST_MONITOR_WORD, SETPOINT_WORD, TableDriven};
