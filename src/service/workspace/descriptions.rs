//! Looking at a device description, and keeping it for connections.

use std::path::PathBuf;

use super::{News, Workspace};
use crate::description::gsd::Gsd;
use crate::drive::checks::Severity;
use crate::i18n::tr;

impl Workspace {
    pub fn open_description(&self, path: PathBuf) {
        let source = path.clone();
        self.try_in_background(
            move || Gsd::read(&source),
            |workspace, gsd| workspace.news.push(News::Described(path, Box::new(gsd))),
        );
    }

    pub fn install_description(&self, path: PathBuf) {
        let folder = self.folders.descriptions();
        self.try_in_background(
            move || Gsd::install(&path, &folder),
            |workspace, copy| {
                workspace.note(Severity::Hint, tr!("gsd-installed", path = copy.display()));
                workspace.news.push(News::DescriptionInstalled(copy));
            },
        );
    }
}
