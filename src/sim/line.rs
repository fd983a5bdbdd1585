//! Any number of slaves on one line, whatever its protocol.

use std::time::Duration;

use super::{Simulated, Simulation};
use crate::protocol::{Decoded, take_frame};

/// After this much silence, half a frame is forgotten.
const FRAME_GAP: Duration = Duration::from_millis(25);
const STEP: Duration = Duration::from_millis(5);
/// Time that nobody watched is skipped beyond this.
const MAX_CATCH_UP: Duration = Duration::from_secs(20);

/// Lets a simulation catch up with the clock in small steps.
#[derive(Default)]
pub struct Pace {
    /// The end of the last step. `None` before the first call.
    reached: Option<Duration>,
}

impl Pace {
    /// The steps up to `now`: the end of each, and its length in seconds.
    pub fn steps(&mut self, now: Duration) -> Vec<(Duration, f64)> {
        let mut time = self.reached.unwrap_or(now).max(now.saturating_sub(MAX_CATCH_UP));
        let mut steps = Vec::new();
        while time < now {
            let step = STEP.min(now - time);
            time += step;
            steps.push((time, step.as_secs_f64()));
        }
        self.reached = Some(time);
        steps
    }
}

/// Collects bytes until they make a frame.
#[derive(Default)]
pub struct Receiver {
    buffer: Vec<u8>,
    last_heard: Duration,
}

impl Receiver {
    pub fn frames<T>(
        &mut self,
        bytes: &[u8],
        now: Duration,
        decode: fn(&[u8]) -> Decoded<T>,
    ) -> Vec<T> {
        if now.saturating_sub(self.last_heard) > FRAME_GAP {
            self.buffer.clear();
        }
        self.last_heard = now;
        self.buffer.extend(bytes);
        let mut frames = Vec::new();
        while let Some(frame) = take_frame(&mut self.buffer, decode) {
            frames.push(frame);
        }
        frames
    }
}

/// A device that hears every request of type `R`, and answers those that are meant for it.
pub trait Slave<R>: Send {
    fn device(&mut self) -> &mut dyn Simulated;
    fn step(&mut self, seconds: f64);
    /// `lag` is how many telegrams pass before a new order is answered, where the protocol allows.
    fn answer(&mut self, own_address: u8, request: &R, lag: usize) -> Option<Vec<u8>>;
}

pub struct Line<R> {
    slaves: Vec<(u8, Box<dyn Slave<R>>)>,
    decode: fn(&[u8]) -> Decoded<R>,
    receiver: Receiver,
    pace: Pace,
    lag: usize,
    /// What a gateway in front of the slaves answers when none of them does.
    gateway: Option<fn(&R) -> Vec<u8>>,
}

impl<R> Line<R> {
    pub fn new(decode: fn(&[u8]) -> Decoded<R>, slaves: Vec<(u8, Box<dyn Slave<R>>)>) -> Self {
        Self {
            slaves,
            decode,
            receiver: Receiver::default(),
            pace: Pace::default(),
            lag: 0,
            gateway: None,
        }
    }

    pub fn behind_gateway(self, answer: fn(&R) -> Vec<u8>) -> Self {
        Self { gateway: Some(answer), ..self }
    }
}

impl<R> Simulation for Line<R> {
    fn hear(&mut self, bytes: &[u8], now: Duration) -> Vec<u8> {
        for (_, seconds) in self.pace.steps(now) {
            for (_, slave) in &mut self.slaves {
                slave.step(seconds);
            }
        }
        let mut replies = Vec::new();
        for request in self.receiver.frames(bytes, now, self.decode) {
            let mut is_answered = false;
            for (address, slave) in &mut self.slaves {
                if let Some(reply) = slave.answer(*address, &request, self.lag) {
                    replies.extend(reply);
                    is_answered = true;
                }
            }
            if !is_answered && let Some(gateway_reply) = self.gateway {
                replies.extend(gateway_reply(&request));
            }
        }
        replies
    }

    fn device(&mut self, address: u8) -> Option<&mut dyn Simulated> {
        let (_, slave) = self.slaves.iter_mut().find(|(candidate, _)| *candidate == address)?;
        Some(slave.device())
    }

    fn loses_damaged_frames(&self) -> bool {
        self.gateway.is_some()
    }

    fn can_echo(&self) -> bool {
        self.gateway.is_none()
    }

    fn set_lag(&mut self, telegrams: usize) {
        self.lag = telegrams;
    }
}
