//! Writes project files.

use std::collections::VecDeque;
use std::path::Path;

use ron::ser::PrettyConfig;

use super::record::{DeviceRecord, FORMAT, ProjectRecord, StoredValues, ron_options};
use super::{Device, Project, stored};
use crate::catalog::{Key, Value};
use crate::i18n::Language;
use crate::storage::{self, FileError};

const PREAMBLE: &str = "// A drivedesk project. Values are the drive's raw ones;\n\
                        // the notes beside them are written anew at each save.\n";

impl Project {
    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        storage::write(path, to_text(self))
    }
}

pub fn to_text(project: &Project) -> String {
    let mut devices: Vec<_> = project.devices.iter().map(|device| device_record(device)).collect();
    for record in &project.foreign {
        devices.push(DeviceRecord::clone(record));
    }
    let record = ProjectRecord {
        format: FORMAT,
        connections: project.connections.clone(),
        devices,
        scopes: project.scopes.clone(),
        layout: project.layout.clone(),
    };
    // Records hold only what RON can spell, and foreign values have passed the same depth limit.
    let config = PrettyConfig::new().new_line("\n").indentor("  ");
    let plain = ron_options().without_recursion_limit().to_string_pretty(&record, config);
    // In one language, so that a colleague's save changes no line but the edited ones.
    Language::English.speak(|| annotated(&plain.unwrap_or_default(), project))
}

fn device_record(device: &Device) -> DeviceRecord {
    let mut values = Vec::new();
    for (key, value) in &device.values {
        values.push((device.model.key_name(key), stored::to_ron(value)));
    }
    values.extend(device.foreign.clone());
    DeviceRecord {
        name: device.name.clone(),
        model: device.model.id.clone(),
        link: device.link.clone(),
        behind: device.behind.clone(),
        origin: device.origin.clone(),
        f_parameters: device.f_parameters,
        values: StoredValues(values),
        scales: device.scales.clone(),
        comments: device.comments.clone(),
        favourites: device.favourites.clone(),
        steps_done: device.steps_done.clone(),
    }
}

/// A value's line in the file, and what to write beside it.
struct Annotation {
    line: String,
    meaning: String,
}

impl Annotation {
    fn of(device: &Device, key: &Key, raw: &Value) -> Option<Self> {
        let field = device.model.field_of(key)?;
        let mut meaning = field.title();
        if !field.parameter.is_raw {
            meaning += " = ";
            meaning += &device.model.quantity_text(key, Some(raw));
        }
        let spelled = ron::to_string(&stored::to_ron(raw)).ok()?;
        Some(Self {
            line: format!("\"{field}\": {spelled},"),
            meaning: meaning.replace(['\n', '\r'], " "),
        })
    }
}

/// Puts each value's meaning beside it, for whoever reads the file or its diff.
fn annotated(plain: &str, project: &Project) -> String {
    // They come in the order of the file's lines.
    let mut annotations = VecDeque::new();
    for device in &project.devices {
        for (key, raw) in &device.values {
            if let Some(annotation) = Annotation::of(device, key, raw) {
                annotations.push_back(annotation);
            }
        }
    }
    let mut text = PREAMBLE.to_owned();
    for line in plain.lines() {
        text.push_str(line);
        if let Some(next) = annotations.front()
            && next.line == line.trim_start()
        {
            text.push_str(" // ");
            text.push_str(&next.meaning);
            annotations.pop_front();
        }
        text.push('\n');
    }
    text
}
