//! What menus, the toolbar and shortcuts offer: one table of labels, keys and conditions.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};

use super::purpose::Purpose;
use super::tab::Tab;
use crate::driver::Storage;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::backup::Depth;
use crate::service::workspace::Workspace;

/// What ends the present project, and so has to ask about unsaved work.
#[derive(Clone, Debug, PartialEq)]
pub enum Leave {
    Open(PathBuf),
    Demo,
    Close,
    Quit,
}

/// Those that concern a device act on the chosen one.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    NewDevice,
    Save,
    Leave(Leave),
    /// Asks for a file, then uses it.
    Pick(Purpose),
    Undo,
    Redo,
    Find,
    AskParameter,

    Connect,
    /// The chosen device's own connection, or a new one for it.
    ConnectDevice,
    EditConnection(String),
    Read,
    Write(Storage),
    BackUp(Depth),
    BackUpAll,
    Restore,
    Compare,
    CopySet,
    Properties,
    RemoveDevice,
    ChangeLog,
    Network,
    Traffic,

    LookUpFault,
    About,
    Show(Tab),
}

const TAB_KEYS: [Key; Tab::ALL.len()] =
    [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7, Key::Num8];

pub const WITH_SHORTCUT: [Action; 14] = [
    // Those with Shift first: egui lets the plain shortcut match them too.
    Action::Pick(Purpose::SaveAs),
    Action::Write(Storage::Ram),
    Action::Redo,
    Action::NewDevice,
    Action::Pick(Purpose::Open),
    Action::Save,
    Action::Leave(Leave::Quit),
    Action::Undo,
    Action::Find,
    Action::AskParameter,
    Action::Connect,
    Action::Read,
    Action::Write(Storage::Permanent),
    Action::BackUp(Depth::Complete),
];

impl Action {
    pub fn label(&self) -> String {
        match self {
            Self::NewDevice => tr!("action-new"),
            Self::Save => tr!("action-save"),
            Self::Leave(Leave::Open(path)) => path.display().to_string(),
            Self::Leave(Leave::Demo) => tr!("action-demo"),
            Self::Leave(Leave::Close) => tr!("action-close"),
            Self::Leave(Leave::Quit) => tr!("action-quit"),
            Self::Pick(purpose) => format!("{}…", purpose.title()),
            Self::Undo => tr!("action-undo"),
            Self::Redo => tr!("action-redo"),
            Self::Find => tr!("action-find"),
            Self::AskParameter => format!("{}…", tr!("title-go-to")),
            Self::Connect => tr!("action-connect"),
            Self::ConnectDevice => tr!("action-connect-device"),
            Self::EditConnection(_) => tr!("action-edit-connection"),
            Self::Read => tr!("action-read"),
            Self::Write(Storage::Permanent) => tr!("action-write"),
            Self::Write(Storage::Ram) => tr!("action-write-ram"),
            Self::BackUp(Depth::Complete) => tr!("action-back-up"),
            Self::BackUp(Depth::Quick) => tr!("action-back-up-quick"),
            Self::BackUpAll => tr!("action-back-up-all"),
            Self::Restore => tr!("action-restore"),
            Self::Compare => tr!("action-compare"),
            Self::CopySet => tr!("action-copy-set"),
            Self::Properties => tr!("action-properties"),
            Self::RemoveDevice => tr!("action-remove-device"),
            Self::ChangeLog => tr!("action-change-log"),
            Self::Network => tr!("action-network"),
            Self::Traffic => tr!("action-traffic"),
            Self::LookUpFault => tr!("action-look-up"),
            Self::About => tr!("action-about"),
            Self::Show(tab) => tab.title(),
        }
    }

    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        let control = Modifiers::COMMAND;
        let control_shift = Modifiers::COMMAND | Modifiers::SHIFT;
        let (modifiers, key) = match self {
            Self::NewDevice => (control, Key::N),
            Self::Pick(Purpose::Open) => (control, Key::O),
            Self::Save => (control, Key::S),
            Self::Pick(Purpose::SaveAs) => (control_shift, Key::S),
            Self::Leave(Leave::Quit) => (control, Key::Q),
            Self::Undo => (control, Key::Z),
            Self::Redo => (control, Key::Y),
            Self::Find => (control, Key::F),
            Self::AskParameter => (control, Key::K),
            Self::Connect => (control, Key::L),
            Self::Read => (Modifiers::NONE, Key::F5),
            Self::Write(Storage::Permanent) => (control, Key::Enter),
            Self::Write(Storage::Ram) => (control_shift, Key::Enter),
            Self::BackUp(Depth::Complete) => (control, Key::B),
            Self::Show(tab) => (control, TAB_KEYS[*tab as usize]),
            _ => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }

    /// `device` is the chosen one.
    pub fn is_possible(&self, workspace: &Workspace, device: Option<&Device>) -> bool {
        let online = device.is_some_and(|device| workspace.is_online(device.id));
        match self {
            Self::Undo => workspace.document.history().can_undo(),
            Self::Redo => workspace.document.history().can_redo(),
            Self::Read | Self::BackUp(_) | Self::Restore | Self::Pick(Purpose::Restore) => online,
            Self::Write(_) => device.is_some_and(|device| {
                let live = workspace.live(device.id);
                online && !live.pending.is_empty() && !live.writing
            }),
            Self::BackUpAll => {
                workspace.project().devices.iter().any(|device| device.link.is_some())
            }
            Self::CopySet => device.is_some_and(|device| device.model.sets.count > 1),
            Self::Pick(Purpose::Lessons) => {
                device.is_some_and(|device| !device.model.lessons.parameters.is_empty())
            }
            Self::ConnectDevice => {
                device.is_some_and(|device| workspace.line_of(device.id).is_none())
            }
            Self::Show(tab) => device.is_some_and(|device| tab.applies_to(&device.model)),
            Self::Pick(
                Purpose::Open
                | Purpose::Recording
                | Purpose::Description
                | Purpose::RegisterTable
                | Purpose::Capture,
            ) => true,
            Self::Save | Self::Pick(Purpose::SaveAs) | Self::Leave(Leave::Close) => {
                device.is_some() || workspace.document.history().is_dirty()
            }
            Self::Pick(_)
            | Self::Find
            | Self::AskParameter
            | Self::Compare
            | Self::Properties
            | Self::RemoveDevice => device.is_some(),
            _ => true,
        }
    }
}
