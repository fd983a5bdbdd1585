//! The window's own state, and the order of one frame.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use egui::{CentralPanel, Context, Key, Panel, Ui, ViewportCommand};

use super::action::{Action, Leave, WITH_SHORTCUT};
use super::dialogs::Dialog;
use super::picker::{Picker, Purpose};
use super::{
    Frame, Start, control, diagnostics, grid, safety, scope, start, status_bar, theme, tree,
};
use crate::catalog::Model;
use crate::drive::checks::Severity;
use crate::i18n::{Language, tr};
use crate::project::{Device, DeviceId};
use crate::service::worker::{Cancel, Interest};
use crate::service::workspace::{News, Workspace};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Parameters,
    Control,
    Scope,
    Diagnostics,
    Safety,
    Mapping,
    Guide,
}

impl Tab {
    pub const ALL: [Self; 7] = [
        Self::Parameters,
        Self::Control,
        Self::Scope,
        Self::Diagnostics,
        Self::Safety,
        Self::Mapping,
        Self::Guide,
    ];

    pub fn title(self) -> String {
        match self {
            Self::Parameters => tr!("tab-parameters"),
            Self::Control => tr!("tab-control"),
            Self::Scope => tr!("tab-scope"),
            Self::Diagnostics => tr!("tab-diagnostics"),
            Self::Safety => tr!("tab-safety"),
            Self::Mapping => tr!("tab-mapping"),
            Self::Guide => tr!("tab-guide"),
        }
    }

    pub fn applies_to(self, model: &Model) -> bool {
        match self {
            Self::Safety => crate::safety::applies_to(model),
            Self::Control => !crate::drive::profile(model).axes(model).is_empty(),
            Self::Mapping => crate::drive::profile(model).mapper(model).is_some(),
            Self::Guide => !model.guide.is_empty(),
            _ => true,
        }
    }
}

/// What each device's tabs remember.
#[derive(Default)]
pub struct Views {
    pub grid: grid::Grid,
    pub control: control::Panel,
    pub diagnostics: diagnostics::Diagnostics,
    pub safety: safety::Safety,
    pub mapping: super::mapping::Editor,
    pub guide: super::guide::Guide,
}

pub struct App {
    pub workspace: Workspace,
    pub selected: Option<DeviceId>,
    pub tab: Tab,
    pub views: HashMap<DeviceId, Views>,
    pub scope: scope::Scope,
    pub scope_beside: bool,
    pub drawer: Option<status_bar::Drawer>,
    pub dialog: Option<Dialog>,
    pub waiting_dialogs: VecDeque<Dialog>,
    /// Shown over any dialog, and so kept apart.
    pub picker: Option<Picker>,
    pub failures: Vec<String>,
    /// What the user wanted to do before being asked to save.
    pub after_save: Option<Leave>,
    pub actions: Vec<Action>,
    pub quitting: bool,
    /// Set by Ctrl+C in the terminal, and by the other ending signals.
    pub interrupt: Cancel,
    pub context: Context,
    pub tree_width: f32,
    /// By `--lang`. It counts until the user chooses another.
    pub stated_language: Option<Language>,
    pub system_language: Language,
    pub applied_language: Option<Language>,
    /// The device that the workers were last told is in view.
    watched: Option<DeviceId>,
    title: String,
}

impl App {
    pub fn new(context: &Context, start: Start) -> std::io::Result<Self> {
        theme::install(context);
        let waker = context.clone();
        let mut workspace = Workspace::new(
            start.catalog,
            start.folders,
            Arc::new(move || waker.request_repaint()),
        )?;
        start.warnings.iter().for_each(|warning| workspace.note(Severity::Warning, warning));
        let last = start.preferences.last_project.clone().filter(|path| path.exists());
        let first = start.demo.then_some(Leave::Demo).or(start.file.or(last).map(Leave::Open));
        let tree_width = start.preferences.layout.tree_width;
        workspace.preferences = start.preferences;
        let mut app = Self {
            workspace,
            selected: None,
            tab: Tab::default(),
            views: HashMap::new(),
            scope: scope::Scope::default(),
            scope_beside: false,
            drawer: None,
            dialog: None,
            waiting_dialogs: VecDeque::new(),
            picker: None,
            failures: Vec::new(),
            after_save: None,
            actions: Vec::new(),
            quitting: false,
            interrupt: Cancel::default(),
            context: context.clone(),
            tree_width,
            stated_language: start.language,
            system_language: Language::of_system(),
            applied_language: None,
            watched: None,
            title: String::new(),
        };
        app.restore_layout();
        first.into_iter().for_each(|first| app.leave(first));
        Ok(app)
    }

    /// The chosen device; without a choice, the first that has a motor.
    pub fn device(&self) -> Option<Arc<Device>> {
        let project = self.workspace.project();
        let first = || project.devices.iter().min_by_key(|device| device.behind.is_none());
        self.selected.and_then(|id| project.device(id)).or_else(first).cloned()
    }

    /// Runs even while the window is hidden.
    pub fn update(&mut self, context: &Context) {
        for news in self.workspace.poll() {
            self.take_news(news);
        }
        if self.interrupt.check().is_err() {
            // There is nobody to ask; unsaved work stays in its recovery copy.
            self.quit();
        }
        if !self.quitting && context.input(|input| input.viewport().close_requested()) {
            self.workspace.stop_all();
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.perform(Action::Leave(Leave::Quit));
        }
        if self.quitting && self.workspace.wind_down() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }

    pub fn quit(&mut self) {
        if !std::mem::replace(&mut self.quitting, true) {
            let last = self.workspace.path.as_ref().and_then(|path| std::path::absolute(path).ok());
            self.workspace.change_preferences(|preferences| preferences.last_project = last);
            self.remember_layout(&self.context.clone());
        }
    }

    fn take_news(&mut self, news: News) {
        match news {
            News::Replaced => (self.views, self.scope, self.selected) = Default::default(),
            News::Select(id) => self.selected = Some(id),
            News::Saved => self.after_save.take().into_iter().for_each(|leave| self.leave(leave)),
            News::Failure(text) => {
                // The window stays for a stop that was not confirmed, unless a signal ends it.
                (self.after_save, self.quitting) = (None, false);
                if self.interrupt.check().is_err() {
                    std::io::Write::write_all(
                        &mut std::io::stderr(),
                        format!("{text}\n").as_bytes(),
                    )
                    .ok();
                }
                self.failures.push(text);
            }
            News::Recorded(path, capture) => {
                self.workspace.close_recording();
                self.scope.set_reference(&path, *capture, self.workspace.recording.is_some());
                (self.tab, self.scope_beside) = (Tab::Scope, false);
            }

            news => self.tell_dialog(news),
        }
    }

    pub fn draw(&mut self, ui: &mut Ui) {
        self.apply_looks(&ui.ctx().clone());
        self.read_keys(ui.ctx());
        Panel::top("menu").show(ui, |ui| self.menu_and_toolbar(ui));
        let device = self.device();
        let mut actions = Vec::new();
        let mut frame = Frame {
            workspace: &mut self.workspace,
            actions: &mut actions,
            interest: Interest::default(),
        };
        status_bar::show(ui, &mut frame, device.as_deref(), &mut self.drawer);
        if !frame.workspace.project().devices.is_empty()
            || !frame.workspace.project().connections.is_empty()
        {
            let panel = Panel::left("tree").default_size(self.tree_width).size_range(150.0..=400.0);
            let shown = panel
                .show(ui, |ui| tree::show(ui, &mut frame, device.as_ref().map(|device| device.id)));
            self.tree_width = shown.response.rect.width();
        }
        CentralPanel::default().show(ui, |ui| match &device {
            Some(device) => {
                let views = self.views.entry(device.id).or_default();
                let tabs = super::device::Tabs {
                    tab: &mut self.tab,
                    beside: &mut self.scope_beside,
                    scope: &mut self.scope,
                };
                tabs.show(ui, &mut frame, device, views);
            }
            None if self.scope.has_reference() || frame.workspace.recording.is_some() => {
                self.scope.show(ui, &mut frame)
            }
            None => start::show(ui, &mut frame),
        });

        let (interest, shown) = (frame.interest, device.map(|device| device.id));
        if let Some(previous) =
            std::mem::replace(&mut self.watched, shown).filter(|&id| Some(id) != shown)
        {
            self.workspace.show(previous, Interest::default());
        }
        shown.into_iter().for_each(|id| self.workspace.show(id, interest.clone()));
        self.actions.extend(actions);
        self.show_dialogs(ui.ctx());
        for action in std::mem::take(&mut self.actions) {
            self.perform(action);
            ui.ctx().request_repaint();
        }
        self.update_title(ui.ctx());
    }

    fn read_keys(&mut self, context: &Context) {
        // Never consumed, and never blocked by a dialog or a text field.
        if context.input(|input| input.key_pressed(Key::Escape)) {
            self.workspace.stop_all();
        }
        if self.dialog.is_some() || self.picker.is_some() || !self.failures.is_empty() {
            return;
        }
        let typing = context.text_edit_focused();
        for action in WITH_SHORTCUT.into_iter().chain(Tab::ALL.map(Action::Show)) {
            // A text field has its own undo, and ends its edit with this Enter.
            let belongs_to_field =
                typing && matches!(action, Action::Undo | Action::Redo | Action::Write(_));
            let pressed = |shortcut| context.input_mut(|input| input.consume_shortcut(&shortcut));
            if !belongs_to_field && action.shortcut().is_some_and(pressed) {
                self.actions.push(action);
            }
        }
        if let Some(path) = context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()))
        {
            let into_device = crate::project::csv::is_table(&path) && self.device().is_some();
            self.use_path(if into_device { Purpose::Import } else { Purpose::Open }, path);
        }
    }

    fn update_title(&mut self, context: &Context) {
        let name = self.workspace.path.as_ref().and_then(|path| path.file_name());
        let mark = if self.workspace.history().is_dirty() { "*" } else { "" };
        let title = name.map_or_else(
            || format!("{mark}drivedesk"),
            |name| format!("{mark}{} - drivedesk", name.display()),
        );
        if title != self.title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }
}
