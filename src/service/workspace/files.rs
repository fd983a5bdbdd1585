//! Opening, saving, importing and exporting.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::{Layer, News, Workspace};
use crate::catalog::{Access, Model};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId, History, Loaded, Project, csv};
use crate::scope::recording;
use crate::service::ChangeLog;
use crate::sim::demo;
use crate::storage::{self, FileError};

/// Tells whether another program has written a file.
pub type Stamp = (SystemTime, u64);

pub(super) fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = std::fs::metadata(path).ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

#[derive(Debug, thiserror::Error)]
enum SaveError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error("{}", tr!("save-changed-elsewhere", path = _0.display()))]
    ChangedElsewhere(PathBuf),
    #[error("{}", tr!("save-as-table", path = _0.display()))]
    Table(PathBuf),
}

impl Workspace {
    /// Whether replacing the project would lose something.
    pub fn has_unsaved_work(&self) -> bool {
        self.history.is_dirty() || self.has_pending_edits()
    }

    pub fn has_pending_edits(&self) -> bool {
        self.project().devices.iter().any(|device| !self.live(device.id).pending.is_empty())
    }

    pub fn close_project(&mut self) {
        self.replace_project(Project::default(), None);
    }

    pub(super) fn replace_project(&mut self, project: Project, path: Option<PathBuf>) {
        self.stop_recording();
        self.history = History::default();
        self.align_lines();
        self.drop_recovery_copy();
        (self.history, self.path, self.file_stamp) = (History::new(project), path, None);
        (self.live, self.recording, self.backups, self.network, self.tap) = Default::default();
        self.ports.benches.clear();
        self.project_number += 1;
        self.generation += 1;
        self.news.push(News::Replaced);
        (self.waker)();
    }

    pub fn open_demo(&mut self) {
        let plant = match demo::project(&self.catalog) {
            Ok(plant) => plant,
            Err(error) => return self.fail(error),
        };
        self.replace_project(plant.clone(), None);
        plant.devices.iter().for_each(|device| self.fill_from_device(device.id));
        plant.connections.iter().for_each(|connection| self.connect(&connection.port));
    }

    pub fn add_offline_device(&mut self, name: &str, model: Arc<Model>) {
        let id = self.edit(|project| project.add(Device::offline(name, model)));
        self.news.push(News::Select(id));
    }

    /// Reads a project or a table. A table without a model column takes that of `like`.
    pub(super) fn load(
        &self,
        path: PathBuf,
        like: Option<DeviceId>,
        then: impl FnOnce(&mut Self, Project, Option<Stamp>) + Send + 'static,
    ) {
        let catalog = self.catalog.clone();
        let model = like.and_then(|id| catalog.model(&self.project().device(id)?.model.id).ok());
        self.try_in_background(
            move || {
                let stamp = stamp(&path);
                Project::load(&path, &catalog, &csv::Options { model, encoding: None })
                    .map(|loaded| (loaded, stamp))
            },
            |workspace, (Loaded { project, warnings }, stamp)| {
                then(workspace, project, stamp);
                warnings.iter().for_each(|warning| workspace.note(Severity::Warning, warning));
            },
        );
    }

    pub fn open(&mut self, path: PathBuf) {
        self.load(path.clone(), None, move |workspace, project, stamp| {
            workspace.note(Severity::Hint, tr!("file-opened", path = path.display()));
            workspace.remember(&path);
            // Saving must never put a project into a table's file.
            workspace.replace_project(project, Some(path).filter(|path| !csv::is_table(path)));
            workspace.file_stamp = stamp;
        });
    }

    pub fn save(&mut self, path: PathBuf) {
        let (project, revision, target) =
            (self.project().clone(), self.history.revision(), path.clone());
        let known = self.file_stamp.filter(|_| self.path.as_ref() == Some(&path));
        let number = self.project_number;
        let save = move || {
            if csv::is_table(&target) {
                return Err(SaveError::Table(target));
            }
            if known.is_some_and(|known| stamp(&target).is_some_and(|now| now != known)) {
                return Err(SaveError::ChangedElsewhere(target));
            }
            project.save(&target)?;
            Ok(stamp(&target))
        };
        self.try_in_background(save, move |workspace, stamp| {
            workspace.note(Severity::Hint, tr!("file-saved", path = path.display()));
            workspace.remember(&path);
            if workspace.project_number != number {
                return;
            }
            workspace.history.mark_saved(revision);
            (workspace.path, workspace.file_stamp) = (Some(path), stamp);
            workspace.news.push(News::Saved);
        });
    }

    /// The device of `file` that is meant for `id`: the one of its name, or the only one of its model.
    pub(super) fn counterpart(&mut self, id: DeviceId, file: &Project) -> Option<Arc<Device>> {
        let own = self.project().device(id)?.clone();
        let mut alike: Vec<_> =
            file.devices.iter().filter(|other| other.model.id == own.model.id).collect();
        if alike.len() > 1 {
            alike.retain(|other| other.name.eq_ignore_ascii_case(&own.name));
        }
        if alike.is_empty() {
            let held: Vec<_> =
                file.devices.iter().map(|d| format!("{} ({})", d.name, d.model.name)).collect();
            self.fail(tr!(
                "no-counterpart",
                name = own.name,
                model = own.model.name,
                held = held.join(", ")
            ));
        }
        alike.first().copied().cloned()
    }

    /// Takes a file's settings and comments into a device, as one edit.
    pub fn import(&mut self, id: DeviceId, layer: Layer, path: PathBuf) {
        self.load(path, Some(id), move |workspace, file, _| {
            let Some(source) = workspace.counterpart(id, &file) else { return };
            let mut values = source.values.clone();
            values.retain(|key, _| source.model.access(key).is_some_and(Access::is_setting));
            workspace
                .note(Severity::Hint, workspace.about(id, tr!("imported", count = values.len())));
            workspace.edit_device(id, |device| {
                device.comments.extend(source.comments.clone());
                if layer == Layer::File {
                    device.set(values.clone());
                }
            });
            if layer == Layer::Device {
                workspace.change(id, layer, values);
            }
        });
    }

    pub fn open_for_comparison(&self, like: DeviceId, path: PathBuf) {
        self.load(path.clone(), Some(like), |workspace, file, _| {
            workspace.news.push(News::Compared(path, file.devices))
        });
    }

    pub fn open_recording(&self, path: PathBuf) {
        let source = path.clone();
        self.try_in_background(
            move || recording::load(&source),
            |workspace, capture| workspace.news.push(News::Recorded(path, Box::new(capture))),
        );
    }

    pub fn open_change_log(&self) {
        let path = self.folders.change_log();
        self.try_in_background(
            move || ChangeLog::read(&path),
            |workspace, rows| workspace.news.push(News::ChangeLog(rows)),
        );
    }

    /// Writes what `content` makes, both on the files thread.
    pub fn export<E: Display>(
        &self,
        path: PathBuf,
        content: impl FnOnce(&Path) -> Result<Vec<u8>, E> + Send + 'static,
    ) {
        self.try_in_background(
            move || {
                let bytes = content(&path).map_err(|error| error.to_string())?;
                storage::write(&path, bytes).map(|()| path).map_err(|error| error.to_string())
            },
            |workspace, path| {
                workspace.note(Severity::Hint, tr!("file-saved", path = path.display()))
            },
        );
    }
}
