//! `restore`.

use std::path::PathBuf;
use std::sync::Arc;

use serde_json::json;

use super::args::DeviceArgs;
use super::console::table;
use super::target::OpenDevice;
use super::{Context, Failure, Outcome, Verdict};
use crate::i18n::tr;
use crate::project::{Device, Project, csv};
use crate::service::restore::{self, Plan, Step};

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
    ) -> Result<(OpenDevice, Arc<Device>), Failure> {
        let mut model_in_project = None;
        if let Some(project) = args.project(context)? {
            model_in_project = Some(project.choose(args.name())?.model.clone());
        }
        let model = args.stated_model(context)?.or(model_in_project);
        let file = context.load(&self.file, &csv::Options { model, encoding: None })?;
        let source = choose(&file, self.from.as_deref(), args.name())?;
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
    let mut name = stated;
    if name.is_none() && file.devices.len() > 1 {
        let Some(same_name) = same_name else { return Err(Failure::input(tr!("cli-choose-from"))) };
        name = Some(same_name);
    }
    Ok(file.choose(name)?.clone())
}

#[derive(clap::Args)]
pub struct RestoreArgs {
    #[command(flatten)]
    source: SourceFile,
    /// Show the plan and write nothing
    #[arg(long)]
    dry_run: bool,
    /// Also write the parameters that the catalogue does not know, or not surely as settings
    #[arg(long)]
    raw: bool,
    /// Do not ask on a terminal
    #[arg(long)]
    yes: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

fn steps_text(title: String, steps: &[Step]) -> String {
    if steps.is_empty() {
        return String::new();
    }
    let mut rows = Vec::new();
    for Step { parameter, old, new, name, note } in steps {
        rows.push([
            format!("  {parameter}"),
            old.clone(),
            "->".into(),
            new.clone(),
            name.clone(),
            note.clone(),
        ]);
    }
    format!("{title}\n{}\n", table(rows))
}

fn plan_text(plan: &Plan) -> String {
    let mut text = String::new();
    if plan.steps.is_empty() {
        text += &tr!("plan-nothing");
        text += "\n";
    }
    text += &steps_text(tr!("plan-steps", count = plan.steps.len()), &plan.steps);
    text += &steps_text(tr!("plan-skipped", count = plan.skipped.len()), &plan.skipped);
    if plan.leaves_differences && plan.survey.raw_values_differ() {
        text += &tr!("cli-raw-hint");
    }
    text.trim_end().to_owned()
}

pub fn restore(
    context: &Context,
    RestoreArgs { source, dry_run, raw, yes, device }: RestoreArgs,
) -> Outcome {
    let console = context.console;
    let (mut target, source) = source.pair(context, &device)?;
    let survey =
        restore::survey(&mut *target.drive(), source, &mut console.progress(&context.interrupt))?;
    let plan = survey.plan(raw);
    console.warn_all(&plan.warnings);
    let mut json = json!({
        "plan": plan.steps,
        "skipped": plan.skipped,
        "warnings": plan.warnings,
        "written": [],
    });
    if dry_run {
        console.result(&json, plan_text(&plan));
        return Ok(Verdict::Done);
    }
    console.remark(plan_text(&plan));
    if !yes {
        target.open.line.let_go();
        let question = tr!("cli-restore-question", name = target.station.name);
        if !plan.steps.is_empty() && console.ask(question) == Some(false) {
            return Err(Failure::input(tr!("cancelled")));
        }
    }

    context.catch_interrupts()?;
    target.station = plan.survey.station.clone();
    let planned_warnings = plan.warnings.clone();
    let log = target.log.clone();
    let secured = plan.secure(&context.folders.before_restore())?;
    if let Some(path) = &secured.saved {
        console.remark(tr!("restore-saved", path = path.display()));
    }
    let restored =
        secured.apply(&mut *target.drive(), &log, &mut console.progress(&context.interrupt));

    for warning in &restored.report.warnings {
        if !planned_warnings.contains(&warning.to_string()) {
            console.warn(warning);
        }
    }
    json["written"] = json!(restored.steps());
    json["still_different"] = json!(restored.still_different);
    json["saved"] = json!(restored.saved.as_ref().map(|path| path.to_string_lossy()));
    json["verified"] = json!(restored.succeeded());
    if restored.succeeded() {
        console.result(&json, restored.summary());
        return Ok(Verdict::findings_if(restored.leaves_differences));
    }
    let mut text = steps_text(tr!("restore-results"), &restored.steps());
    if !restored.still_different.is_empty() {
        text += &tr!("restore-still-different", names = restored.still_different.join(", "));
    }
    console.result(&json, text);
    Err(target.failure(restored.summary()))
}
