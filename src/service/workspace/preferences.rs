//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::background::{BackgroundThread, TaskQueue};
use super::log::MessageLog;
use crate::driver::finding::Severity;
use crate::i18n::Language;
use crate::storage::{self, FileError};

const MAX_RECENT: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

/// Nothing here is precious, so unknown fields are passed over and a damaged file is replaced.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub recent: Vec<PathBuf>,
    pub theme: Theme,
    /// `None` follows the system.
    pub language: Option<Language>,
    /// The project that was open at the end.
    pub last_project: Option<PathBuf>,
    pub layout: WindowLayout,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WindowLayout {
    pub size: [f32; 2],
    pub maximized: bool,
    pub zoom: f32,
    pub tree_width: f32,
    pub tab: usize,
    pub scope_beside: bool,
}

impl Default for WindowLayout {
    fn default() -> Self {
        Self {
            size: [1366.0, 768.0],
            maximized: false,
            zoom: 1.0,
            tree_width: 225.0,
            tab: 0,
            scope_beside: false,
        }
    }
}

impl Preferences {
    pub fn load(path: &Path) -> Option<Self> {
        let bytes = storage::read(path, 1).ok()?;
        ron::from_str(&storage::decode(&bytes, None).content).ok()
    }
}

/// The preferences, written to their file after each change.
pub struct PreferenceStore {
    preferences: Preferences,
    path: PathBuf,
    writes: TaskQueue<Result<(), FileError>>,
}

impl PreferenceStore {
    pub(super) fn new(preferences: Preferences, path: PathBuf, thread: &BackgroundThread) -> Self {
        Self { preferences, path, writes: thread.task_queue() }
    }

    pub fn get(&self) -> &Preferences {
        &self.preferences
    }

    pub fn change(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        let Ok(text) = ron::ser::to_string_pretty(&self.preferences, Default::default()) else {
            return;
        };
        let path = self.path.clone();
        self.writes.run(move || {
            if let Some(folder) = path.parent() {
                storage::create_folder(folder)?;
            }
            storage::write(&path, text)
        });
    }

    pub(super) fn add_recent(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.change(|Preferences { recent, .. }| {
            recent.retain(|old| *old != path);
            recent.insert(0, path);
            recent.truncate(MAX_RECENT);
        });
    }

    pub(super) fn poll(&mut self, log: &mut MessageLog) {
        while let Some(result) = self.writes.next_result() {
            if let Err(error) = result {
                log.note(Severity::Warning, error);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_format_opens() {
        let preferences = Preferences::load(Path::new("tests/fixtures/preferences-1.ron")).unwrap();
        assert_eq!(preferences.recent, [PathBuf::from("line.ron")]);
        assert_eq!(preferences.theme, Theme::Dark);
    }
}
