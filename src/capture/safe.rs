//! Watches an F telegram inside a stream.

use std::fmt;
use std::ops::Range;

use crate::i18n::tr;
use crate::protocol::profisafe::{Crc2Check, FTelegram, NumberTracker};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct SafeCounts {
    pub checked: u64,
    pub failed: u64,
    /// Of those checked: telegrams before the consecutive number first moved.
    pub unproven: u64,
}

impl fmt::Display for SafeCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match *self {
            Self { checked: 0, .. } => "–".to_owned(),
            Self { checked, unproven, .. } if checked == unproven => tr!("traffic-unproven"),
            Self { checked, failed, .. } => tr!("traffic-checked", checked, failed),
        })
    }
}

impl std::iter::Sum for SafeCounts {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        let mut total = Self::default();
        for counts in all {
            total.checked += counts.checked;
            total.failed += counts.failed;
            total.unproven += counts.unproven;
        }
        total
    }
}

#[derive(Clone, Debug)]
pub(super) struct SafeWatch {
    /// Where the telegram lies in the stream's data.
    bytes: Range<usize>,
    pub tracker: NumberTracker,
    pub latest_check: Option<Crc2Check>,
    pub counts: SafeCounts,
    /// When the consecutive number last moved.
    moved_at: Option<f64>,
    /// The seconds between its last two moves, or since the last if that is longer.
    pub interval: Option<f64>,
}

impl SafeWatch {
    pub fn new(bytes: Range<usize>, tracker: NumberTracker) -> Self {
        let counts = SafeCounts::default();
        Self { bytes, tracker, latest_check: None, counts, moved_at: None, interval: None }
    }

    pub fn take(&mut self, time: f64, data: &[u8], lost_frames: u32) {
        self.tracker.miss(lost_frames);
        let number_before = self.tracker.number();
        self.latest_check = self.check(data);
        let waited = self.moved_at.map(|moved_at| time - moved_at);
        if self.tracker.number() != number_before {
            self.moved_at = Some(time);
            self.interval = waited;
        } else if waited > self.interval {
            self.interval = waited;
        }
    }

    fn check(&mut self, data: &[u8]) -> Option<Crc2Check> {
        let bytes = data.get(self.bytes.clone())?;
        // A bus carries zeros before the safety layer has started.
        if bytes.iter().all(|&byte| byte == 0) {
            return None;
        }
        let check = self.tracker.check(&FTelegram::decode(bytes)?);
        self.counts.checked += 1;
        match check {
            Crc2Check::Valid => {}
            Crc2Check::Invalid => self.counts.failed += 1,
            Crc2Check::Unproven => self.counts.unproven += 1,
        }
        Some(check)
    }
}
