//! Names the bits of a safety module's F telegrams.

use crate::i18n::tr;
use crate::protocol::profisafe::{Crc2Standing, FDirection, FTelegram, SequenceCheck, TRAILER};

/// A byte's number and a bit's, with what the bit means.
pub type BitName = ((usize, u8), String);

/// The data in a maker's F telegrams.
#[derive(Clone, Copy)]
pub struct SafeData {
    /// In bytes, in either direction.
    pub length: usize,
    pub bit_names: fn(FDirection) -> Vec<BitName>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TelegramBit {
    /// The byte and the bit.
    pub position: (usize, u8),
    pub name: String,
    pub is_set: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodedTelegram {
    pub data: Vec<TelegramBit>,
    /// The control or the status byte.
    pub flags: Vec<TelegramBit>,
    pub stated_crc: u32,
    pub crc: Crc2Standing,
}

impl SafeData {
    /// Decodes telegrams that followed each other. `first_number` is the first one's consecutive
    /// number, if known. `None` unless `bytes` is a whole number of telegrams.
    pub fn decode(
        &self,
        bytes: &[u8],
        direction: FDirection,
        f_par_crc: u16,
        first_number: Option<u32>,
    ) -> Option<Vec<DecodedTelegram>> {
        let telegram_length = self.length + TRAILER;
        if !bytes.len().is_multiple_of(telegram_length) {
            return None;
        }
        let mut names = (self.bit_names)(direction);
        for (bit, name) in direction.flag_names() {
            names.push(((self.length, bit), name.to_owned()));
        }
        let mut sequence = SequenceCheck::new(f_par_crc, direction, first_number);
        let mut decoded = Vec::new();
        for chunk in bytes.chunks(telegram_length) {
            let telegram = FTelegram::decode(chunk)?;
            let mut data = Vec::new();
            for (index, &byte) in telegram.data.iter().enumerate() {
                data.extend(bits_of(byte, index, &names));
            }
            decoded.push(DecodedTelegram {
                data,
                flags: bits_of(telegram.flags, self.length, &names),
                stated_crc: telegram.stated_crc,
                crc: sequence.check(&telegram),
            });
        }
        Some(decoded)
    }
}

/// The named bits of the telegram's byte at `index`, and those reserved ones that are set.
fn bits_of(byte: u8, index: usize, names: &[BitName]) -> Vec<TelegramBit> {
    let mut bits = Vec::new();
    for bit in 0..8 {
        let position = (index, bit);
        let is_set = byte >> bit & 1 == 1;
        let name = match names.iter().find(|(named, _)| *named == position) {
            Some((_, name)) => name.clone(),
            None if is_set => tr!("f-bit-reserved"),
            None => continue,
        };
        bits.push(TelegramBit { position, name, is_set });
    }
    bits
}
