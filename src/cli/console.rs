//! Results go to standard output; progress, warnings and questions to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar};
use serde::Serialize;

use crate::driver::DriveError;
use crate::i18n::tr;
use crate::service::worker::Cancel;

/// A longer cell is printed whole, but does not widen its column further.
const MAX_COLUMN_WIDTH: usize = 60;

#[derive(Clone, Copy, Debug)]
pub struct Console {
    pub json: bool,
}

/// Text from a file or a device must not steer the terminal.
fn harmless(text: impl Display) -> String {
    text.to_string().replace(|c: char| c.is_control() && c != '\n', " ")
}

/// Rows with their columns lined up.
pub fn table<Row: AsRef<[String]>>(rows: impl IntoIterator<Item = Row>) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    let mut widths = Vec::new();
    for row in &rows {
        for (column, cell) in row.as_ref().iter().enumerate() {
            if column == widths.len() {
                widths.push(0);
            }
            let width = cell.chars().count().min(MAX_COLUMN_WIDTH);
            widths[column] = width.max(widths[column]);
        }
    }
    let mut lines = Vec::new();
    for row in &rows {
        let mut line = String::new();
        for (cell, &width) in row.as_ref().iter().zip(&widths) {
            line += &format!("{cell:width$}  ");
        }
        lines.push(line.trim_end().to_owned());
    }
    lines.join("\n")
}

impl Console {
    /// The command's one result. A closed pipe is no error: the reader has had enough.
    pub fn result(self, json: &impl Serialize, text: impl Display) {
        let output = if self.json {
            serde_json::to_string_pretty(json).unwrap_or_default()
        } else {
            harmless(text)
        };
        if !output.is_empty() {
            writeln!(io::stdout(), "{output}").ok();
        }
    }

    pub fn remark(self, text: impl Display) {
        writeln!(io::stderr(), "{}", harmless(text)).ok();
    }

    pub fn warn(self, warning: impl Display) {
        self.remark(tr!("cli-warning", warning));
    }

    pub fn warn_all(self, warnings: impl IntoIterator<Item = impl Display>) {
        for warning in warnings {
            self.warn(warning);
        }
    }

    /// `None` if there is no terminal to ask on.
    pub fn ask(self, question: impl Display) -> Option<bool> {
        if !io::stdin().is_terminal() {
            return None;
        }
        write!(io::stderr(), "{} [y/N] ", harmless(question)).ok();
        let mut answer = String::new();
        if io::stdin().read_line(&mut answer).is_err() {
            return Some(false);
        }
        Some(matches!(answer.trim().to_lowercase().as_str(), "y" | "yes"))
    }

    /// A job's progress as a bar, which shows only on a terminal.
    pub fn progress(
        self,
        interrupt: &Cancel,
    ) -> impl FnMut(usize, usize) -> Result<(), DriveError> {
        static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);
        let bar = BARS.add(ProgressBar::new(0));
        move |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
            interrupt.check()
        }
    }
}
