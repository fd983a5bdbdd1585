//! Everything that menus, the toolbar and shortcuts can ask for: one table of labels and keys,
//! and one place that carries it out.

use std::path::PathBuf;

use egui::{Key, KeyboardShortcut, Modifiers};

use super::app::{App, Tab};
use super::dialogs::{self, Dialog};
use super::picker::Purpose;
use crate::catalog::Values;
use crate::drive::Storage;
use crate::i18n::tr;
use crate::project::DeviceId;
use crate::scope::Channel;
use crate::service::backup::Depth;
use crate::service::workspace::Layer;

/// What ends the present project, and so has to ask about unsaved work.
#[derive(Clone, Debug, PartialEq)]
pub enum Leave {
    Open(PathBuf),
    Demo,
    Close,
    Quit,
}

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
    TickStep(DeviceId, String),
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
    ScopeTraffic(Vec<Channel>),
    LookUpFault,
    About,
    Show(Tab),
    Select(DeviceId),
    GoTo(DeviceId, String),
    /// Changes values in the layer that the device's grid shows.
    Change(DeviceId, Values),
    AddToScope(DeviceId, Vec<String>),
    /// Records these signals in a set-up that is named after the device.
    OwnScope(DeviceId, Vec<String>),
}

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
            Self::AddToScope(..) | Self::OwnScope(..) | Self::ScopeTraffic(_) => {
                tr!("action-add-to-scope")
            }
            Self::Select(_) | Self::GoTo(..) | Self::Change(..) | Self::TickStep(..) => {
                String::new()
            }
        }
    }

    pub fn shortcut(&self) -> Option<KeyboardShortcut> {
        let (control, both) = (Modifiers::COMMAND, Modifiers::COMMAND | Modifiers::SHIFT);
        let (modifiers, key) = match self {
            Self::NewDevice => (control, Key::N),
            Self::Pick(Purpose::Open) => (control, Key::O),
            Self::Save => (control, Key::S),
            Self::Pick(Purpose::SaveAs) => (both, Key::S),
            Self::Leave(Leave::Quit) => (control, Key::Q),
            Self::Undo => (control, Key::Z),
            Self::Redo => (control, Key::Y),
            Self::Find => (control, Key::F),
            Self::AskParameter => (control, Key::K),
            Self::Connect => (control, Key::L),
            Self::Read => (Modifiers::NONE, Key::F5),
            Self::Write(Storage::Permanent) => (control, Key::Enter),
            Self::Write(Storage::Ram) => (both, Key::Enter),
            Self::BackUp(Depth::Complete) => (control, Key::B),
            Self::Show(tab) => (
                control,
                [Key::Num1, Key::Num2, Key::Num3, Key::Num4, Key::Num5, Key::Num6, Key::Num7]
                    [*tab as usize],
            ),
            _ => return None,
        };
        Some(KeyboardShortcut::new(modifiers, key))
    }
}

impl App {
    pub fn is_possible(&self, action: &Action) -> bool {
        let workspace = &self.workspace;
        let device = self.device();
        let online = device.as_ref().is_some_and(|device| workspace.is_online(device.id));
        match action {
            Action::Undo => workspace.history().can_undo(),
            Action::Redo => workspace.history().can_redo(),
            Action::Read | Action::BackUp(_) | Action::Restore | Action::Pick(Purpose::Restore) => {
                online
            }
            Action::Write(_) => device.is_some_and(|device| {
                let live = workspace.live(device.id);
                online && !live.pending.is_empty() && !live.writing
            }),
            Action::BackUpAll => {
                workspace.project().devices.iter().any(|device| device.link.is_some())
            }
            Action::CopySet => device.is_some_and(|device| device.model.sets.count > 1),
            Action::ConnectDevice => {
                device.is_some_and(|device| workspace.line_of(device.id).is_none())
            }
            Action::Show(tab) => device.is_some_and(|device| tab.applies_to(&device.model)),
            Action::Pick(
                Purpose::Open | Purpose::Recording | Purpose::Description | Purpose::Capture,
            ) => true,
            Action::Save | Action::Pick(Purpose::SaveAs) | Action::Leave(Leave::Close) => {
                device.is_some() || workspace.history().is_dirty()
            }
            Action::Pick(_)
            | Action::Find
            | Action::AskParameter
            | Action::Compare
            | Action::Properties
            | Action::RemoveDevice => device.is_some(),
            _ => true,
        }
    }

    pub fn perform(&mut self, action: Action) {
        if !self.is_possible(&action) {
            return;
        }
        let workspace = &mut self.workspace;
        match action {
            Action::NewDevice => self.dialog = Some(Dialog::NewDevice(Default::default())),
            Action::Save => match workspace.path.clone() {
                Some(path) => workspace.save(path),
                None => self.pick(Purpose::SaveAs),
            },
            Action::Leave(leave) if workspace.has_unsaved_work() => {
                self.dialog = Some(Dialog::Unsaved(leave))
            }
            Action::Leave(leave) => self.leave(leave),
            Action::Pick(purpose) => self.pick(purpose),
            Action::Undo => workspace.undo(),
            Action::Redo => workspace.redo(),
            Action::Connect => {
                self.dialog = Some(Dialog::Connect(dialogs::Connect::new(workspace, None)))
            }
            Action::EditConnection(port) => {
                self.dialog = Some(Dialog::Connect(dialogs::Connect::editing(workspace, &port)));
            }
            Action::BackUpAll => {
                let linked =
                    workspace.project().devices.iter().filter(|device| device.link.is_some());
                workspace
                    .back_up(&linked.map(|device| device.id).collect::<Vec<_>>(), Depth::Complete);
            }
            Action::ChangeLog => workspace.open_change_log(),
            Action::Network => {
                self.dialog = Some(Dialog::Network(dialogs::Network::new(workspace)))
            }
            Action::Traffic => {
                self.dialog = Some(Dialog::Traffic(dialogs::Traffic::new(workspace)))
            }
            Action::ScopeTraffic(channels) => {
                self.scope.show_traffic(workspace, channels);
                self.tab = Tab::Scope;
            }
            Action::LookUpFault => self.dialog = Some(Dialog::LookUp(Default::default())),
            Action::About => {
                self.dialog = Some(Dialog::Text(
                    tr!("action-about"),
                    vec![tr!("about", version = env!("CARGO_PKG_VERSION"))],
                ))
            }
            Action::Show(tab) => self.tab = tab,
            Action::Select(id) => self.selected = Some(id),
            Action::GoTo(id, name) => {
                (self.selected, self.tab) = (Some(id), Tab::Parameters);
                self.views.entry(id).or_default().grid.go_to(name);
            }
            Action::Change(id, values) => self.workspace.change(id, self.layer(id), values),
            Action::AddToScope(id, signals) => {
                self.scope.add_channels(workspace, id, &signals);
                self.scope_beside |= self.tab != Tab::Scope;
            }
            Action::OwnScope(id, signals) => {
                self.scope.record_own(workspace, id, &signals);
                self.scope_beside = true;
            }
            action => self.perform_on_device(action),
        }
    }

    fn perform_on_device(&mut self, action: Action) {
        let Some(device) = self.device() else { return };
        let (id, layer, workspace) = (device.id, self.layer(device.id), &mut self.workspace);
        match action {
            Action::Find => {
                self.tab = Tab::Parameters;
                self.views.entry(id).or_default().grid.focus_search();
            }
            Action::ConnectDevice => match &device.link {
                Some(link) => workspace.connect(&link.port),
                None => {
                    self.dialog =
                        Some(Dialog::Connect(dialogs::Connect::new(workspace, Some(&device))))
                }
            },
            Action::AskParameter => self.dialog = Some(Dialog::GoTo(Default::default())),
            Action::TickStep(id, step) => workspace.edit_device(id, |device| {
                _ = device.steps_done.remove(&step) || device.steps_done.insert(step)
            }),
            Action::Read => workspace.read_again(id),
            Action::Write(storage) => {
                match dialogs::WritePlan::if_needed(workspace, &device, storage) {
                    Some(plan) => self.dialog = Some(Dialog::Write(plan)),
                    None => workspace.commit(id, storage),
                }
            }
            Action::BackUp(depth) => workspace.back_up(&[id], depth),
            Action::Restore => workspace.plan_restore(id, None),
            Action::Compare => {
                self.dialog = Some(Dialog::Compare(dialogs::Compare::new(workspace, &device)))
            }
            Action::CopySet => {
                self.dialog = Some(Dialog::CopySet(dialogs::CopySet::new(id, layer)))
            }
            Action::Properties => {
                self.dialog = Some(Dialog::Properties(dialogs::Properties::of(&device)))
            }
            Action::RemoveDevice => workspace.edit(|project| project.remove(id)),
            _ => {}
        }
    }

    pub fn leave(&mut self, leave: Leave) {
        match leave {
            Leave::Open(path)
                if crate::storage::has_extension(&path, crate::description::extensions()) =>
            {
                self.workspace.open_description(path)
            }
            Leave::Open(path)
                if crate::storage::has_extension(&path, crate::capture::file::EXTENSIONS) =>
            {
                self.use_path(Purpose::Capture, path)
            }
            Leave::Open(path) => self.workspace.open(path),
            Leave::Demo => self.workspace.open_demo(),
            Leave::Close => self.workspace.close_project(),
            Leave::Quit => {
                self.quit();
                self.workspace.close_project();
            }
        }
    }

    pub fn layer(&self, id: DeviceId) -> Layer {
        if self.views.get(&id).is_some_and(|views| views.grid.shows_file) {
            Layer::File
        } else {
            self.workspace.usual_layer(id)
        }
    }
}
