//! PROFIsafe V2: the F-parameter record, the cyclic telegram and their checksums.
//!
//! The standard was not at hand. Every recipe here reproduces published real values; see
//! `docs/safety.md`. Nothing here builds a telegram to be sent.

mod description;
mod record;
mod sequence;
mod telegram;
mod tracker;

use crc::{Algorithm, Crc, Width};

pub use description::{
    DescribedParameter, IoItem, description_crc, gsdml_parameters, io_structure_crc,
};
pub use record::{FParameters, FRecord};
pub use sequence::{Crc2Standing, SequenceCheck};
pub use telegram::{FAIL_SAFE_BIT, FDirection, FTelegram, TRAILER};
pub use tracker::{Crc2Check, NumberTracker};

pub const POLYNOMIAL_16: u16 = 0x4EAB;

const CRC16: Crc<u16> = Crc::<u16>::new(&plain(16, POLYNOMIAL_16, 0));
const CRC24: Crc<u32> = Crc::<u32>::new(&plain(24, 0x5D_6DCB, 0));
const CRC32: Crc<u32> = Crc::<u32>::new(&plain(32, 0xF4AC_FB13, 0));

/// Most significant bit first, from zero, with no final XOR.
const fn plain<W: Width + Copy>(width: u8, poly: W, zero: W) -> Algorithm<W> {
    Algorithm {
        width,
        poly,
        init: zero,
        refin: false,
        refout: false,
        xorout: zero,
        check: zero,
        residue: zero,
    }
}

#[cfg(test)]
mod vectors;
