//! One signal in a stream.

use crate::description::gsdml::ItemKind;

/// Where a field's value comes from. Offsets count within the stream's data.
#[derive(Clone, Copy, Debug)]
pub(super) enum FieldSource {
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
    /// The bit of the frame's data status that has this mask.
    Status(u8),
    LostFrames,
    /// Of the stream's F telegram with this index, as are the next two.
    ConsecutiveNumber(usize),
    Crc2(usize),
    Interval(usize),
}

#[derive(Clone, Debug)]
pub struct StreamField {
    /// The same in every language: `slot3.status:2`.
    pub name: String,
    pub title: String,
    pub unit: &'static str,
    /// Lines to draw over its curve, such as F_WD_Time over the time between F telegrams.
    pub limits: Vec<(String, i64)>,
    pub(super) source: FieldSource,
}
