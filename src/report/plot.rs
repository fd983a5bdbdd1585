//! A recording as a picture: one lane per channel, on a common time axis.

use std::ops::Range;
use std::path::Path;
use std::sync::Once;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::i18n::{Language, tr};
use crate::scope::{Capture, Heading, Legend, Trace};
use crate::storage;

const WIDTH: u32 = 1200;
const AXIS_HEIGHT: u32 = 44;
const FONT: &str = "sans-serif";
/// Told apart with most kinds of colour blindness too.
pub const COLOURS: [[u8; 3]; 8] = [
    [0x2F, 0x81, 0xD6],
    [0xE0, 0x7B, 0x1A],
    [0x1F, 0xA1, 0x6B],
    [0xC6, 0x5B, 0xA8],
    [0x2A, 0xA9, 0xBD],
    [0xB0, 0x94, 0x12],
    [0x8B, 0x72, 0xDE],
    [0xD9, 0x53, 0x4F],
];

#[derive(Debug, thiserror::Error)]
pub enum PlotError {
    #[error("{}", tr!("plot-empty"))]
    Empty,
    #[error("{}", tr!("plot-format"))]
    Format,
    #[error("{}", tr!("plot-failed", cause = _0))]
    Drawing(String),
}

fn failed(error: impl std::fmt::Display) -> PlotError {
    PlotError::Drawing(error.to_string())
}

fn lane_height(heading: &Heading) -> u32 {
    if heading.is_bit() { 70 } else { 170 }
}

fn size(capture: &Capture) -> (u32, u32) {
    (WIDTH, capture.headings.iter().map(lane_height).sum::<u32>() + AXIS_HEIGHT)
}

/// A PNG is drawn with a font of our own, which has no Japanese or Chinese.
pub fn png_language() -> Language {
    let language = Language::current();
    if language.is_latin() { language } else { Language::default() }
}

/// SVG or PNG, as the extension of `path` says.
pub fn picture(capture: &Capture, path: &Path) -> Result<Vec<u8>, PlotError> {
    if storage::has_extension(path, &["svg"]) {
        return Ok(svg(capture)?.into_bytes());
    }
    if !storage::has_extension(path, &["png"]) {
        return Err(PlotError::Format);
    }
    // `plotters` encodes only into a file.
    let file = tempfile::Builder::new().suffix(".png").tempfile().map_err(failed)?.into_temp_path();
    png_language()
        .speak(|| draw(capture, BitMapBackend::new(&file, size(capture)).into_drawing_area()))?;
    std::fs::read(&file).map_err(failed)
}

pub fn svg(capture: &Capture) -> Result<String, PlotError> {
    let mut text = String::new();
    draw(capture, SVGBackend::with_string(&mut text, size(capture)).into_drawing_area())?;
    Ok(text)
}

/// Room around the values; a constant signal gets some too.
pub fn padded(range: Range<f64>) -> Range<f64> {
    let width = range.end - range.start;
    let margin =
        if width > range.end.abs() * 1e-9 { width * 0.08 } else { range.end.abs().max(10.0) * 0.1 };
    range.start - margin..range.end + margin
}

/// The lines of a trace; a bit keeps its level until the next sample.
pub fn lines(
    trace: &Trace,
    heading: &Heading,
    span: &Range<f64>,
    columns: usize,
) -> Vec<Vec<[f64; 2]>> {
    let stepped = |line: Vec<[f64; 2]>| {
        let mut corners: Vec<[f64; 2]> = Vec::new();
        for [time, level] in line {
            if let Some(&[_, previous_level]) = corners.last() {
                corners.push([time, previous_level]);
            }
            corners.push([time, level]);
        }
        corners
    };
    let lines = trace.outline(span, columns);
    if heading.is_bit() { lines.into_iter().map(stepped).collect() } else { lines }
}

/// What a lane's axis has to hold: the values in `span`, and the limits.
fn value_range(
    trace: &Trace,
    heading: &Heading,
    span: &Range<f64>,
    limits: &[(String, i64)],
) -> Range<f64> {
    let mut range = match trace.summary(span) {
        Some(summary) if !heading.is_bit() => summary.min..summary.max,
        _ => 0.0..1.0,
    };
    for &(_, level) in limits {
        range.start = range.start.min(level as f64);
        range.end = range.end.max(level as f64);
    }
    range
}

fn draw<B: DrawingBackend>(
    capture: &Capture,
    root: DrawingArea<B, Shift>,
) -> Result<(), PlotError> {
    static FONT_REGISTERED: Once = Once::new();
    FONT_REGISTERED.call_once(|| {
        _ = plotters::style::register_font(
            FONT,
            FontStyle::Normal,
            epaint_default_fonts::UBUNTU_LIGHT,
        )
    });

    let span = capture.span().ok_or(PlotError::Empty)?;
    let span = if span.end - span.start > span.end.abs() * 1e-12 { span } else { padded(span) };
    root.fill(&WHITE).map_err(failed)?;
    let mut rest = root.clone();
    for (index, (heading, trace)) in capture.headings.iter().zip(&capture.traces).enumerate() {
        let axis = if index + 1 == capture.traces.len() { AXIS_HEIGHT } else { 0 };
        let (lane, below) = rest.split_vertically(lane_height(heading) + axis);
        rest = below;
        let Legend { title, limits } = capture.legends.get(index).cloned().unwrap_or_default();
        let heading = &Heading {
            name: if title.is_empty() { heading.name.clone() } else { title },
            ..heading.clone()
        };
        let values = value_range(trace, heading, &span, &limits);
        let mut chart = ChartBuilder::on(&lane)
            .caption(heading.to_string().replace(char::is_control, " "), (FONT, 16))
            .margin_right(24)
            .margin_top(6)
            .x_label_area_size(axis)
            .y_label_area_size(80)
            .build_cartesian_2d(span.clone(), padded(values))
            .map_err(failed)?;
        chart
            .configure_mesh()
            .max_light_lines(0)
            .bold_line_style(BLACK.mix(0.12))
            .y_labels(if heading.is_bit() { 2 } else { 6 })
            .x_desc(tr!("plot-time"))
            .label_style((FONT, 14))
            .draw()
            .map_err(failed)?;
        for (position, (name, level)) in limits.into_iter().enumerate() {
            let ends = [span.start, span.end].map(|time| (time, level as f64));
            chart.draw_series(LineSeries::new(ends, RED.mix(0.5))).map_err(failed)?;
            let at = span.start + (span.end - span.start) * (0.01 + 0.1 * position as f64);
            chart
                .draw_series([Text::new(
                    name,
                    (at, level as f64),
                    (FONT, 14).into_font().color(&RED),
                )])
                .map_err(failed)?;
        }
        let height = chart.y_range();
        for mark in &capture.marks {
            let ends = [height.start, height.end].map(|level| (mark.time, level));
            chart.draw_series(LineSeries::new(ends, RED.mix(0.4))).map_err(failed)?;
        }
        let [red, green, blue] = COLOURS[index % COLOURS.len()];
        let style = RGBColor(red, green, blue).stroke_width(2);
        for line in lines(trace, heading, &span, WIDTH as usize) {
            let points = line.iter().map(|&[time, value]| (time, value));
            let dots = if line.len() == 1 { 2 } else { 0 };
            chart.draw_series(LineSeries::new(points, style).point_size(dots)).map_err(failed)?;
        }
    }
    root.present().map_err(failed)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn capture(values: &[f64]) -> Capture {
        let mut capture = Capture::new(vec![Heading::parse("<b>A & B</b> (Hz)")]);
        for (&value, second) in values.iter().zip(0..) {
            capture.traces[0].push(f64::from(second), value);
        }
        capture
    }

    #[test]
    fn a_gap_splits_the_curve_and_names_stay_text() {
        let picture = svg(&capture(&[1.0, 2.0, f64::NAN, 3.0, 1.0])).unwrap();
        assert_eq!(picture.matches("stroke=\"#2F81D6\"").count(), 2);
        assert!(picture.contains("&lt;b&gt;A &amp; B"));
    }

    #[test]
    fn one_sample_or_only_gaps_still_make_a_picture() {
        for values in [&[5.0][..], &[f64::NAN, f64::NAN]] {
            assert!(picture(&capture(values), Path::new("a.PNG")).unwrap().starts_with(b"\x89PNG"));
        }
    }
}
