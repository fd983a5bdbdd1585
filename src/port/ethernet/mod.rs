//! Raw Ethernet frames on one interface, for DCP and for listening to the PLC.

#[cfg(windows)]
mod npcap;
#[cfg(target_os = "linux")]
mod packet_socket;

use std::net::Ipv4Addr;
use std::time::Duration;

#[cfg(windows)]
pub use npcap::{available, open, udp_socket};
#[cfg(target_os = "linux")]
pub use packet_socket::{available, open, udp_socket};

use super::PortError;
use crate::protocol::profinet::ethernet::Mac;

pub trait Ethernet: Send {
    fn mac(&self) -> Mac;

    fn ip(&self) -> Option<Ipv4Addr> {
        None
    }

    fn send(&mut self, frame: &[u8]) -> Result<(), PortError>;

    /// Puts the next frame into `frame`, and returns its time, from any origin.
    fn receive(
        &mut self,
        frame: &mut Vec<u8>,
        timeout: Duration,
    ) -> Result<Option<Duration>, PortError>;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hearing {
    OwnFrames,
    /// Promiscuous, for a switch's mirror port.
    Everything,
}

#[cfg(not(any(windows, target_os = "linux")))]
pub fn available() -> Vec<super::PortInfo> {
    Vec::new()
}

#[cfg(not(any(windows, target_os = "linux")))]
pub fn open(name: &str, _: Hearing) -> Result<Box<dyn Ethernet>, PortError> {
    Err(PortError::NoInterface { port: name.to_owned() })
}

#[cfg(not(any(windows, target_os = "linux")))]
pub fn udp_socket(name: &str) -> Result<std::net::UdpSocket, PortError> {
    Err(PortError::NoInterface { port: name.to_owned() })
}
