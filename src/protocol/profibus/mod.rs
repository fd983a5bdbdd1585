//! PROFIBUS DP-V0, and the parameter channels that drives carry in its cyclic data.

pub mod drivecom;
mod frame;
pub mod pcv;
mod services;

pub use frame::{BROADCAST, Frame, LAST_ADDRESS, Telegram, function};
pub use services::{CLEAR, Diagnosis, Lengths, Parameters, Sap};

pub use super::super::explain::profibus::describe; // MOVED
