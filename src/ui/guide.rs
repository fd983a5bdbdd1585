//! The guided set-up: the manual's commissioning steps, each with what stands in its way.

use egui::{RichText, Ui};

use super::action::Action;
use super::theme::palette;
use super::widgets::{at_right, card, remark, scrolled};
use super::{Frame, status_bar};
use crate::catalog::Proof;
use crate::drive::checks::Severity;
use crate::drive::guide::{self, Progress};
use crate::i18n::tr;
use crate::project::Device;

#[derive(Default)]
pub struct Guide {
    steps: Vec<Progress>,
    made_for: Option<(u64, bool)>,
}

impl Guide {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        let state @ (_, is_online) =
            (frame.workspace.generation(), frame.workspace.is_online(device.id));
        if self.made_for.replace(state) != Some(state) {
            self.steps =
                guide::progress(&frame.workspace.effective_project(), device.id, is_online);
        }
        super::grid::pending_bar(ui, frame, device, &device.model);
        let done = self.steps.iter().filter(|own| own.is_done).count();
        ui.label(tr!("guide-progress", done, total = self.steps.len()));
        scrolled(ui, "guide", |ui| {
            for (progress, number) in self.steps.iter().zip(1..) {
                let title = format!(
                    "{} {number}. {}",
                    if progress.is_done { "✔" } else { "○" },
                    progress.step.name
                );
                ui.push_id(number, |ui| card(ui, title, |ui| step(ui, frame, device, progress)));
            }
        });
    }
}

fn step(
    ui: &mut Ui,
    frame: &mut Frame,
    device: &Device,
    Progress { step, is_done, lacks_values, findings }: &Progress,
) {
    ui.label(&*step.help);
    let fields: Vec<_> = step
        .parameters
        .iter()
        .filter_map(|name| device.model.field(name).ok())
        .filter(|own| !own.parameter.is_raw)
        .collect();
    frame.interest.keys.extend(fields.iter().flat_map(|field| field.keys()));
    let values = frame.workspace.values(device, frame.workspace.usual_layer(device.id));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 18.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for field in &fields {
            let value = if field.is_heading() {
                String::new()
            } else {
                format!(" = {}", device.model.field_text(field, values))
            };
            if ui.link(format!("{field}{value}")).on_hover_text(field.title()).clicked() {
                frame.actions.push(Action::GoTo(device.id, field.to_string()));
            }
        }
        match step.proof {
            Proof::User => {
                let mut ticked = device.steps_done.contains(&step.id);
                if ui.checkbox(&mut ticked, tr!("guide-tick")).changed() {
                    frame.actions.push(Action::TickStep(device.id, step.id.clone()));
                }
            }
            Proof::Online if !is_done => {
                frame.actions.extend(
                    ui.button(Action::ConnectDevice.label())
                        .clicked()
                        .then_some(Action::ConnectDevice),
                );
            }
            Proof::Online | Proof::Checks => {
                is_done.then(|| {
                    at_right(ui, |ui| {
                        _ = ui.label(RichText::new(tr!("guide-checked")).color(palette(ui).good))
                    })
                });
            }
        }
    });
    lacks_values.then(|| remark(ui, Severity::Hint, tr!("guide-no-value")));
    for finding in findings {
        ui.horizontal_wrapped(|ui| status_bar::finding(ui, frame.actions, device, finding));
    }
}
