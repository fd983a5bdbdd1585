//! Keeps the meaning of scripts and tables that were written for the first release.
//!
//! That release took many parameters raw: `P203=30` was 3.0 A. A bare whole number still is.
//! It took many arrays for single values. Their bare name still means the first element.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::CatalogError;
use super::key::LaterShape;
use super::schema::CatalogFile;

const FILE: &str = "first-release";
const TEXT: &str = include_str!("../../assets/first-release.ron");

#[derive(Deserialize)]
struct FirstRelease {
    scaled_by_maker: BTreeMap<String, BTreeSet<String>>,
    arrays: BTreeSet<String>,
    with_sets: BTreeSet<String>,
    later_files: Vec<String>,
}

/// Marks the entries of the built-in `files` with what the first release did not know of them.
pub fn mark_entries(files: &mut BTreeMap<String, CatalogFile>) -> Result<(), CatalogError> {
    let syntax = |source| CatalogError::Syntax { file: FILE.to_owned(), source: Box::new(source) };
    let FirstRelease { scaled_by_maker, arrays, with_sets, later_files } =
        ron::from_str(TEXT).map_err(syntax)?;
    for (name, file) in files {
        let folder = name.split('/').next().unwrap_or_default();
        let Some(scaled) = scaled_by_maker.get(folder) else { continue };
        if later_files.iter().any(|start| name.starts_with(start)) {
            continue;
        }
        for entry in &mut file.parameters {
            entry.bare_is_raw = !scaled.contains(&entry.id);
            entry.later_shape = LaterShape {
                elements: !arrays.contains(&entry.id),
                sets: !with_sets.contains(&entry.id),
            };
        }
    }
    Ok(())
}
