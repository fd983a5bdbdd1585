//! An Ethernet in memory, with the benches' bus interfaces on it.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Bench, Networked};
use crate::clock::Clock;
use crate::port::ethernet::{Ethernet, Hearing};
use crate::port::{FarEnd, PortError, Settings};
use crate::protocol::profinet::ethernet::Mac;

const LAPTOP: Mac = Mac([2, 0, 0, 0, 0, 0xDD]);
/// How long a receiver sleeps before it looks for new frames.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

impl Bench {
    /// Runs `action` on the bench's PROFINET device. `None` if it has none, or its cable is pulled.
    pub fn on_network<T>(&self, action: impl FnOnce(&mut dyn Networked) -> T) -> Option<T> {
        let cable = &mut *self.lock();
        let device = cable.devices.networked()?;
        if cable.plugged_in { Some(action(device)) } else { None }
    }
}

pub struct Network {
    benches: Vec<Bench>,
    hearing: Hearing,
    clock: Clock,
    arrived: VecDeque<(Duration, Vec<u8>)>,
}

impl Network {
    /// With `Hearing::Everything`, the first frames are those of the PLC's start-up.
    pub fn join(benches: Vec<Bench>, hearing: Hearing, clock: Clock) -> Self {
        let mut network = Self { benches, hearing, clock, arrived: VecDeque::new() };
        network.mirror(true);
        network
    }

    /// Collects the PLCs' traffic, as a mirror port would. No frame of a start-up is dropped.
    fn mirror(&mut self, restart: bool) {
        if self.hearing != Hearing::Everything {
            return;
        }
        for bench in &self.benches {
            let frames = bench.on_network(|device| device.traffic(self.clock.now(), restart));
            for frame in frames.unwrap_or_default() {
                if restart || !bench.lock().drops() {
                    self.arrived.push_back(frame);
                }
            }
        }
    }
}

impl Ethernet for Network {
    fn mac(&self) -> Mac {
        LAPTOP
    }

    fn send(&mut self, frame: &[u8]) -> Result<(), PortError> {
        for bench in &self.benches {
            if let Some(reply) = bench.on_network(|device| device.hear_frame(frame)).flatten() {
                self.arrived.push_back((self.clock.now(), reply));
            }
        }
        Ok(())
    }

    fn receive(
        &mut self,
        frame: &mut Vec<u8>,
        timeout: Duration,
    ) -> Result<Option<Duration>, PortError> {
        if self.arrived.is_empty() {
            self.clock.sleep(timeout.min(POLL_INTERVAL));
            self.mirror(false);
        }
        let Some((time, bytes)) = self.arrived.pop_front() else { return Ok(None) };
        *frame = bytes;
        Ok(Some(time))
    }
}

/// A bench's UDP port, whatever bus its own cable carries.
pub struct Datagrams(pub Bench);

impl FarEnd for Datagrams {
    fn hear(&mut self, bytes: &[u8], _: Settings, now: Duration) -> Vec<(Duration, Vec<u8>)> {
        let Self(bench) = self;
        match bench.on_network(|device| device.hear_datagram(bytes, now)).flatten() {
            Some(reply) => vec![(Duration::ZERO, reply)],
            None => Vec::new(),
        }
    }
}

/// Answers DCP on a real interface until it fails or `stop` says so.
pub fn serve_frames(
    port: &mut dyn Ethernet,
    bench: &Bench,
    stop: impl Fn() -> bool,
) -> Result<(), PortError> {
    let mut frame = Vec::new();
    while !stop() {
        if port.receive(&mut frame, 5 * POLL_INTERVAL)?.is_none() {
            continue;
        }
        if let Some(reply) = bench.on_network(|device| device.hear_frame(&frame)).flatten() {
            port.send(&reply)?;
        }
    }
    Ok(())
}
