//! The F-parameter record that an F-host sends at start-up. BU 2800 6.5.1.

use serde::{Deserialize, Serialize};

use super::CRC16;

const HAS_IPAR_CRC: u8 = 1 << 3;
const HAS_SECOND_WATCHDOG: u8 = 1 << 4;
const V2_MODE: u8 = 1 << 6;

/// What a user chooses in the F-host's project.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FParameters {
    /// 1 to 3, or 0 for none.
    pub sil: u8,
    pub source: u16,
    pub destination: u16,
    pub watchdog_ms: u16,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ipar_crc: Option<u32>,
}

impl Default for FParameters {
    fn default() -> Self {
        Self { sil: 3, source: 1, destination: 1, watchdog_ms: 100, ipar_crc: Some(0) }
    }
}

/// A record as it travels, right or wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FRecord {
    pub flags: [u8; 2],
    pub source: u16,
    pub destination: u16,
    pub watchdog_ms: u16,
    pub ipar_crc: Option<u32>,
    pub stated_crc: u16,
}

impl FRecord {
    /// In V2 mode with a 3-byte CRC2.
    pub fn new(
        FParameters { sil, source, destination, watchdog_ms, ipar_crc }: FParameters,
    ) -> Self {
        let block = if ipar_crc.is_some() { HAS_IPAR_CRC } else { 0 };
        let flags = [(sil.wrapping_sub(1) & 3) << 2, V2_MODE | block];
        let record = Self { flags, source, destination, watchdog_ms, ipar_crc, stated_crc: 0 };
        Self { stated_crc: record.crc(), ..record }
    }

    /// `None` unless it has 10 bytes, or 14 with an F_iPar_CRC, as its flags say.
    pub fn decode(bytes: &[u8]) -> Option<Self> {
        let (&[flag1, flag2, s1, s0, d1, d0, w1, w0], rest) = bytes.split_first_chunk()?;
        let (middle, &stated_crc) = rest.split_last_chunk()?;
        let ipar_crc = match flag2 & (HAS_IPAR_CRC | HAS_SECOND_WATCHDOG) {
            0 if middle.is_empty() => None,
            HAS_IPAR_CRC => Some(u32::from_be_bytes(middle.try_into().ok()?)),
            _ => return None,
        };
        Some(Self {
            flags: [flag1, flag2],
            source: u16::from_be_bytes([s1, s0]),
            destination: u16::from_be_bytes([d1, d0]),
            watchdog_ms: u16::from_be_bytes([w1, w0]),
            ipar_crc,
            stated_crc: u16::from_be_bytes(stated_crc),
        })
    }

    pub fn encode(&self) -> Vec<u8> {
        [self.head(), self.ipar_bytes(), self.stated_crc.to_be_bytes().to_vec()].concat()
    }

    /// F_Par_CRC (CRC1). F_iPar_CRC is fed first, although it travels last.
    pub fn crc(&self) -> u16 {
        CRC16.checksum(&[self.ipar_bytes(), self.head()].concat())
    }

    pub fn parameters(&self) -> FParameters {
        let Self { source, destination, watchdog_ms, ipar_crc, .. } = *self;
        FParameters {
            sil: ((self.flags[0] >> 2) + 1) & 3,
            source,
            destination,
            watchdog_ms,
            ipar_crc,
        }
    }

    pub fn is_v2_mode(&self) -> bool {
        self.flags[1] >> 6 == 1
    }

    pub fn has_three_byte_crc(&self) -> bool {
        self.flags[0] >> 4 & 3 == 0
    }

    fn head(&self) -> Vec<u8> {
        let words = [self.source, self.destination, self.watchdog_ms];
        [self.flags.to_vec(), crate::protocol::word_bytes(&words)].concat()
    }

    fn ipar_bytes(&self) -> Vec<u8> {
        match self.ipar_crc {
            Some(crc) => crc.to_be_bytes().to_vec(),
            None => Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    /// The defaults of two published device descriptions.
    #[test]
    fn published_records() {
        let plain = FParameters { watchdog_ms: 150, ipar_crc: None, ..FParameters::default() };
        assert_eq!(FRecord::new(plain).encode(), bytes("0840 0001 0001 0096 BB95"));
        let with_ipar = FParameters { ipar_crc: Some(0xD9FE_E686), ..plain };
        assert_eq!(FRecord::new(with_ipar).encode(), bytes("0848 0001 0001 0096 D9FEE686 3105"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn parameters_come_back(sil in 0..4u8, (source, destination, watchdog_ms, ipar_crc) in any::<(u16, u16, u16, Option<u32>)>()) {
            let parameters = FParameters { sil, source, destination, watchdog_ms, ipar_crc };
            let decoded = FRecord::decode(&FRecord::new(parameters).encode()).unwrap();
            prop_assert_eq!((decoded.parameters(), decoded.crc()), (parameters, decoded.stated_crc));
        }

        #[test]
        fn whatever_decodes_loses_nothing(bytes in prop::collection::vec(any::<u8>(), 8..17)) {
            prop_assert!(FRecord::decode(&bytes).is_none_or(|record| record.encode() == bytes));
        }
    }
}
