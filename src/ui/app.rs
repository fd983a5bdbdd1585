//! The window's state.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;

use super::action::Leave;
use super::command::{CommandQueue, UiCommand};
use super::device::DeviceViews;
use super::dialogs::DialogStack;
use super::looks::Looks;
use super::scope::Scope;
use super::status_bar::Drawer;
use super::tab::Tab;
use super::theme;
use crate::catalog::Catalog;
use crate::driver::finding::Severity;
use crate::i18n::{Language, tr};
use crate::project::{Device, DeviceId};
use crate::service::worker::Cancel;
use crate::service::workspace::{Layer, Preferences, WindowLayout, Workspace};
use crate::storage::Folders;

pub struct Start {
    pub catalog: Arc<Catalog>,
    pub folders: Folders,
    pub file: Option<PathBuf>,
    pub demo: bool,
    pub language: Option<Language>,
    pub preferences: Preferences,
    pub warnings: Vec<String>,
}

pub struct App {
    pub workspace: Workspace,
    pub commands: CommandQueue,
    pub selected: Option<DeviceId>,
    pub tab: Tab,
    pub views: HashMap<DeviceId, DeviceViews>,
    pub scope: Scope,
    pub scope_beside: bool,
    pub drawer: Option<Drawer>,
    pub dialogs: DialogStack,
    pub looks: Looks,
    pub tree_width: f32,
    /// What the user wanted to do before being asked to save.
    pub after_save: Option<Leave>,
    pub quitting: bool,
    /// Set by Ctrl+C in the terminal, and by the other ending signals.
    pub interrupt: Cancel,
    pub context: Context,
    /// The device that the workers were last told is in view.
    pub watched: Option<DeviceId>,
    /// The title that the window has.
    pub title: String,
}

impl App {
    pub fn new(context: &Context, start: Start) -> std::io::Result<Self> {
        theme::install(context);
        let layout = start.preferences.layout;
        context.set_zoom_factor(layout.zoom.clamp(0.5, 3.0));

        let mut commands = CommandQueue::default();
        let last_project = start.preferences.last_project.clone().filter(|path| path.exists());
        if start.demo {
            commands.push(UiCommand::DiscardAndLeave(Leave::Demo));
        } else if let Some(path) = start.file.or(last_project) {
            commands.push(UiCommand::DiscardAndLeave(Leave::Open(path)));
        }

        let woken = context.clone();
        let waker = Arc::new(move || woken.request_repaint());
        let mut workspace = Workspace::new(start.catalog, start.folders, start.preferences, waker)?;
        for warning in start.warnings {
            workspace.log.note(Severity::Warning, warning);
        }
        Ok(Self {
            workspace,
            commands,
            selected: None,
            tab: Tab::ALL.get(layout.tab).copied().unwrap_or_default(),
            views: HashMap::new(),
            scope: Scope::default(),
            scope_beside: layout.scope_beside,
            drawer: None,
            dialogs: DialogStack::default(),
            looks: Looks::new(start.language),
            tree_width: layout.tree_width,
            after_save: None,
            quitting: false,
            interrupt: Cancel::default(),
            context: context.clone(),
            watched: None,
            title: String::new(),
        })
    }

    /// The chosen device. Without a choice, the first behind an interface, or else the first.
    pub fn device(&self) -> Option<Arc<Device>> {
        let project = self.workspace.project();
        let first = || project.devices.iter().min_by_key(|device| device.behind.is_none());
        self.selected.and_then(|id| project.device(id)).or_else(first).cloned()
    }

    /// The layer that the device's grid shows.
    pub fn layer(&self, id: DeviceId) -> Layer {
        if self.views.get(&id).is_some_and(|views| views.grid.shows_file) {
            Layer::File
        } else {
            self.workspace.usual_layer(id)
        }
    }

    pub fn project_name(&self) -> String {
        match self.workspace.document.path().and_then(|path| path.file_stem()) {
            Some(stem) => stem.display().to_string(),
            None => tr!("unnamed-project"),
        }
    }

    /// Remembers the project and the layout. The window closes once the motors are stopped.
    pub fn quit(&mut self) {
        if self.quitting {
            return;
        }
        self.quitting = true;
        let project =
            self.workspace.document.path().and_then(|path| std::path::absolute(path).ok());
        let layout = self.layout();
        self.workspace.preferences.change(|preferences| {
            preferences.last_project = project;
            preferences.layout = layout;
        });
    }

    fn layout(&self) -> WindowLayout {
        let zoom = self.context.zoom_factor();
        let maximized = self.context.input(|input| input.viewport().maximized) == Some(true);
        let size = if maximized {
            self.workspace.preferences.get().layout.size
        } else {
            (self.context.viewport_rect().size() * zoom).into()
        };
        WindowLayout {
            size,
            maximized,
            zoom,
            tree_width: self.tree_width,
            tab: self.tab as usize,
            scope_beside: self.scope_beside,
        }
    }
}
