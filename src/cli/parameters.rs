//! `get` and `set`.

use crate::catalog::WriteRule;
use std::collections::BTreeMap;

use super::args::DeviceArgs;
use super::failure::ErrorAbout;
use super::target::OpenDevice;
use super::values::{accept, assignments, fields, print_scaled, print_values};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::{Access, Field, Format, Key, Model, Values};
use crate::driver::Storage;
use crate::i18n::tr;
use crate::service::write::{self, Mode};

#[derive(clap::Args)]
pub struct GetArgs {
    /// Such as P102@2 (set 2) or P543[1]
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn get(context: &Context, GetArgs { names, device }: GetArgs) -> Outcome {
    // A wrong name is refused before the port is opened, if the model is known by then.
    if let Some(model) = device.stated_model(context)? {
        fields(&model, &names)?;
    }
    let mut target = device.connect(context, None)?;
    let model = target.station.model.clone();
    let fields = fields(&model, &names)?;
    let values = read(&mut target, &fields)?;
    let scaled = scaled_by_device(&mut target, &fields, &values)?;
    print_scaled(context, &model, &fields, &values, &scaled);
    Ok(Verdict::Done)
}

fn read(target: &mut OpenDevice, fields: &[Field]) -> Result<Values, Failure> {
    let mut values = Values::new();
    for field in fields {
        for key in field.keys() {
            let result = target.drive().read(&key);
            match result {
                Ok(raw) => {
                    values.insert(key, raw);
                }
                // A station name may have fewer elements in the device than in the catalogue.
                Err(error) if !error.is_fatal() && key != field.first_key() => break,
                Err(error) => return Err(target.failure(ErrorAbout::new(field, error))),
            }
        }
    }
    Ok(values)
}

/// Some devices can tell the scale of a value that the catalogue has only raw.
fn scaled_by_device(
    target: &mut OpenDevice,
    fields: &[Field],
    values: &Values,
) -> Result<BTreeMap<Key, String>, Failure> {
    let mut scaled = BTreeMap::new();
    for field in fields {
        if field.parameter.format != Format::Raw {
            continue;
        }
        let key = field.first_key();
        if let Some(scaling) = target.drive().scaling(&field.parameter)?
            && let Some(raw) = values.get(&key).and_then(|value| value.integer())
            && let Some(text) = scaling.text(raw)
        {
            scaled.insert(key, text);
        }
    }
    Ok(scaled)
}

#[derive(clap::Args)]
pub struct SetArgs {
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

pub fn set(context: &Context, args: SetArgs) -> Outcome {
    // A wrong value is refused before the port is opened, if the model is known by then.
    if let Some(model) = args.device.stated_model(context)? {
        assignments(&model, &args.assignments)?;
    }
    let mut target = args.device.connect(context, None)?;
    let model = target.station.model.clone();
    let (fields, mut values) = accept(context, assignments(&model, &args.assignments)?);
    let mode = Mode::Edit(if args.ram { Storage::Ram } else { Storage::Permanent });
    for field in &fields {
        if let Some(reason) = write::forbidden(field.parameter.access, mode) {
            return Err(Failure::input(format!("{field}: {reason}")));
        }
        let is_idle_value = values.get(&field.first_key()) == Some(&0.into())
            && !field.parameter.has_rule(WriteRule::ZeroActs);
        let erases = field.parameter.access == Access::Reset && !is_idle_value;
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
        return Err(target.failure(outcomes(&report, &model)));
    }
    if report.is_unsaved {
        return Err(target.failure(tr!("cli-not-stored")));
    }
    for change in &report.changes {
        if let Some(present) = change.present() {
            values.insert(change.key.clone(), present);
        }
    }
    print_values(context, &model, &fields, &values);
    Ok(Verdict::Done)
}

/// What ended the job, and what became of each value.
fn outcomes(report: &write::Report, model: &Model) -> String {
    let mut lines = Vec::new();
    if let Some(cause) = &report.interrupted {
        lines.push(cause.to_string());
    }
    for change in &report.changes {
        lines.push(format!("{}: {}", model.key_name(&change.key), change.outcome_text(model)));
    }
    lines.join("\n")
}
