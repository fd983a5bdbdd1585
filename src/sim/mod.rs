//! Simulated devices that speak the wire protocols, behind the same ports and masters as hardware.
//!
//! They share our reading of the manuals, so they prove nothing about a real drive.

mod cable;
pub mod can;
pub mod demo;
mod device;
pub mod line;
pub mod memory;
pub mod modbus;
pub mod motor;
pub mod network;
pub mod profibus;
mod serve;
mod simulation;

pub use cable::{Bench, Faults};
pub use device::{FHost, Simulated};
pub use memory::Memory;
pub use serve::serve;
pub use simulation::{Networked, Simulation};
