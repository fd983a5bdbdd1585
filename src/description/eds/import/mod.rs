//! Turns an EDS into a catalogue file.

mod entry;

use std::path::Path;

use super::{Eds, Parameter, Style};
use crate::catalog::Address;
use crate::description::DescriptionError;
use crate::description::model_file::{self, Imported, MAX_SLUG, quoted};
use crate::description::warning::Warnings;
use crate::i18n::tr;

impl Eds {
    /// Writes the model into `folder`, in the place of an earlier one for the same product.
    /// The name of the `source` file stands in for a missing product name.
    pub fn import(&self, source: &Path, folder: &Path) -> Result<Imported, DescriptionError> {
        let (id, name) = self.model_names(source);
        let mut warnings = Warnings::default();
        let kept = self.importable(&mut warnings);
        let groups: String = kept.chunk_by(|a, b| a.group == b.group).filter_map(group).collect();
        let entries: String =
            kept.iter().filter_map(|parameter| entry::line(parameter, &mut warnings)).collect();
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
        let path = model_file::write(folder, &id, &content)?;
        Ok(Imported { id, name, path, parameters: kept.len(), warnings: warnings.by_line() })
    }

    fn model_names(&self, source: &Path) -> (String, String) {
        let stem = source.file_stem().unwrap_or_default().to_string_lossy();
        let vendor = &self.identity.vendor;
        let product = self.identity.product.as_str();
        let product = if product.is_empty() { &stem } else { product };
        let name = format!("{vendor} {product}").trim().to_owned();
        let mut slug = model_file::slug("eds", &name);
        // What the slug loses may be all that tells two products apart.
        if slug.len() > MAX_SLUG || !product.is_ascii() {
            slug.truncate(MAX_SLUG);
            slug = format!("{slug}-{}", self.identity.product_id.unwrap_or(0));
        }
        (slug, name)
    }

    fn importable(&self, warnings: &mut Warnings) -> Vec<&Parameter> {
        let (numbers, others): (Vec<_>, Vec<_>) =
            self.parameters.iter().partition(|parameter| parameter.kind.data_type().is_some());
        if let Some(first) = others.first() {
            warnings
                .add(first.line, tr!("eds-types-left-out", count = others.len(), id = first.id));
        }
        let (kept, unreachable): (Vec<_>, Vec<_>) =
            numbers.into_iter().partition(|parameter| match parameter.address {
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
    let first = run.first()?;
    let last = run.last()?;
    let name = quoted(&first.group);
    let from = quoted(&first.id);
    let to = quoted(&last.id);
    Some(format!("        (name: {name}, from: {from}, to: {to}),\n"))
}
