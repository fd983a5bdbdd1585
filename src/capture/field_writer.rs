//! Adds the fields of one part of a frame to its stream.

use super::field::{FieldSource, StreamField};
use super::known::PpoLayout;
use super::safe::SafeWatch;
use super::stream::Stream;
use crate::catalog::Model;
use crate::description::gsdml::{IoItem, ItemKind};
use crate::driver::profiles::profidrive::FULL_SCALE;
use crate::driver::safety::SafeData;
use crate::i18n::tr;
use crate::protocol::profinet::realtime::{RUN, VALID};
use crate::protocol::profisafe::{FAIL_SAFE_BIT, FDirection, NumberTracker, TRAILER};
use crate::scope::Heading;

/// More than a frame has bits.
const MAX_FIELDS: usize = 16_000;
const PARAMETER_WORDS: [&str; 4] = ["PKE", "IND", "PWE1", "PWE2"];

pub struct FieldWriter<'a> {
    stream: &'a mut Stream,
    /// Stands before each field's name.
    prefix: String,
    /// Stands before each field's title.
    caption: String,
    from_device: bool,
}

impl<'a> FieldWriter<'a> {
    pub fn new(stream: &'a mut Stream, prefix: String, caption: String, from_device: bool) -> Self {
        Self { stream, prefix, caption, from_device }
    }

    pub fn for_whole_frame(stream: &'a mut Stream) -> Self {
        Self::new(stream, String::new(), String::new(), false)
    }

    fn direction(&self) -> FDirection {
        if self.from_device { FDirection::FromDevice } else { FDirection::FromHost }
    }

    /// A field that lies outside the frame is left out.
    fn add(&mut self, name: &str, title: &str, unit: &'static str, source: FieldSource) {
        let fits = match source {
            FieldSource::Number { offset, length, .. } => {
                (1..=8).contains(&length) && offset + length <= self.stream.data.len()
            }
            FieldSource::Bit { offset, .. } => offset < self.stream.data.len(),
            _ => true,
        };
        if fits && self.stream.fields.len() < MAX_FIELDS {
            let name = format!("{}{name}", self.prefix);
            let title = format!("{}{title}", self.caption);
            self.stream.fields.push(StreamField { name, title, unit, limits: Vec::new(), source });
        }
    }

    /// A number with its named bits. The item's offset counts from `start`.
    pub fn item(&mut self, name: &str, start: usize, item: &IoItem) {
        let IoItem { length, kind, .. } = *item;
        let offset = start + item.offset;
        self.add(name, &item.name, "", FieldSource::Number { offset, length, kind, scale: 1.0 });
        for (bit, title) in &item.bits {
            let byte = usize::from(bit / 8);
            if byte >= length {
                continue;
            }
            // A number's bits count from its last byte.
            let byte = if kind == ItemKind::Other { byte } else { length - 1 - byte };
            let source = FieldSource::Bit { offset: offset + byte, bit: bit % 8 };
            self.add(&format!("{name}:{bit}"), title, Heading::BIT, source);
        }
    }

    fn word(&mut self, name: &str, title: String, offset: usize, bits: Vec<(u8, String)>) {
        let item = IoItem { name: title, offset: 0, length: 2, kind: ItemKind::Unsigned, bits };
        self.item(name, offset, &item);
    }

    /// The byte that lies `number` bytes behind `start`.
    fn byte(&mut self, start: usize, number: usize, bits: Vec<(u8, String)>) {
        let title = tr!("wire-byte", number);
        let item =
            IoItem { name: title, offset: number, length: 1, kind: ItemKind::Unsigned, bits };
        self.item(&format!("data{number}"), start, &item);
    }

    pub fn words(&mut self, offset: usize, count: usize) {
        for number in 0..count.min(self.stream.data.len()) {
            let title = tr!("wire-word", number);
            self.word(&format!("word{number}"), title, offset + 2 * number, Vec::new());
        }
    }

    /// Bytes of unknown meaning, with all their bits.
    pub fn plain_bytes(&mut self, offset: usize, length: usize) {
        for number in 0..length.min(self.stream.data.len()) {
            let bits = (0..8).map(|bit| (bit, format!("{} {number}.{bit}", tr!("wire-bit"))));
            self.byte(offset, number, bits.collect());
        }
    }

    /// A maker's safe data, with the bits that have a name.
    pub fn safe_data(&mut self, offset: usize, safe_data: &SafeData) {
        let mut names = (safe_data.bit_names)(self.direction());
        names.sort();
        for number in 0..safe_data.length {
            let mut bits = Vec::new();
            for ((byte, bit), name) in &names {
                if *byte == number {
                    bits.push((*bit, name.clone()));
                }
            }
            self.byte(offset, number, bits);
        }
    }

    /// `model` names the bits of the control or the status word.
    pub fn ppo(&mut self, offset: usize, ppo: &PpoLayout, model: Option<&Model>) {
        for (index, name) in PARAMETER_WORDS.into_iter().take(ppo.parameter_words).enumerate() {
            self.word(name, name.to_owned(), offset + 2 * index, Vec::new());
        }
        let process_start = offset + 2 * ppo.parameter_words;
        let name = if self.from_device { "status" } else { "control" };
        let title = if self.from_device { tr!("status-word") } else { tr!("control-word") };
        let mut bits = Vec::new();
        if let Some(table) = model.and_then(|model| model.table(&format!("{name}-word"))) {
            bits.extend(table.iter().map(|(&bit, meaning)| (bit as u8, meaning.to_string())));
        }
        self.word(name, title, process_start, bits);
        for number in 1..ppo.process_words {
            let source = FieldSource::Number {
                offset: process_start + 2 * number,
                length: 2,
                kind: ItemKind::Signed,
                scale: 100.0 / FULL_SCALE as f64,
            };
            if self.from_device {
                self.add(&format!("actual{number}"), &tr!("actual-n", number), "%", source);
            } else {
                self.add(&format!("setpoint{number}"), &tr!("setpoint-n", number), "%", source);
            }
        }
    }

    /// The status or control byte behind `length` bytes of safe data, and what the CRC2 tells.
    pub fn trailer(
        &mut self,
        offset: usize,
        length: usize,
        f_par_crc: Option<u16>,
        watchdog_ms: Option<u16>,
    ) {
        for (bit, name) in self.direction().flag_names() {
            let title =
                if bit == FAIL_SAFE_BIT { tr!("wire-passivated", name) } else { name.to_owned() };
            self.add(name, &title, Heading::BIT, FieldSource::Bit { offset: offset + length, bit });
        }
        let Some(f_par_crc) = f_par_crc else { return };
        let bytes = offset..offset + length + TRAILER;
        if bytes.end > self.stream.data.len() {
            return;
        }
        let index = self.stream.safe.len();
        let tracker = NumberTracker::new(f_par_crc, self.direction());
        self.stream.safe.push(SafeWatch::new(bytes, tracker));
        let crc_title = if self.from_device { tr!("wire-crc2") } else { tr!("wire-crc2-host") };
        self.add("crc2", &crc_title, Heading::BIT, FieldSource::Crc2(index));
        self.add("number", &tr!("wire-number"), "", FieldSource::ConsecutiveNumber(index));
        self.add("interval", &tr!("wire-interval"), "ms", FieldSource::Interval(index));
        if let Some(limit) = watchdog_ms
            && let Some(interval) = self.stream.fields.last_mut()
        {
            interval.limits.push(("F_WD_Time".to_owned(), limit.into()));
        }
    }

    /// The byte behind a submodule's data, whose top bit says that they are good.
    pub fn provider_status(&mut self, offset: usize) {
        self.add("good", &tr!("wire-good"), Heading::BIT, FieldSource::Bit { offset, bit: 7 });
    }

    pub fn frame_status(&mut self) {
        self.add("valid", &tr!("wire-valid"), Heading::BIT, FieldSource::Status(VALID));
        self.add("run", &tr!("wire-run"), Heading::BIT, FieldSource::Status(RUN));
        self.add("lost", &tr!("wire-lost"), "", FieldSource::LostFrames);
    }
}
