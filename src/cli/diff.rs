//! `diff`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::console::table;
use super::files::Choice;
use super::values::{quantity_json, raw_and_value};
use super::{Context, Failure, Outcome, Verdict};
use crate::i18n::tr;
use crate::project::compare::{self, Column};
use crate::project::{Device, csv};

#[derive(clap::Args)]
pub struct DiffArgs {
    a: PathBuf,
    /// Another file, or the word "defaults"
    b: PathBuf,
    #[command(flatten)]
    choice: Choice,
}

pub fn diff(context: &Context, DiffArgs { a, b, choice }: DiffArgs) -> Outcome {
    let left = choice.devices(&choice.load(context, &a)?)?;
    let against_defaults = b == Path::new("defaults") && !b.exists();
    let right = if against_defaults {
        left.iter().map(|device| with_factory_settings(device)).collect()
    } else {
        second_file(context, &b, choice, &left[0])?
    };
    let is_one_pair = left.len() == 1 && right.len() == 1;
    let mut list = DifferenceList { is_one_pair, against_defaults, ..Default::default() };
    for device in &left {
        match list.partner(device, &right) {
            Some(partner) => list.compare(device, partner),
            None => list.add_texts(device, "model", [Some(device.model.id.clone()), None]),
        }
    }
    for device in &right {
        if list.partner(device, &left).is_none() {
            list.add_texts(device, "model", [None, Some(device.model.id.clone())]);
        }
    }
    let differs = !list.rows.is_empty();
    let text = if differs { table(list.rows) } else { tr!("no-differences") };
    context.console.result(&list.documents, text);
    Ok(Verdict::findings_if(differs))
}

fn with_factory_settings(device: &Device) -> Arc<Device> {
    let mut factory = Device::empty(&device.name, device.model.clone());
    factory.set(device.model.defaults(|_| true));
    // The defaults are shown in the steps of the device that they are compared with.
    factory.model = device.model.clone();
    Arc::new(factory)
}

/// The devices to compare with. `first` is the first device of the other file.
fn second_file(
    context: &Context,
    path: &Path,
    mut choice: Choice,
    first: &Device,
) -> Result<Vec<Arc<Device>>, Failure> {
    // A table may leave its model to the other file.
    if choice.model.is_none() && csv::is_table(path) {
        choice.model = Some(first.model.id.clone());
    }
    let project = choice.load(context, path)?;
    if project.devices.len() == 1 {
        return Ok(project.devices);
    }
    choice.devices(&project)
}

/// Each difference as JSON, and as a row of text.
#[derive(Default)]
struct DifferenceList {
    /// With one device on each side, their names need not agree and are not printed.
    is_one_pair: bool,
    against_defaults: bool,
    documents: Vec<Json>,
    rows: Vec<[String; 3]>,
}

impl DifferenceList {
    fn partner<'a>(&self, device: &Device, others: &'a [Arc<Device>]) -> Option<&'a Arc<Device>> {
        others.iter().find(|other| self.is_one_pair || other.name == device.name)
    }

    fn compare(&mut self, a: &Device, b: &Device) {
        if a.model.id != b.model.id {
            self.add_texts(a, "model", [Some(a.model.id.clone()), Some(b.model.id.clone())]);
        }
        if !self.against_defaults {
            for (name, texts) in compare::other_differences(a, b) {
                self.add_texts(a, &name, texts);
            }
        }
        let columns = [
            Column { model: &a.model, values: &a.values, partial: false },
            Column { model: &b.model, values: &b.values, partial: self.against_defaults },
        ];
        for field in compare::differences(&a.model, &columns) {
            let name = field.to_string();
            // Each side has the steps of its own drive.
            let sides = [a, b].map(|side| {
                let model = if side.model.id == a.model.id { &side.model } else { &a.model };
                (model, model.field(&name).unwrap_or_else(|_| field.clone()), &side.values)
            });
            let texts =
                sides.each_ref().map(|(model, field, values)| model.field_text(field, values));
            let values = sides.each_ref().map(|(_, field, values)| raw_and_value(field, values).1);
            let quantities =
                sides.each_ref().map(|(_, field, values)| quantity_json(field, values));
            self.add(a, &name, texts, values);
            if quantities.iter().any(Option::is_some)
                && let Some(document) = self.documents.last_mut()
            {
                document["quantities"] = json!(quantities);
            }
        }
    }

    /// A difference in something that is no parameter. `None` for a side that lacks it.
    fn add_texts(&mut self, device: &Device, subject: &str, texts: [Option<String>; 2]) {
        let values = texts.each_ref().map(|text| json!(text));
        let texts = texts.map(|text| text.unwrap_or_else(|| "–".into()));
        self.add(device, subject, texts, values);
    }

    fn add(&mut self, device: &Device, subject: &str, texts: [String; 2], values: [Json; 2]) {
        let [a, b] = values;
        self.documents.push(json!({"device": device.name, "parameter": subject, "a": a, "b": b}));
        let title = if self.is_one_pair {
            subject.to_owned()
        } else {
            format!("{}: {subject}", device.name)
        };
        let [a, b] = texts;
        self.rows.push([title, a, b]);
    }
}
