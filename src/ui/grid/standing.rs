//! The mark of a recalled row, and the sentences that explain it.

use egui::{FontId, Id, Label, Pos2, Rect, RichText, Sense, Stroke, Ui, vec2};

use crate::catalog::{Parameter, Standing};
use crate::i18n::tr;

pub const RING_WIDTH: f32 = 12.0;

/// Small and pale, since most rows of a page may bear it.
fn ring(ui: &Ui, centre: Pos2) {
    let colour = ui.visuals().weak_text_color().gamma_multiply(0.65);
    ui.painter().circle_stroke(centre, 2.5, Stroke::new(1.0, colour));
}

/// Draws the mark in `rect` if the parameter's row is recalled.
pub fn row_mark(ui: &Ui, table: Id, rect: Rect, parameter: &Parameter) {
    if parameter.standing() != Standing::Recalled {
        return;
    }
    ring(ui, rect.center());
    let response = ui.interact(rect, table.with(("standing", &parameter.id)), Sense::hover());
    response.widget_info(|| {
        let label = format!("{} {}", parameter.id, tr!("standing-legend"));
        egui::WidgetInfo::labeled(egui::Role::Image, true, label)
    });
    response.on_hover_ui(|ui| {
        ui.set_max_width(380.0);
        sentences(ui, parameter);
    });
}

/// Says what the mark means, at the right end of `rect`, if there is room.
pub fn legend(ui: &Ui, table: Id, rect: Rect) {
    let weak = ui.visuals().weak_text_color();
    let text =
        ui.painter().layout_no_wrap(tr!("standing-legend"), FontId::proportional(12.0), weak);
    let place = rect.with_min_x(rect.right() - text.size().x - RING_WIDTH - 8.0);
    if place.width() > rect.width() * 0.65 {
        return;
    }
    ring(ui, place.left_center() + vec2(RING_WIDTH / 2.0, 0.0));
    let corner = place.left_center() + vec2(RING_WIDTH, -text.size().y / 2.0);
    ui.painter().galley(corner, text, weak);
    let response = ui.interact(place, table.with("legend"), Sense::hover());
    response.on_hover_text(tr!("standing-legend-explained"));
}

/// Says where each of the parameter's facts comes from.
pub fn sentences(ui: &mut Ui, parameter: &Parameter) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 1.0);
        for (standing, sentence) in parameter.standing_sentences() {
            ui.horizontal_top(|ui| {
                let (rect, _) = ui.allocate_exact_size(vec2(RING_WIDTH, 17.0), Sense::hover());
                if standing == Standing::Recalled {
                    ring(ui, rect.center());
                }
                ui.add(Label::new(RichText::new(sentence).weak()).wrap());
            });
        }
    });
}
