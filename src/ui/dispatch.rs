//! Runs the commands of a frame. A command may queue further ones, which run in the same frame.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::action::{Action, Leave};
use super::app::App;
use super::command::UiCommand;
use super::dialogs::{
    CompareDialog, ConnectDialog, CopySetDialog, Dialog, FilePicker, NetworkDialog,
    PropertiesDialog, TeachDialog, TrafficDialog, WriteDialog,
};
use super::export;
use super::purpose::Purpose;
use super::tab::Tab;
use super::view::ViewContext;
use crate::catalog::Model;
use crate::project::{Device, DeviceId};
use crate::service::backup::Depth;
use crate::service::tap::Source;
use crate::service::workspace::{
    DeviceCommand, DocumentCommand, ExtensionSource, LibraryCommand, LineCommand, LoadFor,
    NetworkCommand, ProjectEdit, RecordingCommand, WorkspaceCommand,
};
use crate::{capture, description, storage};

impl App {
    pub fn run_commands(&mut self) {
        while let Some(command) = self.commands.pop() {
            self.run(command);
            self.context.request_repaint();
        }
    }

    fn send_to(&mut self, id: DeviceId, command: DeviceCommand) {
        self.commands.push(WorkspaceCommand::Device(id, command));
    }

    fn run(&mut self, command: UiCommand) {
        let mut view = ViewContext::new(&self.workspace, &mut self.commands);
        match command {
            UiCommand::Workspace(command) => self.workspace.execute(command),
            UiCommand::Action(action) => self.perform(action),
            UiCommand::Select(id) => self.selected = Some(id),
            UiCommand::AddAndConnect(model) => self.add_and_connect(model),
            UiCommand::GoTo(id, name) => {
                self.selected = Some(id);
                self.tab = Tab::Parameters;
                self.views.entry(id).or_default().grid.go_to(name);
            }
            UiCommand::Teach(id, key) => {
                if let Some(device) = self.workspace.project().device(id)
                    && let Some(dialog) = TeachDialog::new(&self.workspace, device, &key)
                {
                    self.dialogs.open(Dialog::Teach(Box::new(dialog)));
                }
            }
            UiCommand::ChangeShownValues(id, values) => {
                self.send_to(id, DeviceCommand::Change(self.layer(id), values));
            }
            UiCommand::AddToScope(id, signals) => {
                self.scope.add_channels(&mut view, id, &signals);
                self.scope_beside |= self.tab != Tab::Scope;
            }
            UiCommand::RecordSignals(id, signals) => {
                self.scope.record_signals(&mut view, id, &signals);
                self.scope_beside = true;
            }
            UiCommand::ScopeTraffic(channels) => {
                self.scope.show_traffic(&mut view, channels);
                self.tab = Tab::Scope;
            }
            UiCommand::UseFile(purpose, path) => self.use_file(purpose, path),
            UiCommand::CancelPick => self.after_save = None,
            UiCommand::SaveAndLeave(leave) => {
                self.after_save = Some(leave);
                self.perform(Action::Save);
            }
            UiCommand::DiscardAndLeave(leave) => self.leave(leave),
            UiCommand::SetTheme(theme) => {
                self.workspace.preferences.change(|preferences| preferences.theme = theme);
            }
            UiCommand::SetLanguage(language) => {
                self.looks.forget_stated_language();
                self.workspace.preferences.change(|preferences| preferences.language = language);
            }
        }
    }

    fn add_and_connect(&mut self, model: Arc<Model>) {
        let add = DocumentCommand::AddDevice { name: model.name.clone(), model };
        self.workspace.execute(WorkspaceCommand::Document(add));
        self.selected = self.workspace.project().devices.last().map(|device| device.id);
        self.perform(Action::ConnectDevice);
    }

    fn perform(&mut self, action: Action) {
        let device = self.device();
        if !action.is_possible(&self.workspace, device.as_deref()) {
            return;
        }
        let mut view = ViewContext::new(&self.workspace, &mut self.commands);
        match action {
            Action::NewDevice => self.dialogs.open(Dialog::NewDevice(Default::default())),
            Action::Save => match self.workspace.document.path() {
                Some(path) => view.send(DocumentCommand::Save(path.to_owned())),
                None => self.pick(Purpose::SaveAs),
            },
            Action::Leave(leave) if self.workspace.has_unsaved_work() => {
                self.dialogs.open(Dialog::Unsaved(leave));
            }
            Action::Leave(leave) => self.leave(leave),
            Action::Pick(purpose) => self.pick(purpose),
            Action::Undo => view.send(DocumentCommand::Undo),
            Action::Redo => view.send(DocumentCommand::Redo),
            Action::Connect => {
                self.dialogs.open(Dialog::Connect(ConnectDialog::new(&mut view, None)))
            }
            Action::EditConnection(port) => {
                self.dialogs.open(Dialog::Connect(ConnectDialog::editing(&mut view, &port)));
            }
            Action::BackUpAll => {
                for device in &self.workspace.project().devices {
                    if device.link.is_some() {
                        view.send_to(device.id, DeviceCommand::BackUp(Depth::Complete));
                    }
                }
            }
            Action::ChangeLog => view.send(WorkspaceCommand::LoadChangeLog),
            Action::Network => self.dialogs.open(Dialog::Network(NetworkDialog::new(&mut view))),
            Action::Traffic => self.dialogs.open(Dialog::Traffic(TrafficDialog::new(&mut view))),
            Action::LookUpFault => self.dialogs.open(Dialog::LookUp(Default::default())),
            Action::About => self.dialogs.open(Dialog::About),
            Action::Show(tab) => self.tab = tab,
            action => {
                if let Some(device) = device {
                    self.perform_on_device(action, &device);
                }
            }
        }
    }

    fn perform_on_device(&mut self, action: Action, device: &Device) {
        let id = device.id;
        let layer = self.layer(id);
        let workspace = &self.workspace;
        let mut view = ViewContext::new(workspace, &mut self.commands);
        match action {
            Action::Find => {
                self.tab = Tab::Parameters;
                self.views.entry(id).or_default().grid.focus_search();
            }
            Action::ConnectDevice => match &device.link {
                Some(link) => view.send(LineCommand::Connect(link.port.clone())),
                None => {
                    self.dialogs.open(Dialog::Connect(ConnectDialog::new(&mut view, Some(device))))
                }
            },
            Action::AskParameter => self.dialogs.open(Dialog::GoTo(Default::default())),
            Action::Read => view.send_to(id, DeviceCommand::ReadAgain),
            Action::Write(storage) => match WriteDialog::if_needed(workspace, device, storage) {
                Some(dialog) => self.dialogs.open(Dialog::Write(dialog)),
                None => {
                    let pending = workspace.live(id).pending.clone();
                    view.send_to(id, DeviceCommand::Write(pending, storage));
                }
            },
            Action::BackUp(depth) => view.send_to(id, DeviceCommand::BackUp(depth)),
            Action::Restore => view.send_to(id, DeviceCommand::PlanRestore),
            Action::Compare => {
                self.dialogs.open(Dialog::Compare(CompareDialog::new(workspace, device)))
            }
            Action::CopySet => self.dialogs.open(Dialog::CopySet(CopySetDialog::new(id, layer))),
            Action::Properties => {
                self.dialogs.open(Dialog::Properties(PropertiesDialog::of(device)))
            }
            Action::RemoveDevice => view.send(ProjectEdit::RemoveDevice(id)),
            _ => {}
        }
    }

    /// Ends the open project without asking.
    fn leave(&mut self, leave: Leave) {
        match leave {
            Leave::Open(path) => match purpose_by_extension(&path) {
                Some(purpose) => self.use_file(purpose, path),
                None => self.commands.push(DocumentCommand::Open(path)),
            },
            Leave::Demo => self.commands.push(DocumentCommand::OpenDemo),
            Leave::Close => self.commands.push(DocumentCommand::Close),
            Leave::Quit => {
                self.quit();
                self.commands.push(DocumentCommand::Close);
            }
        }
    }

    fn pick(&mut self, purpose: Purpose) {
        let recent = self.workspace.preferences.get().recent.first().map(PathBuf::as_path);
        let folder = if purpose == Purpose::Recording {
            Some(self.workspace.folders.recordings())
        } else {
            self.workspace.document.path().or(recent).and_then(Path::parent).map(PathBuf::from)
        };
        let name = match self.device() {
            // Under the project's name they would be offered the place of its file.
            Some(device) if purpose == Purpose::Lessons => format!("{}-lessons", device.model.id),
            _ => self.project_name(),
        };
        self.dialogs.pick(FilePicker::new(&self.context, purpose, folder, &name));
    }

    fn use_file(&mut self, purpose: Purpose, path: PathBuf) {
        match purpose {
            Purpose::Open => match purpose_by_extension(&path) {
                Some(purpose) => self.use_file(purpose, path),
                None => self.perform(Action::Leave(Leave::Open(path))),
            },
            Purpose::SaveAs => self.commands.push(DocumentCommand::Save(path)),
            Purpose::Description => self.commands.push(LibraryCommand::ReadDescription(path)),
            Purpose::RegisterTable => self.commands.push(LibraryCommand::ReadRegisterTable(path)),
            Purpose::Extension => {
                let Some(device) = self.device() else { return };
                let source = ExtensionSource::File(path);
                self.commands.push(LibraryCommand::PreviewExtension(device.model.clone(), source));
            }
            Purpose::Lessons => export::lessons(self, path),
            Purpose::Recording => self.commands.push(RecordingCommand::Load(path)),
            Purpose::Capture => {
                self.commands.push(NetworkCommand::Listen(Source::File(path)));
                self.commands.push(Action::Traffic);
            }
            Purpose::Import | Purpose::Restore | Purpose::Compare => {
                let Some(device) = self.device() else { return };
                let load_for = match purpose {
                    Purpose::Import => LoadFor::Import(self.layer(device.id)),
                    Purpose::Restore => LoadFor::Restore,
                    _ => LoadFor::Comparison,
                };
                self.send_to(device.id, DeviceCommand::LoadFile(path, load_for));
            }
            Purpose::Table(dialect) => export::values(self, path, dialect),
            Purpose::Report { plant, extent } => export::report(self, path, plant, extent),
            Purpose::SafetyReport => export::safety_report(self, path),
            Purpose::ScopeTable(dialect) => export::scope_table(self, path, dialect),
            Purpose::ScopePicture { vector } => export::scope_picture(self, path, vector),
            Purpose::Telegrams => export::telegrams(self, path),
        }
    }
}

/// For the files that are opened beside the project, not in its place.
fn purpose_by_extension(path: &Path) -> Option<Purpose> {
    if storage::has_extension(path, description::extensions()) {
        Some(Purpose::Description)
    } else if storage::has_extension(path, description::table::WORKBOOK_EXTENSIONS) {
        Some(Purpose::RegisterTable)
    } else if storage::has_extension(path, capture::file::EXTENSIONS) {
        Some(Purpose::Capture)
    } else {
        None
    }
}
