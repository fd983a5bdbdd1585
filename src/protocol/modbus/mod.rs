//! Modbus: one set of requests and replies, in three framings.

mod framing;
mod pdu;
#[cfg(test)]
mod tests;

pub use framing::{Frame, Framing};
pub use pdu::{DeviceIdentification, Exception, Reply, Request, Response};
pub use pdu::{MAX_READ_COUNT, MAX_WRITE_COUNT};

/// The highest address on a serial line. Those above it are reserved.
pub const LAST_ADDRESS: u8 = 247;
/// The unit id of a Modbus TCP device that is no gateway.
pub const DIRECT_UNIT: u8 = 255;
pub const TCP_PORT: u16 = 502;
