//! Writes a table as a catalogue file.

use std::collections::HashSet;
use std::path::Path;

use super::choices::Choices;
use super::entry::ParameterRow;
use super::error::RegisterTableError;
use super::finding::Caveat;
use super::preview::Preview;
use super::register::RegisterArea;
use super::sheet::RegisterTable;
use super::value_type::ValueType;
use crate::catalog::{Catalog, Decimal};
use crate::description::model_file::{self, Imported, MAX_SLUG, quoted};
use crate::i18n::tr;
use crate::storage;

const CHECKSUM: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);
const MAX_MODEL_MEGABYTES: u64 = 16;

/// Writes the model into `folder`, or nothing if a row is bad. It replaces only the model that
/// the same sheet of the same file gave before, and only if nobody has edited that.
pub fn import(
    table: &RegisterTable,
    choices: &Choices,
    folder: &Path,
) -> Result<Imported, RegisterTableError> {
    let mut preview = Preview::new(table, choices)?;
    if !preview.bad_rows.is_empty() {
        return Err(RegisterTableError::BadRows {
            path: table.path.clone(),
            rows: preview.bad_rows,
        });
    }
    let origin = origin(table, choices);
    let (catalog, _) = Catalog::load(Some(folder))?;
    let slug = slug(&choices.name);
    let number = free_number(&slug, &origin, &catalog, folder);
    let id = numbered(&slug, number);
    let mut name = choices.name.clone();
    if number > 1 {
        name = format!("{name} ({number})");
        preview.caveats.insert(0, (1, Caveat::ModelIdTaken { taken: slug, id: id.clone() }));
    }
    let body = model_text(&id, &name, &preview.entries, choices.low_word_first);
    let content = format!("{}\n{body}", first_line(&origin, &body));
    let path = model_file::write(folder, &id, &content)?;
    Ok(Imported { id, name, path, parameters: preview.entries.len(), warnings: preview.warnings() })
}

fn slug(name: &str) -> String {
    let mut slug = model_file::slug("table", name);
    // What the slug loses may be all that tells two names apart.
    if slug.len() > MAX_SLUG || !name.is_ascii() {
        slug.truncate(MAX_SLUG);
        slug = format!("{slug}-{:08x}", CHECKSUM.checksum(name.as_bytes()));
    }
    slug
}

/// What a later import knows its own model by. The checksum stands for the table's folder and
/// sheet, so that a shared model does not show the user's paths.
fn origin(table: &RegisterTable, choices: &Choices) -> String {
    let path = std::fs::canonicalize(&table.path).unwrap_or_else(|_| table.path.clone());
    let sheet = table.sheets.get(choices.sheet).and_then(|sheet| sheet.name.as_deref());
    let place = format!("{}\n{}", path.display(), sheet.unwrap_or_default());
    let file_name = quoted(&path.file_name().unwrap_or_default().to_string_lossy());
    format!("{file_name} ({:08x})", CHECKSUM.checksum(place.as_bytes()))
}

fn first_line(origin: &str, body: &str) -> String {
    let seal = CHECKSUM.checksum(body.as_bytes());
    format!(
        "// From the table {origin}. Once you edit this file, no import replaces it ({seal:08x})."
    )
}

fn is_as_imported(content: &str, origin: &str) -> bool {
    content.split_once('\n').is_some_and(|(first, body)| first == first_line(origin, body))
}

fn numbered(slug: &str, number: usize) -> String {
    if number == 1 { slug.to_owned() } else { format!("{slug}-{number}") }
}

/// The number of this table's earlier model or, if it has none, the first that is free.
fn free_number(slug: &str, origin: &str, catalog: &Catalog, folder: &Path) -> usize {
    for number in 1..=catalog.models().len() {
        let path = model_file::path(folder, &numbered(slug, number));
        if let Ok(bytes) = storage::read(&path, MAX_MODEL_MEGABYTES)
            && is_as_imported(&storage::decode(&bytes, None).content, origin)
        {
            return number;
        }
    }
    let mut number = 1;
    loop {
        let id = numbered(slug, number);
        if catalog.model(&id).is_err() && !model_file::path(folder, &id).exists() {
            return number;
        }
        number += 1;
    }
}

fn model_text(id: &str, name: &str, entries: &[ParameterRow], low_word_first: bool) -> String {
    let mut lines = vec!["(".to_owned()];
    lines.push(format!(
        "    model: (id: {}, name: {}, maker: Generic, kind: Node, buses: [Modbus]),",
        quoted(id),
        quoted(name)
    ));
    if low_word_first {
        let driver = r#"(driver: "register-map", registers: (word_order: LowFirst))"#;
        lines.push(format!("    drivers: {{Modbus: {driver}}},"));
    }
    lines.push("    groups: [".to_owned());
    let mut listed = HashSet::new();
    for entry in entries {
        let group = group(entry);
        if listed.insert(group.clone()) {
            lines.push(format!("        (name: {group}),"));
        }
    }
    lines.push("    ],".to_owned());
    lines.push("    parameters: [".to_owned());
    for entry in entries {
        lines.push(format!("        ({}),", fields(entry).join(", ")));
    }
    lines.push("    ],".to_owned());
    lines.push(")\n".to_owned());
    lines.join("\n")
}

fn group(entry: &ParameterRow) -> String {
    if entry.group.is_empty() { quoted(&tr!("registers-group")) } else { quoted(&entry.group) }
}

fn fields(entry: &ParameterRow) -> Vec<String> {
    let address = match entry.register.area {
        RegisterArea::Holding => "Number",
        RegisterArea::Input => "Input",
        RegisterArea::Coil => "Coil",
    };
    let data = match entry.value_type {
        ValueType::Bool => ValueType::U16,
        other => other,
    };
    let mut fields = vec![
        format!("id: {}", quoted(&entry.id)),
        format!("name: {}", quoted(&entry.name)),
        format!("address: {address}({})", entry.register.number),
        format!("access: {:?}", entry.access),
        format!("data: {data:?}"),
    ];
    match entry.scale.step {
        Some(step) if entry.is_bits && step.decimals == 0 => fields.push("format: Hex".to_owned()),
        Some(step) => fields.push(format!("format: Decimals({})", step.decimals)),
        None => {}
    }
    if !entry.scale.unit.is_empty() {
        fields.push(format!("unit: {}", quoted(&entry.scale.unit)));
    }
    if let Some((min, max)) = range(entry) {
        fields.push(format!("range: ({min}, {max})"));
    }
    if let Some(default) = entry.scale.default {
        fields.push(format!("default: [{}]", stored(entry, default)));
    }
    if !entry.write_rules.is_empty() {
        fields.push(format!("write: {:?}", entry.write_rules));
    }
    if entry.is_access_unconfirmed {
        fields.push("unconfirmed: [Access]".to_owned());
    }
    fields.push(format!("group: {}", group(entry)));
    if !entry.help.is_empty() {
        fields.push(format!("help: {}", quoted(&entry.help)));
    }
    fields
}

/// A catalogue file states an integer raw, and a float as its decimal.
fn stored(entry: &ParameterRow, number: Decimal) -> Decimal {
    if entry.value_type.integers().is_some() { number.digits.into() } else { number }
}

/// A catalogue file states both limits or none, so the type's own stands in for a missing one.
fn range(entry: &ParameterRow) -> Option<(Decimal, Decimal)> {
    let min = entry.scale.min.map(|min| stored(entry, min));
    let max = entry.scale.max.map(|max| stored(entry, max));
    if min.is_none() && max.is_none() && entry.value_type != ValueType::Bool {
        return None;
    }
    let widest = entry.value_type.integers().unwrap_or(-i64::MAX..=i64::MAX);
    Some((min.unwrap_or((*widest.start()).into()), max.unwrap_or((*widest.end()).into())))
}
