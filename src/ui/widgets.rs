//! Small pieces that several views use.

use std::fmt::Display;

use egui::{
    Align, Align2, Button, Color32, ComboBox, FontId, Id, Key, Layout, Rect, Response, RichText,
    ScrollArea,
};
use egui::{Sense, Stroke, TextEdit, TextStyle, Ui, pos2, vec2};

use super::theme::{ROW_HEIGHT, STOP_RED, palette};
use crate::driver::finding::Severity;
use crate::i18n::tr;

pub fn primary_button(ui: &Ui, text: String) -> Button<'static> {
    Button::new(RichText::new(text).color(palette(ui).surface)).fill(palette(ui).accent)
}

/// For a stop, which acts when its button goes down and does not wait for the release.
pub fn is_pressed(button: &Response) -> bool {
    button.clicked() || button.is_pointer_button_down_on()
}

/// The button that stops all motors. Returns whether it is pressed.
pub fn stop_button(ui: &mut Ui) -> bool {
    let button = Button::new(RichText::new(tr!("stop-all")).color(Color32::WHITE)).fill(STOP_RED);
    is_pressed(&ui.add(button.min_size(vec2(130.0, 24.0))).on_hover_text(tr!("no-emergency-stop")))
}

pub fn copy_button(ui: &mut Ui, label: String, text: impl Display) {
    if ui.button(label).clicked() {
        ui.ctx().copy_text(text.to_string());
    }
}

/// A line with its severity's sign before it.
pub fn remark(ui: &mut Ui, severity: Severity, text: impl Display) {
    let (sign, colour) = palette(ui).severity(severity);
    ui.horizontal_top(|ui| {
        ui.colored_label(colour, sign);
        ui.add(egui::Label::new(text.to_string()).wrap());
    });
}

/// A remark on a tinted ground, with buttons for what can be done about it.
pub fn banner(ui: &mut Ui, severity: Severity, text: impl Display, buttons: impl FnOnce(&mut Ui)) {
    let fill = palette(ui).tint(palette(ui).severity(severity).1);
    egui::Frame::new().fill(fill).corner_radius(4).inner_margin(7).show(ui, |ui| {
        ui.set_width(ui.available_width());
        remark(ui, severity, text);
        // The usual fill of a check box would vanish on the tint.
        ui.visuals_mut().widgets.inactive.bg_stroke =
            egui::Stroke::new(1.0, ui.visuals().weak_text_color());
        buttons(ui);
    });
}

pub fn card<T>(ui: &mut Ui, title: String, content: impl FnOnce(&mut Ui) -> T) -> T {
    let frame =
        egui::Frame::new().fill(palette(ui).surface).stroke(Stroke::new(1.0, palette(ui).line));
    let shown = frame.corner_radius(5).inner_margin(9).show(ui, |ui| {
        ui.set_width(ui.available_width());
        // Inputs have the card's colour, and would vanish on it.
        ui.visuals_mut().text_edit_bg_color = Some(ui.visuals().panel_fill);
        ui.label(RichText::new(title).size(15.0).color(palette(ui).accent));
        content(ui)
    });
    ui.add_space(3.0);
    shown.inner
}

/// Two columns where there is room, and one below the other where not. `column` is told whether it
/// draws the first.
pub fn two_columns(ui: &mut Ui, mut column: impl FnMut(&mut Ui, bool)) {
    if ui.available_width() < 780.0 {
        column(ui, true);
        return column(ui, false);
    }
    ui.columns(2, |columns| {
        for (ui, is_first) in columns.iter_mut().zip([true, false]) {
            ui.vertical(|ui| column(ui, is_first));
        }
    });
}

pub fn scrolled(ui: &mut Ui, salt: &str, content: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical().id_salt(salt).auto_shrink(false).show(ui, content);
}

/// Says what to do next, in the middle of a view that has nothing to show.
pub fn empty_view(ui: &mut Ui, text: String, buttons: impl FnOnce(&mut Ui)) {
    ui.vertical_centered(|ui| {
        ui.add_space((ui.available_height() * 0.3).min(140.0));
        ui.weak(text);
        buttons(ui);
    });
}

pub fn at_right(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    ui.with_layout(Layout::right_to_left(Align::Center), content);
}

/// One bit: filled when set, hollow when clear, and a dash while unknown.
pub fn lamp(ui: &mut Ui, name: &str, on: Option<bool>) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width().min(230.0), 17.0), Sense::hover());
    let centre = rect.left_center() + vec2(6.0, 0.0);
    let weak = ui.visuals().weak_text_color();
    match on {
        Some(true) => ui.painter().circle_filled(centre, 5.5, palette(ui).good),
        Some(false) => ui.painter().circle_stroke(centre, 4.5, Stroke::new(1.0, weak)),
        None => {
            ui.painter().hline(centre.x - 3.0..=centre.x + 3.0, centre.y, Stroke::new(1.0, weak))
        }
    };
    let colour = if on == Some(true) { ui.visuals().text_color() } else { weak };
    paint_text(ui, rect.with_min_x(rect.left() + 12.0), name, FontId::proportional(13.0), colour);
    response.widget_info(|| {
        egui::WidgetInfo::selected(egui::Role::Status, true, on == Some(true), name)
    });
}

/// One line in `rect`, cut with an ellipsis. Returns whether it was cut.
pub fn paint_text(ui: &Ui, rect: Rect, text: &str, font: FontId, colour: Color32) -> bool {
    let mut job = egui::text::LayoutJob::simple_singleline(text.to_owned(), font, colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(rect.width() - 8.0);
    let galley = ui.painter().layout_job(job);
    let cut = galley.elided;
    ui.painter().galley(
        pos2(rect.left() + 5.0, rect.center().y - galley.size().y / 2.0),
        galley,
        colour,
    );
    cut
}

/// A drop-down. Returns whether the user chose another entry.
pub fn choice<T: PartialEq + Clone>(
    ui: &mut Ui,
    name: String,
    width: f32,
    value: &mut T,
    entries: &[(T, String)],
) -> bool {
    let shown = entries.iter().find(|(entry, _)| entry == value).map_or("–", |(_, text)| text);
    let before = value.clone();
    ui.allocate_ui(vec2(width, ui.spacing().interact_size.y), |ui| {
        let combo = ComboBox::from_id_salt(&name)
            .selected_text(shown)
            .width(width)
            .height(420.0)
            .truncate();
        let list = combo.show_ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for (entry, text) in entries {
                ui.selectable_value(value, entry.clone(), text);
            }
        });
        list.response.accessible_name(name);
    });
    *value != before
}

pub fn text_field(
    ui: &mut Ui,
    name: String,
    width: f32,
    text: &mut String,
    hint: String,
) -> Response {
    ui.add(TextEdit::singleline(text).desired_width(width).margin(vec2(5.0, 3.0)).hint_text(hint))
        .accessible_name(name)
}

pub fn entered(response: &Response) -> bool {
    response.lost_focus() && response.ctx.input(|input| input.key_pressed(Key::Enter))
}

pub fn select_all(context: &egui::Context, id: Id, text: &str) {
    let mut state = TextEdit::load_state(context, id).unwrap_or_default();
    let ends = [0, text.chars().count()].map(egui::text::CCursor::new);
    state.cursor.set_char_range(Some(egui::text::CCursorRange::two(ends[0], ends[1])));
    TextEdit::store_state(context, id, state);
}

/// A message that hangs below `anchor`.
pub fn bubble(ui: &Ui, id: Id, anchor: Rect, text: &str) {
    let area = egui::Area::new(id.with("bubble")).order(egui::Order::Tooltip).interactable(false);
    area.fixed_pos(anchor.left_bottom() + vec2(0.0, 2.0)).show(ui.ctx(), |ui| {
        egui::Frame::popup(ui.style()).stroke(Stroke::new(1.0, palette(ui).error)).show(ui, |ui| {
            ui.set_max_width(380.0);
            remark(ui, Severity::Error, text);
        });
    });
}

/// A field that shows `shown`, and yields a value only when the user ends an edit with text that
/// `parse` accepts. Unlike a drag value, it never clamps or rewrites what it is given.
pub fn input<T, E: Display>(
    ui: &mut Ui,
    name: String,
    width: f32,
    shown: &str,
    parse: impl Fn(&str) -> Result<T, E>,
) -> Option<T> {
    let id = ui.make_persistent_id(&name);
    let draft: Option<String> = ui.data_mut(|data| data.remove_temp(id));
    let mut text = draft.clone().unwrap_or_else(|| shown.to_owned());
    let field = TextEdit::singleline(&mut text).id(id).margin(vec2(5.0, 3.0));
    let response = ui.add_sized([width, ui.spacing().interact_size.y], field).accessible_name(name);
    if response.gained_focus() {
        select_all(ui.ctx(), id, &text);
    }
    let is_untouched = draft.is_none() && !response.changed();
    if is_untouched || ui.input(|input| input.key_pressed(Key::Escape)) {
        return None;
    }
    match parse(&text) {
        Ok(value) if response.lost_focus() => return Some(value),
        Ok(_) => {}
        Err(error) => {
            bubble(ui, id, response.rect, &error.to_string());
            if entered(&response) {
                response.request_focus();
            }
        }
    }
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, text));
    }
    None
}

/// A column of [`table`]: its title, and its share of the width.
pub type TableColumn = (String, f32);

/// A read-only table that draws only the rows in view. Cut texts show in full on hover.
pub fn table(
    ui: &mut Ui,
    area: ScrollArea,
    columns: &[TableColumn],
    rows: usize,
    row: impl FnMut(usize) -> (Vec<String>, Option<Color32>),
) {
    rows_in_view(ui, area, columns, rows, None, row);
}

/// A [`table`] with one row chosen. Returns the row that was clicked.
pub fn selectable_table(
    ui: &mut Ui,
    area: ScrollArea,
    columns: &[TableColumn],
    rows: usize,
    chosen: Option<usize>,
    row: impl FnMut(usize) -> (Vec<String>, Option<Color32>),
) -> Option<usize> {
    // An index past the end makes the rows clickable with none chosen.
    rows_in_view(ui, area, columns, rows, Some(chosen.unwrap_or(rows)), row)
}

fn rows_in_view(
    ui: &mut Ui,
    area: ScrollArea,
    columns: &[TableColumn],
    rows: usize,
    chosen: Option<usize>,
    mut row: impl FnMut(usize) -> (Vec<String>, Option<Color32>),
) -> Option<usize> {
    let sense = if chosen.is_some() { Sense::click() } else { Sense::hover() };
    let mut clicked = None;
    let total: f32 = columns.iter().map(|(_, share)| share).sum();
    let width = ui.available_width() - ui.spacing().scroll.allocated_width();
    let font = TextStyle::Body.resolve(ui.style());
    let paint_row = |ui: &mut Ui, texts: &[String], colour, fill: Color32| {
        let (rect, response) = ui.allocate_exact_size(vec2(width, ROW_HEIGHT - 2.0), sense);
        ui.painter().rect_filled(rect, 0, fill);
        let mut left = rect.left();
        for (text, (_, share)) in texts.iter().zip(columns) {
            let cell = Rect::from_x_y_ranges(left..=left + width * share / total, rect.y_range());
            if paint_text(ui, cell, text, font.clone(), colour) && ui.rect_contains_pointer(cell) {
                response.clone().on_hover_text_at_pointer(text);
            }
            left = cell.right();
        }
        response
            .widget_info(|| egui::WidgetInfo::labeled(egui::Role::Row, true, texts.join(" | ")));
        response.clicked()
    };
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let titles: Vec<_> = columns.iter().map(|(title, _)| title.clone()).collect();
        paint_row(ui, &titles, ui.visuals().weak_text_color(), Color32::TRANSPARENT);
        area.show_rows(ui, ROW_HEIGHT - 2.0, rows, |ui, range| {
            for index in range {
                let (texts, colour) = row(index);
                let fill = if chosen == Some(index) {
                    ui.visuals().selection.bg_fill
                } else {
                    stripe(ui, index)
                };
                if paint_row(ui, &texts, colour.unwrap_or(ui.visuals().text_color()), fill) {
                    clicked = Some(index);
                }
            }
        });
    });
    clicked
}

pub fn stripe(ui: &Ui, row: usize) -> Color32 {
    if row.is_multiple_of(2) { palette(ui).surface } else { ui.visuals().faint_bg_color }
}

pub fn caption(ui: &Ui, at: egui::Pos2, anchor: Align2, text: impl ToString, colour: Color32) {
    ui.painter().text(at, anchor, text, FontId::proportional(12.0), colour);
}
