//! `describe --extend`: what a file would teach a model, and its import.

use std::path::Path;

use serde_json::{Value, json};

use super::register_table::{self, RegisterTableOptions, imported_document};
use crate::catalog::{ChangeKind, Fact, FactChange};
use crate::cli::console::table;
use crate::cli::{Context, Failure, Outcome, Verdict};
use crate::description::{Extension, ExtensionError};
use crate::i18n::tr;

pub fn describe(
    context: &Context,
    path: &Path,
    model_id: &str,
    options: RegisterTableOptions,
    import: bool,
) -> Outcome {
    let console = context.console;
    let model = context.catalog.model(model_id)?;
    let extension = if options.is_any_given() {
        let (table, choices) = register_table::read(path, options)?;
        Extension::of_table(&table, &choices, &model)
    } else {
        Extension::read(path, &model)
    };
    let extension = extension.map_err(failure)?;
    console.warn_all(&extension.warnings);
    let mut document = document(&extension);
    if !import {
        console.result(&document, text(&extension));
        extension.check().map_err(failure)?;
        console.remark(tr!("extend-cli-preview-only"));
        return Ok(Verdict::Done);
    }
    let imported = extension.import(&context.folders.catalog()).map_err(failure)?;
    document["imported"] = imported_document(&imported);
    console.result(&document, text(&extension));
    console.remark(tr!("extend-cli-kept", id = imported.id, path = imported.path.display()));
    Ok(Verdict::Done)
}

fn failure(error: ExtensionError) -> Failure {
    match error {
        ExtensionError::Table(error) => register_table::failure(error),
        error => Failure::input(error),
    }
}

fn text(extension: &Extension) -> String {
    let mut parts = Vec::new();
    for kind in ChangeKind::ALL {
        let mut rows = vec![FactChange::titles()];
        rows.extend(extension.proposal.changes_of(kind).map(FactChange::cells));
        if rows.len() > 1 {
            parts.push(format!("{kind}\n{}", table(rows)));
        }
    }
    parts.push(format!("{}: {}", extension.model_name, extension.proposal.summary()));
    parts.join("\n\n")
}

fn document(extension: &Extension) -> Value {
    let changes = |kind| extension.proposal.changes_of(kind).map(change).collect::<Value>();
    let mut problems = Vec::new();
    for row in &extension.bad_rows {
        problems.push(json!({"line": row.line, "message": row.problem.to_string()}));
    }
    json!({
        "format": extension.format,
        "extends": extension.proposal.lessons.model,
        "preview": {
            "added": changes(ChangeKind::Added),
            "confirmed": changes(ChangeKind::Confirmed),
            "contradicted": changes(ChangeKind::Contradicted),
            "not_taken": changes(ChangeKind::NotTaken),
        },
        "problems": problems,
        "warnings": extension.warnings,
    })
}

fn change(change: &FactChange) -> Value {
    let or_null = |text: &str| if text.is_empty() { Value::Null } else { text.into() };
    let fact = match change.fact {
        Fact::Presence => "name",
        Fact::Scale => "step",
        Fact::Unit => "unit",
        Fact::Limits => "range",
        Fact::Default => "default",
        Fact::Choices => "list",
        Fact::Type => "type",
        Fact::Access => "access",
        Fact::Shape => "shape",
    };
    json!({
        "parameter": change.id,
        "fact": fact,
        "old": or_null(&change.old),
        "old_standing": change.old_standing,
        "new": or_null(&change.new),
        "note": or_null(&change.note),
    })
}
