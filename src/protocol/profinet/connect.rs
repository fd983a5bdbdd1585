//! What a PLC's connect request tells about the cyclic frames that follow it.

use super::{Reader, block, text};
use crate::protocol::word_bytes;

const IOCR: u16 = 0x0102;
const IOCR_REPLY: u16 = 0x8102;
const EXPECTED_SUBMODULES: u16 = 0x0104;
const SERVER_NAME: u16 = 0x8106;

/// Slot and subslot.
pub type Position = (u16, u16);

/// One direction's frames.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    pub is_input: bool,
    pub reference: u16,
    pub frame_id: u16,
    /// The cycle counter's step.
    pub ticks: u32,
    /// Where each submodule's data begin.
    pub offsets: Vec<(Position, u16)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Submodule {
    pub position: Position,
    pub module_ident: u32,
    pub ident: u32,
    pub input_length: u16,
    pub output_length: u16,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Configuration {
    pub relations: Vec<Relation>,
    pub submodules: Vec<Submodule>,
    /// Known from the reply, if the device says.
    pub station_name: Option<String>,
}

impl Configuration {
    pub fn decode(request: &[u8]) -> Option<Self> {
        let mut configuration = Self::default();
        for super::Block { kind, mut body, .. } in Reader(request).blocks() {
            match kind {
                IOCR => configuration.relations.push(relation(&mut body)?),
                EXPECTED_SUBMODULES => configuration.submodules.extend(body.list(module)?.concat()),
                _ => {}
            }
        }
        Some(configuration).filter(|own| !own.relations.is_empty())
    }

    /// The device has the last word on the frame IDs.
    pub fn settle(&mut self, reply: &[u8]) -> Option<()> {
        for super::Block { kind, mut body, .. } in Reader(reply).blocks() {
            if kind == IOCR_REPLY {
                let (_kind, reference, frame_id) = (body.u16()?, body.u16()?, body.u16()?);
                self.relations.iter_mut().find(|own| own.reference == reference)?.frame_id =
                    frame_id;
            } else if kind == SERVER_NAME {
                self.station_name =
                    body.u16().and_then(|length| body.take(length.into())).map(text);
            }
        }
        Some(())
    }

    /// The blocks of the request and of the reply, for frames of `length` data bytes.
    pub fn encode(&self, length: u16) -> [Vec<u8>; 2] {
        let [mut request, mut reply] = [Vec::new(), Vec::new()];
        for own in &self.relations {
            let (kind, reduction) = (if own.is_input { 1 } else { 2 }, own.ticks as u16 / 32);
            let head =
                [kind, own.reference, 0x8892, 0, 2, length, own.frame_id, 32, reduction, 1, 0];
            let middle = [0xFFFF, 0xFFFF, 3, 3, 0xC000, 0, 0, 0, 1, 0, 0, own.offsets.len() as u16];
            let offsets =
                own.offsets.iter().flat_map(|&((slot, subslot), offset)| [slot, subslot, offset]);
            let words: Vec<_> = head.into_iter().chain(middle).chain(offsets).chain([0]).collect();
            request.extend(block(IOCR, &[&word_bytes(&words)]));
            reply.extend(block(IOCR_REPLY, &[&word_bytes(&[kind, own.reference, own.frame_id])]));
        }
        for own in &self.submodules {
            let data = word_bytes(&[3, 1, own.input_length, 0x0101, 2, own.output_length, 0x0101]);
            let [slot, subslot] =
                [[1, 0, 0, own.position.0].as_slice(), &[0, 1, own.position.1]].map(word_bytes);
            let [module, ident] = [own.module_ident, own.ident].map(u32::to_be_bytes);
            request.extend(block(EXPECTED_SUBMODULES, &[&slot, &module, &subslot, &ident, &data]));
        }
        if let Some(name) = &self.station_name {
            reply.extend(block(SERVER_NAME, &[&word_bytes(&[name.len() as u16]), name.as_bytes()]));
        }
        [request, reply]
    }
}

fn relation(body: &mut Reader) -> Option<Relation> {
    let (kind, reference, _type_to_length) = (body.u16()?, body.u16()?, body.take(8)?);
    let (frame_id, clock, reduction, _phase_to_multicast) =
        (body.u16()?, body.u16()?, body.u16()?, body.take(20)?);
    let object = |body: &mut Reader| Some(((body.u16()?, body.u16()?), body.u16()?));
    let api = |body: &mut Reader| {
        let (_api, data, _consumer_states) = (body.u32()?, body.list(object)?, body.list(object)?);
        Some(data)
    };
    let (ticks, offsets) = (u32::from(clock) * u32::from(reduction), body.list(api)?.concat());
    Some(Relation { is_input: kind == 1, reference, frame_id, ticks, offsets })
}

fn module(body: &mut Reader) -> Option<Vec<Submodule>> {
    let (_api, slot, module_ident, _properties) =
        (body.u32()?, body.u16()?, body.u32()?, body.u16()?);
    body.list(|body| {
        let (subslot, ident, properties) = (body.u16()?, body.u32()?, body.u16()?);
        let mut submodule =
            Submodule { position: (slot, subslot), module_ident, ident, ..Submodule::default() };
        for _ in 0..if properties & 3 == 3 { 2 } else { 1 } {
            let (direction, length, _status_lengths) = (body.u16()?, body.u16()?, body.u16()?);
            *if direction & 3 == 1 {
                &mut submodule.input_length
            } else {
                &mut submodule.output_length
            } = length;
        }
        Some(submodule)
    })
}
