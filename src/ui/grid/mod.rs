//! The parameter grid, the same for a connected device and for a file.

mod bar;
mod details;
mod editor;
mod keyboard;
mod rows;
mod table;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

pub use bar::pending_bar;
use egui::{CentralPanel, Panel, Ui};
use rows::{Filter, Query, Row};

use super::Frame;
use super::widgets::empty_view;
use crate::catalog::{Field, Key, Model};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{Layer, Live, Workspace};

/// Below this width, the group list folds into a drop-down.
const ROOMY: f32 = 960.0;

#[derive(Default)]
pub struct Grid {
    /// Shows the project's values although the device is connected.
    pub shows_file: bool,
    query: Query,
    /// Numbers that the user has added.
    added: BTreeSet<Key>,
    new_number: String,
    /// The rows, with the workspace's generation and the query that they were made for.
    rows: Vec<Row>,
    made_for: Option<(u64, Layer, Query)>,
    model: Option<Arc<Model>>,
    longest_id: usize,
    cursor: Cursor,
    editor: Option<editor::Editor>,
    wanted: Option<String>,
    search_wanted: bool,
    focus_wanted: bool,
    scroll_wanted: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Cursor {
    row: usize,
    set: u8,
    /// The other end of the selection.
    anchor: usize,
}

/// The values that the grid shows, and what is special about each.
#[derive(Clone, Copy)]
struct Sheet<'a> {
    model: &'a Arc<Model>,
    device: &'a Device,
    /// `None` while the file is shown.
    live: Option<&'a Live>,
}

impl<'a> Sheet<'a> {
    fn new(
        workspace: &'a Workspace,
        model: &'a Arc<Model>,
        device: &'a Device,
        layer: Layer,
    ) -> Self {
        Self { model, device, live: (layer == Layer::Device).then(|| workspace.live(device.id)) }
    }

    fn value(&self, key: &Key) -> Option<i64> {
        match self.live.filter(|_| self.model.access(key) != Some(crate::catalog::Access::Keypad)) {
            Some(live) => live.pending.get(key).or(live.values.get(key)).copied(),
            None => self.device.values.get(key).copied(),
        }
    }

    /// A raw value as the device itself shows it.
    fn scaled(&self, key: &Key) -> Option<String> {
        self.live?.scalings.get(&key.id)?.text(self.value(key)?)
    }

    fn is_pending(&self, key: &Key) -> bool {
        self.live.is_some_and(|live| live.pending.contains_key(key))
    }

    fn is_changed(&self, field: &Field, key: &Key) -> bool {
        let default =
            field.parameter.default(key.element).filter(|_| field.parameter.access.is_setting());
        default.zip(self.value(key)).is_some_and(|(default, value)| default != value)
    }

    /// A command makes no sense in a file.
    fn is_editable(&self, field: &Field) -> bool {
        let access = field.parameter.access;
        !field.is_heading()
            && !access.is_read_only()
            && (access.is_setting() || self.live.is_some())
    }
}

fn differs_from_file(device: &Device, live: &Live, key: &Key) -> bool {
    let both = device.values.get(key).zip(live.values.get(key));
    both.is_some_and(|(file, own)| file != own)
        && device.model.access(key).is_some_and(|access| access.is_setting())
}

impl Grid {
    pub fn go_to(&mut self, name: String) {
        self.wanted = Some(name);
    }

    pub fn focus_search(&mut self) {
        self.search_wanted = true;
    }

    fn selection(&self) -> RangeInclusive<usize> {
        self.cursor.row.min(self.cursor.anchor)..=self.cursor.row.max(self.cursor.anchor)
    }

    fn field(&self, model: &Model, row: usize, set: u8) -> Option<Field> {
        let Row { parameter, element } = self.rows.get(row)?;
        Some(model.field_at(parameter, *element, set.min(parameter.shape.sets - 1)))
    }

    fn refresh_rows(&mut self, workspace: &Workspace, device: &Device, layer: Layer) -> Arc<Model> {
        let wanted = self.wanted.take().and_then(|name| device.model.field(&name).ok());
        if let Some(field) = &wanted {
            let unfolded = std::mem::take(&mut self.query.unfolded);
            self.query = Query { unfolded, ..Query::default() };
            self.query.unfolded.extend(field.element.map(|_| field.parameter.id.clone()));
            self.added.insert(field.first_key());
            self.made_for = None;
        }
        let state = Some((workspace.generation(), layer, self.query.clone()));
        if let Some(model) = self.model.clone().filter(|_| self.made_for == state) {
            return model;
        }
        let favourites: Vec<_> = device
            .favourites
            .iter()
            .filter_map(|id| Some(device.model.parameter(id)?.key(0, 0)))
            .collect();
        let model = workspace.shown_model(device).widened(self.added.iter().chain(&favourites));
        let rows = self
            .query
            .rows(&Sheet::new(workspace, &model, device, layer), workspace.live(device.id));

        // The cursor stays with its parameter, wherever that has moved.
        let place = |row: &Row| (row.parameter.id.clone(), row.element);
        let moved = |old: usize| {
            let target = wanted
                .as_ref()
                .map(|f| (f.parameter.id.clone(), f.element))
                .or(self.rows.get(old).map(place))?;
            rows.iter()
                .position(|row| place(row) == target)
                .or_else(|| rows.iter().position(|row| row.parameter.id == target.0))
        };
        let row = moved(self.cursor.row);
        self.editor.take_if(|_| row.is_none());
        let set = wanted.as_ref().map_or(self.cursor.set, |field| field.set.unwrap_or(0));
        self.cursor = Cursor {
            row: row.unwrap_or(0),
            set,
            anchor: moved(self.cursor.anchor).or(row).unwrap_or(0),
        };
        self.scroll_wanted |= wanted.is_some() || row.is_none();
        self.focus_wanted |= wanted.is_some();
        self.longest_id = model.parameters().map(|own| own.id.len()).max().unwrap_or(0);
        (self.rows, self.made_for, self.model) = (rows, state, Some(model.clone()));
        model
    }

    pub fn show(&mut self, ui: &mut Ui, frame: &mut Frame, device: &Device) {
        let layer =
            if self.shows_file { Layer::File } else { frame.workspace.usual_layer(device.id) };
        let roomy = ui.available_width() >= ROOMY;
        self.bar(ui, frame, device, roomy);
        let model = self.refresh_rows(frame.workspace, device, layer);
        let bare = egui::Frame::new();

        let height = (ui.available_height() * 0.22).clamp(40.0, 125.0);
        let details = Panel::bottom("details")
            .resizable(true)
            .default_size(height)
            .size_range(40.0..=(ui.available_height() - 220.0).max(40.0));
        details.frame(bare.inner_margin(egui::Margin { top: 6, ..Default::default() })).show(
            ui,
            |ui| match self.field(&model, self.cursor.row, self.cursor.set) {
                Some(field) => details::show(ui, frame, &model, device, layer, &field),
                None => ui.take_available_space(),
            },
        );
        pending_bar(ui, frame, device, &model);
        if roomy {
            let margin = egui::Margin { right: 6, ..Default::default() };
            let groups =
                Panel::left("groups").resizable(false).exact_size(168.0).show_separator_line(false);
            groups.frame(bare.inner_margin(margin)).show(ui, |ui| self.group_list(ui, &model));
        }
        CentralPanel::no_frame().show(ui, |ui| {
            if self.rows.is_empty() {
                let filtered = self.query.filter != Filter::All;
                return empty_view(
                    ui,
                    if filtered { tr!("grid-none-filtered") } else { tr!("grid-none") },
                    |ui| {
                        let number = model.field(&self.query.search).ok().filter(|_| !filtered);
                        if number
                            .is_some_and(|field| ui.button(tr!("grid-add", name = field)).clicked())
                        {
                            self.wanted = Some(self.query.search.clone());
                        } else if ui.button(tr!("grid-show-all")).clicked() {
                            self.query = Query::default();
                        }
                    },
                );
            }
            self.table(ui, frame, &model, device, layer);
        });
    }
}
