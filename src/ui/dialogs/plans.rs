//! What is about to be written, and what was.

use egui::Ui;

use super::{Flow, button_row, close_button, confirm, list_area};
use crate::catalog::{Access, Values};
use crate::drive::Storage;
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::restore::{Plan, Restored, Step, Survey};
use crate::service::workspace::Workspace;
use crate::service::write;
use crate::ui::action::Action;
use crate::ui::picker::Purpose;
use crate::ui::widgets::{banner, primary_button, remark, table};

fn steps_table(ui: &mut Ui, title: String, steps: &[Step], share: f32) {
    if steps.is_empty() {
        return;
    }
    ui.add_space(4.0);
    ui.label(&title);
    let longest_note = steps.iter().map(|step| step.note.len()).max().unwrap_or(0);
    let columns = [
        (tr!("column-number"), 1.1),
        (tr!("column-name"), 2.6),
        (tr!("column-old"), 1.9),
        (tr!("column-new"), 1.9),
        (tr!("column-note"), (longest_note as f32 / 14.0).clamp(0.6, 3.4)),
    ];
    table(ui, list_area(ui, share).id_salt(title), &columns, steps.len(), |row| {
        let Step { parameter, name, old, new, note } = steps[row].clone();
        (vec![parameter, name, old, new, note], None)
    });
}

/// Pending edits that are too many, or too drastic, to be written unseen.
pub struct WritePlan {
    pub name: String,
    id: DeviceId,
    storage: Storage,
    values: Values,
    steps: Vec<Step>,
    warnings: Vec<String>,
}

impl WritePlan {
    pub fn if_needed(workspace: &Workspace, device: &Device, storage: Storage) -> Option<Self> {
        let (live, model) = (workspace.live(device.id), workspace.shown_model(device));
        let fields = model
            .fields_of(write::in_write_order(&model, &live.pending).iter().map(|(key, _)| key));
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
        let after: Values = live.values.clone().into_iter().chain(live.pending.clone()).collect();
        let step = |field: &crate::catalog::Field| Step {
            parameter: field.to_string(),
            name: field.title(),
            old: model.field_text(field, &live.values),
            new: model.field_text(field, &after),
            note: after
                .get(&field.first_key())
                .and_then(|&raw| field.check(raw).ok().flatten())
                .unwrap_or_default(),
        };
        let (name, id, values) = (device.name.clone(), device.id, live.pending.clone());
        (fields.len() > 1 || !warnings.is_empty()).then(|| Self {
            name,
            id,
            storage,
            values,
            steps: fields.iter().map(step).collect(),
            warnings,
        })
    }

    pub fn show(&self, ui: &mut Ui, workspace: &mut Workspace) -> Flow {
        self.warnings.iter().for_each(|warning| banner(ui, Severity::Warning, warning, |_| ()));
        steps_table(ui, tr!("plan-steps", count = self.steps.len()), &self.steps, 0.45);
        confirm(ui, Action::Write(self.storage).label(), true, || {
            workspace.write(self.id, self.values.clone(), self.storage)
        })
    }
}

pub struct RestorePlan {
    plan: Plan,
    with_raw: bool,
    offers_raw: bool,
}

impl RestorePlan {
    pub fn new(survey: &Survey) -> Self {
        Self { plan: survey.plan(false), with_raw: false, offers_raw: survey.raw_values_differ() }
    }

    pub fn name(&self) -> &str {
        &self.plan.survey.station.name
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &mut Workspace,
        actions: &mut Vec<Action>,
    ) -> Flow {
        ui.weak(self.plan.survey.source_text());
        self.plan.warnings.iter().for_each(|warning| remark(ui, Severity::Warning, warning));
        let Plan { steps, skipped, .. } = &self.plan;
        steps_table(
            ui,
            tr!("plan-steps", count = steps.len()),
            steps,
            if skipped.is_empty() { 0.42 } else { 0.28 },
        );
        steps_table(ui, tr!("plan-skipped", count = skipped.len()), skipped, 0.14);
        ui.add_space(4.0);
        let has_steps = !steps.is_empty();
        ui.label(if has_steps { tr!("restore-explained") } else { tr!("plan-nothing") });
        if self.offers_raw && ui.checkbox(&mut self.with_raw, tr!("restore-raw")).changed() {
            self.plan = self.plan.survey.plan(self.with_raw);
        }
        let mut flow = Flow::Close;
        button_row(ui, |ui| {
            let restore =
                ui.add_enabled(has_steps, primary_button(ui, tr!("restore-now"))).clicked();
            let cancel = ui.button(tr!("cancel")).clicked();
            if ui.button(tr!("restore-other-file")).clicked() {
                actions.extend([
                    Action::Select(self.plan.survey.station.id),
                    Action::Pick(Purpose::Restore),
                ]);
            } else if restore {
                workspace.restore(self.plan.clone());
            } else if !cancel {
                flow = Flow::Stay;
            }
        });
        flow
    }
}

pub fn restored(ui: &mut Ui, restored: &Restored) -> Flow {
    let severity = match restored.succeeded() {
        true if restored.leaves_differences => Severity::Warning,
        true => Severity::Hint,
        false => Severity::Error,
    };
    banner(ui, severity, restored.summary(), |_| ());
    if !restored.still_different.is_empty() {
        remark(
            ui,
            Severity::Error,
            tr!("restore-still-different", names = restored.still_different.join(", ")),
        );
    }
    restored.report.warnings.iter().for_each(|warning| remark(ui, Severity::Warning, warning));
    steps_table(ui, tr!("restore-results"), &restored.steps(), 0.4);
    if let Some(path) = &restored.saved {
        ui.add(egui::Label::new(tr!("restore-saved", path = path.display())).selectable(true));
    }
    close_button(ui, |_| false)
}
