//! One parameter as a catalogue entry, without whatever the catalogue would refuse.

use std::ops::RangeInclusive;

use super::quoted;
use crate::catalog::{Address, DataType, Format};
use crate::description::eds::parameter::Kind;
use crate::description::eds::{Parameter, Value, Warnings, integer};
use crate::i18n::tr;

pub fn line(parameter: &Parameter, warnings: &mut Warnings) -> Option<String> {
    let Parameter { id, name, access, kind, .. } = parameter;
    let data = kind.data_type()?;
    let mut fields = vec![
        format!("id: {}", quoted(id)),
        format!("name: {}", quoted(if name.is_empty() { id } else { name })),
        match parameter.address? {
            Address::Number(number) => format!("address: Number({number})"),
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
    fields.extend(parameter.alias.iter().map(|alias| format!("aliases: [{}]", quoted(alias))));
    let (format, unit, help) = if *kind == Kind::Real32 {
        let bits = parameter.default.as_ref().and_then(real_bits);
        fields.extend(bits.map(|bits| format!("default: [0x{bits:08X}]")));
        (Format::Hex, "", format!("{} {}", tr!("eds-real-help"), parameter.help))
    } else {
        fields.extend(numbers(parameter, data, warnings));
        (parameter.format, parameter.unit.as_str(), parameter.help.clone())
    };
    fields.push(format!("format: {format:?}"));
    for (key, text) in [("unit", unit), ("help", help.trim())] {
        fields.extend((!text.is_empty()).then(|| format!("{key}: {}", quoted(text))));
    }
    if matches!(parameter.address, Some(Address::Index { index: 0x1000..=0x1FFF, .. }))
        && !access.is_read_only()
    {
        fields.push("write: [Late]".to_owned());
    }
    Some(format!("        ({}),\n", fields.join(", ")))
}

fn real_bits(value: &Value) -> Option<u32> {
    let text = value.to_string();
    text.parse().ok().map(f32::to_bits).or_else(|| integer(&text)?.try_into().ok())
}

fn number(value: Option<&Value>) -> Option<i64> {
    match value? {
        Value::Number(number) => Some(*number),
        Value::PlusNodeId(_) | Value::Text(_) => None,
    }
}

/// The fields for limits, texts and default.
fn numbers(parameter: &Parameter, data: DataType, warnings: &mut Warnings) -> Vec<String> {
    let Parameter { id, line, kind, .. } = parameter;
    let mut fields = Vec::new();
    let range = range(parameter, data, warnings);
    if range != data.range() {
        fields.push(format!("range: ({}, {})", range.start(), range.end()));
    }

    let (key, possible) = match kind {
        Kind::Bits(_) => ("bits", 0..=8 * data.bytes() as i64 - 1),
        _ => ("choices", data.range()),
    };
    let texts = parameter.texts.iter().filter(|(value, _)| possible.contains(value));
    let texts: Vec<_> = texts.map(|(value, text)| format!("{value}: {}", quoted(text))).collect();
    if texts.len() < parameter.texts.len() {
        warnings.add(*line, tr!("eds-texts-dropped", id));
    }
    if !texts.is_empty() {
        fields.push(format!("{key}: {{{}}}", texts.join(", ")));
    }

    if let Some(default) = number(parameter.default.as_ref()) {
        let is_choice = key == "choices" && parameter.texts.contains_key(&default);
        if range.contains(&default) || is_choice && possible.contains(&default) {
            fields.push(format!("default: [{default}]"));
        } else {
            warnings.add(*line, tr!("eds-default-dropped", id, default));
        }
    }
    fields
}

fn range(parameter: &Parameter, data: DataType, warnings: &mut Warnings) -> RangeInclusive<i64> {
    let whole = if parameter.kind == Kind::Boolean { 0..=1 } else { data.range() };
    let min = number(parameter.min.as_ref()).unwrap_or(*whole.start());
    let max = number(parameter.max.as_ref()).unwrap_or(*whole.end());
    // A limit beyond the data type limits nothing, but the other one still holds.
    let range = min.max(*whole.start())..=max.min(*whole.end());
    if range.is_empty() || range != (min..=max) {
        warnings.add(parameter.line, tr!("eds-limits-dropped", id = parameter.id, min, max));
    }
    if range.is_empty() { whole } else { range }
}
