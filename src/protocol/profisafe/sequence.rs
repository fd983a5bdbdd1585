//! Checks the CRC2 of a few telegrams that followed each other.

use super::telegram::{FDirection, FTelegram};
use super::tracker::{Crc2Check, NumberTracker};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Crc2Standing {
    /// It fits the given consecutive number, or follows from the previous telegram's.
    Valid {
        number: u32,
    },
    Invalid,
    /// There is nothing to compare with. It would be right for this consecutive number.
    Unproven {
        number: u32,
    },
}

pub struct SequenceCheck {
    f_par_crc: u16,
    first_number: Option<u32>,
    tracker: NumberTracker,
}

impl SequenceCheck {
    /// `first_number` is the first telegram's consecutive number, if known.
    pub fn new(f_par_crc: u16, direction: FDirection, first_number: Option<u32>) -> Self {
        Self { f_par_crc, first_number, tracker: NumberTracker::new(f_par_crc, direction) }
    }

    pub fn check(&mut self, telegram: &FTelegram) -> Crc2Standing {
        let number = telegram.implied_number(self.f_par_crc);
        let fits_given = self.first_number == Some(number);
        let is_first = self.tracker.number().is_none();
        if is_first && self.first_number.is_some() && !fits_given {
            // The following telegrams are judged without the given number.
            self.first_number = None;
            return Crc2Standing::Invalid;
        }
        match self.tracker.check(telegram) {
            Crc2Check::Invalid => Crc2Standing::Invalid,
            Crc2Check::Unproven if !fits_given => Crc2Standing::Unproven { number },
            Crc2Check::Valid | Crc2Check::Unproven => Crc2Standing::Valid { number },
        }
    }
}
