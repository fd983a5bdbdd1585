//! The speed limits on one scale, with the encoder input's ceiling and the present speed.

use egui::{Align2, Rect, Sense, Stroke, Ui, pos2, vec2};

use crate::catalog::{Model, Values};
use crate::driver::safety::SafetyRules;
use crate::i18n::tr;
use crate::ui::theme::palette;
use crate::ui::widgets::caption;

const ROW: f32 = 16.0;
const NAME_WIDTH: f32 = 92.0;
const FIGURE_WIDTH: f32 = 64.0;

pub fn show(
    ui: &mut Ui,
    rules: &dyn SafetyRules,
    model: &Model,
    values: &Values,
    speed: Option<i64>,
) {
    let limits = rules.speed_limits(model, values);
    let ceiling = rules.highest_speed(model, values);
    let highest_limit = limits.iter().map(|(_, rpm)| *rpm).max().unwrap_or(0);
    let top = highest_limit.max(speed.unwrap_or(0)).max(100) as f32 * 1.05;
    let (area, _) = ui.allocate_exact_size(
        vec2(ui.available_width(), ROW * limits.len() as f32 + 2.0),
        Sense::hover(),
    );
    let x = |rpm: i64| {
        area.left()
            + NAME_WIDTH
            + (area.width() - NAME_WIDTH - FIGURE_WIDTH) * (rpm as f32 / top).clamp(0.0, 1.0)
    };
    let palette = palette(ui);
    let weak = ui.visuals().weak_text_color();
    for (row, (name, rpm)) in limits.iter().enumerate() {
        let y = area.top() + ROW * (row as f32 + 0.5);
        let colour = if ceiling.is_some_and(|ceiling| *rpm > ceiling) {
            palette.error
        } else {
            palette.accent
        };
        ui.painter().rect_filled(
            Rect::from_x_y_ranges(x(0)..=x(*rpm).max(x(0) + 1.0), y - 4.5..=y + 4.5),
            2,
            colour.gamma_multiply(0.55),
        );
        caption(ui, pos2(area.left(), y), Align2::LEFT_CENTER, name, ui.visuals().text_color());
        caption(ui, pos2(area.right(), y), Align2::RIGHT_CENTER, format!("{rpm} rpm"), weak);
    }
    if let Some(rpm) = ceiling
        && (rpm as f32) < top
    {
        ui.painter().vline(x(rpm), area.y_range(), Stroke::new(2.0, palette.error));
    }
    if let Some(rpm) = speed {
        ui.painter().vline(x(rpm), area.y_range(), Stroke::new(2.0, ui.visuals().text_color()));
    }
    if let Some(highest) = ceiling {
        ui.weak(tr!("safety-ceiling", highest));
    }
}
