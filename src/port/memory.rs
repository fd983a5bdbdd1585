//! A line inside the program, with anything at its far end.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Port, PortError, Settings};
use crate::clock::Clock;

/// How often simulated CAN nodes get the chance to send unasked.
const CAN_POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Whatever answers on an in-memory line.
pub trait FarEnd: Send {
    /// Takes bytes sent at `now`. Returns the bytes that come back, each piece with its delay.
    fn hear(&mut self, bytes: &[u8], settings: Settings, now: Duration)
    -> Vec<(Duration, Vec<u8>)>;

    fn is_plugged_in(&self) -> bool {
        true
    }
}

pub struct MemoryPort<F> {
    name: String,
    far_end: F,
    settings: Settings,
    clock: Clock,
    /// Each piece with its earliest arrival. As on a wire, none overtakes another.
    arriving: VecDeque<(Duration, Vec<u8>)>,
}

impl<F: FarEnd> MemoryPort<F> {
    pub fn new(name: &str, far_end: F, settings: Settings, clock: Clock) -> Self {
        Self { name: name.to_owned(), far_end, settings, clock, arriving: VecDeque::new() }
    }

    fn check_plug(&mut self) -> Result<(), PortError> {
        if self.far_end.is_plugged_in() {
            return Ok(());
        }
        self.arriving.clear();
        Err(PortError::Lost { port: self.name.clone() })
    }
}

impl<F: FarEnd> Port for MemoryPort<F> {
    fn send(&mut self, bytes: &[u8]) -> Result<(), PortError> {
        self.check_plug()?;
        let now = self.clock.now();
        for (delay, piece) in self.far_end.hear(bytes, self.settings, now) {
            self.arriving.push_back((now + delay, piece));
        }
        Ok(())
    }

    fn receive(&mut self, into: &mut Vec<u8>, timeout: Duration) -> Result<(), PortError> {
        self.check_plug()?;
        // CAN nodes also speak unasked.
        let is_can = self.settings.can.is_some();
        if is_can && self.arriving.is_empty() {
            self.send(&[])?;
        }
        let wait = if is_can { timeout.min(CAN_POLL_INTERVAL) } else { timeout };
        let mut wake_up = self.clock.now() + wait;
        if let Some((first_arrival, _)) = self.arriving.front() {
            wake_up = wake_up.min(*first_arrival);
        }
        self.clock.sleep_until(wake_up);
        let now = self.clock.now();
        while let Some((_, piece)) = self.arriving.pop_front_if(|(arrival, _)| *arrival <= now) {
            into.extend(piece);
        }
        Ok(())
    }

    fn configure(&mut self, settings: Settings) -> Result<(), PortError> {
        self.settings = settings;
        Ok(())
    }

    fn latency(&self) -> Duration {
        Duration::from_millis(10)
    }
}
