//! Reads and writes project files.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;

use super::csv::TableError;
use super::record::{DeviceRecord, Entries, FORMAT, ProjectRecord};
use super::{Device, Loaded, Project, stored};
use crate::catalog::{Catalog, Model, Values};
use crate::i18n::{Language, tr};
use crate::storage::{self, FileError};

const MAX_MEGABYTES: u64 = 64;
const PREAMBLE: &str = "// A drivedesk project. Values are the drive's raw ones;\n\
                        // the notes beside them are written anew at each save.\n";

#[derive(Debug, thiserror::Error)]
pub enum ProjectError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Table(#[from] TableError),
    #[error("{}", tr!("project-damaged", path = path.display(), line, column, cause))]
    Damaged { path: PathBuf, line: usize, column: usize, cause: String },
    #[error("{}", tr!("project-newer", path = path.display(), format, supported = FORMAT))]
    Newer { path: PathBuf, format: u32 },
}

/// Something wrong in a well-formed file, at the last of `trail`'s quoted names.
struct Flaw {
    trail: Vec<String>,
    cause: String,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub fn load(path: &Path, catalog: &Catalog) -> Result<Loaded, ProjectError> {
    let text = storage::decode(&storage::read(path, MAX_MEGABYTES)?, None);
    let mut loaded = parse(&text.content, path, catalog)?;
    loaded.warnings.extend(text.guessed.map(|encoding| tr!("encoding-guessed", encoding)));
    Ok(loaded)
}

pub fn parse(text: &str, path: &Path, catalog: &Catalog) -> Result<Loaded, ProjectError> {
    let damaged =
        |line, column, cause| ProjectError::Damaged { path: path.to_owned(), line, column, cause };
    if text.trim().is_empty() {
        return Err(damaged(1, 1, tr!("project-empty")));
    }
    let record = options().from_str::<ProjectRecord>(text);
    // A newer file need not fit our records, so its version is looked for in the text.
    let format = record.as_ref().map(|record| record.format).ok().or_else(|| stated_format(text));
    if let Some(format) = format.filter(|&format| format > FORMAT) {
        return Err(ProjectError::Newer { path: path.to_owned(), format });
    }
    let record =
        record.map_err(|e| damaged(e.span.start.line, e.span.start.col, e.code.to_string()))?;
    from_record(record, catalog).map_err(|flaw| {
        let (line, column) = locate(text, &flaw.trail);
        damaged(line, column, flaw.cause)
    })
}

fn stated_format(text: &str) -> Option<u32> {
    let (_, after) = text.split_once("format:")?;
    after.trim_start().split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn locate(text: &str, trail: &[String]) -> (usize, usize) {
    let next = |from: usize, name: &String| {
        text[from..].find(&format!("{name:?}")).map_or(from, |at| from + at + 1)
    };
    let before = &text[..trail.iter().fold(0, next)];
    (before.split('\n').count(), before.rsplit('\n').next().unwrap_or("").chars().count().max(1))
}

fn from_record(record: ProjectRecord, catalog: &Catalog) -> Result<Loaded, Flaw> {
    let ProjectRecord { format, connections, devices, scopes, layout } = record;
    let mut project = Project { connections, scopes, layout, ..Project::default() };
    let (mut warnings, mut names) = (Vec::new(), HashSet::new());
    for record in devices {
        let name = record.name.clone();
        if !names.insert(name.clone()) {
            return Err(Flaw { cause: tr!("project-twice", name), trail: vec![name; 2] });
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
    Ok(Loaded { project, warnings })
}

fn device_from_record(
    record: DeviceRecord,
    model: Arc<Model>,
    format: u32,
) -> Result<Device, Flaw> {
    let DeviceRecord {
        name: device,
        link,
        behind,
        origin,
        f_parameters,
        comments,
        favourites,
        steps_done,
        ..
    } = record;
    let mut result = Device::empty(&device, model.clone());
    let mut values = Values::new();
    for (name, value) in record.values.0 {
        let flaw = |cause| Flaw { trail: vec![device.clone(), name.clone()], cause };
        let twice = match model.field(&name) {
            Ok(field) => {
                let Some(raw) = stored::from_ron(value, field.parameter.data_type, format) else {
                    return Err(flaw(match field.parameter.data_type {
                        Some(data) if data.is_float() => tr!("project-not-float", name),
                        Some(data) if data.is_text() => tr!("project-not-text", name),
                        _ => tr!("project-not-raw", name),
                    }));
                };
                values.insert(field.first_key(), raw).is_some()
            }
            Err(_) => result.foreign.insert(name.clone(), value).is_some(),
        };
        if twice {
            return Err(flaw(tr!("project-twice", name)));
        }
    }
    result.set(values);
    Ok(Device { link, behind, origin, f_parameters, comments, favourites, steps_done, ..result })
}

fn device_record(device: &Device) -> DeviceRecord {
    let known = device
        .values
        .iter()
        .map(|(key, value)| (device.model.key_name(key), stored::to_ron(value)));
    DeviceRecord {
        name: device.name.clone(),
        model: device.model.id.clone(),
        link: device.link.clone(),
        behind: device.behind.clone(),
        origin: device.origin.clone(),
        f_parameters: device.f_parameters,
        values: Entries(known.chain(device.foreign.clone()).collect()),
        comments: device.comments.clone(),
        favourites: device.favourites.clone(),
        steps_done: device.steps_done.clone(),
    }
}

pub fn to_text(project: &Project) -> String {
    let known = project.devices.iter().map(|device| device_record(device));
    let record = ProjectRecord {
        format: FORMAT,
        connections: project.connections.clone(),
        devices: known.chain(project.foreign.iter().map(|record| (**record).clone())).collect(),
        scopes: project.scopes.clone(),
        layout: project.layout.clone(),
    };
    // Records hold only what RON can spell, and foreign values have passed the same depth limit.
    let config = PrettyConfig::new().new_line("\n").indentor("  ");
    let plain = options().without_recursion_limit().to_string_pretty(&record, config);
    // In one language, so that a colleague's save changes no line but the edited ones.
    Language::English.speak(|| annotated(&plain.unwrap_or_default(), project))
}

/// Puts each value's meaning beside it, for whoever reads the file or its diff.
fn annotated(plain: &str, project: &Project) -> String {
    let notes = project.devices.iter().flat_map(|device| {
        device.values.iter().filter_map(|(key, raw)| {
            let field = device.model.field_of(key)?;
            let note = match field.parameter.is_raw {
                true => field.title(),
                false => {
                    format!("{} = {}", field.title(), device.model.quantity_text(key, Some(raw)))
                }
            };
            let spelled = ron::to_string(&stored::to_ron(raw)).ok()?;
            Some((format!("\"{field}\": {spelled},"), note.replace(['\n', '\r'], " ")))
        })
    });
    let mut notes = notes.peekable();
    let mut text = PREAMBLE.to_owned();
    for line in plain.lines() {
        text.push_str(line);
        if let Some((_, note)) = notes.next_if(|(entry, _)| line.trim_start() == entry) {
            text.push_str(" // ");
            text.push_str(&note);
        }
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{catalog, model, values};

    const FORMAT_1: &str = include_str!("../../tests/fixtures/format-1.ron");

    fn read(text: &str) -> Result<Loaded, String> {
        parse(text, Path::new("line.ron"), &catalog()).map_err(|error| error.to_string())
    }

    fn without_notes(text: &str) -> String {
        let code = text.lines().filter_map(|line| line.split("//").next());
        code.flat_map(str::split_whitespace).collect()
    }

    #[test]
    fn format_1_opens_whole_and_saves_whole() {
        let Loaded { project, warnings } = read(FORMAT_1).unwrap();
        let drive = project.named("Conveyor").unwrap();
        assert_eq!(
            drive.values,
            values(&drive.model, "P102@1=2.5 P102@2=10 P113=-5 P543[2]@3=10 P950=7")
        );
        assert_eq!(drive.comments["P102"], "Sanft: \"Gläser\"");
        assert_eq!(project.scopes[0].channels.len(), 3);
        assert_eq!(warnings.len(), 2, "{warnings:?}");
        let raised = FORMAT_1.replace("format: 1", "format: 2");
        assert_eq!(without_notes(&to_text(&project)), without_notes(&raised));
    }

    #[test]
    fn each_value_has_a_line_with_its_meaning() {
        let text = to_text(&read(FORMAT_1).unwrap().project);
        assert!(text.contains("\"P102@1\": 250, // Acceleration time = 2.50 s\n"), "{text}");
    }

    #[test]
    fn a_newer_format_is_refused_by_name() {
        for text in ["(format: 7, devices: [])", "(format: 7, robots: [R2(d: 2)])"] {
            assert!(read(text).unwrap_err().contains("format 7"));
        }
    }

    #[test]
    fn damage_is_located() {
        let file = |entries| {
            format!("(format: 1, devices: [(name: \"A\", model: \"nord-sk2xxe\",\n{entries})])")
        };
        for (entries, place) in [
            ("values: {\"P102\" 1}", "line 2, column "),
            ("\n  values: {\"P102\": 2.5}", "line 3, column 12"),
            ("values: {\"P102\": 1,\n\"p102@1\": 2}", "line 3, column 1"),
            ("vaules: {}", "line 2, column "),
        ] {
            let message = read(&file(entries)).unwrap_err();
            assert!(message.contains(place), "{message}");
        }
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn any_text_and_value_survive(name in "\\PC{1,9}", comment in "(?s).{0,20}", raw in any::<i64>()) {
            let mut device = Device::empty(&name, model("nord-sk2xxe"));
            device.set([(crate::testing::key(&device.model, "P900[3]@2"), raw.into())]);
            device.comments.insert("P102".into(), comment);
            let back = read(&to_text(&Project::of(device.clone()))).unwrap().project;
            let back = &back.devices[0];
            prop_assert_eq!((&back.name, &back.values, &back.comments), (&name, &device.values, &device.comments));
        }

        #[test]
        fn a_cut_file_never_opens_as_a_smaller_one(length in 0..FORMAT_1.trim_end().len()) {
            prop_assert!(read(&FORMAT_1[..FORMAT_1.floor_char_boundary(length)]).is_err());
        }
    }
}
