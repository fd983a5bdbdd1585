//! Sections of `key=value` lines, and the ways in which numbers are written there.

use std::collections::BTreeMap;

use crate::description::eds::Value;
use crate::description::eds::lexical::{integer, section_name, warn_skipped};
use crate::description::eds::parameter::Kind;
use crate::description::warning::Warnings;
use crate::i18n::tr;

/// By their names in lower case.
pub type Sections<'a> = BTreeMap<String, Section<'a>>;

#[derive(Default)]
pub struct Section<'a> {
    pub line: usize,
    /// Line and text, by the key in lower case.
    pub entries: BTreeMap<String, (usize, &'a str)>,
}

impl Section<'_> {
    pub fn text(&self, key: &str) -> &str {
        self.entries.get(key).map_or("", |(_, text)| text)
    }

    pub fn number(&self, key: &str) -> Option<u32> {
        integer(without_comment(self.text(key)))?.try_into().ok()
    }

    pub fn value(&self, key: &str, kind: Kind, warnings: &mut Warnings) -> Option<Value> {
        let &(line, text) = self.entries.get(key)?;
        value(text, line, kind, warnings)
    }
}

pub fn sections<'a>(text: &'a str, warnings: &mut Warnings) -> Sections<'a> {
    let mut sections = Sections::new();
    let mut current = None;
    for (line, text) in (1..).zip(text.lines().map(str::trim)) {
        if text.is_empty() || text.starts_with([';', '#']) {
            continue;
        }
        if let Some(name) = section_name(text) {
            if sections.insert(name.clone(), Section { line, ..Section::default() }).is_some() {
                warnings.add(line, tr!("eds-defined-twice", name = text));
            }
            current = Some(name);
            continue;
        }
        // What follows a damaged heading must not change the object before it.
        if text.starts_with('[') {
            current = None;
        }
        match (current.as_ref().and_then(|name| sections.get_mut(name)), text.split_once('=')) {
            (Some(section), Some((key, value))) => {
                section.entries.insert(key.trim().to_lowercase(), (line, value.trim()));
            }
            _ => warn_skipped(warnings, line, text),
        }
    }
    sections
}

pub fn without_comment(text: &str) -> &str {
    text.split(';').next().unwrap_or_default().trim()
}

pub fn value(text: &str, line: usize, kind: Kind, warnings: &mut Warnings) -> Option<Value> {
    if matches!(kind, Kind::Other | Kind::Text) {
        return kind.value(text, line, warnings);
    }
    let text = without_comment(text);
    let lower = text.to_lowercase();
    if lower.contains("$nodeid") {
        let mut terms = lower.split('+').filter(|term| term.trim() != "$nodeid");
        let offset = terms.try_fold(0, |sum: i64, term| sum.checked_add(integer(term)?));
        if offset.is_none() {
            warn_skipped(warnings, line, text);
        }
        return offset.map(Value::PlusNodeId);
    }
    // CiA 306 makes a leading zero octal, but some makers only pad with it.
    if text.starts_with('0')
        && !matches!(kind, Kind::Real(_))
        && let Ok(octal @ 8..) = i64::from_str_radix(text, 8)
    {
        warnings.add(line, tr!("eds-octal", text, octal));
        return Some(Value::Number(octal));
    }
    kind.value(text, line, warnings)
}
