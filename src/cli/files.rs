//! The commands that need no device.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use serde_json::json;

use super::console::table;
use super::parameters::{accept, assignments, fields, print_values, raw_and_value};
use super::{Context, Failure, Outcome, Verdict, args};
use crate::driver::finding::{Finding, Severity};
use crate::i18n::tr;
use crate::project::compare::{self, Column};
use crate::project::{Device, Project, csv};
use crate::report::{self, Extent};
use crate::scope::recording;
use crate::service::checks;
use crate::storage;
use crate::storage::table::Dialect;

#[derive(clap::Args)]
pub struct Choice {
    /// Only this device of the file
    #[arg(long, value_name = "NAME")]
    pub device: Option<String>,
    /// The model, for a table without a model column
    #[arg(long)]
    model: Option<String>,
    /// A table's encoding, such as windows-1252, shift_jis or gbk [default: detect]
    #[arg(long, value_parser = args::encoding)]
    encoding: Option<&'static Encoding>,
}

#[derive(clap::Args)]
pub struct Source {
    /// A project (.ron) or a table (.csv)
    pub file: PathBuf,
    #[command(flatten)]
    choice: Choice,
}

impl Context {
    pub fn load(&self, path: &Path, options: &csv::Options) -> Result<Project, Failure> {
        let loaded = Project::load(path, &self.catalog, options)?;
        self.console.warn_all(&loaded.warnings);
        Ok(loaded.project)
    }

    pub fn write(&self, path: &Path, content: impl AsRef<[u8]>) -> Outcome {
        storage::write(path, content)?;
        self.console.result(
            &json!({"file": path.to_string_lossy()}),
            tr!("file-saved", path = path.display()),
        );
        Ok(Verdict::Done)
    }
}

/// The content of a file called `path`: a table or a project, by its extension.
pub fn file_content(project: &Project, path: &Path, dialect: Dialect) -> Result<Vec<u8>, Failure> {
    if storage::has_extension(path, &["csv"]) {
        Ok(csv::export(&project.devices, dialect))
    } else if csv::is_table(path) {
        Err(Failure::input(tr!("cli-output-kind", path = path.display())))
    } else {
        Ok(crate::project::to_text(project).into_bytes())
    }
}

impl Choice {
    fn load(&self, context: &Context, path: &Path) -> Result<Project, Failure> {
        let model = self.model.as_deref().map(|id| context.catalog.model(id)).transpose()?;
        let project =
            context.load(path, &csv::Options { model: model.clone(), encoding: self.encoding })?;
        match model.filter(|model| project.devices.iter().all(|device| device.model.id != model.id))
        {
            Some(model) => {
                Err(Failure::input(tr!("cli-other-model", path = path.display(), model = model.id)))
            }
            None => Ok(project),
        }
    }

    fn devices(&self, project: &Project) -> Result<Vec<Arc<Device>>, Failure> {
        match self.device.as_deref() {
            None if !project.devices.is_empty() => Ok(project.devices.clone()),
            name => Ok(vec![project.choose(name)?.clone()]),
        }
    }
}

impl Source {
    /// The chosen device, or the only one that `fits`.
    pub fn device(
        &self,
        context: &Context,
        fits: impl Fn(&Device) -> bool,
    ) -> Result<Arc<Device>, Failure> {
        let mut project = self.choice.load(context, &self.file)?;
        if self.choice.device.is_none() && project.devices.iter().any(|device| fits(device)) {
            project.devices.retain(|device| fits(device));
        }
        Ok(project.choose(self.choice.device.as_deref())?.clone())
    }
}

#[derive(clap::Args)]
pub struct New {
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

pub fn new(context: &Context, New { model, output, name, force }: New) -> Outcome {
    let model = context.catalog.model(&model)?;
    if !force && output.metadata().is_ok_and(|old| old.is_file() && old.len() > 0) {
        return Err(Failure::input(tr!("cli-exists", path = output.display())));
    }
    let device = Device::offline(name.as_deref().unwrap_or(&model.name), model.clone());
    context.write(&output, file_content(&Project::of(device), &output, Dialect::default())?)
}

#[derive(clap::Args)]
pub struct Edit {
    /// A project (.ron)
    file: PathBuf,
    /// In engineering units, such as P102@2=2.5
    #[arg(required = true, value_name = "NAME=VALUE")]
    assignments: Vec<String>,
    /// The device, in a file with several
    #[arg(long, value_name = "NAME")]
    device: Option<String>,
}

pub fn edit(context: &Context, Edit { file, assignments: texts, device }: Edit) -> Outcome {
    if csv::is_table(&file) {
        return Err(Failure::input(tr!("cli-edit-table")));
    }
    let mut project = context.load(&file, &Default::default())?;
    let Device { id, model, .. } = (**project.choose(device.as_deref())?).clone();
    let (fields, values) = accept(context, assignments(&model, &texts)?);
    if let Some(command) = fields.iter().find(|field| !field.parameter.access.is_setting()) {
        return Err(Failure::input(format!("{command}: {}", tr!("forbidden-command"))));
    }
    if let Some(device) = project.device_mut(id) {
        device.set(values.clone());
    }
    project.save(&file)?;
    print_values(context, &model, &fields, &values);
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
pub struct Show {
    #[command(flatten)]
    source: Source,
    /// [default: all that the file holds]
    #[arg(value_name = "NAME")]
    names: Vec<String>,
}

pub fn show(context: &Context, Show { source, names }: Show) -> Outcome {
    let device = source.device(context, |_| true)?;
    let Device { model, values, .. } = &*device;
    let fields =
        if names.is_empty() { model.fields_of(values.keys()) } else { fields(model, &names)? };
    print_values(context, model, &fields, values);
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
pub struct Diff {
    a: PathBuf,
    /// Another file, or the word "defaults"
    b: PathBuf,
    #[command(flatten)]
    choice: Choice,
}

pub fn diff(context: &Context, Diff { a, b, choice }: Diff) -> Outcome {
    let left = choice.devices(&choice.load(context, &a)?)?;
    let defaults = b == Path::new("defaults") && !b.exists();
    let right = if defaults {
        let factory = |own: &Arc<Device>| {
            let mut factory = Device::empty(&own.name, own.model.clone());
            factory.set(own.model.defaults(|_| true));
            Arc::new(factory)
        };
        left.iter().map(factory).collect()
    } else {
        // A table may leave its model to the other side.
        let model =
            choice.model.clone().or_else(|| csv::is_table(&b).then(|| left[0].model.id.clone()));
        let project = Choice { model, device: None, ..choice }.load(context, &b)?;
        if project.devices.len() == 1 { project.devices } else { choice.devices(&project)? }
    };
    let (mut documents, mut rows) = (Vec::new(), Vec::new());
    let single = left.len() == 1 && right.len() == 1;
    let partner = |own: &Device, others: &[Arc<Device>]| {
        others.iter().find(|d| single || d.name == own.name).cloned()
    };
    let mut differ = |device: &Device,
                      parameter: String,
                      cells: [String; 2],
                      sides: [serde_json::Value; 2]| {
        documents.push(
            json!({"device": device.name, "parameter": parameter, "a": sides[0], "b": sides[1]}),
        );
        let [a, b] = cells;
        rows.push([if single { parameter } else { format!("{}: {parameter}", device.name) }, a, b]);
    };
    let only_right = right
        .iter()
        .filter(|own| partner(own, &left).is_none())
        .map(|own| (own, [None, Some(own.clone())]));
    for (device, pair) in
        left.iter().map(|own| (own, [Some(own.clone()), partner(own, &right)])).chain(only_right)
    {
        let models =
            pair.each_ref().map(|side| side.as_ref().map(|device| device.model.id.clone()));
        if models[0] != models[1] {
            differ(
                device,
                "model".into(),
                models.clone().map(|id| id.unwrap_or_else(|| "–".into())),
                models.map(|id| json!(id)),
            );
        }
        let [Some(a), Some(b)] = pair else { continue };
        for (name, texts) in compare::other_differences(&a, &b).filter(|_| !defaults) {
            let sides = texts.each_ref().map(|text| json!(text));
            differ(device, name, texts.map(|text| text.unwrap_or_else(|| "–".into())), sides);
        }
        let columns = [
            Column { values: &a.values, partial: false },
            Column { values: &b.values, partial: defaults },
        ];
        for field in compare::differences(&a.model, &columns) {
            let sides = [&a, &b].map(|side| &side.values);
            let texts = sides.map(|values| a.model.field_text(&field, values));
            differ(
                device,
                field.to_string(),
                texts,
                sides.map(|values| raw_and_value(&field, values).1),
            );
        }
    }
    let verdict = Verdict::findings_if(!rows.is_empty());
    context
        .console
        .result(&documents, if rows.is_empty() { tr!("no-differences") } else { table(rows) });
    Ok(verdict)
}

pub fn check(context: &Context, Source { file, choice }: Source) -> Outcome {
    let project = choice.load(context, &file)?;
    let (devices, findings) = (choice.devices(&project)?, checks::check(&project));
    let (mut documents, mut lines, mut failed) = (Vec::new(), Vec::new(), false);
    for finding @ Finding { severity, subject, text, .. } in &findings {
        let Some(device) = devices.iter().find(|device| device.id == finding.device) else {
            continue;
        };
        let fix = finding.fix_text(device);
        documents.push(json!({"severity": severity, "device": device.name, "parameter": subject, "message": text, "fix": fix}));
        lines.push(format!("{severity}: {} {subject}: {text}", device.name));
        lines.extend(fix.map(|fix| format!("    {}", tr!("fix", fix))));
        failed |= *severity != Severity::Hint;
    }
    context
        .console
        .result(&documents, if lines.is_empty() { tr!("no-findings") } else { lines.join("\n") });
    Ok(Verdict::findings_if(failed))
}

#[derive(clap::Args)]
pub struct Convert {
    #[command(flatten)]
    source: Source,
    /// A table if it ends in .csv, otherwise a project
    output: PathBuf,
    /// Write semicolons and decimal commas, for Excel in German and like locales
    #[arg(long)]
    decimal_comma: bool,
}

pub fn convert(context: &Context, Convert { source, output, decimal_comma }: Convert) -> Outcome {
    refuse_same_file(&source.file, &output)?;
    let mut project = source.choice.load(context, &source.file)?;
    project.devices = source.choice.devices(&project)?;
    let has_more =
        |own: &&Arc<Device>| own.f_parameters.is_some() || own.foreign_names().next().is_some();
    let reduced = project.devices.iter().filter(has_more).filter(|_| csv::is_table(&output));
    context.console.warn_all(reduced.map(|own| tr!("cli-table-drops", name = own.name)));
    let dialect = if decimal_comma { Dialect::DecimalComma } else { Dialect::DecimalPoint };
    context.write(&output, file_content(&project, &output, dialect)?)
}

#[derive(clap::Args)]
pub struct Report {
    #[command(flatten)]
    source: Source,
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    /// List all values, not only the changed ones
    #[arg(long)]
    all: bool,
}

/// Keeps a slip of the tongue from replacing a project with a picture of it.
pub fn refuse_same_file(input: &Path, output: &Path) -> Result<(), Failure> {
    let same = output
        .canonicalize()
        .is_ok_and(|output| input.canonicalize().is_ok_and(|input| input == output));
    if same { Err(Failure::input(tr!("cli-same-file", path = output.display()))) } else { Ok(()) }
}

pub fn refuse_project_name(output: &Path) -> Result<(), Failure> {
    match storage::has_extension(output, &["ron"]) {
        true => Err(Failure::input(tr!("cli-project-name", path = output.display()))),
        false => Ok(()),
    }
}

pub fn report(context: &Context, Report { source, output, all }: Report) -> Outcome {
    refuse_same_file(&source.file, &output)?;
    refuse_project_name(&output)?;
    let project = source.choice.load(context, &source.file)?;
    let title = source.file.file_stem().unwrap_or_default().to_string_lossy();
    let extent = if all { Extent::All } else { Extent::Changed };
    context.write(
        &output,
        report::plant_report(&title, &project, &source.choice.devices(&project)?, extent),
    )
}

#[derive(clap::Args)]
pub struct Plot {
    #[arg(value_name = "IN.csv")]
    input: PathBuf,
    /// An .svg or a .png file
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
}

pub fn plot(context: &Context, Plot { input, output }: Plot) -> Outcome {
    context.write(&output, report::plot::picture(&recording::load(&input)?, &output)?)
}
