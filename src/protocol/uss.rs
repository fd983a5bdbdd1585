//! USS telegrams as NORD uses them: `STX LGE ADR data BCC`. BU 0050.

use super::pkw::Pkw;
use super::{Decoded, word_bytes, words};

const STX: u8 = 0x02;
pub const LAST_ADDRESS: u8 = 30;
pub const BROADCAST: u8 = 0x20;
pub const MIRROR: u8 = 0x40;

/// The five telegram layouts. Their lengths tell them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ppo {
    Ppo0,
    Ppo1,
    Ppo2,
    Ppo3,
    Ppo4,
}

impl Ppo {
    const ALL: [Self; 5] = [Self::Ppo0, Self::Ppo1, Self::Ppo2, Self::Ppo3, Self::Ppo4];

    pub fn parameter_words(self) -> usize {
        match self {
            Self::Ppo0 => 3,
            Self::Ppo1 | Self::Ppo2 => 4,
            Self::Ppo3 | Self::Ppo4 => 0,
        }
    }

    pub fn process_words(self) -> usize {
        match self {
            Self::Ppo0 | Self::Ppo1 | Self::Ppo3 => 2,
            Self::Ppo2 | Self::Ppo4 => 4,
        }
    }

    pub fn frame_length(self) -> usize {
        4 + 2 * (self.parameter_words() + self.process_words())
    }
}

/// An order or a reply. Parts that its layout lacks are zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Telegram {
    /// The station, with the [`BROADCAST`] and [`MIRROR`] bits.
    pub address: u8,
    pub ppo: Ppo,
    pub pkw: Pkw,
    /// Control word and setpoints, or status word and actual values.
    pub process: [u16; 4],
}

impl Telegram {
    pub fn encode(&self) -> Vec<u8> {
        let Pkw { code, number, index, value } = self.pkw;
        let pke = u16::from(code) << 12 | number & 0x7FF;
        let ind = u16::from(index);
        let parameter: &[u16] = match self.ppo.parameter_words() {
            0 => &[],
            3 => &[pke, ind, value as u16],
            _ => &[pke, ind, (value >> 16) as u16, value as u16],
        };
        let mut frame = vec![STX, self.ppo.frame_length() as u8 - 2, self.address];
        frame.extend(word_bytes(parameter));
        frame.extend(word_bytes(&self.process[..self.ppo.process_words()]));
        frame.push(checksum(&frame));
        frame
    }

    pub fn decode(bytes: &[u8]) -> Decoded<Self> {
        let length = match *bytes {
            [] | [STX] => return Decoded::Incomplete,
            [STX, length, ..] => usize::from(length) + 2,
            _ => return Decoded::Invalid,
        };
        let Some(ppo) = Ppo::ALL.into_iter().find(|ppo| ppo.frame_length() == length) else {
            return Decoded::Invalid;
        };
        let Some(frame) = bytes.get(..length) else {
            return Decoded::Incomplete;
        };
        if checksum(frame) != 0 || frame[2] & 0x80 != 0 {
            return Decoded::Invalid;
        }
        let words = words(&frame[3..length - 1]);
        let (parameter, process_words) = words.split_at(ppo.parameter_words());
        let pkw = match parameter {
            [pke, ind, value @ ..] => Pkw {
                code: (pke >> 12) as u8,
                number: pke & 0x7FF,
                index: *ind as u8,
                value: value.iter().fold(0, |high, &low| high << 16 | u32::from(low)),
            },
            _ => Pkw::default(),
        };
        let mut process = [0; 4];
        process[..process_words.len()].copy_from_slice(process_words);
        Decoded::Frame(Self { address: frame[2], ppo, pkw, process }, length)
    }
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::protocol::take_frame;
    use crate::testing::bytes;

    /// BU 0050, pages 44 to 48. Three printed checksums are wrong; these are the right ones.
    #[test]
    fn printed_telegrams() {
        let none = Pkw::default();
        let p102 = |code, value| Pkw { code, number: 102, index: 1, value };
        #[rustfmt::skip]
        let printed = [
            ("02 0C 00 00 00 00 00 00 00 0B 70 00 00 75", 0, Ppo::Ppo0, none, [0x0B70, 0]),
            ("02 0C 00 00 00 00 00 00 00 04 7E 00 00 74", 0, Ppo::Ppo0, none, [0x047E, 0]),
            ("02 0C 00 00 00 00 00 00 00 0B 31 00 00 34", 0, Ppo::Ppo0, none, [0x0B31, 0]),
            ("02 0E 03 20 66 00 01 00 00 03 E8 00 00 00 00 A3", 3, Ppo::Ppo1, p102(2, 1000), [0, 0]),
            ("02 0E 03 10 66 00 01 00 00 03 E8 09 31 00 00 AB", 3, Ppo::Ppo1, p102(1, 1000), [0x0931, 0]),
            ("02 0C 03 10 66 00 01 00 00 00 00 00 00 7A", 3, Ppo::Ppo0, p102(1, 0), [0, 0]),
            ("02 0C 03 10 66 00 01 03 E8 0B 31 20 00 8B", 3, Ppo::Ppo0, p102(1, 1000), [0x0B31, 0x2000]),
        ];
        for (text, address, ppo, pkw, [first, second]) in printed {
            let telegram = Telegram { address, ppo, pkw, process: [first, second, 0, 0] };
            assert_eq!(telegram.encode(), bytes(text));
            assert_eq!(Telegram::decode(&bytes(text)).frame(), Some(telegram));
        }
    }

    #[test]
    fn the_misprinted_checksum_is_refused() {
        let misprint = bytes("02 0E 03 20 66 00 01 00 00 03 E8 00 00 00 00 80");
        assert_eq!(Telegram::decode(&misprint), Decoded::Invalid);
    }

    #[test]
    fn layouts_have_their_documented_lengths() {
        assert_eq!(Ppo::ALL.map(Ppo::frame_length), [14, 16, 20, 8, 12]);
    }

    fn frames() -> impl Strategy<Value = Vec<u8>> {
        (0..5usize, 0..128u8, 0..16u8, 0..2048u16, any::<(u8, u32, [u16; 4])>()).prop_map(
            |(ppo, address, code, number, (index, value, process))| {
                let pkw = Pkw { code, number, index, value };
                Telegram { address, ppo: Ppo::ALL[ppo], pkw, process }.encode()
            },
        )
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn a_frame_survives_noise_and_any_split(
            frame in frames(),
            noise in prop::collection::vec(3..=255u8, 0..9),
            split in 0..8usize,
        ) {
            let mut buffer = [&noise, &frame[..split]].concat();
            prop_assert_eq!(take_frame(&mut buffer, Telegram::decode), None);
            buffer.extend(&frame[split..]);
            prop_assert_eq!(take_frame(&mut buffer, Telegram::decode).unwrap().encode(), frame);
        }

        #[test]
        fn a_flipped_bit_never_passes(mut frame in frames(), at in 0..160usize) {
            let length = frame.len();
            frame[at / 8 % length] ^= 1 << (at % 8);
            prop_assert!(!matches!(Telegram::decode(&frame), Decoded::Frame(_, n) if n == length));
        }
    }
}
