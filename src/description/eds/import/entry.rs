//! One parameter as a catalogue entry, without whatever the catalogue would refuse.

use std::ops::RangeInclusive;

use crate::catalog::{Address, DataType, Float};
use crate::description::eds::lexical::wide_integer;
use crate::description::eds::parameter::Kind;
use crate::description::eds::{Parameter, Value};
use crate::description::model_file::quoted;
use crate::description::warning::Warnings;
use crate::i18n::tr;

pub fn line(parameter: &Parameter, warnings: &mut Warnings) -> Option<String> {
    let Parameter { id, name, access, kind, .. } = parameter;
    let data = kind.data_type()?;
    let mut fields = vec![
        format!("id: {}", quoted(id)),
        format!("name: {}", quoted(if name.is_empty() { id } else { name })),
        match parameter.address? {
            Address::Number(number) => format!("address: Number({number})"),
            Address::Input(number) => format!("address: Input({number})"),
            Address::Coil(number) => format!("address: Coil({number})"),
            Address::Index { index, subindex } => {
                format!("address: Index(index: 0x{index:04X}, subindex: {subindex})")
            }
            Address::Object { class, instance, attribute } => format!(
                "address: Object(class: 0x{class:02X}, instance: {instance}, attribute: {attribute})"
            ),
        },
        format!("access: {access:?}"),
        format!("data: {data:?}"),
    ];
    if let Some(alias) = &parameter.alias {
        fields.push(format!("aliases: [{}]", quoted(alias)));
    }
    match data.range() {
        Some(storable) => fields.extend(numbers(parameter, data, storable, warnings)),
        None if data.is_float() => fields.extend(floats(parameter, data, warnings)),
        None => {
            if let Some(default) = text_default(parameter, data) {
                fields.push(default);
            }
        }
    }
    fields.push(format!("format: {:?}", parameter.format));
    for (key, text) in [("unit", parameter.unit.as_str()), ("help", parameter.help.trim())] {
        if !text.is_empty() {
            fields.push(format!("{key}: {}", quoted(text)));
        }
    }
    if matches!(parameter.address, Some(Address::Index { index: 0x1000..=0x1FFF, .. }))
        && !access.is_read_only()
    {
        fields.push("write: [Late]".to_owned());
    }
    Some(format!("        ({}),\n", fields.join(", ")))
}

fn text_default(parameter: &Parameter, data: DataType) -> Option<String> {
    let text = parameter.default.as_ref()?.to_string();
    (text.len() <= data.bytes()).then(|| format!("default: [{}]", quoted(&text)))
}

/// A decimal, or the bits in hexadecimal.
fn float(value: &Value, data: DataType) -> Option<Float> {
    let text = value.to_string();
    if let Some(float) = data.float_from_decimal(&text) {
        return Some(float);
    }
    let float = data.float_from_bits(wide_integer(&text)?)?;
    (float.is_finite() && !float.is_subnormal()).then_some(float)
}

/// The fields for a float's limits and default.
fn floats(parameter: &Parameter, data: DataType, warnings: &mut Warnings) -> Vec<String> {
    let Parameter { id, line, .. } = parameter;
    let largest = if data == DataType::F32 {
        Float::Single(f32::MAX.to_bits())
    } else {
        Float::Double(f64::MAX.to_bits())
    };
    let min = parameter.min.as_ref().map(|min| float(min, data));
    let max = parameter.max.as_ref().map(|max| float(max, data));
    let whole = -largest.as_shown()..=largest.as_shown();
    let least = min.flatten().map_or(*whole.start(), Float::as_shown);
    let most = max.flatten().map_or(*whole.end(), Float::as_shown);
    let mut range = least..=most;
    if range.is_empty() || min == Some(None) || max == Some(None) {
        let shown = |limit: &Option<Value>| limit.as_ref().map_or("–".to_owned(), Value::to_string);
        let min = shown(&parameter.min);
        let max = shown(&parameter.max);
        warnings.add(*line, tr!("eds-limits-dropped", id, min, max));
    }
    if range.is_empty() {
        range = whole.clone();
    }

    let mut fields = Vec::new();
    if range != whole {
        fields.push(format!("range: ({:?}, {:?})", range.start(), range.end()));
    }
    if let Some(default) = parameter.default.as_ref().and_then(|default| float(default, data)) {
        if range.contains(&default.as_shown()) {
            fields.push(format!("default: [{default}]"));
        } else {
            warnings.add(*line, tr!("eds-default-dropped", id, default));
        }
    }
    fields
}

fn number(value: Option<&Value>, data: DataType) -> Option<i128> {
    match value? {
        Value::Number(number) => Some((*number).into()),
        Value::PlusNodeId(_) => None,
        // Negative numbers are often written as their two's complement.
        Value::Text(text) if text.to_lowercase().starts_with("0x") => {
            Some(data.wrap_wide(wide_integer(text)?))
        }
        Value::Text(text) => wide_integer(text),
    }
}

/// The fields for limits, texts and default.
fn numbers(
    parameter: &Parameter,
    data: DataType,
    storable: RangeInclusive<i128>,
    warnings: &mut Warnings,
) -> Vec<String> {
    let Parameter { id, line, kind, .. } = parameter;
    let mut fields = Vec::new();
    let range = range(parameter, data, storable.clone(), warnings);
    if range != storable {
        fields.push(format!("range: ({}, {})", range.start(), range.end()));
    }

    let (key, possible) = match kind {
        Kind::Bits(_) => ("bits", 0..=8 * data.bytes() as i128 - 1),
        _ => ("choices", storable),
    };
    let texts = parameter.texts.iter().filter(|(value, _)| possible.contains(&i128::from(**value)));
    let texts: Vec<_> = texts.map(|(value, text)| format!("{value}: {}", quoted(text))).collect();
    if texts.len() < parameter.texts.len() {
        warnings.add(*line, tr!("eds-texts-dropped", id));
    }
    if !texts.is_empty() {
        fields.push(format!("{key}: {{{}}}", texts.join(", ")));
    }

    if let Some(default) = number(parameter.default.as_ref(), data) {
        let is_choice = key == "choices"
            && i64::try_from(default).is_ok_and(|default| parameter.texts.contains_key(&default));
        if range.contains(&default) || is_choice && possible.contains(&default) {
            fields.push(format!("default: [{default}]"));
        } else {
            warnings.add(*line, tr!("eds-default-dropped", id, default));
        }
    }
    fields
}

fn range(
    parameter: &Parameter,
    data: DataType,
    storable: RangeInclusive<i128>,
    warnings: &mut Warnings,
) -> RangeInclusive<i128> {
    let whole = if parameter.kind == Kind::Boolean { 0..=1 } else { storable };
    let min = number(parameter.min.as_ref(), data).unwrap_or(*whole.start());
    let max = number(parameter.max.as_ref(), data).unwrap_or(*whole.end());
    // A limit beyond the data type limits nothing, but the other one still holds.
    let range = min.max(*whole.start())..=max.min(*whole.end());
    if range.is_empty() || range != (min..=max) {
        warnings.add(parameter.line, tr!("eds-limits-dropped", id = parameter.id, min, max));
    }
    if range.is_empty() { whole } else { range }
}
