//! The rules. Each test lists all that break it.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::LazyLock;

use super::resolve::{Import, imports, mutual};
use super::table::layers;
use super::tree::Tree;
use crate::testing::{catalog, source_files};

static PRODUCT: LazyLock<Tree> =
    LazyLock::new(|| Tree::parse(&source_files().into_iter().collect()));
static IMPORTS: LazyLock<BTreeSet<Import>> = LazyLock::new(|| imports(&PRODUCT));

#[track_caller]
fn assert_none(offenders: &BTreeSet<String>) {
    let lines: Vec<_> = offenders.iter().map(String::as_str).collect();
    assert!(lines.is_empty(), "{} offenders:\n{}", lines.len(), lines.join("\n"));
}

fn top_module(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

/// Each maker has a folder of catalogue files.
fn makers() -> Vec<String> {
    let mut makers = Vec::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/devices").read_dir().unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_dir() {
            makers.push(entry.file_name().into_string().unwrap());
        }
    }
    assert!(!makers.is_empty());
    makers
}

/// The maker in whose part of `vendor/` a file lies.
fn maker_of<'a>(file: &str, makers: &'a [String]) -> Option<&'a String> {
    let folder = top_module(file.strip_prefix("vendor/")?);
    makers.iter().find(|maker| *maker == folder)
}

/// The lower-case words of a text or of an identifier in any style.
fn words(text: &str) -> Vec<String> {
    let characters: Vec<char> = text.chars().collect();
    let mut spaced = String::new();
    for (index, character) in characters.iter().enumerate() {
        let follows_lower_case = index > 0 && characters[index - 1].is_lowercase();
        let precedes_lower_case = characters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if character.is_uppercase() && (follows_lower_case || precedes_lower_case) {
            spaced.push(' ');
        }
        spaced.push(if character.is_ascii_alphabetic() { *character } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

#[test]
fn names_are_split_into_words() {
    assert_eq!(
        words("KEBDrive::isNord_2 kebab-case"),
        ["keb", "drive", "is", "nord", "kebab", "case"]
    );
}

#[test]
fn a_module_imports_only_from_those_before_it() {
    let layers = layers();
    let rank = |file: &str| layers.iter().position(|layer| *layer == top_module(file));
    let mut offenders = BTreeSet::new();
    for import in &*IMPORTS {
        if let Some(importer) = rank(&import.from)
            && let Some(imported) = rank(&import.to)
            && imported > importer
        {
            offenders.insert(format!("{} imports {} from {}", import.from, import.item, import.to));
        }
    }
    assert_none(&offenders);
}

#[test]
fn the_table_lists_the_top_level_modules() {
    let listed: BTreeSet<_> = layers().into_iter().collect();
    let present: BTreeSet<_> =
        PRODUCT.modules.keys().filter_map(|path| Some(path.first()?.as_str())).collect();
    let mut offenders = BTreeSet::new();
    for module in present.difference(&listed) {
        offenders.insert(format!("{module} is not in the table"));
    }
    for module in listed.difference(&present) {
        offenders.insert(format!("{module} is only in the table"));
    }
    assert_none(&offenders);
}

#[test]
fn no_two_files_import_each_other() {
    let mut offenders = BTreeSet::new();
    for (forth, back) in mutual(&IMPORTS) {
        offenders.insert(format!(
            "{} imports {} from {}, which imports {}",
            forth.from, forth.item, forth.to, back.item
        ));
    }
    assert_none(&offenders);
}

#[test]
fn only_the_window_names_egui() {
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        for name in &module.contents.identifiers {
            if top_module(&module.file) != "ui" && (name.starts_with("egui") || name == "eframe") {
                offenders.insert(format!("{} names {name}", module.file));
            }
        }
    }
    assert_none(&offenders);
}

#[test]
fn protocols_hold_no_translated_text() {
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        if top_module(&module.file) == "protocol" && module.contents.macros.contains("tr") {
            offenders.insert(module.file.clone());
        }
    }
    assert_none(&offenders);
}

#[test]
fn only_vendor_names_a_maker() {
    let makers = makers();
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        if top_module(&module.file) == "vendor" {
            continue;
        }
        for text in module.contents.identifiers.union(&module.contents.strings) {
            if words(text).iter().any(|word| makers.contains(word)) {
                offenders.insert(format!("{} has {text:?}", module.file));
            }
        }
    }
    assert_none(&offenders);
}

#[test]
fn only_vendor_imports_from_a_maker() {
    let makers = makers();
    let mut offenders = BTreeSet::new();
    for import in &*IMPORTS {
        if top_module(&import.from) != "vendor" && maker_of(&import.to, &makers).is_some() {
            offenders.insert(format!("{} imports {} from {}", import.from, import.item, import.to));
        }
    }
    assert_none(&offenders);
}

#[test]
fn no_maker_imports_from_another() {
    let makers = makers();
    let mut offenders = BTreeSet::new();
    for import in &*IMPORTS {
        if let Some(importer) = maker_of(&import.from, &makers)
            && let Some(imported) = maker_of(&import.to, &makers)
            && importer != imported
        {
            offenders.insert(format!("{} imports {} from {}", import.from, import.item, import.to));
        }
    }
    assert_none(&offenders);
}

#[test]
fn jobs_and_views_know_no_parameter_id() {
    let mut ids = BTreeSet::new();
    for model in catalog().models() {
        ids.extend(model.parameters().map(|parameter| parameter.id.to_string()));
    }
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        if !["service", "report", "ui", "cli", "capture"].contains(&top_module(&module.file)) {
            continue;
        }
        for text in &module.contents.strings {
            // An element or a set may follow the id.
            if ids.contains(text.split(['[', '@']).next().unwrap()) {
                offenders.insert(format!("{} has {text:?}", module.file));
            }
        }
    }
    assert_none(&offenders);
}

#[test]
fn no_variable_is_called_own() {
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        if module.contents.variables.contains("own") {
            offenders.insert(module.file.clone());
        }
    }
    assert_none(&offenders);
}

#[test]
fn a_loop_is_written_with_for() {
    let mut offenders = BTreeSet::new();
    for module in PRODUCT.modules.values() {
        if module.contents.methods.contains("for_each") {
            offenders.insert(module.file.clone());
        }
    }
    assert_none(&offenders);
}
