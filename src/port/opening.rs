//! Lists the ports, and opens the kind of port that a name stands for.

use super::reopening::{Opener, Reopening};
use super::slcan::{self, Slcan};
#[cfg(target_os = "linux")]
use super::socketcan;
use super::{Port, PortError, PortInfo, Settings, serial, tcp};

/// Whether we choose the line settings. A device server has its own.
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
    let name = name.trim();
    let port = Reopening::new(name, settings, opener(name.to_owned(), settings))?;
    Ok(Box::new(port))
}

#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
fn opener(name: String, first_settings: Settings) -> Opener {
    #[cfg(target_os = "linux")]
    if first_settings.can.is_some() && !name.contains('/') {
        return Box::new(move |_| socketcan::open(&name));
    }
    let mut open_stream: Opener = if is_serial(&name) {
        Box::new(serial::opener(name))
    } else {
        Box::new(move |_| tcp::open(&name))
    };
    Box::new(move |settings| match settings.can {
        Some(_) => Slcan::open(open_stream(slcan::SERIAL)?, settings),
        None => open_stream(settings),
    })
}
