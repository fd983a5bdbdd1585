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

use super::action::Action;
use super::diagnostics::LookUp;
use super::purpose::Purpose;
use super::view::ViewContext;
use super::widgets::{card, scrolled};
use crate::i18n::tr;
use crate::project::Device;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum SafetyPage {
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
pub struct SafetyTab {
    page: SafetyPage,
    calculator: checksum::Calculator,
    transfer: transfer::TransferGuide,
    form: f_parameters::FParameterForm,
    decoder: telegrams::TelegramForm,
    look_up: LookUp,
}

impl SafetyTab {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let Some(rules) = crate::vendor::safety_rules(&device.model) else { return };
        ui.horizontal_wrapped(|ui| {
            for (page, title) in [
                (SafetyPage::Settings, tr!("safety-settings")),
                (SafetyPage::Checksum, tr!("safety-checksum")),
                (SafetyPage::Transfer, tr!("safety-transfer")),
                (SafetyPage::FParameters, tr!("report-f-parameters")),
                (SafetyPage::Live, tr!("safety-live")),
                (SafetyPage::Telegrams, tr!("safety-telegrams")),
                (SafetyPage::Errors, tr!("safety-errors")),
            ] {
                ui.selectable_value(&mut self.page, page, title);
            }
            let report = Action::Pick(Purpose::SafetyReport);
            if ui.button(report.label()).on_hover_text(tr!("safety-report-help")).clicked() {
                view.send(report);
            }
        });
        ui.label(egui::RichText::new(tr!("safety-disclaimer")).small().weak());
        scrolled(ui, &format!("{:?}", self.page), |ui| match self.page {
            SafetyPage::Settings => editor::show(ui, view, device, rules),
            SafetyPage::Checksum => self.calculator.show(ui, view, device, rules),
            SafetyPage::Transfer => self.transfer.show(ui, view, device),
            SafetyPage::FParameters => self.form.show(ui, view, device, rules),
            SafetyPage::Live => live::show(ui, view, device, rules),
            SafetyPage::Telegrams => self.decoder.show(ui, device, &rules.safe_data()),
            SafetyPage::Errors => {
                live::errors(ui, view, device, rules);
                card(ui, tr!("title-look-up"), |ui| {
                    ui.weak(tr!("blink-help"));
                    self.look_up.show(ui, std::slice::from_ref(&device.model));
                });
            }
        });
    }
}
