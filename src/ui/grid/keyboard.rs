//! The grid's keys and its context menu.

use egui::{Button, Event, EventFilter, Id, Key, Ui};

use super::request::GridRequest;
use super::sheet::Sheet;
use super::state::Grid;
use crate::catalog::Model;
use crate::i18n::tr;

impl Grid {
    pub(super) fn read_keys(
        &mut self,
        ui: &Ui,
        id: Id,
        sheet: &Sheet,
        page: usize,
        requests: &mut Vec<GridRequest>,
    ) {
        let arrows =
            EventFilter { horizontal_arrows: true, vertical_arrows: true, ..Default::default() };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(id, arrows));
        for event in ui.input(|input| input.events.clone()) {
            match event {
                Event::Copy => requests.push(GridRequest::Copy),
                Event::Paste(text) => requests.push(GridRequest::Paste(text)),
                Event::Text(text) => match requests.last_mut() {
                    Some(GridRequest::Edit(Some(typed))) => typed.push_str(&text),
                    _ if text == " " => {}
                    _ => requests.push(GridRequest::Edit(Some(text))),
                },
                Event::Key { key, pressed: true, modifiers, .. } => {
                    match (key, modifiers.command) {
                        (Key::Enter | Key::F2 | Key::Space, false) if requests.is_empty() => {
                            requests.push(GridRequest::Edit(None))
                        }
                        (Key::Delete, false) => requests.push(GridRequest::Remove),
                        (Key::R, true) => requests.push(GridRequest::ResetToDefault),
                        (Key::D, true) => requests.push(GridRequest::Favourite),
                        (Key::A, true) => {
                            self.cursor.anchor = self.rows.len() - 1;
                            self.cursor.row = 0;
                        }
                        _ => self.navigate(key, modifiers.shift, page, sheet.model),
                    }
                }
                _ => {}
            }
        }
    }

    fn navigate(&mut self, key: Key, extends: bool, page: usize, model: &Model) {
        let row = self.rows[self.cursor.row].clone();
        let last = self.rows.len() - 1;
        let cursor = &mut self.cursor;
        let id = &row.parameter.id;
        match key {
            Key::ArrowUp => cursor.row = cursor.row.saturating_sub(1),
            Key::ArrowDown => cursor.row = (cursor.row + 1).min(last),
            Key::PageUp => cursor.row = cursor.row.saturating_sub(page),
            Key::PageDown => cursor.row = (cursor.row + page).min(last),
            Key::Home => cursor.row = 0,
            Key::End => cursor.row = last,
            Key::ArrowRight if row.can_unfold() => {
                self.query.unfolded.insert(id.clone());
            }
            Key::ArrowRight if row.parameter.shape.sets > 1 => {
                cursor.set = (cursor.set + 1).min(model.sets.count - 1)
            }
            Key::ArrowLeft
                if cursor.set > 0 && row.parameter.shape.sets > 1 && !row.can_unfold() =>
            {
                cursor.set -= 1
            }
            Key::ArrowLeft => {
                self.query.unfolded.remove(id);
            }
            _ => return,
        }
        if !extends {
            cursor.anchor = cursor.row;
        }
        self.scroll_wanted = true;
    }

    pub(super) fn context_menu(&self, ui: &mut Ui, sheet: &Sheet, requests: &mut Vec<GridRequest>) {
        let remove = if sheet.live.is_some() { tr!("pending-discard") } else { tr!("grid-remove") };
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let mut entry = |label, keys: &str, request| {
            if ui.add(Button::new(label).shortcut_text(keys)).clicked() {
                requests.push(request);
            }
        };
        entry(tr!("grid-edit"), "Enter", GridRequest::Edit(None));
        entry(tr!("copy"), "Ctrl+C", GridRequest::Copy);
        entry(tr!("grid-reset"), "Ctrl+R", GridRequest::ResetToDefault);
        entry(remove, "Del", GridRequest::Remove);
        entry(tr!("grid-favourite"), "Ctrl+D", GridRequest::Favourite);
        entry(tr!("action-add-to-scope"), "", GridRequest::AddToScope);
        if ui.add(Button::new(tr!("grid-paste")).shortcut_text("Ctrl+V")).clicked() {
            ui.ctx().send_viewport_cmd(egui::ViewportCommand::RequestPaste);
        }
    }
}
