//! Finds and parses catalogue files: the built-in ones and the user's.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ron::extensions::Extensions;

use super::schema::CatalogFile;
use super::{CatalogError, first_release};
use crate::i18n::Glossary;
use crate::storage;

const MAX_MEGABYTES: u64 = 16;

/// `(name, content)` of every file below `assets/devices/`, listed by `build.rs`.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/devices.rs"));

/// `(folder, content)` of the translations of each folder of `assets/devices/`.
pub const GLOSSARIES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/glossaries.rs"));

/// By the name under which other files include them.
pub type CatalogFiles = BTreeMap<String, CatalogFile>;

/// In English only, until [`translate`] has run.
pub fn built_in() -> Result<CatalogFiles, CatalogError> {
    let mut files = CatalogFiles::new();
    for &(name, content) in BUILT_IN {
        files.insert(name.to_owned(), parse(name, content)?);
    }
    first_release::mark_entries(&mut files)?;
    Ok(files)
}

pub fn translate(files: &mut CatalogFiles) {
    for &(folder, table) in GLOSSARIES {
        let glossary = Glossary::parse(table);
        for (name, file) in files.iter_mut() {
            if !name.starts_with(folder) {
                continue;
            }
            for text in file.texts() {
                glossary.translate(text);
            }
        }
    }
}

/// Sorted by name. Most users have no such folder, so a missing one is no error.
pub fn paths_in(folder: &Path) -> Vec<PathBuf> {
    let Ok(entries) = std::fs::read_dir(folder) else { return Vec::new() };
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| storage::has_extension(path, &["ron"]));
    paths.sort();
    paths
}

pub fn read(path: &Path) -> Result<CatalogFile, CatalogError> {
    let bytes = storage::read(path, MAX_MEGABYTES)?;
    let text = storage::decode(&bytes, None);
    parse(&path.display().to_string(), &text.content)
}

fn parse(name: &str, content: &str) -> Result<CatalogFile, CatalogError> {
    let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
    let syntax = |source| CatalogError::Syntax { file: name.to_owned(), source: Box::new(source) };
    options.from_str(content).map_err(syntax)
}
