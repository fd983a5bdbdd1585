//! The changes that keep several parts of the workspace in step. Both commands and the results of
//! threads lead to them.

use std::sync::Arc;

use super::document::NextProject;
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::live::Layer;
use super::recording::{PortProbe, Recording};
use super::search::DeviceSearch;
use super::state::Workspace;
use super::transfers::SafetyTransfers;
use crate::capture::{Decoder, KnownDevices};
use crate::catalog::{Access, Model, Values};
use crate::driver::finding::Severity;
use crate::driver::safety::CrcSample;
use crate::driver::{BusFacts, Station};
use crate::i18n::tr;
use crate::project::{Connection, Device, DeviceId, Project};
use crate::scope::Setup;
use crate::service::DEMO_NETWORK;
use crate::service::recorder::Probe;
use crate::service::signal::Signal;
use crate::service::tap::Source;
use crate::vendor;

impl Workspace {
    /// One change to the project that can be undone.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        let result = self.document.edit(change);
        self.follow_project();
        result
    }

    pub fn edit_device(&mut self, id: DeviceId, change: impl FnOnce(&mut Device)) {
        self.edit(|project| {
            if let Some(device) = project.device_mut(id) {
                change(device);
            }
        });
    }

    /// Makes the other parts agree with the project, after it has changed.
    pub(super) fn follow_project(&mut self) {
        self.align_lines();
        self.traffic.use_layout(&self.document.project().layout, self.library.catalog());
        let ids: Vec<_> = self.project().devices.iter().map(|device| device.id).collect();
        for id in ids {
            self.fill_file(id, &self.live(id).values.clone());
        }
    }

    /// Gives each device what its model was taught. An undo brings back earlier models, too.
    pub(super) fn follow_lessons(&mut self) {
        let mut relearned = Vec::new();
        for device in &self.project().devices {
            if let Some(model) = self.library.relearned(&device.model) {
                relearned.push((device.id, model));
            }
        }
        if relearned.is_empty() {
            return;
        }
        for (id, model) in relearned {
            if let Some(device) = self.document.annotate().device_mut(id) {
                device.set_model(&model);
            }
        }
        self.follow_project();
    }

    pub(super) fn replace_project(&mut self, next: NextProject) {
        self.stop_recording();
        self.recording = None;
        // No line passes to the next project, even if that has the same connection.
        let empty = Project::default();
        for port in self.lines.stale_ports(&empty) {
            self.lines.close(&port);
        }
        self.lines.attach_devices(&empty);
        self.lines.forget_simulators();
        self.live.clear();
        self.jobs.forget_backups();
        self.network.clear();
        self.traffic.stop();
        self.transfers = SafetyTransfers::default();
        self.document.replace(next);
        self.log.emit(WorkspaceEvent::ProjectReplaced);
    }

    /// Gives a device that began empty those of `values` that it lacks.
    pub(super) fn fill_file(&mut self, id: DeviceId, values: &Values) {
        let Some(device) = self.project().device(id) else { return };
        let missing = self.live.missing_in_file(device, values);
        let scales = self.live.scales_missing_in_file(device);
        if (!missing.is_empty() || scales.is_some())
            && let Some(device) = self.document.annotate().device_mut(id)
        {
            if let Some(scales) = scales {
                device.scales = scales;
            }
            device.set(missing);
        }
    }

    /// Changes the file at once, or makes the values pending for the device.
    pub(super) fn change_values(&mut self, device: &Device, layer: Layer, values: Values) {
        let mut for_file = values;
        if layer == Layer::Device {
            // No bus reaches a keypad setting, so it goes to the file in either layer.
            let for_bus =
                for_file.extract_if(.., |key, _| device.model.access(key) != Some(Access::Keypad));
            self.live.stage(device, for_bus.collect());
        }
        if for_file.iter().any(|(key, value)| device.values.get(key) != Some(value)) {
            self.edit_device(device.id, |device| device.set(for_file));
        }
    }

    /// `values`, which are in the steps of `source`, in those of a device's `layer`. Values that
    /// cannot be given the same meaning there are named and left out.
    pub(super) fn carry_values(
        &mut self,
        source: &Model,
        values: &Values,
        device: &Device,
        layer: Layer,
    ) -> Values {
        let live = self.live(device.id);
        let (mut after, scales) = match layer {
            Layer::Device => (live.values_after_write(), &live.scales),
            Layer::File => (device.values.clone(), &device.scales),
        };
        // The values may bring their own mode along.
        after.extend(values.clone());
        let target = self.shown_model(device, layer).fitted(&after, scales);
        let (carried, left) = source.carry(values, &target);
        if !left.is_empty() {
            let names: Vec<_> = left.iter().map(|key| source.key_name(key)).collect();
            let message = tr!("scale-not-carried", names = names.join(", "));
            self.log.note_about(device, Severity::Warning, message);
        }
        carried
    }

    pub(super) fn connect(&mut self, port: &str) {
        let Some(connection) = self.project().connection(port).cloned() else { return };
        let needs_caution = BusFacts::of(connection.bus).caution.is_some() && !connection.is_demo();
        if needs_caution && self.lines.get(port).is_none() {
            self.log.emit(WorkspaceEvent::CautionNeeded(connection.port));
            return;
        }
        self.open_line(connection);
        self.align_lines();
    }

    fn open_line(&mut self, connection: Connection) {
        let port = connection.port.clone();
        if self.lines.get(&port).is_some_and(|line| line.connection == connection) {
            return;
        }
        self.disconnect(&port);
        if let Err(error) = self.lines.open(connection, self.library.catalog()) {
            self.log.fail(WorkspaceError::Thread(error));
        }
        if let Some(recording) = &self.recording
            && let Some(line) = self.lines.get_mut(&port)
        {
            recording.connect_line(line);
        }
    }

    /// Motors under our control are stopped first.
    pub(super) fn disconnect(&mut self, port: &str) {
        if !self.lines.close(port) {
            return;
        }
        let project = self.document.project();
        for device in project.devices_on(port) {
            self.live.disconnect(device.id);
        }
        self.jobs.drop_unconnected(project, &self.lines);
    }

    pub(super) fn align_lines(&mut self) {
        for port in self.lines.stale_ports(self.project()) {
            self.disconnect(&port);
        }
        self.lines.attach_devices(self.document.project());
    }

    /// Disconnects the lines that control a motor. Returns whether all of them have ended, and any
    /// unconfirmed stop has been reported.
    pub fn wind_down(&mut self) -> bool {
        for port in self.lines.ports_in_control() {
            self.disconnect(&port);
        }
        self.lines.have_closed_lines_stopped()
    }

    /// Opens a port and looks for devices. The project changes only if some are found.
    pub(super) fn search(&mut self, search: DeviceSearch) {
        let port = search.connection.port.clone();
        self.open_line(search.connection.clone());
        let is_in_use = self.project().devices_on(&port).any(|device| self.is_online(device.id));
        if let Some(line) = self.lines.get_mut(&port) {
            line.begin_search(search, is_in_use);
        }
    }

    pub(super) fn listen(&mut self, source: Source, known_devices: Arc<KnownDevices>) {
        let decoder = Decoder::new(known_devices, self.project().layout.clone());
        self.traffic.listen(source, decoder, self.lines.ports().clone(), &mut self.log);
        if let Some(recording) = &self.recording {
            recording.connect_traffic(&mut self.traffic);
        }
    }

    pub(super) fn start_recording(&mut self, setup: Setup) {
        self.stop_recording();
        let needs_traffic = setup.channels.iter().any(|channel| channel.on_wire);
        let is_demo = self.lines.ports().is_demo_network(DEMO_NETWORK);
        if needs_traffic && is_demo && self.traffic.source().is_none() {
            let known_devices = vendor::profinet::known_devices(self.catalog(), None);
            self.listen(Source::Interface(DEMO_NETWORK.into()), known_devices);
        }
        let mut probes = Vec::new();
        for (index, channel) in setup.channels.iter().enumerate() {
            let mut is_connected = channel.on_wire && self.traffic.is_live();
            if let Some(probe) = self.probe(&setup, index) {
                is_connected = self.lines.get(&probe.port).is_some();
                probes.push(probe);
            }
            if !is_connected {
                let name = format!("{} {}", channel.device, channel.signal);
                self.log.note(Severity::Warning, tr!("channel-unconnected", name));
            }
        }
        let clock = self.lines.ports().clock.clone();
        match Recording::start(setup, probes, self.folders.recordings(), clock) {
            Ok(recording) => {
                for line in self.lines.iter_mut() {
                    recording.connect_line(line);
                }
                recording.connect_traffic(&mut self.traffic);
                self.recording = Some(recording);
            }
            Err(error) => self.log.fail(WorkspaceError::Thread(error)),
        }
    }

    /// How to poll the set-up's channel at `index`, if it is one of a linked device.
    fn probe(&self, setup: &Setup, index: usize) -> Option<PortProbe> {
        let channel = &setup.channels[index];
        if channel.on_wire {
            return None;
        }
        let device = self.project().named(&channel.device)?;
        let signal = Signal::parse(&device.model, &channel.signal).ok()?;
        let model = self.usual_model(device);
        let probe = Probe {
            channel: index,
            unit: signal.unit(&model, self.usual_values(device)),
            station: Station { model, ..Station::of(device)? },
            signal,
            watches_fault: setup.fault_channel() == Some(index),
        };
        Some(PortProbe { port: device.link.as_ref()?.port.clone(), probe })
    }

    pub(super) fn stop_recording(&mut self) {
        if let Some(recording) = &mut self.recording {
            recording.stop(&mut self.lines, &mut self.traffic);
        }
    }

    /// Keeps `values` with the checksum that the module, or the maker's tool, gives for them.
    pub(super) fn add_checksum_sample(&mut self, device: &Device, values: &Values, checksum: u16) {
        let Some(rules) = vendor::safety_rules(&device.model) else { return };
        let simulated = self.is_simulated(device);
        if let Some(sample) =
            CrcSample::of(rules, &device.name, simulated, &device.model, values, checksum)
        {
            self.checksums.add(sample);
        }
    }
}
