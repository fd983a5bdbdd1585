//! Sorts frames into streams, and keeps each stream's fields up to date.

use std::collections::HashMap;
use std::sync::Arc;

use super::connections::Connections;
use super::field::StreamField;
use super::known::KnownDevices;
use super::layout::lay_out;
use super::safe::SafeCounts;
use super::stream::Stream;
use crate::driver::profinet::error_line;
use crate::i18n::tr;
use crate::project::Part;
use crate::protocol::profinet::ethernet::{Frame, Mac};
use crate::protocol::profinet::realtime::{Alarm, Cyclic};
use crate::scope::{Channel, Heading, Legend};

/// More than any plant has. It bounds the memory that a damaged file can take.
const MAX_STREAMS: usize = 2048;

/// What a frame has brought.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TrafficEvent {
    /// New data in the stream with this index.
    Cycle(usize),
    Alarm(String),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameCounts {
    pub frames: u64,
    pub cyclic_frames: u64,
    pub alarms: u64,
}

pub struct Decoder {
    pub streams: Vec<Stream>,
    pub counts: FrameCounts,
    /// Rises when the streams or their fields change.
    pub(super) revision: u64,
    pub(super) known: Arc<KnownDevices>,
    pub(super) connections: Connections,
    parts: Vec<Part>,
    /// The index of each stream, by source, destination and frame ID.
    indices: HashMap<(Mac, Mac, u16), usize>,
}

impl Decoder {
    pub fn new(known: Arc<KnownDevices>, parts: Vec<Part>) -> Self {
        Self {
            streams: Vec::new(),
            counts: FrameCounts::default(),
            revision: 0,
            known,
            connections: Connections::default(),
            parts,
            indices: HashMap::new(),
        }
    }

    /// For reading the same frames again, knowing the connect requests from the start.
    pub fn rewound(&self) -> Self {
        let mut decoder = Self::new(self.known.clone(), self.parts.clone());
        decoder.connections = self.connections.rewound();
        decoder
    }

    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The F telegrams are counted anew, as the old layout may have been wrong.
    pub fn set_parts(&mut self, parts: Vec<Part>) {
        self.parts = parts;
        for stream in &mut self.streams {
            lay_out(stream, &self.known, &self.connections, &self.parts);
            stream.earlier_counts = SafeCounts::default();
        }
        self.revision += 1;
    }

    fn lay_out_streams_of(&mut self, device: Mac) {
        for stream in &mut self.streams {
            if stream.source == device || stream.destination == device {
                lay_out(stream, &self.known, &self.connections, &self.parts);
            }
        }
        self.revision += 1;
    }

    pub fn feed(&mut self, time: f64, bytes: &[u8]) -> Option<TrafficEvent> {
        self.counts.frames += 1;
        let Some(frame) = Frame::decode(bytes) else {
            if let Some(device) = self.connections.hear(bytes) {
                self.lay_out_streams_of(device);
            }
            return None;
        };
        let Some(cyclic) = Cyclic::decode(&frame) else {
            self.connections.hear_name(&frame);
            return self.alarm(&frame).map(TrafficEvent::Alarm);
        };
        self.counts.cyclic_frames += 1;
        let key = (frame.source, frame.destination, frame.id);
        let index = match self.indices.get(&key) {
            Some(&index) => index,
            None if self.streams.len() == MAX_STREAMS => return None,
            None => {
                let index = self.streams.len();
                let mut stream = Stream::new(&frame, &cyclic, bytes.len() - frame.body.len());
                lay_out(&mut stream, &self.known, &self.connections, &self.parts);
                self.streams.push(stream);
                self.indices.insert(key, index);
                self.revision += 1;
                index
            }
        };
        let stream = &mut self.streams[index];
        // The PLC has connected anew, with more modules.
        if cyclic.data.len() > stream.laid_out_length {
            cyclic.data.clone_into(&mut stream.data);
            lay_out(stream, &self.known, &self.connections, &self.parts);
            self.revision += 1;
        }
        stream.take(time, &cyclic).then_some(TrafficEvent::Cycle(index))
    }

    fn alarm(&mut self, frame: &Frame) -> Option<String> {
        let text = match Alarm::decode(frame)? {
            Alarm::Diagnosis(error) => {
                let ids = self.connections.ids(frame.source);
                let label = self.known.maker(ids).map(|maker| maker.traffic.error_label);
                error_line(&error, label, self.known.descriptions(ids).next())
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
    pub(super) fn find(&self, stream_name: &str, field_name: &str) -> Option<(usize, usize)> {
        let stream = self.streams.iter().position(|stream| stream.is_called(stream_name))?;
        let fields = &self.streams[stream].fields;
        let field = fields.iter().position(|field| field.name.eq_ignore_ascii_case(field_name))?;
        Some((stream, field))
    }

    pub fn field(&self, stream_name: &str, field_name: &str) -> Option<&StreamField> {
        let (stream, field) = self.find(stream_name, field_name)?;
        Some(&self.streams[stream].fields[field])
    }

    pub fn describe(&self, channel: &Channel) -> (Heading, Legend) {
        let name = format!("{} {}", channel.device, channel.signal);
        let legend = match self.field(&channel.device, &channel.signal) {
            Some(field) => Legend {
                title: format!("{}: {}", channel.device, field.title),
                limits: field.limits.clone(),
            },
            None => Legend { title: name.clone(), limits: Vec::new() },
        };
        (Heading { name, unit: channel.unit.clone() }, legend)
    }
}
