//! `describe` for a register table: its preview, or its import as a model.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use clap::ValueEnum;
use encoding_rs::Encoding;
use serde_json::{Map, Value, json};

use crate::catalog::Decimal;
use crate::cli::console::table;
use crate::cli::{Context, Failure, Outcome, Verdict, args};
use crate::description::table::{self, Choices, ColumnRole, FirstRegister, Hints, ParameterRow};
use crate::description::table::{Caveat, Preview, RegisterTable, RegisterTableError, RowProblem};
use crate::description::{Imported, Warning};
use crate::i18n::tr;

#[derive(clap::Args, Default, PartialEq)]
#[command(next_help_heading = "Register tables")]
pub struct RegisterTableOptions {
    /// What the table calls the first register [default: 0 under the title "register", else ask]
    #[arg(long, value_name = "NUMBER")]
    first_register: Option<FirstRegister>,
    /// Where a column is, such as register=Adresse or name=C; "default=" leaves one out
    #[arg(long = "column", value_name = "COLUMN=TITLE_OR_LETTER", value_parser = column_choice)]
    columns: Vec<(ColumnRole, String)>,
    /// A workbook's sheet, by name or number [default: the one with registers]
    #[arg(long)]
    sheet: Option<String>,
    /// The model's name, from which its id is made [default: the file's name]
    #[arg(long)]
    name: Option<String>,
    /// A value of several registers has its low word in the first
    #[arg(long)]
    low_word_first: bool,
    /// The defaults are the numbers on the wire, not figures in the unit
    #[arg(long)]
    raw_defaults: bool,
    /// Rows that state no access are settings, which every restore writes
    #[arg(long)]
    writable: bool,
    /// A text file's encoding, such as windows-1252, shift_jis or gbk [default: detect]
    #[arg(long, value_parser = args::encoding)]
    encoding: Option<&'static Encoding>,
}

impl RegisterTableOptions {
    pub fn is_any_given(&self) -> bool {
        *self != Self::default()
    }
}

fn column_choice(text: &str) -> Result<(ColumnRole, String), String> {
    if let Some((name, title)) = text.split_once('=') {
        for column in ColumnRole::ALL {
            if column.title().eq_ignore_ascii_case(name.trim()) {
                return Ok((column, title.trim().to_owned()));
            }
        }
    }
    Err(tr!("registers-cli-column", columns = ColumnRole::ALL.map(ColumnRole::title).join(", ")))
}

pub fn describe(
    context: &Context,
    path: &Path,
    options: RegisterTableOptions,
    import: bool,
) -> Outcome {
    let console = context.console;
    let (table, mut choices) = read(path, options)?;
    let mut preview = Preview::new(&table, &choices);
    if let Err(unclear @ RegisterTableError::NumberingUnclear { .. }) = &preview {
        choices.first_register = ask_first_register(unclear);
        preview = Preview::new(&table, &choices);
    }
    let preview = preview.map_err(failure)?;
    if import {
        let model = table::import(&table, &choices, &context.folders.catalog()).map_err(failure)?;
        let mut document = document(&table, &choices, &preview, &model.warnings);
        document["imported"] = imported_document(&model);
        console.warn_all(&model.warnings);
        console.warn_all(access_flags(&preview));
        console.result(&document, &model);
        console.remark(tr!("registers-cli-model-file", path = model.path.display()));
        console.remark(tr!("registers-check-settings"));
        return Ok(Verdict::Done);
    }
    let warnings = preview.warnings();
    console.warn_all(&warnings);
    console.warn_all(access_flags(&preview));
    console.result(&document(&table, &choices, &preview, &warnings), text(&preview));
    if !preview.bad_rows.is_empty() {
        return Err(failure(RegisterTableError::BadRows {
            path: table.path,
            rows: preview.bad_rows,
        }));
    }
    Ok(Verdict::Done)
}

pub fn read(
    path: &Path,
    options: RegisterTableOptions,
) -> Result<(RegisterTable, Choices), Failure> {
    let table = RegisterTable::read(path, options.encoding).map_err(failure)?;
    let choices = choose(&table, options)?;
    Ok((table, choices))
}

fn choose(table: &RegisterTable, options: RegisterTableOptions) -> Result<Choices, Failure> {
    let hints = Hints { sheet: options.sheet, columns: options.columns };
    let candidates = table::sheets_with_registers(table, &hints);
    if hints.sheet.is_none() && candidates.len() > 1 {
        let names = candidates.iter().filter_map(|&position| table.sheets[position].name.clone());
        let sheets = names.collect::<Vec<_>>().join(", ");
        return Err(Failure::input(tr!("registers-cli-which-sheet", sheets)));
    }
    let mut choices = Choices::guess(table, &hints).map_err(failure)?;
    choices.first_register = options.first_register.or(choices.first_register);
    choices.low_word_first = options.low_word_first;
    choices.raw_defaults = options.raw_defaults;
    choices.writable = options.writable;
    if let Some(name) = options.name.filter(|name| !name.trim().is_empty()) {
        choices.name = name.trim().to_owned();
    }
    Ok(choices)
}

/// `None` without a terminal, and for any answer but the three.
fn ask_first_register(question: &RegisterTableError) -> Option<FirstRegister> {
    if !io::stdin().is_terminal() {
        return None;
    }
    write!(io::stderr(), "{question} [0/1/40001] ").ok();
    let mut answer = String::new();
    io::stdin().read_line(&mut answer).ok()?;
    FirstRegister::from_str(answer.trim(), true).ok()
}

/// Adds the flag that mends the error, which the window would not name.
pub fn failure(error: RegisterTableError) -> Failure {
    match &error {
        RegisterTableError::NumberingUnclear { .. } => {
            Failure::input(tr!("registers-cli-first-register", error))
        }
        RegisterTableError::ColumnMissing { column, .. } => {
            Failure::input(tr!("registers-cli-name-column", error, column))
        }
        RegisterTableError::BadRows { rows, .. }
            if rows.iter().any(|row| matches!(row.problem, RowProblem::DefaultLooksRaw { .. })) =>
        {
            Failure::input(format!("{error}\n{}", tr!("registers-cli-raw-defaults")))
        }
        _ => Failure::input(error),
    }
}

/// The flags for rows that state no access, if there are such rows.
fn access_flags(preview: &Preview) -> Option<String> {
    for (_, caveat) in &preview.caveats {
        match caveat {
            Caveat::NoAccess => return Some(tr!("registers-cli-writable")),
            Caveat::NoAccessColumn => return Some(tr!("registers-cli-writable-or-raw")),
            _ => {}
        }
    }
    None
}

fn text(preview: &Preview) -> String {
    let mut rows = vec![ParameterRow::COLUMNS.map(|column| column.to_string())];
    rows.extend(preview.entries.iter().map(ParameterRow::cells));
    table(rows)
}

pub fn imported_document(model: &Imported) -> Value {
    json!({
        "id": model.id,
        "name": model.name,
        "path": model.path.display().to_string(),
        "parameters": model.parameters,
    })
}

fn document(
    table: &RegisterTable,
    choices: &Choices,
    preview: &Preview,
    warnings: &[Warning],
) -> Value {
    let mut columns = Map::new();
    for (column, &position) in &choices.columns {
        columns.insert(column.to_string(), table::column_letters(position).into());
    }
    let mut problems = Vec::new();
    for row in &preview.bad_rows {
        problems.push(json!({"line": row.line, "message": row.problem.to_string()}));
    }
    json!({
        "format": "table",
        "model": choices.name,
        "sheet": table.sheets[choices.sheet].name,
        "columns": columns,
        "first_register": choices.first_register.map(FirstRegister::number),
        "parameters": preview.entries.iter().map(entry_document).collect::<Value>(),
        "problems": problems,
        "warnings": warnings,
    })
}

fn entry_document(entry: &ParameterRow) -> Value {
    json!({
        "line": entry.line,
        "id": entry.id,
        "name": entry.name,
        "area": format!("{:?}", entry.register.area).to_lowercase(),
        "register": entry.register.number,
        "type": entry.value_type.to_string(),
        "access": format!("{:?}", entry.access).to_lowercase(),
        "access_unconfirmed": entry.is_access_unconfirmed,
        "step": entry.scale.step.map(number),
        "unit": entry.scale.unit,
        "min": entry.scale.min.map(number),
        "max": entry.scale.max.map(number),
        "default": entry.scale.default.map(number),
        "group": entry.group,
        "help": entry.help,
    })
}

fn number(number: Decimal) -> Value {
    if number.decimals == 0 { json!(number.digits) } else { json!(number.to_f64()) }
}
