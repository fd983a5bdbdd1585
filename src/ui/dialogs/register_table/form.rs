//! The choices about a register table.

use egui::{Label, RichText, Ui};

use crate::description::table::{
    Choices, ColumnRole, FirstRegister, HEADER_SEARCH_ROWS, RegisterTable, Worksheet,
    column_letters,
};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::ui::theme::palette;
use crate::ui::widgets::{choice, text_field};

/// The least width of one column's drop-down.
const COLUMN_WIDTH: f32 = 115.0;
const GAP: f32 = 8.0;

pub fn column_label(column: ColumnRole) -> String {
    match column {
        ColumnRole::Parameter => tr!("registers-role-parameter"),
        ColumnRole::Name => tr!("column-name"),
        ColumnRole::Register => tr!("registers-role-register"),
        ColumnRole::Area => tr!("registers-role-area"),
        ColumnRole::Type => tr!("registers-role-type"),
        ColumnRole::Step => tr!("registers-role-step"),
        ColumnRole::Unit => tr!("column-unit"),
        ColumnRole::Min => tr!("registers-role-min"),
        ColumnRole::Max => tr!("registers-role-max"),
        ColumnRole::Range => tr!("column-range"),
        ColumnRole::Default => tr!("column-default"),
        ColumnRole::Access => tr!("eds-access"),
        ColumnRole::Group => tr!("registers-role-group"),
        ColumnRole::Help => tr!("registers-role-help"),
    }
}

/// `example` says what the chosen numbering makes of the first row.
pub fn show(
    ui: &mut Ui,
    table: &RegisterTable,
    choices: &mut Choices,
    name: &mut String,
    example: Option<&str>,
) {
    ui.horizontal(|ui| {
        ui.weak(tr!("registers-model-name"));
        text_field(ui, tr!("registers-model-name"), 200.0, name, String::new());
        if table.sheets.len() > 1 {
            sheet_choice(ui, table, choices, name);
        }
        if let Some(sheet) = table.sheets.get(choices.sheet) {
            header_choice(ui, sheet, choices);
        }
    });
    ui.separator();
    if let Some(sheet) = table.sheets.get(choices.sheet) {
        column_choices(ui, sheet, choices);
    }
    ui.separator();
    ui.horizontal_wrapped(|ui| numbering(ui, choices, example));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 2.0 * GAP;
        ui.checkbox(&mut choices.low_word_first, tr!("registers-low-word-first"))
            .on_hover_text(tr!("registers-low-word-first-explained"));
        ui.checkbox(&mut choices.raw_defaults, tr!("registers-raw-defaults"))
            .on_hover_text(tr!("registers-raw-defaults-explained"));
        ui.checkbox(&mut choices.writable, tr!("registers-writable"))
            .on_hover_text(tr!("registers-writable-explained"));
    });
}

fn sheet_choice(ui: &mut Ui, table: &RegisterTable, choices: &mut Choices, name: &mut String) {
    let mut entries = Vec::new();
    for (position, sheet) in table.sheets.iter().enumerate() {
        entries.push((position, sheet.name.clone().unwrap_or_default()));
    }
    ui.add_space(GAP);
    ui.weak(tr!("registers-sheet"));
    let mut position = choices.sheet;
    if choice(ui, tr!("registers-sheet"), 170.0, &mut position, &entries) {
        let proposed = Choices::propose(table, Some(position));
        // A name that the user has typed stays.
        if *name == choices.name {
            name.clone_from(&proposed.name);
        }
        *choices = proposed;
    }
}

fn header_choice(ui: &mut Ui, sheet: &Worksheet, choices: &mut Choices) {
    let mut entries = vec![(0, tr!("nothing"))];
    for row in sheet.rows.iter().take(HEADER_SEARCH_ROWS) {
        let cells: Vec<_> = row.filled_cells().take(6).map(|cell| cell.excerpt()).collect();
        let start: String = cells.join(" | ").chars().take(70).collect();
        entries.push((row.line, format!("{}: {start}", row.line)));
    }
    ui.add_space(GAP);
    ui.weak(tr!("registers-header"));
    let width = ui.available_width().min(420.0);
    let mut line = choices.header_line;
    if choice(ui, tr!("registers-header"), width, &mut line, &entries) {
        choices.set_header(sheet, line);
    }
}

/// Each column by its letter, and by its title or else its first cell.
fn column_entries(sheet: &Worksheet, choices: &Choices) -> Vec<(Option<usize>, String)> {
    let first_row = sheet.row_at(choices.header_line).or(sheet.rows.first());
    let mut entries = vec![(None, "–".to_owned())];
    for position in 0..sheet.column_count() {
        let title = first_row.map(|row| row.cell(position).excerpt()).unwrap_or_default();
        entries.push((Some(position), format!("{}: {title}", column_letters(position))));
    }
    entries
}

fn column_choices(ui: &mut Ui, sheet: &Worksheet, choices: &mut Choices) {
    let entries = column_entries(sheet, choices);
    let per_row = ((ui.available_width() / COLUMN_WIDTH) as usize).clamp(1, 7);
    let width = (ui.available_width() + GAP) / per_row as f32 - GAP;
    ui.label(tr!("registers-columns"));
    for row in ColumnRole::ALL.chunks(per_row) {
        ui.horizontal_top(|ui| {
            for &column in row {
                ui.vertical(|ui| {
                    ui.set_width(width);
                    ui.spacing_mut().item_spacing.y = 1.0;
                    ui.add(Label::new(column_title(ui, choices, column)).truncate());
                    let mut position = choices.columns.get(&column).copied();
                    if choice(ui, column_label(column), width, &mut position, &entries) {
                        choices.set_column(sheet, column, position);
                    }
                });
            }
        });
    }
}

/// Marked if the column is needed and not chosen.
fn column_title(ui: &Ui, choices: &Choices, column: ColumnRole) -> RichText {
    if ColumnRole::REQUIRED.contains(&column) && !choices.columns.contains_key(&column) {
        warning_text(ui, &column_label(column))
    } else {
        RichText::new(column_label(column)).weak()
    }
}

fn numbering(ui: &mut Ui, choices: &mut Choices, example: Option<&str>) {
    ui.label(tr!("registers-count-from"));
    for first in [FirstRegister::Zero, FirstRegister::One, FirstRegister::Reference] {
        ui.radio_value(&mut choices.first_register, Some(first), first.number().to_string());
        ui.add_space(GAP);
    }
    if choices.first_register.is_none() {
        ui.label(warning_text(ui, &tr!("registers-numbering-advice")));
    } else if let Some(example) = example {
        ui.colored_label(palette(ui).accent, example);
    }
}

fn warning_text(ui: &Ui, text: &str) -> RichText {
    let (sign, colour) = palette(ui).severity(Severity::Warning);
    RichText::new(format!("{sign} {text}")).color(colour)
}
