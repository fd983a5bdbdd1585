//! The scope's buttons.

use egui::{Button, PopupCloseBehavior, Ui};

use super::{Follow, Scope, trigger};
use crate::catalog::Decimal;
use crate::i18n::tr;
use crate::scope::{Capture, Setup, TriggerState};
use crate::storage::table::Dialect;
use crate::ui::Frame;
use crate::ui::action::Action;
use crate::ui::picker::Purpose;
use crate::ui::widgets::{input, primary_button};

/// A button with a form below it, which stays open while it is filled in.
pub(super) fn form_button(ui: &mut Ui, label: String, width: f32, content: impl FnOnce(&mut Ui)) {
    let button = ui.button(label);
    let popup = egui::Popup::from_toggle_button_response(&button)
        .close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    popup.show(|ui| {
        ui.set_width(width);
        content(ui);
    });
}

pub(super) fn number(
    ui: &mut Ui,
    name: String,
    value: &mut f64,
    allowed: std::ops::RangeInclusive<f64>,
) {
    let parse = |text: &str| {
        let number = Decimal::parse(text, true).map_err(|error| error.to_string())?.to_f64();
        allowed
            .contains(&number)
            .then_some(number)
            .ok_or_else(|| tr!("between", min = allowed.start(), max = allowed.end()))
    };
    let shown = ((*value * 1000.0).round() / 1000.0).to_string();
    *value = input(ui, name, 70.0, &shown, parse).unwrap_or(*value);
}

impl Scope {
    pub(super) fn toolbar(&mut self, ui: &mut Ui, frame: &mut Frame, setup: &mut Setup) {
        let running = frame.workspace.recording_time().is_some();
        let has_capture = self.with_capture(frame.workspace, |_| ()).is_some();
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.spacing_mut().button_padding.x = 5.0;
            if running {
                ui.button(tr!("scope-end")).clicked().then(|| frame.workspace.stop_recording());
            } else if ui
                .add_enabled(!setup.channels.is_empty(), primary_button(ui, tr!("scope-record")))
                .clicked()
            {
                self.start(frame.workspace, setup);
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
                self.fit(frame.workspace);
            }
            if ui
                .add_enabled(
                    has_capture,
                    Button::new(tr!("scope-cursors")).selected(self.cursors.is_some()),
                )
                .clicked()
            {
                let at = |share: f64| self.view.start + share * (self.view.end - self.view.start);
                self.cursors = self.cursors.xor(Some([at(0.3), at(0.7)]));
                self.follow = if self.cursors.is_some() && self.follow == Follow::Live {
                    Follow::Paused
                } else {
                    self.follow
                };
            }
            form_button(ui, tr!("scope-add"), 420.0, |ui| {
                self.picker.show(ui, frame.workspace, setup);
                if ui.button(Action::Traffic.label()).clicked() {
                    frame.actions.push(Action::Traffic);
                    ui.close();
                }
            });
            form_button(ui, tr!("scope-trigger"), 460.0, |ui| {
                trigger::form(ui, frame.workspace, setup)
            });
            form_button(ui, format!("{} ⏷", setup.name), 260.0, |ui| {
                self.setups(ui, frame, setup)
            });
            ui.menu_button(tr!("scope-files"), |ui| files(ui, frame, has_capture));
            self.trigger_state(ui, frame, setup, running);
        });
        let is_under_live = frame.workspace.recording.is_some();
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
        self.reference.take_if(|_| close);
    }

    fn trigger_state(&mut self, ui: &mut Ui, frame: &Frame, setup: &Setup, running: bool) {
        match self
            .with_capture(frame.workspace, Capture::trigger_state)
            .flatten()
            .filter(|_| running)
        {
            Some(TriggerState::Armed(_)) => _ = ui.weak(tr!("trigger-armed")),
            Some(TriggerState::Fired(_)) => _ = ui.weak(tr!("trigger-fired")),
            Some(TriggerState::Done) if ui.button(tr!("trigger-again")).clicked() => {
                frame
                    .workspace
                    .recording
                    .iter()
                    .for_each(|recording| recording.shared.lock().capture.arm(setup.trigger));
                self.follow = Follow::Live;
            }
            Some(TriggerState::Done) | None => {}
        }
    }

    fn setups(&mut self, ui: &mut Ui, frame: &mut Frame, setup: &mut Setup) {
        ui.weak(tr!("scope-setups"));
        let count = frame.workspace.project().scopes.len();
        for (index, stored) in frame.workspace.project().scopes.iter().enumerate() {
            ui.radio_value(&mut self.setup, index, &stored.name);
        }
        ui.separator();
        let named = |text: &str| {
            Some(text.trim().to_owned())
                .filter(|name| !name.is_empty())
                .ok_or_else(|| tr!("scope-name-missing"))
        };
        input(ui, tr!("scope-name"), ui.available_width(), &setup.name.clone(), named)
            .into_iter()
            .for_each(|name| setup.name = name);
        ui.checkbox(&mut setup.overlaid, tr!("scope-overlaid"));
        ui.horizontal(|ui| {
            if ui.button(tr!("scope-new")).clicked() {
                let name = format!("{} {}", tr!("scope-default-name"), count + 1);
                frame
                    .workspace
                    .edit(|project| project.scopes.push(Setup { name, ..Setup::default() }));
                self.setup = count;
            }
            if ui.add_enabled(self.setup < count, Button::new(tr!("remove"))).clicked() {
                frame.workspace.edit(|project| project.scopes.remove(self.setup));
                self.setup = 0;
                *setup = self.setup(frame.workspace);
            }
        });
    }
}

fn files(ui: &mut Ui, frame: &mut Frame, has_capture: bool) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let mut entry = |ui: &mut Ui, enabled, purpose| {
        if ui.add_enabled(enabled, Button::new(Action::Pick(purpose).label())).clicked() {
            frame.actions.push(Action::Pick(purpose));
        }
    };
    entry(ui, true, Purpose::Recording);
    ui.separator();
    ui.weak(tr!("scope-export-note"));
    let tables = [Dialect::DecimalPoint, Dialect::DecimalComma].map(Purpose::ScopeTable);
    let pictures = [true, false].map(|vector| Purpose::ScopePicture { vector });
    tables.into_iter().chain(pictures).for_each(|purpose| entry(ui, has_capture, purpose));
    if let Some(path) = frame
        .workspace
        .recording
        .as_ref()
        .and_then(|recording| recording.shared.lock().path.clone())
    {
        ui.separator();
        crate::ui::widgets::copy_button(ui, tr!("scope-copy-path"), path.display());
    }
}
