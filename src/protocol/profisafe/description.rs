//! The checksums with which a device description guards its safety part.

use super::{CRC16, CRC32};
use crate::protocol::word_bytes;

/// One visible F-parameter, as a GSDML or GSD file describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DescribedParameter {
    pub name: String,
    /// 0 for a bit field, 2 for Unsigned16, 3 for Unsigned32.
    pub data_type: u8,
    pub bit_offset: u8,
    pub default: u32,
    pub range: (u32, u32),
    /// The allowed values that have names, in ascending order.
    pub choices: Vec<(u32, String)>,
}

/// F_ParamDescCRC (CRC0).
pub fn description_crc(parameters: &[DescribedParameter]) -> u16 {
    let mut digest = CRC16.digest();
    for parameter in parameters {
        let width = if parameter.data_type == 3 { 4 } else { 2 };
        let number = |number: u32| number.to_le_bytes()[..width].to_vec();
        let allowed = match parameter.choices.as_slice() {
            [] => [number(parameter.range.0), number(parameter.range.1)].concat(),
            [(only, _)] => number(*only).repeat(2),
            choices => choices
                .iter()
                .flat_map(|(n, text)| [text.as_bytes(), &number(*n)].concat())
                .collect(),
        };
        digest.update(parameter.name.as_bytes());
        digest.update(&[parameter.data_type, parameter.bit_offset]);
        digest.update(&number(parameter.default));
        digest.update(&allowed);
    }
    digest.finalize()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IoItem {
    /// So many bytes of single bits.
    Bits(u16),
    Integer16,
    Integer32,
    /// So many bytes of status or control byte and CRC2.
    Trailer(u16),
}

/// F_IO_StructureDescCRC. `None` where no real sample shows how an item is counted.
pub fn io_structure_crc(version: u8, input: &[IoItem], output: &[IoItem]) -> Option<u32> {
    let words = |items: &[IoItem]| {
        let [mut total, mut bit_bytes, mut shorts, mut longs] = [0u16; 4];
        for item in items {
            let (counter, step, bytes) = match *item {
                IoItem::Bits(bytes) => (&mut bit_bytes, bytes, bytes),
                IoItem::Integer16 => (&mut shorts, 1, 2),
                IoItem::Integer32 => (&mut longs, 1, 4),
                IoItem::Trailer(bytes) => (&mut 0, 0, bytes),
            };
            (*counter, total) = (counter.checked_add(step)?, total.checked_add(bytes)?);
        }
        let bits = bit_bytes.checked_mul(8)?;
        match version {
            1 if longs == 0 => Some(vec![total, 0, bits, bit_bytes, shorts, 0]),
            2 => Some(vec![total, 0, 0, bits, bit_bytes, shorts, longs, 0]),
            _ => None,
        }
    };
    let bytes = word_bytes(&[words(input)?, words(output)?].concat());
    Some(match version {
        1 => CRC16.checksum(&bytes).into(),
        _ => CRC32.checksum(&[&[0, 2], bytes.as_slice()].concat()),
    })
}

/// How a GSDML file's F-parameter is summed, and what is assumed of it where the file is silent.
struct Assumed {
    name: &'static str,
    data_type: u8,
    bit_offset: u8,
    /// The names of the values from 0 on; none for a plain number.
    names: &'static [&'static str],
    default: &'static str,
    allowed: &'static str,
    presence: Presence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Presence {
    Visible,
    Hidden,
    /// Visible, if the file has the element at all.
    Optional,
}

#[rustfmt::skip]
const GSDML_ORDER: [Assumed; 12] = {
    use Presence::*;
    const fn row(name: &'static str, (data_type, bit_offset): (u8, u8), names: &'static [&'static str], default: &'static str, allowed: &'static str, presence: Presence) -> Assumed {
        Assumed { name, data_type, bit_offset, names, default, allowed, presence }
    }
    [
        row("F_Check_iPar", (0, 1), &["NoCheck", "Check"], "NoCheck", "NoCheck Check", Hidden),
        row("F_SIL", (0, 2), &["SIL1", "SIL2", "SIL3", "NoSIL"], "SIL3", "SIL1 SIL2 SIL3 NoSIL", Visible),
        row("F_CRC_Length", (0, 4), &["3-Byte-CRC", "2-Byte-CRC", "4-Byte-CRC"], "3-Byte-CRC", "3-Byte-CRC", Hidden),
        row("F_CRC_Seed", (0, 6), &["CRC-Seed16", "CRC-Seed24/32"], "CRC-Seed24/32", "CRC-Seed24/32", Optional),
        row("F_Passivation", (0, 0), &["Device/Module", "Channel"], "Device/Module", "Device/Module", Optional),
        row("F_Block_ID", (0, 3), &[], "0", "0..7", Visible),
        row("F_Par_Version", (0, 6), &[], "1", "1", Visible),
        row("F_Source_Add", (2, 0), &[], "1", "1..65534", Visible),
        row("F_Dest_Add", (2, 0), &[], "1", "1..65534", Visible),
        row("F_WD_Time", (2, 0), &[], "150", "1..65535", Visible),
        row("F_iPar_CRC", (3, 0), &[], "0", "0..4294967295", Optional),
        row("F_Par_CRC", (2, 0), &[], "", "0..65535", Visible),
    ]
};

/// The visible F-parameters of a GSDML record, in the order of summing. `None` if a value is
/// not understood.
pub fn gsdml_parameters<'a>(
    has_element: impl Fn(&str) -> bool,
    attribute: impl Fn(&str, &str) -> Option<&'a str>,
) -> Option<Vec<DescribedParameter>> {
    let is_visible = |own: &&Assumed| match attribute(own.name, "Visible") {
        Some(stated) => matches!(stated, "true" | "1"),
        None => {
            own.presence == Presence::Visible
                || own.presence == Presence::Optional && has_element(own.name)
        }
    };
    let describe = |own: &Assumed| {
        let value = |text: &str| {
            own.names
                .iter()
                .position(|name| *name == text)
                .map(|at| at as u32)
                .or_else(|| text.parse().ok())
        };
        let allowed = attribute(own.name, "AllowedValues").unwrap_or(own.allowed);
        let mut values = allowed
            .split([' ', '.'])
            .filter(|text| !text.is_empty())
            .map(value)
            .collect::<Option<Vec<_>>>()?;
        values.sort_unstable();
        Some(DescribedParameter {
            name: own.name.to_owned(),
            data_type: own.data_type,
            bit_offset: own.bit_offset,
            default: value(attribute(own.name, "DefaultValue").unwrap_or(own.default))?,
            range: (*values.first()?, *values.last()?),
            choices: values
                .iter()
                .filter_map(|&n| Some((n, (*own.names.get(n as usize)?).to_owned())))
                .collect(),
        })
    };
    GSDML_ORDER.iter().filter(is_visible).map(describe).collect()
}
