//! Takes a scope's channels out of a decoder's streams.

use super::decoder::{Decoder, TrafficEvent};
use crate::i18n::tr;
use crate::scope::{Channel, Mark, Sample};

pub struct Sampler {
    /// Each with its number in the recording.
    channels: Vec<(usize, Channel)>,
    /// By stream: each channel's number, and its field.
    bound: Vec<Vec<(usize, usize)>>,
    /// The decoder's, when `bound` was made.
    revision: Option<u64>,
    pub samples: Vec<Sample>,
    pub marks: Vec<Mark>,
}

impl Sampler {
    /// For those of `channels` that come from the wire.
    pub fn new(channels: &[Channel]) -> Self {
        let channels =
            channels.iter().cloned().enumerate().filter(|(_, channel)| channel.on_wire).collect();
        Self { channels, bound: Vec::new(), revision: None, samples: Vec::new(), marks: Vec::new() }
    }

    fn bind(&mut self, decoder: &Decoder) {
        self.bound = vec![Vec::new(); decoder.streams.len()];
        for (number, channel) in &self.channels {
            if let Some((stream, field)) = decoder.find(&channel.device, &channel.signal) {
                self.bound[stream].push((*number, field));
            }
        }
    }

    pub fn take(&mut self, decoder: &Decoder, time: f64, event: TrafficEvent) {
        let index = match event {
            TrafficEvent::Cycle(index) => index,
            TrafficEvent::Alarm(text) => return self.marks.push(Mark { time, text }),
        };
        if self.revision != Some(decoder.revision) {
            self.revision = Some(decoder.revision);
            self.bind(decoder);
        }
        let stream = &decoder.streams[index];
        let bound = &self.bound[index];
        if stream.lost_just_now > 0 && !bound.is_empty() {
            let time = stream.first_missing;
            let text = tr!("mark-lost", name = stream.name, count = stream.lost_just_now);
            self.marks.push(Mark { time, text });
            // NaN makes a gap in the curve.
            for &(channel, _) in bound {
                self.samples.push(Sample { channel, time, value: f64::NAN, faulted: false });
            }
        }
        for &(channel, field) in bound {
            let value = stream.value(&stream.fields[field]).unwrap_or(f64::NAN);
            self.samples.push(Sample { channel, time, value, faulted: false });
        }
    }
}
