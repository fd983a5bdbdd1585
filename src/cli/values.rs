//! How every command reads names and assignments, and prints values.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::console::table;
use super::{Context, Failure};
use crate::catalog::{
    Assignment, DriveScales, Field, Format, Key, Model, Parameter, RAW_UNIT, Value, Values,
};
use crate::i18n::tr;

/// A bare array stands for all its elements.
pub fn fields(model: &Model, names: &[String]) -> Result<Vec<Field>, Failure> {
    let mut fields = Vec::new();
    for name in names {
        let field = model.field(name)?.as_in_scripts();
        fields.extend(if field.is_heading() { field.elements() } else { vec![field] });
    }
    Ok(fields)
}

/// `texts` are names or assignments.
pub fn warn_of_first_elements(context: &Context, model: &Model, texts: &[String]) {
    for text in texts {
        let name = text.split('=').next().unwrap_or_default();
        if let Ok(field) = model.field(name)
            && field.was_single_value()
        {
            let Parameter { id, shape, .. } = &*field.parameter;
            context.console.warn(tr!("cli-first-element", id, count = shape.elements));
        }
    }
}

/// The fields that assignments name. Fails at the first name that is wrong.
pub fn assigned_fields(model: &Model, texts: &[String]) -> Result<Vec<Field>, Failure> {
    let mut fields = Vec::new();
    for text in texts {
        fields.push(model.assigned_field(text)?.0);
    }
    Ok(fields)
}

/// Refuses what is wrong whatever steps the drive turns out to have.
pub fn check_before_connecting(model: &Model, texts: &[String]) -> Result<(), Failure> {
    // The drives that have a mode can also be asked for a step that the catalogue lacks.
    let may_tell_steps = model.scale_rules().next().is_some();
    for text in texts {
        let (field, _) = model.assigned_field(text)?;
        let parameter = field.parameter.as_catalogued();
        let is_open = parameter.format == Format::Raw || parameter.has_recalled_step();
        if !(may_tell_steps && is_open) || parameter.access.is_read_only() {
            model.assignment(text)?;
        }
    }
    Ok(())
}

/// `model`, fitted to a drive that holds `values` and is given the mode that `texts` may assign.
pub fn fitted_after(
    model: &Arc<Model>,
    values: &Values,
    scales: &DriveScales,
    texts: &[String],
) -> Result<Arc<Model>, Failure> {
    let deciding = model.deciding_keys();
    let mut after = values.clone();
    for text in texts {
        let (field, _) = model.assigned_field(text)?;
        if deciding.contains(&field.first_key()) {
            after.extend(model.assignment(text)?.changes);
        }
    }
    Ok(model.fitted(&after, scales))
}

/// Fails at the first one that is wrong.
pub fn assignments(model: &Model, texts: &[String]) -> Result<Vec<Assignment>, Failure> {
    let mut assignments = Vec::new();
    for text in texts {
        assignments.push(model.assignment(text)?);
    }
    Ok(assignments)
}

/// Prints the warnings, and returns the fields and their values. A later assignment to the same
/// value wins.
pub fn accept(context: &Context, assignments: Vec<Assignment>) -> (Vec<Field>, Values) {
    let mut fields = Vec::new();
    let mut values = Values::new();
    for Assignment { field, changes, warning } in assignments {
        if let Some(warning) = warning {
            context.console.warn(format!("{field}: {warning}"));
        }
        fields.push(field);
        values.extend(changes);
    }
    (fields, values)
}

/// `raw` and `value` of a field: numbers, or for an address or name an array and its text.
/// The `raw` of a float is its bits, and a text is both. `value` stays raw where the first release
/// had it so.
pub fn raw_and_value(field: &Field, values: &Values) -> (Json, Json) {
    if field.is_composite() {
        let raws: Vec<_> =
            field.keys().iter().map_while(|key| values.get(key)?.integer()).collect();
        return (json!(raws), json!(field.text(|key| values.get(key).cloned())));
    }
    let Some(value) = values.get(&field.first_key()) else { return (Json::Null, Json::Null) };
    match value {
        Value::Integer(integer) if field.parameter.bare_is_raw => {
            (integer_json(*integer), integer_json(*integer))
        }
        Value::Integer(integer) => {
            (integer_json(*integer), scaled_json(&field.parameter, *integer))
        }
        Value::Float(float) => (json!(float.bits()), json!(field.parameter.quantity(value))),
        Value::Text(_) => {
            let text = match String::from_utf8(value.text_bytes().unwrap_or_default()) {
                Ok(text) => json!(text),
                Err(_) => json!(value.quoted_text()),
            };
            (text.clone(), text)
        }
    }
}

/// The value in its unit, or `None` where the step is not known.
pub fn quantity_json(field: &Field, values: &Values) -> Option<Json> {
    let parameter = &field.parameter;
    if matches!(parameter.format, Format::Raw | Format::Hex) || parameter.format.is_composite() {
        return None;
    }
    let value = match values.get(&field.first_key())? {
        Value::Integer(integer) => scaled_json(parameter, *integer),
        other => json!(parameter.quantity(other)?),
    };
    Some(json!({"value": value, "unit": unit_json(parameter)}))
}

fn unit_json(parameter: &Parameter) -> Json {
    match parameter.shown_unit() {
        "" => Json::Null,
        unit => json!(unit),
    }
}

fn integer_json(integer: i128) -> Json {
    match i64::try_from(integer) {
        Ok(signed) => json!(signed),
        Err(_) => json!(u64::try_from(integer).ok()),
    }
}

/// A number without decimals stays an integer, so that it loses no digits.
fn scaled_json(parameter: &Parameter, integer: i128) -> Json {
    if let Ok(raw) = i64::try_from(integer) {
        let number = parameter.format.decode(raw);
        if number.decimals == 0 {
            return json!(number.digits);
        }
    } else if parameter.format.decimals() == 0 {
        return integer_json(integer);
    }
    json!(parameter.quantity(&Value::Integer(integer)))
}

pub fn print_values(context: &Context, model: &Model, fields: &[Field], values: &Values) {
    print_scaled(context, model, fields, values, &BTreeMap::new());
}

/// `scaled` has the raw values as the device itself shows them.
pub fn print_scaled(
    context: &Context,
    model: &Model,
    fields: &[Field],
    values: &Values,
    scaled: &BTreeMap<Key, String>,
) {
    let mut documents = Vec::new();
    let mut rows = Vec::new();
    for field in fields {
        let name = field.to_string();
        let (raw, value) = raw_and_value(field, values);
        let parameter = &field.parameter;
        let unit = if parameter.bare_is_raw { Json::Null } else { unit_json(parameter) };
        let mut document = json!({"parameter": name, "raw": raw, "value": value, "unit": unit});
        let mut text = model.field_text(field, values);
        if let Some(quantity) = quantity_json(field, values) {
            document["quantity"] = quantity;
        }
        if parameter.has_lost_its_step() && !raw.is_null() {
            text += &format!(" {RAW_UNIT}");
        }
        if let Some(shown) = scaled.get(&field.first_key()) {
            document["scaled"] = json!(shown);
            if parameter.format == Format::Raw {
                text += &format!(" ({shown})");
            }
        }
        documents.push(document);
        rows.push([name, text, field.title()]);
    }
    context.console.result(&documents, table(rows));
}
