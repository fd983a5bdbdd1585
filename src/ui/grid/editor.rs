//! The text field in the cell that is being edited, with a drop-down where the value has a list.

use egui::{Id, Key, Modifiers, Rect, TextEdit, Ui};

use super::request::GridRequest;
use crate::catalog::{Field, ValueError};
use crate::driver::Storage;
use crate::i18n::tr;
use crate::ui::widgets::{bubble, select_all};

/// How the user has ended an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditEnd {
    /// Also a click on an entry of the list.
    Enter,
    Tab,
    Escape,
    Write(Storage),
    ClickOutside,
}

pub struct CellEditor {
    field: Field,
    text: String,
    /// What the cell held. An edit that ends with this text changes nothing.
    original: Option<String>,
    is_new: bool,
    problem: Option<ValueError>,
}

impl CellEditor {
    /// `typed` is the text that began the edit, and replaces the cell's.
    pub fn new(field: Field, original: Option<String>, typed: Option<String>) -> Self {
        let text = typed.or(original.clone()).unwrap_or_default();
        Self { field, text, original, is_new: true, problem: None }
    }

    pub fn is_for(&self, field: Option<&Field>) -> bool {
        field.is_some_and(|field| field.first_key() == self.field.first_key())
    }

    pub fn set_count(&self) -> u8 {
        self.field.parameter.shape.sets
    }

    /// What the text asks for; `None` if it is the cell's.
    pub fn request(&self) -> Option<GridRequest> {
        if self.original.as_deref().unwrap_or_default() == self.text {
            return None;
        }
        Some(match self.field.assign_quantity(&self.text) {
            Ok(assignment) => GridRequest::Assign(vec![assignment]),
            Err(error) => GridRequest::Rejected(self.field.clone(), error),
        })
    }

    /// Returns `None` while the edit goes on. Text that is no value keeps it going, unless the user
    /// presses Esc or clicks elsewhere.
    pub fn show(&mut self, ui: &mut Ui, id: Id, cell: Rect) -> Option<EditEnd> {
        if std::mem::take(&mut self.is_new) {
            TextEdit::store_state(ui.ctx(), id, Default::default());
            if Some(&self.text) == self.original.as_ref() {
                select_all(ui.ctx(), id, &self.text);
            }
        }
        ui.memory_mut(|memory| memory.request_focus(id));
        self.step_through_choices(ui);
        let mut end = ending_key(ui);

        let text_edit = TextEdit::singleline(&mut self.text)
            .id(id)
            .margin(egui::vec2(5.0, 3.0))
            .lock_focus(true);
        let name = tr!("editor-name", name = self.field);
        if ui.place(cell, text_edit).accessible_name(name).changed() {
            self.problem = None;
        }
        let mut list_area = Rect::NOTHING;
        if let Some(problem) = &self.problem {
            bubble(ui, id, cell, &problem.to_string());
        } else if let Some(list) = self.choice_list(ui, id, cell) {
            list_area = list.response.rect;
            if let Some(choice) = list.inner {
                self.choose(choice);
                end.get_or_insert(EditEnd::Enter);
            }
        }
        let is_outside = |at| !cell.contains(at) && !list_area.contains(at);
        if ui.input(|input| {
            input.pointer.any_pressed() && input.pointer.interact_pos().is_some_and(is_outside)
        }) {
            end.get_or_insert(EditEnd::ClickOutside);
        }

        let end = end?;
        if !matches!(end, EditEnd::Escape | EditEnd::ClickOutside)
            && let Some(GridRequest::Rejected(_, error)) = self.request()
        {
            self.problem = Some(error);
            return None;
        }
        Some(end)
    }

    fn typed_integer(&self) -> Option<i64> {
        let assignment = self.field.parse_quantity(&self.text).ok()?;
        let (_, value) = assignment.changes.first()?;
        value.integer()
    }

    fn choose(&mut self, choice: i64) {
        self.text = self.field.parameter.number_text(&choice.into());
    }

    /// The up and down arrows walk through the list.
    fn step_through_choices(&mut self, ui: &Ui) {
        if self.field.parameter.choices.is_empty() {
            return;
        }
        let typed = self.typed_integer();
        let is_pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let mut choices = self.field.parameter.choices.keys().copied();
        let next = if is_pressed(Key::ArrowDown) {
            choices.find(|&choice| Some(choice) > typed)
        } else if is_pressed(Key::ArrowUp) {
            choices.rfind(|&choice| Some(choice) < typed)
        } else {
            None
        };
        if let Some(choice) = next {
            self.choose(choice);
        }
    }

    /// Shows the parameter's list, if it has one. The inner value is the entry that was clicked.
    fn choice_list(&self, ui: &Ui, id: Id, cell: Rect) -> Option<egui::InnerResponse<Option<i64>>> {
        let parameter = &self.field.parameter;
        if parameter.choices.is_empty() {
            return None;
        }
        let typed = self.typed_integer();
        let popup = egui::Popup::new(id.with("choices"), ui.ctx().clone(), cell, ui.layer_id())
            .width(cell.width().max(220.0))
            .layout(egui::Layout::top_down_justified(egui::Align::LEFT));
        popup.show(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            let mut clicked = None;
            egui::ScrollArea::vertical().max_height(260.0).show(ui, |ui| {
                for (&choice, name) in &parameter.choices {
                    let label = format!("{} · {name}", parameter.number_text(&choice.into()));
                    if ui.selectable_label(typed == Some(choice), label).clicked() {
                        clicked = Some(choice);
                    }
                }
            });
            if parameter.range.is_none() {
                ui.small(tr!("editor-other-number"));
            }
            clicked
        })
    }
}

fn ending_key(ui: &Ui) -> Option<EditEnd> {
    // Shift comes first, as a shortcut without it also matches a key pressed with it.
    let keys = [
        (Modifiers::NONE, Key::Escape, EditEnd::Escape),
        (Modifiers::COMMAND | Modifiers::SHIFT, Key::Enter, EditEnd::Write(Storage::Ram)),
        (Modifiers::COMMAND, Key::Enter, EditEnd::Write(Storage::Permanent)),
        (Modifiers::NONE, Key::Enter, EditEnd::Enter),
        (Modifiers::NONE, Key::Tab, EditEnd::Tab),
    ];
    for (modifiers, key, end) in keys {
        if ui.input_mut(|input| input.consume_key(modifiers, key)) {
            return Some(end);
        }
    }
    None
}
