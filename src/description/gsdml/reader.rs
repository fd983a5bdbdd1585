//! The walk through a file, and the warnings on the way.

use std::collections::HashMap;

use roxmltree::Node;

use super::texts::{Text, Texts};
use super::xml::{self, Refusal, all, attribute, first};
use super::{Diagnosis, Gsdml, modules};
use crate::description::Warning;
use crate::i18n::tr;

const MAX_WARNINGS: usize = 200;
/// A small file could refer to a long text so often that showing it would fill the memory.
const MAX_SHOWN_BYTES: usize = 64_000_000;

pub struct Reader {
    line_ends: Vec<usize>,
    text_sizes: HashMap<String, usize>,
    warnings: Vec<Warning>,
    /// How much text has been referred to so far.
    pub shown_bytes: usize,
}

pub fn read(bytes: &[u8]) -> Result<Gsdml, Refusal> {
    let (content, guessed) = xml::decode(bytes);
    let document = xml::parse(&content)?;
    let body = first(document.root(), "ISO15745Profile/ProfileBody").ok_or(Refusal::NoIdentity)?;
    let identity = first(body, "DeviceIdentity").ok_or(Refusal::NoIdentity)?;
    let process = first(body, "ApplicationProcess").unwrap_or(body);
    let (texts, languages) = Texts::read(process);
    let mut reader = Reader {
        line_ends: content.match_indices('\n').map(|(at, _)| at).collect(),
        text_sizes: texts.sizes(),
        warnings: Vec::new(),
        shown_bytes: 0,
    };
    let id = |name| attribute(identity, name).and_then(xml::number);
    let ids = id("VendorID").zip(id("DeviceID"));
    let (vendor_id, device_id) = ids.ok_or(Refusal::BadIdentity { line: reader.line(identity) })?;
    if let Some(code_page) = guessed {
        let line = content.lines().position(|line| !line.is_ascii()).unwrap_or(0) + 1;
        reader.warnings.push(Warning { line, message: tr!("eds-code-page", code_page) });
    }
    let info = reader.text_at(identity, "InfoText");
    let parts = modules::read(&mut reader, process);
    let diagnoses = diagnoses(&mut reader, process);
    if reader.shown_bytes > MAX_SHOWN_BYTES {
        return Err(Refusal::TooMuchText);
    }
    if parts.access_points.is_empty() {
        reader.warn(process, tr!("gsdml-no-access-point"));
    }
    reader.warnings.sort_by_key(|warning| warning.line);
    let head = parts.access_points.first().map_or(&info, |own| &parts.modules[own.module].name);
    Ok(Gsdml {
        vendor_id,
        device_id,
        name: texts.wording(None).of(head),
        vendor: xml::value(identity, "VendorName"),
        info,
        access_points: parts.access_points,
        modules: parts.modules,
        submodules: parts.submodules,
        diagnoses,
        languages,
        warnings: reader.warnings,
        texts,
    })
}

fn diagnoses(reader: &mut Reader, process: Node) -> Vec<Diagnosis> {
    let mut diagnoses = Vec::new();
    for item in all(process, "ChannelDiagList/*") {
        let Some(error_type) = reader.number(item, "ErrorType") else { continue };
        let api = attribute(item, "API").and_then(xml::number);
        let mut add = |reader: &mut Reader, node, extended_type| {
            let [name, help] = ["Name", "Help"].map(|path| reader.text_at(node, path));
            diagnoses.push(Diagnosis { error_type, extended_type, api, name, help });
        };
        // An item that only extends an error type of the standard has no name.
        if first(item, "Name").is_some() {
            add(reader, item, None);
        }
        for path in ["ExtChannelDiagList/*", "ProfileExtChannelDiagList/*"] {
            for extension in all(item, path) {
                if let Some(extended_type) = reader.number(extension, "ErrorType") {
                    add(reader, extension, Some(extended_type));
                }
            }
        }
    }
    diagnoses
}

impl Reader {
    fn line(&self, node: Node) -> usize {
        self.line_ends.partition_point(|&end| end < node.range().start) + 1
    }

    pub fn warn(&mut self, node: Node, message: String) {
        let line = self.line(node);
        match self.warnings.len() {
            ..MAX_WARNINGS => self.warnings.push(Warning { line, message }),
            MAX_WARNINGS => self.warnings.push(Warning { line, message: tr!("gsd-more-warnings") }),
            _ => {}
        }
    }

    /// An attribute without which its element is of no use.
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
        if self.shown_bytes > MAX_SHOWN_BYTES { Text::default() } else { text.clone() }
    }

    pub fn text(&mut self, node: Node) -> Text {
        let Some(id) = attribute(node, "TextId") else { return Text::default() };
        if !self.text_sizes.contains_key(id) {
            self.warn(node, tr!("gsdml-no-text", id));
        }
        self.repeat(&Text(id.to_owned()))
    }

    pub fn text_at(&mut self, node: Node, path: &str) -> Text {
        first(node, path).map(|own| self.text(own)).unwrap_or_default()
    }
}
