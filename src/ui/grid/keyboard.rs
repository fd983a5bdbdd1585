//! The grid's keys, its context menu, and what both ask for.

use std::sync::Arc;

use egui::{Button, Event, EventFilter, Id, Key, Ui};

use super::editor::Editor;
use super::{Grid, Sheet};
use crate::catalog::{Assignment, Field, Model, Values};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::{Device, csv};
use crate::service::workspace::Layer;
use crate::ui::Frame;
use crate::ui::action::Action;

#[derive(Clone, Debug)]
pub enum Request {
    /// With the character that began it, if one did.
    Edit(Option<String>),
    Assign(Vec<Assignment>),
    /// An edit was left with text that is no value, for this reason.
    Dropped(String),
    Write(crate::drive::Storage),
    Copy,
    Paste(String),
    ResetToDefault,
    /// Drops a pending edit, or takes a value out of the file.
    Remove,
    Favourite,
    AddToScope,
}

impl Grid {
    pub(super) fn read_keys(
        &mut self,
        ui: &Ui,
        id: Id,
        sheet: &Sheet,
        page: usize,
        requests: &mut Vec<Request>,
    ) {
        let arrows =
            EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id, arrows));
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::Copy => requests.push(Request::Copy),
                Event::Paste(text) => requests.push(Request::Paste(text)),
                Event::Text(text) => match requests.last_mut() {
                    Some(Request::Edit(Some(typed))) => typed.push_str(&text),
                    _ if text == " " => {}
                    _ => requests.push(Request::Edit(Some(text))),
                },
                Event::Key { key, pressed: true, modifiers, .. } => {
                    match (key, modifiers.command) {
                        (Key::Enter | Key::F2 | Key::Space, false) if requests.is_empty() => {
                            requests.push(Request::Edit(None))
                        }
                        (Key::Delete, false) => requests.push(Request::Remove),
                        (Key::R, true) => requests.push(Request::ResetToDefault),
                        (Key::D, true) => requests.push(Request::Favourite),
                        (Key::A, true) => {
                            (self.cursor.anchor, self.cursor.row) = (self.rows.len() - 1, 0)
                        }
                        _ => self.navigate(key, modifiers.shift, page, sheet.model),
                    }
                }
                _ => {}
            }
        }
    }

    fn navigate(&mut self, key: Key, extends: bool, page: usize, model: &Model) {
        let (row, last) = (self.rows[self.cursor.row].clone(), self.rows.len() - 1);
        let (cursor, id) = (&mut self.cursor, &row.parameter.id);
        match key {
            Key::ArrowUp => cursor.row = cursor.row.saturating_sub(1),
            Key::ArrowDown => cursor.row = (cursor.row + 1).min(last),
            Key::PageUp => cursor.row = cursor.row.saturating_sub(page),
            Key::PageDown => cursor.row = (cursor.row + page).min(last),
            Key::Home => cursor.row = 0,
            Key::End => cursor.row = last,
            Key::ArrowRight if row.can_unfold() => _ = self.query.unfolded.insert(id.clone()),
            Key::ArrowRight if row.parameter.shape.sets > 1 => {
                cursor.set = (cursor.set + 1).min(model.sets.count - 1)
            }
            Key::ArrowLeft
                if cursor.set > 0 && row.parameter.shape.sets > 1 && !row.can_unfold() =>
            {
                cursor.set -= 1
            }
            Key::ArrowLeft => _ = self.query.unfolded.remove(id),
            _ => return,
        }
        if !extends {
            cursor.anchor = cursor.row;
        }
        self.scroll_wanted = true;
    }

    pub(super) fn context_menu(&self, ui: &mut Ui, sheet: &Sheet, requests: &mut Vec<Request>) {
        let remove = if sheet.live.is_some() { tr!("pending-discard") } else { tr!("grid-remove") };
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let mut entry = |label, keys: &str, request| {
            if ui.add(Button::new(label).shortcut_text(keys)).clicked() {
                requests.push(request);
            }
        };
        entry(tr!("grid-edit"), "Enter", Request::Edit(None));
        entry(tr!("copy"), "Ctrl+C", Request::Copy);
        entry(tr!("grid-reset"), "Ctrl+R", Request::ResetToDefault);
        entry(remove, "Del", Request::Remove);
        entry(tr!("grid-favourite"), "Ctrl+D", Request::Favourite);
        entry(tr!("action-add-to-scope"), "", Request::AddToScope);
        if ui.add(Button::new(tr!("grid-paste")).shortcut_text("Ctrl+V")).clicked() {
            ui.ctx().send_viewport_cmd(egui::ViewportCommand::RequestPaste);
        }
    }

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
        frame: &mut Frame,
        model: &Arc<Model>,
        device: &Device,
        layer: Layer,
        request: Request,
    ) {
        let Some(current) = self.field(model, self.cursor.row, self.cursor.set) else { return };
        let (id, sheet) = (device.id, Sheet::new(frame.workspace, model, device, layer));
        let selected = self.selected_fields(model);
        let keys: Vec<_> = selected.iter().flat_map(Field::keys).collect();
        ui.ctx().request_repaint();
        match request {
            Request::Edit(None) if current.is_heading() => self.query.toggle(&current.parameter.id),
            Request::Edit(typed) => {
                self.editor = sheet.is_editable(&current).then(|| {
                    Editor::new(current.clone(), current.text(|key| sheet.value(key)), typed)
                });
                self.scroll_wanted = true;
            }
            Request::Assign(mut assignments) => {
                assignments.retain(|assignment| sheet.is_editable(&assignment.field));
                for Assignment { field, warning, .. } in &assignments {
                    warning.iter().for_each(|warning| {
                        frame.workspace.note(Severity::Warning, format!("{field}: {warning}"))
                    });
                }
                frame.workspace.change(
                    id,
                    layer,
                    assignments.into_iter().flat_map(|assignment| assignment.changes).collect(),
                );
            }
            Request::Dropped(reason) => frame.workspace.note(Severity::Error, reason),
            Request::Write(storage) => frame.actions.push(Action::Write(storage)),
            Request::Copy => {
                let values =
                    keys.iter().filter_map(|key| Some((key.clone(), sheet.value(key)?))).collect();
                ui.ctx().copy_text(csv::copy(&selected, &values));
            }
            Request::Paste(text) => {
                let (top, left) = (*self.selection().start(), current.set.unwrap_or(0));
                let cell = |row: usize, column: usize| {
                    let set = u8::try_from(usize::from(left) + column).ok()?;
                    self.field(model, top + row, set)
                        .filter(|field| field.set.unwrap_or(0) == set && sheet.is_editable(field))
                };
                match csv::paste(&text, model, cell) {
                    Ok(assignments) => self.carry_out(
                        ui,
                        frame,
                        model,
                        device,
                        layer,
                        Request::Assign(assignments),
                    ),
                    Err(problems) => frame.workspace.fail(tr!("paste-failed", problems)),
                }
            }
            Request::ResetToDefault => {
                let mut defaults: Values = model.defaults(|_| true);
                defaults.retain(|key, _| keys.contains(key));
                if defaults.len() < keys.len() {
                    frame.workspace.note(Severity::Warning, tr!("grid-no-default"));
                }
                frame.workspace.change(id, layer, defaults);
            }
            Request::Remove if layer == Layer::Device => frame.workspace.discard(id, Some(&keys)),
            Request::Remove => frame
                .workspace
                .edit_device(id, |device| device.values.retain(|key, _| !keys.contains(key))),
            Request::Favourite => frame.workspace.edit_device(id, |device| {
                let add = !device.favourites.contains(&*current.parameter.id);
                device.favourites.retain(|own| !keys.iter().any(|key| *key.id == **own));
                device.favourites.extend(keys.iter().filter(|_| add).map(|key| key.id.to_string()));
            }),
            Request::AddToScope => {
                let rows =
                    self.selection().filter_map(|row| self.field(model, row, self.cursor.set));
                frame.actions.push(Action::AddToScope(
                    id,
                    rows.map(|field| model.key_name(&field.first_key())).collect(),
                ));
            }
        }
    }
}
