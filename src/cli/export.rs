//! `convert`, `report` and `plot`: each makes one file of another.

use std::path::PathBuf;

use super::files::{Source, file_content, refuse_project_name, refuse_same_file};
use super::{Context, Outcome};
use crate::i18n::tr;
use crate::project::csv;
use crate::report::{self, Extent};
use crate::scope::recording;
use crate::storage::table::Dialect;

#[derive(clap::Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    source: Source,
    /// A table if it ends in .csv, otherwise a project
    output: PathBuf,
    /// Write semicolons and decimal commas, for Excel in German and like locales
    #[arg(long)]
    decimal_comma: bool,
}

pub fn convert(
    context: &Context,
    ConvertArgs { source, output, decimal_comma }: ConvertArgs,
) -> Outcome {
    refuse_same_file(&source.file, &output)?;
    let mut project = source.choice.load(context, &source.file)?;
    project.devices = source.choice.devices(&project)?;
    if csv::is_table(&output) {
        for device in &project.devices {
            if device.f_parameters.is_some() || device.foreign_names().next().is_some() {
                context.console.warn(tr!("cli-table-drops", name = device.name));
            }
        }
    }
    let dialect = if decimal_comma { Dialect::DecimalComma } else { Dialect::DecimalPoint };
    context.write(&output, file_content(&project, &output, dialect)?)
}

#[derive(clap::Args)]
pub struct ReportArgs {
    #[command(flatten)]
    source: Source,
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    /// List all values, not only the changed ones
    #[arg(long)]
    all: bool,
}

pub fn report(context: &Context, ReportArgs { source, output, all }: ReportArgs) -> Outcome {
    refuse_same_file(&source.file, &output)?;
    refuse_project_name(&output)?;
    let project = source.choice.load(context, &source.file)?;
    let title = source.file.file_stem().unwrap_or_default().to_string_lossy();
    let extent = if all { Extent::All } else { Extent::Changed };
    let devices = source.choice.devices(&project)?;
    context.write(&output, report::plant_report(&title, &project, &devices, extent))
}

#[derive(clap::Args)]
pub struct PlotArgs {
    #[arg(value_name = "IN.csv")]
    input: PathBuf,
    /// An .svg or a .png file
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub fn plot(context: &Context, PlotArgs { input, output }: PlotArgs) -> Outcome {
    let capture = recording::load(&input)?;
    let picture = report::plot::picture(&capture, &output)?;
    context.write(&output, picture)
}
