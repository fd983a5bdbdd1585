//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::Workspace;
use crate::drive::checks::Severity;
use crate::i18n::Language;
use crate::storage;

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
    pub layout: Layout,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Layout {
    pub size: [f32; 2],
    pub maximized: bool,
    pub zoom: f32,
    pub tree_width: f32,
    pub tab: usize,
    pub scope_beside: bool,
}

impl Default for Layout {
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
        ron::from_str(&storage::decode(&storage::read(path, 1).ok()?, None).content).ok()
    }
}

impl Workspace {
    pub fn change_preferences(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        let path = self.folders.preferences();
        let Ok(text) = ron::ser::to_string_pretty(&self.preferences, Default::default()) else {
            return;
        };
        self.in_background(
            move || {
                path.parent()
                    .map_or(Ok(()), storage::create_folder)
                    .and_then(|()| storage::write(&path, text))
            },
            |workspace, result| {
                result.unwrap_or_else(|error| workspace.note(Severity::Warning, error))
            },
        );
    }

    pub(super) fn remember(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        self.change_preferences(|Preferences { recent, .. }| {
            recent.retain(|old| *old != path);
            recent.insert(0, path);
            recent.truncate(MAX_RECENT);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_format_opens() {
        let preferences = Preferences::load(Path::new("tests/fixtures/preferences-1.ron")).unwrap();
        assert_eq!(
            (preferences.recent, preferences.theme),
            (vec![PathBuf::from("line.ron")], Theme::Dark)
        );
    }
}
