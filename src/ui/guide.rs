//! The guided set-up: the manual's commissioning steps, each with what stands in its way.

use egui::{RichText, Ui};

use super::action::Action;
use super::command::UiCommand;
use super::tab::Tab;
use super::theme::palette;
use super::view::ViewContext;
use super::widgets::{at_right, card, remark, scrolled};
use super::{grid, status_bar};
use crate::catalog::Proof;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::guide::{self, Progress};
use crate::service::workspace::DeviceEdit;

#[derive(Default)]
pub struct Guide {
    steps: Vec<Progress>,
    /// The workspace's generation, and whether the device was online.
    made_for: Option<(u64, bool)>,
}

impl Guide {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let is_online = view.workspace.is_online(device.id);
        let state = Some((view.workspace.generation(), is_online));
        if self.made_for != state {
            self.made_for = state;
            self.steps = guide::progress(&view.workspace.effective_project(), device.id, is_online);
        }
        grid::pending_bar(ui, view, device, &device.model);
        let done = self.steps.iter().filter(|step| step.is_done).count();
        ui.label(tr!("guide-progress", done, total = self.steps.len()));
        scrolled(ui, "guide", |ui| {
            for (progress, number) in self.steps.iter().zip(1..) {
                let title = format!(
                    "{} {number}. {}",
                    if progress.is_done { "✔" } else { "○" },
                    progress.step.name
                );
                ui.push_id(number, |ui| card(ui, title, |ui| step(ui, view, device, progress)));
            }
        });
    }
}

fn step(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: &Device,
    Progress { step, is_done, lacks_values, findings, opens_motor_page }: &Progress,
) {
    ui.label(&*step.help);
    let fields: Vec<_> = step
        .parameters
        .iter()
        .filter_map(|name| device.model.field(name).ok())
        .filter(|field| !field.parameter.is_raw)
        .collect();
    view.interest.keys.extend(fields.iter().flat_map(|field| field.keys()));
    let values = view.workspace.usual_values(device);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 18.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        if *opens_motor_page && ui.button(tr!("guide-motor-open")).clicked() {
            view.send(Action::Show(Tab::Motor));
        }
        for field in &fields {
            let value = if field.is_heading() {
                String::new()
            } else {
                format!(" = {}", device.model.field_text(field, values))
            };
            if ui.link(format!("{field}{value}")).on_hover_text(field.title()).clicked() {
                view.send(UiCommand::GoTo(device.id, field.to_string()));
            }
        }
        match step.proof {
            Proof::User => {
                let mut ticked = device.steps_done.contains(&step.id);
                if ui.checkbox(&mut ticked, tr!("guide-tick")).changed() {
                    view.edit_device(
                        device.id,
                        DeviceEdit::SetStepDone { step: step.id.clone(), is_done: ticked },
                    );
                }
            }
            Proof::Online if !is_done => {
                view.action_button(ui, Action::ConnectDevice);
            }
            Proof::Online | Proof::Checks if *is_done => at_right(ui, |ui| {
                ui.label(RichText::new(tr!("guide-checked")).color(palette(ui).good));
            }),
            Proof::Online | Proof::Checks => {}
        }
    });
    if *lacks_values {
        remark(ui, Severity::Hint, tr!("guide-no-value"));
    }
    for finding in findings {
        ui.horizontal_wrapped(|ui| status_bar::finding_row(ui, view, device, finding));
    }
}
