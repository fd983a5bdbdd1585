//! The window.
//!
//! Views and dialogs draw from a `&Workspace`, and send commands. The app runs these after the
//! frame, so drawing changes nothing but a view's own state.

mod action;
mod app;
mod command;
mod control;
mod device;
mod diagnostics;
mod dialogs;
mod dispatch;
mod export;
mod frame;
mod grid;
mod guide;
#[cfg(feature = "bench")]
pub mod headless;
mod looks;
mod mapping;
mod menu;
mod motor;
mod purpose;
mod safety;
mod scope;
mod start;
mod status_bar;
mod tab;
#[cfg(test)]
mod tests;
mod theme;
mod tree;
mod view;
mod widgets;

use app::App;
pub use app::Start;

use crate::i18n::tr;

#[derive(Debug, thiserror::Error)]
#[error("{}", tr!("window-failed", cause = self.0))]
pub struct WindowError(eframe::Error);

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
        let interrupt = app.interrupt.clone();
        let context = creation.egui_ctx.clone();
        ctrlc::set_handler(move || {
            interrupt.cancel();
            context.request_repaint();
        })?;
        Ok(Box::new(app) as Box<dyn eframe::App>)
    };
    eframe::run_native("drivedesk", options, Box::new(create)).map_err(WindowError)
}

/// Shows an error in a system dialog. For when there is no window, and perhaps no console.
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
