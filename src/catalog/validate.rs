//! What every model must satisfy, whether it is built in or the user's own.

use super::parameter::Address;
use super::{
    Access, DataType, Driving, Format, Model, OBJECT_DICTIONARY, Parameter, REGISTER_MAP, Value,
};

/// The first entry that is wrong, with the field at fault.
pub fn model(model: &Model) -> Result<(), (String, &'static str)> {
    if !(1..=8).contains(&model.sets.count) || model.sets.first > 1 {
        return Err((model.id.clone(), "sets"));
    }
    if model.numbering.iter().any(|run| run.digits > 5) {
        return Err((model.id.clone(), "numbering"));
    }
    model.parameters().try_for_each(|parameter| match faulty_field(model, parameter) {
        Some(field) => Err((parameter.id.to_string(), field)),
        None => Ok(()),
    })
}

/// The makers' own drivers carry only integers of up to 32 bits.
fn is_carried(model: &Model, data: DataType) -> bool {
    let is_neutral =
        |driving: &Driving| [REGISTER_MAP, OBJECT_DICTIONARY].contains(&&*driving.driver);
    data.is_short_integer() || model.drivers.values().all(is_neutral)
}

fn format_suits_type(parameter: &Parameter) -> bool {
    match parameter.data_type {
        Some(DataType::F32 | DataType::F64 | DataType::Text(_)) => {
            matches!(parameter.format, Format::Raw | Format::Decimals(0))
        }
        Some(DataType::U64 | DataType::I64) => {
            matches!(parameter.format, Format::Raw | Format::Hex | Format::Decimals(_))
        }
        _ => true,
    }
}

fn faulty_field(model: &Model, parameter: &Parameter) -> Option<&'static str> {
    let Parameter { id, shape, format, defaults, .. } = parameter;
    let length = usize::from(shape.elements);
    let storable = |value: &Value| match parameter.data_type {
        Some(data) => data.holds(value),
        None => value.integer().is_some(),
    };
    let valid = |value: &Value| storable(value) && parameter.is_in_range(value);

    let format_fits = match *format {
        Format::Decimals(decimals) => decimals <= 9,
        Format::Float { mantissa_bits, max_mantissa, decimals } => {
            mantissa_bits <= 14 && max_mantissa >> mantissa_bits == 0 && decimals <= 9
        }
        Format::Ipv4 => length == 4,
        Format::Mac => length == 6,
        Format::StationName => length >= 127,
        Format::Raw | Format::Hex | Format::Kilowatts | Format::PerUnit => true,
    };
    if !format_fits || !format_suits_type(parameter) {
        return Some("format");
    }
    let reachable = match parameter.address {
        Some(Address::Number(_) | Address::Input(_) | Address::Coil(_)) => true,
        Some(Address::Index { index, subindex }) => {
            index > 0 && usize::from(subindex) + length <= 256
        }
        Some(Address::Object { class, instance, attribute }) => {
            class > 0 && instance > 0 && attribute > 0
        }
        None => parameter.access == Access::Keypad,
    };
    let fields_fit = parameter.bit_fields.iter().all(|field| {
        field.element < shape.elements && field.first_bit.saturating_add(field.width) <= 32
    });
    let predecessor =
        |after: &str| model.parameter(after).is_some_and(|p| !p.is_raw && p.id != *id);
    let checks = [
        ("id", !id.is_empty() && !id.contains(['[', '@', '=', ' ', ':', '/'])),
        ("address", reachable),
        ("data", parameter.data_type.is_none_or(|data| is_carried(model, data))),
        ("write_only", !parameter.is_write_only || parameter.access.is_command()),
        ("name", !parameter.name.is_empty()),
        ("groups", model.group_of(id).is_some()),
        ("range", parameter.range.as_ref().is_none_or(|(min, max)| valid(min) && valid(max))),
        ("default", [0, 1, length].contains(&defaults.len()) && defaults.iter().all(valid)),
        ("elements", parameter.element_names.len() <= length && length <= 256),
        ("choices", parameter.choices.keys().all(|&choice| valid(&choice.into()))),
        ("bits", parameter.bits.keys().all(|bit| (0..32).contains(bit))),
        ("bits_in", parameter.bit_elements.iter().all(|&element| element < shape.elements)),
        ("fields", fields_fit),
        ("after", parameter.after.as_deref().is_none_or(predecessor)),
        ("cleared_by", parameter.cleared_by.iter().all(|id| predecessor(id))),
    ];
    checks.into_iter().find_map(|(field, holds)| (!holds).then_some(field))
}
