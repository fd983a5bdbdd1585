//! The i-parameters, arranged by job.

use egui::{Grid, Ui};

use super::limits;
use crate::catalog::{Field, Value, ValueError, Values};
use crate::driver::finding::Severity;
use crate::driver::safety::{SafetyError, SafetyRules, SettingsCard, SettingsPage};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{DeviceCommand, Layer};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, card, choice, input, two_columns};

struct SafetyEditor<'a> {
    device: &'a Device,
    rules: &'a dyn SafetyRules,
    errors: Vec<SafetyError>,
    changes: Values,
}

impl SafetyEditor<'_> {
    fn field(&self, name: &str) -> Option<Field> {
        self.device.model.field(name).ok()
    }

    /// A check box for an off-on value, a drop-down for a list, and otherwise a number field.
    fn control(&mut self, ui: &mut Ui, name: &str, label: &str) {
        let Some(field) = self.field(name) else { return };
        let key = field.first_key();
        let parameter = &field.parameter;
        let value = self.device.values.get(&key).and_then(Value::integer);
        let name = format!("{field} {}", field.title());
        let shown = ui.scope(|ui| {
            if Some(&parameter.choices) == self.device.model.table("off-on") {
                let mut on = value == Some(1);
                let check = egui::Checkbox::new(&mut on, label)
                    .indeterminate(!matches!(value, Some(0 | 1)));
                let is_changed = ui.add(check).accessible_name(&name).changed();
                return is_changed.then_some(Value::from(i64::from(on)));
            }
            if parameter.choices.is_empty() {
                let text = value.map(|raw| parameter.number_text(&raw.into())).unwrap_or_default();
                return input(ui, name.clone(), 62.0, &text, |text| {
                    parse(self.rules, &field, text)
                });
            }
            let entries: Vec<_> = parameter
                .choices
                .iter()
                .map(|(&raw, text)| (Some(raw), text.to_string()))
                .collect();
            let mut chosen = value;
            if choice(ui, name.clone(), 175.0, &mut chosen, &entries) {
                chosen.map(Value::from)
            } else {
                None
            }
        });
        if self.errors.iter().any(|error| error.subject == field.to_string()) {
            ui.painter().rect_stroke(
                shown.response.rect.expand(1.0),
                3,
                (1.5, palette(ui).error),
                egui::StrokeKind::Outside,
            );
        }
        if let Some(value) = shown.inner {
            self.changes.insert(key, value);
        }
    }

    fn rows(&mut self, ui: &mut Ui, names: &[&str]) {
        Grid::new(names).spacing([10.0, 4.0]).show(ui, |ui| {
            for name in names {
                let Some(field) = self.field(name) else { continue };
                ui.weak(field.to_string());
                ui.label(field.title()).on_hover_text(&*field.parameter.help);
                ui.horizontal(|ui| {
                    self.control(ui, name, "");
                    ui.weak(field.parameter.shown_unit());
                });
                ui.end_row();
            }
        });
    }

    fn settings_card(&mut self, ui: &mut Ui, settings: &SettingsCard) {
        if let Some(name) = settings.side_by_side
            && let Some(array) = self.field(name)
        {
            ui.horizontal_wrapped(|ui| {
                ui.weak(name);
                for field in array.elements() {
                    self.control(ui, &field.to_string(), field.element_name().unwrap_or_default());
                }
            });
        }
        self.rows(ui, settings.rows);
    }

    fn functions(&mut self, ui: &mut Ui, page: &SettingsPage) {
        Grid::new("functions").spacing([8.0, 3.0]).show(ui, |ui| {
            ui.label("");
            for (title, name) in &page.function_columns {
                let Some(field) = self.field(name) else { continue };
                let heading = format!("{title}\n{field} {}", field.parameter.unit);
                ui.label(egui::RichText::new(heading).small().weak())
                    .on_hover_text(&*field.parameter.help);
            }
            ui.end_row();
            for function in &page.functions {
                ui.label(function.name);
                for cell in &function.fields {
                    if let Some(name) = cell {
                        self.control(ui, name, "");
                    } else {
                        ui.label("");
                    }
                }
                ui.end_row();
            }
        });
        ui.weak(tr!("safety-functions-note"));
    }
}

#[derive(Debug, thiserror::Error)]
enum SafetyValueError {
    /// With the error number that the module would raise.
    #[error("{}", tr!("safety-error", code, text = error))]
    OutOfRange { code: i64, error: ValueError },
    #[error(transparent)]
    Other(ValueError),
}

fn parse(rules: &dyn SafetyRules, field: &Field, text: &str) -> Result<Value, SafetyValueError> {
    match (field.assign_quantity(text), rules.range_error(&field.first_key())) {
        (Ok(assignment), _) => Ok(assignment.changes[0].1.clone()),
        (Err(error @ ValueError::OutOfRange { .. }), Some(code)) => {
            Err(SafetyValueError::OutOfRange { code, error })
        }
        (Err(error), _) => Err(SafetyValueError::Other(error)),
    }
}

pub fn show(ui: &mut Ui, view: &mut ViewContext, device: &Device, rules: &dyn SafetyRules) {
    let Device { id, model, values, .. } = device;
    let mut editor = SafetyEditor {
        device,
        rules,
        errors: rules.parameter_errors(model, values),
        changes: Values::new(),
    };
    let page = rules.settings_page();
    let in_module = rules.settings(model, &view.workspace.live(*id).values);
    let count = in_module.iter().filter(|(key, raw)| values.get(key) != Some(raw)).count();
    two_columns(ui, |ui, first| {
        if first {
            card(ui, tr!("safety-functions"), |ui| editor.functions(ui, &page));
            card(ui, tr!("safety-limits"), |ui| limits::show(ui, rules, model, values, None));
            return;
        }
        for error in &editor.errors {
            banner(ui, Severity::Error, format!("{}  {error}", error.subject), |_| ());
        }
        for settings in &page.cards {
            card(ui, settings.title.clone(), |ui| editor.settings_card(ui, settings));
        }
        if count > 0 && view.workspace.live(*id).loaded {
            banner(ui, Severity::Hint, tr!("safety-differs", count), |ui| {
                if ui.button(tr!("safety-take-module")).clicked() {
                    editor.changes = in_module.clone();
                }
            });
        }
        super::checksum::summary(ui, view, device);
    });
    if !editor.changes.is_empty() {
        view.send_to(*id, DeviceCommand::Change(Layer::File, editor.changes));
    }
}
