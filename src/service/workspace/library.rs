//! The catalogue of models, and the device descriptions that the user looks at and adds.

use std::path::PathBuf;
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::log::MessageLog;
use crate::catalog::Catalog;
use crate::description::Description;
use crate::description::eds::{Eds, Imported};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::storage::Folders;

enum LibraryResult {
    Read(PathBuf, Box<Description>),
    Imported(Imported, Catalog),
    Installed(PathBuf),
}

pub struct DeviceLibrary {
    catalog: Arc<Catalog>,
    folders: Folders,
    tasks: TaskQueue<Result<LibraryResult, WorkspaceError>>,
}

impl DeviceLibrary {
    pub fn new(catalog: Arc<Catalog>, folders: Folders, thread: &BackgroundThread) -> Self {
        Self { catalog, folders, tasks: thread.task_queue() }
    }

    pub fn catalog(&self) -> &Arc<Catalog> {
        &self.catalog
    }

    pub fn read_description(&mut self, path: PathBuf) {
        self.tasks.run(move || {
            let description = Description::read(&path)?;
            Ok(LibraryResult::Read(path, Box::new(description)))
        });
    }

    pub fn import_model(&mut self, eds: Arc<Eds>, source: PathBuf) {
        let folder = self.folders.catalog();
        self.tasks.run(move || {
            let imported = eds.import(&source, &folder)?;
            // Faults in the user's other files were reported at the start.
            let (catalog, _) = crate::vendor::load_catalog(Some(&folder))?;
            Ok(LibraryResult::Imported(imported, catalog))
        });
    }

    /// Copies a description to where connections look for it.
    pub fn install_description(&mut self, path: PathBuf) {
        let folder = self.folders.descriptions();
        self.tasks.run(move || Ok(LibraryResult::Installed(Description::install(&path, &folder)?)));
    }

    pub fn poll(&mut self, log: &mut MessageLog) {
        while let Some(result) = self.tasks.next_result() {
            match result {
                Ok(LibraryResult::Read(path, description)) => {
                    log.emit(WorkspaceEvent::DescriptionLoaded(path, description));
                }
                Ok(LibraryResult::Imported(imported, catalog)) => {
                    self.catalog = Arc::new(catalog);
                    log.note(Severity::Hint, &imported);
                    log.emit(WorkspaceEvent::ModelImported(imported));
                }
                Ok(LibraryResult::Installed(copy)) => {
                    log.note(Severity::Hint, tr!("gsd-installed", path = copy.display()));
                    log.emit(WorkspaceEvent::DescriptionInstalled(copy));
                }
                Err(error) => log.fail(error),
            }
        }
    }
}
