//! Spreads a scope set-up over the workers of its devices.

use std::sync::Arc;
use std::sync::mpsc::SyncSender;
use std::time::Duration;

use parking_lot::Mutex;

use super::Workspace;
use crate::capture::{Knowledge, Sampler};
use crate::drive::Station;
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::scope::{Capture, Channel, Heading, Legend, Sample, Setup};
use crate::service::DEMO_NETWORK;
use crate::service::recorder::{Destination, Order, Probe, Recorder, Shared};
use crate::service::signal::Signal;
use crate::service::tap::{self, Source, Tap};
use crate::service::worker::Command;

const INTERVAL: Duration = Duration::from_millis(5);

pub struct Recording {
    pub shared: Arc<Mutex<Shared>>,
    /// As it was at the start, with the trigger as it is now.
    pub setup: Setup,
    origin: Duration,
    /// Each with its port.
    probes: Vec<(String, Probe)>,
    /// `None` once it is stopped.
    sink: Option<SyncSender<Vec<Sample>>>,
}

impl Recording {
    pub fn is_running(&self) -> bool {
        self.sink.is_some()
    }

    fn probes_on(&self, port: &str) -> impl Iterator<Item = &Probe> {
        self.probes.iter().filter(move |(own, _)| own == port).map(|(_, probe)| probe)
    }
}

impl Workspace {
    /// The heading and the legend of a channel that is overheard.
    pub fn describe_overheard(&self, channel: &Channel) -> Option<(Heading, Legend)> {
        Some(self.tap.as_ref().filter(|_| channel.on_wire)?.tapped.lock().decoder.describe(channel))
    }

    /// The channel's title and unit; `None` if its device or signal is gone.
    pub fn describe_channel(&self, channel: &Channel) -> Option<(String, String)> {
        let device = self.project().named(&channel.device)?;
        let signal = Signal::parse(&device.model, &channel.signal).ok()?;
        let settings = self.values(device, self.usual_layer(device.id));
        Some((signal.title(&device.model, settings), signal.unit(&device.model, settings)))
    }

    fn probe(&self, index: usize, channel: &Channel, setup: &Setup) -> Option<(String, Probe)> {
        let device = self.project().named(&channel.device).filter(|_| !channel.on_wire)?;
        let probe = Probe {
            channel: index,
            station: Station::of(device)?,
            signal: Signal::parse(&device.model, &channel.signal).ok()?,
            unit: self.describe_channel(channel)?.1,
            watches_fault: setup.fault_channel() == Some(index),
        };
        Some((device.link.clone()?.port, probe))
    }

    pub fn start_recording(&mut self, setup: &Setup) {
        self.stop_recording();
        let overhears = setup.channels.iter().any(|channel| channel.on_wire);
        if overhears && self.tap.is_none() && self.ports.is_demo_network(DEMO_NETWORK) {
            self.tap_with(
                Source::Interface(DEMO_NETWORK.into()),
                Knowledge::load(&self.catalog, None),
            );
        }
        let is_listening = self.tap.as_ref().is_some_and(Tap::is_live);
        let (mut headings, mut probes) = (Vec::new(), Vec::new());
        for (index, channel) in setup.channels.iter().enumerate() {
            let probe = self.probe(index, channel, setup);
            let name = format!("{} {}", channel.device, channel.signal);
            if !(channel.on_wire && is_listening
                || probe.as_ref().is_some_and(|(port, _)| self.line(port).is_some()))
            {
                self.note(Severity::Warning, tr!("channel-unconnected", name));
            }
            headings.push(Heading {
                name,
                unit: probe.as_ref().map_or_else(|| channel.unit.clone(), |(_, p)| p.unit.clone()),
            });
            probes.extend(probe);
        }
        let mut capture = Capture::new(headings);
        capture.arm(setup.trigger);
        match Recorder::start(
            capture,
            Destination::Folder(self.folders.recordings(), setup.name.clone()),
        ) {
            Ok((recorder, sink)) => {
                let shared = recorder.shared;
                let (setup, origin) = (setup.clone(), self.ports.clock.now());
                self.recording =
                    Some(Recording { shared, setup, origin, probes, sink: Some(sink) });
                self.lines.keys().for_each(|port| self.resume_recording(port));
                self.resume_wire_recording();
            }
            Err(error) => self.fail(error),
        }
    }

    /// Makes a running recording follow its edited set-up. Other channels mean a new recording;
    /// returns whether one has begun.
    pub fn follow_setup(&mut self, setup: &Setup) -> bool {
        let Some(recording) = self.recording.as_mut().filter(|recording| recording.is_running())
        else {
            return false;
        };
        let is_new = !recording.setup.records_like(setup);
        if is_new {
            self.start_recording(setup);
        } else if std::mem::replace(&mut recording.setup.trigger, setup.trigger) != setup.trigger {
            recording.shared.lock().capture.arm(setup.trigger);
        }
        is_new
    }

    /// Lets go of a recording that has ended, and is safe on disk.
    pub fn close_recording(&mut self) {
        self.recording.take_if(|own| !own.is_running() && own.shared.lock().problem.is_none());
    }

    pub fn stop_recording(&mut self) {
        if self.recording.as_mut().and_then(|recording| recording.sink.take()).is_some() {
            self.lines().for_each(|line| line.worker.send(Command::Record(None)));
            self.tap.iter().for_each(|tap| tap.record(None));
        }
    }

    /// Seconds since the running recording began.
    pub fn recording_time(&self) -> Option<f64> {
        let recording = self.recording.as_ref().filter(|recording| recording.is_running())?;
        Some(self.ports.clock.now().saturating_sub(recording.origin).as_secs_f64())
    }

    pub(super) fn resume_wire_recording(&self) {
        let Some((recording, tap)) = self.recording.as_ref().zip(self.tap.as_ref()) else { return };
        let overhears = recording.setup.channels.iter().any(|channel| channel.on_wire);
        let (sampler, origin) = (Sampler::new(&recording.setup.channels), recording.origin);
        let sink = recording.sink.clone().filter(|_| overhears && tap.is_live());
        tap.record(sink.map(|sink| tap::Order {
            sampler,
            origin,
            sink,
            recording: recording.shared.clone(),
        }));
    }

    pub(super) fn resume_recording(&self, port: &str) {
        let Some((recording, line)) = self.recording.as_ref().zip(self.line(port)) else { return };
        let probes: Vec<_> = recording.probes_on(port).cloned().collect();
        if let Some(sink) = recording.sink.clone().filter(|_| !probes.is_empty()) {
            line.worker.send(Command::Record(Some(Order {
                probes,
                origin: recording.origin,
                interval: INTERVAL,
                sink,
            })));
        }
    }
}
