//! A new pseudo-terminal, for serving a simulated device to other programs.

use std::time::Duration;

use serialport::{SerialPort, TTYPort};

use super::serial::Serial;
use super::{Port, PortError, Settings};

const MAX_UNREAD: u32 = 2048;

struct PseudoTerminal {
    master: Serial,
    /// Held open, or our end would report a hang-up between two clients.
    slave: TTYPort,
}

/// Our end, and the path that clients open.
pub fn open_pseudo_terminal() -> Result<(Box<dyn Port>, String), PortError> {
    let (master, slave) = TTYPort::pair()
        .map_err(|error| PortError::Unusable { port: "pty".into(), cause: error.description })?;
    let path = slave.name().unwrap_or_default();
    tracing::info!(port = path, "pseudo-terminal opened");
    let master = Serial::new(Box::new(master), path.clone());
    Ok((Box::new(PseudoTerminal { master, slave }), path))
}

impl Port for PseudoTerminal {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        // A client that never reads fills the buffer. A wire would just lose the bytes.
        if self.slave.bytes_to_read().is_ok_and(|unread| unread > MAX_UNREAD) {
            return Ok(());
        }
        self.master.send(bytes)
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.master.receive(into, timeout)
    }

    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        self.master.latency()
    }
}
