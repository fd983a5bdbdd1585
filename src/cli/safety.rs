//! `safety crc`, `write`, `fpar` and `report`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::args::DeviceArgs;
use super::console::table;
use super::files::{Source, refuse_project_name, refuse_same_file};
use super::restore::SourceFile;
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::Decimal;
use crate::driver::finding::Severity;
use crate::driver::safety::{RecipeVerdict, SafetyRules, SampleBook};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::protocol::profisafe::{FParameters, FRecord};
use crate::scope::recording;
use crate::service::backup::BackupError;
use crate::service::transfer::{self, ReadBack};
use crate::vendor;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Calculate the checksum of a file's i-parameters, and say how far it can be trusted
    Crc {
        #[command(flatten)]
        source: Source,
        /// Keep this checksum, which the maker's tool or a real module gives for the file, as a sample
        #[arg(long, value_name = "CHECKSUM", value_parser = Decimal::whole::<u16>)]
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
        Command::Report { source, output, plot } => report(context, &source, &output, &plot),
    }
}

fn rules_of(device: &Device) -> Result<&'static dyn SafetyRules, Failure> {
    let model = &device.model;
    vendor::safety_rules(model)
        .ok_or_else(|| Failure::input(tr!("cli-not-safety", model = model.name)))
}

/// The file's device that the user means. Of several, a safety module is preferred.
fn module(context: &Context, source: &Source) -> Result<Arc<Device>, Failure> {
    source.device(context, |device| vendor::safety_rules(&device.model).is_some())
}

/// Always that for real modules: a file may go to one, wherever its values came from.
fn verdict(
    context: &Context,
    rules: &dyn SafetyRules,
    device: &Device,
) -> Result<RecipeVerdict, Failure> {
    let book = SampleBook::load(&context.folders.crc_samples())?;
    Ok(book.verdict(rules, &device.model, false))
}

fn report(context: &Context, source: &Source, output: &Path, recordings: &[PathBuf]) -> Outcome {
    refuse_same_file(&source.file, output)?;
    refuse_project_name(output)?;
    let device = module(context, source)?;
    let rules = rules_of(&device)?;
    let mut plots = Vec::new();
    for path in recordings {
        let caption = path.file_name().unwrap_or_default().display().to_string();
        plots.push((caption, recording::load(path)?));
    }
    let verdict = verdict(context, rules, &device)?;
    context.write(output, crate::report::safety_report(&device, &verdict, &plots)?)
}

fn compact_hex(bytes: &[u8]) -> String {
    hex(bytes).replace(' ', "")
}

fn crc(context: &Context, device: &Device, sample: Option<u16>) -> Outcome {
    let Device { model, values, .. } = device;
    let rules = rules_of(device)?;
    if let Some(checksum) = sample {
        context.keep_sample(device, device.is_from_simulator(), checksum);
    }
    let verdict = verdict(context, rules, device)?;
    let recipe = verdict.best_recipe(model);
    let result = verdict.calculate(&recipe, model, values).map_err(Failure::input)?;
    let errors: Vec<_> = rules
        .parameter_errors(model, values)
        .iter()
        .map(|error| format!("{}: {error}", error.subject))
        .collect();
    context.console.warn_all(&errors);

    let module_checksum = rules.checksum(model, values);
    let mut untested = Vec::new();
    if verdict.confirmed {
        untested.extend(verdict.never_varied.keys().map(|key| model.key_name(key)));
    }
    let mut rows = vec![
        [
            tr!("label-calculated"),
            format!("{0} ({0:04X}h): {1}", result.checksum, result.standing()),
        ],
        [tr!("label-recipe"), verdict.summary()],
        [tr!("label-bytes-fed"), compact_hex(&result.bytes)],
    ];
    if let Some(checksum) = module_checksum {
        rows.push([tr!("label-module-checksum"), tr!("report-checksum-read", checksum)]);
    }
    if !untested.is_empty() {
        rows.push([tr!("label-never-varied"), untested.join(" ")]);
    }
    let json = json!({
        "crc": result.checksum, "confirmed": result.confirmed, "standing": result.standing(),
        "bytes": compact_hex(&result.bytes), "recipe": recipe, "samples": verdict.samples,
        "never_varied": untested, "p840": module_checksum, "errors": errors,
    });
    context.console.result(&json, table(rows));
    if !result.confirmed {
        context.console.remark(tr!("crc-not-for-plc"));
    }
    Ok(Verdict::findings_if(!errors.is_empty()))
}

fn write(context: &Context, Write { source, verify, yes, device }: Write) -> Outcome {
    let (mut target, source) = source.pair(context, &device)?;
    let rules = rules_of(&source)?;
    let log = target.log.clone();
    let mut drive = target.drive();
    transfer::check(&source.model, &source.values)?;
    let findings = rules.findings(&source);
    let warnings = findings.iter().filter(|finding| finding.severity == Severity::Warning);
    context.console.warn_all(warnings.map(|finding| &finding.text));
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
    context.console.remark(table(fields.iter().map(|field| {
        [field.to_string(), source.model.field_text(field, &sent.values), field.title()]
    })));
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
    for rules in vendor::all_safety_rules() {
        context.console.warn_all(rules.record_warnings(&record));
    }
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
