//! Turns the traffic between a PLC and its PROFINET devices into signals. It only listens.

mod connections;
pub mod file;
mod layout;
mod sampler;
mod stream;
#[cfg(test)]
mod tests;

use std::collections::HashMap;
use std::sync::Arc;

use connections::Connections;
pub use layout::{Field, Knowledge};
pub use sampler::Sampler;
pub use stream::{SafeCounts, Stream};

use crate::i18n::tr;
use crate::project::Part;
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::realtime::{Alarm, Cyclic};
use crate::vendor::profinet::error_line;

/// More than any plant has. It bounds the memory that a damaged file can take.
const MAX_STREAMS: usize = 2048;

/// What a frame has brought.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// New data in the stream with this index.
    Cycle(usize),
    Alarm(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub frames: u64,
    pub cyclic_frames: u64,
    pub alarms: u64,
}

pub struct Decoder {
    pub streams: Vec<Stream>,
    pub counts: Counts,
    /// Rises when the streams or their fields change.
    revision: u64,
    knowledge: Arc<Knowledge>,
    parts: Vec<Part>,
    connections: Connections,
    /// By source, destination and frame ID.
    index: HashMap<(Mac, Mac, u16), usize>,
}

impl Decoder {
    pub fn new(knowledge: Arc<Knowledge>, parts: Vec<Part>) -> Self {
        let (streams, counts, connections, index) = Default::default();
        Self { streams, counts, revision: 0, knowledge, parts, connections, index }
    }

    /// For reading the same frames again, knowing the connect requests from the start.
    pub fn rewound(&self) -> Self {
        Self {
            connections: self.connections.rewound(),
            ..Self::new(self.knowledge.clone(), self.parts.clone())
        }
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    pub fn set_parts(&mut self, parts: Vec<Part>) {
        self.parts = parts;
        self.lay_out(|_| true);
        self.streams.iter_mut().for_each(|stream| stream.earlier = SafeCounts::default());
    }

    fn lay_out(&mut self, concerns: impl Fn(&Stream) -> bool) {
        for stream in self.streams.iter_mut().filter(|stream| concerns(stream)) {
            self.knowledge.lay_out(stream, &self.connections, &self.parts);
        }
        self.revision += 1;
    }

    pub fn feed(&mut self, time: f64, bytes: &[u8]) -> Option<Event> {
        self.counts.frames += 1;
        let Some(frame) = Frame::decode(bytes) else {
            let device = self.connections.hear(bytes)?;
            self.lay_out(|stream| [stream.source, stream.destination].contains(&device));
            return None;
        };
        let Some(cyclic) = Cyclic::decode(&frame) else {
            self.connections.hear_name(&frame);
            return self.alarm(&frame).map(Event::Alarm);
        };
        self.counts.cyclic_frames += 1;
        let key = (frame.source, frame.destination, frame.id);
        let index = match self.index.get(&key) {
            Some(&index) => index,
            None if self.streams.len() == MAX_STREAMS => return None,
            None => {
                let mut stream = Stream::new(&frame, &cyclic, bytes.len() - frame.body.len());
                self.knowledge.lay_out(&mut stream, &self.connections, &self.parts);
                self.streams.push(stream);
                self.revision += 1;
                *self.index.entry(key).or_insert(self.streams.len() - 1)
            }
        };
        let stream = &mut self.streams[index];
        // The PLC has connected anew, with more modules.
        if cyclic.data.len() > stream.laid_out {
            cyclic.data.clone_into(&mut stream.data);
            self.knowledge.lay_out(stream, &self.connections, &self.parts);
            self.revision += 1;
        }
        stream.take(time, &cyclic).then_some(Event::Cycle(index))
    }

    fn alarm(&mut self, frame: &Frame) -> Option<String> {
        let ids = self.connections.ids(frame.source);
        let text = match Alarm::decode(frame)? {
            Alarm::Diagnosis(error) => {
                error_line(&error, ids.map(|ids| ids.0), self.knowledge.descriptions(ids).next())
            }
            Alarm::Other { kind, slot, .. } => tr!("alarm-other", slot, kind),
            Alarm::Abort => tr!("alarm-abort"),
        };
        self.counts.alarms += 1;
        Some(format!("{}: {text}", self.connections.name(frame.source)))
    }

    pub fn safe_counts(&self) -> SafeCounts {
        self.streams.iter().map(Stream::safe_counts).sum()
    }

    /// The indices of a stream and of one of its fields.
    fn find(&self, stream: &str, field: &str) -> Option<(usize, usize)> {
        let at = self.streams.iter().position(|own| own.is_called(stream))?;
        Some((
            at,
            self.streams[at].fields.iter().position(|own| own.name.eq_ignore_ascii_case(field))?,
        ))
    }

    pub fn field(&self, stream: &str, field: &str) -> Option<&Field> {
        self.find(stream, field).map(|(stream, field)| &self.streams[stream].fields[field])
    }
}
