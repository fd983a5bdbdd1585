//! Makes a model of a register table: the user's choices above, and what they give below.

mod form;
mod pages;

use std::path::Path;
use std::sync::Arc;

use egui::Ui;
use pages::{PreviewPage, ShownPreview};

use super::parts::{Flow, button_row};
use super::{extension, new_model};
use crate::description::Imported;
use crate::description::table::{Choices, Preview, RegisterTable, RegisterTableError};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::{ExtensionSource, LibraryCommand};
use crate::ui::view::ViewContext;
use crate::ui::widgets::{primary_button, remark};

pub struct RegisterTableDialog {
    table: Arc<RegisterTable>,
    choices: Choices,
    /// The model's name. It is kept apart from `choices`, since it does not change the preview.
    name: String,
    /// The choices that a preview was last asked for.
    requested: Option<Choices>,
    /// The last one that has arrived. It stays in view until the next does.
    preview: Option<ShownPreview>,
    /// `None` shows the page that matters most.
    page: Option<PreviewPage>,
    import: ImportProgress,
}

/// For the present choices. Any change to them begins anew.
enum ImportProgress {
    NotAsked,
    Asked,
    Done(Imported),
}

impl RegisterTableDialog {
    pub fn new(table: Arc<RegisterTable>) -> Self {
        let choices = Choices::propose(&table, None);
        let name = choices.name.clone();
        Self {
            table,
            choices,
            name,
            requested: None,
            preview: None,
            page: None,
            import: ImportProgress::NotAsked,
        }
    }

    pub fn path(&self) -> &Path {
        &self.table.path
    }

    pub fn title(&self) -> String {
        tr!("registers-title", name = self.path().file_name().unwrap_or_default().display())
    }

    /// The choices stay if the sheet and its titles have.
    pub fn reloaded(&mut self, table: Arc<RegisterTable>) {
        let is_alike = self.heading_in(&table) == self.heading_in(&self.table);
        let mut reloaded = Self::new(table);
        if is_alike {
            reloaded.choices = self.choices.clone();
            reloaded.name = self.name.clone();
        }
        *self = reloaded;
    }

    /// The chosen sheet's name, and the titles in the chosen row.
    fn heading_in<'a>(&self, table: &'a RegisterTable) -> Option<(Option<&'a str>, Vec<&'a str>)> {
        let sheet = table.sheets.get(self.choices.sheet)?;
        let mut titles = Vec::new();
        if let Some(header) = sheet.row_at(self.choices.header_line) {
            titles.extend(header.cells.iter().map(|cell| cell.text.as_str()));
        }
        Some((sheet.name.as_deref(), titles))
    }

    pub fn previewed(&mut self, choices: Choices, preview: Result<Preview, RegisterTableError>) {
        if self.requested.as_ref() == Some(&choices) {
            self.preview = Some(ShownPreview::new(&self.table, choices, preview));
        }
    }

    pub fn imported(&mut self, model: Imported) {
        if matches!(self.import, ImportProgress::NotAsked) {
            return;
        }
        if let Some(preview) = &mut self.preview {
            preview.warnings.clone_from(&model.warnings);
        }
        self.import = ImportProgress::Done(model);
    }

    pub fn show(&mut self, ui: &mut Ui, view: &mut ViewContext, device: Option<&Device>) -> Flow {
        let name_before = self.name.clone();
        let example = self.preview.as_ref().and_then(|preview| preview.example.as_deref());
        form::show(ui, &self.table, &mut self.choices, &mut self.name, example);
        if self.name != name_before {
            self.import = ImportProgress::NotAsked;
        }
        if self.requested.as_ref() != Some(&self.choices) {
            self.requested = Some(self.choices.clone());
            self.import = ImportProgress::NotAsked;
            let choices = self.choices.clone();
            view.send(LibraryCommand::PreviewRegisterTable(self.table.clone(), choices));
        }
        ui.separator();
        if let Some(sheet) = self.table.sheets.get(self.choices.sheet) {
            pages::show(ui, sheet, self.preview.as_ref(), &mut self.page);
        }
        match &self.import {
            ImportProgress::Done(imported) => new_model::offer(ui, view, imported),
            _ => button_row(ui, |ui| self.buttons(ui, view, device)),
        }
    }

    /// Why the table cannot be imported as it is.
    fn obstacle(&self) -> Option<(Severity, String)> {
        match &self.preview.as_ref()?.result {
            Err(RegisterTableError::ColumnMissing { column, .. }) => {
                let column = form::column_label(*column);
                Some((Severity::Warning, tr!("registers-choose-column", column)))
            }
            Err(RegisterTableError::NumberingUnclear { .. }) => {
                Some((Severity::Warning, tr!("registers-choose-numbering")))
            }
            Err(error) => Some((Severity::Error, error.to_string())),
            Ok(preview) if !preview.bad_rows.is_empty() => {
                Some((Severity::Error, tr!("registers-mend-rows")))
            }
            Ok(_) if self.name.trim().is_empty() => {
                Some((Severity::Warning, tr!("registers-choose-name")))
            }
            Ok(_) => None,
        }
    }

    fn buttons(&mut self, ui: &mut Ui, view: &mut ViewContext, device: Option<&Device>) -> Flow {
        let obstacle = self.obstacle();
        let is_current = self.preview.as_ref().is_some_and(|shown| shown.choices == self.choices);
        let import = primary_button(ui, tr!("eds-import"));
        let import = ui.add_enabled(is_current && obstacle.is_none(), import);
        if import.on_hover_text(tr!("registers-import-explained")).clicked() {
            let choices = Choices { name: self.name.trim().to_owned(), ..self.choices.clone() };
            view.send(LibraryCommand::ImportRegisterTable(self.table.clone(), choices));
            self.import = ImportProgress::Asked;
        }
        let source = || ExtensionSource::Table(self.table.clone(), self.choices.clone());
        if extension::model_menu(ui, view, device, source) {
            return Flow::Done;
        }
        let is_cancelled = ui.button(tr!("cancel")).clicked();
        if ui.button(tr!("registers-read-again")).clicked() {
            view.send(LibraryCommand::ReadRegisterTable(self.table.path.clone()));
        }
        let (severity, text) =
            obstacle.unwrap_or_else(|| (Severity::Hint, tr!("registers-check-settings")));
        ui.vertical(|ui| remark(ui, severity, text));
        if is_cancelled { Flow::Cancel } else { Flow::Stay }
    }
}
