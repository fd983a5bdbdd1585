//! The chosen device: its heading, its tabs, and the scope beside them.

use std::sync::Arc;

use egui::{CentralPanel, Label, Panel, RichText, Ui};

use super::action::Action;
use super::app::{Tab, Views};
use super::scope::Scope;
use super::widgets::{at_right, banner};
use super::{Frame, tree};
use crate::drive;
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::Presence;
use crate::sim::{Bench, Faults};

pub struct Tabs<'a> {
    pub tab: &'a mut Tab,
    pub beside: &'a mut bool,
    pub scope: &'a mut Scope,
}

impl Tabs<'_> {
    pub fn show(self, ui: &mut Ui, frame: &mut Frame, device: &Arc<Device>, views: &mut Views) {
        if !self.tab.applies_to(&device.model) {
            *self.tab = Tab::Parameters;
        }
        heading(ui, frame, device);
        ui.horizontal(|ui| {
            for tab in Tab::ALL.into_iter().filter(|tab| tab.applies_to(&device.model)) {
                ui.selectable_value(self.tab, tab, RichText::new(tab.title()).size(15.0));
            }
            at_right(ui, |ui| {
                _ = ui.add_enabled(
                    *self.tab != Tab::Scope,
                    egui::Checkbox::new(self.beside, tr!("scope-beside")),
                )
            });
        });
        ui.separator();
        trouble(ui, frame, device);

        if *self.beside && *self.tab != Tab::Scope {
            let (width, margin) =
                (ui.available_width(), egui::Margin { left: 8, ..Default::default() });
            let panel = Panel::right("scope")
                .default_size(width * 0.55)
                .size_range(width * 0.25..=(width - 380.0).max(width * 0.4));
            panel
                .frame(egui::Frame::new().inner_margin(margin))
                .show(ui, |ui| self.scope.show(ui, frame));
        }
        let margin = egui::Margin { right: if *self.beside { 6 } else { 0 }, ..Default::default() };
        CentralPanel::no_frame().frame(egui::Frame::new().inner_margin(margin)).show(ui, |ui| {
            ui.push_id(device.id, |ui| match *self.tab {
                Tab::Parameters => views.grid.show(ui, frame, device),
                Tab::Control => views.control.show(ui, frame, device),
                Tab::Scope => self.scope.show(ui, frame),
                Tab::Diagnostics => views.diagnostics.show(ui, frame, device),
                Tab::Safety => views.safety.show(ui, frame, device),
                Tab::Mapping => views.mapping.show(ui, frame, device),
                Tab::Guide => views.guide.show(ui, frame, device),
            });
        });
    }
}

fn heading(ui: &mut Ui, frame: &mut Frame, device: &Device) {
    let workspace = &*frame.workspace;
    ui.horizontal(|ui| {
        at_right(ui, |ui| {
            if workspace.line_of(device.id).is_none() {
                if ui.button(Action::ConnectDevice.label()).clicked() {
                    frame.actions.push(Action::ConnectDevice);
                }
            } else if let Some((bench, address)) = workspace.bench_of(device.id) {
                ui.menu_button(tr!("simulator"), |ui| simulator_menu(ui, device, bench, address));
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(Label::new(RichText::new(&device.name).heading()).truncate());
                let (sign, word, colour) = tree::condition(ui, workspace, device);
                ui.colored_label(colour, format!("{sign} {word}"));

                let live = &workspace.live(device.id).identity.firmware;
                let firmware = Some(live)
                    .filter(|own| !own.is_empty())
                    .or(device.origin.as_ref().map(|o| &o.firmware));
                let mut facts = vec![device.model.name.clone()];
                facts.extend(workspace.is_simulated(device).then(|| tr!("simulated")));
                facts.extend(
                    device.link.as_ref().map(|link| tr!("at-address", address = link.address)),
                );
                facts.extend(firmware.map(|firmware| tr!("with-firmware", firmware)));
                ui.add(Label::new(RichText::new(facts.join(" · ")).weak()).truncate());
            });
        });
    });
}

fn trouble(ui: &mut Ui, frame: &mut Frame, device: &Device) {
    let live = frame.workspace.live(device.id);
    if let Presence::Offline(error) = &live.presence {
        banner(ui, Severity::Error, tr!("stale-values", error), |_| ());
    } else if live.identity.rules_out(&device.model) {
        let text =
            tr!("wrong-model", model = device.model.name, found = live.identity.models.join(" / "));
        banner(ui, Severity::Error, text, |_| ());
    } else if let Some(warning) = &live.identity.warning {
        banner(ui, Severity::Warning, warning, |_| ());
    }
}

/// What a person at the cabinet could do to a real device.
fn simulator_menu(ui: &mut Ui, device: &Device, bench: &Bench, address: u8) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let mut tripped = None;
    ui.menu_button(tr!("simulator-fault"), |ui| {
        egui::ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for fault in device.model.faults.iter() {
                let label = drive::profile(&device.model).fault_code(fault.code).label;
                if ui.button(format!("{label}  {}", fault.name)).clicked() {
                    tripped = Some(fault.code);
                }
            }
        });
    });
    let restarted = ui.button(tr!("simulator-power-cycle")).clicked();
    let replaced = ui.button(tr!("simulator-replace")).clicked();
    ui.separator();
    let (mut plugged_in, mut noisy) = {
        let cable = bench.lock();
        (cable.plugged_in, cable.faults.corrupt > 0.0)
    };
    ui.checkbox(&mut plugged_in, tr!("simulator-plugged-in"));
    ui.checkbox(&mut noisy, tr!("simulator-noisy"));

    let mut cable = bench.lock();
    let rate = if noisy { 0.03 } else { 0.0 };
    (cable.plugged_in, cable.faults) =
        (plugged_in, Faults { corrupt: rate, drop: rate, ..cable.faults });
    let Some(simulated) = cable.devices.device(address) else { return };
    tripped.into_iter().for_each(|code| simulated.trip(code));
    if replaced {
        simulated.memory().reset(|_| true);
    }
    if restarted || replaced {
        simulated.power_cycle();
    }
}
