//! What a reader says about a part of a file that it passed over or had to guess.

use std::fmt;

use crate::i18n::tr;

const MAX_WARNINGS: usize = 200;

/// A part of a file that was not understood.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Warning {
    pub line: usize,
    pub message: String,
}

impl fmt::Display for Warning {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&tr!("description-warning", line = self.line, message = self.message))
    }
}

/// Collects a file's warnings, up to a bound.
#[derive(Debug, Default)]
pub struct Warnings {
    listed: Vec<Warning>,
    first_line_left_out: Option<usize>,
}

impl Warnings {
    pub fn add(&mut self, line: usize, message: String) {
        if self.listed.len() < MAX_WARNINGS {
            self.listed.push(Warning { line, message });
        } else if self.first_line_left_out.is_none() {
            self.first_line_left_out = Some(line);
        }
    }

    /// Sorted by line. A last one says if any were left out.
    pub fn by_line(mut self) -> Vec<Warning> {
        self.listed.sort_by_key(|warning| warning.line);
        if let Some(line) = self.first_line_left_out {
            self.listed.push(Warning { line, message: tr!("gsd-more-warnings") });
        }
        self.listed
    }
}
