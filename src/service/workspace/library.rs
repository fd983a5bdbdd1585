//! The catalogue of models, and the device descriptions that the user looks at and adds.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::background::{BackgroundThread, TaskQueue};
use super::error::WorkspaceError;
use super::event::WorkspaceEvent;
use super::log::MessageLog;
use crate::catalog::{Catalog, CatalogError, Lessons, Model};
use crate::description::eds::Eds;
use crate::description::table::{self, Choices, Preview, RegisterTable};
use crate::description::{Description, DescriptionError, Extension, Imported};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::storage::Folders;

enum LibraryResult {
    /// Changes nothing here, and is only shown.
    Event(WorkspaceEvent),
    Imported(Imported, Catalog),
    Installed(PathBuf),
    /// With what the log says about it.
    Taught(Catalog, String),
}

/// What is to be laid over a model.
#[derive(Debug)]
pub enum ExtensionSource {
    File(PathBuf),
    /// With the sheet and the columns that the user has chosen.
    Table(Arc<RegisterTable>, Choices),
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
        self.tasks.run(move || match Description::read(&path) {
            Ok(description) => {
                let event = WorkspaceEvent::DescriptionLoaded(path, Box::new(description));
                Ok(LibraryResult::Event(event))
            }
            Err(DescriptionError::UnknownFormat { .. }) if table::is_register_table(&path) => {
                read_register_table(&path)
            }
            Err(error) => Err(error.into()),
        });
    }

    pub fn read_register_table(&mut self, path: PathBuf) {
        self.tasks.run(move || read_register_table(&path));
    }

    /// On the files thread, since thousands of rows would hold up the window.
    pub fn preview_register_table(&mut self, table: Arc<RegisterTable>, choices: Choices) {
        self.tasks.run(move || {
            let preview = Box::new(Preview::new(&table, &choices));
            Ok(LibraryResult::Event(WorkspaceEvent::RegisterTablePreviewed(choices, preview)))
        });
    }

    pub fn import_register_table(&mut self, table: Arc<RegisterTable>, choices: Choices) {
        let folder = self.folders.catalog();
        self.tasks.run(move || reload_catalog(table::import(&table, &choices, &folder)?, &folder));
    }

    pub fn import_model(&mut self, eds: Arc<Eds>, source: PathBuf) {
        let folder = self.folders.catalog();
        self.tasks.run(move || reload_catalog(eds.import(&source, &folder)?, &folder));
    }

    pub fn preview_extension(&mut self, model: &Arc<Model>, source: ExtensionSource) {
        // A device's model is fitted to that one drive, and lessons hold for all.
        let model = self.catalog.model(&model.id).unwrap_or_else(|_| model.clone());
        self.tasks.run(move || {
            let extension = match source {
                ExtensionSource::File(path) => Extension::read(&path, &model)?,
                ExtensionSource::Table(table, choices) => {
                    Extension::of_table(&table, &choices, &model)?
                }
            };
            Ok(LibraryResult::Event(WorkspaceEvent::ExtensionPreviewed(Box::new(extension))))
        });
    }

    pub fn teach(&mut self, lessons: Lessons) {
        let folder = self.folders.catalog();
        self.tasks.run(move || {
            let path = lessons.keep(&folder).map_err(CatalogError::from)?;
            let note = tr!("teach-kept", count = lessons.parameters.len(), path = path.display());
            Ok(LibraryResult::Taught(load_catalog(&folder)?, note))
        });
    }

    pub fn forget(&mut self, model: String, id: String) {
        let folder = self.folders.catalog();
        self.tasks.run(move || {
            Lessons::forget(&folder, &model, &id).map_err(CatalogError::from)?;
            Ok(LibraryResult::Taught(load_catalog(&folder)?, tr!("teach-forgotten", id)))
        });
    }

    /// The catalogue's edition of `model`, if that has other lessons.
    pub fn relearned(&self, model: &Model) -> Option<Arc<Model>> {
        let latest = self.catalog.model(&model.id).ok()?;
        let has_lessons =
            !model.lessons.parameters.is_empty() || !latest.lessons.parameters.is_empty();
        (has_lessons && !Arc::ptr_eq(&model.lessons, &latest.lessons)).then(|| latest.on(model.bus))
    }

    /// Copies a description to where connections look for it.
    pub fn install_description(&mut self, path: PathBuf) {
        let folder = self.folders.descriptions();
        self.tasks.run(move || Ok(LibraryResult::Installed(Description::install(&path, &folder)?)));
    }

    pub fn poll(&mut self, log: &mut MessageLog) {
        while let Some(result) = self.tasks.next_result() {
            match result {
                Ok(LibraryResult::Event(event)) => log.emit(event),
                Ok(LibraryResult::Imported(imported, catalog)) => {
                    self.catalog = Arc::new(catalog);
                    log.note(Severity::Hint, &imported);
                    log.emit(WorkspaceEvent::ModelImported(imported));
                }
                Ok(LibraryResult::Installed(copy)) => {
                    log.note(Severity::Hint, tr!("gsd-installed", path = copy.display()));
                    log.emit(WorkspaceEvent::DescriptionInstalled(copy));
                }
                Ok(LibraryResult::Taught(catalog, note)) => {
                    self.catalog = Arc::new(catalog);
                    log.note(Severity::Hint, note);
                }
                Err(error) => log.fail(error),
            }
        }
    }
}

fn read_register_table(path: &Path) -> Result<LibraryResult, WorkspaceError> {
    let table = Arc::new(RegisterTable::read(path, None)?);
    Ok(LibraryResult::Event(WorkspaceEvent::RegisterTableLoaded(table)))
}

fn reload_catalog(imported: Imported, folder: &Path) -> Result<LibraryResult, WorkspaceError> {
    Ok(LibraryResult::Imported(imported, load_catalog(folder)?))
}

fn load_catalog(folder: &Path) -> Result<Catalog, CatalogError> {
    // Faults in the user's other files were reported at the start.
    let (catalog, _) = crate::vendor::load_catalog(Some(folder))?;
    Ok(catalog)
}
