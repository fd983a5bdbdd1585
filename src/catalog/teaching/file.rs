//! A model's lessons as a file. The one in the user's folder and an exported one are alike.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ron::extensions::Extensions;
use ron::ser::PrettyConfig;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::error::LessonError;
use super::lesson::{Lesson, Lessons};
use crate::storage::{self, FileError};

/// Inside the folder of the user's models.
pub const FOLDER: &str = "taught";
const VERSION: u32 = 1;
const MAX_MEGABYTES: u64 = 8;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonFile {
    lessons_version: u32,
    model: String,
    parameters: BTreeMap<String, Lesson>,
}

/// Read first, so that a later release's file is not called damaged.
#[derive(Deserialize)]
struct VersionOnly {
    lessons_version: u32,
}

fn options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn from_text<T: DeserializeOwned>(text: &str, path: &Path) -> Result<T, LessonError> {
    let syntax = |source| LessonError::Syntax { path: path.to_owned(), source: Box::new(source) };
    options().from_str(text).map_err(syntax)
}

impl Lessons {
    /// Where the lessons of `model` are kept. `devices` is the folder of the user's models.
    pub fn path(devices: &Path, model: &str) -> PathBuf {
        // A user's model may have any id, and not every character can stand in a file's name.
        let is_plain = |c: char| c.is_alphanumeric() || c == '-';
        let stem = model.to_lowercase().replace(|c| !is_plain(c), "_");
        devices.join(FOLDER).join(format!("{stem}.ron"))
    }

    pub fn read(path: &Path) -> Result<Self, LessonError> {
        let bytes = storage::read(path, MAX_MEGABYTES)?;
        Self::parse(&storage::decode(&bytes, None).content, path)
    }

    pub(super) fn parse(text: &str, path: &Path) -> Result<Self, LessonError> {
        let VersionOnly { lessons_version: version } = from_text(text, path)?;
        if version != VERSION {
            return Err(LessonError::Version { path: path.to_owned(), version });
        }
        let LessonFile { model, parameters, .. } = from_text(text, path)?;
        Ok(Self { model, parameters })
    }

    /// As [`Self::read`], for a file that has to be about `model`.
    pub fn read_for(path: &Path, model: &str) -> Result<Self, LessonError> {
        let lessons = Self::read(path)?;
        if !lessons.model.eq_ignore_ascii_case(model) {
            let wanted = model.to_owned();
            return Err(LessonError::OtherModel {
                path: path.into(),
                found: lessons.model,
                wanted,
            });
        }
        Ok(lessons)
    }

    /// One line for each fact.
    pub fn to_text(&self) -> Result<String, LessonError> {
        let file = LessonFile {
            lessons_version: VERSION,
            model: self.model.clone(),
            parameters: self.parameters.clone(),
        };
        let layout = PrettyConfig::new().depth_limit(3).new_line("\n");
        Ok(options().to_string_pretty(&file, layout)? + "\n")
    }

    /// Adds these to what the user's folder holds, and returns the file's path.
    pub fn keep(&self, devices: &Path) -> Result<PathBuf, LessonError> {
        Self::change_file(devices, &self.model, |kept| {
            for (id, lesson) in &self.parameters {
                kept.add(id, lesson.clone());
            }
        })
    }

    pub fn forget(devices: &Path, model: &str, id: &str) -> Result<PathBuf, LessonError> {
        Self::change_file(devices, model, |kept| {
            kept.parameters.remove(id);
        })
    }

    /// The file is read anew, since another window or an editor may have changed it.
    fn change_file(
        devices: &Path,
        model: &str,
        change: impl FnOnce(&mut Self),
    ) -> Result<PathBuf, LessonError> {
        let path = Self::path(devices, model);
        let mut kept = Self::none(model);
        if path.try_exists().map_err(FileError::reading(&path))? {
            kept = Self::read_for(&path, model)
                .map_err(|error| LessonError::NotOverwritten(Box::new(error)))?;
        }
        change(&mut kept);
        let text = kept.to_text()?;
        // The next start would refuse it, and with it all earlier lessons.
        if text.len() as u64 > MAX_MEGABYTES * 1_000_000 {
            return Err(FileError::TooLarge { path, megabytes: MAX_MEGABYTES }.into());
        }
        storage::create_folder(&devices.join(FOLDER))?;
        storage::write(&path, text)?;
        Ok(path)
    }
}
