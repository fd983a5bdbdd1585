//! What every device can tell: identification and maintenance data (I&M), and channel diagnosis.

use super::{Block, Reader, block, text};
use crate::protocol::word_bytes;

/// The index of I&M0. I&M1 to I&M3 have the next ones.
pub const IM0: u16 = 0xAFF0;
pub const DEVICE_DIAGNOSIS: u16 = 0xF80C;
const IM0_BLOCK: u16 = 0x0020;
const DIAGNOSIS_BLOCK: u16 = 0x0010;
const PLAIN_CHANNELS: u16 = 0x8000;
/// The bits that say whether an error appears. All their other values say that it has gone.
const SPECIFIER: u16 = 0x1800;
const APPEARS: u16 = 0x0800;
const DISAPPEARS: u16 = 0x1000;

#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Nameplate {
    pub vendor_id: u16,
    pub order_id: String,
    pub serial: String,
    pub hardware: u16,
    pub software: String,
    pub function: String,
    pub location: String,
    pub installed: String,
    pub description: String,
}

impl Nameplate {
    /// Takes in one of the records I&M0 to I&M3.
    pub fn add(&mut self, record: &[u8]) -> Option<()> {
        let Block { kind, mut body, .. } = Reader(record).block()?;
        match kind.checked_sub(IM0_BLOCK)? {
            0 => {
                self.vendor_id = body.u16()?;
                self.order_id = text(body.take(20)?);
                self.serial = text(body.take(16)?);
                self.hardware = body.u16()?;
                let [letter, major, minor, patch] = body.array()?;
                self.software = format!("{}{major}.{minor}.{patch}", text(&[letter]));
            }
            1 => {
                self.function = text(body.take(32)?);
                self.location = text(body.take(22)?);
            }
            2 => self.installed = text(body.take(16)?),
            3 => self.description = text(body.take(54)?),
            _ => return None,
        }
        Some(())
    }

    /// The record I&M`number`, with software V1.0.0.
    pub fn record(&self, number: u16) -> Option<Vec<u8>> {
        let padded = |text: &str, width: usize| {
            text.bytes().chain(std::iter::repeat(b' ')).take(width).collect()
        };
        let parts: Vec<Vec<u8>> = match number {
            0 => vec![
                word_bytes(&[self.vendor_id]),
                padded(&self.order_id, 20),
                padded(&self.serial, 16),
                word_bytes(&[self.hardware, 0x5601, 0, 0, 0, 0, 0x0101, 0b1110]),
            ],
            1 => vec![padded(&self.function, 32), padded(&self.location, 22)],
            2 => vec![padded(&self.installed, 16)],
            3 => vec![padded(&self.description, 54)],
            _ => return None,
        };
        Some(block(IM0_BLOCK + number, &[&parts.concat()]))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ChannelError {
    pub slot: u16,
    pub subslot: u16,
    pub channel: u16,
    /// `None` in a format of the maker's own.
    pub error_type: Option<u16>,
    pub is_present: bool,
}

impl ChannelError {
    pub fn all(record: &[u8]) -> Vec<Self> {
        let mut errors = Vec::new();
        for block in Reader(record).blocks() {
            if block.kind == DIAGNOSIS_BLOCK {
                errors.extend(Self::in_block(block).unwrap_or_default());
            }
        }
        errors
    }

    fn in_block(Block { minor_version, mut body, .. }: Block) -> Option<Vec<Self>> {
        if minor_version > 0 {
            let _api = body.u32()?;
        }
        let slot = body.u16()?;
        let subslot = body.u16()?;
        let _channel_and_properties = body.u32()?;
        Self::list(slot, subslot, body)
    }

    /// Reads the number of a format, and the entries in that format.
    pub(super) fn list(slot: u16, subslot: u16, mut body: Reader) -> Option<Vec<Self>> {
        let extension_length = match body.u16()? {
            PLAIN_CHANNELS => 0,
            0x8002 => 6,
            0x8003 => 10,
            _ => {
                return Some(vec![Self {
                    slot,
                    subslot,
                    channel: 0,
                    error_type: None,
                    is_present: true,
                }]);
            }
        };
        let entry = || {
            let channel = body.u16()?;
            let properties = body.u16()?;
            let error_type = body.u16()?;
            let _extension = body.take(extension_length)?;
            Some(Self {
                slot,
                subslot,
                channel,
                error_type: Some(error_type),
                is_present: properties & SPECIFIER == APPEARS,
            })
        };
        Some(std::iter::from_fn(entry).collect())
    }

    pub(super) fn entry(&self) -> Vec<u8> {
        let properties = if self.is_present { APPEARS } else { DISAPPEARS };
        word_bytes(&[PLAIN_CHANNELS, self.channel, properties, self.error_type.unwrap_or(0)])
    }

    pub fn block(&self) -> Vec<u8> {
        block(
            DIAGNOSIS_BLOCK,
            &[&word_bytes(&[self.slot, self.subslot, 0x8000, APPEARS]), &self.entry()],
        )
    }
}
