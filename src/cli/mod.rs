//! The command line: parses, calls the same jobs as the window, and prints.

mod args;
mod backup;
mod check;
mod commands;
mod console;
mod context;
mod decode;
mod describe;
mod describe_gsdml;
mod diff;
mod documents;
mod edit;
mod export;
mod failure;
mod files;
mod lists;
mod motor;
mod outcome;
mod parameters;
mod profinet;
mod record;
mod restore;
mod safety;
mod scan;
mod sim;
mod status;
mod target;
mod values;
mod window;
mod worker;

use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;
use commands::{Arguments, CliCommand};
use console::Console;
use context::Context;
use failure::Failure;
use outcome::{Outcome, Verdict};

use crate::i18n::tr;
use crate::service::worker::Cancel;
use crate::storage::{Folders, crash};

pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let console = Console { json: arguments.json };
    let folders = Folders::of_user();
    #[cfg(feature = "gui")]
    let has_window = arguments.command.is_none();
    arguments.lang.unwrap_or_default().take_into_use();
    crash::log_panics(folders.crashes());
    crate::clock::raise_timer_resolution();
    let _log = crate::logging::start(&folders.logs(), arguments.verbose);
    tracing::info!(version = env!("CARGO_PKG_VERSION"), system = std::env::consts::OS, "started");
    let outcome = match std::panic::catch_unwind(|| run(arguments, folders, console)) {
        Ok(outcome) => outcome,
        Err(_panic) => Err(Failure::device(format!("{} {}", tr!("crashed"), crash::whereabouts()))),
    };
    match outcome {
        Ok(Verdict::Done) => ExitCode::SUCCESS,
        Ok(Verdict::Findings) => ExitCode::from(1),
        Err(failure) => {
            tracing::error!(%failure, exit_code = failure.exit_code(), "ended");
            console.remark(tr!("cli-error", failure));
            #[cfg(feature = "gui")]
            if has_window {
                crate::ui::alert(&failure.to_string());
            }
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
        None => window::open(context, arguments.window, arguments.lang, problems),
        Some(CliCommand::Ports) => lists::ports(context),
        Some(CliCommand::Models) => lists::models(context),
        Some(CliCommand::Scan(args)) => scan::scan(context, args),
        Some(CliCommand::Get(args)) => parameters::get(context, args),
        Some(CliCommand::Set(args)) => parameters::set(context, args),
        Some(CliCommand::Backup(args)) => backup::backup(context, args),
        Some(CliCommand::Restore(args)) => restore::restore(context, args),
        Some(CliCommand::New(args)) => edit::new(context, args),
        Some(CliCommand::Edit(args)) => edit::edit(context, args),
        Some(CliCommand::Show(args)) => edit::show(context, args),
        Some(CliCommand::Diff(args)) => diff::diff(context, args),
        Some(CliCommand::Check(args)) => check::check(context, args),
        Some(CliCommand::Convert(args)) => export::convert(context, args),
        Some(CliCommand::Report(args)) => export::report(context, args),
        Some(CliCommand::Run(args)) => motor::run(context, args),
        Some(CliCommand::Status(args)) => status::status(context, &args),
        Some(CliCommand::Record(args)) => record::record(context, args),
        Some(CliCommand::Plot(args)) => export::plot(context, args),
        Some(CliCommand::Safety(command)) => safety::run(context, command),
        Some(CliCommand::Describe(args)) => describe::describe(context, args),
        Some(CliCommand::Decode(args)) => decode::decode(context, &args),
        Some(CliCommand::Profinet(command)) => profinet::run(context, command),
        Some(CliCommand::Completions { shell }) => documents::completions(shell),
        Some(CliCommand::Manual { folder }) => documents::manual(&folder),
        Some(CliCommand::Sim(args)) => sim::run(context, args),
    }
}
