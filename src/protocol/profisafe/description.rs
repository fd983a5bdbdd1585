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
    let mut words = io_counts(version, input)?;
    words.extend(io_counts(version, output)?);
    let bytes = word_bytes(&words);
    Some(match version {
        1 => CRC16.checksum(&bytes).into(),
        _ => CRC32.checksum(&[&[0, 2], bytes.as_slice()].concat()),
    })
}

/// The counts that describe one direction's data, in the order of summing.
fn io_counts(version: u8, items: &[IoItem]) -> Option<Vec<u16>> {
    let mut total_bytes: u16 = 0;
    let mut bit_bytes: u16 = 0;
    let mut integers_16: u16 = 0;
    let mut integers_32: u16 = 0;
    for item in items {
        let bytes = match *item {
            IoItem::Bits(bytes) => {
                bit_bytes = bit_bytes.checked_add(bytes)?;
                bytes
            }
            IoItem::Integer16 => {
                integers_16 += 1;
                2
            }
            IoItem::Integer32 => {
                integers_32 += 1;
                4
            }
            IoItem::Trailer(bytes) => bytes,
        };
        total_bytes = total_bytes.checked_add(bytes)?;
    }
    let bits = bit_bytes.checked_mul(8)?;
    match version {
        1 if integers_32 == 0 => Some(vec![total_bytes, 0, bits, bit_bytes, integers_16, 0]),
        2 => Some(vec![total_bytes, 0, 0, bits, bit_bytes, integers_16, integers_32, 0]),
        _ => None,
    }
}

/// How a GSDML file's F-parameter is summed, and what is assumed of it where the file is silent.
struct StandardParameter {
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
const GSDML_ORDER: [StandardParameter; 12] = {
    use Presence::*;
    const fn row(name: &'static str, (data_type, bit_offset): (u8, u8), names: &'static [&'static str], default: &'static str, allowed: &'static str, presence: Presence) -> StandardParameter {
        StandardParameter { name, data_type, bit_offset, names, default, allowed, presence }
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
    let mut parameters = Vec::new();
    for standard in &GSDML_ORDER {
        let is_visible = match (attribute(standard.name, "Visible"), standard.presence) {
            (Some(stated), _) => matches!(stated, "true" | "1"),
            (None, Presence::Visible) => true,
            (None, Presence::Hidden) => false,
            (None, Presence::Optional) => has_element(standard.name),
        };
        if is_visible {
            let default = attribute(standard.name, "DefaultValue").unwrap_or(standard.default);
            let allowed = attribute(standard.name, "AllowedValues").unwrap_or(standard.allowed);
            parameters.push(standard.described(default, allowed)?);
        }
    }
    Some(parameters)
}

impl StandardParameter {
    /// `allowed` is a list such as `SIL1 SIL2`, or a range such as `1..65534`.
    fn described(&self, default: &str, allowed: &str) -> Option<DescribedParameter> {
        let mut values = Vec::new();
        for text in allowed.split([' ', '.']).filter(|text| !text.is_empty()) {
            values.push(self.value(text)?);
        }
        values.sort_unstable();
        let mut choices = Vec::new();
        for &value in &values {
            if let Some(&name) = self.names.get(value as usize) {
                choices.push((value, name.to_owned()));
            }
        }
        Some(DescribedParameter {
            name: self.name.to_owned(),
            data_type: self.data_type,
            bit_offset: self.bit_offset,
            default: self.value(default)?,
            range: (*values.first()?, *values.last()?),
            choices,
        })
    }

    /// Reads a value's name, or its number.
    fn value(&self, text: &str) -> Option<u32> {
        match self.names.iter().position(|name| *name == text) {
            Some(position) => Some(position as u32),
            None => text.parse().ok(),
        }
    }
}
