//! What the grid remembers: its rows, its cursor, and the edit under way.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::editor::CellEditor;
use super::rows::{GridRow, Query};
use super::sheet::Sheet;
use crate::catalog::{Field, Key, Model, Standing};
use crate::project::Device;
use crate::service::workspace::{Layer, Workspace};

#[derive(Default)]
pub struct Grid {
    /// Shows the project's values although the device is connected.
    pub shows_file: bool,
    pub(super) query: Query,
    /// Numbers that the user has added.
    added: BTreeSet<Key>,
    pub(super) new_number: String,

    pub(super) rows: Vec<GridRow>,
    /// The workspace's generation, the layer and the query that `rows` and `model` were made for.
    made_for: Option<(u64, Layer, Query)>,
    model: Option<Arc<Model>>,
    pub(super) longest_id: usize,
    pub(super) has_recalled_rows: bool,
    pub(super) cursor: Cursor,
    pub(super) editor: Option<CellEditor>,
    /// The name of a parameter to put the cursor on.
    pub(super) wanted: Option<String>,
    pub(super) search_wanted: bool,
    pub(super) focus_wanted: bool,
    pub(super) scroll_wanted: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cursor {
    pub(super) row: usize,
    pub(super) set: u8,
    /// The other end of the selection.
    pub(super) anchor: usize,
}

impl Grid {
    pub fn go_to(&mut self, name: String) {
        self.wanted = Some(name);
    }

    pub fn focus_search(&mut self) {
        self.search_wanted = true;
    }

    pub(super) fn selection(&self) -> RangeInclusive<usize> {
        self.cursor.row.min(self.cursor.anchor)..=self.cursor.row.max(self.cursor.anchor)
    }

    pub(super) fn field(&self, model: &Model, row: usize, set: u8) -> Option<Field> {
        let GridRow { parameter, element } = self.rows.get(row)?;
        Some(model.field_at(parameter, *element, set.min(parameter.shape.sets - 1)))
    }

    pub(super) fn cursor_field(&self, model: &Model) -> Option<Field> {
        self.field(model, self.cursor.row, self.cursor.set)
    }

    /// Returns the model, with room for every row.
    pub(super) fn refresh_rows(
        &mut self,
        workspace: &Workspace,
        device: &Device,
        layer: Layer,
    ) -> Arc<Model> {
        let wanted = self.wanted.take().and_then(|name| device.model.field(&name).ok());
        if let Some(field) = &wanted {
            let unfolded = std::mem::take(&mut self.query.unfolded);
            self.query = Query { unfolded, ..Query::default() };
            if field.element.is_some() {
                self.query.unfolded.insert(field.parameter.id.clone());
            }
            self.added.insert(field.first_key());
            self.made_for = None;
        }
        let state = Some((workspace.generation(), layer, self.query.clone()));
        if self.made_for == state
            && let Some(model) = &self.model
        {
            return model.clone();
        }
        let favourites: Vec<_> = device
            .favourites
            .iter()
            .filter_map(|id| Some(device.model.parameter(id)?.key(0, 0)))
            .collect();
        let model =
            workspace.shown_model(device, layer).widened(self.added.iter().chain(&favourites));
        let rows = self
            .query
            .rows(&Sheet::new(workspace, &model, device, layer), workspace.live(device.id));

        // The cursor stays with its parameter, wherever that has moved.
        let place = |row: &GridRow| (row.parameter.id.clone(), row.element);
        let moved = |old: usize| {
            let target = wanted
                .as_ref()
                .map(|field| (field.parameter.id.clone(), field.element))
                .or(self.rows.get(old).map(place))?;
            rows.iter()
                .position(|row| place(row) == target)
                .or_else(|| rows.iter().position(|row| row.parameter.id == target.0))
        };
        let row = moved(self.cursor.row);
        if row.is_none() {
            self.editor = None;
        }
        let set = wanted.as_ref().map_or(self.cursor.set, |field| field.set.unwrap_or(0));
        self.cursor = Cursor {
            row: row.unwrap_or(0),
            set,
            anchor: moved(self.cursor.anchor).or(row).unwrap_or(0),
        };
        self.scroll_wanted |= wanted.is_some() || row.is_none();
        self.focus_wanted |= wanted.is_some();
        self.longest_id = model.parameters().map(|parameter| parameter.id.len()).max().unwrap_or(0);
        self.has_recalled_rows =
            rows.iter().any(|row| row.parameter.standing() == Standing::Recalled);
        self.rows = rows;
        self.made_for = state;
        self.model = Some(model.clone());
        model
    }
}
