//! The cyclic frames from one sender to one receiver.

use std::ops::Range;

use super::layout::{Field, Reading};
use crate::description::gsdml::ItemKind;
use crate::i18n::tr;
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::realtime::{Cyclic, TICK};
use crate::protocol::profisafe::FTelegram;
use crate::vendor::nord::safety::{Check, Tracker};

/// A counter that goes back further than this has been started anew.
const OVERTAKING_TICKS: u16 = 4096;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct SafeCounts {
    pub checked: u64,
    pub failed: u64,
    /// Of those checked: telegrams before the consecutive number first moved.
    pub unproven: u64,
}

impl std::fmt::Display for SafeCounts {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&match *self {
            Self { checked: 0, .. } => "–".to_owned(),
            Self { checked, unproven, .. } if checked == unproven => tr!("traffic-unproven"),
            Self { checked, failed, .. } => tr!("traffic-checked", checked, failed),
        })
    }
}

impl std::iter::Sum for SafeCounts {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            checked: a.checked + b.checked,
            failed: a.failed + b.failed,
            unproven: a.unproven + b.unproven,
        })
    }
}

/// An F telegram inside a stream.
#[derive(Clone, Debug)]
pub(super) struct Safe {
    bytes: Range<usize>,
    tracker: Tracker,
    check: Option<Check>,
    counts: SafeCounts,
    /// When the consecutive number last moved.
    moved: Option<f64>,
    /// The time between its last two moves, or since the last if that is longer.
    interval: Option<f64>,
}

impl Safe {
    pub fn new(bytes: Range<usize>, tracker: Tracker) -> Self {
        Self {
            bytes,
            tracker,
            check: None,
            counts: SafeCounts::default(),
            moved: None,
            interval: None,
        }
    }

    fn take(&mut self, time: f64, data: &[u8], lost: u32) {
        self.tracker.miss(lost);
        // All zero is what a bus carries before the safety layer has started.
        let bytes =
            data.get(self.bytes.clone()).filter(|bytes| bytes.iter().any(|&byte| byte != 0));
        let before = self.tracker.number();
        self.check =
            bytes.and_then(FTelegram::decode).map(|telegram| self.tracker.check(&telegram));
        self.counts.checked += u64::from(self.check.is_some());
        self.counts.failed += u64::from(self.check == Some(Check::Invalid));
        self.counts.unproven += u64::from(self.check == Some(Check::Unproven));
        let waited = self.moved.map(|moved| time - moved);
        if self.tracker.number() != before {
            (self.moved, self.interval) = (Some(time), waited);
        } else if waited > self.interval {
            self.interval = waited;
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Stream {
    pub source: Mac,
    pub destination: Mac,
    pub frame_id: u16,
    /// `press in` after a connect request, and else [`Self::id`].
    pub name: String,
    pub has_connect: bool,
    pub fields: Vec<Field>,
    /// Of the latest frame.
    pub data: Vec<u8>,
    /// Where `data` begins in the Ethernet frame.
    pub data_start: usize,
    pub frames: u64,
    pub lost: u64,
    pub(super) lost_just_now: u32,
    /// When the first of those should have come.
    pub(super) first_missing: f64,
    /// The length of `data` that `fields` were made for.
    pub(super) laid_out: usize,
    /// Under the layouts before the present one.
    pub(super) earlier: SafeCounts,
    /// The cycle counter's step: from the connect request, or else the least seen.
    pub(super) ticks: Option<u32>,
    pub(super) safe: Vec<Safe>,
    status: u8,
    /// The latest frame's time and cycle counter.
    last: Option<(f64, u16)>,
}

impl Stream {
    pub(super) fn new(frame: &Frame, cyclic: &Cyclic, data_start: usize) -> Self {
        let (source, destination, frame_id, data) =
            (frame.source, frame.destination, frame.id, cyclic.data.to_vec());
        Self { source, destination, frame_id, data, data_start, ..Self::default() }
    }

    /// The ends of both MAC addresses, and the frame ID.
    pub fn id(&self) -> String {
        let [source, destination] =
            [self.source, self.destination].map(|mac| mac.to_string()[9..].replace(':', ""));
        format!("{source}>{destination} {:04X}", self.frame_id)
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name) || self.id().eq_ignore_ascii_case(name)
    }

    pub fn cycle_ms(&self) -> Option<f64> {
        self.ticks.map(|ticks| (TICK * ticks).as_secs_f64() * 1e3)
    }

    pub fn safe_counts(&self) -> SafeCounts {
        self.safe.iter().map(|safe| safe.counts).chain([self.earlier]).sum()
    }

    /// Returns `false` for a frame that a newer one has overtaken.
    pub(super) fn take(&mut self, time: f64, cyclic: &Cyclic) -> bool {
        let (then, counter) = self.last.unwrap_or((time, cyclic.counter));
        let step = f64::from(cyclic.counter.wrapping_sub(counter));
        // The counter wraps every two seconds; the clock says how often it has.
        let wraps = (((time - then) / TICK.as_secs_f64() - step) / 65536.0).round();
        if wraps < 0.0 && counter.wrapping_sub(cyclic.counter) <= OVERTAKING_TICKS {
            return false;
        }
        self.lost_just_now = self.count_lost((step + wraps.max(0.0) * 65536.0) as u32);
        self.first_missing = (then + self.cycle_ms().unwrap_or(0.0) / 1e3).min(then.midpoint(time));
        (self.last, self.status) = (Some((time, cyclic.counter)), cyclic.status);
        self.frames += 1;
        self.lost += u64::from(self.lost_just_now);
        cyclic.data.clone_into(&mut self.data);
        self.safe.iter_mut().for_each(|safe| safe.take(time, cyclic.data, self.lost_just_now));
        true
    }

    fn count_lost(&mut self, step: u32) -> u32 {
        // A mirror port may show a frame twice.
        if step > 0 && !self.has_connect {
            self.ticks = Some(self.ticks.map_or(step, |ticks| ticks.min(step)));
        }
        self.ticks.and_then(|ticks| step.checked_div(ticks)).unwrap_or(0).saturating_sub(1)
    }

    /// In the latest frame.
    pub fn value(&self, field: &Field) -> Option<f64> {
        match field.reading {
            Reading::Number { offset, length, kind, scale } => {
                let bytes = self.data.get(offset..offset + length)?;
                let raw = bytes.iter().fold(0, |raw, &byte| raw << 8 | u64::from(byte));
                let unused = 64 - 8 * length;
                let number = match (kind, length) {
                    (ItemKind::Float, 4) => f32::from_bits(raw as u32).into(),
                    (ItemKind::Float, _) => f64::from_bits(raw),
                    (ItemKind::Signed, _) => ((raw << unused).cast_signed() >> unused) as f64,
                    _ => raw as f64,
                };
                Some(number * scale).filter(|number| number.is_finite())
            }
            Reading::Bit { offset, bit } => Some((self.data.get(offset)? >> bit & 1).into()),
            Reading::Status(mask) => Some(u8::from(self.status & mask != 0).into()),
            Reading::Lost => Some(self.lost as f64),
            Reading::ConsecutiveNumber(safe) => self.safe[safe].tracker.number().map(f64::from),
            Reading::Interval(safe) => {
                self.safe[safe].interval.map(|seconds| (seconds * 1e6).round() / 1e3)
            }
            Reading::Crc2(safe) => match self.safe[safe].check? {
                Check::Valid => Some(1.0),
                Check::Invalid => Some(0.0),
                Check::Unproven => None,
            },
        }
    }
}
