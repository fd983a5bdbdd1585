//! The scope's buttons.

use egui::{Button, Ui};

use super::forms::{ScopeFormError, form_button, number};
use super::state::{Follow, Scope};
use super::trigger;
use crate::i18n::tr;
use crate::scope::{Capture, Setup, TriggerState};
use crate::service::workspace::{ProjectEdit, RecordingCommand};
use crate::storage::table::Dialect;
use crate::ui::action::Action;
use crate::ui::purpose::Purpose;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{copy_button, input, primary_button};

impl Scope {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, view: &mut ViewContext, setup: &mut Setup) {
        let running =
            view.workspace.recording.as_ref().is_some_and(|recording| recording.is_running());
        let has_capture = self.with_capture(view.workspace, |_| ()).is_some();
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.spacing_mut().button_padding.x = 5.0;
            if running {
                if ui.button(tr!("scope-end")).clicked() {
                    view.send(RecordingCommand::Stop);
                }
            } else if ui
                .add_enabled(!setup.channels.is_empty(), primary_button(ui, tr!("scope-record")))
                .clicked()
            {
                self.start(view, setup.clone());
            }
            if ui
                .add_enabled(
                    running,
                    Button::new(tr!("pause")).selected(running && self.follow == Follow::Paused),
                )
                .clicked()
            {
                self.follow =
                    if self.follow == Follow::Paused { Follow::Live } else { Follow::Paused };
            }
            if ui
                .add_enabled(has_capture, Button::new(tr!("scope-fit")))
                .on_hover_text(tr!("scope-gestures"))
                .clicked()
            {
                self.fit(view.workspace);
            }
            if ui
                .add_enabled(
                    has_capture,
                    Button::new(tr!("scope-cursors")).selected(self.cursors.is_some()),
                )
                .clicked()
            {
                let at = |share: f64| self.view.start + share * (self.view.end - self.view.start);
                self.cursors = if self.cursors.is_some() { None } else { Some([at(0.3), at(0.7)]) };
                if self.cursors.is_some() && self.follow == Follow::Live {
                    self.follow = Follow::Paused;
                }
            }
            form_button(ui, tr!("scope-add"), 420.0, |ui| {
                self.picker.show(ui, view.workspace, setup);
                if view.action_button(ui, Action::Traffic) {
                    ui.close();
                }
            });
            form_button(ui, tr!("scope-trigger"), 460.0, |ui| {
                trigger::form(ui, view.workspace, setup)
            });
            form_button(ui, format!("{} ⏷", setup.name), 260.0, |ui| {
                self.setups(ui, view, setup)
            });
            ui.menu_button(tr!("scope-files"), |ui| files(ui, view, has_capture));
            if running {
                self.trigger_state(ui, view, setup);
            }
        });
        let is_under_live = view.workspace.recording.is_some();
        let Some(reference) = &mut self.reference else { return };
        let mut close = false;
        ui.horizontal_wrapped(|ui| {
            ui.weak(tr!("scope-reference", name = reference.name));
            if is_under_live {
                ui.weak(tr!("scope-offset"));
                number(ui, tr!("scope-offset"), &mut reference.offset, -1e7..=1e7);
                if ui.button(tr!("scope-align")).clicked() {
                    reference.offset =
                        self.view.start - reference.capture.span().map_or(0.0, |span| span.start);
                }
            }
            close = ui.button(tr!("close")).clicked();
        });
        if close {
            self.reference = None;
        }
    }

    fn trigger_state(&mut self, ui: &mut Ui, view: &mut ViewContext, setup: &Setup) {
        match self.with_capture(view.workspace, Capture::trigger_state).flatten() {
            Some(TriggerState::Armed(_)) => {
                ui.weak(tr!("trigger-armed"));
            }
            Some(TriggerState::Fired(_)) => {
                ui.weak(tr!("trigger-fired"));
            }
            Some(TriggerState::Done) if ui.button(tr!("trigger-again")).clicked() => {
                view.send(RecordingCommand::Arm(setup.trigger));
                self.follow = Follow::Live;
            }
            Some(TriggerState::Done) | None => {}
        }
    }

    fn setups(&mut self, ui: &mut Ui, view: &mut ViewContext, setup: &mut Setup) {
        ui.weak(tr!("scope-setups"));
        let count = view.workspace.project().scopes.len();
        for (index, stored) in view.workspace.project().scopes.iter().enumerate() {
            ui.radio_value(&mut self.setup_index, index, &stored.name);
        }
        ui.separator();
        let parse_name = |text: &str| match text.trim() {
            "" => Err(ScopeFormError::NoName),
            name => Ok(name.to_owned()),
        };
        if let Some(name) =
            input(ui, tr!("scope-name"), ui.available_width(), &setup.name, parse_name)
        {
            setup.name = name;
        }
        ui.checkbox(&mut setup.overlaid, tr!("scope-overlaid"));
        ui.horizontal(|ui| {
            if ui.button(tr!("scope-new")).clicked() {
                let name = format!("{} {}", tr!("scope-default-name"), count + 1);
                view.send(ProjectEdit::SetScope(count, Setup { name, ..Setup::default() }));
                self.setup_index = count;
            }
            if ui.add_enabled(self.setup_index < count, Button::new(tr!("remove"))).clicked() {
                view.send(ProjectEdit::RemoveScope(self.setup_index));
                self.setup_index = 0;
            }
        });
    }
}

fn files(ui: &mut Ui, view: &mut ViewContext, has_capture: bool) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let mut entry = |ui: &mut Ui, enabled, purpose| {
        if ui.add_enabled(enabled, Button::new(Action::Pick(purpose).label())).clicked() {
            view.send(Action::Pick(purpose));
        }
    };
    entry(ui, true, Purpose::Recording);
    ui.separator();
    ui.weak(tr!("scope-export-note"));
    for dialect in [Dialect::DecimalPoint, Dialect::DecimalComma] {
        entry(ui, has_capture, Purpose::ScopeTable(dialect));
    }
    for vector in [true, false] {
        entry(ui, has_capture, Purpose::ScopePicture { vector });
    }
    if let Some(path) =
        view.workspace.recording.as_ref().and_then(|recording| recording.read().path.clone())
    {
        ui.separator();
        copy_button(ui, tr!("scope-copy-path"), path.display());
    }
}
