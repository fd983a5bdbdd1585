//! The frames of the data link layer (FDL).

use super::Sap;
use crate::protocol::Decoded;

pub const LAST_ADDRESS: u8 = 125;
pub const BROADCAST: u8 = 0x7F;
const NO_DATA: u8 = 0x10;
const VARIABLE: u8 = 0x68;
const EIGHT_BYTES: u8 = 0xA2;
const TOKEN: u8 = 0xDC;
const ACKNOWLEDGE: u8 = 0xE5;
const END: u8 = 0x16;
/// In an address: a service access point follows.
const EXTENDED: u8 = 0x80;

/// The parts of the frame control byte.
pub mod function {
    pub const REQUEST: u8 = 0x40;
    pub const COUNT_BIT: u8 = 0x20;
    pub const COUNT_VALID: u8 = 0x10;

    pub const SEND_ONLY: u8 = 0x6;
    pub const STATUS: u8 = 0x9;
    pub const SEND_AND_REQUEST: u8 = 0xD;

    pub const OK: u8 = 0x0;
    pub const NO_SERVICE: u8 = 0x3;
    pub const DATA: u8 = 0x8;
    /// Data, and the slave has a diagnosis to be fetched.
    pub const URGENT_DATA: u8 = 0xA;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Frame {
    Data(Telegram),
    Token,
    Acknowledge,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Telegram {
    pub to: u8,
    pub from: u8,
    pub control: u8,
    /// The destination's, then the source's. Data exchange has none.
    pub saps: Option<[Sap; 2]>,
    pub data: Vec<u8>,
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

impl Telegram {
    pub fn is_request(&self) -> bool {
        self.control & function::REQUEST != 0
    }

    pub fn function(&self) -> u8 {
        self.control & 0xF
    }

    pub fn encode(&self) -> Vec<u8> {
        let Self { to, from, control, .. } = *self;
        let mut body = match self.saps {
            Some([Sap(first), Sap(second)]) => {
                vec![to | EXTENDED, from | EXTENDED, control, first, second]
            }
            None => vec![to, from, control],
        };
        body.extend(&self.data);
        let head: &[u8] = match body.len() as u8 {
            3 => &[NO_DATA],
            length => &[VARIABLE, length, length, VARIABLE],
        };
        [head, &body, &[checksum(&body), END]].concat()
    }

    fn from_body(body: &[u8]) -> Option<Self> {
        let (&[to, from, control], rest) = body.split_first_chunk()?;
        let (saps, data) = match (to & EXTENDED, from & EXTENDED) {
            (0, 0) => (None, rest),
            _ => {
                let (saps, data) = rest.split_first_chunk()?;
                (Some(saps.map(Sap)), data)
            }
        };
        Some(Self {
            to: to & !EXTENDED,
            from: from & !EXTENDED,
            control,
            saps,
            data: data.to_vec(),
        })
    }
}

impl Frame {
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Data(telegram) => telegram.encode(),
            Self::Acknowledge => vec![ACKNOWLEDGE],
            // We are the only master on our line, and never pass a token.
            Self::Token => Vec::new(),
        }
    }

    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        // Where the body starts, and how long it is.
        let (start, length) = match *bytes {
            [ACKNOWLEDGE, ..] => return Decoded::Frame(Self::Acknowledge, 1),
            [TOKEN, 0..BROADCAST, 0..BROADCAST, ..] => return Decoded::Frame(Self::Token, 3),
            [NO_DATA, ..] => (1, 3),
            [EIGHT_BYTES, ..] => (1, 11),
            [VARIABLE, length @ 4..=249, again, VARIABLE, ..] if length == again => {
                (4, length.into())
            }
            [] | [TOKEN | VARIABLE] | [TOKEN | VARIABLE, _] | [VARIABLE, _, _] => {
                return Decoded::Incomplete;
            }
            _ => return Decoded::Invalid,
        };
        match bytes.get(start..start + length + 2) {
            None => Decoded::Incomplete,
            Some([body @ .., sum, END]) if checksum(body) == *sum => {
                match Telegram::from_body(body) {
                    Some(telegram) => Decoded::Frame(Self::Data(telegram), start + length + 2),
                    None => Decoded::Invalid,
                }
            }
            Some(_) => Decoded::Invalid,
        }
    }

    /// Whether only a master sends such a frame, and it does not come from us.
    pub fn is_from_other_master(&self, our_address: u8) -> bool {
        match self {
            Self::Data(telegram) => telegram.is_request() && telegram.from != our_address,
            Self::Token => true,
            Self::Acknowledge => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    /// A Festo valve terminal's diagnosis as captured, and the same in the fixed-length format.
    #[test]
    fn a_diagnosis_may_come_in_either_format() {
        let captured = bytes("68 0B 0B 68 82 88 08 3E 3C 02 05 00 FF 0A 35 D1 16");
        let saps = Some([Sap::MASTER, Sap::DIAGNOSIS]);
        let telegram =
            Telegram { to: 2, from: 8, control: 8, saps, data: bytes("02 05 00 FF 0A 35") };
        assert_eq!(telegram.encode(), captured);
        for frame in [captured, bytes("A2 82 88 08 3E 3C 02 05 00 FF 0A 35 D1 16")] {
            assert_eq!(
                Frame::decode(&frame),
                Decoded::Frame(Frame::Data(telegram.clone()), frame.len())
            );
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]
        #[test]
        fn a_frame_is_whole_or_nothing(to in 0..128u8, control: u8, saps: Option<[u8; 2]>, data in prop::collection::vec(any::<u8>(), 0..244), flip: prop::sample::Index) {
            let telegram = Telegram { to, from: 2, control, saps: saps.map(|saps| saps.map(Sap)), data };
            let mut sent = telegram.encode();
            prop_assert!((0..sent.len()).all(|end| Frame::decode(&sent[..end]) == Decoded::Incomplete));
            prop_assert_eq!(Frame::decode(&sent).frame(), Some(Frame::Data(telegram)));
            let bit = flip.index(sent.len() * 8);
            sent[bit / 8] ^= 1 << (bit % 8);
            prop_assert_eq!(Frame::decode(&sent).frame(), None);
        }
    }
}
