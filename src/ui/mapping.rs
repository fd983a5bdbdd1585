//! Chooses the parameters that travel in a device's cyclic data.

use egui::{Button, Ui};

use super::Frame;
use super::widgets::{
    banner, card, choice, empty_view, input, primary_button, remark, scrolled, two_columns,
};
use crate::catalog::{Access, Key, Model, Parameter, Values};
use crate::drive::checks::Severity;
use crate::drive::mapping::{Mapped, Mapper, Mapping, word_count};
use crate::drive::{self, Storage};
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::hex;
use crate::service::workspace::Layer;
use crate::service::write;

#[derive(Default)]
pub struct Editor {
    /// The mapping as edited, until it is applied.
    draft: Option<Mapping>,
}

impl Editor {
    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        let (id, model) = (device.id, &device.model);
        let Some(mapper) = drive::profile(model).mapper(model) else { return };
        frame.interest.keys.extend(mapper.keys(model));
        let layer = frame.workspace.usual_layer(id);
        let present = frame.workspace.values(device, layer).clone();
        let Some(actual) = mapper.read(model, &present) else {
            return empty_view(ui, tr!("mapping-unread"), |_| ());
        };
        let mut mapping = self.draft.take().unwrap_or_else(|| actual.clone());

        scrolled(ui, "mapping", |ui| {
            banner(ui, Severity::Hint, mapper.advice(), |_| ());
            two_columns(ui, |ui, outputs| {
                let title = if outputs { tr!("mapping-outputs") } else { tr!("mapping-inputs") };
                let side = Side { model, mapper, outputs, title: title.clone() };
                card(ui, title, |ui| side.show(ui, &mut mapping[usize::from(!outputs)]));
            });
            let changes = if mapping == actual {
                Values::new()
            } else {
                mapper.changes(model, &present, &mapping)
            };
            let outcome = present.clone().into_iter().chain(changes.clone()).collect();
            ui.label(tr!(
                "mapping-configuration",
                bytes = hex(&mapper.configuration(model, &outcome))
            ));
            if changes.is_empty() {
                return;
            }
            card(ui, tr!("mapping-changes"), |ui| {
                list(ui, model, &changes);
                let in_control = frame.workspace.session(id).is_some();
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
                    match layer {
                        Layer::Device if applied => {
                            frame.workspace.write(id, changes, Storage::Permanent)
                        }
                        Layer::File if applied => frame.workspace.change(id, layer, changes),
                        _ => {}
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
    let step = |(key, raw): (Key, i64)| {
        format!("{} = {}", model.key_name(&key), model.quantity_text(&key, Some(raw)))
    };
    let steps: Vec<_> = write::in_write_order(model, changes).into_iter().map(step).collect();
    ui.label(steps.join(";   "));
    write::follow_ups(model, changes.keys())
        .iter()
        .for_each(|text| remark(ui, Severity::Hint, text));
}

/// One direction of the cyclic data.
struct Side<'a> {
    model: &'a Model,
    mapper: &'a dyn Mapper,
    outputs: bool,
    title: String,
}

impl Side<'_> {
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
            self.model.parameters().filter(|own| self.suits(own)).collect();
        parameters.sort_by_key(|own| own.access != usual);
        parameters
            .into_iter()
            .map(|own| (Some(own.key(0, 0)), format!("{}  {}", own.id, own.name)))
            .collect()
    }

    /// Returns whether the entry stays.
    fn row(&self, ui: &mut Ui, entry: &mut Mapped, word: usize, room: usize) -> bool {
        let name = tr!("mapping-word", side = self.title, word);
        ui.add_sized([16.0, 20.0], egui::Label::new(word.to_string()));
        let shown = entry.key.as_ref().map(|key| self.model.key_name(key)).unwrap_or_default();
        let typed = input(ui, name.clone(), 76.0, &shown, |text| match self.model.field(text) {
            Ok(field) if self.suits(&field.parameter) => Ok(field.first_key()),
            Ok(field) => Err(tr!("mapping-unsuitable", name = field)),
            Err(error) => Err(error.to_string()),
        });
        entry.key = typed.or(entry.key.take());

        let wide = self.mapper.allows_double_words();
        let mut chosen = entry.key.clone().map(|key| Key { set: 0, ..key });
        let mut offered = self.offered();
        if offered.iter().all(|(key, _)| *key != chosen) {
            offered.insert(
                0,
                (
                    chosen.clone(),
                    if chosen.is_some() { tr!("raw-parameter") } else { tr!("mapping-free") },
                ),
            );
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
