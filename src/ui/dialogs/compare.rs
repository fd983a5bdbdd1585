//! Devices, files and factory defaults side by side.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use egui::{Label, Ui};

use super::parts::{Flow, close_button_beside, list_area};
use crate::catalog::{Field, Key, Model, Values};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::compare::{self, Column};
use crate::project::{Device, DeviceId};
use crate::service::workspace::{DeviceCommand, Layer, Workspace};
use crate::ui::action::Action;
use crate::ui::purpose::Purpose;
use crate::ui::theme::{ROW_HEIGHT, palette};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{choice, paint_text, remark, stripe};

struct ComparedSource {
    title: String,
    shown: bool,
    values: ComparedValues,
}

enum ComparedValues {
    /// Follows the project, and can be copied to.
    Project(DeviceId, Layer),
    File(Arc<Device>),
    Defaults(Values),
}

impl ComparedSource {
    fn is_being_read(&self, workspace: &Workspace) -> bool {
        matches!(self.values, ComparedValues::Project(id, Layer::Device) if !workspace.live(id).loaded)
    }

    /// The model in the steps of this source. `None` for the defaults, which have the dialog's.
    fn model(&self, workspace: &Workspace) -> Option<Arc<Model>> {
        match &self.values {
            ComparedValues::Project(id, Layer::Device) => {
                Some(workspace.live(*id).present_model(workspace.project().device(*id)?))
            }
            ComparedValues::Project(id, Layer::File) => {
                Some(workspace.project().device(*id)?.model.clone())
            }
            ComparedValues::File(device) => Some(device.model.clone()),
            ComparedValues::Defaults(_) => None,
        }
    }

    fn values<'a>(&'a self, workspace: &'a Workspace) -> Option<&'a Values> {
        Some(match &self.values {
            ComparedValues::Project(id, layer) => {
                workspace.values(workspace.project().device(*id)?, *layer)
            }
            ComparedValues::File(device) => &device.values,
            ComparedValues::Defaults(values) => values,
        })
    }

    /// A device is asked only for the parameters that its project knows of.
    fn is_partial(&self) -> bool {
        matches!(
            self.values,
            ComparedValues::Project(_, Layer::Device) | ComparedValues::Defaults(_)
        )
    }
}

pub struct CompareDialog {
    model: Arc<Model>,
    sources: Vec<ComparedSource>,
    ticked: BTreeSet<Key>,
    from: usize,
    to: usize,
    note: Option<String>,
}

impl CompareDialog {
    pub fn new(workspace: &Workspace, device: &Device) -> Self {
        let model = workspace.shown_model(device, workspace.usual_layer(device.id));
        let mut alike: Vec<_> =
            workspace.project().devices.iter().filter(|other| other.model.id == model.id).collect();
        alike.sort_by_key(|other| other.id != device.id);
        let mut sources = Vec::new();
        for other in alike {
            let id = other.id;
            let name = &other.name;
            let source = |layer, title| ComparedSource {
                title,
                shown: id == device.id,
                values: ComparedValues::Project(id, layer),
            };
            if workspace.is_online(id) {
                sources.push(source(Layer::Device, tr!("compare-device", name)));
            }
            sources.push(source(Layer::File, tr!("compare-file", name)));
        }
        let shown = !workspace.is_online(device.id);
        sources.push(ComparedSource {
            title: tr!("compare-defaults"),
            shown,
            values: ComparedValues::Defaults(model.defaults(|_| true)),
        });
        Self {
            from: if shown { sources.len() - 1 } else { 1 },
            to: 0,
            model,
            sources,
            ticked: BTreeSet::new(),
            note: None,
        }
    }

    pub fn add_file(&mut self, path: &Path, mut devices: Vec<Arc<Device>>) {
        devices.retain(|device| device.model.id == self.model.id);
        self.note = devices
            .is_empty()
            .then(|| tr!("cli-other-model", path = path.display(), model = self.model.name));
        let file = path.file_name().unwrap_or_default().display().to_string();
        let only = devices.len() == 1;
        for device in devices {
            let title = if only { file.clone() } else { format!("{file}: {}", device.name) };
            self.from = self.sources.len();
            self.sources.push(ComparedSource {
                title,
                shown: true,
                values: ComparedValues::File(device),
            });
        }
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let workspace = view.workspace;
        ui.horizontal_wrapped(|ui| {
            for source in &mut self.sources {
                ui.checkbox(&mut source.shown, &source.title);
            }
            view.action_button(ui, Action::Pick(Purpose::Compare));
        });
        if let Some(note) = &self.note {
            remark(ui, Severity::Warning, note);
        }
        let shown = self.sources.iter().filter(|source| source.shown);
        if shown.clone().any(|source| source.is_being_read(workspace)) {
            remark(ui, Severity::Warning, tr!("compare-reading"));
        }
        let model_of =
            |source: &ComparedSource| source.model(workspace).unwrap_or_else(|| self.model.clone());
        let models: Vec<_> = shown.clone().map(model_of).collect();
        let mut titles = Vec::new();
        let mut columns = Vec::new();
        for (source, model) in shown.zip(&models) {
            let Some(values) = source.values(workspace) else { continue };
            titles.push(&source.title);
            columns.push(Column { model, values, partial: source.is_partial() });
        }
        let fields = compare::differences(&self.model, &columns);
        ui.separator();
        if columns.len() < 2 && fields.is_empty() {
            ui.weak(tr!("compare-choose"));
        } else if fields.is_empty() {
            ui.weak(tr!("no-differences"));
        } else {
            differences(ui, &titles, &columns, &fields, &mut self.ticked);
        }
        close_button_beside(ui, |ui| {
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                self.copy_row(ui, view, &fields)
            });
            Flow::Stay
        })
    }

    fn copy_row(&mut self, ui: &mut Ui, view: &mut ViewContext, fields: &[Field]) {
        let mut origins = Vec::new();
        let mut targets = Vec::new();
        for (index, source) in self.sources.iter().enumerate().filter(|(_, source)| source.shown) {
            origins.push((index, source.title.clone()));
            if matches!(source.values, ComparedValues::Project(..)) {
                targets.push((index, source.title.clone()));
            }
        }
        ui.weak(tr!("copy-from"));
        choice(ui, tr!("copy-from"), 190.0, &mut self.from, &origins);
        ui.weak(tr!("copy-to"));
        choice(ui, tr!("copy-to"), 190.0, &mut self.to, &targets);

        let [from, to] =
            [self.from, self.to].map(|index| self.sources.get(index).filter(|source| source.shown));
        let keys = fields
            .iter()
            .filter(|field| self.ticked.contains(&field.first_key()))
            .flat_map(Field::keys);
        let source = from.and_then(|source| source.values(view.workspace));
        let values: Values =
            keys.filter_map(|key| Some((key.clone(), source?.get(&key)?.clone()))).collect();
        let button = ui.add_enabled(
            !values.is_empty() && self.from != self.to && to.is_some(),
            egui::Button::new(tr!("compare-copy")),
        );
        if button.clicked()
            && let Some(to) = to
            && let ComparedValues::Project(id, layer) = to.values
        {
            let model = from.and_then(|source| source.model(view.workspace));
            let model = model.unwrap_or_else(|| self.model.clone());
            view.send_to(id, DeviceCommand::Copy(layer, values, model));
            self.note = (layer == Layer::Device).then(|| tr!("compare-pending"));
            self.ticked.clear();
        }
    }
}

fn differences(
    ui: &mut Ui,
    titles: &[&String],
    columns: &[Column],
    fields: &[Field],
    ticked: &mut BTreeSet<Key>,
) {
    let width = ui.available_width() - ui.spacing().scroll.allocated_width();
    let first = 130.0;
    let name = (width * 0.28).min(280.0);
    let each = (width - first - name) / columns.len() as f32;
    let font = egui::TextStyle::Body.resolve(ui.style());
    let row = |ui: &mut Ui,
               fill,
               tick: &mut bool,
               label: String,
               title: &str,
               cells: Vec<(String, bool)>| {
        let (rect, _) = ui.allocate_exact_size(egui::vec2(width, ROW_HEIGHT), egui::Sense::hover());
        ui.painter().rect_filled(rect, 0, fill);
        let part = |left: f32, width: f32| {
            egui::Rect::from_min_size(
                rect.min + egui::vec2(left, 0.0),
                egui::vec2(width, ROW_HEIGHT),
            )
        };
        paint_text(ui, part(first, name), title, font.clone(), ui.visuals().text_color());
        let child = |ui: &mut Ui, rect: egui::Rect| {
            ui.new_child(
                egui::UiBuilder::new()
                    .max_rect(rect.shrink2(egui::vec2(4.0, 0.0)))
                    .layout(egui::Layout::left_to_right(egui::Align::Center)),
            )
        };
        for (index, (text, differs)) in cells.into_iter().enumerate() {
            let colour = if differs { palette(ui).warning } else { ui.visuals().text_color() };
            child(ui, part(first + name + each * index as f32, each))
                .add(Label::new(egui::RichText::new(text).color(colour)).truncate());
        }
        child(ui, part(0.0, first)).checkbox(tick, label).changed()
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let mut all = fields.iter().all(|field| ticked.contains(&field.first_key()));
        let titles = titles.iter().map(|title| ((*title).clone(), false)).collect();
        if row(
            ui,
            egui::Color32::TRANSPARENT,
            &mut all,
            tr!("compare-all", count = fields.len()),
            &tr!("column-name"),
            titles,
        ) {
            ticked.clear();
            if all {
                ticked.extend(fields.iter().map(Field::first_key));
            }
        }
        list_area(ui, 0.5).show_rows(ui, ROW_HEIGHT, fields.len(), |ui, range| {
            for (index, field) in range.clone().zip(&fields[range]) {
                let texts: Vec<_> =
                    columns.iter().map(|side| side.model.field_text(field, side.values)).collect();
                let cells = texts.iter().map(|text| (text.clone(), *text != texts[0])).collect();
                let mut tick = ticked.contains(&field.first_key());
                if !row(ui, stripe(ui, index), &mut tick, field.to_string(), &field.title(), cells)
                {
                    continue;
                }
                if tick {
                    ticked.insert(field.first_key());
                } else {
                    ticked.remove(&field.first_key());
                }
            }
        });
    });
}
