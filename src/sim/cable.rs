//! The cable between a master and the simulated devices, as good or as bad as a test wants it.

use std::sync::Arc;
use std::time::Duration;

use parking_lot::{Mutex, MutexGuard};

use super::Simulation;
use crate::port::{FarEnd, Settings};

/// The characters of silence between a request and its reply.
const REPLY_PAUSE: usize = 2;
const USB_LATENCY: Duration = Duration::from_millis(4);
/// The delay of a late reply. It is longer than any master waits.
const LATE: Duration = Duration::from_millis(120);

/// The rates are probabilities per telegram, from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Faults {
    /// Bytes take their time on the wire.
    pub paced: bool,
    /// How long a device takes to answer.
    pub reply_delay: Duration,
    pub echo: bool,
    /// Replies arrive in pieces.
    pub split: bool,
    pub drop: f64,
    pub corrupt: f64,
    pub noise: f64,
    pub late: f64,
    pub duplicate: f64,
}

pub struct Cable {
    pub devices: Box<dyn Simulation>,
    pub faults: Faults,
    pub plugged_in: bool,
    /// The extra delay of a late reply.
    pub lateness: Duration,
    /// The devices hear nothing at another rate.
    pub baud: u32,
    /// Everything that the master has sent.
    #[cfg(test)]
    pub heard: Vec<Vec<u8>>,
    /// Called after each telegram has reached the devices. Returns whether the plug stays in.
    #[cfg(test)]
    pub on_telegram: Option<Box<dyn FnMut() -> bool + Send>>,
    random: fastrand::Rng,
}

/// A cable with its devices, shared between a port and whoever plays the plant.
#[derive(Clone)]
pub struct Bench(Arc<Mutex<Cable>>);

impl Bench {
    pub fn new(devices: Box<dyn Simulation>, baud: u32, faults: Faults) -> Self {
        Self(Arc::new(Mutex::new(Cable {
            devices,
            faults,
            plugged_in: true,
            lateness: LATE,
            #[cfg(test)]
            on_telegram: None,
            baud,
            #[cfg(test)]
            heard: Vec::new(),
            random: fastrand::Rng::with_seed(baud.into()),
        })))
    }

    pub fn lock(&self) -> MutexGuard<'_, Cable> {
        self.0.lock()
    }
}

impl Cable {
    fn happens(&mut self, rate: f64) -> bool {
        self.random.f64() < rate
    }

    pub(super) fn drops(&mut self) -> bool {
        self.happens(self.faults.drop)
    }

    /// The bytes as they reach the other end.
    fn carry(&mut self, bytes: &[u8]) -> Vec<u8> {
        if bytes.is_empty() || self.happens(self.faults.drop) {
            return Vec::new();
        }
        let mut bytes = bytes.to_vec();
        if self.happens(self.faults.corrupt) {
            if self.devices.loses_damaged_frames() {
                return Vec::new();
            }
            let at = self.random.usize(..bytes.len());
            bytes[at] ^= 1 << self.random.u8(..8);
        }
        if self.happens(self.faults.noise) {
            let length = self.random.usize(1..4);
            bytes.splice(..0, std::iter::repeat_with(|| self.random.u8(..)).take(length));
        }
        bytes
    }
}

impl FarEnd for Bench {
    fn hear(
        &mut self,
        bytes: &[u8],
        settings: Settings,
        now: Duration,
    ) -> Vec<(Duration, Vec<u8>)> {
        let cable = &mut *self.lock();
        #[cfg(test)]
        if !bytes.is_empty() {
            cable.heard.push(bytes.to_vec());
        }
        let faults = cable.faults;
        let wire_time =
            |length| if faults.paced { settings.wire_time(length) } else { Duration::ZERO };
        let mut pieces = Vec::new();
        if faults.echo && cable.devices.can_echo() {
            pieces.push((wire_time(bytes.len()), bytes.to_vec()));
        }
        let request = if settings.baud == cable.baud { cable.carry(bytes) } else { Vec::new() };
        let reply = cable.devices.hear(&request, now);
        let mut reply = cable.carry(&reply);
        #[cfg(test)]
        if let Some(on_telegram) = &mut cable.on_telegram
            && !bytes.is_empty()
        {
            cable.plugged_in = on_telegram();
        }

        let mut delay = faults.reply_delay + wire_time(bytes.len() + REPLY_PAUSE + reply.len());
        if cable.happens(faults.late) {
            delay += cable.lateness;
        }
        let copy = cable.happens(faults.duplicate).then(|| reply.clone());
        if faults.split && reply.len() > 1 {
            let rest = reply.split_off(cable.random.usize(1..reply.len()));
            pieces.push((delay, reply));
            reply = rest;
            delay += USB_LATENCY;
        }
        pieces.push((delay, reply));
        if let Some(copy) = copy {
            pieces.push((delay + wire_time(copy.len()) + USB_LATENCY, copy));
        }
        pieces.retain(|(_, bytes)| !bytes.is_empty());
        pieces
    }

    fn is_plugged_in(&self) -> bool {
        self.lock().plugged_in
    }
}
