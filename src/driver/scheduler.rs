//! Requests with retries, and the control cycle in between, for any bus.

use std::sync::Arc;
use std::time::Duration;

use tracing::debug;

use super::error::DriveError;
use super::line::Cycle;
use super::process::Words;
use crate::bus::{BusError, Wire};

const ATTEMPTS: usize = 8;
/// For a device that did not answer the last request either.
const ATTEMPTS_WHEN_SILENT: usize = 4;
/// How long a drive may stay busy, or go on repeating its previous reply.
const PATIENCE: Duration = Duration::from_secs(3);

/// A master that knows how its drives are controlled.
pub trait ControlBus {
    fn wire(&mut self) -> &mut Wire;

    /// Sends a drive its control word and setpoints, and returns its status word and actual values.
    fn control(
        &mut self,
        address: u8,
        outputs: Words,
        exchange: ControlExchange,
    ) -> Result<Words, DriveError>;

    /// Sends the telegrams that the bus needs for itself.
    fn keep_alive(&mut self) {}
}

pub struct Scheduler<B> {
    pub bus: B,
    cycle: Arc<dyn Cycle>,
    /// The address that last failed to answer at all.
    silent: Option<u8>,
}

/// Asks the cycle at the last moment before a request can leave.
pub fn next_due(wire: &Wire, cycle: &dyn Cycle, since: Duration) -> Option<(u8, Words)> {
    wire.rest();
    cycle.due(since)
}

impl<B: ControlBus> Scheduler<B> {
    pub fn new(bus: B, cycle: Arc<dyn Cycle>) -> Self {
        Self { bus, cycle, silent: None }
    }

    pub fn now(&mut self) -> Duration {
        self.bus.wire().clock.now()
    }

    /// Serves each due drive once, so that slow cycles cannot shut everything else out.
    pub fn serve(&mut self) {
        let started = self.now();
        while let Some((address, outputs)) = next_due(self.bus.wire(), &*self.cycle, started) {
            let exchange = ControlExchange { cycle: &*self.cycle, has_begun: false };
            let reply = self.bus.control(address, outputs, exchange);
            self.cycle.answered(address, reply);
        }
        self.bus.keep_alive();
    }

    /// Repeats `attempt` until it gets an answer. A stop never waits for more than one attempt.
    pub fn ask<T>(
        &mut self,
        mut attempt: impl FnMut(&mut B) -> Result<T, BusError>,
    ) -> Result<T, BusError> {
        let give_up = self.now() + PATIENCE;
        let mut misses = 0;
        loop {
            self.serve();
            let result = attempt(&mut self.bus);
            let has_patience = self.now() < give_up;
            match &result {
                Err(BusError::Busy { .. }) if has_patience => misses = 0,
                Err(BusError::Settling { .. }) if has_patience => {}
                // An adapter also refuses a frame while its buffer is full for a moment.
                Err(BusError::CanRefused) if misses + 1 < ATTEMPTS => misses += 1,
                Err(
                    BusError::NoReply { address }
                    | BusError::CanSilent { address }
                    | BusError::UnitSilent { address }
                    | BusError::NotBehindGateway { address }
                    | BusError::Garbled { address },
                ) => {
                    misses += 1;
                    let was_silent = self.silent == Some(*address);
                    if misses >= if was_silent { ATTEMPTS_WHEN_SILENT } else { ATTEMPTS } {
                        debug!(address, misses, "giving up on a request");
                        self.silent = Some(*address);
                        return result;
                    }
                }
                _ => {
                    self.silent = None;
                    return result;
                }
            }
        }
    }
}

/// The telegrams of one control cycle, which fails as a whole if one of them does.
pub struct ControlExchange<'a> {
    cycle: &'a dyn Cycle,
    has_begun: bool,
}

impl ControlExchange<'_> {
    /// Makes two attempts. The outputs were fixed when the cycle began, so a new stop ends it.
    pub fn ask<T>(
        &mut self,
        mut attempt: impl FnMut() -> Result<T, BusError>,
    ) -> Result<T, BusError> {
        let mut has_missed = false;
        loop {
            // The first telegram may be a stop itself.
            if self.has_begun && self.cycle.stop_waits() {
                return Err(BusError::Overtaken);
            }
            self.has_begun = true;
            match attempt() {
                Err(BusError::Settling { .. }) => {}
                Err(_) if !has_missed => has_missed = true,
                result => return result,
            }
        }
    }
}
