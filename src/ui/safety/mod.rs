//! The Safety tab of the PROFIsafe interfaces. Its editor always works on the project's values;
//! only the guided transfer takes them to a module.

mod checksum;
mod editor;
mod f_parameters;
mod limits;
mod live;
mod telegrams;
mod transfer;

use egui::Ui;

use super::Frame;
use super::action::Action;
use super::diagnostics::LookUp;
use super::picker::Purpose;
use super::widgets::{card, scrolled};
use crate::i18n::tr;
use crate::project::Device;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Page {
    #[default]
    Settings,
    Checksum,
    Transfer,
    FParameters,
    Live,
    Telegrams,
    Errors,
}

#[derive(Default)]
pub struct Safety {
    page: Page,
    calculator: checksum::Calculator,
    transfer: transfer::Guide,
    form: f_parameters::Form,
    decoder: telegrams::Decoder,
    look_up: LookUp,
}

impl Safety {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        ui.horizontal_wrapped(|ui| {
            for (page, title) in [
                (Page::Settings, tr!("safety-settings")),
                (Page::Checksum, tr!("safety-checksum")),
                (Page::Transfer, tr!("safety-transfer")),
                (Page::FParameters, tr!("report-f-parameters")),
                (Page::Live, tr!("safety-live")),
                (Page::Telegrams, tr!("safety-telegrams")),
                (Page::Errors, tr!("safety-errors")),
            ] {
                ui.selectable_value(&mut self.page, page, title);
            }
            let report = Action::Pick(Purpose::SafetyReport);
            if ui.button(report.label()).on_hover_text(tr!("safety-report-help")).clicked() {
                frame.actions.push(report);
            }
        });
        ui.label(egui::RichText::new(tr!("safety-disclaimer")).small().weak());
        scrolled(ui, &format!("{:?}", self.page), |ui| match self.page {
            Page::Settings => editor::show(ui, frame, device),
            Page::Checksum => self.calculator.show(ui, frame, device),
            Page::Transfer => self.transfer.show(ui, frame, device),
            Page::FParameters => self.form.show(ui, frame, device),
            Page::Live => live::show(ui, frame, device),
            Page::Telegrams => self.decoder.show(ui, device),
            Page::Errors => {
                live::errors(ui, frame, device);
                card(ui, tr!("title-look-up"), |ui| {
                    ui.weak(tr!("blink-help"));
                    self.look_up.show(ui, std::slice::from_ref(&device.model));
                });
            }
        });
    }
}
