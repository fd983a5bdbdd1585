//! Bytes over TCP: a client for device servers and gateways, and a server for simulators.

use std::io::{self, Write};
use std::net::{Ipv6Addr, SocketAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::time::{Duration, Instant};

use tracing::{debug, info};

use super::read::read_some;
use super::{Port, PortError, Settings};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(2);
/// The server collects bytes into packets, and plant networks are often wireless.
const LATENCY: Duration = Duration::from_millis(150);
/// How often a waiting server looks for a new client.
const ACCEPT_INTERVAL: Duration = Duration::from_millis(5);

/// The `host:port` of a name such as `tcp://host:port`.
pub fn endpoint(name: &str) -> Option<&str> {
    let (scheme, endpoint) = name.split_once("://")?;
    scheme.eq_ignore_ascii_case("tcp").then(|| endpoint.trim_end_matches('/'))
}

/// The port name for `HOST`, `HOST:PORT` or `tcp://` with either. The host may be an IPv6 address.
pub fn tcp_name(text: &str, default_port: u16) -> String {
    let host = endpoint(text.trim()).unwrap_or(text.trim());
    if host.parse::<Ipv6Addr>().is_ok() {
        return format!("tcp://[{host}]:{default_port}");
    }
    let has_port = host.contains(':') && !host.ends_with(']');
    if has_port { format!("tcp://{host}") } else { format!("tcp://{host}:{default_port}") }
}

pub fn open(name: &str) -> Result<Box<dyn Port>, PortError> {
    match connect(endpoint(name).unwrap_or(name)) {
        Ok(stream) => Ok(Box::new(TcpClient { stream, name: name.to_owned() })),
        Err(error) => Err(PortError::Unreachable { port: name.into(), cause: error.to_string() }),
    }
}

/// Tries each address that the host's name stands for.
fn connect(endpoint: &str) -> io::Result<TcpStream> {
    let mut last_error = io::ErrorKind::AddrNotAvailable.into();
    for address in endpoint.to_socket_addrs()? {
        match TcpStream::connect_timeout(&address, CONNECT_TIMEOUT) {
            Ok(stream) => return prepared(stream),
            Err(error) => last_error = error,
        }
    }
    Err(last_error)
}

fn prepared(stream: TcpStream) -> io::Result<TcpStream> {
    // On Windows an accepted stream is non-blocking like its listener.
    stream.set_nonblocking(false)?;
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(CONNECT_TIMEOUT))?;
    Ok(stream)
}

fn read(stream: &mut TcpStream, into: &mut Vec<u8>, timeout: Duration) -> io::Result<()> {
    // A socket takes no time-out of zero.
    stream.set_nonblocking(timeout.is_zero())?;
    stream.set_read_timeout(Some(timeout.max(Duration::from_millis(1))))?;
    read_some(stream, into)?;
    stream.set_nonblocking(false)
}

struct TcpClient {
    stream: TcpStream,
    name: String,
}

impl TcpClient {
    fn lost(&self, error: &io::Error) -> PortError {
        debug!(port = self.name, %error, "TCP connection failed");
        PortError::Lost { port: self.name.clone() }
    }
}

impl Port for TcpClient {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.stream.write_all(bytes).map_err(|error| self.lost(&error))
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        read(&mut self.stream, into, timeout).map_err(|error| self.lost(&error))
    }

    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        LATENCY
    }
}

/// The end of a TCP connection at which a simulated device answers.
///
/// It serves one client at a time. A new client replaces one that has gone or is sending nothing.
/// Without a client it is a line with nobody on it: nothing arrives, and what is sent is dropped.
pub struct TcpServer {
    listener: TcpListener,
    address: SocketAddr,
    client: Option<TcpStream>,
}

impl TcpServer {
    /// With port 0 the system chooses a free one; see [`Self::local_address`].
    pub fn bind(address: SocketAddr) -> Result<Self, PortError> {
        let failure = |error: io::Error| {
            let port = address.to_string();
            match error.kind() {
                io::ErrorKind::AddrInUse => PortError::Busy { port },
                _ => PortError::Unusable { port, cause: error.to_string() },
            }
        };
        let listener = TcpListener::bind(address).map_err(failure)?;
        listener.set_nonblocking(true).map_err(failure)?;
        let address = listener.local_addr().map_err(failure)?;
        info!(%address, "TCP server listens");
        Ok(Self { listener, address, client: None })
    }

    pub fn local_address(&self) -> SocketAddr {
        self.address
    }

    /// Whether a new client was waiting. It takes the place of the present one.
    fn accept(&mut self) -> bool {
        // An error means that nobody is waiting, or that they have given up.
        let Ok((stream, peer)) = self.listener.accept() else { return false };
        let Ok(stream) = prepared(stream) else { return false };
        info!(%peer, "TCP client connected");
        self.client = Some(stream);
        true
    }

    fn read_client(&mut self, into: &mut Vec<u8>, timeout: Duration) {
        let Some(client) = &mut self.client else {
            std::thread::sleep(timeout);
            return;
        };
        if let Err(error) = read(client, into, timeout) {
            self.drop_client(&error);
        }
    }

    fn drop_client(&mut self, error: &io::Error) {
        info!(%error, "TCP client has gone");
        self.client = None;
    }
}

impl Port for TcpServer {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        if let Some(client) = &mut self.client
            && let Err(error) = client.write_all(bytes)
        {
            self.drop_client(&error);
        }
        Ok(())
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        let started = Instant::now();
        let length_before = into.len();
        loop {
            let remaining = timeout.saturating_sub(started.elapsed());
            self.read_client(into, remaining.min(ACCEPT_INTERVAL));
            if into.len() > length_before {
                return Ok(());
            }
            let has_new_client = self.accept();
            if remaining.is_zero() && !has_new_client {
                return Ok(());
            }
        }
    }

    fn configure(&mut self, _: Settings) -> Result<(), PortError> {
        Ok(())
    }

    fn latency(&self) -> Duration {
        LATENCY
    }
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    #[test]
    fn a_host_without_a_port_gets_the_default() {
        for (typed, name) in [
            (" localhost ", "tcp://localhost:502"),
            ("127.0.0.1:5020", "tcp://127.0.0.1:5020"),
            ("TCP://127.0.0.1/", "tcp://127.0.0.1:502"),
            ("::1", "tcp://[::1]:502"),
            ("[::1]", "tcp://[::1]:502"),
            ("[::1]:5020", "tcp://[::1]:5020"),
        ] {
            assert_eq!(tcp_name(typed, 502), name);
        }
    }
    use crate::port::Parity;

    #[test]
    fn a_closed_connection_is_a_loss_and_the_next_use_reconnects() {
        let server = TcpListener::bind("127.0.0.1:0").unwrap();
        let name = format!("tcp://{}", server.local_addr().unwrap());
        let settings =
            Settings { baud: 38400, parity: Parity::Even, data_bits: 8, stop_bits: 1, can: None };
        let mut port = crate::port::open(&name, settings).unwrap();

        drop(server.accept().unwrap());
        let after_close = port.receive(&mut Vec::new(), Duration::from_secs(30));
        assert_eq!(after_close, Err(PortError::Lost { port: name }));

        port.send(b"again").unwrap();
        let mut received = [0; 5];
        server.accept().unwrap().0.read_exact(&mut received).unwrap();
        assert_eq!(&received, b"again");
    }

    const PATIENCE: Duration = Duration::from_secs(30);

    fn server() -> TcpServer {
        TcpServer::bind("127.0.0.1:0".parse().unwrap()).unwrap()
    }

    /// Connects a client, and has the server answer its one byte.
    fn served_client(server: &mut TcpServer, request: u8) -> TcpStream {
        let mut client = TcpStream::connect(server.local_address()).unwrap();
        client.set_read_timeout(Some(PATIENCE)).unwrap();
        client.write_all(&[request]).unwrap();
        let mut received = Vec::new();
        server.receive(&mut received, PATIENCE).unwrap();
        assert_eq!(received, [request]);
        server.send(&[request + 100]).unwrap();
        let mut reply = [0];
        client.read_exact(&mut reply).unwrap();
        assert_eq!(reply, [request + 100]);
        client
    }

    #[test]
    fn a_server_without_a_client_is_silent_and_serves_the_next() {
        let mut server = server();
        for request in [1, 2] {
            let mut received = Vec::new();
            assert_eq!(server.receive(&mut received, Duration::from_millis(20)), Ok(()));
            assert!(received.is_empty());
            assert_eq!(server.send(b"for nobody"), Ok(()));
            drop(served_client(&mut server, request));
        }
    }

    #[test]
    fn a_new_client_replaces_an_idle_one() {
        let mut server = server();
        let mut idle = served_client(&mut server, 1);
        let _new = served_client(&mut server, 2);
        assert_eq!(idle.read(&mut [0]).unwrap(), 0);
    }

    #[test]
    fn an_address_in_use_is_reported_as_busy() {
        let first = server();
        let address = first.local_address();
        assert_eq!(
            TcpServer::bind(address).err(),
            Some(PortError::Busy { port: address.to_string() })
        );
    }
}
