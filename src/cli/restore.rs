//! `backup` and `restore`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::json;

use super::args::DeviceArgs;
use super::console::table;
use super::files::file_content;
use super::target::Target;
use super::{Context, Failure, Outcome, Verdict};
use crate::driver::safety::{CrcSample, SampleBook};
use crate::i18n::tr;
use crate::project::{Device, Project, csv};
use crate::service::backup::{self, Backup, Depth};
use crate::service::restore::{self, Plan, Step};
use crate::storage;
use crate::vendor;

#[derive(clap::Args)]
#[command(
    after_help = "With --project and no --device, every connected device of the project is backed up."
)]
pub struct BackupArgs {
    /// A project, or a table if it ends in .csv
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// Read only the parameters that the catalogue knows
    #[arg(long)]
    quick: bool,
    /// Replace FILE even if it holds other devices
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

impl Context {
    /// Every reading of a safety module helps the search for its checksum recipe.
    pub fn keep_sample(&self, device: &Device, simulated: bool, checksum: u16) {
        static ONE_PORT_AT_A_TIME: parking_lot::Mutex<()> = parking_lot::Mutex::new(());
        let _turn = ONE_PORT_AT_A_TIME.lock();
        if let Some(rules) = vendor::safety_rules(&device.model)
            && let Some(sample) = CrcSample::of(
                rules,
                &device.name,
                simulated,
                &device.model,
                &device.values,
                checksum,
            )
        {
            self.console.warn_all(
                SampleBook::update(&self.folders.crc_samples(), |book| book.add(sample)).err(),
            );
        }
    }
}

fn back_up(context: &Context, target: &mut Target, depth: Depth) -> Result<Backup, Failure> {
    let backup = backup::backup(
        &mut *target.drive(),
        depth,
        &mut context.console.progress(&context.interrupt),
    )?;
    context.console.warn_all(backup.gaps());
    let Device { model, values, origin, .. } = &backup.device;
    if let Some(rules) = vendor::safety_rules(model)
        && let Some(checksum) = rules.checksum(model, values)
    {
        context.keep_sample(
            &backup.device,
            origin.as_ref().is_some_and(|origin| origin.simulated),
            checksum as u16,
        );
    }
    Ok(backup)
}

/// The ports work at the same time, and the devices of each one after another.
fn back_up_all(
    context: &Context,
    args: &DeviceArgs,
    project: &Project,
    depth: Depth,
) -> Vec<Result<Backup, String>> {
    let mut by_port = BTreeMap::<_, Vec<_>>::new();
    for device in &project.devices {
        device.link.iter().for_each(|link| {
            by_port.entry(args.port.as_ref().unwrap_or(&link.port)).or_default().push(device)
        });
    }
    let one = |device: &Arc<Device>| {
        let backup = args
            .connect_in(context, project, device)
            .and_then(|mut target| back_up(context, &mut target, depth));
        backup.map_err(|failure| format!("{}: {failure}", device.name))
    };
    std::thread::scope(|scope| {
        let threads: Vec<_> = by_port
            .into_values()
            .map(|devices| scope.spawn(|| devices.into_iter().map(one).collect::<Vec<_>>()))
            .collect();
        threads
            .into_iter()
            .flat_map(|thread| {
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            })
            .collect()
    })
}

/// Whether `path` is a plant's file, with a device that `kept` lacks.
fn holds_others(context: &Context, path: &Path, kept: &Project) -> bool {
    let old =
        path.is_file().then(|| Project::load(path, &context.catalog, &Default::default()).ok());
    let devices = old.flatten().map(|old| old.project.devices).unwrap_or_default();
    devices.len() > 1 && devices.iter().any(|own| kept.named(&own.name).is_none())
}

pub fn backup(
    context: &Context,
    BackupArgs { output, quick, force, device: args }: BackupArgs,
) -> Outcome {
    let depth = if quick { Depth::Quick } else { Depth::Complete };
    let known = args.project(context)?.filter(|_| args.project.is_some());
    let whole = known.as_ref().filter(|project| args.device.is_none() && project.devices.len() > 1);
    // Writing a project onto itself must keep its other devices.
    let in_place = args
        .project
        .as_ref()
        .is_some_and(|path| super::files::refuse_same_file(path, &output).is_err());
    let mut result = known.clone().filter(|_| whole.is_some() || in_place).unwrap_or_default();
    // They would lead every name to the same device.
    if whole.is_some_and(|own| {
        args.address.is_some() || args.port.is_some() && own.connections.len() > 1
    }) {
        return Err(Failure::input(tr!("cli-whole-project")));
    }
    if !force && holds_others(context, &output, &result) {
        return Err(Failure::input(tr!("cli-holds-others", path = output.display())));
    }
    context.catch_interrupts()?;

    let (mut backups, mut failures) = (Vec::new(), Vec::new());
    if let Some(project) = whole {
        for result in back_up_all(context, &args, project, depth) {
            match result {
                Ok(backup) => backups.push(backup),
                Err(failure) => failures.push(failure),
            }
        }
    } else {
        let mut target = args.connect(context, None)?;
        backups.push(back_up(context, &mut target, depth)?);
        if !in_place {
            result.connections.push(target.connection);
            result.devices.push(target.device);
        }
    }
    if backups.is_empty() {
        return Err(Failure::device(
            [vec![tr!("cli-nothing-backed-up")], failures].concat().join("\n"),
        ));
    }
    for backup in &backups {
        let own = result.devices.iter_mut().filter(|device| device.name == backup.device.name);
        own.for_each(|device| Arc::make_mut(device).take_backup(&backup.device));
    }
    storage::write(&output, file_content(&result, &output, Default::default())?)?;

    let document = |Backup { device, absent }: &Backup| json!({"name": device.name, "model": device.model.id, "values": device.values.len(), "origin": device.origin, "absent": absent});
    let json = json!({"file": output.to_string_lossy(), "devices": backups.iter().map(document).collect::<Vec<_>>(), "failed": failures});
    let lines: Vec<_> = backups
        .iter()
        .map(Backup::summary)
        .chain([tr!("file-saved", path = output.display())])
        .collect();
    context.console.result(&json, lines.join("\n"));
    if !failures.is_empty() {
        return Err(Failure::device([vec![tr!("cli-kept-old")], failures].concat().join("\n")));
    }
    Ok(Verdict::findings_if(
        backups
            .iter()
            .flat_map(|backup| &backup.device.origin)
            .any(|origin| !origin.unread.is_empty()),
    ))
}

#[derive(clap::Args)]
pub struct SourceFile {
    /// A project (.ron) or a table (.csv)
    file: PathBuf,
    /// The device in FILE, if it has several [default: the one of the same name]
    #[arg(long, value_name = "NAME")]
    from: Option<String>,
}

impl SourceFile {
    /// Opens the device, and finds its values in the file.
    pub fn pair(
        &self,
        context: &Context,
        args: &DeviceArgs,
    ) -> Result<(Target, Arc<Device>), Failure> {
        let name = args.device.as_deref().or(args.demo.as_deref());
        let in_project = args
            .project(context)?
            .map(|project| project.choose(name).map(|d| d.model.clone()))
            .transpose()?;
        let model = args.stated_model(context)?.or(in_project);
        let file = context.load(&self.file, &csv::Options { model, encoding: None })?;
        let source = choose(&file, self.from.as_deref(), name)?;
        let mut target = args.connect(context, Some(source.model.clone()))?;
        target.station = restore::station_for(&target.station, &source)?;
        Ok((target, source))
    }
}

fn choose(
    file: &Project,
    stated: Option<&str>,
    same_name: Option<&str>,
) -> Result<Arc<Device>, Failure> {
    match stated.or(same_name.filter(|_| file.devices.len() > 1)) {
        None if file.devices.len() > 1 => Err(Failure::input(tr!("cli-choose-from"))),
        name => Ok(file.choose(name)?.clone()),
    }
}

#[derive(clap::Args)]
pub struct RestoreArgs {
    #[command(flatten)]
    source: SourceFile,
    /// Show the plan and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Also write the parameters that the catalogue does not know
    #[arg(long)]
    raw: bool,
    /// Do not ask on a terminal
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

fn steps_text(title: String, steps: &[Step]) -> String {
    let row = |s: &Step| {
        [
            format!("  {}", s.parameter),
            s.old.clone(),
            "->".into(),
            s.new.clone(),
            s.name.clone(),
            s.note.clone(),
        ]
    };
    if steps.is_empty() {
        String::new()
    } else {
        format!("{title}\n{}\n", table(steps.iter().map(row)))
    }
}

fn plan_text(plan: &Plan) -> String {
    let steps = steps_text(tr!("plan-steps", count = plan.steps.len()), &plan.steps);
    let skipped = steps_text(tr!("plan-skipped", count = plan.skipped.len()), &plan.skipped);
    let hint =
        (plan.leaves_differences && plan.survey.raw_values_differ()).then(|| tr!("cli-raw-hint"));
    let nothing = plan.steps.is_empty().then(|| tr!("plan-nothing") + "\n");
    [nothing, Some(steps), Some(skipped), hint]
        .into_iter()
        .flatten()
        .collect::<String>()
        .trim_end()
        .to_owned()
}

pub fn restore(
    context: &Context,
    RestoreArgs { source, dry_run, raw, yes, device }: RestoreArgs,
) -> Outcome {
    let console = context.console;
    let (mut target, source) = source.pair(context, &device)?;
    let plan =
        restore::survey(&mut *target.drive(), source, &mut console.progress(&context.interrupt))?
            .plan(raw);
    console.warn_all(&plan.warnings);
    let mut json = json!({"plan": plan.steps, "skipped": plan.skipped, "warnings": plan.warnings, "written": []});
    if dry_run {
        console.result(&json, plan_text(&plan));
        return Ok(Verdict::Done);
    }
    console.remark(plan_text(&plan));
    if !yes {
        target.open.line.let_go();
    }
    if !yes
        && !plan.steps.is_empty()
        && console.ask(tr!("cli-restore-question", name = target.station.name)) == Some(false)
    {
        return Err(Failure::input(tr!("cancelled")));
    }

    context.catch_interrupts()?;
    target.station = plan.survey.station.clone();
    let said = plan.warnings.clone();
    let (secured, log) = (plan.secure(&context.folders.before_restore())?, target.log.clone());
    secured
        .saved
        .iter()
        .for_each(|path| console.remark(tr!("restore-saved", path = path.display())));
    let restored =
        secured.apply(&mut *target.drive(), &log, &mut console.progress(&context.interrupt));

    console.warn_all(
        restored.report.warnings.iter().filter(|warning| !said.contains(&warning.to_string())),
    );
    json["written"] = json!(restored.steps());
    json["still_different"] = json!(restored.still_different);
    json["saved"] = json!(restored.saved.as_ref().map(|path| path.to_string_lossy()));
    json["verified"] = json!(restored.succeeded());
    if restored.succeeded() {
        console.result(&json, restored.summary());
        return Ok(Verdict::findings_if(restored.leaves_differences));
    }
    let different = (!restored.still_different.is_empty())
        .then(|| tr!("restore-still-different", names = restored.still_different.join(", ")));
    console.result(
        &json,
        steps_text(tr!("restore-results"), &restored.steps()) + &different.unwrap_or_default(),
    );
    Err(target.failure(restored.summary()))
}
