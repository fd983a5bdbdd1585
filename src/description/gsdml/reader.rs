//! Reads numbers and texts from elements, and collects the warnings about them.

use std::collections::HashMap;

use roxmltree::Node;

use super::texts::{Text, Texts};
use super::xml::{self, attribute, first};
use crate::description::warning::Warnings;
use crate::i18n::tr;

/// A small file could refer to a long text so often that showing it would fill the memory.
const MAX_SHOWN_BYTES: usize = 64_000_000;

pub struct Reader {
    line_ends: Vec<usize>,
    text_sizes: HashMap<String, usize>,
    pub warnings: Warnings,
    /// How much text has been referred to so far.
    pub shown_bytes: usize,
}

impl Reader {
    pub fn new(content: &str, texts: &Texts) -> Self {
        Self {
            line_ends: content.match_indices('\n').map(|(at, _)| at).collect(),
            text_sizes: texts.sizes(),
            warnings: Warnings::default(),
            shown_bytes: 0,
        }
    }

    pub fn shows_too_much(&self) -> bool {
        self.shown_bytes > MAX_SHOWN_BYTES
    }

    pub fn line(&self, node: Node) -> usize {
        self.line_ends.partition_point(|&end| end < node.range().start) + 1
    }

    pub fn warn(&mut self, node: Node, message: String) {
        let line = self.line(node);
        self.warnings.add(line, message);
    }

    /// A required attribute. Warns if it is missing or no number.
    pub fn number<T: TryFrom<u64>>(&mut self, node: Node, name: &str) -> Option<T> {
        let value = attribute(node, name).unwrap_or_default();
        let number = xml::number(value);
        if number.is_none() {
            let element = node.tag_name().name();
            self.warn(node, tr!("gsdml-bad-number", element, name, value));
        }
        number
    }

    /// As [`Self::number`], for one that may be absent.
    pub fn number_or<T: TryFrom<u64>>(&mut self, node: Node, name: &str, absent: T) -> Option<T> {
        if node.has_attribute(name) { self.number(node, name) } else { Some(absent) }
    }

    pub fn count_shown(&mut self, bytes: usize) {
        self.shown_bytes = self.shown_bytes.saturating_add(bytes);
    }

    /// Counts a text that is shown once more.
    pub fn repeat(&mut self, text: &Text) -> Text {
        self.count_shown(self.text_sizes.get(&text.0).unwrap_or(&0) + text.0.len());
        // The file will be refused, so nothing more needs to be kept.
        if self.shows_too_much() { Text::default() } else { text.clone() }
    }

    pub fn text(&mut self, node: Node) -> Text {
        let Some(id) = attribute(node, "TextId") else { return Text::default() };
        if !self.text_sizes.contains_key(id) {
            self.warn(node, tr!("gsdml-no-text", id));
        }
        self.repeat(&Text(id.to_owned()))
    }

    pub fn text_at(&mut self, node: Node, path: &str) -> Text {
        first(node, path).map(|element| self.text(element)).unwrap_or_default()
    }
}
