//! What the scope shows in one frame, and what its channels are called.

use std::ops::Range;

use egui::Color32;

use crate::i18n::tr;
use crate::report::plot::COLOURS;
use crate::scope::{Capture, Channel, Heading, Setup, Trace};
use crate::service::workspace::Workspace;
use crate::vendor;

/// A recording from a file.
pub struct Reference {
    pub name: String,
    pub capture: Capture,
    /// Added to its times while it lies under a live recording.
    pub offset: f64,
}

impl Reference {
    /// The trace that belongs under the live one with this heading.
    pub fn trace(&self, live: &Heading) -> Option<&Trace> {
        // The command line's recordings name the signal, but no device.
        let fits = |heading: &Heading| {
            heading == live
                || (heading.unit == live.unit && live.name.ends_with(&format!(" {}", heading.name)))
        };
        self.capture.traces.get(self.capture.headings.iter().position(fits)?)
    }

    /// A span of the live recording, in the file's times.
    pub fn span_in_file(&self, span: &Range<f64>) -> Range<f64> {
        span.start - self.offset..span.end - self.offset
    }
}

pub struct Shown<'a> {
    pub capture: Option<&'a Capture>,
    /// The set-up, if `capture` has its channels.
    pub setup: Option<&'a Setup>,
    /// An opened recording that lies under the live one.
    pub under: Option<&'a Reference>,
    pub workspace: &'a Workspace,
}

impl Shown<'_> {
    pub fn channel_count(&self) -> usize {
        self.capture.map_or(0, |capture| capture.traces.len())
    }
}

pub fn colour(channel: usize) -> Color32 {
    let [red, green, blue] = COLOURS[channel % COLOURS.len()];
    Color32::from_rgb(red, green, blue)
}

/// A channel's full name, and its unit.
pub fn describe(workspace: &Workspace, channel: &Channel) -> (String, String) {
    let Channel { device, signal, .. } = channel;
    if channel.on_wire {
        let title = match workspace.traffic.legend(channel) {
            Some(legend) => legend.title,
            None => format!("{device} {signal}"),
        };
        return (title, channel.unit.clone());
    }
    let (title, unit) = workspace
        .describe_channel(channel)
        .unwrap_or_else(|| (tr!("scope-gone", name = signal), String::new()));
    // A process word's name, such as `actual1`, adds nothing to its title.
    let is_process_word =
        signal.starts_with(|c: char| c.is_ascii_lowercase()) && !signal.contains(':');
    let name = if is_process_word {
        format!("{device} {title}")
    } else {
        format!("{device} {signal} {title}")
    };
    (name, unit)
}

/// The limits that belong over a safe encoder's speed, or over the F telegrams' interval.
pub fn limits(workspace: &Workspace, channel: &Channel) -> Vec<(String, i64)> {
    if let Some(legend) = workspace.traffic.legend(channel) {
        return legend.limits;
    }
    if let Some(device) = workspace.project().named(&channel.device)
        && let Some(rules) = vendor::safety_rules(&device.model)
        && channel.signal.eq_ignore_ascii_case(rules.parameters().speed)
    {
        return rules.speed_limits(&device.model, workspace.usual_values(device));
    }
    Vec::new()
}
