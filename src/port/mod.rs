//! Byte pipes to devices: serial ports, serial device servers and an in-memory line.

pub mod ethernet;
mod memory;
#[cfg(unix)]
mod pty;
mod reopening;
mod serial;
mod slcan;
#[cfg(target_os = "linux")]
mod socketcan;
mod tcp;
pub mod udp;

use std::time::Duration;

use serde::{Deserialize, Serialize};

pub use memory::{FarEnd, MemoryPort};
#[cfg(unix)]
pub use pty::open_pseudo_terminal;
use reopening::Reopening;
pub use serial::PortInfo;

use crate::i18n::tr;

pub trait Port: Send {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError>;

    /// Appends what arrives first within `timeout`, which may be nothing.
    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError>;

    fn configure(&mut self, settings: Settings) -> Result<(), PortError>;

    /// How long the way to the wire and back may hold bytes up.
    fn latency(&self) -> Duration;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Parity {
    None,
    Even,
    Odd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub baud: u32,
    pub parity: Parity,
    pub data_bits: u8,
    pub stop_bits: u8,
    /// On a CAN bus, `baud` is its bit rate, and the bytes are SLCAN's lines.
    pub can: Option<CanMode>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CanMode {
    Active,
    ListenOnly,
}

impl Settings {
    /// The time that `characters` take on the wire.
    pub fn wire_time(&self, characters: usize) -> Duration {
        let bits =
            1 + u64::from(self.data_bits + self.stop_bits) + u64::from(self.parity != Parity::None);
        Duration::from_nanos(1_000_000_000 * bits * characters as u64 / u64::from(self.baud.max(1)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PortError {
    #[error("{}", tr!("port-not-found", port))]
    NotFound { port: String },
    #[error("{}", tr!("port-busy", port))]
    Busy { port: String },
    #[error("{}", tr!("port-permission", port))]
    Permission { port: String },
    #[error("{}", tr!("port-unreachable", port, cause))]
    Unreachable { port: String, cause: String },
    #[error("{}", tr!("port-unusable", port, cause))]
    Unusable { port: String, cause: String },
    #[error("{}", tr!("port-lost", port))]
    Lost { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-missing", port))]
    CanMissing { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-down", port))]
    CanDown { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-bus-off", port))]
    CanBusOff { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-alone", port))]
    CanAlone { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("can-garbled", port))]
    CanGarbled { port: String },
    #[error("{}", tr!("port-no-route", port, cause))]
    NoRoute { port: String, cause: String },
    #[error("{}", tr!("ethernet-missing", port))]
    NoInterface { port: String },
    /// Why a station name led to no address.
    #[error("{0}")]
    Unresolved(String),
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("ethernet-down", port))]
    InterfaceDown { port: String },
    #[cfg(target_os = "linux")]
    #[error("{}", tr!("ethernet-rights", port, program))]
    NoRawRights { port: String, program: String },
    #[cfg(windows)]
    #[error("{}", tr!("npcap-missing"))]
    NoNpcap,
    #[cfg(windows)]
    #[error("{}", tr!("npcap-refuses", port, cause))]
    NpcapRefuses { port: String, cause: String },
    #[error("{}", tr!("can-rate", rate))]
    CanRate { rate: u32 },
}

/// Whether the line settings are in our hands. A device server has its own.
pub fn is_serial(name: &str) -> bool {
    tcp::endpoint(name).is_none()
}

/// The machine's CAN interfaces and serial ports. None of them is opened.
pub fn available() -> Vec<PortInfo> {
    let ports = serial::available();
    #[cfg(target_os = "linux")]
    let ports = [ports, socketcan::available()].concat();
    ports
}

/// Opens a serial port, `tcp://host:port` or a CAN interface. After a loss it opens itself again when used.
pub fn open(name: &str, settings: Settings) -> Result<Box<dyn Port>, PortError> {
    let name = name.trim().to_owned();
    #[cfg(target_os = "linux")]
    if settings.can.is_some() && !name.contains('/') {
        return Ok(Box::new(Reopening::new(settings, move |_| socketcan::open(&name))?));
    }
    let mut open: Box<dyn FnMut(Settings) -> _ + Send> = match is_serial(&name) {
        true => Box::new(serial::opener(name)),
        false => Box::new(move |_| tcp::open(&name)),
    };
    Ok(Box::new(Reopening::new(settings, move |settings| match settings.can {
        Some(_) => slcan::Slcan::open(open(slcan::SERIAL)?, settings),
        None => open(settings),
    })?))
}

/// Appends one read's bytes. `None` means that the other end is gone.
fn read_some(source: &mut impl std::io::Read, into: &mut Vec<u8>) -> Option<()> {
    use std::io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    let mut chunk = [0; 512];
    match source.read(&mut chunk) {
        Ok(0) => return None,
        Ok(length) => into.extend(&chunk[..length]),
        Err(error) if matches!(error.kind(), Interrupted | TimedOut | WouldBlock) => {}
        Err(_) => return None,
    }
    Some(())
}
