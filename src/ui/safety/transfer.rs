//! Leads through the transfer of the i-parameters, one step at a time.

use egui::{ScrollArea, Ui};

use super::checksum::decimal_and_hex;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::profisafe::FParameters;
use crate::service::transfer::{self, ReadBack};
use crate::service::workspace::{DeviceCommand, DeviceEdit, TransferStep};
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{banner, card, primary_button, table};

#[derive(Default)]
pub struct TransferGuide {
    confirmed: bool,
}

impl TransferGuide {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let step = view.workspace.transfers.step(device.id);
        let titles = [
            tr!("transfer-step-write"),
            tr!("transfer-step-confirm"),
            tr!("transfer-step-restart"),
            tr!("transfer-step-done"),
        ];
        let position = match step {
            TransferStep::Idle => 0,
            TransferStep::Confirm(_) => 1,
            TransferStep::Restart(_) => 2,
            TransferStep::Done(_) => 3,
        };
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for (index, title) in titles.iter().enumerate() {
                let (sign, colour) = match index.cmp(&position) {
                    std::cmp::Ordering::Less => ("✔", palette(ui).good),
                    std::cmp::Ordering::Equal => ("▶", palette(ui).accent),
                    std::cmp::Ordering::Greater => ("○", ui.visuals().weak_text_color()),
                };
                ui.colored_label(colour, format!("{sign} {} {title}   ", index + 1));
            }
        });
        card(ui, titles[position].clone(), |ui| {
            let (label, ready) = match step {
                TransferStep::Idle => (tr!("transfer-write"), check(ui, device)),
                TransferStep::Confirm(read) => {
                    (tr!("transfer-store"), self.confirm(ui, device, read))
                }
                TransferStep::Restart(_) => {
                    ui.label(tr!("transfer-restart"));
                    (tr!("transfer-verify"), true)
                }
                TransferStep::Done(read) => return done(ui, view, device, read),
            };
            let idle =
                view.workspace.line_of(device.id).is_some_and(|line| line.running_job().is_none());
            let online = view.workspace.is_online(device.id);
            ui.horizontal(|ui| {
                if ui.add_enabled(ready && idle && online, primary_button(ui, label)).clicked() {
                    self.confirmed = false;
                    view.send_to(device.id, DeviceCommand::ContinueTransfer);
                }
                if position > 0 && ui.button(tr!("cancel")).clicked() {
                    view.send_to(device.id, DeviceCommand::AbandonTransfer);
                }
                if !online {
                    ui.weak(tr!("transfer-offline"));
                }
            });
        });
    }

    /// Returns whether the user has confirmed the values.
    fn confirm(&mut self, ui: &mut Ui, device: &Device, read: &ReadBack) -> bool {
        ui.label(tr!("transfer-confirm", checksum = read.checksum));
        let fields = device.model.fields_of(read.values.keys());
        let columns = [
            (tr!("column-number"), 1.0),
            (tr!("column-name"), 3.0),
            (tr!("column-read-back"), 2.0),
        ];
        let area = ScrollArea::vertical()
            .max_height(ui.ctx().content_rect().height() * 0.4)
            .min_scrolled_height(200.0);
        table(ui, area, &columns, fields.len(), |row| {
            (
                vec![
                    fields[row].to_string(),
                    fields[row].title(),
                    device.model.field_text(&fields[row], &read.values),
                ],
                None,
            )
        });
        ui.checkbox(&mut self.confirmed, tr!("transfer-checked"));
        self.confirmed
    }
}

/// Returns whether the settings may be sent.
fn check(ui: &mut Ui, device: &Device) -> bool {
    ui.label(tr!("transfer-explained"));
    let result = transfer::check(&device.model, &device.values);
    match &result {
        Ok(()) => {
            ui.colored_label(palette(ui).good, tr!("transfer-no-errors"));
        }
        Err(error) => banner(ui, Severity::Error, error, |_| ()),
    }
    result.is_ok()
}

fn done(ui: &mut Ui, view: &mut ViewContext, device: &Device, read: &ReadBack) {
    ui.label(tr!("transfer-done", checksum = read.checksum));
    decimal_and_hex(ui, read.checksum.into());
    ui.horizontal(|ui| {
        if ui.button(tr!("transfer-take-checksum")).clicked() {
            let parameters = FParameters {
                ipar_crc: Some(read.checksum.into()),
                ..device.f_parameters.unwrap_or_default()
            };
            view.edit_device(device.id, DeviceEdit::SetFParameters(parameters));
        }
        if ui.button(tr!("transfer-again")).clicked() {
            view.send_to(device.id, DeviceCommand::AbandonTransfer);
        }
    });
}
