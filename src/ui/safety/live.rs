//! What the F-host asks for and what the module does, as its parameters show it.

use std::time::Duration;

use egui::{RichText, Ui};

use super::limits;
use crate::driver::finding::Severity;
use crate::driver::keys_named;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::diagnosis;
use crate::service::workspace::{DeviceCommand, SimulatedFHost, SimulatorCommand};
use crate::ui::action::Action;
use crate::ui::command::UiCommand;
use crate::ui::diagnostics;
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{card, choice, empty_view, lamp, remark, two_columns};
use crate::vendor::nord::safety::{self, OUTPUTS, REQUESTS, SPEED};

pub fn show(ui: &mut Ui, view: &mut ViewContext, device: &Device) {
    if view.workspace.line_of(device.id).is_none() {
        return empty_view(ui, tr!("safety-live-offline"), |_| ());
    }
    let model = &device.model;
    view.interest.keys.extend(keys_named(model, &[REQUESTS, OUTPUTS, SPEED]));
    let values = view.workspace.live(device.id).values.clone();
    let bits = |id| model.parameter(id).map(|parameter| parameter.bits.clone()).unwrap_or_default();
    two_columns(ui, |ui, first| {
        if first {
            if let Some(host) =
                view.workspace.simulator_state(device).and_then(|state| state.f_host)
            {
                f_host(ui, view, device, host);
            }
            return card(ui, tr!("safety-signals"), |ui| {
                ui.columns(2, |columns| {
                    for (ui, id) in columns.iter_mut().zip([REQUESTS, OUTPUTS]) {
                        let word = model.lookup(&values, id);
                        ui.weak(id);
                        ui.spacing_mut().item_spacing.y = 1.0;
                        for (bit, name) in bits(id) {
                            lamp(ui, &name, word.map(|word| (word >> bit) & 1 == 1));
                        }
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
                let mut signals = vec![SPEED.to_owned()];
                for id in [REQUESTS, OUTPUTS] {
                    signals.extend(bits(id).into_keys().map(|bit| format!("{id}:{bit}")));
                }
                view.send(UiCommand::RecordSignals(device.id, signals));
            }
            view.action_button(ui, Action::Traffic);
        });
        errors(ui, view, device);
    });
}

pub fn errors(ui: &mut Ui, view: &mut ViewContext, device: &Device) {
    let model = &device.model;
    let keys = crate::vendor::profile(model).diagnosis(model, &device.values);
    view.interest
        .keys
        .extend([&keys.present[..], &keys.past, &keys_named(model, &["P848[1]"])].concat());
    let values = view.workspace.usual_values(device);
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
        for fault in &present {
            diagnostics::fault(ui, fault, palette(ui).error);
        }
        for fault in &past {
            diagnostics::fault(ui, fault, ui.visuals().weak_text_color());
        }
        if let Some(count) = model.lookup(values, safety::SYSTEM_ERRORS) {
            let severity = if count == 0 { Severity::Hint } else { Severity::Warning };
            remark(ui, severity, tr!("system-errors", count, max = safety::MAX_SYSTEM_ERRORS));
        }
    });
}

/// The demo plant's safety PLC. It talks to the simulator directly: no F telegram is ever sent.
fn f_host(ui: &mut Ui, view: &mut ViewContext, device: &Device, before: SimulatedFHost) {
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
    if host != before {
        view.send_to(device.id, DeviceCommand::Simulate(SimulatorCommand::SetFHost(host)));
    }
}
