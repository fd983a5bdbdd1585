//! Draws the traces. Each is scaled into its lane of a plot whose y runs from 0 to 1.

use std::ops::{Range, RangeInclusive};

use egui::{Align2, Color32, Response, Stroke, Ui, pos2, vec2};
use egui_plot::{
    AxisHints, GridInput, GridMark, Line, Plot, PlotBounds, PlotPoint, PlotTransform, Points,
};

use super::forms::figure;
use super::shown::{Shown, colour, describe, limits};
use super::state::{Follow, Scope};
use super::{bars, marks};
use crate::i18n::tr;
use crate::report::plot::{lines, padded};
use crate::scope::{Capture, Heading, Legend, Trace};
use crate::ui::theme::palette;
use crate::ui::widgets::{caption, paint_text};

const LINE_WIDTH: f32 = 1.6;
const BIT_SHARE: f64 = 0.5;
const GRAB_DISTANCE: f32 = 8.0;
const LABEL_HEIGHT: f32 = 15.0;
/// For the names of lanes that are too low to have them above the curve.
const GUTTER: f32 = 230.0;
const WIDTHS: Range<f64> = 0.005..1e6;

/// Steps of 1, 2 and 5, far enough apart for their labels.
fn time_marks(input: GridInput) -> Vec<GridMark> {
    let least = input.base_step_size * 8.0;
    let decade = 10f64.powf(least.log10().floor());
    let step_size = [1.0, 2.0, 5.0]
        .map(|factor| factor * decade)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * decade);
    let steps =
        (input.bounds.0 / step_size).ceil() as i64..=(input.bounds.1 / step_size).floor() as i64;
    steps.take(200).map(|step| GridMark { value: step as f64 * step_size, step_size }).collect()
}

/// Empty at the very ends of the axis, where a label would be cut in half.
fn time_label(mark: GridMark, view: &RangeInclusive<f64>) -> String {
    let share = (mark.value - view.start()) / (view.end() - view.start());
    if (0.03..0.97).contains(&share) {
        format!("{} s", (mark.value * 1e4).round() / 1e4)
    } else {
        String::new()
    }
}

struct Lane {
    name: String,
    /// Its part of the plot's height.
    place: Range<f64>,
    /// The part for the curve, below the name.
    curve: Range<f64>,
    values: Range<f64>,
    /// Its number among the channels that share the lane.
    row: usize,
    is_bit: bool,
    /// Its name stands beside the plot.
    is_low: bool,
    limits: Vec<(String, i64)>,
}

impl Lane {
    fn y(&self, value: f64) -> f64 {
        let share = (value - self.values.start) / (self.values.end - self.values.start);
        self.curve.start + share.clamp(0.0, 1.0) * (self.curve.end - self.curve.start)
    }
}

/// The lines to draw, in the plot's coordinates, each with its colour. `columns` counts pixels.
fn curves(
    shown: &Shown,
    capture: &Capture,
    lanes: &[Lane],
    view: &Range<f64>,
    columns: usize,
) -> Vec<(Vec<[f64; 2]>, Color32)> {
    let mut curves = Vec::new();
    for (index, (lane, (heading, trace))) in
        lanes.iter().zip(capture.headings.iter().zip(&capture.traces)).enumerate()
    {
        let mut layers = Vec::new();
        if let Some(under) = shown.under
            && let Some(trace) = under.trace(heading)
        {
            layers.push((trace, under.offset, colour(index).gamma_multiply(0.4)));
        }
        layers.push((trace, 0.0, colour(index)));
        for (trace, offset, colour) in layers {
            for line in lines(trace, heading, &(view.start - offset..view.end - offset), columns) {
                let placed = line.into_iter().map(|[time, value]| [time + offset, lane.y(value)]);
                curves.push((placed.collect::<Vec<_>>(), colour));
            }
        }
    }
    curves
}

impl Scope {
    fn lanes(&self, shown: &Shown, capture: &Capture, overlaid: bool, height: f32) -> Vec<Lane> {
        let bits = capture.headings.iter().filter(|heading| heading.is_bit()).count();
        let analog = capture.headings.len() - bits;
        let shared_height = (analog as f64).min(3.0);
        // Many bits must not squeeze the curves flat.
        let bit_share = BIT_SHARE.min(1.5 * analog.max(1) as f64 / bits as f64);
        let total = bits as f64 * bit_share + if overlaid { shared_height } else { analog as f64 };
        let mut top = 1.0 - if overlaid { shared_height / total } else { 0.0 };
        let mut overlaid_count = 0;
        let lane = |(index, (heading, trace)): (usize, (&Heading, &Trace))| {
            let is_bit = heading.is_bit();
            let channel = shown.setup.and_then(|setup| setup.channels.get(index));
            let (place, row) = if overlaid && !is_bit {
                overlaid_count += 1;
                (1.0 - shared_height / total..1.0, overlaid_count - 1)
            } else {
                let above = top;
                top -= if is_bit { bit_share } else { 1.0 } / total;
                (top..above, 0)
            };
            let legend = capture
                .legends
                .get(index)
                .cloned()
                .unwrap_or_else(|| Legend { title: heading.name.clone(), limits: Vec::new() });
            let limits = channel.map_or(legend.limits, |channel| limits(shown.workspace, channel));
            let under = shown
                .under
                .and_then(|under| under.trace(heading)?.summary(&under.span_in_file(&self.view)));
            let mut ends: Vec<_> = limits.iter().map(|&(_, limit)| limit as f64).collect();
            for summary in [trace.summary(&self.view), under].into_iter().flatten() {
                ends.extend([summary.min, summary.max]);
            }
            let low = ends.iter().copied().reduce(f64::min);
            let high = ends.iter().copied().reduce(f64::max);
            let seen = low.zip(high).map(|(low, high)| low..high);
            let values =
                match channel.and_then(|channel| channel.scale).filter(|(low, high)| low < high) {
                    _ if is_bit => 0.0..1.0,
                    Some((low, high)) => low..high,
                    None => seen.map_or(0.0..1.0, |seen| {
                        if seen.start < seen.end { seen } else { padded(seen) }
                    }),
                };
            let room =
                |pixels: f32| f64::from(pixels / height).min((place.end - place.start) * 0.55);
            let is_low = (place.end - place.start) as f32 * height < 1.7 * LABEL_HEIGHT;
            let [below, above] = if is_low { [2.0, 2.0] } else { [4.0, LABEL_HEIGHT + 3.0] };
            let curve = place.start + room(below)..place.end - room(above);
            let name = channel.map_or(legend.title, |channel| describe(shown.workspace, channel).0);
            Lane { name, place, curve, values, row, is_bit, is_low, limits }
        };
        capture.headings.iter().zip(&capture.traces).enumerate().map(lane).collect()
    }

    pub(super) fn plot(&mut self, ui: &mut Ui, shown: &Shown, capture: &Capture, overlaid: bool) {
        let lanes = self.lanes(shown, capture, overlaid, ui.available_height() - 24.0);
        let columns = ui.available_width() as usize;
        let view = self.view.clone();
        let curves = curves(shown, capture, &lanes, &view, columns);
        let pixel = (view.end - view.start) / columns as f64;
        let (dense, curves): (Vec<_>, Vec<_>) =
            curves.into_iter().partition(|(points, _)| bars::is_dense(points, pixel));
        let cursors = self.cursors;
        let marker = palette(ui).warning;
        let text = ui.visuals().text_color();
        let trigger = capture.triggered.as_ref().map(|(at, _)| *at);
        let plot = Plot::new("scope")
            .allow_drag(false)
            .allow_zoom(false)
            .allow_scroll(false)
            .allow_boxed_zoom(false)
            .allow_axis_zoom_drag(false)
            .allow_double_click_reset(false)
            .show_axes([true, false])
            .show_grid([true, false])
            .grid_color(palette(ui).line)
            .show_crosshair(false)
            .show_x(false)
            .show_y(false)
            .x_grid_spacer(time_marks)
            .custom_x_axes(vec![
                AxisHints::new_x().label_spacing(20.0..=21.0).formatter(time_label),
            ]);
        let mut area = ui.available_rect_before_wrap();
        if lanes.iter().any(|lane| lane.is_low) {
            area.min.x += GUTTER.min(area.width() * 0.33);
        }
        let drawn = plot.show(&mut ui.new_child(egui::UiBuilder::new().max_rect(area)), |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max([view.start, 0.0], [view.end, 1.0]));
            for (points, colour) in curves {
                match points.len() {
                    1 => plot.points(
                        Points::new("", points).color(colour).radius(1.5).allow_hover(false),
                    ),
                    _ => plot.line(
                        Line::new("", points)
                            .color(colour)
                            .width(LINE_WIDTH)
                            .allow_band(false)
                            .allow_hover(false),
                    ),
                }
            }
        });
        let frame = *drawn.transform.frame();
        for (points, colour) in dense {
            let place = |&[x, y]: &[f64; 2]| {
                frame.expand(1.0).clamp(drawn.transform.position_from_point(&PlotPoint::new(x, y)))
            };
            ui.painter_at(frame).add(bars::mesh(
                points.iter().map(place),
                LINE_WIDTH.round(),
                colour,
            ));
        }
        // The trigger line and the cursors are drawn last, or the bars would hide them.
        let upright = |at| {
            [frame.top(), frame.bottom()]
                .map(|y| pos2(drawn.transform.position_from_point_x(at), y))
        };
        if let Some(at) = trigger
            && view.contains(&at)
        {
            ui.painter_at(frame).extend(egui::Shape::dashed_line(
                &upright(at),
                Stroke::new(1.0, marker),
                10.0,
                6.0,
            ));
        }
        for at in cursors.into_iter().flatten() {
            ui.painter_at(frame).line_segment(upright(at), Stroke::new(1.0, text));
        }
        let response = drawn.response.accessible_name(tr!("scope-plot"));
        self.labels(ui, &drawn.transform, capture, &lanes);
        marks::show(ui, &response, &drawn.transform, capture, &self.view);
        self.gestures(ui, &response, &drawn.transform);
    }

    fn labels(&self, ui: &Ui, transform: &PlotTransform, capture: &Capture, lanes: &[Lane]) {
        let area = *transform.frame();
        let weak = ui.visuals().weak_text_color();
        let y = |y: f64| transform.position_from_point(&PlotPoint::new(0.0, y)).y;
        for (index, (lane, heading)) in lanes.iter().zip(&capture.headings).enumerate() {
            let top = y(lane.place.end) + 1.0 + LABEL_HEIGHT * lane.row as f32;
            ui.painter().hline(
                area.x_range(),
                y(lane.place.start),
                Stroke::new(1.0, palette(ui).line),
            );
            if lane.is_low {
                let gutter = egui::Rect::from_x_y_ranges(
                    ui.max_rect().left()..=area.left(),
                    top..=y(lane.place.start),
                );
                let font = egui::FontId::proportional(gutter.height().clamp(8.0, 12.0));
                paint_text(ui, gutter, &lane.name, font, colour(index));
            } else {
                caption(
                    ui,
                    pos2(area.left() + 6.0, top),
                    Align2::LEFT_TOP,
                    &lane.name,
                    colour(index),
                );
            }
            if !lane.is_bit {
                let scale = format!(
                    "{} … {} {}",
                    figure(lane.values.start),
                    figure(lane.values.end),
                    heading.unit
                );
                caption(ui, pos2(area.right() - 6.0, top), Align2::RIGHT_TOP, scale, weak);
            }
            for (position, (name, rpm)) in lane.limits.iter().enumerate() {
                let ends = [area.left(), area.right()].map(|x| pos2(x, y(lane.y(*rpm as f64))));
                ui.painter().extend(egui::Shape::dashed_line(
                    &ends,
                    Stroke::new(1.0, palette(ui).error.gamma_multiply(0.6)),
                    5.0,
                    4.0,
                ));
                caption(
                    ui,
                    ends[0] + vec2(6.0 + area.width() / 8.5 * position as f32, 0.0),
                    Align2::LEFT_TOP,
                    name,
                    palette(ui).error,
                );
            }
        }
        for (at, name) in self
            .cursors
            .into_iter()
            .flatten()
            .zip(["A", "B"])
            .filter(|(at, _)| self.view.contains(at))
        {
            let handle = pos2(transform.position_from_point_x(at), area.bottom() - 9.0);
            ui.painter().circle_filled(handle, 8.0, ui.visuals().text_color());
            caption(ui, handle, Align2::CENTER_CENTER, name, palette(ui).surface);
        }
    }

    /// The wheel zooms, a drag pans or moves a cursor.
    fn gestures(&mut self, ui: &Ui, response: &Response, transform: &PlotTransform) {
        let Some(pointer) = response.hover_pos().or(response.interact_pointer_pos()) else {
            return;
        };
        let time = transform.value_from_position(pointer).x;
        let width = self.view.end - self.view.start;
        let cursor_at = |x: f32| {
            self.cursors?
                .iter()
                .position(|&at| (transform.position_from_point_x(at) - x).abs() < GRAB_DISTANCE)
        };
        if cursor_at(pointer.x).is_some() {
            ui.ctx().set_cursor_icon(egui::CursorIcon::ResizeHorizontal);
        }
        if response.drag_started() {
            self.dragged_cursor = ui
                .input(|input| input.pointer.press_origin())
                .and_then(|origin| cursor_at(origin.x));
        }
        if response.dragged() {
            if let Some(cursors) = &mut self.cursors
                && let Some(index) = self.dragged_cursor
            {
                cursors[index] = time;
            } else {
                let shift = -f64::from(response.drag_delta().x / transform.frame().width()) * width;
                self.view = self.view.start + shift..self.view.end + shift;
                self.follow = Follow::Paused;
            }
        }
        let zoom = ui.input(|input| {
            f64::from((input.smooth_scroll_delta.y / 300.0).exp() * input.zoom_delta())
        });
        if zoom != 1.0 {
            let factor = (width / zoom).clamp(WIDTHS.start, WIDTHS.end) / width;
            self.view =
                time - (time - self.view.start) * factor..time + (self.view.end - time) * factor;
        }
    }
}
