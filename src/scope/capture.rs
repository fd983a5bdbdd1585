//! The channels of one recording on their common time axis.

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;

use super::{Trace, Trigger, TriggerState};

/// Per channel. Past it the older half leaves memory; the file on disk keeps it.
const MAX_SAMPLES_IN_MEMORY: usize = 1 << 20;
const MAX_MARKS: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub channel: usize,
    /// Seconds since the recording began.
    pub time: f64,
    /// NaN where the device did not answer.
    pub value: f64,
    /// Whether the device reported a fault. Known only where a trigger asks for it.
    pub faulted: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Heading {
    pub name: String,
    pub unit: String,
}

impl Heading {
    /// The unit of a channel that is one bit.
    pub const BIT: &str = "bit";

    pub fn is_bit(&self) -> bool {
        self.unit == Self::BIT
    }

    /// The reverse of `to_string`.
    pub fn parse(text: &str) -> Self {
        let split = text.strip_suffix(')').and_then(|text| text.rsplit_once(" ("));
        let (name, unit) = split.unwrap_or((text, ""));
        Self { name: name.to_owned(), unit: unit.to_owned() }
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.unit.as_str() {
            "" => f.write_str(&self.name),
            unit => write!(f, "{} ({unit})", self.name),
        }
    }
}

/// Something that happened at one moment, such as an alarm.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub time: f64,
    pub text: String,
}

/// What a picture says about a channel beyond its heading.
#[derive(Clone, Debug, Default)]
pub struct Legend {
    pub title: String,
    pub limits: Vec<(String, i64)>,
}

#[derive(Clone, Debug, Default)]
pub struct Capture {
    /// Empty, or one for each channel.
    pub legends: Vec<Legend>,
    pub headings: Vec<Heading>,
    pub traces: Vec<Trace>,
    pub marks: VecDeque<Mark>,
    trigger: Option<(Trigger, TriggerState)>,
    /// The time of the latest complete triggered capture, and its span.
    pub triggered: Option<(f64, Range<f64>)>,
}

impl Capture {
    pub fn new(headings: Vec<Heading>) -> Self {
        Self { traces: vec![Trace::default(); headings.len()], headings, ..Self::default() }
    }

    pub fn arm(&mut self, trigger: Option<Trigger>) {
        self.trigger = trigger.map(|trigger| (trigger, TriggerState::Armed(None)));
    }

    pub fn trigger_state(&self) -> Option<TriggerState> {
        self.trigger.map(|(_, state)| state)
    }

    pub fn push(&mut self, Sample { channel, time, value, faulted }: Sample) {
        let Some(trace) = self.traces.get_mut(channel) else { return };
        if trace.len() >= MAX_SAMPLES_IN_MEMORY {
            trace.drop_older_half();
        }
        trace.push(time, value);
        if let Some((trigger, state)) = &mut self.trigger
            && trigger.channel == channel
            && let Some(at) = trigger.step(state, time, value, faulted)
        {
            self.triggered = Some((at, at - trigger.before..at + trigger.after));
        }
    }

    pub fn mark(&mut self, mark: Mark) {
        if self.marks.len() == MAX_MARKS {
            self.marks.pop_front();
        }
        self.marks.push_back(mark);
    }

    pub fn span(&self) -> Option<Range<f64>> {
        let spans = self.traces.iter().filter_map(Trace::span);
        spans.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
    }

    pub fn excerpt(&self, span: &Range<f64>) -> Self {
        Self {
            headings: self.headings.clone(),
            traces: self.traces.iter().map(|trace| trace.excerpt(span)).collect(),
            legends: self.legends.clone(),
            marks: self.marks.iter().filter(|mark| span.contains(&mark.time)).cloned().collect(),
            ..Self::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_is_bounded_and_keeps_the_newest() {
        let mut capture = Capture::new(vec![Heading::default()]);
        for at in 0..=MAX_SAMPLES_IN_MEMORY {
            capture.push(Sample { channel: 0, time: at as f64, value: 1.0, faulted: false });
        }
        assert_eq!(capture.traces[0].len(), MAX_SAMPLES_IN_MEMORY / 2 + 1);
        assert_eq!(capture.span().unwrap().end, MAX_SAMPLES_IN_MEMORY as f64);
    }
}
