//! Loads the built-in models, and lays the user's models and lessons over them.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::files::{self, CatalogFiles};
use super::{CatalogError, LessonError, Lessons, Model, Plugins, assemble, teaching};

type ModelsById = BTreeMap<String, Model>;

/// All models, and what is wrong with the user's files. A fault in a built-in file is an error.
pub fn models(
    folder: Option<&Path>,
    plugins: &dyn Plugins,
) -> Result<(Vec<Arc<Model>>, Vec<CatalogError>), CatalogError> {
    let mut files = files::built_in()?;
    files::translate(&mut files);
    let mut models = ModelsById::new();
    for name in files.keys() {
        if let Some(model) = assemble::model(name, &files, plugins)? {
            models.insert(model.id.clone(), model);
        }
    }
    let mut problems = Vec::new();
    if let Some(folder) = folder {
        problems = add_users_models(folder, files, plugins, &mut models);
        for path in files::paths_in(&folder.join(teaching::FOLDER)) {
            let faults = add_lessons(folder, &path, &mut models);
            problems.extend(faults.into_iter().map(CatalogError::from));
        }
    }
    Ok((models.into_values().map(Arc::new).collect(), problems))
}

/// Lays the lessons at `path` over their model, and returns what is wrong with them.
fn add_lessons(folder: &Path, path: &Path, models: &mut ModelsById) -> Vec<LessonError> {
    let lessons = match Lessons::read(path) {
        Ok(lessons) => lessons,
        Err(problem) => return vec![problem],
    };
    // Forgetting changes only the file of this name, so no other may count.
    let is_in_place = Lessons::path(folder, &lessons.model) == path;
    let Some(model) = models.get_mut(&lessons.model).filter(|_| is_in_place) else {
        return vec![LessonError::Misplaced { path: path.to_owned(), model: lessons.model }];
    };
    model.learn(lessons, path)
}

fn add_users_models(
    folder: &Path,
    mut files: CatalogFiles,
    plugins: &dyn Plugins,
    models: &mut ModelsById,
) -> Vec<CatalogError> {
    let mut problems = Vec::new();
    // All are read first, because they may include each other.
    let mut names = Vec::new();
    for path in files::paths_in(folder) {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        match files::read(&path) {
            Ok(mut file) => {
                for entry in &mut file.parameters {
                    entry.provenance.is_users_entry = true;
                }
                files.insert(name.clone(), file);
                names.push(name);
            }
            Err(problem) => problems.push(problem),
        }
    }
    for name in names {
        match assemble::model(&name, &files, plugins) {
            Ok(Some(mut model)) => {
                // It describes the same device as the built-in model that it replaces.
                if let Some(replaced) = models.get(&model.id)
                    && files[&name].identification.is_none()
                {
                    model.identification = replaced.identification.clone();
                }
                models.insert(model.id.clone(), model);
            }
            Ok(None) => {}
            Err(problem) => problems.push(problem),
        }
    }
    problems
}
