//! Shows what a table, an EDS or a file of lessons would change in a model, and keeps it.

use egui::{ScrollArea, Ui};

use super::parts::{Flow, button_row};
use crate::catalog::{ChangeKind, FactChange};
use crate::description::Extension;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{ExtensionSource, LibraryCommand};
use crate::ui::theme::ROW_HEIGHT;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{TableColumn, primary_button, remark, table};

/// What the dialog needs above and below its list.
const SURROUNDINGS: f32 = 330.0;

struct ChangesPage {
    title: String,
    columns: Vec<TableColumn>,
    rows: Vec<Vec<String>>,
}

pub struct ExtensionDialog {
    extension: Extension,
    pages: Vec<ChangesPage>,
    page: usize,
}

impl ExtensionDialog {
    pub fn new(extension: Extension) -> Self {
        let by_line = |title, rows| ChangesPage {
            title,
            columns: vec![(tr!("gsd-line"), 1.0), (tr!("change-note"), 14.0)],
            rows,
        };
        let mut pages = Vec::new();
        if !extension.bad_rows.is_empty() {
            let bad_rows = extension.bad_rows.iter();
            let rows = bad_rows.map(|row| vec![row.line.to_string(), row.problem.to_string()]);
            let title = tr!("extend-bad-rows", count = extension.bad_rows.len());
            pages.push(by_line(title, rows.collect()));
        }
        for kind in ChangeKind::ALL {
            let changes = extension.proposal.changes_of(kind);
            let rows: Vec<_> = changes.map(|change| change.cells().to_vec()).collect();
            let shares = match kind {
                ChangeKind::NotTaken => [1.0, 1.5, 2.2, 1.5, 0.7, 7.5],
                _ => [1.0, 1.5, 3.2, 1.5, 3.2, 4.0],
            };
            let columns = FactChange::titles().into_iter().zip(shares).collect();
            pages.push(ChangesPage { title: format!("{kind} ({})", rows.len()), columns, rows });
        }
        let warnings = extension.warnings.iter();
        let rows = warnings.map(|warning| vec![warning.line.to_string(), warning.message.clone()]);
        pages.push(by_line(tr!("gsd-warnings", count = extension.warnings.len()), rows.collect()));
        // The pages are in the order of their weight.
        let page = pages.iter().position(|page| !page.rows.is_empty()).unwrap_or(0);
        Self { extension, pages, page }
    }

    pub fn title(&self) -> String {
        let file = self.extension.path.file_name().unwrap_or_default().display();
        tr!("extend-title", file, model = self.extension.model_name)
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        ui.horizontal_wrapped(|ui| {
            for (index, page) in self.pages.iter().enumerate() {
                ui.selectable_value(&mut self.page, index, &page.title);
            }
        });
        let page = &self.pages[self.page];
        let height = (ui.ctx().content_rect().height() - SURROUNDINGS).clamp(80.0, 500.0);
        ui.vertical(|ui| {
            ui.set_height(height + ROW_HEIGHT);
            let area = ScrollArea::vertical().id_salt(self.page).auto_shrink(false);
            table(ui, area.max_height(height), &page.columns, page.rows.len(), |row| {
                (page.rows[row].clone(), None)
            });
        });
        button_row(ui, |ui| self.buttons(ui, view))
    }

    fn buttons(&self, ui: &mut Ui, view: &mut ViewContext) -> Flow {
        let lessons = &self.extension.proposal.lessons;
        let is_sound = self.extension.bad_rows.is_empty();
        let can_keep = is_sound && !lessons.parameters.is_empty();
        let mut flow = Flow::Stay;
        if ui.add_enabled(can_keep, primary_button(ui, tr!("teach-keep"))).clicked() {
            view.send(LibraryCommand::Teach(lessons.clone()));
            flow = Flow::Done;
        }
        if ui.button(tr!("cancel")).clicked() {
            flow = Flow::Cancel;
        }
        ui.vertical(|ui| match is_sound {
            true => remark(ui, Severity::Hint, tr!("extend-explained")),
            false => remark(ui, Severity::Error, tr!("extend-mend-rows")),
        });
        flow
    }
}

/// A menu of the models that a file can be laid over, with that of the chosen `device` first.
/// Returns whether one was chosen.
pub fn model_menu(
    ui: &mut Ui,
    view: &mut ViewContext,
    device: Option<&Device>,
    source: impl Fn() -> ExtensionSource,
) -> bool {
    let mut models = view.workspace.catalog().models().to_vec();
    models.sort_by_key(|model| device.is_none_or(|device| device.model.id != model.id));
    let mut is_chosen = false;
    ui.menu_button(tr!("extend-menu"), |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ScrollArea::vertical().max_height(360.0).show(ui, |ui| {
            for model in models {
                if ui.button(&model.name).clicked() {
                    view.send(LibraryCommand::PreviewExtension(model, source()));
                    is_chosen = true;
                }
            }
        });
    });
    is_chosen
}
