//! What a view or a dialog works with while it is drawn.

use egui::Ui;

use super::action::Action;
use super::command::{CommandQueue, UiCommand};
use crate::driver::finding::Severity;
use crate::project::DeviceId;
use crate::service::worker::Interest;
use crate::service::workspace::{
    DeviceCommand, DeviceEdit, ProjectEdit, Workspace, WorkspaceCommand,
};

pub struct ViewContext<'a> {
    pub workspace: &'a Workspace,
    /// What the views show of the chosen device.
    pub interest: Interest,
    commands: &'a mut CommandQueue,
}

impl<'a> ViewContext<'a> {
    pub fn new(workspace: &'a Workspace, commands: &'a mut CommandQueue) -> Self {
        Self { workspace, interest: Interest::default(), commands }
    }

    /// The command runs after the frame is drawn.
    pub fn send(&mut self, command: impl Into<UiCommand>) {
        self.commands.push(command);
    }

    pub fn send_to(&mut self, id: DeviceId, command: DeviceCommand) {
        self.send(WorkspaceCommand::Device(id, command));
    }

    pub fn edit_device(&mut self, id: DeviceId, edit: DeviceEdit) {
        self.send(ProjectEdit::Device(id, edit));
    }

    pub fn note(&mut self, severity: Severity, text: String) {
        self.send(WorkspaceCommand::Note(severity, text));
    }

    /// A button with the action's label. Returns whether it was clicked.
    pub fn action_button(&mut self, ui: &mut Ui, action: Action) -> bool {
        let is_clicked = ui.button(action.label()).clicked();
        if is_clicked {
            self.send(action);
        }
        is_clicked
    }
}
