//! Byte pipes to devices: serial ports, CAN interfaces, TCP, UDP and an in-memory line.

mod error;
pub mod ethernet;
mod memory;
mod opening;
#[cfg(unix)]
mod pty;
mod read;
mod reopening;
mod serial;
mod settings;
mod slcan;
#[cfg(target_os = "linux")]
mod socketcan;
mod tcp;
pub mod udp;

use std::time::Duration;

pub use error::PortError;
pub use memory::{FarEnd, MemoryPort};
pub use opening::{available, is_serial, open};
#[cfg(unix)]
pub use pty::open_pseudo_terminal;
pub use serial::PortInfo;
pub use settings::{CanMode, Parity, Settings};
pub use tcp::{TcpServer, tcp_name};

pub trait Port: Send {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError>;

    /// Appends what arrives first within `timeout`, which may be nothing.
    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError>;

    fn configure(&mut self, settings: Settings) -> Result<(), PortError>;

    /// How long the way to the wire and back may hold bytes up.
    fn latency(&self) -> Duration;
}
