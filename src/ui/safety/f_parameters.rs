//! The F-host's parameters, checked as the module would check them.

use egui::{Align2, Grid, Rect, Sense, Ui, vec2};

use crate::catalog::Decimal;
use crate::driver::finding::Severity;
use crate::driver::keys_named;
use crate::driver::safety::{AddressSwitches, KnownModule, SafetyRules};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::profisafe::{FParameters, FRecord};
use crate::protocol::{hex, parse_hex};
use crate::service::workspace::DeviceEdit;
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{
    caption, card, choice, copy_button, input, remark, text_field, two_columns,
};

#[derive(Default)]
pub struct FParameterForm {
    pasted: String,
}

impl FParameterForm {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        view: &mut ViewContext,
        device: &Device,
        rules: &dyn SafetyRules,
    ) {
        let names = rules.parameters();
        view.interest.keys.extend(keys_named(
            &device.model,
            &[names.checksum, names.switch_address, names.f_address],
        ));
        let module = rules.known_module(&device.model, view.workspace.usual_values(device));
        let shown = device.f_parameters.unwrap_or_default();
        let mut parameters = shown;
        two_columns(ui, |ui, first| {
            if first {
                return card(ui, tr!("f-form"), |ui| {
                    fields(ui, &mut parameters, &module);
                    let record = FRecord::new(parameters);
                    ui.horizontal_wrapped(|ui| {
                        ui.monospace(hex(&record.encode()));
                        copy_button(ui, tr!("copy"), hex(&record.encode()));
                    });
                    verdict(ui, rules, &record, &module);
                });
            }
            card(ui, tr!("f-switches"), |ui| {
                switches(ui, &rules.address_switches(), parameters.destination, &module)
            });
            card(ui, tr!("f-paste"), |ui| self.paste(ui, rules, &mut parameters, &module));
        });
        if parameters != shown {
            view.edit_device(device.id, DeviceEdit::SetFParameters(parameters));
        }
    }

    fn paste(
        &mut self,
        ui: &mut Ui,
        rules: &dyn SafetyRules,
        parameters: &mut FParameters,
        module: &KnownModule,
    ) {
        text_field(
            ui,
            tr!("f-paste"),
            f32::INFINITY,
            &mut self.pasted,
            "08 48 00 01 00 01 00 64 …".to_owned(),
        );
        match parse_hex(&self.pasted).and_then(|bytes| FRecord::decode(&bytes)) {
            Some(record) => {
                verdict(ui, rules, &record, module);
                if ui.button(tr!("f-take-pasted")).clicked() {
                    *parameters = record.parameters();
                }
            }
            None if self.pasted.trim().is_empty() => {}
            None => remark(ui, Severity::Error, tr!("f-paste-invalid")),
        }
    }
}

fn fields(ui: &mut Ui, parameters: &mut FParameters, module: &KnownModule) {
    Grid::new("f-parameters").spacing([12.0, 5.0]).show(ui, |ui| {
        ui.label("F_SIL");
        let levels: Vec<_> =
            (1..=3).map(|sil| (sil, format!("SIL {sil}"))).chain([(0, tr!("sil-none"))]).collect();
        choice(ui, "F_SIL".to_owned(), 110.0, &mut parameters.sil, &levels);
        ui.end_row();
        let FParameters { source, destination, watchdog_ms, .. } = parameters;
        for (name, value, unit) in [
            ("F_Source_Add", source, ""),
            ("F_Dest_Add", destination, ""),
            ("F_WD_Time", watchdog_ms, "ms"),
        ] {
            ui.label(name);
            if let Some(typed) =
                input(ui, name.to_owned(), 110.0, &value.to_string(), Decimal::whole)
            {
                *value = typed;
            }
            ui.weak(unit);
            ui.end_row();
        }
        ui.label("F_iPar_CRC");
        let shown = parameters.ipar_crc.map(|crc| crc.to_string()).unwrap_or_default();
        if let Some(typed) = input(ui, "F_iPar_CRC".to_owned(), 110.0, &shown, Decimal::whole) {
            parameters.ipar_crc = Some(typed);
        }
        // Only the checksum read from the module is offered, never one that we have calculated.
        if let Some(checksum) = module.checksum
            && ui.button(tr!("f-take-checksum", checksum)).clicked()
        {
            parameters.ipar_crc = checksum.try_into().ok();
        }
        ui.end_row();
        ui.label("F_Par_CRC");
        let crc = FRecord::new(*parameters).crc();
        ui.monospace(format!("{crc} = {crc:04X}h"));
        ui.end_row();
    });
    ui.weak(tr!("f-fixed"));
}

fn verdict(ui: &mut Ui, rules: &dyn SafetyRules, record: &FRecord, module: &KnownModule) {
    let errors = rules.record_errors(record, module);
    for error in &errors {
        remark(ui, Severity::Error, error);
    }
    if errors.is_empty() {
        ui.colored_label(palette(ui).good, tr!("f-no-errors"));
    }
    if module.address.is_none() || module.checksum.is_none() {
        ui.weak(tr!("f-partly-checked"));
    }
}

/// Draws the DIP switches as they have to stand for `address`.
fn switches(ui: &mut Ui, row: &AddressSwitches, address: u16, module: &KnownModule) {
    let (area, _) =
        ui.allocate_exact_size(vec2(ui.available_width().min(380.0), 76.0), Sense::hover());
    let pitch = (area.width() - 30.0) / f32::from(row.count);
    let weak = ui.visuals().weak_text_color();
    caption(ui, area.left_top() + vec2(0.0, 11.0), Align2::LEFT_CENTER, "ON", weak);
    let can_be_set = u32::from(address) < 1 << row.address_bits;
    for number in 1..=row.count {
        let slot = Rect::from_min_size(
            area.min + vec2(30.0 + pitch * f32::from(number - 1), 2.0),
            vec2(pitch - 7.0, 40.0),
        );
        ui.painter().rect(
            slot,
            2,
            ui.visuals().panel_fill,
            (1.0, palette(ui).line),
            egui::StrokeKind::Inside,
        );
        caption(
            ui,
            slot.center_bottom() + vec2(0.0, 2.0),
            Align2::CENTER_TOP,
            number,
            ui.visuals().text_color(),
        );
        if (row.first..row.first + row.address_bits).contains(&number) {
            let weight = 1u32 << (number - row.first);
            let (upper, lower) = slot.shrink(2.0).split_top_bottom_at_fraction(0.5);
            let (knob, colour) = if can_be_set && u32::from(address) & weight != 0 {
                (upper, palette(ui).accent)
            } else {
                (lower, weak)
            };
            ui.painter().rect_filled(knob, 2, colour);
            caption(ui, slot.center_bottom() + vec2(0.0, 17.0), Align2::CENTER_TOP, weight, weak);
        }
    }
    ui.label(tr!("f-switches-note", address));
    match module.switch_address {
        Some(0) => {
            ui.weak(tr!("f-address-from-parameter"));
        }
        Some(address) => {
            ui.weak(tr!("f-address-from-switches", address));
        }
        None => {}
    }
}
