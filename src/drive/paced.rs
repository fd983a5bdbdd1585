//! Requests with retries, and the control cycle in between, for any bus.

use std::sync::Arc;
use std::time::Duration;

use super::{Cycle, DriveError, Words};
use crate::bus::{BusError, Wire};

const ATTEMPTS: usize = 8;
/// How long a drive may stay busy, or go on repeating its previous reply.
const PATIENCE: Duration = Duration::from_secs(3);

/// A master that knows how its drives are controlled.
pub trait Bus {
    fn wire(&mut self) -> &mut Wire;
    fn control(&mut self, address: u8, outputs: Words, turn: Turn) -> Result<Words, DriveError>;
    /// Sends the telegrams that the bus needs for itself.
    fn keep_alive(&mut self) {}
}

pub struct Paced<B> {
    pub bus: B,
    cycle: Arc<dyn Cycle>,
    /// The address that last failed to answer at all. It gets fewer attempts.
    silent: Option<u8>,
}

/// Asks the cycle at the last moment before a request can leave.
pub fn next_due(wire: &Wire, cycle: &dyn Cycle, since: Duration) -> Option<(u8, Words)> {
    wire.rest();
    cycle.due(since)
}

impl<B: Bus> Paced<B> {
    pub fn new(bus: B, cycle: Arc<dyn Cycle>) -> Self {
        Self { bus, cycle, silent: None }
    }

    /// Serves each due drive once, so that slow cycles cannot shut everything else out.
    pub fn serve(&mut self) {
        let started = self.bus.wire().clock.now();
        while let Some((address, outputs)) = next_due(self.bus.wire(), &*self.cycle, started) {
            let turn = Turn { cycle: &*self.cycle, has_begun: false };
            self.cycle.answered(address, self.bus.control(address, outputs, turn));
        }
        self.bus.keep_alive();
    }

    /// Repeats `attempt` until it gets an answer. A stop never waits for more than one attempt.
    pub fn ask<T>(
        &mut self,
        mut attempt: impl FnMut(&mut B) -> Result<T, BusError>,
    ) -> Result<T, BusError> {
        let (give_up, mut misses) = (self.bus.wire().clock.now() + PATIENCE, 0);
        loop {
            self.serve();
            match attempt(&mut self.bus) {
                Err(BusError::Busy { .. }) if self.bus.wire().clock.now() < give_up => misses = 0,
                Err(BusError::Settling { .. }) if self.bus.wire().clock.now() < give_up => {}
                Err(
                    miss @ (BusError::NoReply { address }
                    | BusError::CanSilent { address }
                    | BusError::Garbled { address }),
                ) => {
                    misses += 1;
                    if misses >= if self.silent == Some(address) { ATTEMPTS / 2 } else { ATTEMPTS }
                    {
                        self.silent = Some(address);
                        return Err(miss);
                    }
                }
                result => {
                    self.silent = None;
                    return result;
                }
            }
        }
    }
}

/// The telegrams of one control cycle, which fails as a whole if one of them does.
pub struct Turn<'a> {
    cycle: &'a dyn Cycle,
    has_begun: bool,
}

impl Turn<'_> {
    /// Makes two attempts. The outputs were fixed when the cycle began, so a new stop ends it.
    pub fn ask<T>(
        &mut self,
        mut attempt: impl FnMut() -> Result<T, BusError>,
    ) -> Result<T, BusError> {
        let mut has_missed = false;
        loop {
            // The first telegram may be a stop itself.
            if std::mem::replace(&mut self.has_begun, true) && self.cycle.stop_waits() {
                return Err(BusError::Overtaken);
            }
            match attempt() {
                Err(BusError::Settling { .. }) => {}
                Err(_) if !has_missed => has_missed = true,
                result => return result,
            }
        }
    }
}
