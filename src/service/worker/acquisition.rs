//! Polls a recording's channels, one request at a time.

use std::collections::HashMap;
use std::time::Duration;

use tracing::debug;

use crate::catalog::Values;
use crate::driver::{Drive, DriveError, Station, Status, unless_refused};
use crate::project::DeviceId;
use crate::scope::Sample;
use crate::service::OpenLine;
use crate::service::recorder::{Order, Probe};
use crate::service::signal::{Reading, Side, Source};
use crate::service::span::device_span;

/// How long a silent device is left alone, so that the other channels keep their rate.
const RETRY_AFTER: Duration = Duration::from_secs(1);
/// The keypad may change what scales the words, so one such setting is read again this often.
const RECHECK: Duration = Duration::from_millis(500);
/// Keeps the worker from spinning while all devices are left alone.
const SHORTEST_ROUND: Duration = Duration::from_millis(1);

/// What is needed to turn one device's words into quantities.
#[derive(Default)]
struct PolledDevice {
    /// The values of the profile's process keys. `None` until they are read.
    settings: Option<Values>,
    rechecks: usize,
    next_recheck: Duration,
    status_by_axis: HashMap<usize, Status>,
    silent_until: Duration,
}

impl PolledDevice {
    fn fetch(
        &mut self,
        open: &mut OpenLine,
        station: &Station,
        source: &Source,
    ) -> Result<Reading, DriveError> {
        let drive = &mut *open.line.drive(station);
        let Source::Process { axis, side } = *source else { return source.read(drive) };
        self.refresh_settings(drive, station, open.clock.now())?;
        let reading = match (open.controls.session(station.address), side) {
            (Some(session), Side::Outputs) => Reading::Words(session.outputs()),
            // Some drives give their inputs only to the control cycle.
            (Some(session), Side::Inputs) => {
                unless_refused(source.read(drive))?.unwrap_or(Reading::Words(session.inputs))
            }
            (None, _) => source.read(drive)?,
        };
        if side == Side::Inputs
            && let Reading::Words(inputs) = &reading
        {
            let profile = crate::vendor::profile(&station.model);
            let settings = self.settings.get_or_insert_default();
            self.status_by_axis.insert(axis, profile.status(&station.model, settings, inputs));
        }
        Ok(reading)
    }

    /// Reads all settings the first time, and after that one of them in turn.
    fn refresh_settings(
        &mut self,
        drive: &mut dyn Drive,
        station: &Station,
        now: Duration,
    ) -> Result<(), DriveError> {
        let keys = match &self.settings {
            None => crate::vendor::profile(&station.model).process_keys(&station.model),
            Some(_) if now < self.next_recheck => return Ok(()),
            Some(settings) => {
                let position = self.rechecks % settings.len().max(1);
                settings.keys().skip(position).take(1).cloned().collect()
            }
        };
        let values = drive.read_present(&keys)?;
        self.settings.get_or_insert_default().extend(values);
        self.rechecks += 1;
        self.next_recheck = now + RECHECK;
        Ok(())
    }

    /// Without a reading, the sample is a gap.
    fn sample(&self, probe: &Probe, reading: Option<Reading>, time: f64) -> Sample {
        let status = self.status_by_axis.get(&axis_of(probe));
        let set = status.map_or(0, |status| status.set);
        let faulted = status.is_some_and(|status| status.state.is_fault());
        let no_settings = Values::new();
        let settings = self.settings.as_ref().unwrap_or(&no_settings);
        let value = reading.and_then(|reading| {
            probe.signal.value(reading, &probe.unit, &probe.station.model, settings, set)
        });
        Sample { channel: probe.channel, time, value: value.unwrap_or(f64::NAN), faulted }
    }
}

pub struct Acquisition {
    order: Order,
    /// The requests of one round.
    requests: Vec<(Station, Source)>,
    /// Which of them is next.
    position: usize,
    next_round: Duration,
    round: Vec<Sample>,
    devices: HashMap<DeviceId, PolledDevice>,
}

fn axis_of(probe: &Probe) -> usize {
    match probe.signal.source {
        Source::Process { axis, .. } => axis,
        Source::Parameter(_) => 0,
    }
}

/// Probes that need the same request share it.
fn requests_for(probes: &[Probe]) -> Vec<(Station, Source)> {
    let mut requests: Vec<(Station, Source)> = Vec::new();
    let mut add = |station: &Station, source: Source| {
        let is_listed = requests.iter().any(|(listed_station, listed_source)| {
            listed_station.id == station.id && *listed_source == source
        });
        if !is_listed {
            requests.push((station.clone(), source));
        }
    };
    for probe in probes {
        // The status word says which parameter set scales the words, and shows a fault.
        if probe.watches_fault || matches!(probe.signal.source, Source::Process { .. }) {
            add(&probe.station, Source::Process { axis: axis_of(probe), side: Side::Inputs });
        }
        add(&probe.station, probe.signal.source.clone());
    }
    requests
}

impl Acquisition {
    pub fn new(mut order: Order) -> Self {
        let mut devices = HashMap::new();
        for (id, settings) in order.settings.drain() {
            devices.insert(id, PolledDevice { settings: Some(settings), ..Default::default() });
        }
        Self {
            requests: requests_for(&order.probes),
            order,
            position: 0,
            next_round: Duration::ZERO,
            round: Vec::new(),
            devices,
        }
    }

    pub fn next_due(&self) -> Duration {
        if self.position == 0 { self.next_round } else { Duration::ZERO }
    }

    pub fn forget_settings(&mut self) {
        for device in self.devices.values_mut() {
            device.settings = None;
        }
    }

    /// Returns whether it was time for a request.
    pub fn step(&mut self, open: &mut OpenLine) -> bool {
        let now = open.clock.now();
        if now < self.next_due() {
            return false;
        }
        let Some((station, source)) = self.requests.get(self.position) else { return false };
        if self.position == 0 {
            self.next_round = now + self.order.interval.max(SHORTEST_ROUND);
        }

        let device = self.devices.entry(station.id).or_default();
        let mut reading = None;
        if now >= device.silent_until {
            match device.fetch(open, station, source) {
                Ok(fetched) => reading = Some(fetched),
                Err(error) if error.is_fatal() => {
                    debug!(parent: &device_span(station), ?error, "no samples from the device");
                    *device = PolledDevice::default();
                    device.silent_until = open.clock.now() + RETRY_AFTER;
                }
                // A refusal leaves a gap in the channels of this request only.
                Err(_) => {}
            }
        }

        let time = open.clock.now().saturating_sub(self.order.origin).as_secs_f64();
        for probe in &self.order.probes {
            if probe.station.id == station.id && probe.signal.source == *source {
                self.round.push(device.sample(probe, reading.clone(), time));
            }
        }

        self.position = (self.position + 1) % self.requests.len();
        if self.position == 0 {
            self.deliver();
        }
        true
    }

    /// Ends each channel with a gap: the recording may go on, and this line may join it again.
    pub fn break_off(mut self, now: Duration) {
        let time = now.saturating_sub(self.order.origin).as_secs_f64();
        for probe in &self.order.probes {
            let gap = Sample { channel: probe.channel, time, value: f64::NAN, faulted: false };
            self.round.push(gap);
        }
        self.deliver();
    }

    /// A round that the recorder has no room for is lost. It goes out with the next one, as a gap.
    fn deliver(&mut self) {
        if self.order.sink.try_send(self.round.clone()).is_ok() {
            self.round.clear();
            return;
        }
        self.round.truncate(self.order.probes.len());
        for sample in &mut self.round {
            sample.value = f64::NAN;
        }
    }
}
