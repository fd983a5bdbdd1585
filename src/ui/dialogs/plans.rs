//! What is about to be written, and what was.

use egui::Ui;

use super::parts::{Flow, button_row, buttons, close_button, list_area};
use crate::catalog::{Access, Fact, Field, Model, Values};
use crate::driver::Storage;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::restore::{Plan, Restored, Step, Survey};
use crate::service::workspace::{DeviceCommand, Workspace};
use crate::service::{motor, write};
use crate::ui::action::Action;
use crate::ui::command::UiCommand;
use crate::ui::purpose::Purpose;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, primary_button, remark, table};

fn steps_table(ui: &mut Ui, title: String, steps: &[Step], share: f32) {
    if steps.is_empty() {
        return;
    }
    ui.add_space(4.0);
    ui.label(&title);
    let longest_note = steps.iter().map(|step| step.note.len()).max().unwrap_or(0);
    // Where every row has a note, as the skipped have their reason, the notes get more room.
    let widest_note = if steps.iter().all(|step| !step.note.is_empty()) { 6.0 } else { 3.4 };
    let columns = [
        (tr!("column-number"), 1.1),
        (tr!("column-name"), 2.6),
        (tr!("column-old"), 1.9),
        (tr!("column-new"), 1.9),
        (tr!("column-note"), (longest_note as f32 / 11.0).clamp(0.6, widest_note)),
    ];
    table(ui, list_area(ui, share).id_salt(title), &columns, steps.len(), |row| {
        let Step { parameter, name, old, new, note } = steps[row].clone();
        (vec![parameter, name, old, new, note], None)
    });
}

/// Pending edits that are too many, too drastic or too uncertain to be written unseen.
pub struct WriteDialog {
    pub name: String,
    id: DeviceId,
    storage: Storage,
    values: Values,
    steps: Vec<Step>,
    warnings: Vec<String>,
}

impl WriteDialog {
    pub fn if_needed(workspace: &Workspace, device: &Device, storage: Storage) -> Option<Self> {
        let live = workspace.live(device.id);
        let model = live.model(device);
        let present = live.present_model(device);
        let values = motor::with_overwritten(&model, &live.pending, &live.values);
        let fields =
            model.fields_of(write::in_write_order(&model, &values).iter().map(|(key, _)| key));
        let resets = fields.iter().filter(|field| field.parameter.access == Access::Reset);
        let mut warnings: Vec<_> = resets
            .map(|field| tr!("reset-question", name = device.name, parameter = field))
            .collect();
        if live.identity.rules_out(&model) {
            warnings.push(tr!(
                "wrong-model",
                model = model.name,
                found = live.identity.models.join(" / ")
            ));
        }
        let after = live.values_after_write();
        let shows_raw = !live.has_shown_recalled_step
            && fields.iter().any(|field| field.parameter.has_recalled_step());
        if shows_raw {
            warnings.push(tr!("write-recalled-step"));
        }
        let text = |model: &Model, field: &Field, values: &Values| match model
            .parameter(&field.parameter.id)
        {
            Some(parameter) if shows_raw && parameter.has_recalled_step() => {
                parameter.text_with_raw(values.get(&field.first_key()))
            }
            _ => model.field_text(field, values),
        };
        let step = |field: &Field| Step {
            parameter: field.to_string(),
            name: field.title(),
            old: text(&present, field, &live.values),
            new: text(&model, field, &after),
            note: match live.pending.get(&field.first_key()) {
                Some(value) => field.check(value).ok().flatten().unwrap_or_default(),
                None => tr!("plate-kept"),
            },
        };
        if fields.len() <= 1 && warnings.is_empty() {
            return None;
        }
        Some(Self {
            name: device.name.clone(),
            id: device.id,
            storage,
            values,
            steps: fields.iter().map(step).collect(),
            warnings,
        })
    }

    pub fn show(&self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        for warning in &self.warnings {
            banner(ui, Severity::Warning, warning, |_| ());
        }
        steps_table(ui, tr!("plan-steps", count = self.steps.len()), &self.steps, 0.45);
        let flow = buttons(ui, Action::Write(self.storage).label(), true);
        if flow == Flow::Done {
            view.send_to(self.id, DeviceCommand::Write(self.values.clone(), self.storage));
        }
        flow
    }
}

pub struct RestoreDialog {
    plan: Plan,
    with_raw: bool,
    /// The label of the box that sets `with_raw`, if it would change the plan.
    raw_offer: Option<String>,
}

fn raw_offer(survey: &Survey) -> Option<String> {
    if !survey.raw_values_differ() {
        return None;
    }
    let model = &survey.station.model;
    let plan = survey.plan(true);
    let mut parameters = plan.keys().filter_map(|key| model.parameter(&key.id));
    if parameters.all(|parameter| parameter.is_confirmed(Fact::Access)) {
        Some(tr!("restore-raw"))
    } else {
        Some(tr!("restore-unconfirmed"))
    }
}

impl RestoreDialog {
    pub fn new(survey: &Survey) -> Self {
        Self { plan: survey.plan(false), with_raw: false, raw_offer: raw_offer(survey) }
    }

    pub fn name(&self) -> &str {
        &self.plan.survey.station.name
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        ui.weak(self.plan.survey.source_text());
        for warning in &self.plan.warnings {
            remark(ui, Severity::Warning, warning);
        }
        let Plan { steps, skipped, .. } = &self.plan;
        steps_table(
            ui,
            tr!("plan-steps", count = steps.len()),
            steps,
            if skipped.is_empty() { 0.42 } else { 0.28 },
        );
        let has_steps = !steps.is_empty();
        let skipped_share = if has_steps { 0.14 } else { 0.42 };
        steps_table(ui, tr!("plan-skipped", count = skipped.len()), skipped, skipped_share);
        ui.add_space(4.0);
        if has_steps {
            ui.label(tr!("restore-explained"));
        } else if self.raw_offer.is_some() {
            ui.label(tr!("restore-only-on-request"));
        } else {
            ui.label(tr!("plan-nothing"));
        }
        if let Some(offer) = &self.raw_offer
            && ui.checkbox(&mut self.with_raw, offer).changed()
        {
            self.plan = self.plan.survey.plan(self.with_raw);
        }
        let id = self.plan.survey.station.id;
        button_row(ui, |ui| {
            let mut flow = Flow::Stay;
            if ui.add_enabled(has_steps, primary_button(ui, tr!("restore-now"))).clicked() {
                view.send_to(id, DeviceCommand::Restore(Box::new(self.plan.clone())));
                flow = Flow::Done;
            }
            if ui.button(tr!("cancel")).clicked() {
                flow = Flow::Cancel;
            }
            if ui.button(tr!("restore-other-file")).clicked() {
                view.send(UiCommand::Select(id));
                view.send(Action::Pick(Purpose::Restore));
                flow = Flow::Cancel;
            }
            flow
        })
    }
}

pub fn restored(ui: &mut Ui, restored: &Restored) -> Flow {
    let severity = if !restored.succeeded() {
        Severity::Error
    } else if restored.leaves_differences {
        Severity::Warning
    } else {
        Severity::Hint
    };
    banner(ui, severity, restored.summary(), |_| ());
    if !restored.still_different.is_empty() {
        remark(
            ui,
            Severity::Error,
            tr!("restore-still-different", names = restored.still_different.join(", ")),
        );
    }
    for warning in &restored.report.warnings {
        remark(ui, Severity::Warning, warning);
    }
    steps_table(ui, tr!("restore-results"), &restored.steps(), 0.4);
    if let Some(path) = &restored.saved {
        ui.add(egui::Label::new(tr!("restore-saved", path = path.display())).selectable(true));
    }
    close_button(ui)
}
