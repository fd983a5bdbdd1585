//! The open project: its undo history, its file, and the recovery of unsaved work.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::leftover::Leftover;
use super::log::MessageLog;
use super::recovery::Recovery;
use crate::catalog::Catalog;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{History, Project, csv};
use crate::storage::Folders;

/// A file's time and size. They tell whether another program has written it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct FileStamp(SystemTime, u64);

impl FileStamp {
    fn of(path: &Path) -> Option<Self> {
        let metadata = std::fs::metadata(path).ok()?;
        Some(Self(metadata.modified().ok()?, metadata.len()))
    }
}

/// A project that is to take the place of the open one.
#[derive(Default)]
pub struct NextProject {
    project: Project,
    /// Where Save will put it.
    path: Option<PathBuf>,
    stamp: Option<FileStamp>,
    recovered_from: Option<Leftover>,
}

impl From<Project> for NextProject {
    fn from(project: Project) -> Self {
        Self { project, ..Self::default() }
    }
}

enum FileResult {
    Opened { path: PathBuf, next: Box<NextProject>, warnings: Vec<String> },
    Recovered(Box<NextProject>),
    Saved { path: PathBuf, stamp: Option<FileStamp>, revision: u64, project_number: u64 },
}

/// What the rest of the workspace has to do after a file was read or written.
pub struct DocumentUpdate {
    /// For the list of recent files.
    pub used_file: Option<PathBuf>,
    pub next: Option<NextProject>,
}

pub struct Document {
    history: History,
    path: Option<PathBuf>,
    /// Of the file as we last read or wrote it.
    stamp: Option<FileStamp>,
    /// Counts the projects opened, so that a slow save can tell that its project is closed.
    project_number: u64,
    generation: u64,
    recovery: Recovery,
    tasks: TaskQueue<Result<FileResult, WorkspaceError>>,
}

impl Document {
    pub(super) fn new(folders: &Folders, thread: &BackgroundThread) -> Self {
        Self {
            history: History::default(),
            path: None,
            stamp: None,
            project_number: 0,
            generation: 0,
            recovery: Recovery::new(folders.recovery(), thread),
            tasks: thread.task_queue(),
        }
    }

    pub fn project(&self) -> &Project {
        self.history.project()
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// Grows with every change to the project.
    pub(super) fn generation(&self) -> u64 {
        self.generation
    }

    /// One change that can be undone.
    pub(super) fn edit<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        self.generation += 1;
        let project = self.history.edit();
        let result = change(project);
        project.settle();
        result
    }

    /// For additions that are no edit of the user's, and get no undo step.
    pub(super) fn annotate(&mut self) -> &mut Project {
        self.generation += 1;
        self.history.annotate()
    }

    pub(super) fn undo(&mut self) {
        self.generation += 1;
        self.history.undo();
    }

    pub(super) fn redo(&mut self) {
        self.generation += 1;
        self.history.redo();
    }

    pub(super) fn replace(&mut self, next: NextProject) {
        self.recovery.remove_copy();
        self.history = History::new(next.project);
        self.path = next.path;
        self.stamp = next.stamp;
        self.project_number += 1;
        self.generation += 1;
        if let Some(leftover) = next.recovered_from {
            self.history.mark_unsaved();
            self.recovery.adopt(leftover);
        }
    }

    pub(super) fn open(&mut self, path: PathBuf, catalog: Arc<Catalog>) {
        self.tasks.run(move || {
            let stamp = FileStamp::of(&path);
            let loaded = Project::load(&path, &catalog, &csv::Options::default())?;
            let mut next = NextProject::from(loaded.project);
            // Saving must never put a project into a table's file.
            if !csv::is_table(&path) {
                next.path = Some(path.clone());
                next.stamp = stamp;
            }
            Ok(FileResult::Opened { path, next: Box::new(next), warnings: loaded.warnings })
        });
    }

    pub(super) fn save(&mut self, path: PathBuf) {
        let project = self.project().clone();
        let revision = self.history.revision();
        let project_number = self.project_number;
        let expected = if self.path() == Some(&path) { self.stamp } else { None };
        self.tasks.run(move || {
            if csv::is_table(&path) {
                return Err(WorkspaceError::SaveAsTable(path));
            }
            if let Some(expected) = expected
                && FileStamp::of(&path).is_some_and(|found| found != expected)
            {
                return Err(WorkspaceError::ChangedElsewhere(path));
            }
            project.save(&path)?;
            let stamp = FileStamp::of(&path);
            Ok(FileResult::Saved { path, stamp, revision, project_number })
        });
    }

    pub(super) fn recover(&mut self, leftover: Leftover, catalog: Arc<Catalog>) {
        self.tasks.run(move || {
            // If the original was written after the copy, a save must not overwrite it. Expecting
            // the older of the two stamps makes that save fail.
            let of_original = leftover.original.as_deref().and_then(FileStamp::of);
            let stamp = [of_original, FileStamp::of(&leftover.copy)].into_iter().flatten().min();
            let loaded = Project::load(&leftover.copy, &catalog, &csv::Options::default())?;
            Ok(FileResult::Recovered(Box::new(NextProject {
                project: loaded.project,
                path: leftover.original.clone(),
                stamp,
                recovered_from: Some(leftover),
            })))
        });
    }

    pub(super) fn discard_leftover(&mut self, leftover: Leftover) {
        self.recovery.discard(leftover);
    }

    pub(super) fn protect_unsaved_work(&mut self, log: &mut MessageLog) {
        self.recovery.poll(log);
        self.recovery.protect(&self.history, self.path.as_deref());
    }

    pub(super) fn next_update(&mut self, log: &mut MessageLog) -> Option<DocumentUpdate> {
        let mut update = DocumentUpdate { used_file: None, next: None };
        match self.tasks.next_result()? {
            Err(error) => log.fail(error),
            Ok(FileResult::Opened { path, next, warnings }) => {
                log.note(Severity::Hint, tr!("file-opened", path = path.display()));
                for warning in warnings {
                    log.note(Severity::Warning, warning);
                }
                update.used_file = Some(path);
                update.next = Some(*next);
            }
            Ok(FileResult::Recovered(next)) => update.next = Some(*next),
            Ok(FileResult::Saved { path, stamp, revision, project_number }) => {
                log.note(Severity::Hint, tr!("file-saved", path = path.display()));
                if project_number == self.project_number {
                    self.history.mark_saved(revision);
                    self.path = Some(path.clone());
                    self.stamp = stamp;
                    log.emit(WorkspaceEvent::Saved);
                }
                update.used_file = Some(path);
            }
        }
        Some(update)
    }
}
