//! `completions` and `manual`, which packages install.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::args::Arguments;
use super::{Failure, Outcome, Verdict};

fn print(text: &[u8]) -> Outcome {
    // A closed pipe is the reader's own business.
    std::io::stdout().write_all(text).ok();
    Ok(Verdict::Done)
}

pub fn completions(shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "drivedesk", &mut script);
    print(&script)
}

/// Writes `drivedesk.1`, and a page for each command.
pub fn manual(folder: &std::path::Path) -> Outcome {
    crate::storage::create_folder(folder)?;
    clap_mangen::generate_to(Arguments::command(), folder).map_err(Failure::input)?;
    Ok(Verdict::Done)
}
