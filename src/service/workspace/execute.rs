//! Hands each command to the parts that it concerns.

use std::sync::Arc;

use super::command::{
    DeviceCommand, DocumentCommand, LibraryCommand, LineCommand, NetworkCommand, RecordingCommand,
    WorkspaceCommand,
};
use super::document::NextProject;
use super::event::WorkspaceEvent;
use super::search::DeviceSearch;
use super::state::Workspace;
use crate::catalog::BusKind;
use crate::driver;
use crate::driver::Station;
use crate::project::Device;
use crate::service::worker::Command;
use crate::sim::demo;

impl Workspace {
    pub fn execute(&mut self, command: WorkspaceCommand) {
        match command {
            WorkspaceCommand::StopAll => self.lines.stop_all(),
            WorkspaceCommand::Document(command) => self.execute_on_document(command),
            WorkspaceCommand::Edit(edit) => self.edit(|project| edit.apply(project)),
            WorkspaceCommand::Line(command) => self.execute_on_line(command),
            WorkspaceCommand::Device(id, command) => {
                if let Some(device) = self.project().device(id).cloned() {
                    self.execute_on_device(device, command);
                }
            }
            WorkspaceCommand::Recording(command) => self.execute_on_recording(command),
            WorkspaceCommand::Network(command) => self.execute_on_network(command),
            WorkspaceCommand::Library(command) => self.execute_on_library(command),
            WorkspaceCommand::RemoveChecksumSample(sample) => self.checksums.remove(sample),
            WorkspaceCommand::LoadChangeLog => {
                self.files.load_change_log(self.folders.change_log())
            }
            WorkspaceCommand::Note(severity, text) => self.log.note(severity, text),
            WorkspaceCommand::Fail(error) => self.log.fail(error),
        }
    }

    fn execute_on_document(&mut self, command: DocumentCommand) {
        match command {
            DocumentCommand::Open(path) => self.document.open(path, self.catalog().clone()),
            DocumentCommand::OpenDemo => self.open_demo(),
            DocumentCommand::Close => self.replace_project(NextProject::default()),
            DocumentCommand::Save(path) => self.document.save(path),
            DocumentCommand::Undo => {
                self.document.undo();
                self.follow_project();
            }
            DocumentCommand::Redo => {
                self.document.redo();
                self.follow_project();
            }
            DocumentCommand::AddDevice { name, model } => {
                let id = self.edit(|project| project.add(Device::offline(&name, model)));
                self.log.emit(WorkspaceEvent::ShowDevice(id));
            }
            DocumentCommand::Recover(leftover) => {
                self.document.recover(leftover, self.catalog().clone());
            }
            DocumentCommand::DiscardLeftover(leftover) => self.document.discard_leftover(leftover),
        }
    }

    fn open_demo(&mut self) {
        let plant = match demo::project(self.catalog()) {
            Ok(plant) => plant,
            Err(error) => return self.log.fail(error),
        };
        self.replace_project(plant.clone().into());
        for device in &plant.devices {
            self.live.fill_file_from_device(device.id);
        }
        for connection in &plant.connections {
            self.connect(&connection.port);
        }
    }

    fn execute_on_line(&mut self, command: LineCommand) {
        match command {
            LineCommand::ListPorts => self.lines.list_ports(),
            LineCommand::Connect(port) => self.connect(&port),
            LineCommand::Disconnect(port) => self.disconnect(&port),
            LineCommand::Search(search) => self.search(search),
            LineCommand::CancelJobs(port) => {
                if let Some(line) = self.lines.get_mut(&port) {
                    line.cancel_jobs();
                }
            }
            LineCommand::ClearTelegrams(port) => {
                if let Some(line) = self.lines.get_mut(&port) {
                    line.clear_telegrams();
                }
            }
        }
    }

    fn execute_on_device(&mut self, device: Arc<Device>, command: DeviceCommand) {
        let id = device.id;
        match command {
            DeviceCommand::Change(layer, values) => self.change_values(&device, layer, values),
            DeviceCommand::Copy(layer, values, source) => {
                let values = self.carry_values(&source, &values, &device, layer);
                self.change_values(&device, layer, values);
            }
            DeviceCommand::DiscardPending(keys) => self.live.discard(id, &keys),
            DeviceCommand::DiscardAllPending => self.live.discard_all(id),
            DeviceCommand::Write(values, storage) => {
                if let Some((line, station)) = self.lines.reach(&device)
                    && !values.is_empty()
                {
                    // The change log gives each value in the steps of this drive.
                    let model = self.live.get(id).model(&device);
                    let fields = model.fields_of(values.keys());
                    let is_recalled =
                        fields.iter().any(|field| field.parameter.has_recalled_step());
                    self.live.begin_writing(id, is_recalled);
                    line.send(Command::Write(Station { model, ..station }, values, storage));
                }
            }
            DeviceCommand::ReadAgain => {
                if let Some((line, _)) = self.lines.reach(&device) {
                    self.live.begin_reading(id);
                    line.send(Command::ReadAgain(id));
                }
            }
            DeviceCommand::Watch(interest) => {
                if let Some((line, _)) = self.lines.reach(&device)
                    && self.live.set_interest(id, &interest)
                {
                    line.send(Command::Show(id, interest));
                }
            }
            DeviceCommand::TakeControl { accept_no_watchdog } => {
                if let Some((line, station)) = self.lines.reach(&device) {
                    line.send(Command::TakeControl { station, accept_no_watchdog });
                }
            }
            DeviceCommand::Control(input) => self.lines.control(&device, &input),
            DeviceCommand::BackUp(depth) => {
                if let Some(link) = &device.link {
                    self.connect(&link.port);
                }
                self.jobs.start_backup(device, depth, &mut self.lines);
            }
            DeviceCommand::PlanRestore => {
                self.jobs.start_survey(&device, device.clone(), &mut self.lines);
            }
            DeviceCommand::Restore(plan) => self.jobs.start_restore(*plan),
            DeviceCommand::LoadFile(path, purpose) => {
                self.files.load(path, &device, purpose, self.catalog().clone());
            }
            DeviceCommand::ContinueTransfer => self.transfers.proceed(&device, &mut self.lines),
            DeviceCommand::AbandonTransfer => self.transfers.abandon(id, &mut self.log),
            DeviceCommand::AddChecksumSample(checksum) => {
                self.add_checksum_sample(&device, &device.values, checksum);
            }
            DeviceCommand::Simulate(command) => {
                if let Some((bench, address)) = self.lines.bench_of(&device) {
                    command.apply(bench, address);
                }
            }
        }
    }

    fn execute_on_recording(&mut self, command: RecordingCommand) {
        match command {
            RecordingCommand::Start(setup) => self.start_recording(setup),
            RecordingCommand::Stop => self.stop_recording(),
            RecordingCommand::Arm(trigger) => {
                if let Some(recording) = &mut self.recording {
                    recording.arm(trigger);
                }
            }
            RecordingCommand::CloseIfComplete => {
                self.recording.take_if(|recording| recording.is_complete());
            }
            RecordingCommand::Load(path) => self.files.load_recording(path),
            RecordingCommand::ReplayTraffic(channels) => self.traffic.replay(channels),
        }
    }

    fn execute_on_library(&mut self, command: LibraryCommand) {
        let library = &mut self.library;
        match command {
            LibraryCommand::ReadDescription(path) => library.read_description(path),
            LibraryCommand::InstallDescription(path) => library.install_description(path),
            LibraryCommand::ImportModel(eds, path) => library.import_model(eds, path),
            LibraryCommand::ReadRegisterTable(path) => library.read_register_table(path),
            LibraryCommand::PreviewRegisterTable(table, choices) => {
                library.preview_register_table(table, choices);
            }
            LibraryCommand::ImportRegisterTable(table, choices) => {
                library.import_register_table(table, choices);
            }
            LibraryCommand::PreviewExtension(model, source) => {
                library.preview_extension(&model, source)
            }
            LibraryCommand::Teach(lessons) => library.teach(lessons),
            LibraryCommand::Forget { model, id } => library.forget(model, id),
        }
    }

    fn execute_on_network(&mut self, command: NetworkCommand) {
        let ports = self.lines.ports().clone();
        match command {
            NetworkCommand::ListInterfaces => self.network.list_interfaces(),
            NetworkCommand::Survey(interface) => self.network.survey(interface, ports),
            NetworkCommand::Change(node, change) => self.network.change_node(node, change, ports),
            NetworkCommand::ReadDetails(node) => self.network.read_details(node, ports),
            NetworkCommand::Connect(node) => {
                let Some(port) = self.network.begin_connecting(&node, &ports) else { return };
                let connection = match self.project().connection(&port) {
                    Some(known) => known.clone(),
                    None => driver::default_connection(BusKind::Profinet, &port),
                };
                self.search(DeviceSearch::on(connection));
            }
            NetworkCommand::Listen(source) => self.traffic.start(source, self.catalog().clone()),
            NetworkCommand::StopListening => self.traffic.stop(),
        }
    }
}
