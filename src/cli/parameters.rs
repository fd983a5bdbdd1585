//! `get` and `set`, and how every command prints values.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::args::DeviceArgs;
use super::console::table;
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::{self, Access, Assignment, Field, Format, Key, Model, Values};
use crate::driver::Storage;
use crate::i18n::tr;
use crate::service::write::{self, Mode};

/// A bare array stands for all its elements.
pub fn fields(model: &Model, names: &[String]) -> Result<Vec<Field>, Failure> {
    let mut fields = Vec::new();
    for name in names {
        let field = model.field(name)?;
        fields.extend(if field.is_heading() { field.elements() } else { vec![field] });
    }
    Ok(fields)
}

/// `raw` and `value` of a field: numbers, or for an address or name an array and its text.
/// The `raw` of a float is its bits, and a text is both.
pub fn raw_and_value(field: &Field, values: &Values) -> (Value, Value) {
    if field.is_composite() {
        let raws: Vec<_> =
            field.keys().iter().map_while(|key| values.get(key)?.integer()).collect();
        return (json!(raws), json!(field.text(|key| values.get(key).cloned())));
    }
    let Some(value) = values.get(&field.first_key()) else { return (Value::Null, Value::Null) };
    let parameter = &field.parameter;
    match value {
        catalog::Value::Integer(integer) => {
            let raw = value
                .integer()
                .map_or_else(|| json!(u64::try_from(*integer).ok()), |raw| json!(raw));
            let whole = match value.integer().map(|raw| parameter.format.decode(raw)) {
                Some(number) if number.decimals == 0 => Some(json!(number.digits)),
                None if parameter.format.decimals() == 0 => Some(raw.clone()),
                _ => None,
            };
            (raw, whole.unwrap_or_else(|| json!(parameter.quantity(value))))
        }
        catalog::Value::Float(float) => (json!(float.bits()), json!(parameter.quantity(value))),
        catalog::Value::Text(_) => {
            let bytes = value.text_bytes().unwrap_or_default();
            let text = json!(String::from_utf8(bytes).ok().or_else(|| value.quoted_text()));
            (text.clone(), text)
        }
    }
}

pub fn print_values(context: &Context, model: &Model, fields: &[Field], values: &Values) {
    print_scaled(context, model, fields, values, &BTreeMap::new());
}

/// `scaled` has the raw values as the device itself shows them.
fn print_scaled(
    context: &Context,
    model: &Model,
    fields: &[Field],
    values: &Values,
    scaled: &BTreeMap<Key, String>,
) {
    let document = |field: &Field| {
        let (raw, value) = raw_and_value(field, values);
        let unit = Some(field.parameter.shown_unit()).filter(|unit| !unit.is_empty());
        let mut document =
            json!({"parameter": field.to_string(), "raw": raw, "value": value, "unit": unit});
        if let Some(text) = scaled.get(&field.first_key()) {
            document["scaled"] = json!(text);
        }
        document
    };
    let rows = fields.iter().map(|field| {
        let shown = scaled.get(&field.first_key()).map(|text| format!(" ({text})"));
        [
            field.to_string(),
            model.field_text(field, values) + &shown.unwrap_or_default(),
            field.title(),
        ]
    });
    context.console.result(&fields.iter().map(document).collect::<Vec<_>>(), table(rows));
}

/// All of them or none. A later assignment to the same value wins.
pub fn assignments(model: &Model, texts: &[String]) -> Result<Vec<Assignment>, Failure> {
    Ok(texts.iter().map(|text| model.assignment(text)).collect::<Result<_, _>>()?)
}

/// The fields and their values; says what the user should know about them.
pub fn accept(context: &Context, assignments: Vec<Assignment>) -> (Vec<Field>, Values) {
    let warnings =
        assignments.iter().filter_map(|a| Some(format!("{}: {}", a.field, a.warning.as_ref()?)));
    context.console.warn_all(warnings);
    let (fields, changes): (_, Vec<_>) =
        assignments.into_iter().map(|a| (a.field, a.changes)).unzip();
    (fields, changes.into_iter().flatten().collect())
}

#[derive(clap::Args)]
pub struct Get {
    /// Such as P102@2 (set 2) or P543[1]
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn get(context: &Context, Get { names, device }: Get) -> Outcome {
    device.stated_model(context)?.map(|model| fields(&model, &names)).transpose()?;
    let mut target = device.connect(context, None)?;
    let model = target.station.model.clone();
    let (fields, mut values) = (fields(&model, &names)?, Values::new());
    for field in &fields {
        for key in field.keys() {
            let result = target.drive().read(&key);
            match result {
                Ok(raw) => _ = values.insert(key, raw),
                // A name may be shorter in the device than in the catalogue.
                Err(error) if !error.is_fatal() && key != field.first_key() => break,
                Err(error) => return Err(target.failure(format!("{field}: {error}"))),
            }
        }
    }
    let mut scaled = BTreeMap::new();
    for field in fields.iter().filter(|field| field.parameter.format == Format::Raw) {
        let (key, scaling) = (field.first_key(), target.drive().scaling(&field.parameter)?);
        let text =
            scaling.zip(values.get(&key)).and_then(|(scaling, raw)| scaling.text(raw.integer()?));
        scaled.extend(text.map(|text| (key, text)));
    }
    print_scaled(context, &model, &fields, &values, &scaled);
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
pub struct Set {
    /// In engineering units, such as P102@2=2.5
    #[arg(required = true, value_name = "NAME=VALUE")]
    assignments: Vec<String>,
    /// Write to RAM only: the values are gone after a power cycle
    #[arg(long)]
    ram: bool,
    /// Do not ask before a factory reset
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn set(context: &Context, args: Set) -> Outcome {
    args.device
        .stated_model(context)?
        .map(|model| assignments(&model, &args.assignments))
        .transpose()?;
    let mut target = args.device.connect(context, None)?;
    let model = target.station.model.clone();
    let (fields, mut values) = accept(context, assignments(&model, &args.assignments)?);
    let mode = Mode::Edit(if args.ram { Storage::Ram } else { Storage::Permanent });
    for field in &fields {
        if let Some(reason) = write::forbidden(field.parameter.access, mode) {
            return Err(Failure::input(format!("{field}: {reason}")));
        }
        let erases = field.parameter.access == Access::Reset
            && values.get(&field.first_key()) != Some(&0.into());
        let question = tr!("reset-question", name = target.station.name, parameter = field);
        if erases && !args.yes {
            target.open.line.let_go();
            if context.console.ask(question) != Some(true) {
                return Err(Failure::input(tr!("cli-reset-unconfirmed")));
            }
        }
    }
    context.catch_interrupts()?;
    let log = target.log.clone();
    let report = write::write(&mut *target.drive(), &values, mode, &log, &mut |_, _| {
        context.interrupt.check()
    });
    context.console.warn_all(&report.warnings);
    if !report.succeeded() {
        let lines = report
            .changes
            .iter()
            .map(|c| format!("{}: {}", model.key_name(&c.key), c.outcome_text(&model)));
        let lines: Vec<_> =
            report.interrupted.iter().map(ToString::to_string).chain(lines).collect();
        return Err(target.failure(lines.join("\n")));
    }
    if report.is_unsaved {
        return Err(target.failure(tr!("cli-not-stored")));
    }
    values.extend(
        report.changes.iter().filter_map(|change| Some((change.key.clone(), change.present()?))),
    );
    print_values(context, &model, &fields, &values);
    Ok(Verdict::Done)
}
