//! Keeps the window's picture of each device fresh when the line has nothing better to do.
//! Only changes are reported, so a quiet plant lets the window sleep.

use std::collections::{HashMap, VecDeque};
use std::time::Duration;

use super::engine::Outbox;
use super::{DeviceEvent, Process};
use crate::catalog::{Access, Format, Key, ModelKind, Value, Values};
use crate::driver::{Drive, DriveError, State, Station, unless_refused};
use crate::project::DeviceId;
use crate::service::OpenLine;

const MEASURED_PERIOD: Duration = Duration::from_millis(200);
/// A keypad or a PLC may change a setting too.
const SETTING_PERIOD: Duration = Duration::from_secs(3);
const PROCESS_PERIOD: Duration = Duration::from_millis(100);
const PRESENCE_PERIOD: Duration = Duration::from_secs(1);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Interest {
    /// In the order of the screen.
    pub keys: Vec<Key>,
    /// The axis whose process data is shown.
    pub axis: Option<usize>,
}

#[derive(Clone, Debug)]
enum Task {
    Greet,
    Presence,
    Process(usize),
    Read(Key),
}

struct Watched {
    station: Station,
    /// `None` until the first attempt.
    online: Option<bool>,
    interest: Interest,
    /// The value, or `None` for a refusal, and when it is to be read again while in view.
    seen: HashMap<Key, (Option<Value>, Duration)>,
    backlog: VecDeque<Key>,
    next_presence: Duration,
    next_process: Duration,
    state: Option<State>,
    account: Vec<String>,
    /// The values of the profile's process keys.
    settings: Values,
    process: Option<Process>,
}

impl Watched {
    fn new(station: Station) -> Self {
        Self {
            station,
            online: None,
            interest: Interest::default(),
            seen: HashMap::new(),
            backlog: VecDeque::new(),
            next_presence: Duration::ZERO,
            next_process: Duration::ZERO,
            state: None,
            account: Vec::new(),
            settings: Values::new(),
            process: None,
        }
    }

    /// The task that has waited longest; what is in view and unread has waited for ever.
    fn next_task(&self) -> (Duration, Task) {
        if self.online != Some(true) {
            return (self.next_presence, Task::Greet);
        }
        let due = |key: &Key| self.seen.get(key).map_or(Duration::ZERO, |(_, due)| *due);
        let key = self.interest.keys.iter().min_by_key(|key| due(key));
        let read = key.map(|key| (due(key), Task::Read(key.clone())));
        let process = self.interest.axis.map(|axis| (self.next_process, Task::Process(axis)));
        let presence = (self.next_presence, Task::Presence);
        read.into_iter()
            .chain(process)
            .fold(presence, |best, task| if task.0 < best.0 { task } else { best })
    }

    fn queue_everything(&mut self) {
        let settings =
            self.station.model.parameters().filter(|parameter| parameter.access.is_backed_up());
        self.backlog = settings.flat_map(|parameter| parameter.keys()).collect();
    }

    fn read(
        &mut self,
        key: Key,
        drive: &mut dyn Drive,
        now: Duration,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        let result = match drive.read(&key) {
            Err(error) if error.is_fatal() => return Err(error),
            result => result,
        };
        let measured = result.is_ok() && self.station.model.access(&key) == Some(Access::Measured);
        let due = now + if measured { MEASURED_PERIOD } else { SETTING_PERIOD };
        let value = result.as_ref().ok().cloned();
        let unscaled =
            self.station.model.parameter(&key.id).filter(|own| own.format == Format::Raw);
        if let Some(parameter) =
            unscaled.filter(|_| value.is_some() && key.set == 0 && !self.seen.contains_key(&key))
            && let Some(scaling) = drive.scaling(&parameter)?
        {
            outbox.tell(&self.station, DeviceEvent::Scaling(key.id.clone(), scaling));
        }
        if self.seen.insert(key.clone(), (value.clone(), due)).is_none_or(|(old, _)| old != value) {
            let event = match result {
                Ok(raw) => DeviceEvent::Values(Values::from([(key, raw)])),
                Err(refusal) => DeviceEvent::Refused(key, refusal),
            };
            outbox.tell(&self.station, event);
        }
        Ok(())
    }

    fn check_presence(
        &mut self,
        drive: &mut dyn Drive,
        now: Duration,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        let (station, profile) =
            (self.station.clone(), crate::vendor::profile(&self.station.model));
        self.next_presence = now + PRESENCE_PERIOD;
        let account = drive.bus_status()?;
        if std::mem::replace(&mut self.account, account.clone()) != account {
            outbox.tell(&station, DeviceEvent::Account(account));
        }
        if station.model.kind != ModelKind::Inverter {
            let present = profile.diagnosis(&station.model, &self.settings).present;
            return present.into_iter().try_for_each(|key| self.read(key, drive, now, outbox));
        }
        let state = unless_refused(drive.inputs(0))?
            .map(|words| profile.status(&station.model, &self.settings, &words).state);
        if let Some(state) = state.filter(|&state| self.state.replace(state) != Some(state)) {
            outbox.tell(&station, DeviceEvent::State(state));
        }
        Ok(())
    }

    fn perform(
        &mut self,
        task: Task,
        open: &mut OpenLine,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        let (station, now) = (self.station.clone(), open.clock.now());
        let drive = &mut *open.line.drive(&station);
        let profile = crate::vendor::profile(&station.model);
        match task {
            Task::Greet => {
                let identity = drive.identify()?;
                let settings = drive.read_present(&profile.process_keys(&station.model))?;
                *self = Self {
                    online: Some(true),
                    settings: settings.clone(),
                    interest: self.interest.clone(),
                    ..Self::new(station.clone())
                };
                self.queue_everything();
                outbox.tell(&station, DeviceEvent::Online(identity));
                outbox.tell(&station, DeviceEvent::Values(settings));
            }
            Task::Presence => self.check_presence(drive, now, outbox)?,
            Task::Process(axis) => {
                self.next_process = now + PROCESS_PERIOD;
                // The control cycle brings its own.
                if open.controls.session(station.address).is_none()
                    && let Some(inputs) = unless_refused(drive.inputs(axis))?
                {
                    let process =
                        Process { axis, inputs, outputs: unless_refused(drive.outputs(axis))? };
                    if self.process.replace(process) != Some(process) {
                        outbox.tell(&station, DeviceEvent::Process(process));
                    }
                }
            }
            Task::Read(key) => self.read(key, drive, now, outbox)?,
        }
        Ok(())
    }
}

#[derive(Default)]
pub struct Refresh {
    devices: Vec<Watched>,
    backlog_turn: bool,
}

impl Refresh {
    pub fn attach(&mut self, stations: Vec<Station>) {
        let mut old = std::mem::take(&mut self.devices);
        for station in stations {
            let same = |watched: &Watched| {
                let own = &watched.station;
                (own.id, own.address, &own.model.id)
                    == (station.id, station.address, &station.model.id)
            };
            self.devices.push(match old.iter().position(same) {
                Some(position) => Watched { station, ..old.swap_remove(position) },
                None => Watched::new(station),
            });
        }
    }

    fn device(&mut self, id: DeviceId) -> impl Iterator<Item = &mut Watched> {
        self.devices.iter_mut().filter(move |watched| watched.station.id == id)
    }

    pub fn show(&mut self, id: DeviceId, interest: Interest) {
        self.device(id).for_each(|watched| watched.interest = interest.clone());
    }

    /// Starts afresh, as if the device had just been connected.
    pub fn forget(&mut self, id: DeviceId) {
        self.device(id)
            .for_each(|watched| (watched.online, watched.next_presence) = (None, Duration::ZERO));
    }

    /// Reads every setting again.
    pub fn reread(&mut self, id: DeviceId) {
        for watched in self.device(id) {
            // The write has told the window values that `seen` does not know of.
            watched.seen.clear();
            watched.queue_everything();
        }
    }

    /// Does one task if one is due. Returns when the next one is.
    pub fn step(&mut self, open: &mut OpenLine, outbox: &mut Outbox) -> Option<Duration> {
        let now = open.clock.now();
        let tasks = self.devices.iter().map(Watched::next_task).enumerate();
        let (mut position, (due, mut task)) = tasks.min_by_key(|(_, (due, _))| *due)?;

        // Live values in view could fill the line, so the backlog gets every other turn.
        self.backlog_turn = !self.backlog_turn;
        let waiting = self
            .devices
            .iter_mut()
            .enumerate()
            .filter(|(_, w)| w.online == Some(true) && !w.backlog.is_empty());
        let waiting = waiting.min_by_key(|(_, watched)| watched.interest.keys.is_empty());
        let from_backlog = waiting.filter(|_| due > now || self.backlog_turn && !due.is_zero());
        let mut completes = false;
        match from_backlog.and_then(|(at, watched)| {
            Some((at, watched.backlog.pop_front()?, watched.backlog.is_empty()))
        }) {
            Some((at, key, last)) => (position, task, completes) = (at, Task::Read(key), last),
            None if due > now => return Some(due),
            None => {}
        }

        let watched = &mut self.devices[position];
        match watched.perform(task, open, outbox) {
            Ok(()) if completes => outbox.tell(&watched.station, DeviceEvent::Loaded),
            Ok(()) => {}
            Err(error) => {
                watched.next_presence = open.clock.now() + PRESENCE_PERIOD;
                if watched.online.replace(false) != Some(false) {
                    outbox.tell(&watched.station, DeviceEvent::Offline(error));
                }
            }
        }
        Some(now)
    }
}
