//! Keeps the meaning of scripts and tables that were written for the first release.
//!
//! That release took many parameters raw: `P203=30` was 3.0 A. A bare whole number still is.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::CatalogError;
use super::schema::CatalogFile;

const FILE: &str = "first-release";
const TEXT: &str = include_str!("../../assets/first-release.ron");

#[derive(Deserialize)]
struct FirstRelease {
    scaled_by_maker: BTreeMap<String, BTreeSet<String>>,
    later_files: Vec<String>,
}

/// Marks the entries of the built-in `files` that the first release took raw.
pub fn mark_raw_entries(files: &mut BTreeMap<String, CatalogFile>) -> Result<(), CatalogError> {
    let syntax = |source| CatalogError::Syntax { file: FILE.to_owned(), source: Box::new(source) };
    let FirstRelease { scaled_by_maker, later_files } = ron::from_str(TEXT).map_err(syntax)?;
    for (name, file) in files {
        let folder = name.split('/').next().unwrap_or_default();
        let Some(scaled) = scaled_by_maker.get(folder) else { continue };
        if later_files.iter().any(|start| name.starts_with(start)) {
            continue;
        }
        for entry in &mut file.parameters {
            entry.bare_is_raw = !scaled.contains(&entry.id);
        }
    }
    Ok(())
}
