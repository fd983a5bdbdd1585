//! Reads and writes files other than the open project's: imports, recordings and exports.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::live::Layer;
use super::log::MessageLog;
use crate::catalog::Catalog;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, Project, csv};
use crate::scope::recording;
use crate::service::ChangeLog;
use crate::storage;

/// What a project or a table is read for.
#[derive(Clone, Copy, Debug)]
pub enum LoadFor {
    Import(Layer),
    Comparison,
    Restore,
}

/// A project or a table that was read for one of the open project's devices.
pub struct LoadedFile {
    pub device: DeviceId,
    pub purpose: LoadFor,
    pub path: PathBuf,
    pub project: Project,
    pub warnings: Vec<String>,
}

impl LoadedFile {
    /// The file's device that is meant for `device`: the only one of its model, or else the one of
    /// its model and name.
    pub fn counterpart(&self, device: &Device) -> Result<Arc<Device>, WorkspaceError> {
        let held = &self.project.devices;
        let mut alike: Vec<_> =
            held.iter().filter(|other| other.model.id == device.model.id).collect();
        if alike.len() > 1 {
            alike.retain(|other| other.name.eq_ignore_ascii_case(&device.name));
        }
        if let Some(&counterpart) = alike.first() {
            return Ok(counterpart.clone());
        }
        Err(WorkspaceError::NoCounterpart {
            name: device.name.clone(),
            model: device.model.name.clone(),
            held: held
                .iter()
                .map(|other| format!("{} ({})", other.name, other.model.name))
                .collect(),
        })
    }
}

enum ExchangeResult {
    Loaded(Box<LoadedFile>),
    Exported(PathBuf),
    Event(WorkspaceEvent),
}

pub struct FileExchange {
    tasks: TaskQueue<Result<ExchangeResult, WorkspaceError>>,
}

impl FileExchange {
    pub(super) fn new(thread: &BackgroundThread) -> Self {
        Self { tasks: thread.task_queue() }
    }

    /// A table without a model column is read as one of `device`'s model.
    pub(super) fn load(
        &mut self,
        path: PathBuf,
        device: &Device,
        purpose: LoadFor,
        catalog: Arc<Catalog>,
    ) {
        let model = catalog.model(&device.model.id).ok();
        let options = csv::Options { model, ..csv::Options::default() };
        let device = device.id;
        self.tasks.run(move || {
            let loaded = Project::load(&path, &catalog, &options)?;
            let project = loaded.project;
            let file = LoadedFile { device, purpose, path, project, warnings: loaded.warnings };
            Ok(ExchangeResult::Loaded(Box::new(file)))
        });
    }

    pub(super) fn load_recording(&mut self, path: PathBuf) {
        self.tasks.run(move || {
            let capture = Box::new(recording::load(&path)?);
            Ok(ExchangeResult::Event(WorkspaceEvent::RecordingLoaded(path, capture)))
        });
    }

    pub(super) fn load_change_log(&mut self, path: PathBuf) {
        self.tasks.run(move || {
            let rows = ChangeLog::read(&path)?;
            Ok(ExchangeResult::Event(WorkspaceEvent::ChangeLogLoaded(rows)))
        });
    }

    /// Makes a file's content and writes it, both on the files thread.
    pub fn export<E: Error + Send + Sync + 'static>(
        &mut self,
        path: PathBuf,
        make_content: impl FnOnce(&Path) -> Result<Vec<u8>, E> + Send + 'static,
    ) {
        self.tasks.run(move || {
            let bytes =
                make_content(&path).map_err(|error| WorkspaceError::Export(error.into()))?;
            storage::write(&path, bytes)?;
            Ok(ExchangeResult::Exported(path))
        });
    }

    /// Reports the work that has ended, and returns the files that were loaded for a device.
    pub(super) fn poll(&mut self, log: &mut MessageLog) -> Vec<LoadedFile> {
        let mut loaded = Vec::new();
        while let Some(result) = self.tasks.next_result() {
            match result {
                Ok(ExchangeResult::Loaded(file)) => loaded.push(*file),
                Ok(ExchangeResult::Exported(path)) => {
                    log.note(Severity::Hint, tr!("file-saved", path = path.display()));
                }
                Ok(ExchangeResult::Event(event)) => log.emit(event),
                Err(error) => log.fail(error),
            }
        }
        loaded
    }
}
