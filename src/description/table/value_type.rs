//! The type of a register's value, from the makers' many spellings.

use std::fmt;
use std::ops::RangeInclusive;

use super::words::{contains_one_of, folded, is_one_of, split_brackets};

/// One Modbus request writes at most 123 registers.
const MAX_TEXT_BYTES: u16 = 246;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ValueType {
    Bool,
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    U64,
    I64,
    F32,
    F64,
    /// With its length in bytes.
    Text(u16),
}

const SPELLINGS: [(ValueType, &str); 11] = [
    (ValueType::Bool, "bool boolean bit coil"),
    (ValueType::U8, "u8 uint8 unsigned8 usint byte"),
    (ValueType::I8, "i8 s8 int8 sint8 signed8 integer8"),
    (
        ValueType::U16,
        "u16 uint16 int16u unsigned16 uint word ushort unsigned unsignedint unsignedshort \
         16bitunsigned unsigned16bit bitstring16 bitfield bitmask enum enumeration wort",
    ),
    (
        ValueType::I16,
        "i16 s16 int16 sint16 signed16 integer16 int integer short signed signedint \
         16bitsigned signed16bit",
    ),
    (
        ValueType::U32,
        "u32 uint32 int32u unsigned32 udint dword ulong unsignedlong 32bitunsigned \
         unsigned32bit bitstring32 doppelwort",
    ),
    (ValueType::I32, "i32 s32 int32 sint32 signed32 integer32 dint long 32bitsigned signed32bit"),
    (ValueType::U64, "u64 uint64 int64u unsigned64 ulint lword qword"),
    (ValueType::I64, "i64 s64 int64 sint64 signed64 integer64 lint"),
    (ValueType::F32, "f32 float float32 real real32 single floatingpoint 32bitfloat 浮点 浮点数"),
    (ValueType::F64, "f64 float64 real64 lreal double 64bitfloat"),
];

impl ValueType {
    pub fn parse(text: &str) -> Option<Self> {
        let whole = folded(text);
        let letters = whole.trim_end_matches(|c: char| c.is_ascii_digit());
        if is_one_of(letters, "text string str char ascii") {
            let bytes = whole[letters.len()..].parse().ok()?;
            return (1..=MAX_TEXT_BYTES).contains(&bytes).then_some(Self::Text(bytes));
        }
        let (outside, inside) = split_brackets(text);
        let inside = folded(&inside);
        // In "INT (Signed32)" the brackets say more. In "WORD[4]" they make it an array.
        if inside.contains(|c: char| c.is_ascii_digit()) {
            return Self::spelled(&inside).or_else(|| Self::spelled(&whole));
        }
        if is_one_of(&inside, "signed unsigned") {
            return Self::spelled(&format!("{inside}{}", folded(&outside)));
        }
        Self::spelled(&folded(&outside))
    }

    fn spelled(word: &str) -> Option<Self> {
        let (value_type, _) = SPELLINGS.iter().find(|(_, spellings)| is_one_of(word, spellings))?;
        Some(*value_type)
    }

    /// How many registers a value takes.
    pub fn registers(self) -> u16 {
        match self {
            Self::Bool | Self::U8 | Self::I8 | Self::U16 | Self::I16 => 1,
            Self::U32 | Self::I32 | Self::F32 => 2,
            Self::U64 | Self::I64 | Self::F64 => 4,
            Self::Text(bytes) => bytes.div_ceil(2),
        }
    }

    /// The raw values that an integer type holds and a catalogue file can state.
    pub fn integers(self) -> Option<RangeInclusive<i64>> {
        match self {
            Self::Bool => Some(0..=1),
            Self::U8 => Some(0..=0xFF),
            Self::I8 => Some(-0x80..=0x7F),
            Self::U16 => Some(0..=0xFFFF),
            Self::I16 => Some(-0x8000..=0x7FFF),
            Self::U32 => Some(0..=0xFFFF_FFFF),
            Self::I32 => Some(-0x8000_0000..=0x7FFF_FFFF),
            Self::U64 => Some(0..=i64::MAX),
            Self::I64 => Some(i64::MIN..=i64::MAX),
            Self::F32 | Self::F64 | Self::Text(_) => None,
        }
    }
}

impl fmt::Display for ValueType {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// Whether the type's name says that each bit has a meaning of its own.
pub fn names_bits(text: &str) -> bool {
    contains_one_of(&folded(text), "bitstring bitfield bitmask")
}

/// Whether the type's name says that the values are choices from a list.
pub fn names_choices(text: &str) -> bool {
    folded(text).contains("enumeration")
}
