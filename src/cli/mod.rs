//! The command line: parses, calls the same jobs as the window, and prints.

mod args;
mod console;
mod decode;
mod describe;
mod describe_gsdml;
mod documents;
mod failure;
mod files;
mod lists;
mod motor;
mod parameters;
mod profinet;
mod restore;
mod safety;
mod sim;
mod target;

use std::process::ExitCode;
use std::sync::Arc;

use args::{Arguments, Command};
use clap::Parser;
use console::Console;
use failure::Failure;

use crate::catalog::Catalog;
use crate::i18n::{Language, tr};
use crate::service::worker::Cancel;
use crate::storage::{Folders, crash};
#[cfg(feature = "gui")]
use crate::ui::alert;

/// How a command that did its job ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Done,
    /// There are differences or findings.
    Findings,
}

impl Verdict {
    fn findings_if(any: bool) -> Self {
        if any { Self::Findings } else { Self::Done }
    }
}

type Outcome = Result<Verdict, Failure>;

struct Context {
    catalog: Arc<Catalog>,
    folders: Folders,
    console: Console,
    /// Set by Ctrl+C, once a command has asked for it.
    interrupt: Cancel,
}

impl Context {
    /// From here on, Ctrl+C and the other ending signals set `interrupt` instead of killing us.
    fn catch_interrupts(&self) -> Result<(), Failure> {
        let interrupt = self.interrupt.clone();
        match ctrlc::set_handler(move || interrupt.cancel()) {
            Ok(()) | Err(ctrlc::Error::MultipleHandlers) => Ok(()),
            Err(error) => Err(Failure::input(error)),
        }
    }
}

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console { json: arguments.json };
    let (folders, has_window) = (Folders::of_user(), arguments.command.is_none());
    arguments.lang.unwrap_or_default().take_into_use();
    crash::log_panics(folders.crashes());
    crate::clock::raise_timer_resolution();
    let _log = crate::logging::start(&folders.logs(), arguments.verbose);
    tracing::info!(version = env!("CARGO_PKG_VERSION"), system = std::env::consts::OS, "started");
    let outcome = std::panic::catch_unwind(|| run(arguments, folders, console));
    match outcome.unwrap_or_else(|_| {
        Err(Failure::device(format!("{} {}", tr!("crashed"), crash::whereabouts())))
    }) {
        Ok(Verdict::Done) => ExitCode::SUCCESS,
        Ok(Verdict::Findings) => ExitCode::from(1),
        Err(failure) => {
            tracing::error!(?failure, "ended");
            console.remark(tr!("cli-error", failure));
            has_window.then(|| alert(&failure.to_string()));
            ExitCode::from(failure.exit_code())
        }
    }
}

fn run(arguments: Arguments, folders: Folders, console: Console) -> Outcome {
    let (catalog, problems) =
        crate::vendor::load_catalog(Some(&folders.catalog())).map_err(Failure::input)?;
    let problems: Vec<_> = problems.iter().map(ToString::to_string).collect();
    console.warn_all(&problems);
    let context =
        &Context { catalog: Arc::new(catalog), folders, console, interrupt: Cancel::default() };
    match arguments.command {
        None => window(context, arguments.window, arguments.lang, problems),
        Some(Command::Ports) => lists::ports(context),
        Some(Command::Models) => lists::models(context),
        Some(Command::Scan(args)) => lists::scan(context, args),
        Some(Command::Get(args)) => parameters::get(context, args),
        Some(Command::Set(args)) => parameters::set(context, args),
        Some(Command::Backup(args)) => restore::backup(context, args),
        Some(Command::Restore(args)) => restore::restore(context, args),
        Some(Command::New(args)) => files::new(context, args),
        Some(Command::Edit(args)) => files::edit(context, args),
        Some(Command::Show(args)) => files::show(context, args),
        Some(Command::Diff(args)) => files::diff(context, args),
        Some(Command::Check(args)) => files::check(context, args),
        Some(Command::Convert(args)) => files::convert(context, args),
        Some(Command::Report(args)) => files::report(context, args),
        Some(Command::Run(args)) => motor::run(context, args),
        Some(Command::Status(args)) => motor::status(context, &args),
        Some(Command::Record(args)) => motor::record(context, args),
        Some(Command::Plot(args)) => files::plot(context, args),
        Some(Command::Safety(command)) => safety::run(context, command),
        Some(Command::Describe(args)) => describe::describe(context, args),
        Some(Command::Decode(args)) => decode::decode(context, &args),
        Some(Command::Profinet(command)) => profinet::run(context, command),
        Some(Command::Completions { shell }) => documents::completions(shell),
        Some(Command::Manual { folder }) => documents::manual(&folder),
        Some(Command::Sim(args)) => sim::run(context, args),
    }
}

#[cfg(feature = "gui")]
fn window(
    context: &Context,
    args::Window { file, demo }: args::Window,
    language: Option<Language>,
    warnings: Vec<String>,
) -> Outcome {
    // A mistyped command lands here too.
    if let Some(file) = file.as_ref().filter(|file| !file.exists()) {
        return Err(Failure::input(tr!("cli-no-such-file", name = file.display())));
    }
    let start = crate::ui::Start {
        catalog: context.catalog.clone(),
        folders: context.folders.clone(),
        file,
        demo,
        language,
        preferences: crate::service::workspace::Preferences::load(&context.folders.preferences())
            .unwrap_or_default(),
        warnings,
    };
    crate::ui::run(start).map_err(Failure::device)?;
    Ok(Verdict::Done)
}

#[cfg(not(feature = "gui"))]
fn alert(_: &str) {}

#[cfg(not(feature = "gui"))]
fn window(_: &Context, _: args::Window, _: Option<Language>, _: Vec<String>) -> Outcome {
    Err(Failure::input(tr!("cli-no-window")))
}
