//! The cyclic frames from one sender to one receiver.

use super::field::{FieldSource, StreamField};
use super::safe::{SafeCounts, SafeWatch};
use crate::description::gsdml::ItemKind;
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::realtime::{Cyclic, TICK};
use crate::protocol::profisafe::Crc2Check;

/// A counter that goes back further than this has been started anew.
const OVERTAKING_TICKS: u16 = 4096;
const COUNTER_RANGE: f64 = 65536.0;

#[derive(Clone, Debug, Default)]
pub struct Stream {
    pub source: Mac,
    pub destination: Mac,
    pub frame_id: u16,
    /// `press in` after a connect request, and else [`Self::id`].
    pub name: String,
    pub has_connect: bool,
    pub fields: Vec<StreamField>,
    /// Of the latest frame.
    pub data: Vec<u8>,
    /// Where `data` begins in the Ethernet frame.
    pub data_start: usize,
    pub frames: u64,
    pub lost: u64,
    /// The frames lost right before the latest one.
    pub(super) lost_just_now: u32,
    /// When the first of those should have come.
    pub(super) first_missing: f64,
    /// The length of `data` that `fields` were made for.
    pub(super) laid_out_length: usize,
    /// Under the layouts before the present one.
    pub(super) earlier_counts: SafeCounts,
    /// The cycle counter's step: from the connect request, or else the least seen.
    pub(super) ticks: Option<u32>,
    pub(super) safe: Vec<SafeWatch>,
    status: u8,
    /// The latest frame's time and cycle counter.
    last: Option<(f64, u16)>,
}

impl Stream {
    pub(super) fn new(frame: &Frame, cyclic: &Cyclic, data_start: usize) -> Self {
        Self {
            source: frame.source,
            destination: frame.destination,
            frame_id: frame.id,
            data: cyclic.data.to_vec(),
            data_start,
            ..Self::default()
        }
    }

    /// Makes room for a new layout.
    pub(super) fn clear_fields(&mut self) {
        self.earlier_counts = self.safe_counts();
        self.laid_out_length = self.data.len();
        self.fields.clear();
        self.safe.clear();
    }

    /// The ends of both MAC addresses, and the frame ID.
    pub fn id(&self) -> String {
        let last_three_bytes = |mac: Mac| mac.to_string()[9..].replace(':', "");
        let source = last_three_bytes(self.source);
        let destination = last_three_bytes(self.destination);
        format!("{source}>{destination} {:04X}", self.frame_id)
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name) || self.id().eq_ignore_ascii_case(name)
    }

    pub fn cycle_ms(&self) -> Option<f64> {
        self.ticks.map(|ticks| (TICK * ticks).as_secs_f64() * 1e3)
    }

    pub fn safe_counts(&self) -> SafeCounts {
        self.safe.iter().map(|safe| safe.counts).chain([self.earlier_counts]).sum()
    }

    /// Returns `false` for a frame that a newer one has overtaken.
    pub(super) fn take(&mut self, time: f64, cyclic: &Cyclic) -> bool {
        let (then, counter) = self.last.unwrap_or((time, cyclic.counter));
        let step = f64::from(cyclic.counter.wrapping_sub(counter));
        // The counter wraps every two seconds; the clock says how often it has.
        let wraps = (((time - then) / TICK.as_secs_f64() - step) / COUNTER_RANGE).round();
        if wraps < 0.0 && counter.wrapping_sub(cyclic.counter) <= OVERTAKING_TICKS {
            return false;
        }
        self.lost_just_now = self.count_lost((step + wraps.max(0.0) * COUNTER_RANGE) as u32);
        let next_due = then + self.cycle_ms().unwrap_or(0.0) / 1e3;
        self.first_missing = next_due.min(then.midpoint(time));
        self.last = Some((time, cyclic.counter));
        self.status = cyclic.status;
        self.frames += 1;
        self.lost += u64::from(self.lost_just_now);
        cyclic.data.clone_into(&mut self.data);
        for safe in &mut self.safe {
            safe.take(time, cyclic.data, self.lost_just_now);
        }
        true
    }

    fn count_lost(&mut self, step: u32) -> u32 {
        // A mirror port may show a frame twice.
        if step > 0 && !self.has_connect {
            self.ticks = Some(self.ticks.map_or(step, |ticks| ticks.min(step)));
        }
        let cycles = self.ticks.and_then(|ticks| step.checked_div(ticks)).unwrap_or(0);
        cycles.saturating_sub(1)
    }

    /// In the latest frame.
    pub fn value(&self, field: &StreamField) -> Option<f64> {
        match field.source {
            FieldSource::Number { offset, length, kind, scale } => {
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
            FieldSource::Bit { offset, bit } => Some((self.data.get(offset)? >> bit & 1).into()),
            FieldSource::Status(mask) => Some(u8::from(self.status & mask != 0).into()),
            FieldSource::LostFrames => Some(self.lost as f64),
            FieldSource::ConsecutiveNumber(safe) => self.safe[safe].tracker.number().map(f64::from),
            FieldSource::Interval(safe) => {
                self.safe[safe].interval.map(|seconds| (seconds * 1e6).round() / 1e3)
            }
            FieldSource::Crc2(safe) => match self.safe[safe].latest_check? {
                Crc2Check::Valid => Some(1.0),
                Crc2Check::Invalid => Some(0.0),
                Crc2Check::Unproven => None,
            },
        }
    }
}
