//! What views and dialogs ask for while they are drawn, and the order in which it is done.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use super::action::{Action, Leave};
use super::purpose::Purpose;
use crate::catalog::{Key, Model, Values};
use crate::i18n::Language;
use crate::project::DeviceId;
use crate::scope::Channel;
use crate::service::control::Input;
use crate::service::workspace::{
    DeviceCommand, DocumentCommand, LibraryCommand, LineCommand, NetworkCommand, ProjectEdit,
    RecordingCommand, Theme, WorkspaceCommand,
};

#[derive(Debug)]
pub enum UiCommand {
    Workspace(WorkspaceCommand),
    Action(Action),
    Select(DeviceId),
    /// Adds a device of this model, and asks where it is connected.
    AddAndConnect(Arc<Model>),
    /// Shows the parameter of this name in the device's grid.
    GoTo(DeviceId, String),
    /// Asks what the user knows about the parameter of this value.
    Teach(DeviceId, Key),
    /// Changes values in the layer that the device's grid shows.
    ChangeShownValues(DeviceId, Values),
    AddToScope(DeviceId, Vec<String>),
    /// Records these signals in a set-up that is named after the device.
    RecordSignals(DeviceId, Vec<String>),
    ScopeTraffic(Vec<Channel>),
    UseFile(Purpose, PathBuf),
    /// The user has chosen no file.
    CancelPick,
    SaveAndLeave(Leave),
    DiscardAndLeave(Leave),
    SetTheme(Theme),
    /// `None` follows the system.
    SetLanguage(Option<Language>),
}

/// The commands of one frame.
#[derive(Default)]
pub struct CommandQueue {
    /// Stops, and the hold of a jog.
    urgent: VecDeque<WorkspaceCommand>,
    /// These go before `others`, so that Write or Save includes an edit that ends in the same frame.
    for_workspace: VecDeque<WorkspaceCommand>,
    others: VecDeque<UiCommand>,
    has_stop: bool,
}

impl CommandQueue {
    pub fn push(&mut self, command: impl Into<UiCommand>) {
        match command.into() {
            UiCommand::Workspace(command) => {
                let input = motor_input(&command);
                let is_stop =
                    matches!(input, Some(Input::Stop | Input::QuickStop | Input::Release));
                self.has_stop |= is_stop;
                if is_stop || input == Some(&Input::HoldJog) {
                    self.urgent.push_back(command);
                } else {
                    self.for_workspace.push_back(command);
                }
            }
            command => self.others.push_back(command),
        }
    }

    pub fn pop_urgent(&mut self) -> Option<WorkspaceCommand> {
        self.urgent.pop_front()
    }

    /// The next command to run. `None` ends the frame.
    pub fn pop(&mut self) -> Option<UiCommand> {
        if let Some(command) = self.pop_urgent() {
            return Some(command.into());
        }
        while let Some(command) = self.for_workspace.pop_front() {
            // A stop goes first, so a start of the same frame would undo it.
            let is_start = matches!(motor_input(&command), Some(Input::Start | Input::Jog));
            if !(is_start && self.has_stop) {
                return Some(command.into());
            }
        }
        let command = self.others.pop_front();
        if command.is_none() {
            self.has_stop = false;
        }
        command
    }
}

fn motor_input(command: &WorkspaceCommand) -> Option<&Input> {
    match command {
        WorkspaceCommand::StopAll => Some(&Input::Stop),
        WorkspaceCommand::Device(_, DeviceCommand::Control(input)) => Some(input),
        _ => None,
    }
}

impl From<Action> for UiCommand {
    fn from(action: Action) -> Self {
        Self::Action(action)
    }
}

impl From<WorkspaceCommand> for UiCommand {
    fn from(command: WorkspaceCommand) -> Self {
        Self::Workspace(command)
    }
}

/// Lets a view send one kind of workspace command without wrapping it.
macro_rules! from_workspace_command {
    ($($kind:ty => $variant:ident),*) => {$(
        impl From<$kind> for UiCommand {
            fn from(command: $kind) -> Self {
                Self::Workspace(WorkspaceCommand::$variant(command))
            }
        }
    )*};
}

from_workspace_command!(
    DocumentCommand => Document,
    ProjectEdit => Edit,
    LineCommand => Line,
    RecordingCommand => Recording,
    NetworkCommand => Network,
    LibraryCommand => Library
);

#[cfg(test)]
mod tests {
    use super::*;

    fn control(input: Input) -> WorkspaceCommand {
        let id = crate::testing::linked_device("nord-sk2xxe", 1, "").id;
        WorkspaceCommand::Device(id, DeviceCommand::Control(input))
    }

    /// The motor input of each command, in the order of running.
    fn run_frame(queue: &mut CommandQueue) -> Vec<Option<Input>> {
        let mut inputs = Vec::new();
        while let Some(command) = queue.pop() {
            inputs.push(match &command {
                UiCommand::Workspace(command) => motor_input(command).cloned(),
                _ => None,
            });
        }
        inputs
    }

    #[test]
    fn stops_and_the_hold_of_a_jog_overtake_everything() {
        let mut queue = CommandQueue::default();
        queue.push(Action::Save);
        queue.push(control(Input::Acknowledge));
        queue.push(control(Input::HoldJog));
        queue.push(WorkspaceCommand::StopAll);
        let expected = [Some(Input::HoldJog), Some(Input::Stop), Some(Input::Acknowledge), None];
        assert_eq!(run_frame(&mut queue), expected);
    }

    #[test]
    fn a_stop_cancels_the_starts_of_its_frame_only() {
        let mut queue = CommandQueue::default();
        queue.push(WorkspaceCommand::StopAll);
        assert!(queue.pop_urgent().is_some());
        queue.push(control(Input::Start));
        queue.push(control(Input::Jog));
        assert_eq!(run_frame(&mut queue), []);
        queue.push(control(Input::Start));
        assert_eq!(run_frame(&mut queue), [Some(Input::Start)]);
    }
}
