//! Cyclic frames and alarms. Only the demo's simulated PLC builds them, and only in memory.

use std::time::Duration;

use super::ethernet::Frame;
use super::info::ChannelError;
use super::{Block, Reader, block};
use crate::protocol::word_bytes;

/// One step of the cycle counter.
pub const TICK: Duration = Duration::from_nanos(31_250);
pub const VALID: u8 = 0x04;
pub const RUN: u8 = 0x10;
pub const ALARM_LOW: u16 = 0xFE01;
const ALARM_HIGH: u16 = 0xFC01;
const DATA_PDU: u8 = 1;
const ERROR_PDU: u8 = 4;
const NOTIFICATION_HIGH: u16 = 1;
const NOTIFICATION_LOW: u16 = 2;
const DIAGNOSIS: u16 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cyclic<'a> {
    pub data: &'a [u8],
    pub counter: u16,
    pub status: u8,
}

impl<'a> Cyclic<'a> {
    pub fn decode(frame: &Frame<'a>) -> Option<Self> {
        let is_cyclic = matches!(frame.id, 0x0100..=0x0FFF | 0x8000..=0xFBFF);
        if !is_cyclic {
            return None;
        }
        let (data, &[high, low, status, _]) = frame.body.split_last_chunk()?;
        Some(Self { data, counter: u16::from_be_bytes([high, low]), status })
    }

    pub fn body(&self) -> Vec<u8> {
        [self.data, &self.counter.to_be_bytes(), &[self.status, 0]].concat()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alarm {
    Diagnosis(ChannelError),
    Other {
        kind: u16,
        slot: u16,
        subslot: u16,
    },
    /// The sender has ended the connection.
    Abort,
}

impl Alarm {
    /// `None` also for acknowledgements.
    pub fn decode(frame: &Frame) -> Option<Self> {
        if !matches!(frame.id, ALARM_LOW | ALARM_HIGH) {
            return None;
        }
        let mut reader = Reader(frame.body);
        let head = reader.array::<12>()?;
        match head[4] & 0x0F {
            DATA_PDU => {}
            ERROR_PDU => return Some(Self::Abort),
            _ => return None,
        }
        let Block { kind: NOTIFICATION_HIGH | NOTIFICATION_LOW, mut body, .. } = reader.block()?
        else {
            return None;
        };
        let kind = body.u16()?;
        let _api = body.u32()?;
        let slot = body.u16()?;
        let subslot = body.u16()?;
        let _idents_and_specifier = body.take(10)?;
        let errors = ChannelError::list(slot, subslot, body).unwrap_or_default();
        match errors.first() {
            Some(&error) if error.error_type.is_some() => Some(Self::Diagnosis(error)),
            _ => Some(Self::Other { kind, slot, subslot }),
        }
    }

    pub fn diagnosis_body(error: &ChannelError) -> Vec<u8> {
        let head = word_bytes(&[DIAGNOSIS, 0, 0, error.slot, error.subslot, 0, 0, 0, 0, 0]);
        let notification = block(NOTIFICATION_LOW, &[&head, &error.entry()]);
        [word_bytes(&[0, 0, 0x1111, 0, 0, notification.len() as u16]), notification].concat()
    }
}
