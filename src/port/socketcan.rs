//! A Linux CAN interface. It speaks SLCAN's text to the layers above, so they know one form only.

use std::io::{self, ErrorKind};
use std::time::Duration;

use socketcan::{CanFrame, CanSocket, EmbeddedFrame, Frame as _, Socket, SocketOptions};

use super::{Port, PortError, PortInfo, Settings};
use crate::protocol::can::{Frame, slcan};
use crate::protocol::take_frame;

/// The error classes of `linux/can/error.h`.
const PROTOCOL_ERROR: u32 = 0x08;
const NO_ACKNOWLEDGEMENT: u32 = 0x20;
const BUS_OFF: u32 = 0x40;
/// `ENOBUFS`: the transmit queue is full.
const QUEUE_FULL: i32 = 105;
/// `ARPHRD_CAN`.
const INTERFACE_TYPE: &str = "280";

/// The machine's CAN interfaces. None of them is opened.
pub fn available() -> Vec<PortInfo> {
    let interfaces = std::fs::read_dir("/sys/class/net").into_iter().flatten().flatten();
    let is_can = |entry: &std::fs::DirEntry| {
        std::fs::read_to_string(entry.path().join("type"))
            .is_ok_and(|own| own.trim() == INTERFACE_TYPE)
    };
    let info = |entry: std::fs::DirEntry| PortInfo {
        name: entry.file_name().display().to_string(),
        description: Some("SocketCAN".to_owned()),
        serial_number: None,
    };
    interfaces.filter(is_can).map(info).collect()
}

pub fn open(name: &str) -> Result<Box<dyn Port>, PortError> {
    let port = name.to_owned();
    if available().iter().all(|interface| interface.name != name) {
        return Err(PortError::CanMissing { port });
    }
    let socket = CanSocket::open(name).map_err(|error| failure(name, &error))?;
    socket
        .set_error_filter(PROTOCOL_ERROR | NO_ACKNOWLEDGEMENT | BUS_OFF)
        .map_err(|error| failure(name, &error))?;
    // With nobody to acknowledge frames, a write would wait for ever.
    socket.set_nonblocking(true).map_err(|error| failure(name, &error))?;
    Ok(Box::new(Interface { socket, port, protocol_errors: 0 }))
}

fn failure(name: &str, error: &io::Error) -> PortError {
    let port = name.to_owned();
    match error.kind() {
        ErrorKind::NetworkDown => PortError::CanDown { port },
        ErrorKind::WouldBlock => PortError::CanAlone { port },
        _ if error.raw_os_error() == Some(QUEUE_FULL) => PortError::CanAlone { port },
        _ => PortError::Unusable { port, cause: error.to_string() },
    }
}

struct Interface {
    socket: CanSocket,
    port: String,
    /// Since the last good frame. A single one is only interference.
    protocol_errors: u8,
}

impl Interface {
    fn note_error(&mut self, classes: u32) -> Result<(), PortError> {
        let port = self.port.clone();
        self.protocol_errors += 1;
        match classes {
            _ if classes & BUS_OFF != 0 => Err(PortError::CanBusOff { port }),
            _ if self.protocol_errors < 16 => Ok(()),
            _ if classes & NO_ACKNOWLEDGEMENT != 0 => Err(PortError::CanAlone { port }),
            _ => Err(PortError::CanGarbled { port }),
        }
    }
}

impl Port for Interface {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        let mut lines = bytes.to_vec();
        while let Some(slcan::Line::Frame(Frame { id, data })) =
            take_frame(&mut lines, slcan::decode)
        {
            if let Some(frame) = CanFrame::from_raw_id(id.into(), &data) {
                self.socket.write_frame(&frame).map_err(|error| failure(&self.port, &error))?;
            }
        }
        Ok(())
    }

    fn receive(&mut self, into: &mut Vec<u8>, mut timeout: Duration) -> Result<(), PortError> {
        // The wait counts whole milliseconds.
        timeout = timeout.max(Duration::from_millis((!timeout.is_zero()).into()));
        loop {
            match self.socket.read_frame_timeout(std::mem::take(&mut timeout)) {
                Ok(CanFrame::Data(frame)) if !frame.is_extended() => {
                    self.protocol_errors = 0;
                    into.extend(slcan::encode(&Frame::new(frame.raw_id() as u16, frame.data())));
                }
                Ok(CanFrame::Error(frame)) => self.note_error(frame.error_bits())?,
                Ok(_) => {}
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::TimedOut | ErrorKind::WouldBlock | ErrorKind::Interrupted
                    ) =>
                {
                    return Ok(());
                }
                Err(error) => return Err(failure(&self.port, &error)),
            }
        }
    }

    /// The bit rate belongs to the interface, and takes an administrator to change.
    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        Duration::from_millis(20)
    }
}
