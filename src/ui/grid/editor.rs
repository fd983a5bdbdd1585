//! The text field in the cell that is being edited, with a drop-down where the value has a list.

use egui::{Id, Key, Modifiers, Rect, TextEdit, Ui};

use super::Grid;
use super::keyboard::Request;
use crate::catalog::Field;
use crate::drive::Storage;
use crate::i18n::tr;
use crate::ui::widgets::{bubble, select_all};

pub struct Editor {
    field: Field,
    text: String,
    /// What the cell held; leaving it so changes nothing.
    original: Option<String>,
    is_new: bool,
    problem: Option<String>,
}

impl Editor {
    pub fn new(field: Field, original: Option<String>, typed: Option<String>) -> Self {
        Self {
            field,
            text: typed.or(original.clone()).unwrap_or_default(),
            original,
            is_new: true,
            problem: None,
        }
    }

    fn is_untouched(&self) -> bool {
        self.original.as_deref().unwrap_or_default() == self.text
    }

    fn on_leaving(&self) -> Request {
        match self.field.assign(&self.text) {
            Ok(assignment) => Request::Assign(vec![assignment]),
            Err(error) => Request::Dropped(format!("{}: {error}", self.field)),
        }
    }

    fn raw(&self) -> Option<i64> {
        Some(self.field.parse(&self.text).ok()?.changes.first()?.1)
    }

    /// Up and down walk through the list.
    fn step_through_choices(&mut self, ui: &Ui) {
        let (parameter, raw) = (self.field.parameter.clone(), self.raw());
        let pressed = |key| {
            !parameter.choices.is_empty()
                && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
        };
        let mut values = parameter.choices.keys().copied();
        let next = if pressed(Key::ArrowDown) {
            values.find(|&value| Some(value) > raw)
        } else if pressed(Key::ArrowUp) {
            values.rfind(|&value| Some(value) < raw)
        } else {
            None
        };
        next.into_iter().for_each(|raw| self.text = parameter.number_text(raw));
    }

    /// Returns the list's place, and whether an entry was clicked.
    fn choices(&mut self, ui: &Ui, id: Id, cell: Rect) -> (Rect, bool) {
        let (parameter, raw) = (self.field.parameter.clone(), self.raw());
        if parameter.choices.is_empty() {
            return (Rect::NOTHING, false);
        }
        let popup = egui::Popup::new(id.with("choices"), ui.ctx().clone(), cell, ui.layer_id())
            .width(cell.width().max(220.0));
        let shown = popup.layout(egui::Layout::top_down_justified(egui::Align::LEFT)).show(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            let entries = |ui: &mut Ui| {
                let mut clicked = |(&value, name): (&i64, &crate::i18n::Text)| {
                    ui.selectable_label(
                        raw == Some(value),
                        format!("{} · {name}", parameter.number_text(value)),
                    )
                    .clicked()
                };
                parameter
                    .choices
                    .iter()
                    .filter(|&entry| clicked(entry))
                    .last()
                    .map(|(&value, _)| value)
            };
            let chosen = egui::ScrollArea::vertical().max_height(260.0).show(ui, entries).inner;
            if parameter.range.is_none() {
                ui.small(tr!("editor-other-number"));
            }
            chosen
        });
        let Some(shown) = shown else { return (Rect::NOTHING, false) };
        shown.inner.into_iter().for_each(|raw| self.text = parameter.number_text(raw));
        (shown.response.rect, shown.inner.is_some())
    }
}

impl Grid {
    /// The editor is drawn at the cursor, which can move on while it is scrolled out of view.
    pub(super) fn leave_editor_unless_at(
        &mut self,
        cursor: Option<&Field>,
        requests: &mut Vec<Request>,
    ) {
        let is_astray = |editor: &mut Editor| {
            cursor.is_none_or(|own| own.first_key() != editor.field.first_key())
        };
        let Some(editor) = self.editor.take_if(is_astray).filter(|own| !own.is_untouched()) else {
            return;
        };
        requests.push(editor.on_leaving());
    }

    pub(super) fn edit(&mut self, ui: &mut Ui, table: Id, cell: Rect, requests: &mut Vec<Request>) {
        let Some(editor) = &mut self.editor else { return };
        let id = table.with("editor");
        if std::mem::take(&mut editor.is_new) {
            TextEdit::store_state(ui.ctx(), id, Default::default());
            if Some(&editor.text) == editor.original.as_ref() {
                select_all(ui.ctx(), id, &editor.text);
            }
        }
        ui.memory_mut(|memory| memory.request_focus(id));
        editor.step_through_choices(ui);
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let (enter, tab, escape) = (pressed(Key::Enter), pressed(Key::Tab), pressed(Key::Escape));
        // Shift first: a shortcut without it also matches a key pressed with it.
        let write = [
            (Modifiers::COMMAND | Modifiers::SHIFT, Storage::Ram),
            (Modifiers::COMMAND, Storage::Permanent),
        ]
        .into_iter()
        .find_map(|(held, storage)| {
            ui.input_mut(|input| input.consume_key(held, Key::Enter)).then_some(storage)
        });

        let field = TextEdit::singleline(&mut editor.text)
            .id(id)
            .margin(egui::vec2(5.0, 3.0))
            .lock_focus(true);
        if ui.place(cell, field).accessible_name(tr!("editor-name", name = editor.field)).changed()
        {
            editor.problem = None;
        }
        let (list, chosen) = match &editor.problem {
            Some(problem) => {
                bubble(ui, id, cell, problem);
                (Rect::NOTHING, false)
            }
            None => editor.choices(ui, id, cell),
        };
        let outside = |at| !cell.contains(at) && !list.contains(at);
        let left = ui.input(|input| {
            input.pointer.any_pressed() && input.pointer.interact_pos().is_some_and(outside)
        });
        if !(enter || tab || escape || write.is_some() || chosen || left) {
            return;
        }
        match editor.field.assign(&editor.text) {
            _ if escape || editor.is_untouched() => {}
            Err(error) if !left => return editor.problem = Some(error.to_string()),
            _ => requests.push(editor.on_leaving()),
        }
        requests.extend(write.map(Request::Write));
        if tab {
            self.cursor.set = (self.cursor.set + 1).min(editor.field.parameter.shape.sets - 1);
        }
        (self.editor, self.focus_wanted) = (None, !left);
    }
}
