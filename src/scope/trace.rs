//! One channel's samples. Summaries of ever larger blocks keep drawing fast, however many there are.

use std::ops::Range;

use super::outline::Outline;
use super::summary::Summary;

/// Each summary covers this many of the level below.
const FAN_OUT: usize = 16;

#[derive(Clone, Debug)]
struct Block {
    /// Of its first and last sample.
    times: [f64; 2],
    summary: Summary,
}

/// Samples in order of time. NaN marks a gap: the link had failed.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    times: Vec<f64>,
    values: Vec<f64>,
    /// Level n summarises blocks of `FAN_OUT`<sup>n + 1</sup> samples.
    levels: [Vec<Block>; 5],
}

impl Trace {
    pub fn len(&self) -> usize {
        self.times.len()
    }

    pub fn push(&mut self, time: f64, value: f64) {
        let mut index = self.len();
        // Searches need the times in order.
        let time = self.times.last().map_or(time, |last| last.max(time));
        let summary = Summary::of(value);
        self.times.push(time);
        self.values.push(value);
        for level in &mut self.levels {
            index /= FAN_OUT;
            match level.get_mut(index) {
                Some(block) => {
                    block.times[1] = time;
                    block.summary = block.summary.merged(summary);
                }
                None => level.push(Block { times: [time; 2], summary }),
            }
        }
    }

    pub fn samples(&self) -> impl Iterator<Item = (f64, f64)> + '_ {
        self.times.iter().copied().zip(self.values.iter().copied())
    }

    pub fn span(&self) -> Option<Range<f64>> {
        Some(*self.times.first()?..*self.times.last()?)
    }

    /// A copy of the samples within `span`, its end included.
    pub fn excerpt(&self, span: &Range<f64>) -> Self {
        let mut copy = Self::default();
        for at in self.indices(span) {
            copy.push(self.times[at], self.values[at]);
        }
        copy
    }

    pub(super) fn drop_older_half(&mut self) {
        if let Some(&middle) = self.times.get(self.len() / 2) {
            *self = self.excerpt(&(middle..f64::INFINITY));
        }
    }

    /// The last sample at or before `time`.
    pub fn value_at(&self, time: f64) -> Option<f64> {
        let after = self.times.partition_point(|&t| t <= time);
        Some(self.values[after.checked_sub(1)?]).filter(|value| !value.is_nan())
    }

    /// Samples per second over the last two seconds.
    pub fn rate(&self) -> Option<f64> {
        let end = *self.times.last()?;
        let recent = self.indices(&(end - 2.0..end));
        let seconds = end - self.times[recent.start];
        let count = self.summarise(recent).count;
        (count > 1 && seconds > 0.0).then(|| f64::from(count - 1) / seconds)
    }

    /// `None` if `span` holds no value.
    pub fn summary(&self, span: &Range<f64>) -> Option<Summary> {
        Some(self.summarise(self.indices(span))).filter(|summary| summary.count > 0)
    }

    fn indices(&self, span: &Range<f64>) -> Range<usize> {
        let start = self.times.partition_point(|&time| time < span.start);
        start..self.times.partition_point(|&time| time <= span.end).max(start)
    }

    fn summarise(&self, mut range: Range<usize>) -> Summary {
        let mut total = Summary::EMPTY;
        // Take the ragged ends at each level, and leave the whole blocks to the next.
        for level in 0..=self.levels.len() {
            let at = |index: usize| match level.checked_sub(1) {
                None => Summary::of(self.values[index]),
                Some(level) => self.levels[level][index].summary,
            };
            let blocks = range.start.div_ceil(FAN_OUT)..range.end / FAN_OUT;
            if blocks.is_empty() || level == self.levels.len() {
                return range.map(at).fold(total, Summary::merged);
            }
            let ends = (range.start..blocks.start * FAN_OUT).chain(blocks.end * FAN_OUT..range.end);
            total = ends.map(at).fold(total, Summary::merged);
            range = blocks;
        }
        total
    }

    /// Lines of `[time, value]` that look like the samples at a width of `columns` pixels: each
    /// column keeps its lowest and highest value, and a gap ends a line.
    pub fn outline(&self, span: &Range<f64>, columns: usize) -> Vec<Vec<[f64; 2]>> {
        let inside = self.indices(span);
        // One sample beyond each edge carries the line to the frame.
        let samples = inside.start.saturating_sub(1)..(inside.end + 1).min(self.len());
        let mut outline = Outline::new(span, columns);
        self.sketch(self.levels.len(), samples, &mut outline);
        outline.into_lines()
    }

    /// Gives `outline` the samples in the largest blocks that are no wider than its columns.
    fn sketch(&self, depth: usize, samples: Range<usize>, outline: &mut Outline) {
        let Some(level) = depth.checked_sub(1) else {
            for at in samples {
                outline.add([self.times[at]; 2], &Summary::of(self.values[at]));
            }
            return;
        };
        let size = FAN_OUT.pow(depth as u32);
        for index in samples.start / size..samples.end.div_ceil(size) {
            let Block { times, summary } = &self.levels[level][index];
            let part = samples.start.max(index * size)..samples.end.min((index + 1) * size);
            if part.len() == size && outline.fits(*times) {
                outline.add(*times, summary);
            } else {
                self.sketch(level, part, outline);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn trace(values: impl IntoIterator<Item = f64>) -> Trace {
        let mut trace = Trace::default();
        for (at, value) in values.into_iter().enumerate() {
            trace.push(at as f64, value);
        }
        trace
    }

    #[test]
    fn a_single_spike_survives_every_zoom_within_the_pixel_budget() {
        let trace =
            trace((0..200_000).map(|at| if at == 123_457 { 9.0 } else { f64::from(at % 2) }));
        for half_width in [3.0, 100.0, 5_000.0, 1e6] {
            let lines = trace.outline(&(123_457.0 - half_width..123_457.0 + half_width), 500);
            assert!(lines[0].iter().any(|&[_, value]| value == 9.0));
            assert!(lines[0].len() <= 2 * 503, "{} points", lines[0].len());
        }
    }

    #[test]
    fn a_gap_breaks_the_line_and_has_no_value() {
        let trace = trace([1.0, 2.0, f64::NAN, 4.0]);
        assert_eq!(
            trace.outline(&(0.0..3.0), 100),
            [vec![[0.0, 1.0], [1.0, 2.0]], vec![[3.0, 4.0]]]
        );
        assert_eq!([1.5, 2.5].map(|time| trace.value_at(time)), [Some(2.0), None]);
    }

    #[test]
    fn statistics_of_a_known_signal() {
        let summary = trace([9.0, 3.0, -4.0, 9.0]).summary(&(1.0..2.0)).unwrap();
        assert_eq!((summary.min, summary.max, summary.mean()), (-4.0, 3.0, -0.5));
        assert_eq!(summary.rms(), 12.5f64.sqrt());
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn the_pyramid_agrees_with_a_plain_loop(seed in any::<u64>(), from in 0..700usize, length in 1..700usize) {
            let mut random = fastrand::Rng::with_seed(seed);
            let values: Vec<_> = (0..1400).map(|_| f64::from(random.i16(..))).collect();
            let part = &values[from..from + length];
            let span = from as f64..(from + length - 1) as f64;
            let summary = trace(values.clone()).summary(&span).unwrap();
            prop_assert_eq!(summary.max, part.iter().copied().fold(f64::MIN, f64::max));
            prop_assert_eq!(summary.sum, part.iter().sum::<f64>());
        }
    }
}
