//! Turns the traffic between a PLC and its PROFINET devices into signals. It only listens.

mod connections;
mod decoder;
mod field;
mod field_writer;
pub mod file;
mod known;
mod layout;
mod safe;
mod sampler;
mod stream;
#[cfg(test)]
mod tests;

pub use decoder::{Decoder, TrafficEvent};
pub use known::{KnownDevices, MakerTraffic, PpoLayout};
pub use sampler::Sampler;
pub use stream::Stream;
