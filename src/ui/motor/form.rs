//! Edits the page's fields with the grid's editor and commands, and moves from one to the next.

use egui::{Event, FontId, Id, Key, Modifiers, Rect, Sense, Ui};

use super::value_box;
use crate::catalog::{Access, Field};
use crate::driver::finding::Severity;
use crate::ui::action::Action;
use crate::ui::grid::{CellEditor, EditEnd, GridRequest, Sheet, assign, remove};
use crate::ui::view::ViewContext;
use crate::ui::widgets::bubble;

/// What the form remembers between frames.
#[derive(Default)]
pub struct FormState {
    editor: Option<CellEditor>,
    /// The position of the field that is to get the focus.
    focus_wanted: Option<usize>,
}

/// The form during one frame.
pub struct Form<'a> {
    id: Id,
    state: &'a mut FormState,
    sheet: Sheet<'a>,
    /// Those drawn so far.
    fields: Vec<Field>,
    requests: Vec<(Field, GridRequest)>,
    /// It takes effect in the next frame, so that one key does not act on two fields.
    next_focus: Option<usize>,
}

impl<'a> Form<'a> {
    pub fn new(ui: &Ui, state: &'a mut FormState, sheet: Sheet<'a>) -> Self {
        let id = ui.make_persistent_id("motor form");
        Self { id, state, sheet, fields: Vec::new(), requests: Vec::new(), next_focus: None }
    }

    pub fn field(&mut self, ui: &mut Ui, field: &Field, rect: Rect, font: FontId) {
        let position = self.fields.len();
        self.fields.push(field.clone());
        let id = self.id.with(position);
        let is_focus_wanted = self.state.focus_wanted == Some(position);
        if is_focus_wanted {
            ui.memory_mut(|memory| memory.request_focus(id));
        }
        // Before the widget exists, which would take Enter for a click.
        if ui.memory(|memory| memory.has_focus(id)) {
            self.read_keys(ui, field, position);
        }

        let sheet = self.sheet;
        let response = ui.interact(rect, id, Sense::click());
        response.widget_info(|| {
            let label =
                format!("{field} = {} {}", sheet.text(field), value_box::unit(&sheet, field));
            egui::WidgetInfo::labeled(egui::Role::Cell, true, label.trim_end())
        });
        if is_focus_wanted || response.gained_focus() {
            ui.scroll_to_rect(rect.expand(24.0), None);
        }
        value_box::paint(ui, &sheet, field, &response, font);

        if self.state.editor.as_ref().is_some_and(|editor| editor.is_for(Some(field))) {
            return self.edit(ui, field, position, rect);
        }
        if response.clicked() {
            self.begin_edit(ui, field, None);
        } else if response.has_focus()
            && let Some(refusal) = sheet.refusal(field)
        {
            bubble(ui, id, rect, &refusal);
        }
        response.on_hover_ui(|ui| value_box::tooltip(ui, &sheet, field));
    }

    fn read_keys(&mut self, ui: &Ui, field: &Field, position: usize) {
        let is_pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let is_text = |event: &Event| match event {
            Event::Text(text) => text != " ",
            Event::Paste(_) => true,
            _ => false,
        };
        if ui.input(|input| input.events.iter().any(is_text)) {
            // The editor opens in this frame, and takes the text itself.
            self.begin_edit(ui, field, Some(String::new()));
        } else if is_pressed(Key::F2) {
            self.begin_edit(ui, field, None);
        } else if is_pressed(Key::Enter) {
            self.next_focus = Some(neighbour(ui, position));
        } else if is_pressed(Key::Delete) {
            self.requests.push((field.clone(), GridRequest::Remove));
        }
    }

    fn begin_edit(&mut self, ui: &Ui, field: &Field, typed: Option<String>) {
        if !self.sheet.is_editable(field) {
            return;
        }
        // A quick click can get here before the open editor has seen it.
        if let Some(request) = self.state.editor.take().and_then(|editor| editor.request()) {
            self.requests.push((field.clone(), request));
        }
        let original = field.text(|key| self.sheet.value(key));
        self.state.editor = Some(CellEditor::new(field.clone(), original, typed));
        ui.ctx().request_repaint();
    }

    fn edit(&mut self, ui: &mut Ui, field: &Field, position: usize, rect: Rect) {
        let Some(editor) = &mut self.state.editor else { return };
        // The unit stays in view while the number is typed.
        let has_unit = !value_box::unit(&self.sheet, field).is_empty();
        let cell = if has_unit { rect.with_max_x(rect.right() - 52.0) } else { rect };
        // A child of its own, so that the editor does not move what is laid out after it.
        let mut child = ui.new_child(egui::UiBuilder::new().max_rect(cell));
        let Some(end) = editor.show(&mut child, self.id.with("editor"), cell) else { return };
        if end != EditEnd::Escape
            && let Some(request) = editor.request()
        {
            self.requests.push((field.clone(), request));
        }
        self.next_focus = match end {
            EditEnd::Enter | EditEnd::Tab => Some(neighbour(ui, position)),
            EditEnd::Escape | EditEnd::Write(_) => Some(position),
            EditEnd::ClickOutside => None,
        };
        if let EditEnd::Write(storage) = end {
            self.requests.push((field.clone(), GridRequest::Write(storage)));
        }
        self.state.editor = None;
    }

    /// Sends what the user has asked for in this frame.
    pub fn finish(self, ui: &Ui, view: &mut ViewContext) {
        let Self { state, sheet, fields, requests, next_focus, .. } = self;
        let last = fields.len().saturating_sub(1);
        state.focus_wanted = next_focus.map(|position| position.min(last));
        if next_focus.is_some() {
            ui.ctx().request_repaint();
        }
        // The edited field is gone if the device has been given another model.
        state.editor.take_if(|editor| !fields.iter().any(|field| editor.is_for(Some(field))));
        for field in &fields {
            if sheet.live.is_some() && field.parameter.access != Access::Keypad {
                view.interest.keys.extend(field.keys());
            }
        }
        for (field, request) in requests {
            match request {
                GridRequest::Assign(assignments) => assign(view, &sheet, assignments),
                GridRequest::Rejected(field, error) => {
                    view.note(Severity::Error, format!("{field}: {error}"));
                }
                GridRequest::Write(storage) => view.send(Action::Write(storage)),
                GridRequest::Remove => remove(view, &sheet, field.keys()),
                // Only the grid's menu asks for the others.
                _ => {}
            }
        }
    }
}

/// The position of the next field or, with Shift, of the one before.
fn neighbour(ui: &Ui, position: usize) -> usize {
    if ui.input(|input| input.modifiers.shift) { position.saturating_sub(1) } else { position + 1 }
}
