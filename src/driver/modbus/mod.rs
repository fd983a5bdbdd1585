//! The Modbus line, and the driver for any drive whose file lists its registers.

mod client;
mod identify;
mod line;
mod process;
mod register_map;
mod registers;
mod store;

pub use client::{ModbusClient, ModbusDriver};
pub use identify::identify;
pub use line::ModbusLine;
pub use register_map::RegisterMapDriver;
pub use registers::{Registers, refused};
