//! Datagrams to and from one PROFINET device.

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, SocketAddr, UdpSocket};
use std::time::Duration;

use tracing::{debug, info};

use super::read::is_timeout;
use super::{Port, PortError, Settings, ethernet};
use crate::protocol::profinet::rpc::UDP_PORT;

const LATENCY: Duration = Duration::from_millis(50);

/// `10.0.0.5`, or with a port of its own `10.0.0.5:4000`.
pub fn endpoint(name: &str) -> Option<SocketAddr> {
    if let Ok(endpoint) = name.parse() {
        return Some(endpoint);
    }
    let address: Ipv4Addr = name.parse().ok()?;
    Some((address, UDP_PORT).into())
}

/// An [`endpoint`], with the interface to reach it by if `name` is like `eth0/10.0.0.5`.
pub fn route(name: &str) -> Option<(SocketAddr, Option<&str>)> {
    match name.rsplit_once('/') {
        Some((interface, address)) => Some((endpoint(address)?, Some(interface.trim()))),
        None => Some((endpoint(name)?, None)),
    }
}

pub struct Udp {
    socket: UdpSocket,
    /// Where datagrams go. A server answers whoever has spoken last.
    peer: Option<SocketAddr>,
    is_server: bool,
    name: String,
}

impl Udp {
    /// The socket stays unconnected: devices reply from another port than they listen on.
    pub fn to(peer: SocketAddr, interface: Option<&str>) -> Result<Self, PortError> {
        debug!(%peer, interface, "opening a UDP socket");
        if let Some(interface) = interface {
            let socket = ethernet::udp_socket(interface)?;
            return Ok(Self {
                socket,
                peer: Some(peer),
                is_server: false,
                name: peer.ip().to_string(),
            });
        }
        let local =
            if peer.ip().is_loopback() { Ipv4Addr::LOCALHOST } else { Ipv4Addr::UNSPECIFIED };
        Self::bind((local, 0).into(), Some(peer), peer.ip().to_string())
    }

    pub fn serving(local: SocketAddr) -> Result<Self, PortError> {
        let server = Self::bind(local, None, local.to_string())?;
        info!(address = server.local_address(), "UDP server listens");
        Ok(server)
    }

    fn bind(local: SocketAddr, peer: Option<SocketAddr>, name: String) -> Result<Self, PortError> {
        match UdpSocket::bind(local) {
            Ok(socket) => Ok(Self { socket, peer, is_server: peer.is_none(), name }),
            Err(error) if error.kind() == ErrorKind::AddrInUse => {
                Err(PortError::Busy { port: name })
            }
            Err(error) => Err(PortError::Unusable { port: name, cause: error.to_string() }),
        }
    }

    pub fn local_address(&self) -> String {
        self.socket.local_addr().map_or_else(|_| self.name.clone(), |local| local.to_string())
    }

    fn read(&mut self, into: &mut Vec<u8>, timeout: Duration) -> io::Result<()> {
        self.socket.set_nonblocking(timeout.is_zero())?;
        self.socket.set_read_timeout(Some(timeout.max(Duration::from_millis(1))))?;
        let mut datagram = [0; 2048];
        let (length, sender) = self.socket.recv_from(&mut datagram)?;
        if self.is_server {
            self.peer = Some(sender);
        }
        if self.peer.is_some_and(|peer| peer.ip() == sender.ip()) {
            into.extend(&datagram[..length]);
        } else {
            debug!(port = self.name, %sender, "ignored a datagram from another host");
        }
        Ok(())
    }

    fn unreachable(&self, error: &io::Error) -> PortError {
        debug!(port = self.name, %error, "UDP socket failed");
        PortError::NoRoute { port: self.name.clone(), cause: error.to_string() }
    }
}

impl Port for Udp {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        if let Some(peer) = self.peer {
            self.socket.send_to(bytes, peer).map_err(|error| self.unreachable(&error))?;
        }
        Ok(())
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        match self.read(into, timeout) {
            Ok(()) => Ok(()),
            Err(error) if is_timeout(&error) => Ok(()),
            // Windows reports "nobody listens there" as a reset.
            Err(error) if error.kind() == ErrorKind::ConnectionReset => Ok(()),
            Err(error) => Err(self.unreachable(&error)),
        }
    }

    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        LATENCY
    }
}
