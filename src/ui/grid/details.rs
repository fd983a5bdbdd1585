//! Explains the chosen parameter, and holds its bits and its comment.

use std::sync::Arc;

use egui::{Checkbox, Label, RichText, Ui};

use super::Sheet;
use super::table::{default_text, range_text};
use crate::catalog::{Access, Fact, Field, Format, Model, Values, WriteRule, triples};
use crate::drive::checks::Severity;
use crate::i18n::tr;
use crate::project::Device;
use crate::service::workspace::Layer;
use crate::service::{diagnosis, write};
use crate::ui::Frame;
use crate::ui::widgets::{choice, input, remark, scrolled, two_columns};

pub fn show(
    ui: &mut Ui,
    frame: &mut Frame,
    model: &Arc<Model>,
    device: &Device,
    layer: Layer,
    field: &Field,
) {
    let (mut new_value, mut new_comment) = (None, None);
    let sheet = Sheet::new(frame.workspace, model, device, layer);
    scrolled(ui, "details", |ui| {
        two_columns(ui, |ui, first| {
            if first {
                return description(ui, &sheet, field);
            }
            ui.horizontal(|ui| {
                ui.weak(tr!("label-comment"));
                let comment = device.comments.get(&*field.parameter.id).map_or("", String::as_str);
                let name = tr!("comment-on", name = field.parameter.id);
                new_comment = input(ui, name, ui.available_width(), comment, |text| {
                    Ok::<_, String>(text.to_owned())
                });
            });
            notes(ui, &sheet, field);
            new_value = bits(ui, &sheet, field).or(three_of(ui, &sheet, field));
        });
    });
    if let Some(raw) = new_value {
        frame.workspace.change(device.id, layer, Values::from([(field.first_key(), raw)]));
    }
    if let Some(comment) = new_comment {
        frame
            .workspace
            .edit_device(device.id, |device| device.set_comment(&field.parameter.id, &comment));
    }
}

fn description(ui: &mut Ui, sheet: &Sheet, field: &Field) {
    let parameter = &field.parameter;
    ui.label(RichText::new(format!("{field}  {}", field.title())).size(15.5));
    ui.add(
        Label::new(if parameter.is_raw { tr!("details-raw") } else { parameter.help.to_string() })
            .selectable(true),
    );

    let unit = parameter.shown_unit();
    let mut facts = Vec::new();
    facts.extend(range_text(field, unit).map(|range| tr!("details-range", range)));
    if matches!(parameter.format, Format::Decimals(_)) && parameter.choices.is_empty() {
        facts.push(tr!("details-step", step = format!("{} {unit}", parameter.step()).trim()));
    }
    facts.extend(
        default_text(sheet.model, field)
            .filter(|text| !text.is_empty())
            .map(|default| tr!("details-default", default)),
    );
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
    let (parameter, key) = (&field.parameter, field.first_key());
    let value = sheet.value(&key).filter(|_| field.element.is_some() || !parameter.is_array());
    if let Some(live) = sheet.live {
        live.unreadable
            .get(&key)
            .into_iter()
            .for_each(|reason| remark(ui, Severity::Warning, reason));
        if sheet.is_pending(&key) {
            remark(
                ui,
                Severity::Warning,
                tr!("details-pending", value = sheet.model.field_text(field, &live.values)),
            );
        }
    }
    match value.filter(|_| parameter.access.is_setting()).map(|raw| field.check(raw)) {
        Some(Err(error)) => remark(ui, Severity::Error, error),
        Some(Ok(Some(warning))) => remark(ui, Severity::Warning, warning),
        _ => {}
    }
    if let Some(code) = value.filter(|&code| {
        parameter.is_fault_code
            && code != 0
            && (sheet.model.fault(code).is_some() || !parameter.choices.contains_key(&code))
    }) {
        let fault = diagnosis::explain(sheet.model, code, String::new());
        remark(
            ui,
            Severity::Error,
            format!("{} {}. {} {}", fault.code, fault.name, fault.cause, fault.remedy),
        );
    }
    write::follow_ups(sheet.model, [&key].into_iter())
        .iter()
        .for_each(|text| remark(ui, Severity::Hint, text));
    if parameter.has_rule(WriteRule::OnlyWhenStopped) {
        remark(ui, Severity::Hint, tr!("only-when-stopped"));
    }
    if let Some(value) = sheet.scaled(&key) {
        remark(ui, Severity::Hint, tr!("details-scaled", value));
    } else if parameter.format == Format::Raw && !parameter.unit.is_empty() {
        remark(ui, Severity::Hint, tr!("details-no-scale", unit = parameter.unit));
    }
    let name = |fact: &Fact| match fact {
        Fact::Presence => Some(tr!("fact-presence")),
        Fact::Scale => (parameter.format != Format::Raw).then(|| tr!("fact-scale")),
        Fact::Limits => parameter.range.map(|_| tr!("fact-limits")),
        Fact::Default => parameter.defaults.first().map(|_| tr!("fact-default")),
        Fact::Shape => Some(tr!("fact-shape")),
        Fact::Choices => (!parameter.choices.is_empty()).then(|| tr!("fact-choices")),
    };
    let unconfirmed: Vec<_> = parameter.unconfirmed.iter().filter_map(name).collect();
    if !unconfirmed.is_empty() && !parameter.is_raw {
        ui.weak(tr!("details-unconfirmed", facts = unconfirmed.join(", ")));
    }
}

/// Returns the value that stands for the three entries chosen.
fn three_of(ui: &mut Ui, sheet: &Sheet, field: &Field) -> Option<i64> {
    let list = &field.parameter.three_of;
    let triples = triples(&list.keys().copied().collect::<Vec<_>>());
    let present = *triples.get(usize::try_from(sheet.value(&field.first_key())?).ok()?)?;
    let mut chosen = present;
    ui.horizontal_wrapped(|ui| {
        for (position, member) in chosen.iter_mut().enumerate() {
            let free = list.iter().filter(|(own, _)| *own == member || !present.contains(own));
            let entries: Vec<_> = free.map(|(&own, name)| (own, name.to_string())).collect();
            choice(ui, tr!("combination-choice", number = position + 1), 140.0, member, &entries);
        }
    });
    chosen.sort_unstable();
    triples.iter().position(|own| *own == chosen && chosen != present).map(|number| number as i64)
}

/// Returns the value with a bit that the user has toggled.
fn bits(ui: &mut Ui, sheet: &Sheet, field: &Field) -> Option<i64> {
    let key = field.first_key();
    let raw = sheet.value(&key)?;
    let mut toggled = None;
    ui.horizontal_wrapped(|ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (bit, name) in field.parameter.bits_of(key.element).into_iter().flatten() {
            let mut on = raw >> bit & 1 == 1;
            if ui.add(Checkbox::new(&mut on, format!("{bit} {name}"))).changed()
                && sheet.is_editable(field)
            {
                toggled = Some(raw ^ 1 << bit).filter(|&raw| field.check(raw).is_ok());
            }
        }
        for bit_field in
            field.parameter.bit_fields.iter().filter(|bit_field| bit_field.element == key.element)
        {
            ui.label(format!("{}: {}  ", bit_field.name, bit_field.meaning(raw)));
        }
    });
    toggled
}
