//! Entries of the form `Key = field, field;`, which may span lines. `$` starts a comment.

use std::collections::BTreeMap;

use crate::description::eds::lexical::{integer, section_name, warn_skipped};
use crate::description::warning::Warnings;
use crate::i18n::tr;

#[derive(Default)]
pub struct Entry {
    pub line: usize,
    pub fields: Vec<String>,
}

impl Entry {
    pub fn text(&self, field: usize) -> &str {
        self.fields.get(field).map_or("", |text| text.trim())
    }

    pub fn number(&self, field: usize) -> Option<i64> {
        integer(self.text(field))
    }
}

/// By section and key, both in lower case.
#[derive(Default)]
pub struct Entries(BTreeMap<(String, String), Entry>);

impl Entries {
    pub fn get(&self, section: &str, key: &str) -> Option<&Entry> {
        self.0.get(&(section.to_owned(), key.to_owned()))
    }

    /// Those with keys such as `Param12`, by their number.
    pub fn numbered(&self, section: &str, prefix: &str) -> BTreeMap<u16, &Entry> {
        let mut numbered = BTreeMap::new();
        for ((entry_section, key), entry) in &self.0 {
            if entry_section == section
                && let Some(number) = number_after(prefix, key)
            {
                numbered.insert(number, entry);
            }
        }
        numbered
    }
}

pub fn number_after(prefix: &str, text: &str) -> Option<u16> {
    text.trim().to_lowercase().strip_prefix(prefix)?.parse().ok()
}

pub fn entries(text: &str, warnings: &mut Warnings) -> Entries {
    let mut reader = Reader {
        entries: Entries::default(),
        section: String::new(),
        open: None,
        field: String::new(),
        warnings,
    };
    for (line, text) in (1..).zip(text.lines()) {
        if let Some(name) = section_name(text) {
            reader.close_unended();
            // Each entry keeps a copy of the name, so a huge one would fill the memory.
            reader.section = name.chars().take(40).collect();
        } else {
            reader.read_line(line, text);
        }
    }
    reader.close_unended();
    reader.entries
}

struct Reader<'a> {
    entries: Entries,
    section: String,
    open: Option<(String, Entry)>,
    field: String,
    warnings: &'a mut Warnings,
}

impl Reader<'_> {
    fn read_line(&mut self, line: usize, text: &str) {
        let mut rest = text.trim();
        while !rest.is_empty() && !rest.starts_with('$') {
            let is_key = |key: &str| key.chars().all(|c| c.is_alphanumeric() || "_ \t".contains(c));
            if let Some((key, fields)) = rest.split_once('=').filter(|(key, _)| is_key(key)) {
                self.close_unended();
                self.open = Some((key.trim().to_owned(), Entry { line, fields: Vec::new() }));
                rest = fields;
            } else if self.open.is_none() {
                warn_skipped(self.warnings, line, rest);
                return;
            }
            rest = self.read_fields(line, rest).trim_start();
        }
    }

    /// Returns what follows the entry on this line.
    fn read_fields<'t>(&mut self, line: usize, text: &'t str) -> &'t str {
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            match character {
                '$' => break,
                ';' => {
                    self.close();
                    return characters.as_str();
                }
                ',' => self.end_field(),
                '"' => self.read_string(line, &mut characters),
                // The mark of a 16-bit string.
                'L' if characters.as_str().starts_with('"') => {}
                _ if character.is_whitespace() => {}
                _ => self.field.push(character),
            }
        }
        ""
    }

    fn read_string(&mut self, line: usize, characters: &mut std::str::Chars) {
        while let Some(character) = characters.next() {
            match character {
                '"' => return,
                '\\' => match characters.next() {
                    Some('n' | 'r' | 't') => self.field.push(' '),
                    Some(escaped @ ('"' | '\\')) => self.field.push(escaped),
                    Some(other) => self.field.extend(['\\', other]),
                    None => self.field.push('\\'),
                },
                _ => self.field.push(character),
            }
        }
        // Its later fields have shifted, so a default could be taken for a limit.
        self.warnings.add(line, tr!("eds-open-string"));
        self.open = None;
    }

    fn end_field(&mut self) {
        let field = std::mem::take(&mut self.field);
        if let Some((_, entry)) = &mut self.open {
            entry.fields.push(field);
        }
    }

    fn close(&mut self) {
        self.end_field();
        let Some((name, entry)) = self.open.take() else { return };
        let line = entry.line;
        if self.entries.0.insert((self.section.clone(), name.to_lowercase()), entry).is_some() {
            self.warnings.add(line, tr!("eds-defined-twice", name));
        }
    }

    fn close_unended(&mut self) {
        if let Some((name, entry)) = &self.open {
            self.warnings.add(entry.line, tr!("eds-no-semicolon", name));
        }
        self.close();
    }
}
