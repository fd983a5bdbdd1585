//! PROFINET IO as a supervisor needs it: DCP, records over DCE/RPC, and reading the PLC's traffic.
//!
//! The standard was not at hand. The layouts are tested against real captures and tshark.

pub mod connect;
pub mod dcp;
pub mod ethernet;
pub mod info;
pub mod realtime;
pub mod record;
pub mod rpc;
#[cfg(test)]
mod tests;

/// Takes big-endian fields off the front of a slice.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    pub fn u8(&mut self) -> Option<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub fn u16(&mut self) -> Option<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_be_bytes)
    }

    /// Reads a count, and then that many items.
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.u16()?).map(|_| item(self)).collect()
    }

    fn block(&mut self) -> Option<Block<'a>> {
        let kind = self.u16()?;
        let length = self.u16()?;
        let mut body = Reader(self.take(length.into())?);
        let [_major_version, minor_version] = body.array()?;
        Some(Block { kind, minor_version, body })
    }

    /// The blocks up to the first that is cut short.
    fn blocks(mut self) -> impl Iterator<Item = Block<'a>> {
        std::iter::from_fn(move || self.block())
    }
}

struct Block<'a> {
    kind: u16,
    minor_version: u8,
    body: Reader<'a>,
}

/// A block of version 1.0.
fn block(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [super::word_bytes(&[kind, body.len() as u16 + 2, 0x0100]), body].concat()
}

/// A device's text, without its padding and without what could steer a terminal.
fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).replace(char::is_control, " ").trim().to_owned()
}
