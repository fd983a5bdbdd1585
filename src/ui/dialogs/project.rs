//! The small dialogs about the project and its files.

use egui::Ui;

use super::parts::{Flow, button_row, close_button, close_button_beside, list_area, paragraphs};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::service::workspace::{BackupOutcome, DocumentCommand, Leftover, Workspace};
use crate::ui::action::{Action, Leave};
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{primary_button, remark, table};

pub fn unsaved(ui: &mut Ui, view: &mut ViewContext, leave: &Leave) -> Flow {
    let is_dirty = view.workspace.document.history().is_dirty();
    if is_dirty {
        ui.label(tr!("unsaved-project"));
    }
    if view.workspace.has_pending_edits() {
        remark(ui, Severity::Warning, tr!("unsaved-pending"));
    }
    button_row(ui, |ui| {
        let mut flow = Flow::Stay;
        if is_dirty && ui.add(primary_button(ui, tr!("save-project"))).clicked() {
            view.send(UiCommand::SaveAndLeave(leave.clone()));
            flow = Flow::Done;
        }
        if ui.button(tr!("discard-changes")).clicked() {
            view.send(UiCommand::DiscardAndLeave(leave.clone()));
            flow = Flow::Done;
        }
        if ui.button(tr!("cancel")).clicked() {
            flow = Flow::Cancel;
        }
        flow
    })
}

/// Offers the leftovers one after the other.
pub fn leftovers(ui: &mut Ui, view: &mut ViewContext, leftovers: &mut Vec<Leftover>) -> Flow {
    let Some(leftover) = leftovers.last().cloned() else { return Flow::Done };
    let name = match &leftover.original {
        Some(path) => path.display().to_string(),
        None => tr!("unnamed-project"),
    };
    ui.label(tr!("leftover", name, time = leftover.time));
    button_row(ui, |ui| {
        let mut flow = Flow::Stay;
        if ui.add(primary_button(ui, tr!("leftover-recover"))).clicked() {
            view.send(DocumentCommand::Recover(leftover.clone()));
            flow = Flow::Done;
        }
        if ui.button(tr!("discard-changes")).clicked() {
            view.send(DocumentCommand::DiscardLeftover(leftover));
            leftovers.pop();
        }
        if ui.button(tr!("leftover-later")).clicked() {
            flow = Flow::Cancel;
        }
        flow
    })
}

pub fn backed_up(ui: &mut Ui, view: &mut ViewContext, outcomes: &[BackupOutcome]) -> Flow {
    paragraphs(ui, outcomes);
    close_button_beside(ui, |ui| {
        let is_dirty = view.workspace.document.history().is_dirty();
        if is_dirty && ui.add(primary_button(ui, tr!("save-project"))).clicked() {
            view.send(Action::Save);
            return Flow::Done;
        }
        Flow::Stay
    })
}

pub fn change_log(ui: &mut Ui, workspace: &Workspace, rows: &[Vec<String>]) -> Flow {
    let path = workspace.folders.change_log();
    ui.add(egui::Label::new(path.display().to_string()).selectable(true));
    let titles = tr!("change-log-columns");
    let shares = [3.2, 2.0, 1.7, 1.1, 1.5, 1.9, 1.9, 1.4, 3.2];
    let columns: Vec<_> = titles.split(", ").map(String::from).zip(shares).collect();
    table(ui, list_area(ui, 0.55), &columns, rows.len(), |row| (rows[row].clone(), None));
    close_button(ui)
}
