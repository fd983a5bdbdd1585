//! What the F-host asks for and what the module does, as its parameters show it.

use std::time::Duration;

use egui::{RichText, Ui};

use super::limits;
use crate::drive::checks::Severity;
use crate::drive::{self, keys_named};
use crate::i18n::tr;
use crate::project::Device;
use crate::safety::{self, OUTPUTS, REQUESTS, SPEED};
use crate::service::diagnosis;
use crate::sim::Bench;
use crate::ui::action::Action;
use crate::ui::theme::palette;
use crate::ui::widgets::{card, choice, empty_view, lamp, remark, two_columns};
use crate::ui::{Frame, diagnostics};

pub fn show(ui: &mut Ui, frame: &mut Frame, device: &Device) {
    if frame.workspace.line_of(device.id).is_none() {
        return empty_view(ui, tr!("safety-live-offline"), |_| ());
    }
    let model = &device.model;
    frame.interest.keys.extend(keys_named(model, &[REQUESTS, OUTPUTS, SPEED]));
    let values = frame.workspace.live(device.id).values.clone();
    let bits = |id| model.parameter(id).map(|parameter| parameter.bits.clone()).unwrap_or_default();
    two_columns(ui, |ui, first| {
        if first {
            if let Some((bench, address)) = frame.workspace.bench_of(device.id) {
                f_host(ui, bench, address);
            }
            return card(ui, tr!("safety-signals"), |ui| {
                ui.columns(2, |columns| {
                    for (ui, id) in columns.iter_mut().zip([REQUESTS, OUTPUTS]) {
                        let word = model.lookup(&values, id);
                        ui.weak(id);
                        ui.spacing_mut().item_spacing.y = 1.0;
                        bits(id).iter().for_each(|(bit, name)| {
                            lamp(ui, name, word.map(|word| word >> bit & 1 == 1))
                        });
                    }
                });
            });
        }
        card(ui, tr!("safety-limits"), |ui| {
            let speed = model.lookup(&values, SPEED);
            ui.label(
                RichText::new(speed.map_or_else(|| "–".to_owned(), |rpm| format!("{rpm} rpm")))
                    .monospace()
                    .size(18.0),
            );
            limits::show(ui, model, &values, speed);
            ui.weak(tr!("safety-speed-note"));
            if ui.button(tr!("safety-to-scope")).clicked() {
                let lanes = [REQUESTS, OUTPUTS]
                    .into_iter()
                    .flat_map(|id| bits(id).into_keys().map(move |bit| format!("{id}:{bit}")));
                frame.actions.push(Action::OwnScope(
                    device.id,
                    [SPEED.to_owned()].into_iter().chain(lanes).collect(),
                ));
            }
            frame
                .actions
                .extend(ui.button(Action::Traffic.label()).clicked().then_some(Action::Traffic));
        });
        errors(ui, frame, device);
    });
}

pub fn errors(ui: &mut Ui, frame: &mut Frame, device: &Device) {
    let model = &device.model;
    let keys = drive::profile(model).diagnosis(model, &device.values);
    frame
        .interest
        .keys
        .extend([&keys.present[..], &keys.past, &keys_named(model, &["P848[1]"])].concat());
    let values = frame.workspace.values(device, frame.workspace.usual_layer(device.id));
    card(ui, tr!("safety-errors"), |ui| {
        let [present, past] =
            [&keys.present, &keys.past].map(|keys| diagnosis::faults(model, values, keys));
        if present.is_empty() {
            ui.weak(if keys.present.iter().any(|key| values.contains_key(key)) {
                tr!("no-present-error")
            } else {
                tr!("faults-unread")
            });
        }
        present.iter().for_each(|fault| diagnostics::fault(ui, fault, palette(ui).error));
        past.iter().for_each(|fault| diagnostics::fault(ui, fault, ui.visuals().weak_text_color()));
        if let Some(count) = model.lookup(values, safety::SYSTEM_ERRORS) {
            let severity = if count == 0 { Severity::Hint } else { Severity::Warning };
            remark(ui, severity, tr!("system-errors", count, max = safety::MAX_SYSTEM_ERRORS));
        }
    });
}

/// The demo plant's safety PLC. It talks to the simulator directly: no F telegram is ever sent.
fn f_host(ui: &mut Ui, bench: &Bench, address: u8) {
    let Some(before) =
        bench.lock().devices.device(address).and_then(|device| device.f_host().copied())
    else {
        return;
    };
    let mut host = before;
    card(ui, tr!("f-host"), |ui| {
        ui.weak(tr!("f-host-note"));
        ui.horizontal_wrapped(|ui| {
            for (request, name) in
                host.requests.iter_mut().zip(["SLS", "SSR", "SDI-P", "SDI-N", "SOS"])
            {
                ui.checkbox(request, name);
            }
            let levels: Vec<_> = (0..4).map(|level| (level, format!("SLS-{level}"))).collect();
            choice(ui, tr!("f-host-level"), 80.0, &mut host.sls_level, &levels);
        });
        ui.horizontal(|ui| {
            host.acknowledge |= ui
                .add_enabled(
                    host.reintegration_in == Some(0.0),
                    egui::Button::new(tr!("f-host-reintegrate")),
                )
                .clicked();
            if let Some(seconds) = host.reintegration_in.filter(|&seconds| seconds > 0.0) {
                ui.weak(tr!("f-host-wait", seconds = seconds.ceil()));
                ui.ctx().request_repaint_after(Duration::from_millis(250));
            }
        });
    });
    if let Some(own) = bench
        .lock()
        .devices
        .device(address)
        .and_then(|device| device.f_host())
        .filter(|_| host != before)
    {
        (own.requests, own.sls_level, own.acknowledge) =
            (host.requests, host.sls_level, host.acknowledge);
    }
}
