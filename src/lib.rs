//! Commissions frequency inverters: parameters, backups, a control panel, a scope and PROFIsafe.
//!
//! This library is the program behind the `drivedesk` and `drivedesk-gui` binaries, and offers
//! nothing else. Scripts use the command line and its `--json`.

// Without the window, what only the window calls has no caller.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(test)]
mod architecture;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;
mod bus;
mod capture;
mod catalog;
mod cli;
mod clock;
mod description;
mod driver;
mod explain;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod i18n;
mod logging;
mod port;
mod project;
mod protocol;
mod report;
mod scope;
mod service;
mod sim;
mod storage;
#[cfg(test)]
mod testing;
#[cfg(feature = "gui")]
mod ui;
mod vendor;

/// Runs the program with the arguments of this process, and returns its exit code.
pub fn run() -> std::process::ExitCode {
    cli::main()
}
