//! The i-parameters, arranged by job.

use egui::{Grid, Ui};

use super::limits;
use crate::catalog::{Field, Value, ValueError, Values};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{DeviceCommand, Layer};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, card, choice, input, two_columns};
use crate::vendor::nord::safety::{self, SafetyError};

/// A motion function's row: its name, then the elements of P820 to P824, 0 where it has none.
const FUNCTIONS: [(&str, [u8; 5]); 10] = [
    ("SLS-0", [1, 1, 1, 1, 0]),
    ("SLS-1", [0, 2, 2, 2, 0]),
    ("SLS-2", [0, 3, 3, 3, 0]),
    ("SLS-3", [0, 4, 4, 4, 0]),
    ("SSR max", [2, 5, 5, 5, 0]),
    ("SSR min", [0, 0, 0, 6, 0]),
    ("SDI-P", [3, 6, 6, 0, 1]),
    ("SDI-N", [4, 7, 7, 0, 2]),
    ("SOS", [5, 8, 0, 0, 3]),
    ("SSM", [0, 0, 8, 7, 0]),
];

struct SafetyEditor<'a> {
    device: &'a Device,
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
                return ui
                    .add(check)
                    .accessible_name(&name)
                    .changed()
                    .then_some(Value::from(i64::from(on)));
            }
            if parameter.choices.is_empty() {
                let text = value.map(|raw| parameter.number_text(&raw.into())).unwrap_or_default();
                return input(ui, name.clone(), 62.0, &text, |text| parse(&field, text));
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

    fn channels(&mut self, ui: &mut Ui) {
        ui.horizontal_wrapped(|ui| {
            ui.weak("P802");
            for field in self.field("P802").iter().flat_map(Field::elements) {
                self.control(ui, &field.to_string(), field.element_name().unwrap_or_default());
            }
        });
        self.rows(
            ui,
            &[
                "P800[1]",
                "P800[2]",
                "P801",
                "P803",
                "P804",
                "P805",
                "P806[1]",
                "P806[2]",
                safety::F_ADDRESS,
            ],
        );
    }

    fn functions(&mut self, ui: &mut Ui) {
        Grid::new("functions").spacing([8.0, 3.0]).show(ui, |ui| {
            ui.label("");
            let titles = [
                tr!("safety-on"),
                tr!("safety-activation"),
                tr!("safety-reaction"),
                tr!("safety-limit"),
                tr!("safety-tolerance"),
            ];
            for (title, field) in
                titles.iter().zip((820..).filter_map(|number| self.field(&format!("P{number}"))))
            {
                ui.label(
                    egui::RichText::new(format!("{title}\n{field} {}", field.parameter.unit))
                        .small()
                        .weak(),
                )
                .on_hover_text(&*field.parameter.help);
            }
            ui.end_row();
            for (name, elements) in FUNCTIONS {
                ui.label(name);
                for (number, element) in (820..).zip(elements) {
                    if element == 0 {
                        ui.label("");
                    } else {
                        self.control(ui, &format!("P{number}[{element}]"), "")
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

fn parse(field: &Field, text: &str) -> Result<Value, SafetyValueError> {
    let key = field.first_key();
    match (field.assign_quantity(text), safety::range_error(&key.id, key.element)) {
        (Ok(assignment), _) => Ok(assignment.changes[0].1.clone()),
        (Err(error @ ValueError::OutOfRange { .. }), Some(code)) => {
            Err(SafetyValueError::OutOfRange { code, error })
        }
        (Err(error), _) => Err(SafetyValueError::Other(error)),
    }
}

pub fn show(ui: &mut Ui, view: &mut ViewContext, device: &Device) {
    let Device { id, model, values, .. } = device;
    let mut editor = SafetyEditor {
        device,
        errors: safety::parameter_errors(model, values),
        changes: Values::new(),
    };
    let in_module = safety::settings(model, &view.workspace.live(*id).values);
    let count = in_module.iter().filter(|(key, raw)| values.get(key) != Some(raw)).count();
    two_columns(ui, |ui, first| {
        if first {
            card(ui, tr!("safety-functions"), |ui| editor.functions(ui));
            return card(ui, tr!("safety-limits"), |ui| limits::show(ui, model, values, None));
        }
        for error in &editor.errors {
            banner(ui, Severity::Error, format!("{}  {error}", error.subject), |_| ());
        }
        card(ui, tr!("safety-encoder"), |ui| editor.rows(ui, &["P810", "P811", "P812"]));
        card(ui, tr!("safety-io"), |ui| editor.channels(ui));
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
