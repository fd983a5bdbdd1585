//! One master per protocol: timing, retries, and telling a new reply from an old one.

mod can;
pub mod canopen;
pub mod devicenet;
pub mod din66019;
mod error;
pub mod modbus;
mod monitor;
pub mod profibus;
pub mod profinet;
pub mod uss;
mod wire;

pub use error::BusError;
pub use monitor::{Entry, Monitor, Traffic};
pub use wire::Wire;
