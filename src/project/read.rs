//! Reads project files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::csv::{self, TableError};
use super::record::{DeviceRecord, FORMAT, ProjectRecord, ron_options};
use super::{Device, Loaded, Project, stored};
use crate::catalog::{Catalog, DataType, DriveScales, Model, Values};
use crate::i18n::tr;
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 64;

#[derive(Debug, thiserror::Error)]
pub enum ProjectError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Table(#[from] TableError),
    #[error("{}", tr!("project-damaged", path = path.display(), line, column, cause))]
    Damaged { path: PathBuf, line: usize, column: usize, cause: Damage },
    #[error("{}", tr!("project-newer", path = path.display(), format, supported = FORMAT))]
    Newer { path: PathBuf, format: u32 },
}

#[derive(Debug, thiserror::Error)]
pub enum Damage {
    #[error("{}", tr!("project-empty"))]
    Empty,
    #[error(transparent)]
    Syntax(Box<ron::Error>),
    #[error("{}", tr!("project-twice", name))]
    NameTwice { name: String },
    #[error("{}", tr!("project-not-float", name))]
    NotFloat { name: String },
    #[error("{}", tr!("project-not-text", name))]
    NotText { name: String },
    #[error("{}", tr!("project-not-raw", name))]
    NotInteger { name: String },
}

impl Damage {
    fn wrong_type(name: String, expected: Option<DataType>) -> Self {
        match expected {
            Some(data) if data.is_float() => Self::NotFloat { name },
            Some(data) if data.is_text() => Self::NotText { name },
            _ => Self::NotInteger { name },
        }
    }
}

/// Something wrong in a well-formed file. The parser keeps no positions, so the place is found by
/// searching the text for each name of `trail` in turn.
struct RecordError {
    trail: [String; 2],
    cause: Damage,
}

impl Project {
    /// Reads a project file, or a table of values by its extension.
    pub fn load(
        path: &Path,
        catalog: &Catalog,
        table: &csv::Options,
    ) -> Result<Loaded, ProjectError> {
        if csv::is_table(path) {
            return Ok(csv::load(path, catalog, table)?);
        }
        let bytes = storage::read(path, MAX_MEGABYTES)?;
        let text = storage::decode(&bytes, None);
        let mut loaded = parse(&text.content, path, catalog)?;
        loaded.warn_of_guessed_encoding(text.guessed);
        Ok(loaded)
    }
}

pub fn parse(text: &str, path: &Path, catalog: &Catalog) -> Result<Loaded, ProjectError> {
    let damaged =
        |line, column, cause| ProjectError::Damaged { path: path.to_owned(), line, column, cause };
    if text.trim().is_empty() {
        return Err(damaged(1, 1, Damage::Empty));
    }
    let parsed = ron_options().from_str::<ProjectRecord>(text);
    let format = match &parsed {
        Ok(record) => Some(record.format),
        // A newer file need not fit our records, so its version is looked for in the text.
        Err(_) => stated_format(text),
    };
    if let Some(format) = format
        && format > FORMAT
    {
        return Err(ProjectError::Newer { path: path.to_owned(), format });
    }
    let record = parsed.map_err(|error| {
        let start = error.span.start;
        damaged(start.line, start.col, Damage::Syntax(Box::new(error.code)))
    })?;
    from_record(record, catalog).map_err(|error| {
        let (line, column) = locate(text, &error.trail);
        damaged(line, column, error.cause)
    })
}

fn stated_format(text: &str) -> Option<u32> {
    let (_, after) = text.split_once("format:")?;
    after.trim_start().split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

/// The line and column of the last name of `trail`.
fn locate(text: &str, trail: &[String]) -> (usize, usize) {
    let mut offset = 0;
    for name in trail {
        let quoted = format!("{name:?}");
        if let Some(distance) = text[offset..].find(&quoted) {
            offset += distance + 1;
        }
    }
    let before = &text[..offset];
    let line = before.split('\n').count();
    let start_of_line = before.rsplit('\n').next().unwrap_or_default();
    (line, start_of_line.chars().count().max(1))
}

fn from_record(record: ProjectRecord, catalog: &Catalog) -> Result<Loaded, RecordError> {
    let ProjectRecord { format, connections, devices, scopes, layout } = record;
    let mut project = Project { connections, scopes, layout, ..Project::default() };
    let mut warnings = Vec::new();
    let mut names = HashSet::new();
    for record in devices {
        let name = record.name.clone();
        if !names.insert(name.clone()) {
            let trail = [name.clone(), name.clone()];
            return Err(RecordError { trail, cause: Damage::NameTwice { name } });
        }
        let Ok(model) = catalog.model(&record.model) else {
            warnings.push(tr!("project-unknown-model", name, model = record.model));
            project.foreign.push(Arc::new(record));
            continue;
        };
        let device = device_from_record(record, model, format)?;
        if let Some(first) = device.foreign.keys().next() {
            warnings.push(tr!("project-unknown-values", name, count = device.foreign.len(), first));
        }
        project.devices.push(Arc::new(device));
    }
    project.settle();
    if format == 1 {
        for device in &mut project.devices {
            note_bus_of_values(Arc::make_mut(device));
        }
    }
    Ok(Loaded { project, warnings })
}

/// Format 1 does not say which bus a drive's values came over, so it is that of its connection.
fn note_bus_of_values(device: &mut Device) {
    let is_from_drive =
        device.model.deciding_keys().iter().any(|key| device.values.contains_key(key));
    if device.link.is_some() && is_from_drive {
        device.scales = DriveScales::on_bus_of(&device.model);
        device.set_model(&device.model.clone());
    }
}

fn device_from_record(
    record: DeviceRecord,
    model: Arc<Model>,
    format: u32,
) -> Result<Device, RecordError> {
    let mut device = Device {
        link: record.link,
        behind: record.behind,
        origin: record.origin,
        f_parameters: record.f_parameters,
        scales: record.scales,
        comments: record.comments,
        favourites: record.favourites,
        steps_done: record.steps_done,
        ..Device::empty(&record.name, model)
    };
    let mut values = Values::new();
    for (name, value) in record.values.0 {
        let error = |cause| RecordError { trail: [record.name.clone(), name.clone()], cause };
        let is_repeated = if let Ok(field) = device.model.field(&name) {
            let data = field.parameter.data_type;
            let Some(raw) = stored::from_ron(value, data, format) else {
                return Err(error(Damage::wrong_type(name.clone(), data)));
            };
            values.insert(field.first_key(), raw).is_some()
        } else {
            device.foreign.insert(name.clone(), value).is_some()
        };
        if is_repeated {
            return Err(error(Damage::NameTwice { name: name.clone() }));
        }
    }
    device.set(values);
    Ok(device)
}
