//! `describe`.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::console::table;
use super::{Context, Failure, Outcome, Verdict};
use crate::description::gsd::{Allowed, Gsd, Module, Parameter};
use crate::protocol::hex;

#[derive(clap::Args)]
pub struct Describe {
    /// A PROFIBUS GSD file
    file: PathBuf,
}

pub fn describe(context: &Context, Describe { file }: Describe) -> Outcome {
    let gsd = Gsd::read(&file).map_err(Failure::input)?;
    context.console.warn_all(&gsd.warnings);
    context.console.result(&document(&gsd), text(&gsd));
    Ok(Verdict::Done)
}

fn text(gsd: &Gsd) -> String {
    let mut tables = vec![table(gsd.summary())];
    if !gsd.modules.is_empty() {
        let rows = gsd.modules.iter().map(Module::cells);
        tables.push(table([Module::titles()].into_iter().chain(rows)));
    }
    if !gsd.parameters.is_empty() {
        let rows = gsd.parameters.iter().map(Parameter::cells);
        tables.push(table([Parameter::titles()].into_iter().chain(rows)));
    }
    tables.join("\n\n")
}

fn digits(bytes: &[u8]) -> String {
    hex(bytes).replace(' ', "")
}

fn document(gsd: &Gsd) -> Value {
    json!({
        "format": "gsd",
        "vendor_id": null,
        "device_id": gsd.ident,
        "vendor": gsd.vendor,
        "model": gsd.model,
        "revision": gsd.revision,
        "bauds": gsd.bauds,
        "user_parameters": gsd.user_parameters.as_deref().map(digits),
        "modules": gsd.modules.iter().map(module_document).collect::<Value>(),
        "parameters": gsd.parameters.iter().map(parameter_document).collect::<Value>(),
        "checksums": [],
        "warnings": gsd.warnings,
    })
}

fn module_document(module: &Module) -> Value {
    json!({
        "name": module.name,
        "config": digits(&module.config),
        "user_parameters": module.user_parameters.as_deref().map(digits),
    })
}

fn parameter_document(parameter: &Parameter) -> Value {
    let (min, max, values) = match &parameter.allowed {
        Some(Allowed::Range(min, max)) => (Some(min), Some(max), None),
        Some(Allowed::List(values)) => (None, None, Some(values)),
        None => (None, None, None),
    };
    json!({
        "id": parameter.id,
        "name": parameter.name,
        "type": parameter.data_type.to_string(),
        "default": parameter.default,
        "min": min,
        "max": max,
        "values": values,
        "texts": parameter.texts,
    })
}
