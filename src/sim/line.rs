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
pub struct Pace(Option<Duration>);

impl Pace {
    /// The end of each step, and its length in seconds.
    pub fn steps(&mut self, now: Duration) -> impl Iterator<Item = (Duration, f64)> + use<> {
        let mut time = self.0.unwrap_or(now).max(now.saturating_sub(MAX_CATCH_UP));
        self.0 = Some(time.max(now));
        std::iter::from_fn(move || {
            let step = STEP.min(now.checked_sub(time).filter(|left| !left.is_zero())?);
            time += step;
            Some((time, step.as_secs_f64()))
        })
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
        if now.saturating_sub(std::mem::replace(&mut self.last_heard, now)) > FRAME_GAP {
            self.buffer.clear();
        }
        self.buffer.extend(bytes);
        std::iter::from_fn(|| take_frame(&mut self.buffer, decode)).collect()
    }
}

/// A device that hears every request of type `R`, and answers those that are meant for it.
pub trait Slave<R>: Send {
    fn device(&mut self) -> &mut dyn Simulated;
    fn step(&mut self, seconds: f64);
    /// With `lag`, a new order takes so many telegrams, where the protocol allows that.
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
            self.slaves.iter_mut().for_each(|(_, slave)| slave.step(seconds));
        }
        let mut replies = Vec::new();
        for request in self.receiver.frames(bytes, now, self.decode) {
            let mut answers = Vec::new();
            for (address, slave) in &mut self.slaves {
                answers.extend(slave.answer(*address, &request, self.lag));
            }
            if answers.is_empty() {
                answers.extend(self.gateway.map(|answer| answer(&request)));
            }
            replies.extend(answers.concat());
        }
        replies
    }

    fn device(&mut self, address: u8) -> Option<&mut dyn Simulated> {
        self.slaves.iter_mut().find(|(own, _)| *own == address).map(|(_, slave)| slave.device())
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
