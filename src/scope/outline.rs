//! Gathers runs of samples into pixel columns, and those into lines.

use std::ops::Range;

use super::summary::Summary;

struct PixelColumn {
    /// The time at which the next one begins.
    edge: f64,
    times: [f64; 2],
    low: f64,
    high: f64,
    has_gap: bool,
}

pub struct Outline {
    start: f64,
    width: f64,
    column: Option<PixelColumn>,
    line: Vec<[f64; 2]>,
    lines: Vec<Vec<[f64; 2]>>,
}

impl Outline {
    pub fn new(span: &Range<f64>, columns: usize) -> Self {
        let width = (span.end - span.start) / columns.max(1) as f64;
        Self { start: span.start, width, column: None, line: Vec::new(), lines: Vec::new() }
    }

    /// Whether a run is at most one column wide, so that its summary can be drawn in its place.
    pub fn fits(&self, [first, last]: [f64; 2]) -> bool {
        last - first <= self.width
    }

    pub fn add(&mut self, times: [f64; 2], run: &Summary) {
        if let Some(column) = &mut self.column
            && times[0] < column.edge
        {
            column.times[1] = times[1];
            column.low = column.low.min(run.min);
            column.high = column.high.max(run.max);
            column.has_gap |= run.has_gap;
        } else {
            self.draw_column();
            let edge =
                self.start + (((times[0] - self.start) / self.width).floor() + 1.0) * self.width;
            self.column = Some(PixelColumn {
                edge,
                times,
                low: run.min,
                high: run.max,
                has_gap: run.has_gap,
            });
        }
    }

    fn draw_column(&mut self) {
        let Some(PixelColumn { times: [first, last], low, high, has_gap, .. }) = self.column.take()
        else {
            return;
        };
        if low < high {
            // The nearer end first, so that an edge is one stroke.
            let falls = self.line.last().is_some_and(|&[_, before]| before - low > high - before);
            let ends = if falls { [high, low] } else { [low, high] };
            self.line.extend([[first, ends[0]], [last, ends[1]]]);
        } else if low == high {
            self.line.push([first, low]);
        }
        if has_gap {
            self.end_line();
        }
    }

    fn end_line(&mut self) {
        if !self.line.is_empty() {
            self.lines.push(std::mem::take(&mut self.line));
        }
    }

    pub fn into_lines(mut self) -> Vec<Vec<[f64; 2]>> {
        self.draw_column();
        self.end_line();
        self.lines
    }
}
