//! What the F-host asks for and what the module does, as its parameters show it.

use std::time::Duration;

use egui::{RichText, Ui};

use super::limits;
use crate::catalog::{Model, Values};
use crate::driver::finding::Severity;
use crate::driver::keys_named;
use crate::driver::safety::SafetyRules;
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

pub fn show(ui: &mut Ui, view: &mut ViewContext, device: &Device, rules: &dyn SafetyRules) {
    if view.workspace.line_of(device.id).is_none() {
        return empty_view(ui, tr!("safety-live-offline"), |_| ());
    }
    let model = &device.model;
    let names = rules.parameters();
    view.interest.keys.extend(keys_named(model, &names.signal_words));
    view.interest.keys.extend(keys_named(model, &[names.speed]));
    let values = view.workspace.live(device.id).values.clone();
    two_columns(ui, |ui, first| {
        if first {
            if let Some(host) =
                view.workspace.simulator_state(device).and_then(|state| state.f_host)
            {
                f_host(ui, view, device, host);
            }
            card(ui, tr!("safety-signals"), |ui| {
                ui.columns(names.signal_words.len(), |columns| {
                    for (ui, name) in columns.iter_mut().zip(names.signal_words) {
                        signal_lamps(ui, model, &values, name);
                    }
                });
            });
        } else {
            card(ui, tr!("safety-limits"), |ui| speed(ui, view, device, rules, &values));
            errors(ui, view, device, rules);
        }
    });
}

fn signal_lamps(ui: &mut Ui, model: &Model, values: &Values, name: &str) {
    ui.weak(name);
    ui.spacing_mut().item_spacing.y = 1.0;
    let Some(parameter) = model.parameter(name) else { return };
    let word = model.lookup(values, name);
    for (bit, meaning) in &parameter.bits {
        lamp(ui, meaning, word.map(|word| (word >> bit) & 1 == 1));
    }
}

fn speed(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: &Device,
    rules: &dyn SafetyRules,
    values: &Values,
) {
    let model = &device.model;
    let speed = model.lookup(values, rules.parameters().speed);
    let text = match speed {
        Some(rpm) => format!("{rpm} rpm"),
        None => "–".to_owned(),
    };
    ui.label(RichText::new(text).monospace().size(18.0));
    limits::show(ui, rules, model, values, speed);
    ui.weak(tr!("safety-speed-note"));
    if ui.button(tr!("safety-to-scope")).clicked() {
        view.send(UiCommand::RecordSignals(device.id, scope_signals(model, rules)));
    }
    view.action_button(ui, Action::Traffic);
}

/// The speed, and each named bit of the signal words.
fn scope_signals(model: &Model, rules: &dyn SafetyRules) -> Vec<String> {
    let names = rules.parameters();
    let mut signals = vec![names.speed.to_owned()];
    for name in names.signal_words {
        if let Some(parameter) = model.parameter(name) {
            signals.extend(parameter.bits.keys().map(|bit| format!("{name}:{bit}")));
        }
    }
    signals
}

pub fn errors(ui: &mut Ui, view: &mut ViewContext, device: &Device, rules: &dyn SafetyRules) {
    let model = &device.model;
    let system_errors = rules.parameters().system_error_count;
    let keys = crate::vendor::profile(model).diagnosis(model, &device.values);
    view.interest.keys.extend(keys.present.iter().chain(&keys.past).cloned());
    view.interest.keys.extend(keys_named(model, &[system_errors]));
    let values = view.workspace.usual_values(device);
    card(ui, tr!("safety-errors"), |ui| {
        let present = diagnosis::faults(model, values, &keys.present);
        let past = diagnosis::faults(model, values, &keys.past);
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
        if let Some(count) = model.lookup(values, system_errors) {
            let severity = if count == 0 { Severity::Hint } else { Severity::Warning };
            remark(ui, severity, tr!("system-errors", count, max = rules.system_error_limit()));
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
