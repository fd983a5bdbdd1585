//! `safety crc`, `write`, `fpar` and `report`.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::args::DeviceArgs;
use super::console::table;
use super::files::{Source, refuse_project_name, refuse_same_file};
use super::restore::SourceFile;
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::Decimal;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::protocol::profisafe::{FParameters, FRecord};
use crate::scope::recording;
use crate::service::backup::BackupError;
use crate::service::transfer::{self, ReadBack};
use crate::vendor::nord::safety::{self, Module, SampleBook};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Calculate the checksum of a file's i-parameters, and say how far it can be trusted
    Crc {
        #[command(flatten)]
        source: Source,
        /// Keep this P840, which NORDCON or a real module gives for the file, as a sample
        #[arg(long, value_name = "P840", value_parser = Decimal::whole::<u16>)]
        sample: Option<u16>,
    },
    /// Check, write and store a file's i-parameters
    Write(Write),
    /// Build an F-parameter record with its F_Par_CRC
    Fpar(Fpar),
    /// Write the safety report as HTML
    Report {
        #[command(flatten)]
        source: Source,
        #[arg(short, long, value_name = "OUT.html")]
        output: PathBuf,
        /// Attach a recording
        #[arg(long, value_name = "IN.csv")]
        plot: Vec<PathBuf>,
    },
}

#[derive(clap::Args)]
pub struct Write {
    #[command(flatten)]
    source: SourceFile,
    /// After the module's restart: write nothing, compare, and print the value for F_iPar_CRC
    #[arg(long)]
    verify: bool,
    /// Do not ask on a terminal
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

#[derive(clap::Args)]
pub struct Fpar {
    /// 1 to 3, or 0 for none
    #[arg(long, value_parser = clap::value_parser!(u8).range(0..=3))]
    sil: u8,
    /// F_Source_Add
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=65534))]
    source: u16,
    /// F_Dest_Add
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=65534))]
    dest: u16,
    /// F_WD_Time
    #[arg(long, value_name = "MS", value_parser = clap::value_parser!(u16).range(1..))]
    watchdog: u16,
    /// F_iPar_CRC; without it, the record has 10 bytes instead of 14
    #[arg(long, value_parser = Decimal::whole::<u32>)]
    ipar_crc: Option<u32>,
}

pub fn run(context: &Context, command: Command) -> Outcome {
    match command {
        Command::Crc { source, sample } => crc(context, &*module(context, &source)?, sample),
        Command::Write(args) => write(context, args),
        Command::Fpar(args) => fpar(context, &args),
        Command::Report { source, output, plot } => {
            refuse_same_file(&source.file, &output)?;
            refuse_project_name(&output)?;
            let device = module(context, &source)?;
            let attach = |path: &PathBuf| {
                Ok((
                    path.file_name().unwrap_or_default().display().to_string(),
                    recording::load(path)?,
                ))
            };
            let plots = plot.iter().map(attach).collect::<Result<Vec<_>, Failure>>()?;
            context.write(
                &output,
                crate::report::safety_report(&device, &verdict(context, &device)?, &plots)?,
            )
        }
    }
}

fn must_be_module(device: Arc<Device>) -> Result<Arc<Device>, Failure> {
    let other = Failure::input(tr!("cli-not-safety", model = device.model.name));
    safety::applies_to(&device.model).then_some(device).ok_or(other)
}

fn module(context: &Context, source: &Source) -> Result<Arc<Device>, Failure> {
    must_be_module(source.device(context, |device| safety::applies_to(&device.model))?)
}

/// Always that for real modules: a file may go to one, wherever its values came from.
fn verdict(context: &Context, device: &Device) -> Result<safety::Verdict, Failure> {
    Ok(SampleBook::load(&context.folders.crc_samples())?.verdict(&device.model, false))
}

fn compact_hex(bytes: &[u8]) -> String {
    hex(bytes).replace(' ', "")
}

fn crc(context: &Context, device: &Device, sample: Option<u16>) -> Outcome {
    let Device { model, values, .. } = device;
    if let Some(checksum) = sample {
        context.keep_sample(device, device.is_from_simulator(), checksum);
    }
    let verdict = verdict(context, device)?;
    let recipe = verdict.best_recipe(model);
    let result = verdict.calculate(&recipe, model, values).map_err(Failure::input)?;
    let errors: Vec<_> = safety::parameter_errors(model, values)
        .iter()
        .map(|e| format!("{}: {e}", e.subject))
        .collect();
    context.console.warn_all(&errors);

    let own = model.lookup(values, safety::CHECKSUM);
    let untested: Vec<_> = verdict
        .never_varied
        .keys()
        .filter(|_| verdict.confirmed)
        .map(|key| model.key_name(key))
        .collect();
    let mut rows = vec![
        [
            tr!("label-calculated"),
            format!("{0} ({0:04X}h): {1}", result.checksum, result.standing()),
        ],
        [tr!("label-recipe"), verdict.summary()],
        [tr!("label-bytes-fed"), compact_hex(&result.bytes)],
    ];
    rows.extend(
        own.map(|own| [tr!("label-module-checksum"), tr!("report-checksum-read", checksum = own)]),
    );
    rows.extend((!untested.is_empty()).then(|| [tr!("label-never-varied"), untested.join(" ")]));
    let json = json!({
        "crc": result.checksum, "confirmed": result.confirmed, "standing": result.standing(),
        "bytes": compact_hex(&result.bytes), "recipe": recipe, "samples": verdict.samples,
        "never_varied": untested, "p840": own, "errors": errors,
    });
    context.console.result(&json, table(rows));
    if !result.confirmed {
        context.console.remark(tr!("crc-not-for-plc"));
    }
    Ok(Verdict::findings_if(!errors.is_empty()))
}

fn write(context: &Context, Write { source, verify, yes, device }: Write) -> Outcome {
    let (mut target, source) = source.pair(context, &device)?;
    let source = must_be_module(source)?;
    let (log, mut drive) = (target.log.clone(), target.drive());
    transfer::check(&source.model, &source.values)?;
    context.console.warn_all(
        safety::safety_findings(&source)
            .iter()
            .filter(|own| own.severity == Severity::Warning)
            .map(|own| &own.text),
    );
    let identity = drive.identify()?;
    if identity.rules_out(&source.model) {
        return Err(BackupError::OtherModel {
            expected: source.model.id.clone(),
            found: identity.models.join(" / "),
        }
        .into());
    }
    if verify {
        let ReadBack { checksum, .. } = transfer::verify(&mut *drive, &source.values, &log)?;
        context.keep_sample(&source, identity.simulated, checksum);
        let json = json!({"p840": checksum, "restart_needed": false, "f_ipar_crc": checksum});
        context.console.result(&json, tr!("transfer-done", checksum));
        return Ok(Verdict::Done);
    }
    let sent = transfer::send(
        &mut *drive,
        &source.values,
        &log,
        &mut context.console.progress(&context.interrupt),
    )?;
    let fields = source.model.fields_of(sent.values.keys());
    context.console.remark(table(
        fields.iter().map(|f| [f.to_string(), source.model.field_text(f, &sent.values), f.title()]),
    ));
    if !yes && context.console.ask(tr!("cli-store-question")) == Some(false) {
        return Err(Failure::input(tr!("transfer-abandoned")));
    }
    transfer::store(&mut *drive, &sent, &log)?;
    let json = json!({"p840": sent.checksum, "restart_needed": true, "f_ipar_crc": null});
    context.console.result(&json, tr!("cli-stored", checksum = sent.checksum));
    Ok(Verdict::Done)
}

fn fpar(context: &Context, &Fpar { sil, source, dest, watchdog, ipar_crc }: &Fpar) -> Outcome {
    let record = FRecord::new(FParameters {
        sil,
        source,
        destination: dest,
        watchdog_ms: watchdog,
        ipar_crc,
    });
    let errors = safety::record_errors(&record, &Module::default());
    context.console.warn_all(errors.iter().map(|error| tr!("cli-module-would-refuse", error)));
    let rows = [
        [tr!("label-record"), hex(&record.encode())],
        ["F_Par_CRC".into(), format!("{0} ({0:04X}h)", record.crc())],
    ];
    context.console.result(
        &json!({"record": compact_hex(&record.encode()), "f_par_crc": record.crc()}),
        table(rows),
    );
    Ok(Verdict::Done)
}
