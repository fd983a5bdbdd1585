//! Decodes pasted F telegrams.

use egui::{TextEdit, Ui};

use crate::catalog::Decimal;
use crate::driver::finding::Severity;
use crate::driver::safety::{DecodedTelegram, SafeData, TelegramBit};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::parse_hex;
use crate::protocol::profisafe::{Crc2Standing, FDirection, FRecord};
use crate::ui::theme::palette;
use crate::ui::widgets::{card, input, remark, text_field, two_columns};

#[derive(Default)]
pub struct TelegramForm {
    text: String,
    from_host: bool,
    /// Without one, that of the F-parameter form.
    f_par_crc: Option<u16>,
    first_number: String,
    chosen: usize,
}

impl TelegramForm {
    pub fn show(&mut self, ui: &mut Ui, device: &Device, safe_data: &SafeData) {
        let mut decoded = Vec::new();
        two_columns(ui, |ui, first| {
            if first {
                decoded = card(ui, tr!("safety-telegrams"), |ui| self.form(ui, device, safe_data));
            } else if let Some(telegram) = decoded.get(self.chosen).or(decoded.first()) {
                card(ui, tr!("telegram-data"), |ui| bits(ui, &telegram.data));
                card(
                    ui,
                    if self.from_host { tr!("telegram-control") } else { tr!("telegram-status") },
                    |ui| bits(ui, &telegram.flags),
                );
            }
        });
    }

    fn form(&mut self, ui: &mut Ui, device: &Device, safe_data: &SafeData) -> Vec<DecodedTelegram> {
        ui.horizontal(|ui| {
            ui.radio_value(&mut self.from_host, false, tr!("telegram-from-module"));
            ui.radio_value(&mut self.from_host, true, tr!("telegram-from-host"));
        });
        let field = TextEdit::multiline(&mut self.text)
            .code_editor()
            .lock_focus(false)
            .desired_rows(4)
            .desired_width(f32::INFINITY);
        ui.add(field.char_limit(20_000).hint_text(tr!("telegram-hint")))
            .accessible_name(tr!("column-bytes"));
        let f_par_crc = self
            .f_par_crc
            .unwrap_or_else(|| FRecord::new(device.f_parameters.unwrap_or_default()).crc());
        ui.horizontal_wrapped(|ui| {
            ui.weak("F_Par_CRC");
            if let Some(typed) =
                input(ui, "F_Par_CRC".to_owned(), 70.0, &f_par_crc.to_string(), Decimal::whole)
            {
                self.f_par_crc = Some(typed);
            }
            ui.weak(tr!("telegram-first-number"));
            text_field(
                ui,
                tr!("telegram-first-number"),
                90.0,
                &mut self.first_number,
                tr!("telegram-unknown"),
            );
        });
        if self.first_number.trim().is_empty() {
            ui.weak(tr!("telegram-seed-unproven"));
        }
        if self.from_host {
            ui.weak(tr!("telegram-host-unconfirmed"));
        }
        let direction = if self.from_host { FDirection::FromHost } else { FDirection::FromDevice };
        let decoded = parse_hex(&self.text).and_then(|bytes| {
            safe_data.decode(&bytes, direction, f_par_crc, Decimal::whole(&self.first_number).ok())
        });
        let Some(decoded) = decoded else {
            remark(ui, Severity::Error, tr!("telegram-invalid"));
            return Vec::new();
        };
        for (index, telegram) in decoded.iter().enumerate() {
            let (text, colour) = match telegram.crc {
                Crc2Standing::Valid { number } => (tr!("crc2-valid", number), palette(ui).good),
                Crc2Standing::Invalid => (tr!("crc2-invalid"), palette(ui).error),
                Crc2Standing::Unproven { number } => {
                    (tr!("crc2-unproven", number), palette(ui).warning)
                }
            };
            let line = egui::RichText::new(format!(
                "{}.  CRC2 {:06X}h  {text}",
                index + 1,
                telegram.stated_crc
            ))
            .color(colour);
            ui.selectable_value(&mut self.chosen, index, line);
        }
        decoded
    }
}

/// Shows each bit as 0 or 1 and not as a lamp, as it is unconfirmed what the output bits mean.
fn bits(ui: &mut Ui, bits: &[TelegramBit]) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().interact_size.y = 16.0;
    for TelegramBit { position: (byte, bit), name, is_set } in bits {
        let colour =
            if *is_set { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
        ui.horizontal(|ui| {
            ui.label(
                egui::RichText::new(format!("{byte}.{bit} = {}", u8::from(*is_set)))
                    .monospace()
                    .color(colour),
            );
            ui.colored_label(colour, name);
        });
    }
}
