//! An Ethernet in memory, with the benches' bus interfaces on it.

use std::collections::VecDeque;
use std::time::Duration;

use super::{Bench, Networked};
use crate::clock::Clock;
use crate::port::ethernet::{Ethernet, Hearing};
use crate::port::{FarEnd, PortError, Settings};
use crate::protocol::profinet::ethernet::Mac;

const LAPTOP: Mac = Mac([2, 0, 0, 0, 0, 0xDD]);
const GLANCE: Duration = Duration::from_millis(20);

impl Bench {
    /// `None` also while its cable is pulled.
    pub fn on_network<T>(&self, action: impl FnOnce(&mut dyn Networked) -> T) -> Option<T> {
        let cable = &mut *self.lock();
        cable.devices.networked().filter(|_| cable.plugged_in).map(action)
    }
}

pub struct Network {
    benches: Vec<Bench>,
    hearing: Hearing,
    clock: Clock,
    arrived: VecDeque<(Duration, Vec<u8>)>,
}

impl Network {
    /// Whoever hears everything sees the PLC start up first.
    pub fn join(benches: Vec<Bench>, hearing: Hearing, clock: Clock) -> Self {
        let mut network = Self { benches, hearing, clock, arrived: VecDeque::new() };
        network.mirror(true);
        network
    }

    fn mirror(&mut self, restart: bool) {
        for bench in self.benches.iter().filter(|_| self.hearing == Hearing::Everything) {
            let frames =
                bench.on_network(|own| own.traffic(self.clock.now(), restart)).unwrap_or_default();
            self.arrived.extend(frames.into_iter().filter(|_| restart || !bench.lock().drops()));
        }
    }
}

impl Ethernet for Network {
    fn mac(&self) -> Mac {
        LAPTOP
    }

    fn send(&mut self, frame: &[u8]) -> Result<(), PortError> {
        let replies = self
            .benches
            .iter()
            .filter_map(|bench| bench.on_network(|own| own.hear_frame(frame))?);
        self.arrived.extend(replies.map(|reply| (self.clock.now(), reply)));
        Ok(())
    }

    fn receive(
        &mut self,
        frame: &mut Vec<u8>,
        timeout: Duration,
    ) -> Result<Option<Duration>, PortError> {
        if self.arrived.is_empty() {
            self.clock.sleep(timeout.min(GLANCE));
            self.mirror(false);
        }
        Ok(self.arrived.pop_front().map(|(time, bytes)| {
            *frame = bytes;
            time
        }))
    }
}

/// A bench's UDP port, whatever bus its own cable carries.
pub struct Datagrams(pub Bench);

impl FarEnd for Datagrams {
    fn hear(&mut self, bytes: &[u8], _: Settings, now: Duration) -> Vec<(Duration, Vec<u8>)> {
        let reply = self.0.on_network(|own| own.hear_datagram(bytes, now)).flatten();
        Vec::from_iter(reply.map(|reply| (Duration::ZERO, reply)))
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
        let heard = port.receive(&mut frame, 5 * GLANCE)?;
        if let Some(reply) = heard.and_then(|_| bench.on_network(|own| own.hear_frame(&frame))?) {
            port.send(&reply)?;
        }
    }
    Ok(())
}
