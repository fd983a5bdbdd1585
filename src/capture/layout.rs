//! Names the bytes of a stream: from its connect request and the GSDML, or as the user says.

use std::path::Path;
use std::sync::Arc;

use super::connections::{Connection, Connections};
use super::stream::{Safe, Stream};
use crate::catalog::{Catalog, Model};
use crate::description::gsdml::{self, Gsdml, Io, IoItem, ItemKind};
use crate::driver::profiles::profidrive::FULL_SCALE;
use crate::i18n::tr;
use crate::project::{Part, PartKind};
use crate::protocol::profinet::connect::Submodule;
use crate::protocol::profinet::realtime::{RUN, VALID};
use crate::protocol::profisafe::TRAILER;
use crate::scope::Heading;
use crate::vendor::nord::profinet::{FIRST_INVERTER_SLOT, VENDOR_ID};
use crate::vendor::nord::safety::Tracker;
use crate::vendor::nord::safety::f_data::{self, Direction};

/// Each PPO's number, and its parameter and process words. BU 2800 6.2.
const PPOS: [(u8, usize, usize); 5] = [(1, 4, 2), (2, 4, 4), (3, 0, 2), (4, 0, 4), (6, 0, 6)];
const PNS_DATA: usize = 4;
/// More than a frame has bits.
const MAX_FIELDS: usize = 16_000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Reading {
    Number {
        offset: usize,
        length: usize,
        kind: ItemKind,
        scale: f64,
    },
    Bit {
        offset: usize,
        bit: u8,
    },
    Status(u8),
    Lost,
    /// These three of the stream's F telegram with this index.
    ConsecutiveNumber(usize),
    Crc2(usize),
    Interval(usize),
}

#[derive(Clone, Debug)]
pub struct Field {
    /// The same in every language: `slot3.status:2`.
    pub name: String,
    pub title: String,
    pub unit: &'static str,
    /// F_WD_Time, above the time between F telegrams.
    pub limits: Vec<(String, i64)>,
    pub(super) reading: Reading,
}

/// What is known before the first frame.
pub struct Knowledge {
    descriptions: Vec<Gsdml>,
    /// For the names of the control and status bits.
    inverter: Option<Arc<Model>>,
}

impl Knowledge {
    /// With the user's GSDML files in `folder`.
    pub fn load(catalog: &Catalog, folder: Option<&Path>) -> Arc<Self> {
        Arc::new(Self {
            descriptions: gsdml::known(folder),
            inverter: catalog.model("nord-sk2xxe").ok(),
        })
    }

    pub fn descriptions(&self, ids: Option<(u16, u16)>) -> impl Iterator<Item = &Gsdml> {
        self.descriptions.iter().filter(move |own| ids == Some((own.vendor_id, own.device_id)))
    }

    pub(super) fn lay_out(&self, stream: &mut Stream, connections: &Connections, parts: &[Part]) {
        let connect = connections.of_stream(stream.source, stream.destination, stream.frame_id);
        stream.name = connect.map_or_else(
            || stream.id(),
            |(own, relation)| {
                format!(
                    "{} {}",
                    connections.name(own.device),
                    if relation.is_input { "in" } else { "out" }
                )
            },
        );
        (stream.has_connect, stream.ticks) =
            (connect.is_some(), connect.map(|(_, own)| own.ticks).or(stream.ticks));
        (stream.earlier, stream.laid_out) = (stream.safe_counts(), stream.data.len());
        (stream.fields, stream.safe) = Default::default();
        let parts: Vec<_> = parts
            .iter()
            .filter(|part| part.stream.is_empty() || stream.is_called(&part.stream))
            .collect();
        let mut writer = Writer {
            stream,
            knowledge: self,
            prefix: String::new(),
            caption: String::new(),
            from_device: false,
        };
        let mut taken = Vec::new();
        for part in parts {
            let Some(offset) = usize::from(part.offset).checked_sub(writer.stream.data_start)
            else {
                continue;
            };
            (writer.prefix, writer.caption) = (format!("at{}.", part.offset), String::new());
            writer.from_device = part.from_device;
            writer.part(offset, part.kind);
            taken.push(offset);
        }
        if let Some((connection, relation)) = connect {
            writer.from_device = relation.is_input;
            for &(position, offset) in
                relation.offsets.iter().filter(|(_, at)| !taken.contains(&usize::from(*at)))
            {
                let submodule =
                    connection.configuration.submodules.iter().find(|own| own.position == position);
                submodule.inspect(|own| writer.submodule(offset.into(), connection, own));
            }
        }
        (writer.prefix, writer.caption) = Default::default();
        writer.add("valid", tr!("wire-valid"), Heading::BIT, Reading::Status(VALID));
        writer.add("run", tr!("wire-run"), Heading::BIT, Reading::Status(RUN));
        writer.add("lost", tr!("wire-lost"), "", Reading::Lost);
    }
}

/// Adds the fields of one part after another.
struct Writer<'a> {
    stream: &'a mut Stream,
    knowledge: &'a Knowledge,
    prefix: String,
    caption: String,
    from_device: bool,
}

impl Writer<'_> {
    fn add(&mut self, name: &str, title: impl AsRef<str>, unit: &'static str, reading: Reading) {
        let fits = match reading {
            Reading::Number { offset, length, .. } => {
                (1..=8).contains(&length) && offset + length <= self.stream.data.len()
            }
            Reading::Bit { offset, .. } => offset < self.stream.data.len(),
            _ => true,
        };
        if fits && self.stream.fields.len() < MAX_FIELDS {
            let (name, title) =
                (format!("{}{name}", self.prefix), format!("{}{}", self.caption, title.as_ref()));
            self.stream.fields.push(Field { name, title, unit, limits: Vec::new(), reading });
        }
    }

    /// A number with its named bits, which count from its last byte.
    fn item(
        &mut self,
        name: &str,
        start: usize,
        IoItem { name: title, offset, length, kind, bits }: &IoItem,
    ) {
        let (offset, length, kind) = (start + offset, *length, *kind);
        self.add(name, title, "", Reading::Number { offset, length, kind, scale: 1.0 });
        for (bit, title) in bits.iter().filter(|(bit, _)| usize::from(bit / 8) < length) {
            let byte = usize::from(bit / 8);
            let offset =
                offset + if matches!(kind, ItemKind::Other) { byte } else { length - 1 - byte };
            self.add(
                &format!("{name}:{bit}"),
                title,
                Heading::BIT,
                Reading::Bit { offset, bit: bit % 8 },
            );
        }
    }

    fn unsigned(
        &mut self,
        name: &str,
        title: String,
        offset: usize,
        length: usize,
        bits: Vec<(u8, String)>,
    ) {
        self.item(
            name,
            offset,
            &IoItem { name: title, offset: 0, length, kind: ItemKind::Unsigned, bits },
        );
    }

    fn bytes(&mut self, offset: usize, length: usize, named: &[((usize, u8), String)]) {
        for number in 0..length.min(self.stream.data.len()) {
            let name = |bit| {
                named.iter().find(|(at, _)| *at == (number, bit)).map(|(_, name)| name.clone())
            };
            let plain =
                |bit| named.is_empty().then(|| format!("{} {number}.{bit}", tr!("wire-bit")));
            let bits =
                (0..8).filter_map(|bit| Some((bit, name(bit).or_else(|| plain(bit))?))).collect();
            self.unsigned(
                &format!("data{number}"),
                tr!("wire-byte", number),
                offset + number,
                1,
                bits,
            );
        }
    }

    fn words(&mut self, offset: usize, count: usize) {
        for number in 0..count.min(self.stream.data.len()) {
            self.unsigned(
                &format!("word{number}"),
                tr!("wire-word", number),
                offset + 2 * number,
                2,
                Vec::new(),
            );
        }
    }

    fn ppo(&mut self, offset: usize, parameter_words: usize, process_words: usize) {
        for (at, name) in
            ["PKE", "IND", "PWE1", "PWE2"].into_iter().take(parameter_words).enumerate()
        {
            self.unsigned(name, name.to_owned(), offset + 2 * at, 2, Vec::new());
        }
        let offset = offset + 2 * parameter_words;
        let (first, title) = if self.from_device {
            ("status", tr!("status-word"))
        } else {
            ("control", tr!("control-word"))
        };
        let names = self
            .knowledge
            .inverter
            .as_ref()
            .and_then(|model| model.table(&format!("{first}-word")));
        let bits =
            names.into_iter().flatten().map(|(&bit, name)| (bit as u8, name.to_string())).collect();
        self.unsigned(first, title, offset, 2, bits);
        for number in 1..process_words {
            let (name, title) = if self.from_device {
                ("actual", tr!("actual-n", number))
            } else {
                ("setpoint", tr!("setpoint-n", number))
            };
            let reading = Reading::Number {
                offset: offset + 2 * number,
                length: 2,
                kind: ItemKind::Signed,
                scale: 100.0 / FULL_SCALE as f64,
            };
            self.add(&format!("{name}{number}"), title, "%", reading);
        }
    }

    fn direction(&self) -> Direction {
        if self.from_device { Direction::FromModule } else { Direction::FromHost }
    }

    /// The status or control byte behind `length` bytes of safe data, and what the CRC2 tells.
    fn trailer(
        &mut self,
        offset: usize,
        length: usize,
        f_par_crc: Option<u16>,
        watchdog_ms: Option<u16>,
    ) {
        for (name, bit) in f_data::flag_names(self.direction())
            .into_iter()
            .zip(0..)
            .filter(|(name, _)| !name.is_empty())
        {
            let title = if bit == 4 { tr!("wire-passivated", name) } else { name.to_owned() };
            self.add(name, title, Heading::BIT, Reading::Bit { offset: offset + length, bit });
        }
        let bytes = offset..offset + length + TRAILER;
        let Some(f_par_crc) = f_par_crc.filter(|_| bytes.end <= self.stream.data.len()) else {
            return;
        };
        let safe = self.stream.safe.len();
        self.stream.safe.push(Safe::new(bytes, Tracker::new(f_par_crc, self.from_device)));
        self.add(
            "crc2",
            if self.from_device { tr!("wire-crc2") } else { tr!("wire-crc2-host") },
            Heading::BIT,
            Reading::Crc2(safe),
        );
        self.add("number", tr!("wire-number"), "", Reading::ConsecutiveNumber(safe));
        self.add("interval", tr!("wire-interval"), "ms", Reading::Interval(safe));
        if let Some(interval) = self.stream.fields.last_mut() {
            interval.limits.extend(watchdog_ms.map(|limit| ("F_WD_Time".to_owned(), limit.into())));
        }
    }

    fn part(&mut self, offset: usize, kind: PartKind) {
        match kind {
            PartKind::Words(count) => self.words(offset, count.into()),
            PartKind::Ppo(number) => {
                PPOS.iter()
                    .filter(|own| own.0 == number)
                    .for_each(|own| self.ppo(offset, own.1, own.2));
            }
            PartKind::Safe { length, f_par_crc } => {
                self.bytes(offset, length.into(), &[]);
                self.trailer(offset, length.into(), Some(f_par_crc), None);
            }
            PartKind::Pns { f_par_crc } => {
                self.bytes(offset, PNS_DATA, &f_data::data_names(self.direction()));
                self.trailer(offset, PNS_DATA, Some(f_par_crc), None);
            }
        }
    }

    fn submodule(&mut self, offset: usize, connection: &Connection, submodule: &Submodule) {
        let (slot, subslot) = submodule.position;
        self.prefix =
            if subslot == 1 { format!("slot{slot}.") } else { format!("slot{slot}/{subslot}.") };
        self.caption = format!("{} · ", tr!("wire-slot", slot));
        let length = usize::from(if self.from_device {
            submodule.input_length
        } else {
            submodule.output_length
        });
        let io = self
            .knowledge
            .descriptions(connection.ids)
            .find_map(|own| own.io(submodule.module_ident, submodule.ident));
        let items = io.as_ref().map(|io| if self.from_device { &io.inputs } else { &io.outputs });
        let trailer =
            items.into_iter().flatten().find(|item| matches!(item.kind, ItemKind::Trailer));
        let record = connection.f_records.get(&submodule.position);
        let stated_trailer =
            record.map(|own| if own.has_three_byte_crc() { TRAILER } else { TRAILER + 1 });
        let safe_length = trailer
            .map(|item| item.length)
            .or(stated_trailer)
            .and_then(|own| length.checked_sub(own));
        let is_nord = connection.ids.is_some_and(|ids| ids.0 == VENDOR_ID);
        match (
            ppo_of(length, io.as_ref()).filter(|_| is_nord && slot >= FIRST_INVERTER_SLOT),
            items,
            safe_length,
        ) {
            (Some((_, parameter_words, process_words)), ..) => {
                self.ppo(offset, parameter_words, process_words)
            }
            (_, _, Some(PNS_DATA)) if is_nord => {
                self.bytes(offset, PNS_DATA, &f_data::data_names(self.direction()))
            }
            (_, Some(items), _) => {
                let data = items.iter().filter(|item| !matches!(item.kind, ItemKind::Trailer));
                data.for_each(|item| self.item(&format!("data{}", item.offset), offset, item));
            }
            (_, None, None) if length > 2 && length % 2 == 0 => self.words(offset, length / 2),
            (_, None, safe_length) => self.bytes(offset, safe_length.unwrap_or(length), &[]),
        }
        if let Some(safe_length) = safe_length {
            let f_par_crc = record.filter(|own| own.has_three_byte_crc()).map(|own| own.stated_crc);
            self.trailer(offset, safe_length, f_par_crc, record.map(|own| own.watchdog_ms));
        }
        if length > 0 {
            self.add(
                "good",
                tr!("wire-good"),
                Heading::BIT,
                Reading::Bit { offset: offset + length, bit: 7 },
            );
        }
    }
}

/// PPO1 and PPO6 are equally long, so only the module's name tells them apart.
fn ppo_of(length: usize, io: Option<&Io>) -> Option<(u8, usize, usize)> {
    let fitting: Vec<_> = PPOS.into_iter().filter(|own| 2 * (own.1 + own.2) == length).collect();
    let is_named =
        |number| io.is_some_and(|io| io.name.replace(' ', "").contains(&format!("PPO{number}")));
    fitting.iter().copied().find(|own| fitting.len() == 1 || is_named(own.0))
}
