//! The latest telegrams of a line, and its error counts.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;

use crate::i18n::tr;
use crate::protocol::hex;

const CAPACITY: usize = 5000;

/// Puts a frame into words, given whether the master sent it.
pub type Describe = fn(&[u8], bool) -> Option<String>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Traffic {
    Sent,
    Received,
    /// Bytes that were no valid reply.
    Damaged,
    TimedOut,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub time: Duration,
    pub traffic: Traffic,
    pub bytes: Arc<[u8]>,
    describe: Describe,
}

impl Entry {
    pub fn is_error(&self) -> bool {
        matches!(self.traffic, Traffic::Damaged | Traffic::TimedOut)
    }

    pub fn titles() -> [String; 4] {
        [tr!("plot-time"), tr!("column-direction"), tr!("column-bytes"), tr!("column-meaning")]
    }

    pub fn cells(&self) -> [String; 4] {
        let (direction, meaning) = match self.traffic {
            Traffic::Sent => (tr!("traffic-sent"), (self.describe)(&self.bytes, true)),
            Traffic::Received => (tr!("traffic-received"), (self.describe)(&self.bytes, false)),
            Traffic::Damaged => (tr!("traffic-damaged"), None),
            Traffic::TimedOut => (tr!("traffic-timed-out"), None),
        };
        let time = format!("{:.4}", self.time.as_secs_f64());
        [time, direction, hex(&self.bytes), meaning.unwrap_or_default()]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    pub sent: u64,
    pub damaged: u64,
    pub timeouts: u64,
    pub round_trip: Option<Duration>,
    /// The part of the round trip that the bytes did not spend on the wire.
    pub delay: Duration,
}

/// Written by a master and read by the window. The lock is held only for a copy.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Mutex<History>>);

#[derive(Debug, Default)]
struct History {
    entries: VecDeque<Entry>,
    statistics: Statistics,
}

impl Monitor {
    pub fn statistics(&self) -> Statistics {
        self.0.lock().statistics
    }

    pub fn entries(&self) -> Vec<Entry> {
        self.0.lock().entries.iter().cloned().collect()
    }

    pub fn clear(&self) {
        *self.0.lock() = History::default();
    }

    pub(super) fn note(&self, time: Duration, traffic: Traffic, bytes: &[u8], describe: Describe) {
        tracing::trace!(?traffic, bytes = %hex(bytes), "telegram");
        let History { entries, statistics } = &mut *self.0.lock();
        match traffic {
            Traffic::Sent => statistics.sent += 1,
            Traffic::Received => {}
            Traffic::Damaged => statistics.damaged += 1,
            Traffic::TimedOut => statistics.timeouts += 1,
        }
        if entries.len() == CAPACITY {
            entries.pop_front();
        }
        entries.push_back(Entry { time, traffic, bytes: bytes.into(), describe });
    }

    /// Takes the latest time-out out of the count, as in a scan, where no device has to answer.
    pub(super) fn excuse_timeout(&self) {
        let statistics = &mut self.0.lock().statistics;
        statistics.timeouts = statistics.timeouts.saturating_sub(1);
    }

    /// Each new round trip counts one eighth towards the averages.
    pub(super) fn note_round_trip(&self, round_trip: Duration, on_wire: Duration) {
        let statistics = &mut self.0.lock().statistics;
        let smoothed = statistics.round_trip.map_or(round_trip, |old| (old * 7 + round_trip) / 8);
        statistics.round_trip = Some(smoothed);
        statistics.delay = (statistics.delay * 7 + round_trip.saturating_sub(on_wire)) / 8;
    }
}
