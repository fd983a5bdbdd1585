//! What the program does without a command: it opens the window, if it is built with one.

use std::path::PathBuf;

use super::{Context, Failure, Outcome};
use crate::i18n::{Language, tr};

#[derive(clap::Args)]
pub struct WindowArgs {
    /// A project to open in the window
    pub file: Option<PathBuf>,
    /// Open the simulated demo plant
    #[arg(long, conflicts_with = "file")]
    pub demo: bool,
}

#[cfg(feature = "gui")]
pub fn open(
    context: &Context,
    WindowArgs { file, demo }: WindowArgs,
    language: Option<Language>,
    warnings: Vec<String>,
) -> Outcome {
    use crate::service::workspace::Preferences;

    // A mistyped command is taken for a file name.
    if let Some(file) = &file
        && !file.exists()
    {
        return Err(Failure::input(tr!("cli-no-such-file", name = file.display())));
    }
    let start = crate::ui::Start {
        catalog: context.catalog.clone(),
        folders: context.folders.clone(),
        file,
        demo,
        language,
        preferences: Preferences::load(&context.folders.preferences()).unwrap_or_default(),
        warnings,
    };
    crate::ui::run(start).map_err(|error| Failure::device(error.to_string()))?;
    Ok(super::Verdict::Done)
}

#[cfg(not(feature = "gui"))]
pub fn open(_: &Context, _: WindowArgs, _: Option<Language>, _: Vec<String>) -> Outcome {
    Err(Failure::input(tr!("cli-no-window")))
}
