//! A serial device server: the line's bytes, unchanged, over TCP.

use std::io::{self, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::Duration;

use super::{Port, PortError, Settings, read_some};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(2);
/// The server collects bytes into packets, and plant networks are often wireless.
const LATENCY: Duration = Duration::from_millis(150);

pub fn endpoint(name: &str) -> Option<&str> {
    let (scheme, endpoint) = name.split_once("://")?;
    scheme.eq_ignore_ascii_case("tcp").then(|| endpoint.trim_end_matches('/'))
}

pub fn open(name: &str) -> Result<Box<dyn Port>, PortError> {
    match connect(endpoint(name).unwrap_or(name)) {
        Ok(stream) => Ok(Box::new(Tcp { stream, name: name.to_owned() })),
        Err(error) => Err(PortError::Unreachable { port: name.into(), cause: error.to_string() }),
    }
}

fn connect(endpoint: &str) -> io::Result<TcpStream> {
    let mut attempt = Err(io::ErrorKind::AddrNotAvailable.into());
    for address in endpoint.to_socket_addrs()? {
        attempt = attempt.or_else(|_| TcpStream::connect_timeout(&address, CONNECT_TIMEOUT));
    }
    let stream = attempt?;
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(CONNECT_TIMEOUT))?;
    Ok(stream)
}

struct Tcp {
    stream: TcpStream,
    name: String,
}

impl Tcp {
    fn lost(&self) -> PortError {
        PortError::Lost { port: self.name.clone() }
    }

    fn read(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Option<()> {
        self.stream.set_nonblocking(timeout.is_zero()).ok()?;
        self.stream.set_read_timeout(Some(timeout.max(Duration::from_millis(1)))).ok()?;
        read_some(&mut self.stream, into)?;
        self.stream.set_nonblocking(false).ok()
    }
}

impl Port for Tcp {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.stream.write_all(bytes).map_err(|_| self.lost())
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.read(into, timeout).ok_or_else(|| self.lost())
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
    use std::net::TcpListener;

    use super::*;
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
}
