//! `describe`.

mod extend;
mod register_table;

use std::path::PathBuf;

use register_table::{RegisterTableOptions, imported_document};
use serde_json::{Value, json};

use super::console::table;
use super::{Context, Failure, Outcome, Verdict, describe_gsdml};
use crate::catalog::Lessons;
use crate::description::eds::{self, Eds};
use crate::description::gsd::{Allowed, Gsd, Module, Parameter};
use crate::description::table::is_register_table;
use crate::description::{Description, DescriptionError};
use crate::i18n::tr;
use crate::protocol::hex;
use crate::storage;

#[derive(clap::Args)]
pub struct Describe {
    /// A PROFINET GSDML, a PROFIBUS GSD, an EDS or DCF of CANopen, DeviceNet or EtherNet/IP, or a
    /// table of Modbus registers (CSV, xlsx, xls, ods)
    file: PathBuf,
    /// Add the device of an EDS, a DCF or a table to your own models
    #[arg(long)]
    import: bool,
    /// Lay the table, the EDS or a file of lessons over this model. Without --import, only show
    /// what would change
    #[arg(long, value_name = "MODEL", conflicts_with_all = ["first_register", "name", "low_word_first"])]
    extend: Option<String>,
    #[command(flatten)]
    table_options: RegisterTableOptions,
}

pub fn describe(context: &Context, arguments: Describe) -> Outcome {
    let Describe { file, import, extend, table_options } = arguments;
    // A file of lessons names its model itself.
    let lessons_model = || Lessons::read(&file).ok().map(|lessons| lessons.model);
    let is_ron = storage::has_extension(&file, &["ron"]);
    if let Some(model) = extend.or_else(|| is_ron.then(lessons_model).flatten()) {
        return extend::describe(context, &file, &model, table_options, import);
    }
    let console = context.console;
    let description = match Description::read(&file) {
        Err(DescriptionError::UnknownFormat { .. })
            if table_options.is_any_given() || is_register_table(&file) =>
        {
            return register_table::describe(context, &file, table_options, import);
        }
        result => result.map_err(Failure::input)?,
    };
    if table_options.is_any_given() {
        return Err(Failure::input(tr!("registers-cli-no-table", path = file.display())));
    }
    match description {
        Description::Gsd(_) | Description::Gsdml(_) if import => {
            return Err(Failure::input(tr!("eds-import-needs-eds", path = file.display())));
        }
        Description::Gsd(gsd) => {
            console.warn_all(&gsd.warnings);
            console.result(&document(&gsd), text(&gsd));
        }
        Description::Gsdml(gsdml) => {
            console.warn_all(&gsdml.warnings);
            console.result(&describe_gsdml::document(&gsdml), describe_gsdml::text(&gsdml));
            return Ok(Verdict::findings_if(gsdml.has_wrong_checksum()));
        }
        Description::Eds(mut eds) if import => {
            let model = eds.import(&file, &context.folders.catalog()).map_err(Failure::input)?;
            eds.warnings.extend_from_slice(&model.warnings);
            let mut document = eds_document(&eds);
            document["imported"] = imported_document(&model);
            console.warn_all(&eds.warnings);
            console.result(&document, model);
        }
        Description::Eds(eds) => {
            console.warn_all(&eds.warnings);
            console.result(&eds_document(&eds), eds_text(&eds));
        }
    }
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

fn eds_text(eds: &Eds) -> String {
    let mut tables = vec![table(eds.summary())];
    if !eds.parameters.is_empty() {
        let rows = eds.parameters.iter().map(eds::Parameter::cells);
        tables.push(table([eds::Parameter::titles()].into_iter().chain(rows)));
    }
    tables.join("\n\n")
}

fn eds_document(eds: &Eds) -> Value {
    let identity = &eds.identity;
    json!({
        "format": "eds",
        "style": eds.style,
        "vendor_id": identity.vendor_id,
        "device_id": identity.product_id,
        "vendor": identity.vendor,
        "model": identity.product,
        "revision": identity.revision,
        "network": identity.network,
        "node_id": identity.node_id,
        "modules": [],
        "parameters": eds.parameters.iter().map(eds_parameter_document).collect::<Value>(),
        "checksums": [],
        "warnings": eds.warnings,
    })
}

fn eds_parameter_document(parameter: &eds::Parameter) -> Value {
    let value = |value: &Option<eds::Value>| match value {
        Some(eds::Value::Number(number)) => json!(number),
        other => json!(other.as_ref().map(ToString::to_string)),
    };
    json!({
        "id": parameter.id,
        "name": parameter.name,
        "type": parameter.type_name,
        "access": format!("{:?}", parameter.access).to_lowercase(),
        "unit": parameter.unit,
        "help": parameter.help,
        "default": value(&parameter.default),
        "min": value(&parameter.min),
        "max": value(&parameter.max),
        "value": value(&parameter.configured),
        "texts": parameter.texts,
    })
}
