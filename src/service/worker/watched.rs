//! What the refresh knows of one device, and how it reads the device again.

use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::Arc;
use std::time::Duration;

use tracing::info;

use super::command::Interest;
use super::event::{DeviceEvent, Process};
use super::outbox::Outbox;
use crate::catalog::{Access, Key, ModelKind, Value, Values};
use crate::driver::{Drive, DriveError, State, Station, unless_refused};
use crate::service::span::device_span;
use crate::service::{OpenLine, scales};

const MEASURED_PERIOD: Duration = Duration::from_millis(200);
/// A keypad or a PLC may change a setting too.
const SETTING_PERIOD: Duration = Duration::from_secs(3);
const PROCESS_PERIOD: Duration = Duration::from_millis(100);
const PRESENCE_PERIOD: Duration = Duration::from_secs(1);

#[derive(Clone, Debug)]
pub enum Task {
    /// Finds out whether a device that is not online answers, and what it is.
    Identify,
    /// Finds out whether the device still answers, and in which state it is.
    CheckPresence,
    /// The process data of this axis.
    ReadProcess(usize),
    Read(Key),
}

pub struct ScheduledTask {
    /// Zero for a task that has never been done.
    pub due: Duration,
    pub task: Task,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    NotAsked,
    Online,
    Offline,
}

struct LastRead {
    /// `None` if the device refused.
    value: Option<Value>,
    /// When it is to be read again, while it is in view.
    due: Duration,
}

pub struct Watched {
    pub station: Station,
    pub interest: Interest,
    /// The values on which the steps of others depend. They are kept fresh, in view or not.
    deciding: Vec<Key>,
    presence: Presence,
    last_reads: HashMap<Key, LastRead>,
    /// The ids of the parameters whose step the device has been asked for.
    asked_scalings: HashSet<Arc<str>>,
    /// The settings that are still to be read once, in view or not.
    backlog: VecDeque<Key>,
    next_presence: Duration,
    next_process: Duration,
    state: Option<State>,
    bus_status: Vec<String>,
    /// The values of the profile's process keys.
    settings: Values,
    process: Option<Process>,
}

impl Watched {
    pub fn new(station: Station) -> Self {
        Self {
            deciding: station.model.deciding_keys(),
            station,
            interest: Interest::default(),
            presence: Presence::NotAsked,
            last_reads: HashMap::new(),
            asked_scalings: HashSet::new(),
            backlog: VecDeque::new(),
            next_presence: Duration::ZERO,
            next_process: Duration::ZERO,
            state: None,
            bus_status: Vec::new(),
            settings: Values::new(),
            process: None,
        }
    }

    /// Whether `station` is this device, at the same address and as the same model.
    pub fn is_same(&self, station: &Station) -> bool {
        self.station.id == station.id
            && self.station.address == station.address
            && self.station.model.id == station.model.id
    }

    /// Starts afresh, as if the device had just been connected.
    pub fn forget(&mut self) {
        self.presence = Presence::NotAsked;
        self.next_presence = Duration::ZERO;
    }

    /// Reads every setting again.
    pub fn reread(&mut self) {
        // A write has told the window newer values than `last_reads` has, so report each one again.
        self.last_reads.clear();
        self.asked_scalings.clear();
        self.backlog.clear();
        for parameter in self.station.model.parameters() {
            if parameter.access.is_backed_up() {
                self.backlog.extend(parameter.keys());
            }
        }
    }

    pub fn has_backlog(&self) -> bool {
        self.presence == Presence::Online && !self.backlog.is_empty()
    }

    /// The task that is due first, the backlog aside.
    pub fn next_task(&self) -> ScheduledTask {
        if self.presence != Presence::Online {
            return ScheduledTask { due: self.next_presence, task: Task::Identify };
        }
        let mut first = ScheduledTask { due: self.next_presence, task: Task::CheckPresence };
        for key in self.deciding.iter().chain(&self.interest.keys) {
            let due = self.last_reads.get(key).map_or(Duration::ZERO, |last| last.due);
            if due < first.due {
                first = ScheduledTask { due, task: Task::Read(key.clone()) };
            }
        }
        if let Some(axis) = self.interest.axis
            && self.next_process < first.due
        {
            first = ScheduledTask { due: self.next_process, task: Task::ReadProcess(axis) };
        }
        first
    }

    pub fn read_from_backlog(&mut self, open: &mut OpenLine, outbox: &mut Outbox) {
        let Some(key) = self.backlog.pop_front() else { return };
        self.perform(Task::Read(key), open, outbox);
        if self.presence == Presence::Online && self.backlog.is_empty() {
            outbox.tell(&self.station, DeviceEvent::Loaded);
        }
    }

    /// A task that fails takes the device offline.
    pub fn perform(&mut self, task: Task, open: &mut OpenLine, outbox: &mut Outbox) {
        let Err(error) = self.try_perform(task, open, outbox) else { return };
        self.next_presence = open.clock.now() + PRESENCE_PERIOD;
        if self.presence != Presence::Offline {
            self.presence = Presence::Offline;
            info!(parent: &device_span(&self.station), ?error, "device offline");
            outbox.tell(&self.station, DeviceEvent::Offline(error));
        }
    }

    fn try_perform(
        &mut self,
        task: Task,
        open: &mut OpenLine,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        let station = self.station.clone();
        let now = open.clock.now();
        let drive = &mut *open.line.drive(&station);
        match task {
            Task::Identify => self.identify(drive, outbox),
            Task::CheckPresence => self.check_presence(drive, now, outbox),
            Task::ReadProcess(axis) => {
                self.next_process = now + PROCESS_PERIOD;
                // The control cycle already brings the process data of a controlled drive.
                if open.controls.session(station.address).is_some() {
                    return Ok(());
                }
                self.read_process(axis, drive, outbox)
            }
            Task::Read(key) => self.read(key, drive, now, outbox),
        }
    }

    fn identify(&mut self, drive: &mut dyn Drive, outbox: &mut Outbox) -> Result<(), DriveError> {
        let model = &self.station.model;
        let identity = drive.identify()?;
        let settings = drive.read_present(&crate::vendor::profile(model).process_keys(model))?;
        info!(
            parent: &device_span(&self.station),
            model = model.id,
            identified_as = identity.title(),
            firmware = identity.firmware,
            simulated = identity.simulated,
            "device online"
        );
        *self = Self {
            presence: Presence::Online,
            settings: settings.clone(),
            interest: self.interest.clone(),
            ..Self::new(self.station.clone())
        };
        self.reread();
        outbox.tell(&self.station, DeviceEvent::Online(identity));
        outbox.tell(&self.station, DeviceEvent::Values(settings));
        Ok(())
    }

    fn check_presence(
        &mut self,
        drive: &mut dyn Drive,
        now: Duration,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        self.next_presence = now + PRESENCE_PERIOD;
        let bus_status = drive.bus_status()?;
        if bus_status != self.bus_status {
            self.bus_status = bus_status.clone();
            outbox.tell(&self.station, DeviceEvent::Account(bus_status));
        }

        let model = self.station.model.clone();
        let profile = crate::vendor::profile(&model);
        // Only an inverter has a status word. Other devices are asked for their present faults.
        if model.kind != ModelKind::Inverter {
            for key in profile.diagnosis(&model, &self.settings).present {
                self.read(key, drive, now, outbox)?;
            }
            return Ok(());
        }
        let Some(inputs) = unless_refused(drive.inputs(0))? else { return Ok(()) };
        let state = profile.status(&model, &self.settings, &inputs).state;
        if self.state != Some(state) {
            self.state = Some(state);
            outbox.tell(&self.station, DeviceEvent::State(state));
        }
        Ok(())
    }

    fn read_process(
        &mut self,
        axis: usize,
        drive: &mut dyn Drive,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        let Some(inputs) = unless_refused(drive.inputs(axis))? else { return Ok(()) };
        let outputs = unless_refused(drive.outputs(axis))?;
        let process = Process { axis, inputs, outputs };
        if self.process != Some(process) {
            self.process = Some(process);
            outbox.tell(&self.station, DeviceEvent::Process(process));
        }
        Ok(())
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
        let value = result.as_ref().ok().cloned();
        if value.is_some() && !self.asked_scalings.contains(&key.id) {
            self.asked_scalings.insert(key.id.clone());
            self.read_scaling(&key, drive, outbox)?;
        }

        let has_new_steps = self.deciding.contains(&key)
            && self.last_reads.get(&key).is_some_and(|last| last.value != value);
        if has_new_steps {
            self.reread();
        }
        let has_changed = self.last_reads.get(&key).is_none_or(|last| last.value != value);
        let is_measured = self.station.model.access(&key) == Some(Access::Measured);
        let period = if is_measured && value.is_some() { MEASURED_PERIOD } else { SETTING_PERIOD };
        self.last_reads.insert(key.clone(), LastRead { value, due: now + period });
        if has_changed {
            let event = match result {
                Ok(raw) => DeviceEvent::Values(Values::from([(key, raw)])),
                Err(refusal) => DeviceEvent::Refused(key, refusal),
            };
            outbox.tell(&self.station, event);
        }
        Ok(())
    }

    /// Asks the device how it shows a parameter.
    fn read_scaling(
        &self,
        key: &Key,
        drive: &mut dyn Drive,
        outbox: &mut Outbox,
    ) -> Result<(), DriveError> {
        if let Some(parameter) = self.station.model.parameter(&key.id)
            && let Some(scaling) = scales::ask(drive, &parameter)?
        {
            outbox.tell(&self.station, DeviceEvent::Scaling(key.id.clone(), scaling));
        }
        Ok(())
    }
}
