//! The open connections, each with its worker.

use std::collections::{BTreeMap, VecDeque};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::log::MessageLog;
use super::search::DeviceSearch;
use crate::bus::{Entry, Monitor};
use crate::catalog::Catalog;
use crate::driver::Station;
use crate::i18n::tr;
use crate::port::PortInfo;
use crate::project::{Connection, Device, Project};
use crate::service::control::{Controls, Input, Session};
use crate::service::worker::{Cancel, Command, Event, Job, Worker};
use crate::service::{ChangeLog, Ports, Waker};
use crate::sim::{Bench, demo};
use crate::storage::Folders;

struct QueuedJob {
    title: String,
    cancel: Cancel,
}

/// A line's telegrams so far.
pub struct LineStatistics {
    pub sent: u64,
    pub damaged: u64,
    pub timeouts: u64,
    pub round_trip: Option<Duration>,
    /// The part of the round trip that the bytes did not spend on the wire.
    pub delay: Duration,
}

pub struct LineState {
    pub connection: Connection,
    pub is_open: bool,
    /// Of the running job, from 0 to 1.
    pub progress: f32,
    monitor: Monitor,
    /// The running job, then those that wait.
    jobs: VecDeque<QueuedJob>,
    worker: Worker,
    search: Option<DeviceSearch>,
}

impl LineState {
    pub fn is_searching(&self) -> bool {
        self.search.is_some()
    }

    /// The title of the job that is running.
    pub fn running_job(&self) -> Option<&str> {
        self.jobs.front().map(|job| job.title.as_str())
    }

    pub fn statistics(&self) -> LineStatistics {
        let counts = self.monitor.statistics();
        LineStatistics {
            sent: counts.sent,
            damaged: counts.damaged,
            timeouts: counts.timeouts,
            round_trip: counts.round_trip,
            delay: counts.delay,
        }
    }

    pub fn telegrams(&self) -> Vec<Entry> {
        self.monitor.entries()
    }

    pub(super) fn clear_telegrams(&mut self) {
        self.monitor.clear();
    }

    pub(super) fn send(&mut self, command: Command) {
        self.worker.send(command);
    }

    pub(super) fn run(&mut self, title: String, job: Job) {
        let cancel = Cancel::default();
        self.jobs.push_back(QueuedJob { title, cancel: cancel.clone() });
        self.worker.send(Command::Run(job, cancel));
    }

    pub(super) fn cancel_jobs(&mut self) {
        for job in &self.jobs {
            job.cancel.cancel();
        }
    }

    pub(super) fn begin_search(&mut self, search: DeviceSearch, is_in_use: bool) {
        self.run(tr!("job-scan", port = self.connection.port), search.job(is_in_use));
        self.search = Some(search);
    }

    pub(super) fn take_search(&mut self) -> Option<DeviceSearch> {
        self.search.take()
    }

    fn track(&mut self, event: &Event) {
        match event {
            Event::Opened => self.is_open = true,
            Event::Progress { done, total } => {
                self.progress = *done as f32 / (*total).max(1) as f32
            }
            Event::Finished(_) => {
                self.jobs.pop_front();
                self.progress = 0.0;
            }
            Event::Closed(_) | Event::Device(..) => {}
        }
    }
}

pub struct Lines {
    ports: Ports,
    by_port: BTreeMap<String, LineState>,
    /// The workers of closed lines that are still stopping their motors, each with its port.
    closing: Vec<(String, Worker)>,
    /// The controls of closed lines, until they have no more alerts to give.
    stopping: Vec<Arc<Controls>>,
    change_log: PathBuf,
    waker: Waker,
    port_lists: TaskQueue<Vec<PortInfo>>,
}

impl Lines {
    pub(super) fn new(
        catalog: Arc<Catalog>,
        folders: &Folders,
        waker: Waker,
        thread: &BackgroundThread,
    ) -> Self {
        Self {
            ports: Ports { descriptions: Some(folders.descriptions()), ..Ports::new(catalog) },
            by_port: BTreeMap::new(),
            closing: Vec::new(),
            stopping: Vec::new(),
            change_log: folders.change_log(),
            waker,
            port_lists: thread.task_queue(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &LineState> {
        self.by_port.values()
    }

    pub fn get(&self, port: &str) -> Option<&LineState> {
        self.by_port.get(port)
    }

    pub fn of(&self, device: &Device) -> Option<&LineState> {
        self.get(&device.link.as_ref()?.port)
    }

    pub fn session(&self, device: &Device) -> Option<Session> {
        self.of(device)?.worker.controls.session(device.link.as_ref()?.address)
    }

    pub fn controls_a_motor(&self) -> bool {
        self.iter().any(|line| !line.worker.controls.addresses().is_empty())
    }

    /// For the connections that are opened from here on.
    pub(super) fn set_catalog(&mut self, catalog: Arc<Catalog>) {
        self.ports.catalog = catalog;
    }

    pub(super) fn ports(&self) -> &Ports {
        &self.ports
    }

    /// The simulator behind a device of the demo plant, and the device's address there.
    pub(super) fn bench_of(&self, device: &Device) -> Option<(&Bench, u8)> {
        let link = device.link.as_ref()?;
        Some((self.ports.benches.get(&link.port)?, link.address))
    }

    pub(super) fn forget_simulators(&mut self) {
        self.ports.benches.clear();
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut LineState> {
        self.by_port.values_mut()
    }

    pub(super) fn get_mut(&mut self, port: &str) -> Option<&mut LineState> {
        self.by_port.get_mut(port)
    }

    /// A connected device's line, and its station on it.
    pub(super) fn reach(&mut self, device: &Device) -> Option<(&mut LineState, Station)> {
        let line = self.get_mut(&device.link.as_ref()?.port)?;
        Some((line, Station::of(device)?))
    }

    /// Queues a bulk job. Returns whether the device has a line to run it on.
    pub(super) fn run_job(
        &mut self,
        device: &Device,
        title: &str,
        make_job: impl FnOnce(Station) -> Job,
    ) -> bool {
        let Some((line, station)) = self.reach(device) else { return false };
        line.run(format!("{}: {title}", device.name), make_job(station));
        true
    }

    pub(super) fn control(&mut self, device: &Device, input: &Input) {
        if let Some((line, station)) = self.reach(device) {
            line.worker.control(Some(station.address), input);
        }
    }

    pub(super) fn stop_all(&mut self) {
        for line in self.iter() {
            line.worker.control(None, &Input::Stop);
        }
    }

    pub(super) fn list_ports(&mut self) {
        self.port_lists.run(crate::port::available);
    }

    /// The connection's port must have no line.
    pub(super) fn open(
        &mut self,
        connection: Connection,
        catalog: &Catalog,
    ) -> std::io::Result<()> {
        if connection.is_demo()
            && self.ports.benches.is_empty()
            && let Ok(plant) = demo::project(catalog)
        {
            self.ports.benches = crate::vendor::demo_benches(&plant);
        }
        let port = connection.port.clone();
        let previous_workers: Vec<_> =
            self.closing.extract_if(.., |(closing, _)| *closing == port).collect();
        let controls = Arc::new(Controls::new(self.ports.clock.clone(), self.waker.clone()));
        let monitor = Monitor::default();
        let open_port = {
            let ports = self.ports.clone();
            let connection = connection.clone();
            let controls = controls.clone();
            let monitor = monitor.clone();
            move || {
                // Dropping a worker waits for its end. Only then is the port free.
                drop(previous_workers);
                ports.open(&connection, controls, monitor)
            }
        };
        let change_log = ChangeLog { path: self.change_log.clone(), port: port.clone() };
        let worker = Worker::spawn(change_log, controls, self.waker.clone(), open_port)?;
        let line = LineState {
            connection,
            is_open: false,
            progress: 0.0,
            monitor,
            jobs: VecDeque::new(),
            worker,
            search: None,
        };
        self.by_port.insert(port, line);
        Ok(())
    }

    /// The worker stops its motors before it ends. Returns whether the port had a line.
    pub(super) fn close(&mut self, port: &str) -> bool {
        let Some(mut line) = self.by_port.remove(port) else { return false };
        line.cancel_jobs();
        line.worker.shut_down();
        self.stopping.push(line.worker.controls.clone());
        self.closing.push((port.to_owned(), line.worker));
        true
    }

    /// The ports whose connection the project lacks, or has with other settings.
    pub(super) fn stale_ports(&self, project: &Project) -> Vec<String> {
        let mut stale = Vec::new();
        for (port, line) in &self.by_port {
            if !line.is_searching() && project.connection(port) != Some(&line.connection) {
                stale.push(port.clone());
            }
        }
        stale
    }

    /// Tells each worker which devices the project has on its port.
    pub(super) fn attach_devices(&mut self, project: &Project) {
        for (port, line) in &self.by_port {
            let stations: Vec<_> =
                project.devices_on(port).filter_map(|device| Station::of(device)).collect();
            // A motor must not keep running when its device has left the window.
            for address in line.worker.controls.addresses() {
                if !stations.iter().any(|station| station.address == address) {
                    line.worker.control(Some(address), &Input::Release);
                }
            }
            line.worker.send(Command::Attach(stations));
        }
    }

    /// The ports that control a motor, or have an alert about one.
    pub(super) fn ports_in_control(&self) -> Vec<String> {
        let busy = self.iter().filter(|line| !line.worker.controls.is_idle());
        busy.map(|line| line.connection.port.clone()).collect()
    }

    /// Whether each closed line has stopped its motors, or has reported that it could not.
    pub(super) fn have_closed_lines_stopped(&self) -> bool {
        self.stopping.iter().all(|controls| controls.is_idle())
    }

    /// Reports the motors' alerts, and returns the workers' events, each with its port.
    pub(super) fn poll(&mut self, log: &mut MessageLog) -> Vec<(String, Event)> {
        while let Some(ports) = self.port_lists.next_result() {
            log.emit(WorkspaceEvent::PortsListed(ports));
        }
        self.closing.retain(|(_, worker)| !worker.has_ended());
        for controls in self.iter().map(|line| &line.worker.controls).chain(&self.stopping) {
            for alert in controls.take_alerts() {
                log.fail(WorkspaceError::Motor(alert));
            }
        }
        self.stopping.retain(|controls| !controls.is_idle());
        let mut events = Vec::new();
        for (port, line) in &mut self.by_port {
            while let Ok(event) = line.worker.events.try_recv() {
                line.track(&event);
                events.push((port.clone(), event));
            }
        }
        events
    }
}
