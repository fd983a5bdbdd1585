//! `get` and `set`.

use std::collections::BTreeMap;

use super::args::DeviceArgs;
use super::failure::ErrorAbout;
use super::target::OpenDevice;
use super::values::{
    accept, assigned_fields, assignments, check_before_connecting, fields, fitted_after,
    print_scaled, print_values, warn_of_first_elements,
};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::{Access, Field, Key, Model, Values, WriteRule};
use crate::driver::Storage;
use crate::i18n::tr;
use crate::service::scales::Sample;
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
    let wanted = fields(&target.station.model, &names)?;
    let values = read(&mut target, &wanted)?;
    let sample = Sample::around(&mut *target.drive(), values)?;
    let model = sample.fit(&target.station.model);
    let fields = fields(&model, &names)?;
    warn_of_first_elements(context, &model, &names);
    explain_raw_values(context, &fields);
    let scaled = scaled_by_device(&sample, &fields);
    print_scaled(context, &model, &fields, &sample.values, &scaled);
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

fn explain_raw_values(context: &Context, fields: &[Field]) {
    for field in fields {
        if field.parameter.has_lost_its_step()
            && let Some(note) = field.parameter.scale_note()
        {
            context.console.warn(format!("{field}: {note}"));
        }
    }
}

/// The values as the device itself shows them, where it has told how.
fn scaled_by_device(sample: &Sample, fields: &[Field]) -> BTreeMap<Key, String> {
    let mut scaled = BTreeMap::new();
    for field in fields {
        let key = field.first_key();
        if let Some(scaling) = sample.scalings.get(&key.id)
            && let Some(raw) = sample.values.get(&key).and_then(|value| value.integer())
            && let Some(text) = scaling.text(raw)
        {
            scaled.insert(key, text);
        }
    }
    scaled
}

/// Shows the first write that relies on a recalled step, so that it can be held against the keypad.
fn show_recalled_step(
    context: &Context,
    fields: &[Field],
    present: &Model,
    old: &Values,
    new: &Values,
) {
    let Some(field) = fields.iter().find(|field| field.parameter.has_recalled_step()) else {
        return;
    };
    // The same command may change the mode, and with it the step.
    let key = field.first_key();
    let before = present.parameter(&key.id).unwrap_or_else(|| field.parameter.clone());
    let old = before.text_with_raw(old.get(&key));
    let new = field.parameter.text_with_raw(new.get(&key));
    context.console.warn(tr!("cli-recalled-step", field, old, new));
}

#[derive(clap::Args)]
pub struct SetArgs {
    /// In engineering units, such as P102@2=2.5 or P203=3.0A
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
        check_before_connecting(&model, &args.assignments)?;
    }
    let mut target = args.device.connect(context, None)?;
    let assigned = assigned_fields(&target.station.model, &args.assignments)?;
    let sample = Sample::of_fields(&mut *target.drive(), &assigned);
    let sample = sample.map_err(|error| target.failure(error))?;
    let present = sample.fit(&target.station.model);
    let model = fitted_after(&present, &sample.values, &sample.scales, &args.assignments)?;
    target.station.model = model.clone();
    warn_of_first_elements(context, &model, &args.assignments);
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
    show_recalled_step(context, &fields, &present, &sample.values, &values);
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
