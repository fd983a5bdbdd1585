//! An SLCAN adapter on a serial port or behind a device server.

use std::time::Duration;

use super::{CanMode, Parity, Port, PortError, Settings};
use crate::protocol::can::slcan;

/// What the adapter's serial side runs at. Those on USB ignore it.
pub const SERIAL: Settings =
    Settings { baud: 115_200, parity: Parity::None, data_bits: 8, stop_bits: 1, can: None };
/// Some adapters answer each command, and refuse the first if they were closed already. Those
/// answers are awaited and dropped.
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
        let listen_only = settings.can == Some(CanMode::ListenOnly);
        let rate = settings.baud;
        let commands = slcan::opening(rate, listen_only).ok_or(PortError::CanRate { rate })?;
        self.0.send(commands.as_bytes())?;
        std::thread::sleep(SETTLING);
        let mut answers = Vec::new();
        self.0.receive(&mut answers, Duration::ZERO)?;
        tracing::debug!(?commands, answers = %answers.escape_ascii(), "SLCAN adapter set up");
        Ok(())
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
