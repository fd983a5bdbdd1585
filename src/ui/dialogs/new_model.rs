//! The last row of a dialog that has imported a model.

use std::sync::Arc;

use egui::Ui;

use super::parts::{Flow, close_button_beside};
use crate::description::Imported;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::service::workspace::DocumentCommand;
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{primary_button, remark};

/// Says what was imported, and offers to add a device of that model.
pub fn offer(ui: &mut Ui, view: &mut ViewContext, imported: &Imported) -> Flow {
    close_button_beside(ui, |ui| {
        let Ok(model) = view.workspace.catalog().model(&imported.id) else { return Flow::Stay };
        let mut flow = Flow::Stay;
        if ui.add(primary_button(ui, tr!("new-model-connect"))).clicked() {
            view.send(UiCommand::AddAndConnect(model.clone()));
            flow = Flow::Done;
        }
        if ui.button(tr!("new-model-offline")).clicked() {
            let name = model.name.clone();
            view.send(DocumentCommand::AddDevice { name, model: model.clone() });
            flow = Flow::Done;
        }
        let mut devices = view.workspace.project().devices.iter();
        let has_earlier_import = devices
            .any(|device| device.model.id == model.id && !Arc::ptr_eq(&device.model, &model));
        ui.vertical(|ui| {
            remark(ui, Severity::Hint, imported);
            if has_earlier_import {
                remark(ui, Severity::Warning, tr!("new-model-earlier-import"));
            }
        });
        flow
    })
}
