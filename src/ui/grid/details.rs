//! Explains the chosen parameter, and holds its bits and its comment.

use std::convert::Infallible;

use egui::{Checkbox, Label, RichText, Ui};

use super::sheet::{Sheet, default_text, range_text};
use super::standing;
use crate::catalog::{Access, Field, Format, Value, Values, WriteRule, triples};
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::service::workspace::{DeviceCommand, DeviceEdit};
use crate::service::{diagnosis, write};
use crate::ui::command::UiCommand;
use crate::ui::view::ViewContext;
use crate::ui::widgets::{choice, input, remark, scrolled, two_columns};

pub fn show(ui: &mut Ui, view: &mut ViewContext, sheet: &Sheet, field: &Field) {
    scrolled(ui, "details", |ui| {
        two_columns(ui, |ui, first| {
            if first {
                return description(ui, view, sheet, field);
            }
            ui.horizontal(|ui| comment(ui, view, sheet, field));
            notes(ui, sheet, field);
            let toggled = bits(ui, sheet, field);
            let combined = three_of(ui, sheet, field);
            if !field.parameter.is_raw {
                standing::sentences(ui, &field.parameter);
            }
            if let Some(value) = toggled.or(combined) {
                let values = Values::from([(field.first_key(), value)]);
                view.send_to(sheet.device.id, DeviceCommand::Change(sheet.layer(), values));
            }
        });
    });
}

fn comment(ui: &mut Ui, view: &mut ViewContext, sheet: &Sheet, field: &Field) {
    ui.weak(tr!("label-comment"));
    let parameter = field.parameter.id.clone();
    let shown = sheet.device.comments.get(&*parameter).map_or("", String::as_str);
    let name = tr!("comment-on", name = parameter);
    let any_text = |text: &str| Ok::<_, Infallible>(text.to_owned());
    if let Some(text) = input(ui, name, ui.available_width(), shown, any_text) {
        view.edit_device(sheet.device.id, DeviceEdit::SetComment { parameter, text });
    }
}

fn description(ui: &mut Ui, view: &mut ViewContext, sheet: &Sheet, field: &Field) {
    let parameter = &field.parameter;
    ui.horizontal_wrapped(|ui| {
        ui.label(RichText::new(format!("{field}  {}", field.title())).size(15.5));
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        if ui
            .small_button(tr!("teach-button"))
            .on_hover_text(tr!("teach-button-explained"))
            .clicked()
        {
            view.send(UiCommand::Teach(sheet.device.id, field.first_key()));
        }
    });
    ui.add(
        Label::new(if parameter.is_raw { tr!("details-raw") } else { parameter.help.to_string() })
            .selectable(true),
    );

    let unit = parameter.shown_unit();
    let mut facts = Vec::new();
    facts.extend(range_text(field, unit).map(|range| tr!("details-range", range)));
    let is_integer = !parameter.is_float() && !parameter.is_text();
    if is_integer
        && matches!(parameter.format, Format::Decimals(_) | Format::Step { .. })
        && parameter.choices.is_empty()
    {
        facts.push(tr!("details-step", step = format!("{} {unit}", parameter.step()).trim()));
    }
    facts.extend(
        default_text(sheet.model, field)
            .filter(|text| !text.is_empty())
            .map(|default| tr!("details-default", default)),
    );
    if !field.is_heading()
        && !field.is_composite()
        && let Some(Value::Integer(raw)) = sheet.value(&field.first_key())
    {
        facts.push(tr!("details-raw-value", raw));
    }
    facts.extend(parameter.aliases.iter().map(|alias| tr!("details-alias", alias)));
    facts.extend(match parameter.access {
        Access::Setting => None,
        Access::Info | Access::Measured => Some(tr!("details-read-only")),
        Access::Command | Access::Reset | Access::Run => Some(tr!("details-command")),
        Access::Keypad => Some(tr!("details-keypad")),
    });
    if sheet.live.is_some()
        && sheet.device.values.contains_key(&field.first_key())
        && !field.is_heading()
    {
        facts.push(tr!(
            "details-in-file",
            value = sheet.model.field_text(field, &sheet.device.values)
        ));
    }
    ui.weak(facts.join("  ·  "));
}

fn notes(ui: &mut Ui, sheet: &Sheet, field: &Field) {
    let parameter = &field.parameter;
    let key = field.first_key();
    if let Some(reason) = sheet.unreadable(field) {
        remark(ui, Severity::Warning, reason);
    }
    if let Some(live) = sheet.live
        && sheet.is_pending(&key)
    {
        let value = sheet.model.field_text(field, &live.values);
        remark(ui, Severity::Warning, tr!("details-pending", value));
    }
    let is_single = field.element.is_some() || !parameter.is_array();
    if is_single && let Some(value) = sheet.value(&key) {
        value_notes(ui, sheet, field, &value);
    }
    for text in write::follow_ups(sheet.model, [&key].into_iter()) {
        remark(ui, Severity::Hint, text);
    }
    if parameter.has_rule(WriteRule::OnlyWhenStopped) {
        remark(ui, Severity::Hint, tr!("only-when-stopped"));
    }
    if let Some(value) = sheet.scaled(&key) {
        remark(ui, Severity::Hint, tr!("details-scaled", value));
    } else if let Some(note) = parameter.scale_note() {
        remark(ui, Severity::Hint, note);
    } else if parameter.format == Format::Raw && !parameter.unit.is_empty() {
        remark(ui, Severity::Hint, tr!("details-no-scale", unit = parameter.unit));
    }
}

/// Says if a setting is outside its limits, and explains a fault code.
fn value_notes(ui: &mut Ui, sheet: &Sheet, field: &Field, value: &Value) {
    let parameter = &field.parameter;
    if parameter.access.is_setting() {
        match field.check(value) {
            Err(error) => remark(ui, Severity::Error, error),
            Ok(Some(warning)) => remark(ui, Severity::Warning, warning),
            Ok(None) => {}
        }
    }
    let Some(code) = value.integer() else { return };
    // The parameter's list may name codes that are no faults.
    let is_fault = sheet.model.fault(code).is_some() || !parameter.choices.contains_key(&code);
    if parameter.is_fault_code && code != 0 && is_fault {
        let fault = diagnosis::explain(sheet.model, code, String::new());
        let text = format!("{} {}. {} {}", fault.code, fault.name, fault.cause, fault.remedy);
        remark(ui, Severity::Error, text);
    }
}

/// For a value that numbers a choice of three entries from a list. Returns the number of the new
/// choice, if the user has changed an entry.
fn three_of(ui: &mut Ui, sheet: &Sheet, field: &Field) -> Option<Value> {
    let list = &field.parameter.three_of;
    let triples = triples(&list.keys().copied().collect::<Vec<_>>());
    let present = *triples.get(usize::try_from(sheet.integer(&field.first_key())?).ok()?)?;
    let mut chosen = present;
    ui.horizontal_wrapped(|ui| {
        for (position, member) in chosen.iter_mut().enumerate() {
            let free =
                list.iter().filter(|(entry, _)| *entry == member || !present.contains(entry));
            let entries: Vec<_> = free.map(|(&entry, name)| (entry, name.to_string())).collect();
            choice(ui, tr!("combination-choice", number = position + 1), 140.0, member, &entries);
        }
    });
    chosen.sort_unstable();
    if chosen == present {
        return None;
    }
    let number = triples.iter().position(|triple| *triple == chosen)?;
    Some(Value::from(number as i64))
}

/// Returns the new value, if the user has toggled a bit.
fn bits(ui: &mut Ui, sheet: &Sheet, field: &Field) -> Option<Value> {
    let key = field.first_key();
    let Value::Integer(word) = sheet.value(&key)? else { return None };
    let mut toggled = None;
    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (bit, name) in field.parameter.bits_of(key.element).into_iter().flatten() {
            let mut is_set = (word >> bit) & 1 == 1;
            if ui.add(Checkbox::new(&mut is_set, format!("{bit} {name}"))).changed() {
                toggled = Some(Value::Integer(word ^ (1 << bit)));
            }
        }
        for bit_field in &field.parameter.bit_fields {
            if bit_field.element == key.element {
                ui.label(format!("{}: {}  ", bit_field.name, bit_field.meaning(word as i64)));
            }
        }
    });
    toggled.filter(|value| sheet.is_editable(field) && field.check(value).is_ok())
}
