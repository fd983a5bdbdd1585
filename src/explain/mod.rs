//! Puts the telegrams, refusals and errors of `protocol/` into the user's language.
//!
//! Each `describe` gives the bus monitor's line for one telegram, or `None` if it is not understood.

pub mod canopen;
pub mod devicenet;
pub mod din66019;
pub mod modbus;
mod pkw;
pub mod profibus;
pub mod profinet;
mod refusals;
pub mod uss;
