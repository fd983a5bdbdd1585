//! `new`, `edit` and `show`: the values in a file.

use std::path::PathBuf;

use super::failure::ErrorAbout;
use super::files::{Source, file_content};
use super::values::{
    accept, assignments, fields, fitted_after, print_values, warn_of_first_elements,
};
use super::{Context, Failure, Outcome, Verdict};
use crate::i18n::tr;
use crate::project::{Device, Project, csv};
use crate::service::write::WriteWarning;
use crate::storage::table::Dialect;

#[derive(clap::Args)]
pub struct NewArgs {
    /// See `drivedesk models`
    #[arg(long)]
    model: String,
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The device's name [default: the model's]
    #[arg(long)]
    name: Option<String>,
    /// Replace the file if it exists
    #[arg(long)]
    force: bool,
}

pub fn new(context: &Context, NewArgs { model, output, name, force }: NewArgs) -> Outcome {
    let model = context.catalog.model(&model)?;
    if !force && output.metadata().is_ok_and(|old| old.is_file() && old.len() > 0) {
        return Err(Failure::input(tr!("cli-exists", path = output.display())));
    }
    let device = Device::offline(name.as_deref().unwrap_or(&model.name), model.clone());
    let content = file_content(&Project::of(device), &output, Dialect::default())?;
    context.write(&output, content)
}

#[derive(clap::Args)]
pub struct EditArgs {
    /// A project (.ron)
    file: PathBuf,
    /// In engineering units, such as P102@2=2.5 or P203=3.0A
    #[arg(required = true, value_name = "NAME=VALUE")]
    assignments: Vec<String>,
    /// The device, in a file with several
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
}

pub fn edit(context: &Context, EditArgs { file, assignments: texts, device }: EditArgs) -> Outcome {
    if csv::is_table(&file) {
        return Err(Failure::input(tr!("cli-edit-table")));
    }
    let mut project = context.load(&file, &Default::default())?;
    let chosen = project.choose(device.as_deref())?;
    let id = chosen.id;
    let model = fitted_after(&chosen.model, &chosen.values, &chosen.scales, &texts)?;
    warn_of_first_elements(context, &model, &texts);
    let (fields, values) = accept(context, assignments(&model, &texts)?);
    if let Some(command) = fields.iter().find(|field| !field.parameter.access.is_setting()) {
        return Err(Failure::input(ErrorAbout::new(command, tr!("forbidden-command"))));
    }
    for mode in model.usual_mode().into_keys() {
        if values.get(&mode).is_some_and(|new| chosen.values.get(&mode) != Some(new)) {
            context.console.warn(WriteWarning::ChangesSteps(mode.id).to_string());
        }
    }
    if let Some(device) = project.device_mut(id) {
        device.set(values.clone());
    }
    project.save(&file)?;
    print_values(context, &model, &fields, &values);
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
pub struct ShowArgs {
    #[command(flatten)]
    source: Source,
    /// [default: all that the file holds]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn show(context: &Context, ShowArgs { source, names }: ShowArgs) -> Outcome {
    let device = source.device(context, |_| true)?;
    let Device { model, values, .. } = &*device;
    warn_of_first_elements(context, model, &names);
    let fields =
        if names.is_empty() { model.fields_in_scripts(values) } else { fields(model, &names)? };
    print_values(context, model, &fields, values);
    Ok(Verdict::Done)
}
