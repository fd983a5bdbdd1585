//! Chooses the parameters that travel in a device's cyclic data.

use egui::{Button, Ui};

use super::view::ViewContext;
use super::widgets::{
    banner, card, choice, empty_view, input, primary_button, remark, scrolled, two_columns,
};
use crate::catalog::{Access, Key, Model, NameError, Parameter, Value, Values};
use crate::driver::Storage;
use crate::driver::finding::Severity;
use crate::driver::mapping::{Mapped, Mapper, Mapping, word_count};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::service::workspace::{DeviceCommand, Layer};
use crate::service::write;

#[derive(Default)]
pub struct MappingEditor {
    /// The mapping as edited, until it is applied.
    draft: Option<Mapping>,
}

impl MappingEditor {
    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: &Device) {
        let id = device.id;
        let model = &device.model;
        let Some(mapper) = crate::vendor::of(model).mapper(model) else { return };
        view.interest.keys.extend(mapper.keys(model));
        let layer = view.workspace.usual_layer(id);
        let present = view.workspace.values(device, layer).clone();
        let Some(actual) = mapper.read(model, &present) else {
            return empty_view(ui, tr!("mapping-unread"), |_| ());
        };
        let mut mapping = self.draft.take().unwrap_or_else(|| actual.clone());

        scrolled(ui, "mapping", |ui| {
            banner(ui, Severity::Hint, mapper.advice(), |_| ());
            two_columns(ui, |ui, outputs| {
                let title = if outputs { tr!("mapping-outputs") } else { tr!("mapping-inputs") };
                let side = MappingSide { model, mapper, outputs, title: title.clone() };
                card(ui, title, |ui| side.show(ui, &mut mapping[usize::from(!outputs)]));
            });
            let changes = if mapping == actual {
                Values::new()
            } else {
                mapper.changes(model, &present, &mapping)
            };
            let mut outcome = present.clone();
            outcome.extend(changes.clone());
            ui.label(tr!(
                "mapping-configuration",
                bytes = hex(&mapper.configuration(model, &outcome))
            ));
            if changes.is_empty() {
                return;
            }
            card(ui, tr!("mapping-changes"), |ui| {
                list(ui, model, &changes);
                let in_control = view.workspace.lines.session(device).is_some();
                if in_control {
                    remark(ui, Severity::Warning, tr!("mapping-in-control"));
                }
                ui.horizontal(|ui| {
                    let title = if layer == Layer::Device {
                        tr!("mapping-write")
                    } else {
                        tr!("mapping-apply")
                    };
                    let applied = ui.add_enabled(!in_control, primary_button(ui, title)).clicked();
                    if applied {
                        let command = match layer {
                            Layer::Device => DeviceCommand::Write(changes, Storage::Permanent),
                            Layer::File => DeviceCommand::Change(layer, changes),
                        };
                        view.send_to(id, command);
                    }
                    if ui.button(tr!("mapping-discard")).clicked() || applied {
                        mapping.clone_from(&actual);
                    }
                });
            });
        });
        self.draft = (mapping != actual).then_some(mapping);
    }
}

fn list(ui: &mut Ui, model: &Model, changes: &Values) {
    let step = |(key, value): (Key, Value)| {
        format!("{} = {}", model.key_name(&key), model.quantity_text(&key, Some(&value)))
    };
    let steps: Vec<_> = write::in_write_order(model, changes).into_iter().map(step).collect();
    ui.label(steps.join(";   "));
    for text in write::follow_ups(model, changes.keys()) {
        remark(ui, Severity::Hint, text);
    }
}

/// Why a typed name cannot be mapped.
#[derive(Debug, thiserror::Error)]
enum EntryError {
    #[error(transparent)]
    Unknown(#[from] NameError),
    #[error("{}", tr!("mapping-unsuitable", name = _0))]
    Unsuitable(String),
}

/// One direction of the cyclic data.
struct MappingSide<'a> {
    model: &'a Model,
    mapper: &'a dyn Mapper,
    outputs: bool,
    title: String,
}

impl MappingSide<'_> {
    fn show(&self, ui: &mut Ui, entries: &mut Vec<Mapped>) {
        let room = self.mapper.capacity().saturating_sub(word_count(entries));
        let mut word = 1;
        entries.retain_mut(|entry| {
            let kept = ui
                .push_id(word, |ui| ui.horizontal(|ui| self.row(ui, entry, word, room)).inner)
                .inner;
            word += entry.words;
            kept
        });
        ui.horizontal(|ui| {
            let name = tr!("mapping-add-to", side = self.title);
            let first = self
                .offered()
                .into_iter()
                .find(|(key, _)| entries.iter().all(|entry| entry.key != *key));
            if ui
                .add_enabled(room > 0, Button::new(tr!("mapping-add")))
                .accessible_name(name)
                .clicked()
            {
                entries.push(Mapped { key: first.and_then(|(key, _)| key), words: 1 });
            }
            ui.weak(tr!(
                "mapping-used",
                used = word_count(entries),
                words = self.mapper.capacity()
            ));
        });
    }

    fn suits(&self, parameter: &Parameter) -> bool {
        self.mapper.accepts(parameter) && !(self.outputs && parameter.access.is_read_only())
    }

    /// What is most often mapped comes first: commands going out, measured values coming in.
    fn offered(&self) -> Vec<(Option<Key>, String)> {
        let usual = if self.outputs { Access::Run } else { Access::Measured };
        let mut parameters: Vec<_> =
            self.model.parameters().filter(|parameter| self.suits(parameter)).collect();
        parameters.sort_by_key(|parameter| parameter.access != usual);
        parameters
            .into_iter()
            .map(|parameter| {
                (Some(parameter.key(0, 0)), format!("{}  {}", parameter.id, parameter.name))
            })
            .collect()
    }

    /// Returns whether the entry stays.
    fn row(&self, ui: &mut Ui, entry: &mut Mapped, word: usize, room: usize) -> bool {
        let name = tr!("mapping-word", side = self.title, word);
        ui.add_sized([16.0, 20.0], egui::Label::new(word.to_string()));
        let shown = entry.key.as_ref().map(|key| self.model.key_name(key)).unwrap_or_default();
        let typed = input(ui, name.clone(), 76.0, &shown, |text| match self.model.field(text) {
            Ok(field) if self.suits(&field.parameter) => Ok(field.first_key()),
            Ok(field) => Err(EntryError::Unsuitable(field.to_string())),
            Err(error) => Err(error.into()),
        });
        if typed.is_some() {
            entry.key = typed;
        }

        let wide = self.mapper.allows_double_words();
        let mut chosen = entry.key.clone().map(|key| Key { set: 0, ..key });
        let mut offered = self.offered();
        if offered.iter().all(|(key, _)| *key != chosen) {
            let title = if chosen.is_some() { tr!("raw-parameter") } else { tr!("mapping-free") };
            offered.insert(0, (chosen.clone(), title));
        }
        let width = ui.available_width() - if wide { 118.0 } else { 44.0 };
        if choice(ui, tr!("mapping-choose", name), width.max(80.0), &mut chosen, &offered) {
            entry.key = chosen;
        }
        let mut double = entry.words == 2;
        if wide
            && ui
                .add_enabled(
                    double || room > 0,
                    egui::Checkbox::new(&mut double, tr!("mapping-32-bits")),
                )
                .changed()
        {
            entry.words = 1 + usize::from(double);
        }
        !ui.button("×")
            .accessible_name(tr!("mapping-remove", name))
            .on_hover_text(tr!("mapping-remove", name))
            .clicked()
    }
}
