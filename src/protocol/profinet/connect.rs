//! What a PLC's connect request tells about the cyclic frames that follow it.

use super::ethernet::ETHER_TYPE;
use super::{Block, Reader, block, text};
use crate::protocol::word_bytes;

const IOCR: u16 = 0x0102;
const IOCR_REPLY: u16 = 0x8102;
const EXPECTED_SUBMODULES: u16 = 0x0104;
const SERVER_NAME: u16 = 0x8106;

// Directions of data.
const INPUT: u16 = 1;
const OUTPUT: u16 = 2;
const BOTH: u16 = INPUT | OUTPUT;

/// 1 ms, in ticks.
const SEND_CLOCK: u16 = 32;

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
        for Block { kind, mut body, .. } in Reader(request).blocks() {
            match kind {
                IOCR => configuration.relations.push(Relation::decode(&mut body)?),
                EXPECTED_SUBMODULES => configuration.submodules.extend(body.list(module)?.concat()),
                _ => {}
            }
        }
        if configuration.relations.is_empty() {
            return None;
        }
        Some(configuration)
    }

    /// Takes in the device's reply, whose frame IDs replace those of the request.
    pub fn settle(&mut self, reply: &[u8]) -> Option<()> {
        for Block { kind, mut body, .. } in Reader(reply).blocks() {
            if kind == IOCR_REPLY {
                let _kind = body.u16()?;
                let reference = body.u16()?;
                let relation =
                    self.relations.iter_mut().find(|relation| relation.reference == reference)?;
                relation.frame_id = body.u16()?;
            } else if kind == SERVER_NAME {
                self.station_name =
                    body.u16().and_then(|length| body.take(length.into())).map(text);
            }
        }
        Some(())
    }

    /// The blocks of the request and of the reply, for frames of `length` data bytes.
    pub fn encode(&self, length: u16) -> [Vec<u8>; 2] {
        let mut request = Vec::new();
        let mut reply = Vec::new();
        for relation in &self.relations {
            request.extend(relation.request_block(length));
            reply.extend(relation.reply_block());
        }
        for submodule in &self.submodules {
            request.extend(submodule.block());
        }
        if let Some(name) = &self.station_name {
            reply.extend(block(SERVER_NAME, &[&word_bytes(&[name.len() as u16]), name.as_bytes()]));
        }
        [request, reply]
    }
}

impl Relation {
    fn decode(body: &mut Reader) -> Option<Self> {
        let kind = body.u16()?;
        let reference = body.u16()?;
        let _ether_type_properties_and_length = body.take(8)?;
        let frame_id = body.u16()?;
        let send_clock = body.u16()?;
        let reduction = body.u16()?;
        let _phase_to_multicast_address = body.take(20)?;
        let offsets = body.list(api_offsets)?.concat();
        let ticks = u32::from(send_clock) * u32::from(reduction);
        Some(Self { is_input: kind == INPUT, reference, frame_id, ticks, offsets })
    }

    fn kind(&self) -> u16 {
        if self.is_input { INPUT } else { OUTPUT }
    }

    fn request_block(&self, length: u16) -> Vec<u8> {
        let reduction = self.ticks as u16 / SEND_CLOCK;
        let mut words = vec![self.kind(), self.reference, ETHER_TYPE, 0, 2, length, self.frame_id];
        // The timing, then phase 1 and sequence 0.
        words.extend([SEND_CLOCK, reduction, 1, 0]);
        // Send offset, watchdog and hold factors, VLAN tag, and multicast address.
        words.extend([0xFFFF, 0xFFFF, 3, 3, 0xC000, 0, 0, 0]);
        // One API, with the number 0.
        words.extend([1, 0, 0, self.offsets.len() as u16]);
        for &((slot, subslot), offset) in &self.offsets {
            words.extend([slot, subslot, offset]);
        }
        // No consumer states.
        words.push(0);
        block(IOCR, &[&word_bytes(&words)])
    }

    fn reply_block(&self) -> Vec<u8> {
        block(IOCR_REPLY, &[&word_bytes(&[self.kind(), self.reference, self.frame_id])])
    }
}

fn api_offsets(body: &mut Reader) -> Option<Vec<(Position, u16)>> {
    let _api = body.u32()?;
    let offsets = body.list(offset)?;
    let _consumer_states = body.list(offset)?;
    Some(offsets)
}

fn offset(body: &mut Reader) -> Option<(Position, u16)> {
    let slot = body.u16()?;
    let subslot = body.u16()?;
    let offset = body.u16()?;
    Some(((slot, subslot), offset))
}

fn module(body: &mut Reader) -> Option<Vec<Submodule>> {
    let _api = body.u32()?;
    let slot = body.u16()?;
    let module_ident = body.u32()?;
    let _properties = body.u16()?;
    body.list(|body| Submodule::decode(body, slot, module_ident))
}

impl Submodule {
    fn decode(body: &mut Reader, slot: u16, module_ident: u32) -> Option<Self> {
        let subslot = body.u16()?;
        let ident = body.u32()?;
        let properties = body.u16()?;
        let mut submodule =
            Self { position: (slot, subslot), module_ident, ident, ..Self::default() };
        let directions = if properties & BOTH == BOTH { 2 } else { 1 };
        for _ in 0..directions {
            let direction = body.u16()?;
            let length = body.u16()?;
            let _status_lengths = body.u16()?;
            if direction & BOTH == INPUT {
                submodule.input_length = length;
            } else {
                submodule.output_length = length;
            }
        }
        Some(submodule)
    }

    /// A block with one module, which has this one submodule.
    fn block(&self) -> Vec<u8> {
        let (slot, subslot) = self.position;
        let mut body = word_bytes(&[1, 0, 0, slot]);
        body.extend(self.module_ident.to_be_bytes());
        body.extend(word_bytes(&[0, 1, subslot]));
        body.extend(self.ident.to_be_bytes());
        body.extend(word_bytes(&[BOTH, INPUT, self.input_length, 0x0101]));
        body.extend(word_bytes(&[OUTPUT, self.output_length, 0x0101]));
        block(EXPECTED_SUBMODULES, &[&body])
    }
}
