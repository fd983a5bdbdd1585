//! The modal dialogs.

mod compare;
mod connect;
mod description;
mod device;
mod go_to;
mod gsdml;
mod network;
mod plans;
mod traffic;

use egui::{Context, Id, Modal, ScrollArea, Ui};

pub use compare::Compare;
pub use connect::Connect;
pub use device::{CopySet, NewDevice, Properties};
pub use network::Network;
pub use plans::WritePlan;
pub use traffic::Traffic;

use super::action::{Action, Leave};
use super::app::App;
use super::diagnostics::LookUp;
use super::widgets::{at_right, primary_button, remark, stop_button, table};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::service::restore::Restored;
use crate::service::workspace::{Leftover, News};

const NARROW: f32 = 480.0;
const WIDE: f32 = 1000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Stay,
    Close,
}

pub enum Dialog {
    Connect(Connect),
    NewDevice(NewDevice),
    Properties(Properties),
    CopySet(CopySet),
    Compare(Compare),
    Write(WritePlan),
    Restore(Box<plans::RestorePlan>),
    Restored(Box<Restored>),
    BackedUp(Vec<String>),
    Unsaved(Leave),
    Leftovers(Vec<Leftover>),
    ChangeLog(Vec<Vec<String>>),
    Description(Box<description::Description>),
    LookUp(LookUp),
    GoTo(go_to::GoTo),
    Network(Network),
    Traffic(Traffic),
    /// A title and paragraphs.
    Text(String, Vec<String>),
}

/// The row that ends a dialog. Returns whether the main button was clicked.
pub fn buttons(ui: &mut Ui, main: String, enabled: bool) -> (bool, Flow) {
    let (mut accepted, mut flow) = (false, Flow::Stay);
    button_row(ui, |ui| {
        accepted = ui.add_enabled(enabled, primary_button(ui, main)).clicked();
        if ui.button(tr!("cancel")).clicked() {
            flow = Flow::Close;
        }
    });
    (accepted, flow)
}

/// As [`buttons`], for a dialog that closes when `accept` is done.
fn confirm(ui: &mut Ui, main: String, enabled: bool, accept: impl FnOnce()) -> Flow {
    let (accepted, flow) = buttons(ui, main, enabled);
    accepted.then(accept).map_or(flow, |()| Flow::Close)
}

fn button_row(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.add_space(8.0);
    ui.horizontal(|ui| at_right(ui, content));
}

fn close_button(ui: &mut Ui, others: impl FnOnce(&mut Ui) -> bool) -> Flow {
    let mut close = false;
    button_row(ui, |ui| close = ui.button(tr!("close")).clicked() | others(ui));
    if close { Flow::Close } else { Flow::Stay }
}

/// A scroll area that leaves room for the rest of a dialog.
fn list_area(ui: &Ui, share: f32) -> ScrollArea {
    let height = ui.ctx().content_rect().height() * share;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true])
}

fn paragraphs(ui: &mut Ui, texts: &[String]) {
    list_area(ui, 0.55).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 10.0;
        texts.iter().for_each(|text| _ = ui.add(egui::Label::new(text).selectable(true)));
    });
}

impl Dialog {
    fn title_and_width(&self) -> (String, f32) {
        match self {
            Self::Connect(_) => (tr!("start-connect-button"), NARROW),
            Self::NewDevice(_) => (tr!("title-new-device"), NARROW),
            Self::Properties(_) => (tr!("title-properties"), NARROW),
            Self::CopySet(_) => (tr!("title-copy-set"), NARROW),
            Self::Compare(_) => (tr!("tool-compare"), WIDE),
            Self::Write(plan) => (tr!("title-write", name = plan.name), WIDE * 0.8),
            Self::Restore(restore) => (tr!("title-restore", name = restore.name()), WIDE),
            Self::Restored(_) => (tr!("title-restored"), WIDE),
            Self::BackedUp(_) => (tr!("title-backed-up"), NARROW * 1.3),
            Self::Unsaved(_) => (tr!("title-unsaved"), NARROW),
            Self::Leftovers(_) => (tr!("title-leftovers"), NARROW * 1.3),
            Self::ChangeLog(_) => (tr!("action-change-log"), WIDE * 1.2),
            Self::Description(description) => (description.title(), WIDE),
            Self::GoTo(_) => (tr!("title-go-to"), NARROW),
            Self::Network(_) => (tr!("title-network"), WIDE),
            Self::Traffic(_) => (tr!("title-traffic"), WIDE),
            Self::LookUp(_) => (tr!("title-look-up"), NARROW * 1.4),
            Self::Text(title, _) => (title.clone(), NARROW),
        }
    }
}

impl App {
    pub fn tell_dialog(&mut self, news: News) {
        let opened = match (news, &mut self.dialog) {
            (News::Ports(ports), Some(Dialog::Connect(connect))) => {
                return connect.set_ports(ports);
            }
            (News::Searched(Err(reason)), Some(Dialog::Connect(connect))) => {
                return connect.failed(reason);
            }
            (News::Caution(port), _) => {
                Dialog::Connect(connect::Connect::editing(&self.workspace, &port))
            }
            (News::Searched(Ok(())), Some(Dialog::Connect(_) | Dialog::Network(_))) => {
                return self.dialog = None;
            }
            (News::Compared(path, devices), Some(Dialog::Compare(compare))) => {
                return compare.add_file(&path, devices);
            }
            (News::DescriptionInstalled(copy), Some(Dialog::Description(description))) => {
                return description.installed(&copy);
            }
            (News::ModelImported(model), Some(Dialog::Description(description))) => {
                return description.imported(&model);
            }
            (News::Described(path, read), _) => {
                Dialog::Description(Box::new(description::Description::new(path, *read)))
            }
            (News::BackedUp(report), _) => Dialog::BackedUp(report),
            (News::Surveyed(survey), _) => {
                Dialog::Restore(Box::new(plans::RestorePlan::new(&survey)))
            }
            (News::Restored(restored), _) => Dialog::Restored(restored),
            (News::ChangeLog(rows), _) => Dialog::ChangeLog(rows),
            (News::Leftovers(leftovers), _) => Dialog::Leftovers(leftovers),
            _ => return,
        };
        // It must not appear under a click that was meant for the dialog that is open.
        self.waiting_dialogs.push_back(opened);
    }

    fn modal(
        &mut self,
        context: &Context,
        level: &str,
        (title, width): (String, f32),
        content: impl FnOnce(&mut Self, &mut Ui) -> Flow,
    ) -> Flow {
        let frame = egui::Frame::popup(&context.global_style()).inner_margin(16);
        // Held at the top, so that nothing moves under the pointer when it grows.
        let (id, top) = (
            Id::unique((level, &title)),
            context.content_rect().height() * if level == "dialog" { 0.09 } else { 0.2 },
        );
        let area = Modal::default_area(id).anchor(egui::Align2::CENTER_TOP, [0.0, top]);
        let shown = Modal::new(id).area(area).frame(frame).show(context, |ui| {
            ui.set_width(width.min(context.content_rect().width() - 70.0));
            ui.horizontal(|ui| {
                ui.heading(title);
                // A dialog covers the toolbar's Stop, so it brings its own.
                at_right(ui, |ui| {
                    if self.workspace.controls_a_motor()
                        && super::control::pressed(&stop_button(ui))
                    {
                        self.workspace.stop_all();
                    }
                });
            });
            ui.add_space(6.0);
            content(self, ui)
        });
        let escaped = shown.is_top_modal
            && !shown.any_popup_open
            && context.input_mut(|i| i.consume_key(egui::Modifiers::NONE, egui::Key::Escape));
        if escaped { Flow::Close } else { shown.inner }
    }

    pub fn show_dialogs(&mut self, context: &Context) {
        if let Some(mut dialog) = self.dialog.take().or_else(|| self.waiting_dialogs.pop_front()) {
            let flow = self.modal(context, "dialog", dialog.title_and_width(), |app, ui| {
                app.dialog_content(ui, &mut dialog)
            });
            match (flow, dialog) {
                (Flow::Stay, dialog) => self.dialog = Some(dialog),
                (Flow::Close, Dialog::Connect(connect)) => connect.abandon(&self.workspace),
                (Flow::Close, _) => context.request_repaint(),
            }
        }
        if let Some(mut picker) = self.picker.take() {
            match (
                self.modal(context, "picker", (picker.purpose.title(), NARROW), |_, ui| {
                    picker.show(ui)
                }),
                picker.chosen.take(),
            ) {
                (_, Some(path)) => self.use_path(picker.purpose, path),
                (Flow::Stay, None) => self.picker = Some(picker),
                (Flow::Close, None) => self.after_save = None,
            }
        }
        if !self.failures.is_empty() {
            let flow =
                self.modal(context, "failure", (tr!("title-failure"), NARROW * 1.3), |app, ui| {
                    paragraphs(ui, &app.failures);
                    close_button(ui, |_| false)
                });
            self.failures.retain(|_| flow == Flow::Stay);
        }
    }

    fn dialog_content(&mut self, ui: &mut Ui, dialog: &mut Dialog) -> Flow {
        let workspace = &mut self.workspace;
        match dialog {
            Dialog::Connect(connect) => connect.show(ui, workspace, &mut self.actions),
            Dialog::GoTo(go_to) => self
                .device()
                .map_or(Flow::Close, |device| go_to.show(ui, &device, &mut self.actions)),
            Dialog::Network(network) => network.show(ui, workspace),
            Dialog::Traffic(traffic) => traffic.show(ui, workspace, &mut self.actions),
            Dialog::NewDevice(new) => new.show(ui, workspace),
            Dialog::Properties(properties) => properties.show(ui, workspace),
            Dialog::CopySet(copy) => copy.show(ui, workspace),
            Dialog::Compare(compare) => compare.show(ui, workspace, &mut self.actions),
            Dialog::Write(plan) => plan.show(ui, workspace),
            Dialog::Restore(restore) => restore.show(ui, workspace, &mut self.actions),
            Dialog::Restored(restored) => plans::restored(ui, restored),
            Dialog::Description(description) => {
                let device = self.device();
                description.show(ui, &mut self.workspace, device.as_deref())
            }
            Dialog::Unsaved(leave) => self.unsaved(ui, leave),
            Dialog::Leftovers(leftovers) => self.leftovers(ui, leftovers),
            Dialog::BackedUp(report) => {
                paragraphs(ui, report);
                close_button(ui, |ui| {
                    let save = workspace.history().is_dirty()
                        && ui.add(primary_button(ui, tr!("save-project"))).clicked();
                    self.actions.extend(save.then_some(Action::Save));
                    save
                })
            }
            Dialog::ChangeLog(rows) => {
                ui.add(
                    egui::Label::new(workspace.folders.change_log().display().to_string())
                        .selectable(true),
                );
                let titles = tr!("change-log-columns");
                let columns: Vec<_> = titles
                    .split(", ")
                    .map(String::from)
                    .zip([3.2, 2.0, 1.7, 1.1, 1.5, 1.9, 1.9, 1.4, 3.2])
                    .collect();
                table(ui, list_area(ui, 0.55), &columns, rows.len(), |row| {
                    (rows[row].clone(), None)
                });
                close_button(ui, |_| false)
            }
            Dialog::LookUp(look_up) => {
                list_area(ui, 0.55).show(ui, |ui| look_up.show(ui, workspace.catalog.models()));
                close_button(ui, |_| false)
            }
            Dialog::Text(_, texts) => {
                paragraphs(ui, texts);
                close_button(ui, |_| false)
            }
        }
    }

    fn unsaved(&mut self, ui: &mut Ui, leave: &Leave) -> Flow {
        let dirty = self.workspace.history().is_dirty();
        if dirty {
            ui.label(tr!("unsaved-project"));
        }
        if self.workspace.has_pending_edits() {
            remark(ui, Severity::Warning, tr!("unsaved-pending"));
        }
        let mut flow = Flow::Close;
        button_row(ui, |ui| {
            let save = dirty && ui.add(primary_button(ui, tr!("save-project"))).clicked();
            let (discard, cancel) =
                (ui.button(tr!("discard-changes")).clicked(), ui.button(tr!("cancel")).clicked());
            if save {
                self.after_save = Some(leave.clone());
                self.actions.push(Action::Save);
            } else if discard {
                self.leave(leave.clone());
            } else if !cancel {
                flow = Flow::Stay;
            }
        });
        flow
    }

    fn leftovers(&mut self, ui: &mut Ui, leftovers: &mut Vec<Leftover>) -> Flow {
        let Some(leftover) = leftovers.last() else { return Flow::Close };
        let name = leftover
            .original
            .as_ref()
            .map_or_else(|| tr!("unnamed-project"), |path| path.display().to_string());
        ui.label(tr!("leftover", name, time = leftover.time));
        let (mut recover, mut discard, mut later) = Default::default();
        button_row(ui, |ui| {
            recover = ui.add(primary_button(ui, tr!("leftover-recover"))).clicked();
            discard = ui.button(tr!("discard-changes")).clicked();
            later = ui.button(tr!("leftover-later")).clicked();
        });
        match leftovers.pop_if(|_| recover || discard) {
            Some(leftover) if recover => self.workspace.recover(leftover),
            Some(leftover) => self.workspace.discard_leftover(leftover),
            None => {}
        }
        if recover || later { Flow::Close } else { Flow::Stay }
    }
}
