//! How every command reads names and assignments, and prints values.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use super::console::table;
use super::{Context, Failure};
use crate::catalog::{Assignment, Field, Key, Model, Parameter, Value, Values};

/// A bare array stands for all its elements.
pub fn fields(model: &Model, names: &[String]) -> Result<Vec<Field>, Failure> {
    let mut fields = Vec::new();
    for name in names {
        let field = model.field(name)?;
        fields.extend(if field.is_heading() { field.elements() } else { vec![field] });
    }
    Ok(fields)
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
/// The `raw` of a float is its bits, and a text is both.
pub fn raw_and_value(field: &Field, values: &Values) -> (Json, Json) {
    if field.is_composite() {
        let raws: Vec<_> =
            field.keys().iter().map_while(|key| values.get(key)?.integer()).collect();
        return (json!(raws), json!(field.text(|key| values.get(key).cloned())));
    }
    let Some(value) = values.get(&field.first_key()) else { return (Json::Null, Json::Null) };
    match value {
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
        let unit = match field.parameter.shown_unit() {
            "" => None,
            unit => Some(unit),
        };
        let mut document = json!({"parameter": name, "raw": raw, "value": value, "unit": unit});
        let mut text = model.field_text(field, values);
        if let Some(shown) = scaled.get(&field.first_key()) {
            document["scaled"] = json!(shown);
            text += &format!(" ({shown})");
        }
        documents.push(document);
        rows.push([name, text, field.title()]);
    }
    context.console.result(&documents, table(rows));
}
