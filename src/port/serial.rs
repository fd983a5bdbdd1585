//! Serial ports, mostly USB adapters.

use std::io::{self, Write};
use std::time::Duration;

use serialport::{DataBits, ErrorKind, SerialPort, SerialPortType, StopBits};
use tracing::debug;

use super::read::read_some;
use super::{Parity, Port, PortError, Settings};

/// FTDI adapters hold bytes back for 16 ms; the rest is room for a busy laptop.
const LATENCY: Duration = Duration::from_millis(50);
const WRITE_TIMEOUT: Duration = Duration::from_millis(200);

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct PortInfo {
    #[serde(rename = "port")]
    pub name: String,
    /// Maker and product of a USB adapter.
    pub description: Option<String>,
    pub serial_number: Option<String>,
}

/// The machine's serial ports, USB adapters first. None of them is opened.
pub fn available() -> Vec<PortInfo> {
    // Without udev, `serialport` panics where a container hides this folder.
    if cfg!(target_os = "linux") && !std::path::Path::new("/sys/class/tty").is_dir() {
        return Vec::new();
    }
    let describe = |port: serialport::SerialPortInfo| match port.port_type {
        SerialPortType::UsbPort(usb) => {
            let names: Vec<_> = usb.manufacturer.into_iter().chain(usb.product).collect();
            let description = format!("{} ({:04x}:{:04x})", names.join(" "), usb.vid, usb.pid);
            PortInfo {
                name: port.port_name,
                description: Some(description.trim().to_owned()),
                serial_number: usb.serial_number,
            }
        }
        _ => PortInfo { name: port.port_name, description: None, serial_number: None },
    };
    let mut ports: Vec<_> =
        serialport::available_ports().unwrap_or_default().into_iter().map(describe).collect();
    ports.sort_by_key(|port| (port.description.is_none(), port.name.len(), port.name.clone()));
    ports
}

/// Opens `name`; later calls find the same adapter even if replugging has renamed it.
pub fn opener(name: String) -> impl FnMut(Settings) -> Result<Box<dyn Port>, PortError> {
    let present = available();
    let adapter =
        present.iter().find(|port| port.name == name && port.serial_number.is_some()).cloned();
    let is_unique =
        adapter.as_ref().is_some_and(|adapter| lookalikes(adapter, &present).len() == 1);
    move |settings| {
        let lost = || PortError::Lost { port: name.clone() };
        let name = match &adapter {
            Some(adapter) => find_again(adapter, is_unique, &available()).ok_or_else(lost)?,
            None => name.clone(),
        };
        debug!(port = name, ?adapter, "opening a serial port");
        // USB CDC devices stay silent until DTR is raised.
        let port = serialport::new(&name, settings.baud).dtr_on_open(true).open();
        let mut serial = Serial::new(port.map_err(|error| open_error(&name, &error))?, name);
        serial.configure(settings)?;
        Ok(Box::new(serial))
    }
}

/// The ports that look like `adapter`. Cloned chips share a serial number, and so do the channels
/// of a multi-port adapter.
fn lookalikes<'a>(adapter: &PortInfo, present: &'a [PortInfo]) -> Vec<&'a PortInfo> {
    let looks_alike = |port: &&PortInfo| {
        port.serial_number == adapter.serial_number && port.description == adapter.description
    };
    present.iter().filter(looks_alike).collect()
}

/// The adapter's present name. Another adapter that has taken its old name, or one with the same
/// serial number, leads to other drives and is never chosen.
fn find_again(adapter: &PortInfo, was_unique: bool, present: &[PortInfo]) -> Option<String> {
    match lookalikes(adapter, present)[..] {
        [only] if was_unique => Some(only.name.clone()),
        _ => present.contains(adapter).then(|| adapter.name.clone()),
    }
}

fn open_error(name: &str, error: &serialport::Error) -> PortError {
    let port = name.to_owned();
    match error.kind() {
        ErrorKind::Io(io::ErrorKind::NotFound) => PortError::NotFound { port },
        ErrorKind::Io(io::ErrorKind::PermissionDenied) => PortError::Permission { port },
        // Windows reports a missing port and a busy one alike.
        ErrorKind::NoDevice
            if cfg!(windows)
                && !available().iter().any(|known| known.name.eq_ignore_ascii_case(name)) =>
        {
            PortError::NotFound { port }
        }
        ErrorKind::NoDevice => PortError::Busy { port },
        _ => PortError::Unusable { port, cause: error.description.clone() },
    }
}

pub struct Serial {
    port: Box<dyn SerialPort>,
    name: String,
}

impl Serial {
    pub fn new(port: Box<dyn SerialPort>, name: String) -> Self {
        Self { port, name }
    }

    fn lost(&self, error: impl std::fmt::Display) -> PortError {
        debug!(port = self.name, %error, "serial port failed");
        PortError::Lost { port: self.name.clone() }
    }

    fn is_pseudo_terminal(&self) -> bool {
        std::fs::canonicalize(&self.name).is_ok_and(|path| path.starts_with("/dev/pts"))
    }
}

impl Port for Serial {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.port.set_timeout(WRITE_TIMEOUT).map_err(|error| self.lost(error))?;
        self.port.write_all(bytes).map_err(|error| self.lost(error))
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        if timeout.is_zero() && self.port.bytes_to_read().map_err(|error| self.lost(error))? == 0 {
            return Ok(());
        }
        self.port
            .set_timeout(timeout.max(Duration::from_millis(1)))
            .map_err(|error| self.lost(error))?;
        read_some(&mut self.port, into).map_err(|error| self.lost(error))
    }

    fn configure(&mut self, settings: Settings) -> Result<(), PortError> {
        let parity = match settings.parity {
            Parity::None => serialport::Parity::None,
            Parity::Even => serialport::Parity::Even,
            Parity::Odd => serialport::Parity::Odd,
        };
        let data_bits = if settings.data_bits == 7 { DataBits::Seven } else { DataBits::Eight };
        let stop_bits = if settings.stop_bits == 2 { StopBits::Two } else { StopBits::One };
        let port = &mut self.port;
        let applied = port
            .set_baud_rate(settings.baud)
            .and_then(|()| port.set_stop_bits(stop_bits))
            .and_then(|()| port.set_data_bits(data_bits))
            .and_then(|()| port.set_parity(parity));
        // On Windows each of those calls drops DTR again. Not every port has that line.
        self.port.write_data_terminal_ready(true).ok();
        match applied {
            // A pseudo-terminal has no parity to set, and needs none.
            Err(error) if !self.is_pseudo_terminal() => Err(open_error(&self.name, &error)),
            _ => Ok(()),
        }
    }

    fn latency(&self) -> Duration {
        LATENCY
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn adapter(name: &str, serial_number: &str) -> PortInfo {
        PortInfo { name: name.into(), description: None, serial_number: Some(serial_number.into()) }
    }

    #[test]
    fn a_replugged_adapter_is_found_by_its_serial_number() {
        let ours = adapter("/dev/ttyUSB0", "A1");
        let other = adapter("/dev/ttyUSB0", "B2");
        assert_eq!(find_again(&ours, true, std::slice::from_ref(&other)), None);
        let renamed = [other, adapter("/dev/ttyUSB1", "A1")];
        assert_eq!(find_again(&ours, true, &renamed).unwrap(), "/dev/ttyUSB1");
    }

    #[test]
    fn a_serial_number_that_two_adapters_share_is_not_followed() {
        let ours = adapter("COM3", "A1");
        assert_eq!(find_again(&ours, false, &[adapter("COM4", "A1")]), None);
        assert_eq!(find_again(&ours, false, &[adapter("COM3", "A1")]).unwrap(), "COM3");
    }

    #[test]
    fn missing_permission_comes_with_its_remedy() {
        let denied = serialport::Error::new(ErrorKind::Io(io::ErrorKind::PermissionDenied), "");
        assert!(open_error("/dev/ttyUSB0", &denied).to_string().contains("dialout"));
    }

    #[cfg(unix)]
    #[test]
    fn a_port_in_use_is_reported_as_busy() {
        let settings =
            Settings { baud: 38400, parity: Parity::Even, data_bits: 8, stop_bits: 1, can: None };
        let (_far_end, path) = crate::port::open_pseudo_terminal().unwrap();
        let _first = crate::port::open(&path, settings).unwrap();
        assert_eq!(crate::port::open(&path, settings).err(), Some(PortError::Busy { port: path }));
    }
}
