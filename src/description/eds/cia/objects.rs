//! What CiA 301 and CiA 402 say about an object, beyond what its file does.

use crate::catalog::{Access, DataType, Format};
use crate::description::eds::parameter::Kind;
use crate::i18n::tr;

const CONTROL_WORD: u16 = 0x6040;
const STATUS_WORD: u16 = 0x6041;
const TARGETS: [u16; 4] = [0x6042, 0x6071, 0x607A, 0x60FF];

/// A profile's objects repeat every 800h for up to eight axes.
fn in_first_axis(index: u16) -> u16 {
    if (0x6000..0xA000).contains(&index) { 0x6000 + index % 0x800 } else { index }
}

/// A restore writes every `Setting`, so an object that makes the device act must not be one.
/// `run_commands` are the maker's own. `None` for an unknown type.
pub fn access(
    index: u16,
    access_type: &str,
    mappable: bool,
    run_commands: &[u16],
) -> Option<Access> {
    let writable = match access_type {
        "ro" | "const" => false,
        "rw" | "rwr" | "rww" | "wo" => true,
        _ => return None,
    };
    Some(match in_first_axis(index) {
        0x1003 => Access::Measured,
        _ if !writable && mappable => Access::Measured,
        _ if !writable => Access::Info,
        0x1011 => Access::Reset,
        // Store, operating system command, program control and NMT request.
        0x1010 | 0x1023 | 0x1F51 | 0x1F82 => Access::Command,
        _ if run_commands.contains(&index) => Access::Run,
        object if object == CONTROL_WORD || TARGETS.contains(&object) => Access::Run,
        _ if access_type == "rww" => Access::Run,
        _ if access_type == "wo" => Access::Command,
        _ => Access::Setting,
    })
}

pub fn data_type(code: u32) -> (Kind, String) {
    let (kind, name) = match code {
        0x01 => (Kind::Boolean, "BOOLEAN"),
        0x02 => (Kind::Integer(DataType::I8), "INTEGER8"),
        0x03 => (Kind::Integer(DataType::I16), "INTEGER16"),
        0x04 => (Kind::Integer(DataType::I32), "INTEGER32"),
        0x05 => (Kind::Integer(DataType::U8), "UNSIGNED8"),
        0x06 => (Kind::Integer(DataType::U16), "UNSIGNED16"),
        0x07 => (Kind::Integer(DataType::U32), "UNSIGNED32"),
        0x08 => (Kind::Real(DataType::F32), "REAL32"),
        0x09 => (Kind::Text, "VISIBLE_STRING"),
        0x0A => (Kind::Other, "OCTET_STRING"),
        0x0B => (Kind::Other, "UNICODE_STRING"),
        0x0F => (Kind::Other, "DOMAIN"),
        0x11 => (Kind::Real(DataType::F64), "REAL64"),
        0x15 => (Kind::Wide(DataType::I64), "INTEGER64"),
        0x1B => (Kind::Wide(DataType::U64), "UNSIGNED64"),
        _ => return (Kind::Other, format!("0x{code:04X}")),
    };
    (kind, name.to_owned())
}

/// Identifiers, mappings and words of bits are only legible in hexadecimal.
pub fn format(index: u16, kind: Kind) -> Format {
    match (in_first_axis(index), kind) {
        (_, Kind::Real(_)) => Format::Decimals(0),
        (_, Kind::Text) => Format::Raw,
        (CONTROL_WORD | STATUS_WORD, _)
        | (0x1000..=0x1005 | 0x1010..=0x1018 | 0x1200..=0x1BFF, Kind::Integer(DataType::U32)) => {
            Format::Hex
        }
        _ => Format::Raw,
    }
}

pub fn group(index: u16) -> String {
    match index {
        0x1400..=0x17FF => tr!("eds-group-receive"),
        0x1800..=0x1BFF => tr!("eds-group-transmit"),
        0x1000..=0x1FFF => tr!("eds-group-communication"),
        0x2000..=0x5FFF => tr!("eds-group-maker", from = format!("{:04X}h", index & 0xF000)),
        0x6000..=0x9FFF => tr!("eds-group-profile", from = format!("{:04X}h", index & 0xF800)),
        _ => tr!("eds-group-other"),
    }
}
