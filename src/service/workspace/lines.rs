//! The open connections, each with its worker.

use std::collections::VecDeque;
use std::sync::Arc;

use super::{News, Presence, Workspace};
use crate::bus::Monitor;
use crate::catalog::{BusKind, Model, ModelKind};
use crate::drive::checks::Severity;
use crate::drive::{BusFacts, DriveError, Station};
use crate::i18n::tr;
use crate::project::{Connection, Device, DeviceId, Link, Project};
use crate::service::ChangeLog;
use crate::service::control::{Controls, Input, Session};
use crate::service::scan::{self, Found};
use crate::service::worker::{Cancel, Command, Event, Job, Worker};
use crate::sim::{Bench, demo};

/// What the connect dialog asks for.
#[derive(Clone, Debug)]
pub struct Search {
    pub connection: Connection,
    /// `None` for all.
    pub address: Option<u8>,
    pub all_bauds: bool,
    /// `None` to ask the devices.
    pub model: Option<Arc<Model>>,
    /// A device of the project that is to become the one found, instead of a new one.
    pub adopt: Option<DeviceId>,
    /// The port of a connection whose devices move to this one.
    pub replacing: Option<String>,
}

pub struct LineState {
    pub connection: Connection,
    pub monitor: Monitor,
    pub is_open: bool,
    /// The running job and those that wait, each with what to call it.
    pub jobs: VecDeque<(String, Cancel)>,
    pub progress: f32,
    pub(super) worker: Worker,
    search: Option<Search>,
}

impl Workspace {
    pub fn lines(&self) -> impl Iterator<Item = &LineState> {
        self.lines.values()
    }

    pub fn line(&self, port: &str) -> Option<&LineState> {
        self.lines.get(port)
    }

    pub fn line_of(&self, id: DeviceId) -> Option<&LineState> {
        self.line(&self.project().device(id)?.link.as_ref()?.port)
    }

    /// The simulator behind a device of the demo plant, and its address there.
    pub fn bench_of(&self, id: DeviceId) -> Option<(&Bench, u8)> {
        let link = self.project().device(id)?.link.as_ref()?;
        Some((self.ports.benches.get(&link.port)?, link.address))
    }

    pub(super) fn station(&self, id: DeviceId) -> Option<Station> {
        Station::of(self.project().device(id)?)
    }

    pub(super) fn send(&self, id: DeviceId, command: Command) {
        if let Some(line) = self.line_of(id) {
            line.worker.send(command);
        }
    }

    pub fn list_ports(&self) {
        self.in_background(crate::port::available, |workspace, ports| {
            workspace.news.push(News::Ports(ports))
        });
    }

    pub fn connect(&mut self, port: &str) {
        if let Some(connection) = self.project().connection(port).cloned() {
            if BusFacts::of(connection.bus).caution.is_some()
                && !connection.is_demo()
                && self.line(port).is_none()
            {
                return self.news.push(News::Caution(connection.port));
            }
            self.open_line(connection);
            self.align_lines();
        }
    }

    fn open_line(&mut self, connection: Connection) {
        let port = connection.port.clone();
        if self.line(&port).is_some_and(|line| line.connection == connection) {
            return;
        }
        self.disconnect(&port);
        if connection.is_demo() && self.ports.benches.is_empty() {
            self.ports.benches =
                demo::project(&self.catalog).map(|plant| demo::benches(&plant)).unwrap_or_default();
        }
        let previous: Vec<_> =
            self.closing.extract_if(.., |(closing, _)| *closing == port).collect();
        let controls = Arc::new(Controls::new(self.ports.clock.clone(), self.waker.clone()));
        let monitor = Monitor::default();
        let open = {
            let (ports, connection, controls, monitor) =
                (self.ports.clone(), connection.clone(), controls.clone(), monitor.clone());
            move || {
                // The port is free only when its previous worker has ended.
                drop(previous);
                ports.open(&connection, controls, monitor)
            }
        };
        let log = ChangeLog { path: self.folders.change_log(), port: port.clone() };
        match Worker::spawn(log, controls, self.waker.clone(), open) {
            Ok(worker) => {
                let jobs = VecDeque::new();
                let line = LineState {
                    connection,
                    monitor,
                    is_open: false,
                    jobs,
                    progress: 0.0,
                    worker,
                    search: None,
                };
                self.lines.insert(port.clone(), line);
                self.resume_recording(&port);
            }
            Err(error) => self.fail(error),
        }
    }

    /// Motors under our control are stopped first.
    pub fn disconnect(&mut self, port: &str) {
        let Some(line) = self.lines.remove(port) else { return };
        line.cancel_jobs();
        line.worker.shut_down();
        self.stopping.push(line.worker.controls.clone());
        self.closing.push((port.to_owned(), line.worker));
        let devices: Vec<_> = self.project().devices_on(port).map(|device| device.id).collect();
        devices.into_iter().for_each(|id| self.live_mut(id).forget_device());
        self.report_backups();
    }

    /// Makes the workers agree with the project, after it has changed.
    pub(super) fn align_lines(&mut self) {
        let changed = |line: &&LineState| {
            line.search.is_none()
                && self.project().connection(&line.connection.port) != Some(&line.connection)
        };
        let stale: Vec<_> =
            self.lines().filter(changed).map(|line| line.connection.port.clone()).collect();
        stale.iter().for_each(|port| self.disconnect(port));
        for (port, line) in &self.lines {
            let stations: Vec<_> =
                self.project().devices_on(port).filter_map(|device| Station::of(device)).collect();
            // A motor must not run on for a device that the window no longer shows.
            for address in line.worker.controls.addresses() {
                if !stations.iter().any(|station| station.address == address) {
                    line.worker.control(Some(address), &Input::Release);
                }
            }
            line.worker.send(Command::Attach(stations));
        }
    }

    /// Opens a port and looks for devices. The project changes only if it finds some.
    pub fn search(&mut self, search: Search) {
        let Connection { port, bus, baud, .. } = search.connection.clone();
        self.open_line(search.connection.clone());
        // Other rates would cut off the devices that are in use at this one.
        let in_use = self.project().devices_on(&port).any(|device| self.is_online(device.id));
        let facts = BusFacts::of(bus);
        let others = facts.bauds.iter().copied().filter(|&other| other != baud);
        let others =
            others.filter(|_| search.all_bauds && !in_use && crate::port::is_serial(&port));
        let bauds = [baud].into_iter().chain(others).collect();
        let addresses = search
            .address
            .map_or_else(|| facts.addresses.clone().collect(), |address| vec![address]);
        if let Some(line) = self.lines.get_mut(&port) {
            line.search = Some(search);
            line.run(tr!("job-scan", port), Job::Scan { addresses, bauds });
        }
    }

    pub(super) fn finish_search(&mut self, port: &str, result: Result<Vec<Found>, DriveError>) {
        let Some(line) = self.lines.get_mut(port) else { return };
        let Some(mut search) = line.search.take() else { return };
        let found = result.map_err(|error| error.to_string()).and_then(|found| {
            search.connection.baud =
                found.first().ok_or_else(|| scan::nothing_found(&search.connection))?.baud;
            line.connection = search.connection.clone();
            Ok(found)
        });
        let outcome = found.and_then(|found| self.add_found(search, &found));
        self.align_lines();
        self.searched(outcome);
    }

    fn searched(&mut self, outcome: Result<(), String>) {
        if std::mem::take(&mut self.network.is_busy) {
            self.network.outcome = outcome.clone().err().map(Err);
        }
        self.news.push(News::Searched(outcome));
    }

    fn add_found(&mut self, search: Search, found: &[Found]) -> Result<(), String> {
        let Search { connection, model, adopt, replacing, .. } = search;
        let link = |found: &Found| Link { port: connection.port.clone(), address: found.address };
        let mut project = self.project().clone();
        project.set_connection(connection.clone(), replacing.as_deref());
        let mut first = None;
        if let Some(device) = adopt.and_then(|id| project.device_mut(id)) {
            let mut fitting = found.iter().filter(|found| !found.identity.rules_out(&device.model));
            let (Some(only), None) = (fitting.next(), fitting.next()) else {
                let addresses: Vec<_> =
                    found.iter().map(|found| found.address.to_string()).collect();
                return Err(tr!(
                    "search-not-one",
                    model = device.model.name,
                    addresses = addresses.join(", ")
                ));
            };
            (device.link, first) = (Some(link(only)), Some(device.id));
        }
        for found in found.iter().filter(|_| adopt.is_none()) {
            let known = project
                .devices
                .iter()
                .find(|device| device.link == Some(link(found)))
                .map(|device| device.id);
            let identified = || self.catalog.model(found.identity.models.first()?).ok();
            let chosen = model.clone().filter(|model| !found.identity.rules_out(model));
            let guessed = chosen.is_none() && found.identity.models.len() > 1;
            let id = match (known, chosen.or_else(identified)) {
                (Some(id), _) => id,
                (None, Some(model)) => {
                    let device = Device::found(model, link(found));
                    if guessed {
                        self.note(
                            Severity::Warning,
                            tr!(
                                "model-guessed",
                                name = device.name,
                                models = found.identity.models.join(", ")
                            ),
                        );
                    }
                    self.fill_from_device(device.id);
                    project.add(device)
                }
                (None, None) => {
                    self.note(Severity::Warning, found.unidentified());
                    continue;
                }
            };
            first.get_or_insert(id);
        }
        let first = first.ok_or_else(|| found[0].unidentified())?;
        if matches!(connection.bus, BusKind::Canopen | BusKind::Profinet) {
            nest_behind_interface(&mut project, &connection.port);
        }
        self.edit(|own| *own = project);
        self.news.push(News::Select(first));
        Ok(())
    }

    pub(super) fn poll_lines(&mut self) {
        self.closing.retain(|(_, worker)| !worker.has_ended());
        let controls = self.lines().map(|line| &line.worker.controls).chain(&self.stopping);
        let alerts: Vec<_> = controls.flat_map(|controls| controls.take_alerts()).collect();
        alerts.into_iter().for_each(|alert| self.fail(alert));
        self.stopping.retain(|controls| !controls.is_idle());
        let mut events = Vec::new();
        for (port, line) in &self.lines {
            events.extend(line.worker.events.try_iter().map(|event| (port.clone(), event)));
        }
        for (port, event) in events {
            self.take_line_event(&port, event);
        }
    }

    fn take_line_event(&mut self, port: &str, event: Event) {
        let Some(line) = self.lines.get_mut(port) else { return };
        match event {
            Event::Opened => line.is_open = true,
            Event::Closed(reason) => {
                match line.search.take() {
                    Some(_) => self.searched(Err(reason)),
                    None => self.fail(reason),
                }
                self.disconnect(port);
            }
            Event::Progress { done, total } => line.progress = done as f32 / total.max(1) as f32,
            Event::Finished(finished) => {
                line.jobs.pop_front();
                line.progress = 0.0;
                self.finish_job(port, *finished);
            }
            Event::Device(id, event) => self.take_device_event(id, event),
        }
    }

    pub fn is_online(&self, id: DeviceId) -> bool {
        self.line_of(id).is_some() && matches!(self.live(id).presence, Presence::Online)
    }

    pub fn take_control(&self, id: DeviceId, accept_no_watchdog: bool) {
        if let Some(station) = self.station(id) {
            self.send(id, Command::TakeControl { station, accept_no_watchdog });
        }
    }

    pub fn session(&self, id: DeviceId) -> Option<Session> {
        self.line_of(id)?.worker.controls.session(self.project().device(id)?.link.as_ref()?.address)
    }

    pub fn control(&self, id: DeviceId, input: &Input) {
        if let (Some(line), Some(station)) = (self.line_of(id), self.station(id)) {
            line.worker.control(Some(station.address), input);
        }
    }

    pub fn controls_a_motor(&self) -> bool {
        self.lines().any(|line| !line.worker.controls.addresses().is_empty())
    }

    /// Disconnects the lines that control a motor. Returns whether all of them have ended, and any
    /// unconfirmed stop has been reported.
    pub fn wind_down(&mut self) -> bool {
        let busy = self.lines().filter(|line| !line.worker.controls.is_idle());
        let ports: Vec<_> = busy.map(|line| line.connection.port.clone()).collect();
        ports.iter().for_each(|port| self.disconnect(port));
        self.stopping.iter().all(|controls| controls.is_idle())
    }

    pub fn stop_all(&self) {
        self.lines().for_each(|line| line.worker.control(None, &Input::Stop));
    }
}

/// The inverters on a system bus belong to its one interface.
fn nest_behind_interface(project: &mut Project, port: &str) {
    let is_interface = |device: &&Arc<Device>| {
        matches!(device.model.kind, ModelKind::BusInterface | ModelKind::SafetyInterface)
    };
    let interfaces: Vec<_> =
        project.devices_on(port).filter(is_interface).map(|device| device.name.clone()).collect();
    let [interface] = &interfaces[..] else { return };
    let inverters =
        project.devices_on(port).filter(|device| device.model.kind == ModelKind::Inverter);
    for id in inverters.map(|device| device.id).collect::<Vec<_>>() {
        project.device_mut(id).map(|device| device.behind.get_or_insert_with(|| interface.clone()));
    }
}

impl LineState {
    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    pub fn cancel_jobs(&self) {
        self.jobs.iter().for_each(|(_, cancel)| cancel.cancel());
    }

    pub(super) fn run(&mut self, title: String, job: Job) {
        let cancel = Cancel::default();
        self.jobs.push_back((title, cancel.clone()));
        self.worker.send(Command::Run(job, cancel));
    }
}
