//! The fields of a `ParamN` entry.

use super::syntax::Entry;
use crate::catalog::{Access, Address, DataType, Format};
use crate::description::eds::Parameter;
use crate::description::eds::parameter::Kind;
use crate::description::warning::Warnings;
use crate::i18n::tr;

const PATH: usize = 2;
const DESCRIPTOR: usize = 3;
const TYPE: usize = 4;
const SIZE: usize = 5;
const NAME: usize = 6;
const UNIT: usize = 7;
const HELP: usize = 8;
const MIN: usize = 9;
const MAX: usize = 10;
const DEFAULT: usize = 11;
const MULTIPLIER: usize = 12;
const DIVISOR: usize = 13;
const BASE: usize = 14;
const OFFSET: usize = 15;
const LINKS: std::ops::Range<usize> = 16..20;
const DECIMALS: usize = 20;

const SCALED: i64 = 1 << 2;
const READ_ONLY: i64 = 1 << 4;
const MONITOR: i64 = 1 << 5;
const EXTENDED_PRECISION: i64 = 1 << 6;
const WRITE_ONLY: i64 = 1 << 14;

const PARAMETER_CLASS: u16 = 0x0F;

pub fn read(number: u16, id: String, entry: &Entry, warnings: &mut Warnings) -> Option<Parameter> {
    let line = entry.line;
    let Some(code) = entry.number(TYPE) else {
        warnings.add(line, tr!("eds-no-type", id));
        return None;
    };
    let (mut kind, type_name) = data_type(code);
    let size = entry.number(SIZE).zip(kind.data_type());
    if size.is_some_and(|(size, data)| size > data.bytes() as i64) {
        kind = Kind::Other;
    }
    let address = match entry.text(PATH) {
        "" => Some(Address::Object { class: PARAMETER_CLASS, instance: number, attribute: 1 }),
        path => address(path),
    };
    let descriptor =
        if entry.text(DESCRIPTOR).is_empty() { Some(0) } else { entry.number(DESCRIPTOR) };
    if descriptor.is_none() {
        warnings.add(line, tr!("eds-no-access", id));
    }
    let descriptor = descriptor.unwrap_or(READ_ONLY);
    let mut value = |field| kind.value(entry.text(field), line, warnings);
    Some(Parameter {
        line,
        alias: Some(format!("Param{number}")).filter(|alias| *alias != id),
        id,
        name: entry.text(NAME).to_owned(),
        address,
        kind,
        type_name,
        access: access(descriptor, address),
        format: match kind {
            Kind::Bits(_) => Format::Hex,
            Kind::Text => Format::Raw,
            // A float is in its unit unless the file scales it.
            Kind::Real(_) if descriptor & SCALED == 0 || decimals(descriptor, entry) == Some(0) => {
                Format::Decimals(0)
            }
            Kind::Real(_) => Format::Raw,
            _ => decimals(descriptor, entry).map_or(Format::Raw, Format::Decimals),
        },
        unit: entry.text(UNIT).to_owned(),
        help: entry.text(HELP).to_owned(),
        min: value(MIN),
        max: value(MAX),
        default: value(DEFAULT),
        ..Parameter::default()
    })
}

/// The low codes are those of early DeviceNet.
fn data_type(code: i64) -> (Kind, String) {
    let (kind, name) = match code {
        0xC1 | 4 => (Kind::Boolean, "BOOL"),
        0xC2 | 5 => (Kind::Integer(DataType::I8), "SINT"),
        0xC3 | 3 => (Kind::Integer(DataType::I16), "INT"),
        0xC4 | 6 => (Kind::Integer(DataType::I32), "DINT"),
        0xC6 | 8 => (Kind::Integer(DataType::U8), "USINT"),
        0xC7 | 2 => (Kind::Integer(DataType::U16), "UINT"),
        0xC8 | 9 => (Kind::Integer(DataType::U32), "UDINT"),
        0xCA | 11 => (Kind::Real(DataType::F32), "REAL"),
        0xCB => (Kind::Real(DataType::F64), "LREAL"),
        0xD1 | 24 => (Kind::Bits(DataType::U8), "BYTE"),
        0xD2 | 1 => (Kind::Bits(DataType::U16), "WORD"),
        0xD3 | 25 => (Kind::Bits(DataType::U32), "DWORD"),
        0xC5 => (Kind::Wide(DataType::I64), "LINT"),
        0xC9 => (Kind::Wide(DataType::U64), "ULINT"),
        0xD0 => (Kind::Other, "STRING"),
        0xDA => (Kind::Text, "SHORT_STRING"),
        _ => return (Kind::Other, format!("0x{code:02X}")),
    };
    (kind, name.to_owned())
}

fn address(path: &str) -> Option<Address> {
    let bytes = path.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).ok());
    let bytes: Vec<u8> = bytes.collect::<Option<_>>()?;
    // Files differ in whether a 16-bit segment has a pad byte before its value.
    segments(&bytes, false).or_else(|| segments(&bytes, true))
}

fn segments(mut rest: &[u8], padded: bool) -> Option<Address> {
    let mut segment = |kind: u8| {
        let (value, after) = match *rest {
            [tag, value, ..] if tag == kind => (value.into(), 2),
            [tag, 0, low, high, ..] if tag == kind + 1 && padded => {
                (u16::from_le_bytes([low, high]), 4)
            }
            [tag, low, high, ..] if tag == kind + 1 && !padded => {
                (u16::from_le_bytes([low, high]), 3)
            }
            _ => return None,
        };
        rest = &rest[after..];
        Some(value)
    };
    let class = segment(0x20)?;
    let instance = segment(0x24)?;
    let attribute = segment(0x30)?.try_into().ok()?;
    rest.is_empty().then_some(Address::Object { class, instance, attribute })
}

fn access(descriptor: i64, address: Option<Address>) -> Access {
    let has = |flag| descriptor & flag != 0;
    // Assembly data; run forward, run reverse and fault reset; the speed reference.
    let moves = matches!(
        address,
        Some(
            Address::Object { class: 0x04, attribute: 3, .. }
                | Address::Object { class: 0x29, attribute: 3 | 4 | 12, .. }
                | Address::Object { class: 0x2A, attribute: 8, .. }
        )
    );
    match (has(READ_ONLY), has(MONITOR)) {
        (true, true) => Access::Measured,
        (true, false) => Access::Info,
        _ if moves => Access::Run,
        _ if has(WRITE_ONLY) => Access::Command,
        _ => Access::Setting,
    }
}

/// `None` unless the shown value is the raw one divided by a power of ten.
fn decimals(descriptor: i64, entry: &Entry) -> Option<u8> {
    let field = |field, absent| entry.number(field).unwrap_or(absent);
    let mut shift = 0;
    if descriptor & SCALED != 0 {
        if field(OFFSET, 0) != 0 || LINKS.into_iter().any(|link| field(link, 0) != 0) {
            return None;
        }
        let factor =
            field(MULTIPLIER, 1).checked_mul(field(BASE, 1)).filter(|&factor| factor > 0)?;
        shift = (0..=9).find(|&n| factor.checked_mul(10_i64.pow(n)) == Some(field(DIVISOR, 1)))?;
    }
    let places = u8::try_from(field(DECIMALS, 0)).ok()?;
    if descriptor & EXTENDED_PRECISION != 0 {
        shift += u32::from(places);
    } else if shift == 0 && places > 0 {
        // The file asks for decimal places but does not scale the value, so the step is unknown.
        return None;
    }
    (shift <= 9).then_some(shift as u8)
}
