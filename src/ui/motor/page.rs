//! Lays the Motor tab out.

use egui::{CentralPanel, FontId, Rect, Sense, Ui, vec2};

use super::form::{Form, FormState};
use super::{plate, remarks};
use crate::catalog::{Field, Model};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::Layer;
use crate::ui::grid::{Sheet, layer_switch, pending_bar};
use crate::ui::theme::ROW_HEIGHT;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{card, choice, paint_text, scrolled, two_columns};

#[derive(Default)]
pub struct MotorPage {
    set: u8,
    form: FormState,
}

impl MotorPage {
    /// `shows_file` is the grid's switch, so that both tabs show the same values.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: &Device,
        shows_file: &mut bool,
    ) {
        self.bar(ui, &device.model, view.workspace.line_of(device.id).is_some(), shows_file);
        let layer = if *shows_file { Layer::File } else { view.workspace.usual_layer(device.id) };
        let model = view.workspace.shown_model(device, layer);
        let sheet = Sheet::new(view.workspace, &model, device, layer);
        pending_bar(ui, view, device, &model);

        let set = self.set;
        let mut form = Form::new(ui, &mut self.form, sheet);
        CentralPanel::no_frame().show(ui, |ui| {
            scrolled(ui, "motor", |ui| {
                two_columns(ui, |ui, is_first| {
                    if is_first {
                        plate::show(ui, &mut form, &model.plate(set));
                        remarks::show(ui, &sheet, set);
                    } else {
                        settings(ui, &mut form, &model, set);
                    }
                });
            });
        });
        form.finish(ui, view);
    }

    fn bar(&mut self, ui: &mut Ui, model: &Model, is_connected: bool, shows_file: &mut bool) {
        // The device may have been given a model with fewer sets.
        self.set = self.set.min(model.sets.count - 1);
        let has_sets = model.sets.count > 1;
        if !has_sets && !is_connected {
            return;
        }
        ui.horizontal(|ui| {
            if has_sets {
                let title = |set: u8| (set, tr!("set-n", number = set + model.sets.first));
                let sets: Vec<_> = (0..model.sets.count).map(title).collect();
                ui.label(tr!("plate-set"));
                choice(ui, tr!("plate-set"), 100.0, &mut self.set, &sets);
            }
            if has_sets && is_connected {
                ui.separator();
            }
            if is_connected {
                layer_switch(ui, shows_file);
            }
        });
    }
}

fn settings(ui: &mut Ui, form: &mut Form, model: &Model, set: u8) {
    let motor = &model.motor;
    let groups = [
        (tr!("plate-ramps"), motor.ramps.iter().collect()),
        (tr!("plate-limits"), motor.limits()),
        (tr!("plate-curve"), motor.curve.iter().collect()),
        (tr!("plate-sources"), motor.sources.iter().collect()),
    ];
    for (title, names) in groups {
        let fields: Vec<_> = names.iter().filter_map(|name| model.motor_field(name, set)).collect();
        if fields.is_empty() {
            continue;
        }
        card(ui, title, |ui| {
            ui.spacing_mut().item_spacing.y = 3.0;
            for field in &fields {
                setting_row(ui, form, field);
            }
        });
    }
}

fn setting_row(ui: &mut Ui, form: &mut Form, field: &Field) {
    let size = vec2(ui.available_width(), ROW_HEIGHT);
    let (row, _) = ui.allocate_exact_size(size, Sense::hover());
    let (label, value) = row.split_left_right_at_fraction(0.62);
    let id_rect = plate::paint_id(ui, label.with_max_x(label.right() - 6.0), field);
    let name_rect = Rect::from_x_y_ranges(label.left() - 5.0..=id_rect.left(), row.y_range());
    let font = FontId::proportional(14.0);
    paint_text(ui, name_rect, &field.title(), font.clone(), ui.visuals().text_color());
    form.field(ui, field, value, font);
}
