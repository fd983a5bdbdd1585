//! PROFIBUS DP-V0.

mod frame;
mod services;

pub use frame::{BROADCAST, Frame, LAST_ADDRESS, Telegram, function};
pub use services::{CLEAR, Diagnosis, Lengths, Parameters, Sap};
