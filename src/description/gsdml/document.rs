//! Reads a whole file: its identity, its modules and its diagnoses.

use roxmltree::Node;

use super::device::{Diagnosis, Gsdml};
use super::modules;
use super::reader::Reader;
use super::texts::Texts;
use super::xml::{self, Refusal, all, attribute, first};
use crate::i18n::tr;

pub fn read(bytes: &[u8]) -> Result<Gsdml, Refusal> {
    let (content, guessed) = xml::decode(bytes);
    let document = xml::parse(&content)?;
    let body = first(document.root(), "ISO15745Profile/ProfileBody").ok_or(Refusal::NoIdentity)?;
    let identity = first(body, "DeviceIdentity").ok_or(Refusal::NoIdentity)?;
    let process = first(body, "ApplicationProcess").unwrap_or(body);
    let (texts, languages) = Texts::read(process);
    let mut reader = Reader::new(&content, &texts);
    let id = |name| {
        let number = attribute(identity, name).and_then(xml::number);
        number.ok_or(Refusal::BadIdentity { line: reader.line(identity) })
    };
    let vendor_id = id("VendorID")?;
    let device_id = id("DeviceID")?;
    if let Some(code_page) = guessed {
        let line = content.lines().position(|line| !line.is_ascii()).unwrap_or(0) + 1;
        reader.warnings.add(line, tr!("eds-code-page", code_page));
    }
    let info = reader.text_at(identity, "InfoText");
    let parts = modules::read(&mut reader, process);
    let diagnoses = diagnoses(&mut reader, process);
    if reader.shows_too_much() {
        return Err(Refusal::TooMuchText);
    }
    if parts.access_points.is_empty() {
        reader.warn(process, tr!("gsdml-no-access-point"));
    }
    let name = match parts.access_points.first() {
        Some(point) => &parts.modules[point.module].name,
        None => &info,
    };
    Ok(Gsdml {
        vendor_id,
        device_id,
        name: texts.wording(None).of(name),
        vendor: xml::value(identity, "VendorName"),
        info,
        access_points: parts.access_points,
        modules: parts.modules,
        submodules: parts.submodules,
        diagnoses,
        languages,
        warnings: reader.warnings.by_line(),
        texts,
    })
}

fn diagnoses(reader: &mut Reader, process: Node) -> Vec<Diagnosis> {
    let mut diagnoses = Vec::new();
    for item in all(process, "ChannelDiagList/*") {
        let Some(error_type) = reader.number(item, "ErrorType") else { continue };
        let api = attribute(item, "API").and_then(xml::number);
        let mut add = |reader: &mut Reader, node, extended_type| {
            let name = reader.text_at(node, "Name");
            let help = reader.text_at(node, "Help");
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
