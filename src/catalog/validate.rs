//! What every model must satisfy, whether it is built in or the user's own.

use super::parameter::Address;
use super::scale::{ScaleCase, ScaleRule};
use super::{
    Access, DataType, Driving, Format, Model, OBJECT_DICTIONARY, Parameter, REGISTER_MAP, Value,
};

/// The id of an entry that is wrong, and the field at fault.
pub type InvalidEntry = (String, &'static str);

/// Stops at the first mistake.
pub fn model(model: &Model) -> Result<(), InvalidEntry> {
    if !(1..=8).contains(&model.sets.count) || model.sets.first > 1 {
        return Err((model.id.clone(), "sets"));
    }
    if model.numbering.iter().any(|run| run.digits > 5) {
        return Err((model.id.clone(), "numbering"));
    }
    for parameter in model.parameters() {
        if let Some(field) = faulty_field(model, parameter) {
            return Err((parameter.id.to_string(), field));
        }
    }
    Ok(())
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

fn format_is_sound(parameter: &Parameter) -> bool {
    let length = usize::from(parameter.shape.elements);
    match parameter.format {
        Format::Ipv4 => length == 4,
        Format::Mac => length == 6,
        Format::StationName => length >= 127,
        format => format.is_sound(),
    }
}

fn rule_is_sound(model: &Model, parameter: &Parameter, rule: &ScaleRule) -> bool {
    let is_decided =
        model.parameter(&rule.by).is_some_and(|by| by.scale.is_none() && !by.is_array());
    let is_number = |case: &ScaleCase| case.format.is_sound() && !case.format.is_composite();
    is_decided
        && parameter.data_type.is_none_or(DataType::is_short_integer)
        && rule.cases.iter().all(is_number)
}

fn is_reachable(parameter: &Parameter) -> bool {
    let length = usize::from(parameter.shape.elements);
    match parameter.address {
        Some(Address::Number(_) | Address::Input(_) | Address::Coil(_)) => true,
        Some(Address::Index { index, subindex }) => {
            index > 0 && usize::from(subindex) + length <= 256
        }
        Some(Address::Object { class, instance, attribute }) => {
            class > 0 && instance > 0 && attribute > 0
        }
        None => parameter.access == Access::Keypad,
    }
}

fn faulty_field(model: &Model, parameter: &Parameter) -> Option<&'static str> {
    let Parameter { id, shape, defaults, .. } = parameter;
    let length = usize::from(shape.elements);
    let storable = |value: &Value| match parameter.data_type {
        Some(data) => data.holds(value),
        None => value.integer().is_some(),
    };
    let valid = |value: &Value| storable(value) && parameter.is_in_range(value);

    if !format_is_sound(parameter) || !format_suits_type(parameter) {
        return Some("format");
    }
    let fields_fit = parameter.bit_fields.iter().all(|field| {
        field.element < shape.elements && field.first_bit.saturating_add(field.width) <= 32
    });
    let names_another =
        |name: &str| model.parameter(name).is_some_and(|other| !other.is_raw && other.id != *id);
    let checks = [
        ("id", !id.is_empty() && !id.contains(['[', '@', '=', ' ', ':', '/'])),
        ("address", is_reachable(parameter)),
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
        (
            "scale",
            parameter.scale.as_deref().is_none_or(|rule| rule_is_sound(model, parameter, rule)),
        ),
        ("after", parameter.after.as_deref().is_none_or(names_another)),
        ("cleared_by", parameter.cleared_by.iter().all(|id| names_another(id))),
    ];
    for (field, holds) in checks {
        if !holds {
            return Some(field);
        }
    }
    None
}
