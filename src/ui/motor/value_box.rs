//! Draws one value of the form, with its unit and its state.

use egui::{Align2, FontId, Rect, Response, Stroke, StrokeKind, Ui, vec2};

use crate::catalog::{Field, Format};
use crate::i18n::tr;
use crate::ui::grid::{Sheet, mark, range_text};
use crate::ui::theme::palette;
use crate::ui::widgets::paint_text;

const PADDING: f32 = 6.0;

/// What stands behind the number. A value from a list has its name there instead.
pub fn unit(sheet: &Sheet, field: &Field) -> String {
    let parameter = &field.parameter;
    let value = sheet.value(&field.first_key());
    if value.is_some_and(|value| parameter.choice(&value).is_some()) {
        return String::new();
    }
    if parameter.format != Format::Raw || parameter.is_float() {
        return parameter.unit.clone();
    }
    let is_list = !parameter.choices.is_empty() && parameter.unit.is_empty();
    if is_list { String::new() } else { tr!("unit-raw") }
}

pub fn paint(ui: &Ui, sheet: &Sheet, field: &Field, response: &Response, font: FontId) {
    let rect = response.rect;
    let colours = palette(ui);
    let weak = ui.visuals().weak_text_color();
    let state = mark(ui, sheet, field);
    let fill = state.map_or(colours.surface, |(_, colour)| colours.tint(colour));
    let stroke = if response.has_focus() {
        Stroke::new(1.5, colours.accent)
    } else {
        Stroke::new(1.0, colours.line.lerp_to_gamma(weak, 0.3))
    };
    ui.painter().rect(rect, 3, fill, stroke, StrokeKind::Inside);

    // From the right end inwards.
    let mut endings = Vec::new();
    if let Some((sign, colour)) = state {
        endings.push((sign.to_owned(), colour));
    } else if !field.parameter.choices.is_empty() {
        endings.push(("⏷".to_owned(), weak));
    }
    endings.push((unit(sheet, field), weak));
    let mut room = rect;
    for (text, colour) in endings {
        room = paint_ending(ui, room, &text, colour);
    }
    let has_value = sheet.value(&field.first_key()).is_some();
    let colour = if has_value { ui.visuals().text_color() } else { weak };
    paint_text(ui, room, &sheet.text(field), font, colour);
}

/// Returns the room that is left.
fn paint_ending(ui: &Ui, room: Rect, text: &str, colour: egui::Color32) -> Rect {
    if text.is_empty() {
        return room;
    }
    let at = room.right_center() - vec2(PADDING, 0.0);
    let font = FontId::proportional(13.0);
    let taken = ui.painter().text(at, Align2::RIGHT_CENTER, text, font, colour);
    room.with_max_x(taken.left())
}

pub fn tooltip(ui: &mut Ui, sheet: &Sheet, field: &Field) {
    let parameter = &field.parameter;
    ui.set_max_width(360.0);
    ui.label(format!("{field} {}: {} {}", field.title(), sheet.text(field), unit(sheet, field)));
    if !parameter.help.is_empty() {
        ui.weak(&*parameter.help);
    }
    if let Some(range) = range_text(field, parameter.shown_unit()) {
        ui.weak(format!("{}: {range}", tr!("column-range")));
    }
    if let Some(reason) = sheet.refusal(field).or_else(|| sheet.unreadable(field)) {
        ui.colored_label(palette(ui).error, reason);
    }
}
