//! The whole window without a display, for the benchmarks.

use std::sync::Arc;

use egui::{Context, RawInput, Rect};

use super::app::{App, Start};
use crate::catalog::{Catalog, UnknownModel};
use crate::scope::Capture;
use crate::service::workspace::DocumentCommand;
use crate::storage::Folders;

pub struct Headless(App);

impl Headless {
    pub fn new(catalog: Arc<Catalog>, folders: Folders) -> std::io::Result<Self> {
        let start = Start {
            catalog,
            folders,
            file: None,
            demo: false,
            language: None,
            preferences: Default::default(),
            warnings: Vec::new(),
        };
        App::new(&Context::default(), start).map(Self)
    }

    pub fn with_recording(mut self, capture: Capture) -> Self {
        self.0.scope.set_reference("bench".as_ref(), capture, false);
        self
    }

    pub fn with_device(mut self, model: &str) -> Result<Self, UnknownModel> {
        let model = self.0.workspace.catalog().model(model)?;
        self.0.commands.push(DocumentCommand::AddDevice { name: "bench".into(), model });
        Ok(self)
    }

    /// All that is done before the graphics card takes over. Returns the number of meshes.
    pub fn frame(&mut self) -> usize {
        let screen_rect = Some(Rect::from_min_size(egui::Pos2::ZERO, [1366.0, 768.0].into()));
        let context = self.0.context.clone();
        let mut output = context.run_ui(RawInput { screen_rect, ..Default::default() }, |ui| {
            self.0.update(ui.ctx());
            self.0.draw(ui);
        });
        output.textures_delta.clear();
        context.tessellate(output.shapes, output.pixels_per_point).len()
    }
}
