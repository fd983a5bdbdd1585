//! Looking at a device description, and keeping it for connections or as a model.

use std::path::PathBuf;
use std::sync::Arc;

use super::{News, Workspace};
use crate::catalog::Catalog;
use crate::description::eds::Eds;
use crate::description::{Description, DescriptionError};
use crate::drive::checks::Severity;
use crate::i18n::tr;

impl Workspace {
    pub fn open_description(&self, path: PathBuf) {
        let source = path.clone();
        self.try_in_background(
            move || Description::read(&source),
            |workspace, read| workspace.news.push(News::Described(path, Box::new(read))),
        );
    }

    pub fn import_model(&self, eds: Arc<Eds>, source: PathBuf) {
        let folder = self.folders.catalog();
        self.try_in_background(
            move || {
                let imported = eds.import(&source, &folder)?;
                // Faults in the user's other files were reported at the start.
                let (catalog, _) = Catalog::load(Some(&folder))?;
                Ok::<_, DescriptionError>((imported, catalog))
            },
            |workspace, (imported, catalog)| {
                workspace.catalog = Arc::new(catalog);
                workspace.note(Severity::Hint, imported.to_string());
                workspace.news.push(News::ModelImported(imported));
            },
        );
    }

    pub fn install_description(&self, path: PathBuf) {
        let folder = self.folders.descriptions();
        self.try_in_background(
            move || Description::install(&path, &folder),
            |workspace, copy| {
                workspace.note(Severity::Hint, tr!("gsd-installed", path = copy.display()));
                workspace.news.push(News::DescriptionInstalled(copy));
            },
        );
    }
}
