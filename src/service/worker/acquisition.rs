//! Polls a recording's channels, one request at a time.

use std::collections::HashMap;
use std::time::Duration;

use crate::catalog::Values;
use crate::driver::{DriveError, Station, Status, unless_refused};
use crate::project::DeviceId;
use crate::scope::Sample;
use crate::service::OpenLine;
use crate::service::recorder::{Order, Probe};
use crate::service::signal::{Reading, Side, Source};

/// How long a silent device is left alone, so that the other channels keep their rate.
const RETRY_AFTER: Duration = Duration::from_secs(1);
/// The keypad may change what scales the words, so one such setting is read again this often.
const RECHECK: Duration = Duration::from_millis(500);
/// A round in which no device is asked takes no time of its own.
const SHORTEST_ROUND: Duration = Duration::from_millis(1);

#[derive(Default)]
struct Known {
    settings: Option<Values>,
    rechecks: usize,
    next_recheck: Duration,
    /// By axis.
    status: HashMap<usize, Status>,
    silent_until: Duration,
}

pub struct Acquisition {
    order: Order,
    requests: Vec<(Station, Source)>,
    position: usize,
    next_round: Duration,
    round: Vec<Sample>,
    devices: HashMap<DeviceId, Known>,
}

fn axis_of(probe: &Probe) -> usize {
    if let Source::Process { axis, .. } = probe.signal.source { axis } else { 0 }
}

impl Acquisition {
    pub fn new(order: Order) -> Self {
        let mut requests: Vec<(Station, Source)> = Vec::new();
        for probe in &order.probes {
            // The status word says which parameter set scales the words, and shows a fault.
            let needs_status =
                probe.watches_fault || matches!(probe.signal.source, Source::Process { .. });
            let status =
                needs_status.then(|| Source::Process { axis: axis_of(probe), side: Side::Inputs });
            for source in status.into_iter().chain([probe.signal.source.clone()]) {
                if !requests
                    .iter()
                    .any(|(station, own)| station.id == probe.station.id && *own == source)
                {
                    requests.push((probe.station.clone(), source));
                }
            }
        }
        Self {
            order,
            requests,
            position: 0,
            next_round: Duration::ZERO,
            round: Vec::new(),
            devices: HashMap::new(),
        }
    }

    pub fn next_due(&self) -> Duration {
        if self.position == 0 { self.next_round } else { Duration::ZERO }
    }

    pub fn forget_settings(&mut self) {
        self.devices.values_mut().for_each(|known| known.settings = None);
    }

    /// Returns whether it was time for a request.
    pub fn step(&mut self, open: &mut OpenLine) -> bool {
        let now = open.clock.now();
        let Some((station, source)) =
            self.requests.get(self.position).filter(|_| now >= self.next_due())
        else {
            return false;
        };
        if self.position == 0 {
            self.next_round = now + self.order.interval.max(SHORTEST_ROUND);
        }
        let known = self.devices.entry(station.id).or_default();
        let reading = (now >= known.silent_until).then(|| fetch(open, station, source, known));
        if matches!(&reading, Some(Err(error)) if error.is_fatal()) {
            *known = Known { silent_until: open.clock.now() + RETRY_AFTER, ..Known::default() };
        }
        let reading = reading.and_then(Result::ok);

        let time = open.clock.now().saturating_sub(self.order.origin).as_secs_f64();
        let none = Values::new();
        let served =
            |probe: &&Probe| probe.station.id == station.id && probe.signal.source == *source;
        for probe in self.order.probes.iter().filter(served) {
            let status = known.status.get(&axis_of(probe));
            let (set, faulted) =
                status.map_or((0, false), |status| (status.set, status.state.is_fault()));
            let settings = known.settings.as_ref().unwrap_or(&none);
            let value = reading
                .clone()
                .and_then(|r| probe.signal.value(r, &probe.unit, &station.model, settings, set));
            self.round.push(Sample {
                channel: probe.channel,
                time,
                value: value.unwrap_or(f64::NAN),
                faulted,
            });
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
        let gap = |probe: &Probe| Sample {
            channel: probe.channel,
            time,
            value: f64::NAN,
            faulted: false,
        };
        self.round.extend(self.order.probes.iter().map(gap));
        self.deliver();
    }

    /// A round that the recorder has no room for is lost, and shows as a gap.
    fn deliver(&mut self) {
        if self.order.sink.try_send(self.round.clone()).is_ok() {
            self.round.clear();
        } else {
            self.round.truncate(self.order.probes.len());
            self.round.iter_mut().for_each(|sample| sample.value = f64::NAN);
        }
    }
}

fn fetch(
    open: &mut OpenLine,
    station: &Station,
    source: &Source,
    known: &mut Known,
) -> Result<Reading, DriveError> {
    let profile = crate::vendor::profile(&station.model);
    let mut drive = open.line.drive(station);
    let Source::Process { axis, side } = *source else { return source.read(&mut *drive) };
    let now = open.clock.now();
    if known.settings.is_none() || now >= known.next_recheck {
        let keys = match &known.settings {
            Some(old) => Vec::from_iter(old.keys().nth(known.rechecks % old.len().max(1)).cloned()),
            None => profile.process_keys(&station.model),
        };
        let values = drive.read_present(&keys)?;
        known.settings.get_or_insert_default().extend(values);
        (known.rechecks, known.next_recheck) = (known.rechecks + 1, now + RECHECK);
    }
    let reading = match (open.controls.session(station.address), side) {
        (Some(ours), Side::Outputs) => Reading::Words(ours.outputs()),
        // Some drives give their inputs only to the control cycle.
        (Some(ours), Side::Inputs) => {
            unless_refused(source.read(&mut *drive))?.unwrap_or(Reading::Words(ours.inputs))
        }
        (None, _) => source.read(&mut *drive)?,
    };
    if let (Side::Inputs, Reading::Words(words)) = (side, &reading) {
        known.status.insert(
            axis,
            profile.status(&station.model, known.settings.get_or_insert_default(), words),
        );
    }
    Ok(reading)
}
