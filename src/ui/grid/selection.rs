//! Turns a request about the selected cells into commands.

use egui::Ui;

use super::editor::CellEditor;
use super::request::GridRequest;
use super::sheet::Sheet;
use super::state::Grid;
use crate::catalog::{Assignment, Field, Key, Model, NameError, Values};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::csv;
use crate::service::workspace::{
    DeviceCommand, DeviceEdit, Layer, WorkspaceCommand, WorkspaceError,
};
use crate::ui::action::Action;
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;

impl Grid {
    /// The cursor's cell; or, of several rows, every set of each.
    fn selected_fields(&self, model: &Model) -> Vec<Field> {
        let sets = if self.selection().count() > 1 {
            0..=model.sets.count - 1
        } else {
            self.cursor.set..=self.cursor.set
        };
        let cells = self
            .selection()
            .flat_map(|row| sets.clone().filter_map(move |set| self.field(model, row, set)));
        let keys: std::collections::BTreeSet<_> = cells.flat_map(|field| field.keys()).collect();
        model.fields_of(&keys)
    }

    pub(super) fn carry_out(
        &mut self,
        ui: &Ui,
        view: &mut ViewContext,
        sheet: &Sheet,
        request: GridRequest,
    ) {
        let model = sheet.model;
        let id = sheet.device.id;
        let Some(current) = self.cursor_field(model) else { return };
        let selected = self.selected_fields(model);
        let keys: Vec<_> = selected.iter().flat_map(Field::keys).collect();
        ui.ctx().request_repaint();
        match request {
            GridRequest::Edit(None) if current.is_heading() => {
                self.query.toggle(&current.parameter.id)
            }
            GridRequest::Edit(typed) => {
                if sheet.is_editable(&current) {
                    let original = current.text(|key| sheet.value(key));
                    self.editor = Some(CellEditor::new(current, original, typed));
                }
                self.scroll_wanted = true;
            }
            GridRequest::Assign(assignments) => assign(view, sheet, assignments),
            GridRequest::Rejected(field, error) => {
                view.note(Severity::Error, format!("{field}: {error}"))
            }
            GridRequest::Write(storage) => view.send(Action::Write(storage)),
            GridRequest::Copy => {
                let values =
                    keys.iter().filter_map(|key| Some((key.clone(), sheet.value(key)?))).collect();
                ui.ctx().copy_text(csv::copy(&selected, &values));
            }
            GridRequest::Paste(text) => self.paste(view, sheet, &text, current.set.unwrap_or(0)),
            GridRequest::ResetToDefault => {
                let mut defaults = model.defaults(|_| true);
                defaults.retain(|key, _| keys.contains(key));
                if defaults.len() < keys.len() {
                    view.note(Severity::Warning, tr!("grid-no-default"));
                }
                view.send_to(id, DeviceCommand::Change(sheet.layer(), defaults));
            }
            GridRequest::Remove => remove(view, sheet, keys),
            GridRequest::Favourite => {
                let is_favourite = !sheet.device.favourites.contains(&*current.parameter.id);
                let parameters = keys.iter().map(|key| key.id.to_string()).collect();
                view.edit_device(id, DeviceEdit::SetFavourites { parameters, is_favourite });
            }
            GridRequest::AddToScope => self.add_to_scope(view, sheet),
        }
    }

    /// A block of bare values begins at the selection's top row, in the column of `first_set`.
    fn paste(&self, view: &mut ViewContext, sheet: &Sheet, text: &str, first_set: u8) {
        let top = *self.selection().start();
        let cell = |row: usize, column: usize| {
            let set = u8::try_from(usize::from(first_set) + column).ok()?;
            let field = self.field(sheet.model, top + row, set)?;
            let has_set = field.set.unwrap_or(0) == set;
            (has_set && sheet.is_editable(&field)).then_some(field)
        };
        match csv::paste(text, sheet.model, cell) {
            Ok(assignments) => assign(view, sheet, assignments),
            Err(problems) => view.send(WorkspaceCommand::Fail(WorkspaceError::Paste(problems))),
        }
    }

    fn add_to_scope(&self, view: &mut ViewContext, sheet: &Sheet) {
        let mut signals = Vec::new();
        for row in self.selection() {
            let Some(field) = self.field(sheet.model, row, self.cursor.set) else { continue };
            if field.parameter.is_text() {
                view.note(
                    Severity::Warning,
                    NameError::IsText { name: field.to_string() }.to_string(),
                );
            } else {
                signals.push(sheet.model.key_name(&field.first_key()));
            }
        }
        if !signals.is_empty() {
            view.send(UiCommand::AddToScope(sheet.device.id, signals));
        }
    }
}

/// Drops pending edits, or takes values out of the file.
pub fn remove(view: &mut ViewContext, sheet: &Sheet, keys: Vec<Key>) {
    let id = sheet.device.id;
    match sheet.layer() {
        Layer::Device => view.send_to(id, DeviceCommand::DiscardPending(keys)),
        Layer::File => view.edit_device(id, DeviceEdit::RemoveValues(keys)),
    }
}

pub fn assign(view: &mut ViewContext, sheet: &Sheet, assignments: Vec<Assignment>) {
    let mut values = Values::new();
    for Assignment { field, changes, warning } in assignments {
        if !sheet.is_editable(&field) {
            continue;
        }
        if let Some(warning) = warning {
            view.note(Severity::Warning, format!("{field}: {warning}"));
        }
        values.extend(changes);
    }
    view.send_to(sheet.device.id, DeviceCommand::Change(sheet.layer(), values));
}
