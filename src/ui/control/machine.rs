//! The drive's state machine, with the present state lit.

use egui::{Align2, FontId, Pos2, Rect, Sense, Stroke, Ui, vec2};

use crate::driver::State::{self, *};
use crate::i18n::tr;
use crate::ui::theme::palette;

/// Each state with its column and row.
const PLACES: [(State, f32, f32); 8] = [
    (NotReady, 0.0, 0.0),
    (Fault, 1.0, 0.0),
    (FaultReaction, 2.0, 0.0),
    (Inhibited, 0.0, 1.0),
    (QuickStop, 2.0, 1.0),
    (Ready, 0.0, 2.0),
    (SwitchedOn, 1.0, 2.0),
    (Running, 2.0, 2.0),
];

/// Any state can also fall into the fault reaction, and any enabled one back into the inhibit.
const ARROWS: [(State, State); 11] = [
    (NotReady, Inhibited),
    (Inhibited, Ready),
    (Ready, Inhibited),
    (Ready, SwitchedOn),
    (SwitchedOn, Ready),
    (SwitchedOn, Running),
    (Running, SwitchedOn),
    (Running, QuickStop),
    (QuickStop, Inhibited),
    (FaultReaction, Fault),
    (Fault, Inhibited),
];

pub fn show(ui: &mut Ui, present: Option<State>) {
    let (area, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), 130.0), Sense::hover());
    let name = present.map_or_else(|| "–".to_owned(), |state| state.to_string());
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::Role::Image, true, tr!("present-state", name))
    });
    let size = vec2((area.width() - 2.0 * 28.0) / 3.0, 27.0);
    let pitch = (area.size() - size) / 2.0;
    let rect_of = |state| {
        let (_, column, row) =
            PLACES.into_iter().find(|(placed, ..)| *placed == state).unwrap_or(PLACES[0]);
        Rect::from_min_size(area.min + pitch * vec2(column, row), size)
    };
    let palette = palette(ui);
    let painter = ui.painter();
    let weak = ui.visuals().weak_text_color();
    for (from, to) in ARROWS {
        let start = rect_of(from);
        let end = rect_of(to);
        let direction = (end.center() - start.center()).normalized();
        // The two arrows of a pair lie side by side.
        let shift = direction.rot90() * if ARROWS.contains(&(to, from)) { 4.0 } else { 0.0 };
        let edge = |rect: Rect, towards| -> Pos2 {
            rect.expand(2.0).intersects_ray_from_center(towards) + shift
        };
        let tail = edge(start, direction);
        let tip = edge(end, -direction);
        painter.line_segment([tail, tip], Stroke::new(1.0, weak));
        let barbs = [1.0, -1.0].map(|side| tip - direction * 7.0 + direction.rot90() * 3.0 * side);
        painter.add(egui::Shape::convex_polygon(vec![tip, barbs[0], barbs[1]], weak, Stroke::NONE));
    }
    for (place, ..) in PLACES {
        // A drive that reports its ramp-down does so with the bits of "switched on".
        let state = if (place, present) == (SwitchedOn, Some(Stopping)) { Stopping } else { place };
        let lit = if state.is_fault() {
            palette.error
        } else if state.is_powered() {
            palette.good
        } else {
            palette.accent
        };
        let (fill, text) = if present == Some(state) {
            (lit, palette.surface)
        } else {
            (ui.visuals().panel_fill, weak)
        };
        painter.rect(
            rect_of(place),
            13,
            fill,
            Stroke::new(1.0, palette.line),
            egui::StrokeKind::Inside,
        );
        painter.text(
            rect_of(place).center(),
            Align2::CENTER_CENTER,
            state,
            FontId::proportional(13.0),
            text,
        );
    }
}
