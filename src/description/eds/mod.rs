//! Electronic data sheets. Two unrelated formats share the name: CIP's and that of CiA 306.

mod cia;
mod cip;
mod commands;
mod import;
mod parameter;
#[cfg(test)]
mod tests;

pub use import::Imported;
pub use parameter::{Parameter, Value};

use super::Warning;
use crate::i18n::tr;

pub const EXTENSIONS: &[&str] = &["eds", "dcf"];
const MAX_WARNINGS: usize = 200;
/// A few lines of `CompactSubObj` can stand for millions of entries.
const MAX_PARAMETERS: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    Cip,
    Cia,
}

impl Style {
    pub(super) fn of(text: &str) -> Option<Self> {
        text.lines().find_map(|line| match section_name(line)?.as_str() {
            "device" | "params" => Some(Self::Cip),
            "deviceinfo" | "mandatoryobjects" | "1000" => Some(Self::Cia),
            _ => None,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Eds {
    pub style: Style,
    pub identity: Identity,
    /// In the order of their ids.
    pub parameters: Vec<Parameter>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    pub vendor: String,
    pub vendor_id: Option<u32>,
    pub product: String,
    pub product_id: Option<u32>,
    pub revision: String,
    pub network: String,
    /// Only a DCF has one.
    pub node_id: Option<u32>,
}

impl Eds {
    pub(super) fn parse(text: &str, style: Style) -> Self {
        let mut warnings = Warnings::default();
        let (identity, mut parameters) = match style {
            Style::Cip => cip::parse(text, &mut warnings),
            Style::Cia => cia::parse(text, &mut warnings),
        };
        if let Some(surplus) = parameters.get(MAX_PARAMETERS) {
            warnings.add(surplus.line, tr!("eds-too-many", limit = MAX_PARAMETERS));
            parameters.truncate(MAX_PARAMETERS);
        }
        for parameter in &mut parameters {
            commands::keep_from_settings(parameter, &mut warnings);
        }
        Self { style, identity, parameters, warnings: warnings.by_line() }
    }

    /// The names may be garbled if the guess was wrong.
    pub(super) fn warn_of_guess(&mut self, text: &str, code_page: &str) {
        let line = text.lines().take_while(|line| line.is_ascii()).count() + 1;
        self.warnings.insert(0, Warning { line, message: tr!("eds-code-page", code_page) });
    }

    /// What holds for the whole device, as titles with their texts.
    pub fn summary(&self) -> Vec<[String; 2]> {
        let Identity { vendor, vendor_id, product, product_id, revision, network, node_id } =
            &self.identity;
        let number = |id: &Option<u32>| id.map(|id| format!("{id} (0x{id:X})")).unwrap_or_default();
        [
            [tr!("gsd-vendor"), vendor.clone()],
            [tr!("gsd-model"), product.clone()],
            [tr!("gsd-revision"), revision.clone()],
            [tr!("eds-vendor-id"), number(vendor_id)],
            [tr!("eds-product-code"), number(product_id)],
            [tr!("eds-network"), network.clone()],
        ]
        .into_iter()
        .chain(node_id.map(|id| [tr!("eds-node-id"), id.to_string()]))
        .map(|[title, text]| [title, if text.is_empty() { "–".into() } else { text }])
        .collect()
    }
}

#[derive(Default)]
struct Warnings(Vec<Warning>);

impl Warnings {
    fn add(&mut self, line: usize, message: String) {
        match self.0.len() {
            ..MAX_WARNINGS => self.0.push(Warning { line, message }),
            MAX_WARNINGS => self.0.push(Warning { line, message: tr!("gsd-more-warnings") }),
            _ => {}
        }
    }

    fn skipped(&mut self, line: usize, text: &str) {
        let text: String = text.trim().chars().take(60).collect();
        self.add(line, tr!("gsd-line-skipped", text));
    }

    fn by_line(mut self) -> Vec<Warning> {
        let listed = self.0.len().min(MAX_WARNINGS);
        self.0[..listed].sort_by_key(|warning| warning.line);
        self.0.dedup();
        self.0
    }
}

/// In lower case, if `line` begins a section.
fn section_name(line: &str) -> Option<String> {
    let (name, _) = line.trim_start().strip_prefix('[')?.split_once(']')?;
    Some(name.trim().to_lowercase())
}

/// Decimal, `0x` hexadecimal or `0b` binary.
fn integer(text: &str) -> Option<i64> {
    wide_integer(text)?.try_into().ok()
}

/// As [`integer`], up to 64 bits without a sign.
fn wide_integer(text: &str) -> Option<i128> {
    let text = text.trim().to_ascii_lowercase();
    let (sign, digits) = text.strip_prefix('-').map_or((1, text.as_str()), |rest| (-1, rest));
    let magnitude = match digits.split_at_checked(2) {
        Some(("0x", digits)) => u64::from_str_radix(digits, 16),
        Some(("0b", digits)) => u64::from_str_radix(digits, 2),
        _ => digits.parse(),
    };
    Some(sign * i128::from(magnitude.ok()?))
}
