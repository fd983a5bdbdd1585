//! What surrounds the table: search, filter, groups, and the bar for pending edits.

use egui::{Button, Panel, Ui};

use super::rows::Filter;
use super::sheet::differs_from_file;
use super::state::Grid;
use crate::catalog::Model;
use crate::driver::Storage;
use crate::driver::finding::Severity;
use crate::i18n::{Text, tr};
use crate::project::Device;
use crate::service::workspace::{DeviceCommand, Layer};
use crate::ui::action::Action;
use crate::ui::theme::palette;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{choice, entered, primary_button, remark, scrolled, text_field};

fn groups(model: &Model) -> Vec<(Option<Text>, String)> {
    // Several ranges of ids may share a name.
    let mut seen = std::collections::HashSet::new();
    let distinct = model.groups.iter().filter(|group| seen.insert(&group.name));
    let named = distinct.map(|group| (Some(group.name.clone()), group.name.to_string()));
    [(None, tr!("all-groups"))].into_iter().chain(named).collect()
}

impl Grid {
    pub(super) fn bar(&mut self, ui: &mut Ui, view: &ViewContext, device: &Device, roomy: bool) {
        ui.horizontal_wrapped(|ui| {
            let width = if roomy { 220.0 } else { 140.0 };
            let search = text_field(
                ui,
                tr!("grid-search"),
                width,
                &mut self.query.search,
                tr!("grid-search-hint"),
            );
            if std::mem::take(&mut self.search_wanted) {
                search.request_focus();
                crate::ui::widgets::select_all(ui.ctx(), search.id, &self.query.search);
            }
            let arrow_down =
                search.has_focus() && ui.input(|input| input.key_pressed(egui::Key::ArrowDown));
            self.focus_wanted |= entered(&search) || arrow_down;
            if !roomy {
                choice(ui, tr!("grid-group"), 130.0, &mut self.query.group, &groups(&device.model));
            }
            choice(ui, tr!("grid-filter"), 175.0, &mut self.query.filter, &Filter::entries());
            if !device.model.numbering.is_empty() {
                self.add_number(ui, &device.model);
            }
            if view.workspace.line_of(device.id).is_none() {
                return;
            }
            // The two halves of the switch stay on one line.
            if ui.available_size_before_wrap().x < 220.0 {
                ui.end_row();
            } else {
                ui.separator();
            }
            layer_switch(ui, &mut self.shows_file);
            let live = view.workspace.live(device.id);
            let count = device
                .model
                .fields_of(live.values.keys().filter(|key| differs_from_file(device, live, key)))
                .len();
            if count > 0 && ui.link(tr!("differ-from-file", count)).clicked() {
                self.query.filter = Filter::DiffersFromFile;
            }
        });
    }

    fn add_number(&mut self, ui: &mut Ui, model: &Model) {
        let button = ui.button(tr!("grid-add-number"));
        egui::Popup::menu(&button)
            .close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside)
            .show(|ui| {
                ui.set_width(300.0);
                ui.add(egui::Label::new(tr!("grid-add-help")).wrap());
                let field = text_field(
                    ui,
                    tr!("grid-number"),
                    f32::INFINITY,
                    &mut self.new_number,
                    String::new(),
                );
                match model.field(&self.new_number) {
                    Ok(_) if entered(&field) => {
                        self.wanted = Some(std::mem::take(&mut self.new_number));
                        return ui.close();
                    }
                    Err(error) if self.new_number.len() > 1 => remark(ui, Severity::Error, error),
                    _ => {}
                }
                field.request_focus();
            });
    }

    pub(super) fn group_list(&mut self, ui: &mut Ui, model: &Model) {
        scrolled(ui, "groups", |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            ui.with_layout(egui::Layout::top_down_justified(egui::Align::LEFT), |ui| {
                for (group, name) in groups(model) {
                    if ui
                        .selectable_label(
                            self.query.group == group && self.query.search.is_empty(),
                            &name,
                        )
                        .on_hover_text(&name)
                        .clicked()
                    {
                        self.query.group = group;
                        self.query.search = String::new();
                    }
                }
            });
        });
    }
}

/// Chooses between a connected device's values and its file's.
pub fn layer_switch(ui: &mut Ui, shows_file: &mut bool) {
    ui.selectable_value(shows_file, false, tr!("layer-device"))
        .on_hover_text(tr!("layer-device-help"));
    ui.selectable_value(shows_file, true, tr!("layer-file")).on_hover_text(tr!("layer-file-help"));
}

/// Below the table, so that no row moves under the pointer when it appears.
pub fn pending_bar(ui: &mut Ui, view: &mut ViewContext, device: &Device, model: &Model) {
    let live = view.workspace.live(device.id);
    let pending = model.fields_of(live.pending.keys()).len();
    let unstored = model.fields_of(&live.unstored).len();
    if pending + unstored == 0 {
        return;
    }
    let can_write = view.workspace.is_online(device.id) && !live.writing;
    let in_ram = live
        .unstored
        .iter()
        .filter_map(|key| Some((key.clone(), live.values.get(key)?.clone())))
        .collect();
    let tinted = egui::Frame::new()
        .fill(palette(ui).tint(palette(ui).warning))
        .inner_margin(egui::vec2(8.0, 5.0));
    Panel::bottom("pending").frame(tinted).show_separator_line(false).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            if pending == 0 {
                ui.label(tr!("unstored-count", count = unstored));
                if ui.button(tr!("unstored-store")).clicked() {
                    view.send_to(device.id, DeviceCommand::Change(Layer::Device, in_ram));
                    view.send(Action::Write(Storage::Permanent));
                }
                return;
            }
            ui.label(tr!("pending-count", count = pending));
            let [store, ram] = [Storage::Permanent, Storage::Ram].map(Action::Write);
            for (button, action) in
                [(primary_button(ui, store.label()), store), (Button::new(ram.label()), ram)]
            {
                let shortcut = action
                    .shortcut()
                    .map(|shortcut| ui.ctx().format_shortcut(&shortcut))
                    .unwrap_or_default();
                if ui.add_enabled(can_write, button).on_hover_text(shortcut).clicked() {
                    view.send(action);
                }
            }
            if ui.button(tr!("pending-discard")).clicked() {
                view.send_to(device.id, DeviceCommand::DiscardAllPending);
            }
        });
    });
}
