//! What a register table gives: its parameters, bad rows and warnings, beside the file's own cells.

use egui::{RichText, ScrollArea, Ui};

use super::form::column_label;
use crate::description::Warning;
use crate::description::table::{
    Choices, ColumnRole, ParameterRow, Preview, RegisterArea, RegisterTable, RegisterTableError,
    Worksheet, column_letters,
};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::ui::theme::{ROW_HEIGHT, palette};
use crate::ui::widgets::{remark, table};

/// What the dialog needs below the page.
const BUTTONS_HEIGHT: f32 = 85.0;
/// The shares of the width for [`ParameterRow::COLUMNS`].
const SHARES: [f32; 11] = [1.4, 3.4, 1.3, 1.0, 1.0, 0.9, 1.2, 1.2, 1.3, 2.7, 1.6];
/// More of a file's columns would be too narrow to read.
const MAX_FILE_COLUMNS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum PreviewPage {
    Parameters,
    BadRows,
    Warnings,
    File,
}

/// A preview, with the texts that are made once for it.
pub struct ShownPreview {
    pub choices: Choices,
    pub result: Result<Preview, RegisterTableError>,
    pub warnings: Vec<Warning>,
    /// What the numbering makes of the first parameter.
    pub example: Option<String>,
}

impl ShownPreview {
    pub fn new(
        table: &RegisterTable,
        choices: Choices,
        result: Result<Preview, RegisterTableError>,
    ) -> Self {
        let mut warnings = Vec::new();
        let mut example = None;
        if let Ok(preview) = &result {
            warnings = preview.warnings();
            example = numbering_example(table, &choices, preview);
        }
        Self { choices, result, warnings, example }
    }
}

fn numbering_example(
    table: &RegisterTable,
    choices: &Choices,
    preview: &Preview,
) -> Option<String> {
    let entry = preview.entries.first()?;
    let row = table.sheets.get(choices.sheet)?.row_at(entry.line)?;
    let listed = choices.cell(row, ColumnRole::Register).excerpt();
    let id = &entry.id;
    let number = entry.register.number;
    Some(match entry.register.area {
        RegisterArea::Holding => tr!("registers-example-holding", id, listed, number),
        RegisterArea::Input => tr!("registers-example-input", id, listed, number),
        RegisterArea::Coil => tr!("registers-example-coil", id, listed, number),
    })
}

/// Without a preview there is only the file to show.
pub fn show(
    ui: &mut Ui,
    sheet: &Worksheet,
    shown: Option<&ShownPreview>,
    chosen_page: &mut Option<PreviewPage>,
) {
    let empty = Preview::default();
    let available = shown.and_then(|shown| shown.result.as_ref().ok());
    let preview = available.unwrap_or(&empty);
    let warnings = shown.map(|shown| &shown.warnings[..]).unwrap_or_default();
    let pages = [
        (PreviewPage::Parameters, preview.entries.len()),
        (PreviewPage::BadRows, preview.bad_rows.len()),
        (PreviewPage::Warnings, warnings.len()),
        (PreviewPage::File, sheet.rows.len()),
    ];
    // An empty page is never shown.
    chosen_page.take_if(|chosen| pages.contains(&(*chosen, 0)));
    let page = match *chosen_page {
        Some(page) => page,
        None if available.is_none() => PreviewPage::File,
        None if preview.bad_rows.is_empty() => PreviewPage::Parameters,
        None => PreviewPage::BadRows,
    };
    ui.horizontal(|ui| {
        for (other, count) in pages {
            let tab = egui::Button::selectable(other == page, tab_title(ui, other, count));
            if ui.add_enabled(count > 0, tab).clicked() {
                *chosen_page = Some(other);
            }
        }
    });
    let room = ui.ctx().content_rect().bottom() - ui.cursor().top() - BUTTONS_HEIGHT;
    let height = room.clamp(3.0 * ROW_HEIGHT, 600.0);
    // A fixed height keeps the buttons in place while the choices change.
    ui.vertical(|ui| {
        ui.set_height(height);
        let area = ScrollArea::vertical().id_salt(page as u8).auto_shrink(false);
        let area = area.min_scrolled_height(0.0).max_height(height - ROW_HEIGHT);
        match page {
            PreviewPage::Parameters => parameters(ui, area, preview),
            PreviewPage::BadRows => bad_rows(ui, area, preview),
            PreviewPage::Warnings => warning_list(ui, area, warnings),
            PreviewPage::File => file_cells(ui, area, sheet),
        }
    });
}

fn tab_title(ui: &Ui, page: PreviewPage, count: usize) -> RichText {
    let (title, colour) = match page {
        PreviewPage::Parameters => (tr!("gsd-parameters", count), None),
        PreviewPage::BadRows => (tr!("registers-page-bad-rows", count), Some(palette(ui).error)),
        PreviewPage::Warnings => (tr!("gsd-warnings", count), Some(palette(ui).warning)),
        PreviewPage::File => (tr!("registers-page-file"), None),
    };
    match colour {
        Some(colour) if count > 0 => RichText::new(title).color(colour),
        _ => RichText::new(title),
    }
}

fn parameters(ui: &mut Ui, area: ScrollArea, preview: &Preview) {
    let mut columns = vec![(tr!("gsd-line"), 0.7)];
    columns.extend(ParameterRow::COLUMNS.map(column_label).into_iter().zip(SHARES));
    table(ui, area, &columns, preview.entries.len(), |row| {
        let entry = &preview.entries[row];
        let mut cells = vec![entry.line.to_string()];
        cells.extend(entry.cells());
        (cells, None)
    });
}

fn bad_rows(ui: &mut Ui, area: ScrollArea, preview: &Preview) {
    let columns = [(tr!("gsd-line"), 0.7), (tr!("registers-problem"), 17.0)];
    table(ui, area, &columns, preview.bad_rows.len(), |row| {
        let bad_row = &preview.bad_rows[row];
        (vec![bad_row.line.to_string(), bad_row.problem.to_string()], None)
    });
}

/// Warnings are long and their number is bounded, so they are wrapped instead of cut.
fn warning_list(ui: &mut Ui, area: ScrollArea, warnings: &[Warning]) {
    area.show(ui, |ui| {
        for warning in warnings {
            remark(ui, Severity::Warning, warning);
        }
    });
}

fn file_cells(ui: &mut Ui, area: ScrollArea, sheet: &Worksheet) {
    let count = sheet.column_count().min(MAX_FILE_COLUMNS);
    let mut columns = vec![(tr!("gsd-line"), 0.7)];
    for position in 0..count {
        columns.push((column_letters(position), 17.0 / count as f32));
    }
    table(ui, area, &columns, sheet.rows.len(), |index| {
        let row = &sheet.rows[index];
        let mut cells = vec![row.line.to_string()];
        cells.extend(row.cells.iter().take(count).map(|cell| cell.one_line()));
        (cells, None)
    });
}
