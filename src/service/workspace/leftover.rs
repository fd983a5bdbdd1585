//! The files that hold copies of unsaved work, and finding those that a crash has left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use crate::project::{self, Project};
use crate::storage;

/// A copy's first line is a comment that names the file to which the work belongs.
const ORIGIN_PREFIX: &str = "// unsaved work on: ";

/// The copy of a program that has ended.
#[derive(Clone, Debug)]
pub struct Leftover {
    pub(super) copy: PathBuf,
    pub original: Option<PathBuf>,
    pub time: String,
}

pub fn copy_text(project: &Project, original: Option<&Path>) -> String {
    let origin = ron::to_string(&original).unwrap_or_default();
    format!("{ORIGIN_PREFIX}{origin}\n{}", project::to_text(project))
}

/// A running program holds a lock on this file. That tells others that its copy is in use.
pub fn lock_path(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

pub fn remove_copy(copy: &Path) {
    fs::remove_file(copy).ok();
    fs::remove_file(lock_path(copy)).ok();
}

pub fn find_all(folder: &Path) -> Vec<Leftover> {
    let Ok(entries) = fs::read_dir(folder) else { return Vec::new() };
    entries.flatten().filter_map(|entry| read(entry.path())).collect()
}

fn read(copy: PathBuf) -> Option<Leftover> {
    let in_use = File::open(lock_path(&copy)).is_ok_and(|file| file.try_lock().is_err());
    if in_use || !storage::has_extension(&copy, &["ron"]) {
        return None;
    }
    let text = fs::read_to_string(&copy).ok()?;
    let origin = text.lines().next()?.strip_prefix(ORIGIN_PREFIX).unwrap_or_default();
    let original = ron::from_str(origin).unwrap_or(None);
    let modified = fs::metadata(&copy).ok()?.modified().ok()?;
    let time = jiff::Zoned::try_from(modified).ok()?.strftime("%Y-%m-%d %H:%M").to_string();
    Some(Leftover { copy, original, time })
}
