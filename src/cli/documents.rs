//! `completions` and `manual`, which packages install.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use super::commands::Arguments;
use super::{Failure, Outcome, Verdict};

pub fn completions(shell: Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "drivedesk", &mut script);
    // A closed pipe is no error: the reader, such as `head`, has had enough.
    std::io::stdout().write_all(&script).ok();
    Ok(Verdict::Done)
}

/// Writes `drivedesk.1`, and a page for each command.
pub fn manual(folder: &std::path::Path) -> Outcome {
    crate::storage::create_folder(folder)?;
    clap_mangen::generate_to(Arguments::command(), folder).map_err(Failure::input)?;
    Ok(Verdict::Done)
}
