//! One frame: take in the workspace's events, read the keys, draw, and run the commands.

use std::io::Write;

use egui::{CentralPanel, Context, Key, Panel, Ui, ViewportCommand};

use super::action::{Action, Leave, WITH_SHORTCUT};
use super::app::App;
use super::command::UiCommand;
use super::device::DevicePage;
use super::menu::Menus;
use super::purpose::Purpose;
use super::scope::Scope;
use super::tab::Tab;
use super::view::ViewContext;
use super::{start, status_bar, tree};
use crate::description::table::WORKBOOK_EXTENSIONS;
use crate::project::{Device, DeviceId, csv};
use crate::service::worker::Interest;
use crate::service::workspace::{
    DeviceCommand, RecordingCommand, WorkspaceCommand, WorkspaceEvent,
};
use crate::storage;

impl App {
    /// Runs before each frame, and also while the window is hidden.
    pub fn update(&mut self, context: &Context) {
        if !self.quitting && context.input(|input| input.viewport().close_requested()) {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.commands.push(WorkspaceCommand::StopAll);
            self.commands.push(Action::Leave(Leave::Quit));
        }
        self.run_commands();
        for event in self.workspace.poll() {
            self.take_event(event);
        }
        self.run_commands();
        if self.is_interrupted() {
            // There is nobody to ask; unsaved work stays in its recovery copy.
            self.quit();
        }
        if self.quitting && self.workspace.wind_down() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.check().is_err()
    }

    fn take_event(&mut self, event: WorkspaceEvent) {
        match event {
            WorkspaceEvent::ProjectReplaced => {
                self.views.clear();
                self.scope = Scope::default();
                self.selected = None;
            }
            WorkspaceEvent::ShowDevice(id) => self.selected = Some(id),
            WorkspaceEvent::Saved => {
                if let Some(leave) = self.after_save.take() {
                    self.commands.push(UiCommand::DiscardAndLeave(leave));
                }
            }
            WorkspaceEvent::Failed(error) => {
                // The window stays for a stop that was not confirmed, unless a signal ends it.
                self.after_save = None;
                self.quitting = false;
                if self.is_interrupted() {
                    writeln!(std::io::stderr(), "{error}").ok();
                }
                self.dialogs.add_failure(error);
            }
            WorkspaceEvent::RecordingLoaded(path, capture) => {
                self.workspace
                    .execute(WorkspaceCommand::Recording(RecordingCommand::CloseIfComplete));
                self.scope.set_reference(&path, *capture, self.workspace.recording.is_some());
                self.tab = Tab::Scope;
                self.scope_beside = false;
            }
            event => {
                let mut view = ViewContext::new(&self.workspace, &mut self.commands);
                self.dialogs.take_event(event, &mut view);
            }
        }
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        // No dialog or text field can take Esc away, and the stop does not wait for the drawing.
        if context.input(|input| input.key_pressed(Key::Escape)) {
            self.commands.push(WorkspaceCommand::StopAll);
        }
        while let Some(command) = self.commands.pop_urgent() {
            self.workspace.execute(command);
        }
        self.looks.apply(&context, &mut self.workspace);
        if !self.dialogs.is_showing() {
            self.read_shortcuts(&context);
            self.read_dropped_file(&context);
        }
        let device = self.device();
        let interest = self.draw_views(ui, device.as_deref());
        self.run_commands();
        self.watch(device.map(|device| device.id), interest);
        self.update_title(&context);
    }

    /// Returns what is in view of `device`.
    fn draw_views(&mut self, ui: &mut Ui, device: Option<&Device>) -> Interest {
        let mut view = ViewContext::new(&self.workspace, &mut self.commands);
        let language = self.looks.chosen_language(view.workspace);
        Panel::top("menu").show(ui, |ui| Menus { view: &mut view, device, language }.show(ui));
        status_bar::show(ui, &mut view, device, &mut self.drawer);
        let project = view.workspace.project();
        if !project.devices.is_empty() || !project.connections.is_empty() {
            let selected = device.map(|device| device.id);
            let panel = Panel::left("tree").default_size(self.tree_width).size_range(150.0..=400.0);
            let shown = panel.show(ui, |ui| tree::show(ui, &mut view, selected));
            self.tree_width = shown.response.rect.width();
        }
        CentralPanel::default().show(ui, |ui| {
            if let Some(device) = device {
                let page = DevicePage {
                    tab: &mut self.tab,
                    scope_beside: &mut self.scope_beside,
                    scope: &mut self.scope,
                    views: self.views.entry(device.id).or_default(),
                };
                page.show(ui, &mut view, device);
            } else if self.scope.has_reference() || view.workspace.recording.is_some() {
                self.scope.show(ui, &mut view);
            } else {
                start::show(ui, &mut view);
            }
        });
        self.dialogs.show(ui.ctx(), &mut view, device);
        view.interest
    }

    /// Tells the workers what is in view. This needs no repaint, unlike a queued command.
    fn watch(&mut self, shown: Option<DeviceId>, interest: Interest) {
        if let Some(previous) = self.watched
            && self.watched != shown
        {
            let nothing = DeviceCommand::Watch(Interest::default());
            self.workspace.execute(WorkspaceCommand::Device(previous, nothing));
        }
        if let Some(id) = shown {
            self.workspace.execute(WorkspaceCommand::Device(id, DeviceCommand::Watch(interest)));
        }
        self.watched = shown;
    }

    fn read_shortcuts(&mut self, context: &Context) {
        let is_typing = context.text_edit_focused();
        for action in WITH_SHORTCUT.into_iter().chain(Tab::ALL.map(Action::Show)) {
            // A text field has its own undo, and the grid's editor handles Ctrl+Enter itself.
            if is_typing && matches!(action, Action::Undo | Action::Redo | Action::Write(_)) {
                continue;
            }
            if let Some(shortcut) = action.shortcut()
                && context.input_mut(|input| input.consume_shortcut(&shortcut))
            {
                self.commands.push(action);
            }
        }
    }

    fn read_dropped_file(&mut self, context: &Context) {
        let dropped = context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        let Some(path) = dropped else { return };
        let is_workbook = storage::has_extension(&path, WORKBOOK_EXTENSIONS);
        let is_for_device = csv::is_table(&path) && !is_workbook && self.device().is_some();
        let purpose = if is_for_device { Purpose::Import } else { Purpose::Open };
        self.commands.push(UiCommand::UseFile(purpose, path));
    }

    fn update_title(&mut self, context: &Context) {
        let document = &self.workspace.document;
        let mark = if document.history().is_dirty() { "*" } else { "" };
        let title = match document.path().and_then(|path| path.file_name()) {
            Some(name) => format!("{mark}{} - drivedesk", name.display()),
            None => format!("{mark}drivedesk"),
        };
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
