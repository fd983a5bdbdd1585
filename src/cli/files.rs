//! How commands read their input files and write their output files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use encoding_rs::Encoding;
use serde_json::json;

use super::{Context, Failure, Outcome, Verdict, args};
use crate::i18n::tr;
use crate::project::{Device, Project, csv};
use crate::storage;
use crate::storage::table::Dialect;

#[derive(clap::Args)]
pub struct Choice {
    /// Only this device of the file
    #[arg(long, value_name = "NAME")]
    pub device: Option<String>,
    /// The model, for a table without a model column
    #[arg(long)]
    pub model: Option<String>,
    /// A table's encoding, such as windows-1252, shift_jis or gbk [default: detect]
    #[arg(long, value_parser = args::encoding)]
    encoding: Option<&'static Encoding>,
}

#[derive(clap::Args)]
pub struct Source {
    /// A project (.ron) or a table (.csv)
    pub file: PathBuf,
    #[command(flatten)]
    pub choice: Choice,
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
    pub fn load(&self, context: &Context, path: &Path) -> Result<Project, Failure> {
        let model = context.stated_model(self.model.as_deref())?;
        let options = csv::Options { model, encoding: self.encoding };
        let project = context.load(path, &options)?;
        if let Some(model) = options.model
            && project.devices.iter().all(|device| device.model.id != model.id)
        {
            return Err(Failure::input(tr!(
                "cli-other-model",
                path = path.display(),
                model = model.id
            )));
        }
        Ok(project)
    }

    /// The chosen device, or else all. A file without devices is an error.
    pub fn devices(&self, project: &Project) -> Result<Vec<Arc<Device>>, Failure> {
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

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    match (a.canonicalize(), b.canonicalize()) {
        (Ok(a), Ok(b)) => a == b,
        _ => false,
    }
}

/// A mistyped output name must not replace the input.
pub fn refuse_same_file(input: &Path, output: &Path) -> Result<(), Failure> {
    if is_same_file(input, output) {
        return Err(Failure::input(tr!("cli-same-file", path = output.display())));
    }
    Ok(())
}

/// A mistyped output name must not replace a project with a report or a recording.
pub fn refuse_project_name(output: &Path) -> Result<(), Failure> {
    if storage::has_extension(output, &["ron"]) {
        return Err(Failure::input(tr!("cli-project-name", path = output.display())));
    }
    Ok(())
}
