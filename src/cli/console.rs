//! Results go to standard output; progress, warnings and questions to standard error.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar};
use serde::Serialize;

use crate::driver::DriveError;
use crate::i18n::tr;
use crate::service::worker::Cancel;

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
    let width =
        |at: usize| rows.iter().map(|row| Some(row.as_ref().get(at)?.chars().count())).max()?;
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Row| {
        let cells: Vec<_> = row
            .as_ref()
            .iter()
            .zip(&widths)
            .map(|(cell, &width)| format!("{cell:0$}", width.min(60)))
            .collect();
        cells.join("  ").trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

impl Console {
    /// The command's one result. A closed pipe is the reader's own business.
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

    pub fn warn_all(self, warnings: impl IntoIterator<Item = impl Display>) {
        warnings.into_iter().for_each(|warning| self.remark(tr!("cli-warning", warning)));
    }

    /// `None` if there is no terminal to ask on.
    pub fn ask(self, question: impl Display) -> Option<bool> {
        io::stdin().is_terminal().then(|| {
            write!(io::stderr(), "{} [y/N] ", harmless(question)).ok();
            let mut answer = String::new();
            io::stdin().read_line(&mut answer).is_ok()
                && matches!(answer.trim().to_lowercase().as_str(), "y" | "yes")
        })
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
