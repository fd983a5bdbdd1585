//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::{News, Workspace};
use crate::drive::checks::Severity;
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
}

impl Preferences {
    fn load(path: &Path) -> Option<Self> {
        ron::from_str(&storage::decode(&storage::read(path, 1).ok()?, None).content).ok()
    }
}

impl Workspace {
    pub(super) fn load_preferences(&self) {
        let path = self.folders.preferences();
        self.in_background(
            move || Preferences::load(&path).unwrap_or_default(),
            |workspace, preferences| {
                workspace.preferences = preferences;
                workspace.news.push(News::Preferences);
            },
        );
    }

    pub fn change_preferences(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.preferences);
        self.news.push(News::Preferences);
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
