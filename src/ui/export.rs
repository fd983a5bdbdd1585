//! Copies what the window shows, and has the files thread make a file of it.

use std::convert::Infallible;
use std::path::PathBuf;

use super::app::App;
use crate::bus::Entry;
use crate::i18n::{Language, tr};
use crate::project::csv;
use crate::report::{self, Extent};
use crate::scope::recording;
use crate::storage::table::{self, Dialect};

/// For content that can always be made.
fn write(app: &mut App, path: PathBuf, make_content: impl FnOnce() -> Vec<u8> + Send + 'static) {
    app.workspace.files.export(path, |_| Ok::<_, Infallible>(make_content()));
}

pub fn values(app: &mut App, path: PathBuf, dialect: Dialect) {
    let Some(device) = app.device() else { return };
    write(app, path, move || csv::export(&[device], dialect));
}

pub fn lessons(app: &mut App, path: PathBuf) {
    let Some(device) = app.device() else { return };
    let lessons = device.model.lessons.clone();
    app.workspace.files.export(path, move |_| lessons.to_text().map(String::into_bytes));
}

pub fn report(app: &mut App, path: PathBuf, whole_plant: bool, extent: Extent) {
    let Some(device) = app.device() else { return };
    let title = app.project_name();
    let project = app.workspace.project().clone();
    let devices = if whole_plant { project.devices.clone() } else { vec![device] };
    write(app, path, move || report::plant_report(&title, &project, &devices, extent).into());
}

pub fn safety_report(app: &mut App, path: PathBuf) {
    let Some(device) = app.device() else { return };
    let workspace = &mut app.workspace;
    let verdict = workspace.checksum_verdict(&device).clone();
    let device = workspace.transfers.device_for_report(&device, &workspace.live(device.id).values);
    let mut plots = Vec::new();
    if let Some(capture) = app.scope.in_view(workspace) {
        plots.push((tr!("tab-scope"), capture));
    }
    workspace.files.export(path, move |_| {
        report::safety_report(&device, &verdict, &plots).map(String::into_bytes)
    });
}

pub fn scope_table(app: &mut App, path: PathBuf, dialect: Dialect) {
    let capture = app.scope.in_view(&app.workspace).unwrap_or_default();
    write(app, path, move || recording::export(&capture, dialect));
}

pub fn scope_picture(app: &mut App, path: PathBuf, vector: bool) {
    let language = if vector { Language::current() } else { report::plot::png_language() };
    let capture = language.speak(|| app.scope.in_view(&app.workspace)).unwrap_or_default();
    app.workspace.files.export(path, move |path| report::plot::picture(&capture, path));
}

pub fn telegrams(app: &mut App, path: PathBuf) {
    let Some(device) = app.device() else { return };
    let entries = app.views.entry(device.id).or_default().diagnostics.telegrams();
    write(app, path, move || {
        let mut rows = vec![Entry::titles().to_vec()];
        for entry in entries {
            rows.push(entry.cells().iter().map(|cell| table::text_cell(cell)).collect());
        }
        Dialect::default().file(rows)
    });
}
