//! A new pseudo-terminal, for serving a simulated device to other programs.

use std::time::Duration;

use serialport::{SerialPort, TTYPort};

use super::serial::Serial;
use super::{Port, PortError, Settings};

struct PseudoTerminal {
    ours: Serial,
    /// Held open, or our end would report a hang-up between two clients.
    theirs: TTYPort,
}

/// Our end, and the path that clients open.
pub fn open_pseudo_terminal() -> Result<(Box<dyn Port>, String), PortError> {
    let (ours, theirs) = TTYPort::pair()
        .map_err(|error| PortError::Unusable { port: "pty".into(), cause: error.description })?;
    let path = theirs.name().unwrap_or_default();
    let ours = Serial::new(Box::new(ours), path.clone());
    Ok((Box::new(PseudoTerminal { ours, theirs }), path))
}

impl Port for PseudoTerminal {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        // A client that never reads fills the buffer. A wire would just lose the bytes.
        if self.theirs.bytes_to_read().is_ok_and(|unread| unread > 2048) {
            return Ok(());
        }
        self.ours.send(bytes)
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.ours.receive(into, timeout)
    }

    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        self.ours.latency()
    }
}
