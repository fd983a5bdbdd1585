//! An SLCAN adapter on a serial port or behind a device server.

use std::time::Duration;

use super::{CanMode, Parity, Port, PortError, Settings};
use crate::protocol::can::slcan;

/// What the adapter's serial side runs at. Those on USB ignore it.
pub const SERIAL: Settings =
    Settings { baud: 115_200, parity: Parity::None, data_bits: 8, stop_bits: 1, can: None };
/// Some adapters answer each command, and refuse the first if they were closed already.
const SETTLING: Duration = Duration::from_millis(30);

pub struct Slcan(Box<dyn Port>);

impl Slcan {
    pub fn open(port: Box<dyn Port>, settings: Settings) -> Result<Box<dyn Port>, PortError> {
        let mut adapter = Self(port);
        adapter.configure(settings)?;
        Ok(Box::new(adapter))
    }
}

impl Port for Slcan {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.0.send(bytes)
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.0.receive(into, timeout)
    }

    fn configure(&mut self, settings: Settings) -> Result<(), PortError> {
        let commands = slcan::opening(settings.baud, settings.can == Some(CanMode::ListenOnly));
        self.0.send(commands.ok_or(PortError::CanRate { rate: settings.baud })?.as_bytes())?;
        std::thread::sleep(SETTLING);
        self.0.receive(&mut Vec::new(), Duration::ZERO)
    }

    fn latency(&self) -> Duration {
        self.0.latency()
    }
}

impl Drop for Slcan {
    /// An open adapter would repeat an unacknowledged frame for ever.
    fn drop(&mut self) {
        self.0.send(b"C\r").ok();
    }
}
