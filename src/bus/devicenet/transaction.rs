//! Telling a slave's new explicit reply from an old one. A reply does not name its attribute, so
//! there is only the transaction bit.

use std::time::Duration;

use crate::protocol::can::devicenet::TRANSACTION;

/// How long a reply that is overdue may still come.
const DRAIN: Duration = Duration::from_millis(400);

/// A retry keeps the bit, and every other request changes it. Replies keep their order, so once a
/// request is answered, only a repetition of that reply can still come.
#[derive(Default)]
pub struct Transactions {
    bit: u8,
    /// The last request, until it is answered.
    open: Option<Vec<u8>>,
    misses: u8,
    /// After a request was given up, replies with either bit may come until then.
    drained_at: Duration,
}

impl Transactions {
    /// Until when `body` has to wait, if another request is still unanswered.
    pub fn unsettled_until(&self, body: &[u8]) -> Option<Duration> {
        self.is_other_request_open(body).then_some(self.drained_at)
    }

    fn is_other_request_open(&self, body: &[u8]) -> bool {
        self.open.as_ref().is_some_and(|open| open != body)
    }

    /// The bit to send `body` with.
    pub fn begin(&mut self, body: &[u8]) -> u8 {
        if self.is_other_request_open(body) {
            self.bit ^= TRANSACTION;
            self.misses = 0;
        }
        self.open = Some(body.to_vec());
        self.bit
    }

    pub fn end(&mut self, is_answered: bool, now: Duration) {
        if is_answered {
            *self = Self { bit: self.bit ^ TRANSACTION, ..Self::default() };
        } else {
            self.misses = self.misses.saturating_add(1);
            self.drained_at = now + DRAIN;
        }
    }

    /// Whether the slave has missed several requests in a row. A single miss may be interference.
    pub fn is_silent(&self) -> bool {
        self.misses > 1
    }
}
