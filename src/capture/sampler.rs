//! Takes a scope's channels out of a decoder's streams.

use super::{Decoder, Event};
use crate::i18n::tr;
use crate::scope::{Channel, Heading, Legend, Mark, Sample};

pub struct Sampler {
    /// Each with its number in the recording.
    channels: Vec<(usize, Channel)>,
    /// By stream: each channel's number, and its field.
    bound: Vec<Vec<(usize, usize)>>,
    revision: Option<u64>,
    pub samples: Vec<Sample>,
    pub marks: Vec<Mark>,
}

impl Sampler {
    /// For those of `channels` that come from the wire.
    pub fn new(channels: &[Channel]) -> Self {
        let channels =
            channels.iter().cloned().enumerate().filter(|(_, own)| own.on_wire).collect();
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

    pub fn take(&mut self, decoder: &Decoder, time: f64, event: Event) {
        let index = match event {
            Event::Cycle(index) => index,
            Event::Alarm(text) => return self.marks.push(Mark { time, text }),
        };
        if self.revision.replace(decoder.revision) != Some(decoder.revision) {
            self.bind(decoder);
        }
        let (stream, bound) = (&decoder.streams[index], &self.bound[index]);
        let sample = |channel, time, value| Sample { channel, time, value, faulted: false };
        if stream.lost_just_now > 0 && !bound.is_empty() {
            let missing = stream.first_missing;
            self.marks.push(Mark {
                time: missing,
                text: tr!("mark-lost", name = stream.name, count = stream.lost_just_now),
            });
            self.samples
                .extend(bound.iter().map(|&(channel, _)| sample(channel, missing, f64::NAN)));
        }
        let value = |field: usize| stream.value(&stream.fields[field]).unwrap_or(f64::NAN);
        self.samples
            .extend(bound.iter().map(|&(channel, field)| sample(channel, time, value(field))));
    }
}

impl Decoder {
    pub fn describe(&self, channel: &Channel) -> (Heading, Legend) {
        let field = self.field(&channel.device, &channel.signal);
        let name = format!("{} {}", channel.device, channel.signal);
        let title =
            field.map_or_else(|| name.clone(), |own| format!("{}: {}", channel.device, own.title));
        let limits = field.map(|own| own.limits.clone()).unwrap_or_default();
        (Heading { name, unit: channel.unit.clone() }, Legend { title, limits })
    }
}
