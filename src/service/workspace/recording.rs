//! The scope's recording. Its samples come from the workers and from the PLC's traffic.

use std::ops::Deref;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::SyncSender;
use std::time::Duration;

use parking_lot::Mutex;

use super::lines::{LineState, Lines};
use super::traffic::TrafficListener;
use crate::capture::Sampler;
use crate::clock::Clock;
use crate::scope::{Capture, Heading, Sample, Setup, Trigger};
use crate::service::recorder::{Destination, Order, Probe, Recorder, Shared};
use crate::service::tap;
use crate::service::worker::Command;

const INTERVAL: Duration = Duration::from_millis(5);

/// A channel that is polled from a device on `port`.
pub struct PortProbe {
    pub port: String,
    pub probe: Probe,
}

/// A recording that is running, or has been stopped and is still shown.
pub struct Recording {
    /// The channels are those at the start; the trigger is the latest one.
    setup: Setup,
    shared: Arc<Mutex<Shared>>,
    clock: Clock,
    started_at: Duration,
    probes: Vec<PortProbe>,
    /// `None` once the recording is stopped.
    sink: Option<SyncSender<Vec<Sample>>>,
}

impl Recording {
    /// It gets its samples once lines and traffic are connected to it.
    pub(super) fn start(
        setup: Setup,
        probes: Vec<PortProbe>,
        folder: PathBuf,
        clock: Clock,
    ) -> std::io::Result<Self> {
        let mut headings = Vec::new();
        for channel in &setup.channels {
            let name = format!("{} {}", channel.device, channel.signal);
            headings.push(Heading { name, unit: channel.unit.clone() });
        }
        for PortProbe { probe, .. } in &probes {
            headings[probe.channel].unit.clone_from(&probe.unit);
        }
        let mut capture = Capture::new(headings);
        capture.arm(setup.trigger);
        let (recorder, sink) =
            Recorder::start(capture, Destination::Folder(folder, setup.name.clone()))?;
        let started_at = clock.now();
        Ok(Self { setup, shared: recorder.shared, clock, started_at, probes, sink: Some(sink) })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The samples and their file. The recorder's thread waits while this is held.
    pub fn read(&self) -> impl Deref<Target = Shared> + '_ {
        self.shared.lock()
    }

    pub fn is_running(&self) -> bool {
        self.sink.is_some()
    }

    /// Seconds since the start; `None` once it is stopped.
    pub fn elapsed(&self) -> Option<f64> {
        let elapsed = self.clock.now().saturating_sub(self.started_at);
        self.is_running().then_some(elapsed.as_secs_f64())
    }

    /// Whether it has ended, and all of it is on disk.
    pub(super) fn is_complete(&self) -> bool {
        !self.is_running() && self.read().problem.is_none()
    }

    pub(super) fn arm(&mut self, trigger: Option<Trigger>) {
        self.setup.trigger = trigger;
        self.shared.lock().capture.arm(trigger);
    }

    pub(super) fn connect_line(&self, line: &mut LineState) {
        let Some(sink) = self.sink.clone() else { return };
        let on_line = self.probes.iter().filter(|entry| entry.port == line.connection.port);
        let probes: Vec<_> = on_line.map(|entry| entry.probe.clone()).collect();
        if !probes.is_empty() {
            let order = Order {
                probes,
                origin: self.started_at,
                interval: INTERVAL,
                sink,
                settings: Default::default(),
            };
            line.send(Command::Record(Some(order)));
        }
    }

    pub(super) fn connect_traffic(&self, traffic: &mut TrafficListener) {
        let Some(sink) = self.sink.clone() else { return };
        if traffic.is_live() && self.setup.channels.iter().any(|channel| channel.on_wire) {
            traffic.record(Some(tap::Order {
                sampler: Sampler::new(&self.setup.channels),
                origin: self.started_at,
                sink,
                recording: self.shared.clone(),
            }));
        }
    }

    pub(super) fn stop(&mut self, lines: &mut Lines, traffic: &mut TrafficListener) {
        if self.sink.take().is_none() {
            return;
        }
        for line in lines.iter_mut() {
            line.send(Command::Record(None));
        }
        traffic.record(None);
    }
}
