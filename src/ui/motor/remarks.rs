//! What stands below the plate: the checks, and what the user should know about its fields.

use egui::{Label, Ui};

use crate::catalog::{Access, Field};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::service::motor;
use crate::ui::grid::Sheet;
use crate::ui::theme::palette;
use crate::ui::widgets::{card, remark};

pub fn show(ui: &mut Ui, sheet: &Sheet, set: u8) {
    let model = sheet.model;
    let names = model.motor.settings();
    let fields: Vec<_> = names.iter().filter_map(|name| model.motor_field(name, set)).collect();
    card(ui, tr!("plate-checks"), |ui| {
        let verdicts = motor::review(model, set, &|key| sheet.value(key));
        if verdicts.is_empty() {
            ui.add(Label::new(egui::RichText::new(tr!("plate-unchecked")).weak()).wrap());
        }
        for (field, verdict) in verdicts {
            if verdict.is_doubt() {
                remark(ui, Severity::Warning, format!("{}: {verdict}", field.parameter.id));
            } else {
                ui.horizontal_top(|ui| {
                    ui.colored_label(palette(ui).good, "✔");
                    ui.add(Label::new(verdict.to_string()).wrap());
                });
            }
        }
        for field in &fields {
            if let Some((severity, text)) = problem(sheet, field) {
                remark(ui, severity, format!("{}: {text}", field.parameter.id));
            }
        }
    });
    keypad_note(ui, &fields);
    recomputed_note(ui, sheet, &fields);
}

/// A failed write, or a value outside its limits.
fn problem(sheet: &Sheet, field: &Field) -> Option<(Severity, String)> {
    if let Some(refusal) = sheet.refusal(field) {
        return Some((Severity::Error, refusal));
    }
    match field.check(&sheet.value(&field.first_key())?) {
        Ok(warning) => Some((Severity::Warning, warning?)),
        Err(error) => Some((Severity::Error, error.to_string())),
    }
}

fn keypad_note(ui: &mut Ui, fields: &[Field]) {
    let mut ids = Vec::new();
    for field in fields {
        if field.parameter.access == Access::Keypad {
            ids.push(&*field.parameter.id);
        }
    }
    if !ids.is_empty() {
        remark(ui, Severity::Hint, tr!("plate-keypad", ids = ids.join(", ")));
    }
}

/// Names the values off the page that the pending edits may change in the drive.
fn recomputed_note(ui: &mut Ui, sheet: &Sheet, fields: &[Field]) {
    let motor = &sheet.model.motor;
    let shown = motor.settings();
    let mut ids = Vec::new();
    for field in fields {
        if !sheet.is_pending(&field.first_key()) {
            continue;
        }
        for id in motor.overwritten_by(&field.parameter.id) {
            let exists = sheet.model.motor_field(id, 0).is_some();
            if exists && !shown.contains(&id) && !ids.contains(&id.as_str()) {
                ids.push(id);
            }
        }
    }
    if !ids.is_empty() {
        remark(ui, Severity::Hint, tr!("plate-recomputed", ids = ids.join(", ")));
    }
}
