//! What `describe` prints of a GSDML.

use serde_json::{Map, Value, json};

use super::console::table;
use crate::description::gsdml::{
    AccessPoint, Checksum, Diagnosis, Gsdml, Item, Module, Parameter, Submodule, Table, Wording,
};
use crate::protocol::profisafe::DescribedParameter;

pub fn text(gsdml: &Gsdml) -> String {
    let wording = gsdml.wording(None);
    let mut text = table(gsdml.summary(wording));
    for Table { title, columns, rows, .. } in gsdml.tables(wording) {
        if rows.is_empty() {
            continue;
        }
        let mut lines = vec![columns.into_iter().map(|(title, _)| title).collect()];
        lines.extend(rows);
        text += &format!("\n\n{title}\n{}", table(lines));
    }
    text
}

pub fn document(gsdml: &Gsdml) -> Value {
    let wording = gsdml.wording(None);
    let mut parameters = Vec::new();
    let mut checksums = Vec::new();
    for (at, submodule) in gsdml.submodules.iter().enumerate() {
        for entry in &submodule.parameters {
            parameters.push(parameter(at, entry, wording));
        }
        let Some(safety) = &submodule.safety else { continue };
        for Checksum { kind, stated, computed } in &safety.checksums {
            checksums.push(
                json!({"submodule": at, "kind": kind, "stated": stated, "computed": computed}),
            );
        }
    }
    json!({
        "format": "gsdml",
        "vendor_id": gsdml.vendor_id,
        "device_id": gsdml.device_id,
        "vendor": gsdml.vendor,
        "model": gsdml.name,
        "info": wording.of(&gsdml.info),
        "languages": gsdml.languages,
        "access_points": list(&gsdml.access_points, access_point),
        "modules": list(&gsdml.modules, |entry| module(entry, wording)),
        "submodules": list(&gsdml.submodules, |entry| submodule(entry, wording)),
        "parameters": parameters,
        "diagnoses": list(&gsdml.diagnoses, |entry| diagnosis(entry, wording)),
        "checksums": checksums,
        "warnings": gsdml.warnings,
    })
}

fn list<T>(entries: &[T], document: impl Fn(&T) -> Value) -> Value {
    entries.iter().map(document).collect()
}

fn access_point(point: &AccessPoint) -> Value {
    json!({
        "module": point.module,
        "slots": point.physical_slots,
        "device_access": point.device_access,
        "modules": list(&point.modules, |entry| json!({"module": entry.index, "slots": entry.slots})),
    })
}

fn module(module: &Module, wording: Wording) -> Value {
    let submodules = list(
        &module.submodules,
        |entry| json!({"submodule": entry.index, "subslots": entry.slots}),
    );
    json!({
        "ident": module.ident,
        "name": wording.of(&module.name),
        "info": wording.of(&module.info),
        "order_number": module.order_number,
        "submodules": submodules,
    })
}

fn submodule(submodule: &Submodule, wording: Wording) -> Value {
    let safety = submodule.safety.as_ref();
    json!({
        "ident": submodule.ident,
        "name": wording.of(&submodule.name),
        "inputs": list(&submodule.inputs.list, |entry| item(entry, wording)),
        "outputs": list(&submodule.outputs.list, |entry| item(entry, wording)),
        "f_record_index": safety.map(|safety| safety.index),
        "f_parameters": safety.map(|safety| list(&safety.parameters, f_parameter)),
    })
}

fn item(item: &Item, wording: Wording) -> Value {
    let bits = item.bits.iter().map(|(at, name)| (at.to_string(), wording.of(name).into()));
    json!({
        "name": wording.of(&item.name),
        "type": item.data_type,
        "offset": item.offset,
        "length": item.length,
        "bits": bits.collect::<Map<_, _>>(),
    })
}

fn f_parameter(parameter: &DescribedParameter) -> Value {
    let DescribedParameter { name, default, range: (min, max), choices, .. } = parameter;
    let texts = choices.iter().map(|(value, name)| (value.to_string(), json!(name)));
    json!({
        "name": name,
        "default": default,
        "min": min,
        "max": max,
        "texts": texts.collect::<Map<_, _>>(),
    })
}

fn parameter(submodule: usize, parameter: &Parameter, wording: Wording) -> Value {
    let Parameter { default, data_type, choices, bits, .. } = parameter;
    let number = default.parse::<i64>().ok().filter(|_| !data_type.ends_with("String"));
    let texts = choices.iter().map(|(value, name)| (value.clone(), wording.of(name).into()));
    json!({
        "submodule": submodule,
        "record": parameter.index,
        "offset": parameter.byte_offset,
        "bit_offset": bits.map(|(first, _)| first),
        "bit_length": bits.map(|(_, count)| count),
        "name": wording.of(&parameter.name),
        "type": data_type,
        "default": number.map_or_else(|| json!(default), Value::from),
        "allowed": parameter.allowed,
        "texts": texts.collect::<Map<_, _>>(),
    })
}

fn diagnosis(diagnosis: &Diagnosis, wording: Wording) -> Value {
    json!({
        "error_type": diagnosis.error_type,
        "extended_type": diagnosis.extended_type,
        "api": diagnosis.api,
        "name": wording.of(&diagnosis.name),
        "help": wording.of(&diagnosis.help),
    })
}
