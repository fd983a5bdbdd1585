//! Leads through the transfer of the i-parameters, one step at a time.

use egui::{ScrollArea, Ui};

use super::checksum::both_ways;
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::profisafe::FParameters;
use crate::service::transfer::{self, ReadBack};
use crate::service::workspace::Transfer;
use crate::ui::Frame;
use crate::ui::theme::palette;
use crate::ui::widgets::{banner, card, primary_button, table};

#[derive(Default)]
pub struct Guide {
    confirmed: bool,
}

impl Guide {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        let step = frame.workspace.live(device.id).transfer.clone();
        let (position, title) = match step {
            Transfer::Idle => (0, tr!("transfer-step-write")),
            Transfer::Confirm(_) => (1, tr!("transfer-step-confirm")),
            Transfer::Restart(_) => (2, tr!("transfer-step-restart")),
            Transfer::Done(_) => (3, tr!("transfer-step-done")),
        };
        ui.horizontal_wrapped(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            let titles = [
                tr!("transfer-step-write"),
                tr!("transfer-step-confirm"),
                tr!("transfer-step-restart"),
                tr!("transfer-step-done"),
            ];
            for (index, title) in titles.iter().enumerate() {
                let (sign, colour) = match index.cmp(&position) {
                    std::cmp::Ordering::Less => ("✔", palette(ui).good),
                    std::cmp::Ordering::Equal => ("▶", palette(ui).accent),
                    std::cmp::Ordering::Greater => ("○", ui.visuals().weak_text_color()),
                };
                ui.colored_label(colour, format!("{sign} {} {title}   ", index + 1));
            }
        });
        card(ui, title, |ui| {
            let (label, ready) = match &step {
                Transfer::Idle => (tr!("transfer-write"), check(ui, device)),
                Transfer::Confirm(read) => (tr!("transfer-store"), self.confirm(ui, device, read)),
                Transfer::Restart(_) => {
                    ui.label(tr!("transfer-restart"));
                    (tr!("transfer-verify"), true)
                }
                Transfer::Done(read) => return done(ui, frame, device, read),
            };
            let idle = frame.workspace.line_of(device.id).is_some_and(|line| line.jobs.is_empty());
            let online = frame.workspace.is_online(device.id);
            ui.horizontal(|ui| {
                if ui.add_enabled(ready && idle && online, primary_button(ui, label)).clicked() {
                    self.confirmed = false;
                    frame.workspace.continue_transfer(device.id);
                }
                if position > 0 && ui.button(tr!("cancel")).clicked() {
                    frame.workspace.abandon_transfer(device.id);
                    (position == 1).then(|| {
                        frame.workspace.note(Severity::Warning, tr!("transfer-abandoned"))
                    });
                }
                if !online {
                    ui.weak(tr!("transfer-offline"));
                }
            });
        });
    }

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

fn check(ui: &mut Ui, device: &Device) -> bool {
    ui.label(tr!("transfer-explained"));
    let result = transfer::check(&device.model, &device.values);
    match &result {
        Ok(()) => _ = ui.colored_label(palette(ui).good, tr!("transfer-no-errors")),
        Err(error) => banner(ui, Severity::Error, error, |_| ()),
    }
    result.is_ok()
}

fn done(ui: &mut Ui, frame: &mut Frame, device: &Device, read: &ReadBack) {
    ui.label(tr!("transfer-done", checksum = read.checksum));
    both_ways(ui, read.checksum.into());
    ui.horizontal(|ui| {
        if ui.button(tr!("transfer-take-checksum")).clicked() {
            let parameters = FParameters {
                ipar_crc: Some(read.checksum.into()),
                ..device.f_parameters.unwrap_or_default()
            };
            frame.workspace.edit_device(device.id, |device| device.f_parameters = Some(parameters));
        }
        if ui.button(tr!("transfer-again")).clicked() {
            frame.workspace.abandon_transfer(device.id);
        }
    });
}
