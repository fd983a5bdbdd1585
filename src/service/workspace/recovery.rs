//! A copy of unsaved work, which a crash leaves behind for the next start.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;

use super::files::stamp;
use super::{News, Workspace};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::{self, Project};
use crate::storage::{self, FileError, Folders};

/// The copy's first line, a comment, names the file that the work belongs to.
const ORIGIN_PREFIX: &str = "// unsaved work on: ";

/// The copy that a program which is no longer running has left.
#[derive(Clone, Debug)]
pub struct Leftover {
    copy: PathBuf,
    pub original: Option<PathBuf>,
    pub time: String,
}

pub struct Recovery {
    copy: PathBuf,
    /// Held while we run, which is how another instance knows that the copy is no leftover.
    lock: Arc<Mutex<Option<File>>>,
    /// The revision that the copy holds, or is about to.
    covers: Option<u64>,
    writing: bool,
    failed: bool,
}

impl Recovery {
    pub fn new(folders: &Folders) -> Self {
        let copy = folders.recovery().join(format!("{:016x}.ron", fastrand::u64(..)));
        Self { copy, lock: Arc::default(), covers: None, writing: false, failed: false }
    }
}

fn lock_path(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

fn write_copy(copy: &Path, lock: &Mutex<Option<File>>, text: String) -> Result<(), FileError> {
    let mut lock = lock.lock();
    if lock.is_none() {
        copy.parent().map_or(Ok(()), storage::create_folder)?;
        *lock = File::create(lock_path(copy)).ok().filter(|file| file.try_lock().is_ok());
    }
    storage::write(copy, text)
}

fn remove_copy(copy: &Path) {
    fs::remove_file(copy).ok();
    fs::remove_file(lock_path(copy)).ok();
}

fn leftover(copy: PathBuf) -> Option<Leftover> {
    let in_use = File::open(lock_path(&copy)).is_ok_and(|file| file.try_lock().is_err());
    if in_use || !storage::has_extension(&copy, &["ron"]) {
        return None;
    }
    let text = fs::read_to_string(&copy).ok()?;
    let original =
        text.lines().next()?.strip_prefix(ORIGIN_PREFIX).and_then(|path| ron::from_str(path).ok());
    let time = jiff::Zoned::try_from(fs::metadata(&copy).ok()?.modified().ok()?).ok()?;
    Some(Leftover {
        copy,
        original: original.flatten(),
        time: time.strftime("%Y-%m-%d %H:%M").to_string(),
    })
}

impl Workspace {
    pub(super) fn protect_unsaved_work(&mut self) {
        let wanted = self.history.is_dirty().then(|| self.history.revision());
        if wanted == self.recovery.covers || self.recovery.writing {
            return;
        }
        if wanted.is_none() {
            return self.drop_recovery_copy();
        }
        (self.recovery.covers, self.recovery.writing) = (wanted, true);
        let (copy, lock, project) =
            (self.recovery.copy.clone(), self.recovery.lock.clone(), self.project().clone());
        let origin = ron::to_string(&self.path).unwrap_or_default();
        self.in_background(
            move || {
                write_copy(
                    &copy,
                    &lock,
                    format!("{ORIGIN_PREFIX}{origin}\n{}", project::to_text(&project)),
                )
            },
            |workspace, result| {
                workspace.recovery.writing = false;
                if let (false, Err(error)) =
                    (std::mem::replace(&mut workspace.recovery.failed, result.is_err()), result)
                {
                    workspace.note(Severity::Warning, tr!("recovery-failed", error));
                }
            },
        );
    }

    /// The work is saved, or the user has let it go.
    pub(super) fn drop_recovery_copy(&mut self) {
        self.recovery.covers = None;
        let (copy, lock) = (self.recovery.copy.clone(), self.recovery.lock.clone());
        let remove = move || {
            *lock.lock() = None;
            remove_copy(&copy);
        };
        self.in_background(remove, |_, ()| ());
    }

    pub(super) fn look_for_leftovers(&self) {
        let folder = self.folders.recovery();
        self.in_background(
            move || {
                fs::read_dir(folder)
                    .into_iter()
                    .flatten()
                    .flatten()
                    .filter_map(|e| leftover(e.path()))
                    .collect()
            },
            |workspace, found: Vec<_>| {
                workspace.news.extend((!found.is_empty()).then_some(News::Leftovers(found)))
            },
        );
    }

    pub fn recover(&mut self, leftover: Leftover) {
        let (catalog, Leftover { copy, original, .. }) = (self.catalog.clone(), leftover.clone());
        self.try_in_background(
            move || {
                // If the original is the newer one, no stamp of its own may let a save pass.
                let older =
                    original.and_then(|own| stamp(&own)).into_iter().chain(stamp(&copy)).min();
                Project::load(&copy, &catalog, &Default::default()).map(|loaded| (loaded, older))
            },
            move |workspace, (loaded, stamp)| {
                workspace.replace_project(loaded.project, leftover.original);
                workspace.file_stamp = stamp;
                workspace.history.mark_unsaved();
                // It stays until it is saved or let go, and is ours now.
                (workspace.recovery.copy, workspace.recovery.covers) = (leftover.copy, None);
            },
        );
    }

    pub fn discard_leftover(&self, leftover: Leftover) {
        self.in_background(move || remove_copy(&leftover.copy), |_, ()| ());
    }
}
