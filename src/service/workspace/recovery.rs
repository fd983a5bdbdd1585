//! Keeps a copy of unsaved work on disk, so that the next start can offer it after a crash.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use parking_lot::Mutex;

use super::background::{BackgroundThread, TaskQueue};
use super::event::WorkspaceEvent;
use super::leftover::{self, Leftover};
use super::log::MessageLog;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::History;
use crate::storage::{self, FileError};

enum RecoveryResult {
    Written(Result<(), FileError>),
    Found(Vec<Leftover>),
}

pub struct Recovery {
    copy: PathBuf,
    /// The locked file beside the copy. Only the files thread touches it.
    lock: Arc<Mutex<Option<File>>>,
    /// The revision that the copy holds, or is about to hold.
    revision: Option<u64>,
    is_writing: bool,
    /// The user is told of the first in a run of failures only.
    has_failed: bool,
    tasks: TaskQueue<RecoveryResult>,
}

impl Recovery {
    /// Also looks for leftovers in `folder`.
    pub fn new(folder: PathBuf, thread: &BackgroundThread) -> Self {
        let copy = folder.join(format!("{:016x}.ron", fastrand::u64(..)));
        let mut tasks = thread.task_queue();
        tasks.run(move || RecoveryResult::Found(leftover::find_all(&folder)));
        let lock = Arc::default();
        Self { copy, lock, revision: None, is_writing: false, has_failed: false, tasks }
    }

    /// Brings the copy up to date. `original` is the project's file.
    pub fn protect(&mut self, history: &History, original: Option<&Path>) {
        let unsaved_revision = history.is_dirty().then(|| history.revision());
        if unsaved_revision == self.revision || self.is_writing {
            return;
        }
        if unsaved_revision.is_none() {
            self.remove_copy();
            return;
        }
        self.revision = unsaved_revision;
        self.is_writing = true;
        let copy = self.copy.clone();
        let lock = self.lock.clone();
        let project = history.project().clone();
        let original = original.map(Path::to_owned);
        self.tasks.run(move || {
            let text = leftover::copy_text(&project, original.as_deref());
            RecoveryResult::Written(write_copy(&copy, &mut lock.lock(), text))
        });
    }

    /// For work that is saved, or that the user has given up.
    pub fn remove_copy(&mut self) {
        self.revision = None;
        let copy = self.copy.clone();
        let lock = self.lock.clone();
        self.tasks.run_without_result(move || {
            *lock.lock() = None;
            leftover::remove_copy(&copy);
        });
    }

    /// Uses a recovered leftover as our copy, so that it stays until it is saved or given up.
    pub fn adopt(&mut self, leftover: Leftover) {
        self.copy = leftover.copy;
        self.revision = None;
    }

    pub fn discard(&mut self, leftover: Leftover) {
        self.tasks.run_without_result(move || leftover::remove_copy(&leftover.copy));
    }

    pub fn poll(&mut self, log: &mut MessageLog) {
        while let Some(result) = self.tasks.next_result() {
            match result {
                RecoveryResult::Found(leftovers) if leftovers.is_empty() => {}
                RecoveryResult::Found(leftovers) => {
                    log.emit(WorkspaceEvent::LeftoversFound(leftovers));
                }
                RecoveryResult::Written(result) => {
                    if let Err(error) = &result
                        && !self.has_failed
                    {
                        log.note(Severity::Warning, tr!("recovery-failed", error));
                    }
                    self.has_failed = result.is_err();
                    self.is_writing = false;
                }
            }
        }
    }
}

fn write_copy(copy: &Path, lock: &mut Option<File>, text: String) -> Result<(), FileError> {
    if lock.is_none() {
        if let Some(folder) = copy.parent() {
            storage::create_folder(folder)?;
        }
        *lock = File::create(leftover::lock_path(copy)).ok().filter(|file| file.try_lock().is_ok());
    }
    storage::write(copy, text)
}
