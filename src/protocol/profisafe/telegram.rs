//! The cyclic F telegram with a 3-byte CRC2, for reading only.

use super::CRC24;

/// The status or control byte, and CRC2.
pub const TRAILER: usize = 4;
const POLYNOMIAL: u32 = 0x15D_6DCB;
/// activate_FV in the control byte, and FV_activated in the status byte.
pub const FAIL_SAFE_BIT: u8 = 4;
const CONTROL_BITS: &[&str] = &[
    "iPar_EN",
    "OA_Req",
    "R_cons_nr",
    "Use_TO2",
    "activate_FV",
    "Toggle_h",
    "ChF_Ack",
    "Loopcheck",
];
/// Bit 7 is reserved.
const STATUS_BITS: &[&str] =
    &["iPar_OK", "Device_Fault", "CE_CRC", "WD_timeout", "FV_activated", "Toggle_d", "cons_nr_R"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FDirection {
    FromHost,
    FromDevice,
}

impl FDirection {
    /// The bits of the control or the status byte, by number.
    pub fn flag_names(self) -> impl Iterator<Item = (u8, &'static str)> {
        let names = match self {
            Self::FromHost => CONTROL_BITS,
            Self::FromDevice => STATUS_BITS,
        };
        (0..8).zip(names.iter().copied())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FTelegram<'a> {
    pub data: &'a [u8],
    /// The device's status byte, or the host's control byte.
    pub flags: u8,
    pub stated_crc: u32,
}

impl<'a> FTelegram<'a> {
    pub fn decode(bytes: &'a [u8]) -> Option<Self> {
        let (data, &[flags, high, middle, low]) = bytes.split_last_chunk::<TRAILER>()?;
        Some(Self { data, flags, stated_crc: u32::from_be_bytes([0, high, middle, low]) })
    }

    /// CRC2 for a consecutive number, which both sides count and neither sends.
    pub fn crc(&self, f_par_crc: u16, number: u32) -> u32 {
        let mut digest = CRC24.digest_with_initial(f_par_crc.into());
        digest.update(&[self.flags]);
        for &byte in self.data.iter().rev() {
            digest.update(&[byte]);
        }
        digest.update(&(number & 0xFF_FFFF).to_le_bytes());
        digest.finalize()
    }

    /// The one consecutive number that fits the stated CRC2. Some number always does, so only
    /// its agreeing with the neighbouring telegrams proves anything.
    pub fn implied_number(&self, f_par_crc: u16) -> u32 {
        // The CRC is linear: shift what the number contributes back out of the register.
        let mut register = self.stated_crc ^ self.crc(f_par_crc, 0);
        for _ in 0..32 {
            if register & 1 == 1 {
                register ^= POLYNOMIAL;
            }
            register >>= 1;
        }
        // The number was fed with its lowest byte first.
        register.swap_bytes() >> 8
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::bytes;

    /// From a capture of a KUKA robot controller.
    #[test]
    fn a_captured_telegram() {
        let captured = bytes("41 01 00 04 00 00 00 00  20  81 11 99");
        let telegram = FTelegram::decode(&captured).unwrap();
        assert_eq!((telegram.crc(0x22FF, 1), telegram.implied_number(0x22FF)), (0x81_1199, 1));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn the_implied_number_fits(bytes in prop::collection::vec(any::<u8>(), 4..17), seed in any::<u16>()) {
            let telegram = FTelegram::decode(&bytes).unwrap();
            prop_assert_eq!(telegram.crc(seed, telegram.implied_number(seed)), telegram.stated_crc);
        }
    }
}
