//! Makers repeat the control word and the factory reset among their own objects, marked like any
//! setting. Only the name gives them away.

use super::Parameter;
use crate::catalog::{Access, Address};
use crate::description::warning::Warnings;
use crate::i18n::tr;

pub fn keep_from_settings(parameter: &mut Parameter, warnings: &mut Warnings) {
    // A PDO mapping is named after what it maps.
    let is_communication_object =
        matches!(parameter.address, Some(Address::Index { index: ..0x2000, .. }));
    if parameter.access == Access::Setting
        && !is_communication_object
        && let Some(access) = access_by_name(parameter)
    {
        parameter.access = access;
        let message = tr!("eds-named-as-command", id = parameter.id, name = parameter.name);
        warnings.add(parameter.line, message);
    }
}

fn access_by_name(Parameter { name, group, .. }: &Parameter) -> Option<Access> {
    let letters = name.to_lowercase().replace([' ', '_', '-'], "");
    let has = |parts: &[&str]| parts.iter().any(|part| letters.contains(part));
    let mut words = name.split(|c: char| !c.is_alphabetic());
    if has(&["controlword", "steuerwort"]) || words.any(|word| ["CMD", "CMDD"].contains(&word)) {
        Some(Access::Run)
    } else if has(&["todefault", "factoryreset", "restorefactory"]) {
        Some(Access::Reset)
    } else if ["command", "commands"].contains(&group.to_lowercase().as_str()) {
        Some(Access::Command)
    } else {
        None
    }
}
