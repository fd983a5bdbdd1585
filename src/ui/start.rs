//! The page of an empty project.

use egui::{Button, RichText, Ui, vec2};

use super::action::{Action, Leave};
use super::purpose::Purpose;
use super::view::ViewContext;
use super::widgets::{primary_button, scrolled};
use crate::i18n::tr;

const WIDTH: f32 = 620.0;

pub fn show(ui: &mut Ui, view: &mut ViewContext) {
    scrolled(ui, "start", |ui| {
        ui.add_space(ui.available_height() * 0.14);
        ui.horizontal(|ui| {
            ui.add_space(((ui.available_width() - WIDTH) / 2.0).max(0.0));
            ui.vertical(|ui| content(ui, view));
        });
    });
}

fn content(ui: &mut Ui, view: &mut ViewContext) {
    ui.set_max_width(WIDTH);
    ui.label(RichText::new("drivedesk").size(34.0));
    ui.weak(tr!("start-tagline"));
    ui.add_space(22.0);
    let ways = [
        (tr!("action-demo"), tr!("start-demo"), Action::Leave(Leave::Demo)),
        (tr!("start-connect-button"), tr!("start-connect"), Action::Connect),
        (tr!("start-new-button"), tr!("start-new"), Action::NewDevice),
        (tr!("start-open-button"), tr!("start-open"), Action::Pick(Purpose::Open)),
    ];
    egui::Grid::new("ways").spacing([16.0, 10.0]).show(ui, |ui| {
        for (index, (label, explanation, action)) in ways.into_iter().enumerate() {
            let button = if index == 0 { primary_button(ui, label) } else { Button::new(label) };
            if ui.add_sized(vec2(200.0, 38.0), button).clicked() {
                view.send(action);
            }
            ui.weak(explanation);
            ui.end_row();
        }
    });
    let recent = &view.workspace.preferences.get().recent;
    if !recent.is_empty() {
        ui.add_space(22.0);
        ui.weak(tr!("recent-files"));
    }
    for path in recent {
        if ui.link(path.display().to_string()).clicked() {
            view.send(Action::Leave(Leave::Open(path.clone())));
        }
    }
}
