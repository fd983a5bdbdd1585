//! The list of commands. Scripts rely on them: add, but never rename or remove.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::args::DeviceArgs;
use super::window::WindowArgs;
use super::{
    backup, decode, describe, diff, edit, export, files, motor, parameters, profinet, record,
    restore, safety, scan, sim,
};
use crate::i18n::Language;

/// Commission frequency inverters. Without a command, opens the window.
#[derive(Parser)]
#[command(name = "drivedesk", bin_name = "drivedesk", version)]
#[command(
    after_help = "Exit codes: 0 done, 1 differences or findings, 2 bad usage or input, 3 device or link failure."
)]
pub struct Arguments {
    #[command(flatten)]
    pub window: WindowArgs,
    /// Print one JSON document on standard output
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
    /// The language of messages and reports [default: English; in the window, the system's]
    #[arg(long, global = true, ignore_case = true, display_order = 101)]
    pub lang: Option<Language>,
    /// Print the log on standard error; twice, with every telegram
    #[arg(long, short, global = true, action = clap::ArgAction::Count, display_order = 102)]
    pub verbose: u8,
    #[command(subcommand)]
    pub command: Option<CliCommand>,
}

#[derive(Subcommand)]
pub enum CliCommand {
    /// List the serial ports and network interfaces
    Ports,
    /// List the device models
    Models,
    /// Find the devices on a port
    Scan(scan::ScanArgs),
    /// Read parameters from a device
    Get(parameters::GetArgs),
    /// Write parameters to a device, and read them back
    Set(parameters::SetArgs),
    /// Save all of a device's values, or those of every device of a project
    Backup(backup::BackupArgs),
    /// Give a device the settings of a file
    Restore(restore::RestoreArgs),
    /// Make a file for a device that is not connected
    New(edit::NewArgs),
    /// Change values in a file
    Edit(edit::EditArgs),
    /// Print values of a file
    Show(edit::ShowArgs),
    /// Compare the settings of two files
    Diff(diff::DiffArgs),
    /// Look for mistakes in a file
    Check(files::Source),
    /// Convert between a project (.ron) and a table (.csv)
    Convert(export::ConvertArgs),
    /// Write a printable HTML report
    Report(export::ReportArgs),
    /// Run a motor for some seconds
    Run(motor::RunArgs),
    /// Print a device's state and faults
    Status(DeviceArgs),
    /// Record signals to a CSV file
    Record(record::RecordArgs),
    /// Draw a recording as SVG or PNG
    Plot(export::PlotArgs),
    /// PROFIsafe checksums and i-parameters
    #[command(subcommand)]
    Safety(safety::Command),
    /// Print what a GSDML, GSD, EDS or DCF file says about a device, or import an EDS or a register table as a model
    Describe(describe::Describe),
    /// Decode the PROFINET and PROFIsafe traffic in a capture
    Decode(decode::Decode),
    /// Name, address, blink or reset a PROFINET device
    #[command(subcommand)]
    Profinet(profinet::ProfinetCommand),
    /// Serve a simulated device
    Sim(sim::SimArgs),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    Manual { folder: PathBuf },
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_flags_are_consistent() {
        super::Arguments::command().debug_assert();
    }
}
