//! Follows the consecutive number of an F telegram from frame to frame.
//!
//! The number is never sent, and some number fits any CRC2. So a telegram is right if the number
//! that it implies follows from its predecessor's.

use super::telegram::{FDirection, FTelegram};

const TOGGLE: u8 = 1 << 5;
/// R_cons_nr.
const HOST_RESET: u8 = 1 << 2;
/// cons_nr_R.
const DEVICE_RESET: u8 = 1 << 6;
const NUMBER_MASK: u32 = 0xFF_FFFF;
/// Unconfirmed: some hosts are said to start here.
const FIRST_AFTER_POWER_ON: u32 = 0xFF_FFF0;
/// After a longer gap, too many wrong telegrams would fit.
const MAX_MISSED: u32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crc2Check {
    Valid,
    Invalid,
    /// The first telegram, and its unchanged repetitions.
    Unproven,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct SeenTelegram {
    number: u32,
    toggle: u8,
    /// Frames that were lost or wrong since.
    missed: u32,
}

impl SeenTelegram {
    /// How far the number has moved, if `next` can follow this telegram at all.
    fn step_to(self, next: Self) -> Option<u32> {
        let mut step = next.number.wrapping_sub(self.number) & NUMBER_MASK;
        // The count leaves out 0 when it wraps.
        if next.number < self.number && step > 1 {
            step -= 1;
        }
        let is_near = step <= self.missed.min(MAX_MISSED) + 1;
        // The toggle bit changes with each step.
        let toggle_fits = (step % 2 == 1) == (next.toggle != self.toggle);
        (is_near && toggle_fits).then_some(step)
    }
}

#[derive(Clone, Debug)]
pub struct NumberTracker {
    f_par_crc: u16,
    /// The flag by which the sender says that the number is reset.
    reset_flag: u8,
    last: Option<SeenTelegram>,
    is_proven: bool,
    /// The latest telegram that did not fit. If the next one follows from it, the sender has
    /// begun a new count.
    rival: Option<SeenTelegram>,
}

impl NumberTracker {
    pub fn new(f_par_crc: u16, direction: FDirection) -> Self {
        let reset_flag = match direction {
            FDirection::FromHost => HOST_RESET,
            FDirection::FromDevice => DEVICE_RESET,
        };
        Self { f_par_crc, reset_flag, last: None, is_proven: false, rival: None }
    }

    pub fn number(&self) -> Option<u32> {
        self.last.map(|last| last.number)
    }

    /// Takes note of frames that were lost.
    pub fn miss(&mut self, frames: u32) {
        if let Some(last) = &mut self.last {
            last.missed = last.missed.saturating_add(frames);
        }
        if let Some(rival) = &mut self.rival {
            rival.missed = rival.missed.saturating_add(frames);
        }
    }

    pub fn check(&mut self, telegram: &FTelegram) -> Crc2Check {
        let seen = SeenTelegram {
            number: telegram.implied_number(self.f_par_crc),
            toggle: telegram.flags & TOGGLE,
            missed: 0,
        };
        let step = self.last.map_or(Some(0), |last| last.step_to(seen));
        let from_rival = self.rival.and_then(|rival| rival.step_to(seen));
        // The toggle bit is free while the number is held at 0.
        let claims_reset = telegram.flags & self.reset_flag != 0;
        let is_reset = claims_reset && seen.number == 0;
        if self.last.is_none() && claims_reset && (1..FIRST_AFTER_POWER_ON).contains(&seen.number) {
            return Crc2Check::Invalid;
        }
        let after_reset = seen.number == 1 && self.number() == Some(0);
        if is_reset || after_reset || step > Some(0) || from_rival > Some(0) {
            self.is_proven = true;
        } else if step.is_none() && (self.is_proven || from_rival.is_none()) {
            self.miss(1);
            self.rival = Some(seen);
            return Crc2Check::Invalid;
        }
        self.last = Some(seen);
        self.rival = None;
        if self.is_proven { Crc2Check::Valid } else { Crc2Check::Unproven }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    const SEED: u16 = 0x22FF;

    /// Each number three times, as a bus repeats a telegram.
    fn telegrams(first: u32, count: u32) -> Vec<Vec<u8>> {
        let telegram = |number: u32| {
            let data = [0x41, 1, 0, 4];
            let flags = (number as u8 & 1) << 5;
            let crc = FTelegram { data: &data, flags, stated_crc: 0 }.crc(SEED, number);
            [&data[..], &[flags], &crc.to_be_bytes()[1..]].concat()
        };
        (0..count).map(|at| telegram(first + at / 3)).collect()
    }

    fn invalid(tracker: &mut NumberTracker, telegrams: &[Vec<u8>]) -> usize {
        telegrams
            .iter()
            .filter(|bytes| tracker.check(&FTelegram::decode(bytes).unwrap()) == Crc2Check::Invalid)
            .count()
    }

    #[test]
    fn a_jump_is_right_after_lost_frames_and_wrong_without() {
        for (lost, wrong) in [(30, 0), (0, 3)] {
            let mut tracker = NumberTracker::new(SEED, FDirection::FromDevice);
            invalid(&mut tracker, &telegrams(100, 9));
            tracker.miss(lost);
            assert_eq!(invalid(&mut tracker, &telegrams(112, 9)), wrong);
            assert_eq!(tracker.number(), Some(114));
        }
    }

    #[test]
    fn a_wrong_f_par_crc_does_not_pass() {
        assert!(
            invalid(
                &mut NumberTracker::new(SEED + 1, FDirection::FromDevice),
                &telegrams(100, 300)
            ) > 50
        );
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn one_flipped_bit_fails_one_telegram(first in 2..0xFF_0000u32, at in 0..30usize, bit in 0..64usize) {
            let mut all = telegrams(first, 30);
            all[at][bit / 8] ^= 1 << (bit % 8);
            prop_assert_eq!(invalid(&mut NumberTracker::new(SEED, FDirection::FromDevice), &all), 1);
        }
    }
}
