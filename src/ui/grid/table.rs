//! Draws the rows in view. A value without parameter sets spans the columns of all sets.

use egui::{Color32, FontId, Id, Rangef, Rect, Response, ScrollArea, Sense, Stroke, Ui, vec2};

use super::editor::EditEnd;
use super::request::GridRequest;
use super::rows::GridRow;
use super::sheet::{FOLDED_ELEMENTS, Sheet, default_text, differs_from_file, range_text};
use super::standing::{self, RING_WIDTH};
use super::state::{Cursor, Grid};
use crate::catalog::{Access, Field, Key, Model};
use crate::i18n::tr;
use crate::ui::theme::{ROW_HEIGHT, palette};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{bubble, paint_text, stripe};

const FONT: FontId = FontId::proportional(14.0);
const MARK_WIDTH: f32 = 18.0;

/// Offsets from a row's left edge.
struct GridColumns {
    number: Rangef,
    name: Rangef,
    values: Rangef,
    unit: Rangef,
    /// Default and range give way first; the details pane has them too.
    extras: Option<[Rangef; 2]>,
    sets: u8,
}

impl GridColumns {
    fn new(width: f32, sets: u8, longest_id: usize) -> Self {
        let number = (MARK_WIDTH + 8.0 + 7.5 * longest_id as f32).clamp(86.0, 150.0) + RING_WIDTH;
        let unit = 52.0;
        let default = 118.0;
        let range = 140.0;
        let wanted =
            if sets == 1 { 260.0 } else { f32::from(sets) * if sets > 4 { 64.0 } else { 84.0 } };
        let has_extras = width >= number + 180.0 + wanted + unit + default + range;
        let flexible = width - number - unit - if has_extras { default + range } else { 0.0 };
        let values = wanted.max(flexible * 0.5).min(flexible - 90.0);
        let mut left = 0.0;
        let mut next = |width: f32| {
            left += width;
            Rangef::new(left - width, left)
        };
        let number = next(number);
        let name = next(flexible - values);
        let values = next(values);
        let unit = next(unit);
        Self {
            number,
            name,
            values,
            unit,
            extras: has_extras.then(|| [next(default), next(range)]),
            sets,
        }
    }

    fn value(&self, set: u8, of: u8) -> Rangef {
        let width = self.values.span() / f32::from(of);
        let left = self.values.min + width * f32::from(set);
        Rangef::new(left, left + width)
    }
}

fn part(row: Rect, columns: Rangef) -> Rect {
    Rect::from_x_y_ranges(row.left() + columns.min..=row.left() + columns.max, row.y_range())
}

fn header(ui: &mut Ui, columns: &GridColumns, model: &Model, width: f32) -> Rect {
    let (rect, _) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::hover());
    let number = Rangef::new(MARK_WIDTH, columns.number.max);
    let mut titles = vec![
        (number, tr!("column-number")),
        (columns.name, tr!("column-name")),
        (columns.unit, tr!("column-unit")),
    ];
    let set_title = |set: u8| {
        if columns.sets == 1 {
            tr!("column-value")
        } else {
            tr!("set-n", number = set + model.sets.first)
        }
    };
    titles.extend((0..columns.sets).map(|set| (columns.value(set, columns.sets), set_title(set))));
    titles.extend(
        columns.extras.into_iter().flatten().zip([tr!("column-default"), tr!("column-range")]),
    );
    for (place, title) in titles {
        paint_text(ui, part(rect, place), &title, FONT, ui.visuals().weak_text_color());
    }
    rect
}

/// A cell's sign and colour, if something is special about its value.
pub fn mark(ui: &Ui, sheet: &Sheet, field: &Field) -> Option<(&'static str, Color32)> {
    let keys = field.keys();
    let differs = |key| sheet.live.is_some_and(|live| differs_from_file(sheet.device, live, key));
    if sheet.refusal(field).is_some() {
        Some(("✖", palette(ui).error))
    } else if keys.iter().any(|key| sheet.is_pending(key)) {
        Some(("✏", palette(ui).warning))
    } else if keys.iter().any(differs) {
        Some(("≠", palette(ui).accent))
    } else {
        None
    }
}

/// The keys that have to be read from the device to fill a cell.
fn keys_to_read(sheet: &Sheet, field: &Field) -> Vec<Key> {
    if sheet.live.is_none() || field.parameter.access == Access::Keypad {
        return Vec::new();
    }
    let mut keys = field.keys();
    if field.is_heading() {
        keys.truncate(FOLDED_ELEMENTS);
    }
    keys
}

impl Grid {
    pub(super) fn table(&mut self, ui: &mut Ui, view: &mut ViewContext, sheet: &Sheet) {
        let model = sheet.model;
        let id = ui.make_persistent_id("table");
        let area = ui.available_rect_before_wrap();
        let focus = ui.interact(area, id, Sense::focusable_noninteractive());
        focus.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Grid, true, tr!("tab-parameters"))
        });
        let mut requests = Vec::new();
        if focus.has_focus() && self.editor.is_none() {
            self.read_keys(ui, id, sheet, (area.height() / ROW_HEIGHT) as usize, &mut requests);
        }

        let width = area.width() - ui.spacing().scroll.allocated_width();
        let columns = GridColumns::new(width, model.sets.count, self.longest_id);
        ui.spacing_mut().item_spacing.y = 0.0;
        let titles = header(ui, &columns, model, width);
        if self.has_recalled_rows {
            standing::legend(ui, id, part(titles, columns.name));
        }
        let cursor_colour =
            if focus.has_focus() { palette(ui).accent } else { ui.visuals().weak_text_color() };
        // `None` while the cursor is scrolled out of view.
        let mut cursor_cell = None;
        let scroll_area = ScrollArea::vertical().auto_shrink(false).animated(false);
        scroll_area.show_rows(ui, ROW_HEIGHT, self.rows.len(), |ui, range| {
            if std::mem::take(&mut self.scroll_wanted) {
                let top = ui.max_rect().top()
                    + (self.cursor.row as f32 - range.start as f32) * ROW_HEIGHT;
                // The rows at the edges fade, so bring the cursor's neighbours into view too.
                let rows = top - ROW_HEIGHT..=top + 2.0 * ROW_HEIGHT;
                ui.scroll_to_rect(Rect::from_x_y_ranges(ui.max_rect().x_range(), rows), None);
            }
            for index in range {
                let (rect, _) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT), Sense::hover());
                let row = self.rows[index].clone();
                self.labels(ui, id, sheet, &columns, (index, &row), rect, &mut requests);
                let sets = row.parameter.shape.sets;
                for set in 0..sets {
                    let field = model.field_at(&row.parameter, row.element, set);
                    let cell = part(rect, columns.value(set, sets));
                    let response = self.cell(ui, id, sheet, &field, cell);
                    self.pointer(&response, sheet, (index, set), &mut requests);
                    if index == self.cursor.row && set == self.cursor.set.min(sets - 1) {
                        let stroke = Stroke::new(1.5, cursor_colour);
                        ui.painter().rect_stroke(cell, 2, stroke, egui::StrokeKind::Inside);
                        cursor_cell = ui.clip_rect().contains(cell.center()).then_some(cell);
                    }
                    view.interest.keys.extend(keys_to_read(sheet, &field));
                }
            }
        });

        let field = self.cursor_field(model);
        // The editor is drawn at the cursor, which can move on while the editor is out of view.
        if let Some(editor) = self.editor.take_if(|editor| !editor.is_for(field.as_ref())) {
            requests.extend(editor.request());
        }
        if let Some(cell) = cursor_cell {
            if self.editor.is_some() {
                self.edit(ui, id, cell, &mut requests);
            } else if let Some(refusal) = field.and_then(|field| sheet.refusal(&field)) {
                bubble(ui, id, cell, &refusal);
            }
        }
        if self.editor.is_none() && std::mem::take(&mut self.focus_wanted) {
            focus.request_focus();
        }
        for request in requests {
            self.carry_out(ui, view, sheet, request);
        }
    }

    fn edit(&mut self, ui: &mut Ui, table: Id, cell: Rect, requests: &mut Vec<GridRequest>) {
        let Some(editor) = &mut self.editor else { return };
        let Some(end) = editor.show(ui, table.with("editor"), cell) else { return };
        if end != EditEnd::Escape {
            requests.extend(editor.request());
        }
        match end {
            EditEnd::Write(storage) => requests.push(GridRequest::Write(storage)),
            EditEnd::Tab => self.cursor.set = (self.cursor.set + 1).min(editor.set_count() - 1),
            EditEnd::Enter | EditEnd::Escape | EditEnd::ClickOutside => {}
        }
        self.focus_wanted = end != EditEnd::ClickOutside;
        self.editor = None;
    }

    /// Everything in a row but its values.
    #[expect(clippy::too_many_arguments, reason = "one row's whole context")]
    fn labels(
        &mut self,
        ui: &mut Ui,
        id: Id,
        sheet: &Sheet,
        columns: &GridColumns,
        (index, row): (usize, &GridRow),
        rect: Rect,
        requests: &mut Vec<GridRequest>,
    ) {
        let GridRow { parameter, element } = row;
        let field = sheet.model.field_at(parameter, *element, 0);
        let fill = if self.selection().contains(&index) {
            palette(ui).tint(palette(ui).accent)
        } else {
            stripe(ui, index)
        };
        ui.painter().rect_filled(rect, 0, fill);
        let text = ui.visuals().text_color();
        let weak = ui.visuals().weak_text_color();

        let (mark, number) =
            part(rect, columns.number).split_left_right_at_x(rect.left() + MARK_WIDTH);
        let (number, ring) = number.split_left_right_at_x(number.right() - RING_WIDTH);
        if row.can_unfold() {
            let is_open = self.rows.get(index + 1).is_some_and(|next| next.element.is_some());
            ui.painter().text(
                mark.center() + vec2(2.0, 0.0),
                egui::Align2::CENTER_CENTER,
                if is_open { "⏷" } else { "⏵" },
                FONT,
                weak,
            );
        }
        let (label, name) = match element {
            Some(element) => (
                format!("  [{}]", element + 1),
                format!("   {}", field.element_name().unwrap_or_default()),
            ),
            None => {
                let favourite =
                    if sheet.device.favourites.contains(&*parameter.id) { " ★" } else { "" };
                let comment =
                    if sheet.device.comments.contains_key(&*parameter.id) { " 💬" } else { "" };
                let set = self.cursor.set.min(parameter.shape.sets - 1);
                let scaled = sheet
                    .scaled(&parameter.key(0, set))
                    .map(|text| format!(" ({text})"))
                    .unwrap_or_default();
                (parameter.id.to_string(), format!("{}{scaled}{favourite}{comment}", field.title()))
            }
        };
        paint_text(ui, number, &label, FONT, text);
        paint_text(
            ui,
            part(rect, columns.name),
            &name,
            FONT,
            if parameter.is_raw { weak } else { text },
        );
        let unit =
            if parameter.is_shown_raw() { tr!("unit-raw") } else { parameter.shown_unit().into() };
        paint_text(ui, part(rect, columns.unit), &unit, FONT, weak);
        for (place, text) in columns
            .extras
            .into_iter()
            .flatten()
            .zip([default_text(sheet.model, &field), range_text(&field, "")])
        {
            paint_text(ui, part(rect, place), &text.unwrap_or_default(), FONT, weak);
        }

        let title = rect.with_max_x(rect.left() + columns.name.max);
        let response = ui.interact(title, id.with((&parameter.id, element)), Sense::CLICK);
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::RowHeader, true, format!("{label} {name}").trim())
        });
        if element.is_none() {
            standing::row_mark(ui, id, ring, parameter);
        }
        if response.clicked() && row.can_unfold() && !ui.input(|input| input.modifiers.shift) {
            self.query.toggle(&parameter.id);
        }
        self.pointer(&response, sheet, (index, self.cursor.set), requests);
    }

    fn cell(&self, ui: &mut Ui, id: Id, sheet: &Sheet, field: &Field, rect: Rect) -> Response {
        let response = ui.interact(rect, id.with(("cell", field.to_string())), Sense::CLICK);
        let text = sheet.text(field);
        let mark = mark(ui, sheet, field);
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::Role::Cell, true, format!("{field} = {text}"))
        });
        let is_list = !field.parameter.choices.is_empty() && sheet.is_editable(field);
        let sign = mark.or(is_list.then(|| ("⏷", ui.visuals().weak_text_color())));
        if let Some((_, colour)) = mark {
            ui.painter().rect_filled(rect.shrink(1.0), 2, palette(ui).tint(colour));
        }
        ui.painter().vline(
            rect.left(),
            rect.y_range(),
            Stroke::new(1.0, palette(ui).line.gamma_multiply(0.5)),
        );
        let (space, end) = rect
            .split_left_right_at_x(rect.right() - if sign.is_some() { MARK_WIDTH } else { 0.0 });
        if let Some((sign, colour)) = sign {
            ui.painter().text(
                end.center() - vec2(2.0, 0.0),
                egui::Align2::CENTER_CENTER,
                sign,
                FontId::proportional(12.0),
                colour,
            );
        }
        let colour = if field.keys().iter().any(|key| sheet.is_changed(field, key)) {
            palette(ui).accent
        } else if sheet.is_editable(field) && sheet.value(&field.first_key()).is_some() {
            ui.visuals().text_color()
        } else {
            ui.visuals().weak_text_color()
        };
        let cut = paint_text(ui, space, &text, FONT, colour);
        let reason = sheet.refusal(field).or_else(|| sheet.unreadable(field));
        match reason.or(cut.then_some(text)) {
            Some(tip) => response.on_hover_text(tip),
            None => response,
        }
    }

    fn pointer(
        &mut self,
        response: &Response,
        sheet: &Sheet,
        (row, set): (usize, u8),
        requests: &mut Vec<GridRequest>,
    ) {
        let keeps_selection = response.secondary_clicked()
            && self.selection().contains(&row)
            && self.selection().count() > 1;
        if (response.clicked() || response.secondary_clicked()) && !keeps_selection {
            let extends = response.ctx.input(|input| input.modifiers.shift);
            let before = self.cursor;
            self.cursor = Cursor { row, set, anchor: if extends { before.anchor } else { row } };
            self.focus_wanted = true;
            let on_arrow = response
                .interact_pointer_pos()
                .is_some_and(|at| at.x > response.rect.right() - MARK_WIDTH);
            let is_heading = self.rows[row].can_unfold();
            if response.clicked()
                && !extends
                && !is_heading
                && (on_arrow || response.double_clicked())
            {
                requests.push(GridRequest::Edit(None));
            }
        }
        response.context_menu(|ui| self.context_menu(ui, sheet, requests));
    }
}
