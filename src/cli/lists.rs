//! `ports` and `models`.

use serde_json::json;

use super::console::table;
use super::{Context, Outcome, Verdict};
use crate::i18n::tr;

pub fn ports(context: &Context) -> Outcome {
    let ports = [crate::port::available(), crate::port::ethernet::available()].concat();
    if ports.is_empty() {
        context.console.remark(tr!("no-ports"));
    }
    let rows =
        ports.iter().map(|port| [port.name.clone(), port.description.clone().unwrap_or_default()]);
    context.console.result(&ports, table(rows));
    Ok(Verdict::Done)
}

pub fn models(context: &Context) -> Outcome {
    let mut documents = Vec::new();
    let mut rows = Vec::new();
    for model in context.catalog.models() {
        let buses: Vec<_> = model.buses.iter().map(|bus| bus.id()).collect();
        documents.push(json!({
            "id": model.id,
            "name": model.name,
            "buses": buses,
            "parameters": model.parameters().count(),
        }));
        rows.push([model.id.clone(), model.name.clone(), buses.join(", ")]);
    }
    context.console.result(&documents, table(rows));
    Ok(Verdict::Done)
}
