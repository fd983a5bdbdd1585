//! The EDS of DeviceNet and EtherNet/IP.

mod param;
mod syntax;

use std::collections::{BTreeMap, BTreeSet};

use syntax::{Entries, Entry, number_after};

use super::Parameter;
use super::device::Identity;
use super::lexical::{integer, warn_skipped};
use crate::catalog::Access;
use crate::description::warning::Warnings;
use crate::i18n::tr;

/// The field of a `ConnectionN` that names what the master sends.
const OUTPUT_FORMAT: usize = 4;
const FIRST_ASSEMBLY_MEMBER: usize = 6;
const FIRST_GROUP_MEMBER: usize = 2;

pub(super) fn parse(text: &str, warnings: &mut Warnings) -> (Identity, Vec<Parameter>) {
    let entries = syntax::entries(text, warnings);
    let params = entries.numbered("params", "param");
    let mut lists = entries.numbered("enumpar", "param");
    lists.extend(entries.numbered("enumpar", "enum"));
    lists.extend(entries.numbered("params", "enum"));
    let groups = groups(&entries);
    let outputs = outputs(&entries);
    // Ids are sorted as text, so their numbers are padded to one width.
    let digits = params.keys().last().map_or(1, |last| last.to_string().len());

    let mut parameters = Vec::new();
    for (number, entry) in params {
        let id = format!("Param{number:0digits$}");
        let Some(mut parameter) = param::read(number, id, entry, warnings) else { continue };
        parameter.texts = lists.get(&number).map(|list| texts(list, warnings)).unwrap_or_default();
        parameter.group =
            groups.get(&number).map_or_else(|| tr!("eds-group-other"), ToString::to_string);
        if outputs.contains(&number) && !parameter.access.is_read_only() {
            parameter.access = Access::Run;
        }
        parameters.push(parameter);
    }
    (identity(&entries), parameters)
}

fn identity(entries: &Entries) -> Identity {
    let text = |key| entries.get("device", key).map_or("", |entry| entry.text(0));
    let number = |key| integer(text(key))?.try_into().ok();
    let network = entries.get("device classification", "class1").map(|entry| entry.text(0));
    Identity {
        vendor: text("vendname").to_owned(),
        vendor_id: number("vendcode"),
        product: text("prodname").to_owned(),
        product_id: number("prodcode"),
        revision: format!("{}.{}", text("majrev"), text("minrev")).trim_matches('.').to_owned(),
        // Files without a classification are from the time when DeviceNet was the only network.
        network: network.unwrap_or("DeviceNet").replace("EtherNetIP", "EtherNet/IP"),
        node_id: None,
    }
}

/// Pairs of value and text, or in early files only texts, which count from 0.
fn texts(list: &Entry, warnings: &mut Warnings) -> BTreeMap<i64, String> {
    if list.number(0).is_none() {
        return (0..)
            .zip(list.fields.iter().cloned())
            .filter(|(_, text)| !text.is_empty())
            .collect();
    }
    let mut texts = BTreeMap::new();
    for pair in list.fields.chunks(2) {
        match (integer(&pair[0]), pair.get(1)) {
            (Some(value), Some(text)) => {
                texts.insert(value, text.trim().to_owned());
            }
            _ if pair.concat().is_empty() => {}
            _ => warn_skipped(warnings, list.line, &pair.join(", ")),
        }
    }
    texts
}

/// The first group that lists each parameter.
fn groups(entries: &Entries) -> BTreeMap<u16, &str> {
    let mut names = BTreeMap::new();
    for group in entries.numbered("groups", "group").into_values() {
        let members = group.fields.iter().skip(FIRST_GROUP_MEMBER);
        for number in members.filter_map(|member| integer(member)?.try_into().ok()) {
            names.entry(number).or_insert(group.text(0));
        }
    }
    names
}

/// The parameters that a master sends as process data. Run commands are among them.
fn outputs(entries: &Entries) -> BTreeSet<u16> {
    let mut assemblies = entries.numbered("assembly", "assem");
    let connections = entries.numbered("connection manager", "connection");
    let mut pending: Vec<_> =
        connections.values().map(|connection| connection.text(OUTPUT_FORMAT)).collect();
    let mut outputs = BTreeSet::new();
    while let Some(member) = pending.pop() {
        if let Some(number) = number_after("param", member) {
            outputs.insert(number);
        }
        if let Some(assembly) = number_after("assem", member).and_then(|n| assemblies.remove(&n)) {
            // Each member follows its size, which may be a parameter too.
            let members = assembly.fields.iter().skip(FIRST_ASSEMBLY_MEMBER + 1).step_by(2);
            pending.extend(members.map(String::as_str));
        }
    }
    outputs
}
