//! What the description viewer offers only for a GSDML: its languages and its F-parameters.

use egui::Ui;

use crate::description::gsdml::{Gsdml, Wording};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::DeviceEdit;
use crate::ui::view::ViewContext;
use crate::ui::widgets::choice;

pub struct GsdmlView {
    pub gsdml: Box<Gsdml>,
    language: Option<usize>,
    /// Counts the safety submodules only.
    submodule: usize,
}

impl GsdmlView {
    pub fn new(gsdml: Box<Gsdml>) -> Self {
        Self { gsdml, language: None, submodule: 0 }
    }

    pub fn wording(&self) -> Wording<'_> {
        self.gsdml.wording(self.language)
    }

    /// Returns whether another one was chosen.
    pub fn choose_language(&mut self, ui: &mut Ui) -> bool {
        let mut entries = vec![(None, tr!("gsdml-primary"))];
        for (index, language) in self.gsdml.languages.iter().enumerate() {
            entries.push((Some(index), language.clone()));
        }
        ui.weak(tr!("gsdml-language"));
        choice(ui, tr!("gsdml-language"), 100.0, &mut self.language, &entries)
    }

    /// Returns what came of a click.
    pub fn offer_f_parameters(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: Option<&Device>,
    ) -> Option<(Severity, String)> {
        let labels =
            self.gsdml.safety_submodules().map(|(submodule, _)| submodule.label(self.wording()));
        let entries: Vec<_> = labels.enumerate().collect();
        if entries.is_empty() {
            return None;
        }
        ui.separator();
        choice(ui, tr!("gsdml-safety-submodule"), 230.0, &mut self.submodule, &entries);
        let button = ui.button(tr!("gsdml-fill")).on_hover_text(tr!("gsdml-fill-explained"));
        if !button.clicked() {
            return None;
        }
        let (_, safety) = self.gsdml.safety_submodules().nth(self.submodule)?;
        let Some(device) =
            device.filter(|device| crate::vendor::safety_rules(&device.model).is_some())
        else {
            return Some((Severity::Warning, tr!("gsdml-choose-device")));
        };
        let Some(parameters) = safety.form() else {
            return Some((Severity::Error, tr!("gsdml-f-not-understood")));
        };
        if safety.checksums.iter().any(|checksum| checksum.is_wrong()) {
            return Some((Severity::Error, tr!("gsdml-not-filled")));
        }
        view.edit_device(device.id, DeviceEdit::SetFParameters(parameters));
        Some(if safety.fits_the_form() {
            (Severity::Hint, tr!("gsdml-filled", name = device.name))
        } else {
            (Severity::Warning, tr!("gsdml-filled-partly", name = device.name))
        })
    }
}
