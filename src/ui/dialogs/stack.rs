//! The modal layers: a dialog, the file picker over it, and failures over both.

use std::collections::VecDeque;

use egui::{Align2, Context, Id, Key, Modal, Modifiers, Ui};

use super::connect::ConnectDialog;
use super::description::DescriptionDialog;
use super::dialog::{Dialog, NARROW};
use super::extension::ExtensionDialog;
use super::file_picker::FilePicker;
use super::parts::{Flow, close_button, paragraphs};
use super::plans::RestoreDialog;
use super::register_table::RegisterTableDialog;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{WorkspaceCommand, WorkspaceError, WorkspaceEvent};
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{at_right, stop_button};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum ModalLevel {
    Dialog,
    Picker,
    Failure,
}

#[derive(Default)]
pub struct DialogStack {
    current: Option<Dialog>,
    /// Dialogs that an event has opened wait here, so that none appears under a click that was
    /// meant for the current one.
    waiting: VecDeque<Dialog>,
    picker: Option<FilePicker>,
    failures: Vec<WorkspaceError>,
}

impl DialogStack {
    pub fn is_showing(&self) -> bool {
        self.current.is_some() || self.picker.is_some() || !self.failures.is_empty()
    }

    /// Takes the place of the current dialog.
    pub fn open(&mut self, dialog: Dialog) {
        self.current = Some(dialog);
    }

    pub fn pick(&mut self, picker: FilePicker) {
        self.picker = Some(picker);
    }

    pub fn add_failure(&mut self, error: WorkspaceError) {
        self.failures.push(error);
    }

    /// Opens the dialog that an event calls for, or passes the event to the current one.
    pub fn take_event(&mut self, event: WorkspaceEvent, view: &mut ViewContext) {
        let dialog = match event {
            WorkspaceEvent::CautionNeeded(port) => {
                Dialog::Connect(ConnectDialog::editing(view, &port))
            }
            WorkspaceEvent::DescriptionLoaded(path, description) => {
                Dialog::Description(Box::new(DescriptionDialog::new(path, *description)))
            }
            WorkspaceEvent::RegisterTableLoaded(table) => {
                if let Some(Dialog::RegisterTable(dialog)) = &mut self.current
                    && dialog.path() == table.path
                {
                    return dialog.reloaded(table);
                }
                Dialog::RegisterTable(Box::new(RegisterTableDialog::new(table)))
            }
            WorkspaceEvent::ExtensionPreviewed(extension) => {
                Dialog::Extension(Box::new(ExtensionDialog::new(*extension)))
            }
            WorkspaceEvent::BackedUp(outcomes) => Dialog::BackedUp(outcomes),
            WorkspaceEvent::Surveyed(survey) => {
                Dialog::Restore(Box::new(RestoreDialog::new(&survey)))
            }
            WorkspaceEvent::Restored(restored) => Dialog::Restored(restored),
            WorkspaceEvent::ChangeLogLoaded(rows) => Dialog::ChangeLog(rows),
            WorkspaceEvent::LeftoversFound(leftovers) => Dialog::Leftovers(leftovers),
            event => return self.tell_current(event),
        };
        self.waiting.push_back(dialog);
    }

    fn tell_current(&mut self, event: WorkspaceEvent) {
        let Some(current) = &mut self.current else { return };
        match (event, current) {
            (WorkspaceEvent::PortsListed(ports), Dialog::Connect(dialog)) => {
                dialog.set_ports(ports)
            }
            (WorkspaceEvent::SearchEnded(Err(error)), Dialog::Connect(dialog)) => {
                dialog.failed(error)
            }
            (WorkspaceEvent::SearchEnded(Ok(())), Dialog::Connect(_) | Dialog::Network(_)) => {
                self.current = None;
            }
            (WorkspaceEvent::ComparisonLoaded(path, devices), Dialog::Compare(dialog)) => {
                dialog.add_file(&path, devices);
            }
            (WorkspaceEvent::DescriptionInstalled(copy), Dialog::Description(dialog)) => {
                dialog.installed(&copy);
            }
            (WorkspaceEvent::ModelImported(model), Dialog::Description(dialog)) => {
                dialog.imported(&model);
            }
            (
                WorkspaceEvent::RegisterTablePreviewed(choices, preview),
                Dialog::RegisterTable(dialog),
            ) => {
                dialog.previewed(choices, *preview);
            }
            (WorkspaceEvent::ModelImported(model), Dialog::RegisterTable(dialog)) => {
                dialog.imported(model);
            }
            _ => {}
        }
    }

    /// `device` is the chosen one.
    pub fn show(&mut self, context: &Context, view: &mut ViewContext, device: Option<&Device>) {
        if self.current.is_none() {
            self.current = self.waiting.pop_front();
        }
        if let Some(dialog) = &mut self.current {
            let (title, width) = dialog.title_and_width();
            let content = |ui: &mut Ui, view: &mut ViewContext| dialog.show(ui, view, device);
            if modal(context, view, ModalLevel::Dialog, title, width, content) != Flow::Stay {
                if let Dialog::Connect(dialog) = dialog {
                    dialog.cancel_search(view);
                }
                self.current = None;
                // Another dialog may be waiting.
                context.request_repaint();
            }
        }
        if let Some(picker) = &mut self.picker {
            let title = picker.purpose.title();
            let content = |ui: &mut Ui, view: &mut ViewContext| picker.show(ui, view);
            let flow = modal(context, view, ModalLevel::Picker, title, NARROW, content);
            if flow == Flow::Cancel {
                view.send(UiCommand::CancelPick);
            }
            if flow != Flow::Stay {
                self.picker = None;
            }
        }
        if !self.failures.is_empty() {
            let title = tr!("title-failure");
            let flow = modal(context, view, ModalLevel::Failure, title, NARROW * 1.3, |ui, _| {
                paragraphs(ui, &self.failures);
                close_button(ui)
            });
            if flow != Flow::Stay {
                self.failures.clear();
            }
        }
    }
}

fn modal(
    context: &Context,
    view: &mut ViewContext,
    level: ModalLevel,
    title: String,
    width: f32,
    content: impl FnOnce(&mut Ui, &mut ViewContext) -> Flow,
) -> Flow {
    let id = Id::unique((level, &title));
    let window = context.content_rect();
    // Held at the top, so that nothing moves under the pointer when it grows.
    let top = window.height() * if level == ModalLevel::Dialog { 0.09 } else { 0.2 };
    let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, top]);
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(16);
    let shown = Modal::new(id).area(area).frame(frame).show(context, |ui| {
        ui.set_width(width.min(window.width() - 70.0));
        ui.horizontal(|ui| {
            ui.heading(title);
            // A dialog blocks the toolbar's Stop, so it has one itself.
            at_right(ui, |ui| {
                if view.workspace.lines.controls_a_motor() && stop_button(ui) {
                    view.send(WorkspaceCommand::StopAll);
                }
            });
        });
        ui.add_space(6.0);
        content(ui, view)
    });
    let is_escaped = shown.is_top_modal
        && !shown.any_popup_open
        && context.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
    if is_escaped && shown.inner == Flow::Stay { Flow::Cancel } else { shown.inner }
}
