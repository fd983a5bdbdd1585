//! Simulated Modbus devices: any framing, and a drive made from its model's file.

mod machine;
mod register_drive;
mod server;

pub use register_drive::RegisterDrive;
pub use server::{ModbusDevice, modbus_line};
