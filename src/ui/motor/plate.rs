//! Draws the rating plate.

use egui::{Align2, FontId, Rect, Sense, Stroke, StrokeKind, Ui, pos2, vec2};

use super::form::Form;
use crate::catalog::{Field, Rating};
use crate::i18n::tr;
use crate::ui::theme::palette;
use crate::ui::widgets::paint_text;

const COLUMNS: usize = 3;
const MARGIN: f32 = 24.0;
const GAP: f32 = 12.0;
const HEADING_HEIGHT: f32 = 46.0;
const CAPTION_HEIGHT: f32 = 20.0;
const BOX_HEIGHT: f32 = 28.0;
const ROW_PITCH: f32 = CAPTION_HEIGHT + BOX_HEIGHT + 8.0;

fn caption(rating: Rating) -> String {
    match rating {
        Rating::Voltage => tr!("plate-voltage"),
        Rating::Connection => tr!("plate-connection"),
        Rating::Frequency => tr!("plate-frequency"),
        Rating::Power => tr!("plate-power"),
        Rating::Current => tr!("plate-current"),
        Rating::PowerFactor => "cos φ".to_owned(),
        Rating::Speed => tr!("plate-speed"),
        Rating::Poles => tr!("plate-poles"),
        Rating::Type => tr!("plate-type"),
    }
}

pub fn show(ui: &mut Ui, form: &mut Form, fields: &[(Rating, Field)]) {
    let places = places(fields);
    let rows = places.last().map_or(0, |place| place.row + 1);
    let height = HEADING_HEIGHT + rows as f32 * ROW_PITCH + MARGIN - 6.0;
    let (plate, _) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::hover());
    paint_metal(ui, plate);

    let column_pitch = (plate.width() - 2.0 * MARGIN + GAP) / COLUMNS as f32;
    for ((rating, field), place) in fields.iter().zip(places) {
        let left = plate.left() + MARGIN + place.column as f32 * column_pitch;
        let top = plate.top() + HEADING_HEIGHT + place.row as f32 * ROW_PITCH;
        let size = vec2(place.span as f32 * column_pitch - GAP, CAPTION_HEIGHT + BOX_HEIGHT);
        let cell = Rect::from_min_size(pos2(left, top), size);
        let (label, value) = cell.split_top_bottom_at_y(top + CAPTION_HEIGHT);
        let id_rect = paint_id(ui, label, field);
        let name_rect = Rect::from_x_y_ranges(left - 4.0..=id_rect.left(), label.y_range());
        let colour = ui.visuals().text_color();
        paint_text(ui, name_rect, &caption(*rating), FontId::proportional(13.0), colour);
        form.field(ui, field, value, FontId::proportional(16.0));
    }
    ui.add_space(3.0);
}

struct Place {
    row: usize,
    column: usize,
    span: usize,
}

/// Row by row. The type has long names, so it takes the rest of a row, and two columns at least.
fn places(fields: &[(Rating, Field)]) -> Vec<Place> {
    let mut places = Vec::new();
    let mut next = 0;
    for (rating, _) in fields {
        let mut span = 1;
        if *rating == Rating::Type {
            if next % COLUMNS == COLUMNS - 1 {
                next += 1;
            }
            span = COLUMNS - next % COLUMNS;
        }
        places.push(Place { row: next / COLUMNS, column: next % COLUMNS, span });
        next += span;
    }
    places
}

/// The sheet with its rivets and its heading.
fn paint_metal(ui: &Ui, plate: Rect) {
    let painter = ui.painter();
    let edge = ui.visuals().weak_text_color();
    let metal = ui.visuals().widgets.inactive.bg_fill;
    painter.rect(plate, 10, metal, Stroke::new(1.5, edge), StrokeKind::Inside);
    let rivets = plate.shrink(12.0);
    for at in [rivets.left_top(), rivets.right_top(), rivets.left_bottom(), rivets.right_bottom()] {
        painter.circle(at, 4.0, palette(ui).line, Stroke::new(1.0, edge));
    }
    let heading = plate.shrink2(vec2(MARGIN, 0.0)).with_max_y(plate.top() + HEADING_HEIGHT);
    let font = FontId::proportional(17.0);
    let colour = ui.visuals().text_color();
    painter.text(heading.left_center(), Align2::LEFT_CENTER, tr!("plate-heading"), font, colour);
    let font = FontId::proportional(13.0);
    painter.text(heading.right_center(), Align2::RIGHT_CENTER, tr!("plate-title"), font, edge);
    painter.hline(heading.x_range(), heading.bottom() - 7.0, Stroke::new(1.0, edge));
}

/// The parameter's id, quietly at the right end of `label`. Returns the room that it takes.
pub fn paint_id(ui: &Ui, label: Rect, field: &Field) -> Rect {
    // The set is chosen above the form, and not repeated at each field.
    let mut without_set = field.clone();
    without_set.set = None;
    let font = FontId::proportional(12.0);
    let colour = ui.visuals().weak_text_color();
    ui.painter().text(label.right_center(), Align2::RIGHT_CENTER, without_set, font, colour)
}
