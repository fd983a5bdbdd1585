//! CAN frames, their text form on SLCAN adapters, and the two protocols above them.

pub mod canopen;
pub mod devicenet;
pub mod sdo;
pub mod slcan;

/// A data frame with an 11-bit identifier.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub id: u16,
    pub data: Vec<u8>,
}

impl Frame {
    pub fn new(id: u16, data: &[u8]) -> Self {
        Self { id, data: data.to_vec() }
    }

    /// The identifier's two bytes, then the data: the form that the bus monitor keeps.
    pub fn bytes(&self) -> Vec<u8> {
        [&self.id.to_be_bytes(), &self.data[..]].concat()
    }

    /// The reverse of [`Self::bytes`].
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (&id, data) = bytes.split_first_chunk()?;
        Some(Self::new(u16::from_be_bytes(id), data))
    }
}
