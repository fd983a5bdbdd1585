//! Faults, decoded status words, the fault look-up and the bus monitor.

use std::sync::Arc;
use std::time::Duration;

use egui::{RichText, ScrollArea, Ui};

use super::action::Action;
use super::purpose::Purpose;
use super::theme::palette;
use super::view::ViewContext;
use super::widgets::{card, choice, empty_view, scrolled, table, text_field, two_columns};
use crate::bus::Entry;
use crate::catalog::{Key, Model};
use crate::driver::safety::SafetyRules;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::diagnosis::{self, Explained};
use crate::service::workspace::{LineCommand, LineState};

#[derive(Default)]
pub struct Diagnostics {
    shows_monitor: bool,
    look_up: LookUp,
    filter: String,
    errors_only: bool,
    paused: bool,
    entries: Vec<Entry>,
    /// The entries that pass the filter.
    shown: Vec<Entry>,
    next_fetch: f64,
}

#[derive(Default)]
pub struct LookUp {
    text: String,
    blinks: [u8; 2],
}

pub fn fault(ui: &mut Ui, fault: &Explained, colour: egui::Color32) {
    ui.add_space(3.0);
    ui.label(RichText::new(format!("{}  {}", fault.code, fault.name)).color(colour).size(15.0));
    for text in [&fault.cause, &fault.remedy].into_iter().filter(|text| !text.is_empty()) {
        ui.add(egui::Label::new(text).selectable(true));
    }
    let alarm = fault.alarm.map(|alarm| tr!("fault-alarm", alarm, hex = format!("{alarm:X}h")));
    let facts = [fault.class.clone(), alarm, Some(fault.source.clone()), fault.caveat()];
    let facts: Vec<_> = facts.into_iter().flatten().collect();
    ui.label(RichText::new(facts.join(" · ")).small().weak());
}

impl LookUp {
    pub fn show(&mut self, ui: &mut Ui, models: &[Arc<Model>]) {
        text_field(ui, tr!("look-up-code"), f32::INFINITY, &mut self.text, tr!("look-up-hint"));
        if let Some(rules) = models.iter().find_map(|model| crate::vendor::safety_rules(model)) {
            ui.horizontal_wrapped(|ui| self.blink_code(ui, rules));
        }
        let found = diagnosis::look_up(models, &self.text);
        if found.is_empty() && !self.text.trim().is_empty() {
            ui.weak(tr!("look-up-none"));
        }
        for explained in found.iter().take(40) {
            fault(ui, explained, ui.visuals().text_color());
        }
    }

    /// Takes the counts of a lamp's two groups of flashes, and looks up the error that they mean.
    fn blink_code(&mut self, ui: &mut Ui, rules: &dyn SafetyRules) {
        ui.weak(tr!("blink-code")).on_hover_text(tr!("blink-help"));
        let counts: Vec<_> = (0..10).map(|count| (count, count.to_string())).collect();
        for (index, name) in [tr!("blink-first"), tr!("blink-second")].into_iter().enumerate() {
            ui.label(&name);
            if choice(ui, name, 46.0, &mut self.blinks[index], &counts) {
                self.text = rules.blinked_error(self.blinks[0], self.blinks[1]).to_string();
            }
        }
    }
}

impl Diagnostics {
    /// What the monitor shows.
    pub fn telegrams(&self) -> Vec<Entry> {
        self.shown.clone()
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        ui.horizontal(|ui| {
            ui.selectable_value(&mut self.shows_monitor, false, tr!("faults"));
            ui.selectable_value(&mut self.shows_monitor, true, tr!("bus-monitor"));
        });
        match view.workspace.line_of(device.id) {
            Some(line) if self.shows_monitor => self.monitor(ui, view, line),
            None if self.shows_monitor => empty_view(ui, tr!("monitor-offline"), |_| ()),
            _ => scrolled(ui, "faults", |ui| self.faults(ui, view, device)),
        }
    }

    fn faults(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let model = &device.model;
        let values = view.workspace.usual_values(device);
        let keys = crate::vendor::profile(model).diagnosis(model, values);
        view.interest.keys.extend(keys.keys());
        let is_read = keys.keys().iter().any(|key| values.contains_key(key));
        let link_notes = &view.workspace.live(device.id).link_notes;
        two_columns(ui, |ui, first| {
            if !first {
                if !link_notes.is_empty() {
                    card(ui, tr!("title-link"), |ui| ui.label(link_notes.join("\n")));
                }
                card(ui, tr!("title-look-up"), |ui| {
                    self.look_up.show(ui, std::slice::from_ref(model))
                });
                if let Some(guide) = model.table("leds") {
                    card(ui, tr!("title-leds"), |ui| {
                        for line in guide.values() {
                            ui.label(&**line);
                        }
                    });
                }
                return;
            }
            let unreadable = &view.workspace.live(device.id).unreadable;
            let fault_list = |ui: &mut Ui, keys: &[Key], colour| {
                let faults = diagnosis::faults(model, values, keys);
                for explained in &faults {
                    fault(ui, explained, colour);
                }
                let has_values = keys.iter().any(|key| values.contains_key(key));
                if !has_values && let Some(error) = keys.iter().find_map(|key| unreadable.get(key))
                {
                    ui.weak(error.to_string());
                } else if faults.is_empty() {
                    ui.weak(if is_read { tr!("report-none") } else { tr!("faults-unread") });
                }
            };
            card(ui, tr!("present-faults"), |ui| fault_list(ui, &keys.present, palette(ui).error));
            // A drive that keeps no history must not seem to have a clean one.
            if !keys.past.is_empty() {
                let colour = ui.visuals().text_color();
                card(ui, tr!("past-faults"), |ui| fault_list(ui, &keys.past, colour));
            }
            for (key, value) in keys.status.iter().filter_map(|key| values.get_key_value(key)) {
                let Some(field) = model.field_of(key) else { continue };
                let Some(word) = value.integer() else { continue };
                let title =
                    format!("{field} {}: {}", field.title(), field.parameter.number_text(value));
                card(ui, title, |ui| {
                    ui.label(diagnosis::decoded_bits(model, key, word).join("  ·  "))
                });
            }
        });
    }

    fn monitor(&mut self, ui: &mut Ui, view: &mut ViewContext, line: &LineState) {
        let mut stale = false;
        ui.horizontal_wrapped(|ui| {
            stale |= text_field(
                ui,
                tr!("monitor-filter"),
                180.0,
                &mut self.filter,
                tr!("monitor-filter-hint"),
            )
            .changed();
            stale |= ui.checkbox(&mut self.errors_only, tr!("monitor-errors-only")).changed();
            ui.toggle_value(&mut self.paused, tr!("pause"));
            if ui.button(tr!("monitor-clear")).clicked() {
                view.send(LineCommand::ClearTelegrams(line.connection.port.clone()));
                self.entries.clear();
                stale = true;
            }
            view.action_button(ui, Action::Pick(Purpose::Telegrams));
            let counts = line.statistics();
            ui.weak(tr!(
                "monitor-counts",
                sent = counts.sent,
                damaged = counts.damaged,
                timeouts = counts.timeouts
            ));
        });
        let now = ui.input(|input| input.time);
        if !self.paused {
            ui.ctx().request_repaint_after(Duration::from_millis(300));
            if now >= self.next_fetch {
                self.entries = line.telegrams();
                self.next_fetch = now + 0.25;
                stale = true;
            }
        }
        if stale {
            let wanted = self.filter.trim().to_lowercase();
            let passes = |entry: &&Entry| {
                (entry.is_error() || !self.errors_only)
                    && (wanted.is_empty()
                        || entry.cells().join(" ").to_lowercase().contains(&wanted))
            };
            self.shown = self.entries.iter().filter(passes).cloned().collect();
        }
        let columns: Vec<_> = Entry::titles().into_iter().zip([1.0, 1.0, 4.6, 5.4]).collect();
        let area = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true);
        let error = palette(ui).error;
        ScrollArea::horizontal().show(ui, |ui| {
            ui.set_width(ui.available_width().max(1000.0));
            table(ui, area, &columns, self.shown.len(), |row| {
                (self.shown[row].cells().to_vec(), self.shown[row].is_error().then_some(error))
            });
        });
    }
}
