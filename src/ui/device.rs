//! The chosen device: its heading, its tabs, and the scope beside them.

use egui::{CentralPanel, Label, Panel, RichText, Ui};

use super::action::Action;
use super::control::ControlPanel;
use super::diagnostics::Diagnostics;
use super::grid::Grid;
use super::guide::Guide;
use super::mapping::MappingEditor;
use super::motor::MotorPage;
use super::safety::SafetyTab;
use super::scope::Scope;
use super::tab::Tab;
use super::tree;
use super::view::ViewContext;
use super::widgets::{at_right, banner};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{DeviceCommand, DevicePresence, SimulatorCommand, SimulatorState};

/// What one device's tabs remember.
#[derive(Default)]
pub struct DeviceViews {
    pub grid: Grid,
    pub diagnostics: Diagnostics,
    control: ControlPanel,
    safety: SafetyTab,
    mapping: MappingEditor,
    guide: Guide,
    motor: MotorPage,
}

pub struct DevicePage<'a> {
    pub tab: &'a mut Tab,
    pub scope_beside: &'a mut bool,
    pub scope: &'a mut Scope,
    pub views: &'a mut DeviceViews,
}

impl DevicePage<'_> {
    pub fn show(self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        if !self.tab.applies_to(&device.model) {
            *self.tab = Tab::Parameters;
        }
        heading(ui, view, device);
        ui.horizontal(|ui| {
            for tab in Tab::IN_BAR.into_iter().filter(|tab| tab.applies_to(&device.model)) {
                ui.selectable_value(self.tab, tab, RichText::new(tab.title()).size(15.0));
            }
            at_right(ui, |ui| {
                let beside = egui::Checkbox::new(self.scope_beside, tr!("scope-beside"));
                ui.add_enabled(*self.tab != Tab::Scope, beside);
            });
        });
        ui.separator();
        trouble(ui, view, device);

        if *self.scope_beside && *self.tab != Tab::Scope {
            let width = ui.available_width();
            let margin = egui::Margin { left: 8, ..Default::default() };
            let panel = Panel::right("scope")
                .default_size(width * 0.55)
                .size_range(width * 0.25..=(width - 380.0).max(width * 0.4));
            panel
                .frame(egui::Frame::new().inner_margin(margin))
                .show(ui, |ui| self.scope.show(ui, view));
        }
        let margin =
            egui::Margin { right: if *self.scope_beside { 6 } else { 0 }, ..Default::default() };
        CentralPanel::no_frame().frame(egui::Frame::new().inner_margin(margin)).show(ui, |ui| {
            ui.push_id(device.id, |ui| match *self.tab {
                Tab::Parameters => self.views.grid.show(ui, view, device),
                Tab::Control => self.views.control.show(ui, view, device),
                Tab::Scope => self.scope.show(ui, view),
                Tab::Diagnostics => self.views.diagnostics.show(ui, view, device),
                Tab::Safety => self.views.safety.show(ui, view, device),
                Tab::Mapping => self.views.mapping.show(ui, view, device),
                Tab::Guide => self.views.guide.show(ui, view, device),
                Tab::Motor => {
                    self.views.motor.show(ui, view, device, &mut self.views.grid.shows_file);
                }
            });
        });
    }
}

fn heading(ui: &mut Ui, view: &mut ViewContext, device: &Device) {
    let workspace = view.workspace;
    ui.horizontal(|ui| {
        at_right(ui, |ui| {
            if workspace.line_of(device.id).is_none() {
                view.action_button(ui, Action::ConnectDevice);
            } else if let Some(state) = workspace.simulator_state(device) {
                ui.menu_button(tr!("simulator"), |ui| simulator_menu(ui, view, device, state));
            }
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(Label::new(RichText::new(&device.name).heading()).truncate());
                let (sign, word, colour) = tree::condition(ui, workspace, device);
                ui.colored_label(colour, format!("{sign} {word}"));

                let mut facts = vec![device.model.name.clone()];
                if workspace.is_simulated(device) {
                    facts.push(tr!("simulated"));
                }
                if let Some(link) = &device.link {
                    facts.push(tr!("at-address", address = link.address));
                }
                let reported = &workspace.live(device.id).identity.firmware;
                if !reported.is_empty() {
                    facts.push(tr!("with-firmware", firmware = reported));
                } else if let Some(origin) = &device.origin {
                    facts.push(tr!("with-firmware", firmware = origin.firmware));
                }
                ui.add(Label::new(RichText::new(facts.join(" · ")).weak()).truncate());
            });
        });
    });
}

fn trouble(ui: &mut Ui, view: &ViewContext, device: &Device) {
    let live = view.workspace.live(device.id);
    if let DevicePresence::Offline(error) = &live.presence {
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
fn simulator_menu(ui: &mut Ui, view: &mut ViewContext, device: &Device, mut state: SimulatorState) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let mut simulate = |command| view.send_to(device.id, DeviceCommand::Simulate(command));
    ui.menu_button(tr!("simulator-fault"), |ui| {
        egui::ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for fault in device.model.faults.iter() {
                let label = crate::vendor::of(&device.model).fault_code(fault.code).label;
                if ui.button(format!("{label}  {}", fault.name)).clicked() {
                    simulate(SimulatorCommand::Trip(fault.code));
                }
            }
        });
    });
    if ui.button(tr!("simulator-power-cycle")).clicked() {
        simulate(SimulatorCommand::PowerCycle);
    }
    if ui.button(tr!("simulator-replace")).clicked() {
        simulate(SimulatorCommand::ReplaceWithNew);
    }
    ui.separator();
    if ui.checkbox(&mut state.is_plugged_in, tr!("simulator-plugged-in")).changed() {
        simulate(SimulatorCommand::SetPluggedIn(state.is_plugged_in));
    }
    if ui.checkbox(&mut state.is_noisy, tr!("simulator-noisy")).changed() {
        simulate(SimulatorCommand::SetNoisy(state.is_noisy));
    }
}
