//! The pieces that dialogs are built from.

use std::fmt::Display;

use egui::{ScrollArea, Ui};

use crate::i18n::tr;
use crate::ui::widgets::primary_button;

/// What becomes of a dialog after this frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Stay,
    /// It closes, and has done what it was opened for.
    Done,
    Cancel,
}

pub fn button_row<T>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> T) -> T {
    ui.add_space(8.0);
    let layout = egui::Layout::right_to_left(egui::Align::Center);
    ui.horizontal(|ui| ui.with_layout(layout, content).inner).inner
}

/// A main button, and Cancel.
pub fn buttons(ui: &mut Ui, main: String, enabled: bool) -> Flow {
    button_row(ui, |ui| {
        let mut flow = Flow::Stay;
        if ui.add_enabled(enabled, primary_button(ui, main)).clicked() {
            flow = Flow::Done;
        }
        if ui.button(tr!("cancel")).clicked() {
            flow = Flow::Cancel;
        }
        flow
    })
}

pub fn close_button(ui: &mut Ui) -> Flow {
    close_button_beside(ui, |_| Flow::Stay)
}

/// Close, with `others` to its left.
pub fn close_button_beside(ui: &mut Ui, others: impl FnOnce(&mut Ui) -> Flow) -> Flow {
    button_row(ui, |ui| {
        let is_closed = ui.button(tr!("close")).clicked();
        let flow = others(ui);
        if is_closed { Flow::Cancel } else { flow }
    })
}

/// A scroll area that takes this share of the window's height at most.
pub fn list_area(ui: &Ui, share: f32) -> ScrollArea {
    let height = ui.ctx().content_rect().height() * share;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true])
}

pub fn paragraphs(ui: &mut Ui, texts: &[impl Display]) {
    list_area(ui, 0.55).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 10.0;
        for text in texts {
            ui.add(egui::Label::new(text.to_string()).selectable(true));
        }
    });
}
