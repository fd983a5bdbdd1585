//! Electronic data sheets. Two unrelated formats share the name: CIP's and that of CiA 306.

mod cia;
mod cip;
mod commands;
mod device;
mod import;
mod lessons;
mod lexical;
mod parameter;
#[cfg(test)]
mod tests;

use device::MAX_PARAMETERS;
pub use device::{Eds, Style};
pub use lessons::EdsMismatch;
pub use parameter::{Parameter, Value};

pub use super::Imported;
use super::warning::{Warning, Warnings};
use crate::i18n::tr;

pub const EXTENSIONS: &[&str] = &["eds", "dcf"];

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
        let mut warnings = warnings.by_line();
        warnings.dedup();
        Self { style, identity, parameters, warnings }
    }

    /// The names may be garbled if the guess was wrong.
    pub(super) fn warn_of_guess(&mut self, text: &str, code_page: &str) {
        let line = text.lines().take_while(|line| line.is_ascii()).count() + 1;
        self.warnings.insert(0, Warning { line, message: tr!("eds-code-page", code_page) });
    }
}
