//! A Linux CAN interface. It speaks SLCAN's text to the layers above, so they know one form only.

use std::io::{self, ErrorKind};
use std::time::Duration;

use socketcan::{CanFrame, CanSocket, EmbeddedFrame, Frame as _, Socket, SocketOptions};

use super::read::is_timeout;
use super::{Port, PortError, PortInfo, Settings};
use crate::protocol::can::{Frame, slcan};
use crate::protocol::take_frame;

/// The error classes of `linux/can/error.h`.
const PROTOCOL_ERROR: u32 = 0x08;
const NO_ACKNOWLEDGEMENT: u32 = 0x20;
const BUS_OFF: u32 = 0x40;
/// `ENOBUFS`: the transmit queue is full.
const QUEUE_FULL: i32 = 105;
/// So many error frames in a row are a fault of the bus. Fewer are interference.
const MAX_ERROR_FRAMES: u8 = 16;
/// `ARPHRD_CAN`.
const INTERFACE_TYPE: &str = "280";

/// The machine's CAN interfaces. None of them is opened.
pub fn available() -> Vec<PortInfo> {
    let Ok(interfaces) = std::fs::read_dir("/sys/class/net") else { return Vec::new() };
    let mut ports = Vec::new();
    for interface in interfaces.flatten() {
        let kind = std::fs::read_to_string(interface.path().join("type")).unwrap_or_default();
        if kind.trim() == INTERFACE_TYPE {
            ports.push(PortInfo {
                name: interface.file_name().display().to_string(),
                description: Some("SocketCAN".to_owned()),
                serial_number: None,
            });
        }
    }
    ports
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
    Ok(Box::new(SocketCan { socket, port, error_frames: 0 }))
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

struct SocketCan {
    socket: CanSocket,
    port: String,
    /// Since the last good frame.
    error_frames: u8,
}

impl SocketCan {
    fn note_error(&mut self, classes: u32) -> Result<(), PortError> {
        let port = self.port.clone();
        self.error_frames += 1;
        tracing::debug!(port, classes, "CAN error frame");
        if classes & BUS_OFF != 0 {
            Err(PortError::CanBusOff { port })
        } else if self.error_frames < MAX_ERROR_FRAMES {
            Ok(())
        } else if classes & NO_ACKNOWLEDGEMENT != 0 {
            Err(PortError::CanAlone { port })
        } else {
            Err(PortError::CanGarbled { port })
        }
    }
}

impl Port for SocketCan {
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
        if !timeout.is_zero() {
            timeout = timeout.max(Duration::from_millis(1));
        }
        loop {
            let result = self.socket.read_frame_timeout(timeout);
            // Only the first frame is waited for.
            timeout = Duration::ZERO;
            match result {
                Ok(CanFrame::Data(frame)) if !frame.is_extended() => {
                    self.error_frames = 0;
                    into.extend(slcan::encode(&Frame::new(frame.raw_id() as u16, frame.data())));
                }
                Ok(CanFrame::Error(frame)) => self.note_error(frame.error_bits())?,
                Ok(_) => {}
                Err(error) if is_timeout(&error) => return Ok(()),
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
