//! Telling a slave's new explicit reply from an old one. A reply does not name its attribute, so
//! there is only the transaction bit.

use std::time::Duration;

use crate::protocol::can::devicenet::TRANSACTION;

/// How long a reply that is overdue may still come.
const DRAIN: Duration = Duration::from_millis(400);

/// A retry keeps the bit, and every other request changes it. Replies keep their order, so once a
/// request is answered, only its own can still come.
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
    pub fn unsettled_until(&self, body: &[u8]) -> Option<Duration> {
        self.open.as_ref().filter(|open| *open != body).map(|_| self.drained_at)
    }

    /// The bit to send `body` with.
    pub fn begin(&mut self, body: &[u8]) -> u8 {
        if self.open.replace(body.to_vec()).is_some_and(|open| open != body) {
            (self.bit, self.misses) = (self.bit ^ TRANSACTION, 0);
        }
        self.bit
    }

    pub fn end(&mut self, is_answered: bool, now: Duration) {
        if is_answered {
            *self = Self { bit: self.bit ^ TRANSACTION, ..Self::default() };
        } else {
            (self.misses, self.drained_at) = (self.misses.saturating_add(1), now + DRAIN);
        }
    }

    /// One miss is interference.
    pub fn is_silent(&self) -> bool {
        self.misses > 1
    }
}
