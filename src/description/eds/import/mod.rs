//! Turns an EDS into a catalogue file.

mod entry;

use std::fmt;
use std::path::{Path, PathBuf};

use super::{Eds, Parameter, Style, Warnings};
use crate::catalog::{Address, Catalog};
use crate::description::{DescriptionError, Warning};
use crate::i18n::tr;
use crate::storage::{self, FileError};

const MAX_SLUG: usize = 80;

#[derive(Clone, Debug)]
pub struct Imported {
    pub id: String,
    pub name: String,
    pub path: PathBuf,
    pub parameters: usize,
    /// What the model lacks of the file.
    pub warnings: Vec<Warning>,
}

impl fmt::Display for Imported {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&tr!("eds-imported", id = self.id, count = self.parameters))
    }
}

impl Eds {
    /// Writes the model into `folder`, in the place of an earlier one for the same product.
    /// The name of the `source` file stands in for a missing product name.
    pub fn import(&self, source: &Path, folder: &Path) -> Result<Imported, DescriptionError> {
        let (id, name) = self.model_names(source);
        let mut warnings = Warnings::default();
        let kept = self.importable(&mut warnings);
        let groups: String = kept.chunk_by(|a, b| a.group == b.group).filter_map(group).collect();
        let entries: String =
            kept.iter().filter_map(|own| entry::line(own, &mut warnings)).collect();
        let bus = match self.style {
            Style::Cip => "Devicenet",
            Style::Cia => "Canopen",
        };
        let content = format!(
            "(\n    model: (id: {}, name: {}, maker: Generic, kind: Node, buses: [{bus}]),\n    \
             groups: [\n{groups}    ],\n    parameters: [\n{entries}    ],\n)\n",
            quoted(&id),
            quoted(&name),
        );
        let file_name = format!("{id}.ron");
        check(&file_name, &content)?;
        let path = folder.join(file_name);
        storage::create_folder(folder)?;
        storage::write(&path, content)?;
        Ok(Imported { id, name, path, parameters: kept.len(), warnings: warnings.by_line() })
    }

    fn model_names(&self, source: &Path) -> (String, String) {
        let stem = source.file_stem().unwrap_or_default().to_string_lossy();
        let (vendor, product) = (&self.identity.vendor, self.identity.product.as_str());
        let product = if product.is_empty() { &stem } else { product };
        let name = format!("{vendor} {product}").trim().to_owned();
        let lower = name.to_lowercase();
        let words = lower.split(|c: char| !c.is_ascii_alphanumeric()).filter(|w| !w.is_empty());
        let mut slug = ["eds"].into_iter().chain(words).collect::<Vec<_>>().join("-");
        // What the slug loses may be all that tells two products apart.
        if slug.len() > MAX_SLUG || !product.is_ascii() {
            slug.truncate(MAX_SLUG);
            slug = format!("{slug}-{}", self.identity.product_id.unwrap_or(0));
        }
        (slug, name)
    }

    fn importable(&self, warnings: &mut Warnings) -> Vec<&Parameter> {
        let (numbers, others): (Vec<_>, Vec<_>) =
            self.parameters.iter().partition(|own| own.kind.data_type().is_some());
        if let Some(first) = others.first() {
            warnings
                .add(first.line, tr!("eds-types-left-out", count = others.len(), id = first.id));
        }
        let (kept, unreachable): (Vec<_>, Vec<_>) =
            numbers.into_iter().partition(|own| match own.address {
                Some(Address::Object { class, instance, attribute }) => {
                    class > 0 && instance > 0 && attribute > 0
                }
                address => address.is_some(),
            });
        if let Some(first) = unreachable.first() {
            let count = unreachable.len();
            warnings.add(first.line, tr!("eds-paths-left-out", count, id = first.id));
        }
        kept
    }
}

/// A catalogue's group is a range of ids, so scattered members need several of one name.
fn group(run: &[&Parameter]) -> Option<String> {
    let (first, last) = (run.first()?, run.last()?);
    let [name, from, to] = [&first.group, &first.id, &last.id].map(|text| quoted(text));
    Some(format!("        (name: {name}, from: {from}, to: {to}),\n"))
}

/// Loads the file as the next start would, but where a fault in it can do no harm.
fn check(file_name: &str, content: &str) -> Result<(), DescriptionError> {
    let trial = tempfile::tempdir().map_err(FileError::writing(&std::env::temp_dir()))?;
    storage::write(&trial.path().join(file_name), content)?;
    let (_, problems) = Catalog::load(Some(trial.path()))?;
    problems.into_iter().next().map_or(Ok(()), |problem| Err(problem.into()))
}

fn quoted(text: &str) -> String {
    let plain = text.replace(char::is_control, " ");
    format!("\"{}\"", plain.replace('\\', "\\\\").replace('"', "\\\""))
}
