//! Lost cycles and alarms on the time axis.

use std::ops::Range;

use egui::{Response, Shape, Stroke, Ui, pos2};
use egui_plot::PlotTransform;

use crate::scope::Capture;
use crate::ui::theme::palette;

const SIZE: f32 = 5.0;
const LISTED: usize = 8;

pub fn show(
    ui: &Ui,
    plot: &Response,
    transform: &PlotTransform,
    capture: &Capture,
    view: &Range<f64>,
) {
    let area = transform.frame();
    let colour = palette(ui).error;
    let mut drawn = f32::NEG_INFINITY;
    let mut pointed_at = Vec::new();
    for mark in capture.marks.iter().filter(|mark| (view.start..=view.end).contains(&mark.time)) {
        let x = transform.position_from_point_x(mark.time);
        if plot.hover_pos().is_some_and(|pointer| (pointer.x - x).abs() <= SIZE)
            && pointed_at.len() < LISTED
        {
            pointed_at.push(format!("{:.3} s  {}", mark.time, mark.text));
        }
        if (x - drawn).abs() >= SIZE {
            drawn = x;
            let corners = vec![
                pos2(x, area.bottom() - 2.0 * SIZE),
                pos2(x + SIZE, area.bottom()),
                pos2(x - SIZE, area.bottom()),
            ];
            ui.painter().vline(x, area.y_range(), Stroke::new(1.0, colour.gamma_multiply(0.35)));
            ui.painter().add(Shape::convex_polygon(corners, colour, Stroke::NONE));
        }
    }
    if !pointed_at.is_empty() {
        plot.clone().on_hover_text_at_pointer(pointed_at.join("\n"));
    }
}
