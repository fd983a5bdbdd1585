//! The Modbus master, on RTU, ASCII and TCP.

mod master;
mod stale;

pub use master::ModbusMaster;
