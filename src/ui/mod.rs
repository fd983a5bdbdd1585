//! The window. It draws the [`Workspace`] and passes the user's wishes to it; drawing alone never
//! changes a value.

mod action;
mod app;
mod control;
mod device;
mod diagnostics;
mod dialogs;
mod grid;
mod guide;
#[cfg(feature = "bench")]
pub mod headless;
mod looks;
mod mapping;
mod menu;
mod picker;
mod safety;
mod scope;
mod start;
mod status_bar;
#[cfg(test)]
mod tests;
mod theme;
mod tree;
mod widgets;

use std::path::PathBuf;
use std::sync::Arc;

use action::Action;
use app::App;

use crate::catalog::Catalog;
use crate::i18n::{Language, tr};
use crate::service::worker::Interest;
use crate::service::workspace::{Preferences, Workspace};
use crate::storage::Folders;

pub struct Start {
    pub catalog: Arc<Catalog>,
    pub folders: Folders,
    pub file: Option<PathBuf>,
    pub demo: bool,
    pub language: Option<Language>,
    pub preferences: Preferences,
    pub warnings: Vec<String>,
}

/// What a view works with during one frame.
struct Frame<'a> {
    workspace: &'a mut Workspace,
    /// Carried out after the frame is drawn.
    actions: &'a mut Vec<Action>,
    /// What the views show of the chosen device.
    interest: Interest,
}

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("window-failed", cause = self.0))]
pub struct WindowError(String);

pub fn run(start: Start) -> Result<(), WindowError> {
    let layout = start.preferences.layout;
    let icon = eframe::icon_data::from_png_bytes(include_bytes!("../../assets/icon.png"));
    let viewport = egui::ViewportBuilder::default()
        .with_app_id("drivedesk")
        .with_icon(icon.unwrap_or_default())
        .with_inner_size(layout.size.map(|side| side.clamp(480.0, 8000.0)))
        .with_maximized(layout.maximized)
        .with_min_inner_size([800.0, 480.0])
        .with_drag_and_drop(true);
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        let app = App::new(&creation.egui_ctx, start)?;
        // Ending by a signal must stop the motors like closing the window does.
        let (interrupt, context) = (app.interrupt.clone(), creation.egui_ctx.clone());
        ctrlc::set_handler(move || {
            interrupt.cancel();
            context.request_repaint();
        })?;
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("drivedesk", options, Box::new(create))
        .map_err(|error| WindowError(error.to_string()))
}

/// For when there is no window to say it in, and perhaps no console.
pub fn alert(text: &str) {
    if cfg!(windows) || !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        rfd::MessageDialog::new()
            .set_level(rfd::MessageLevel::Error)
            .set_title("drivedesk")
            .set_description(text)
            .show();
    }
}

impl eframe::App for App {
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.update(context);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.draw(ui);
    }
}
