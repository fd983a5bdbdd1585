//! The commands and their flags. Scripts rely on them: add, but never rename or remove.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use encoding_rs::Encoding;

use super::{decode, describe, files, lists, motor, parameters, profinet, restore, safety, sim};
use crate::catalog::{BusKind, Decimal};
use crate::i18n::{Language, tr};
use crate::port::Parity;

/// Commission frequency inverters. Without a command, opens the window.
#[derive(Parser)]
#[command(name = "drivedesk", bin_name = "drivedesk", version)]
#[command(
    after_help = "Exit codes: 0 done, 1 differences or findings, 2 bad usage or input, 3 device or link failure."
)]
pub struct Arguments {
    #[command(flatten)]
    pub window: Window,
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
    pub command: Option<Command>,
}

#[derive(Args)]
pub struct Window {
    /// A project to open in the window
    pub file: Option<PathBuf>,
    /// Open the simulated demo plant
    #[arg(long, conflicts_with = "file")]
    pub demo: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the serial ports and network interfaces
    Ports,
    /// List the device models
    Models,
    /// Find the devices on a port
    Scan(lists::Scan),
    /// Read parameters from a device
    Get(parameters::Get),
    /// Write parameters to a device, and read them back
    Set(parameters::Set),
    /// Save all of a device's values, or those of every device of a project
    Backup(restore::BackupArgs),
    /// Give a device the settings of a file
    Restore(restore::RestoreArgs),
    /// Make a file for a device that is not connected
    New(files::New),
    /// Change values in a file
    Edit(files::Edit),
    /// Print values of a file
    Show(files::Show),
    /// Compare the settings of two files
    Diff(files::Diff),
    /// Look for mistakes in a file
    Check(files::Source),
    /// Convert between a project (.ron) and a table (.csv)
    Convert(files::Convert),
    /// Write a printable HTML report
    Report(files::Report),
    /// Run a motor for some seconds
    Run(motor::Run),
    /// Print a device's state and faults
    Status(DeviceArgs),
    /// Record signals to a CSV file
    Record(motor::Record),
    /// Draw a recording as SVG or PNG
    Plot(files::Plot),
    /// PROFIsafe checksums and i-parameters
    #[command(subcommand)]
    Safety(safety::Command),
    /// Print what a GSDML, GSD, EDS or DCF file says about a device, or import an EDS or a register table as a model
    Describe(describe::Describe),
    /// Decode the PROFINET and PROFIsafe traffic in a capture
    Decode(decode::Decode),
    /// Name, address, blink or reset a PROFINET device
    #[command(subcommand)]
    Profinet(profinet::Command),
    /// Serve a simulated device
    Sim(sim::Sim),
    /// Print a shell's completion script
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    Manual { folder: PathBuf },
}

#[derive(Args, Clone, Copy)]
pub struct LineArgs {
    /// [default: the bus's factory setting]
    #[arg(long, value_parser = clap::value_parser!(u32).range(300..=12_000_000))]
    pub baud: Option<u32>,
    /// [default: the bus's factory setting]
    #[arg(long, ignore_case = true)]
    pub parity: Option<Parity>,
    /// [default: what the protocol prescribes]
    #[arg(long, value_name = "7|8", value_parser = clap::value_parser!(u8).range(7..=8))]
    pub data_bits: Option<u8>,
    /// [default: what the protocol prescribes]
    #[arg(long, value_name = "1|2", value_parser = clap::value_parser!(u8).range(1..=2))]
    pub stop_bits: Option<u8>,
    /// On CANopen: send no frame, and follow the PDOs
    #[arg(long)]
    pub listen_only: bool,
    /// On PROFINET: where the parameter records are [default: 2:1]
    #[arg(long, value_name = "SLOT:SUBSLOT", value_parser = pair::<u16>)]
    pub records_at: Option<(u16, u16)>,
}

#[derive(Args)]
#[command(next_help_heading = "Device (--bus, --project or --demo)")]
#[command(group = clap::ArgGroup::new("way").required(true).args(["bus", "project", "demo"]))]
pub struct DeviceArgs {
    /// The protocol on the line
    #[arg(long, ignore_case = true, requires_all = ["port", "address"])]
    pub bus: Option<BusKind>,
    /// A serial port, tcp://host:port or a CAN interface; on Modbus TCP HOST[:PORT]; on PROFINET an IP address or INTERFACE/NAME
    #[arg(long, conflicts_with = "demo")]
    pub port: Option<String>,
    /// The device's address on the bus; on Modbus TCP its unit id; on PROFINET 0 for the interface, 1 to 8 for its inverters
    #[arg(long, conflicts_with = "demo")]
    pub address: Option<u8>,
    /// See `drivedesk models` [default: ask the device]
    #[arg(long, conflicts_with_all = ["project", "demo"])]
    pub model: Option<String>,
    #[command(flatten)]
    pub line: LineArgs,
    /// A project that knows the device's connection
    #[arg(long, value_name = "FILE")]
    pub project: Option<PathBuf>,
    /// The device's name in the project
    #[arg(long, value_name = "NAME", conflicts_with_all = ["bus", "demo"])]
    pub device: Option<String>,
    /// A device of the simulated demo plant, such as FU1
    #[arg(long, value_name = "NAME")]
    pub demo: Option<String>,
}

pub fn pair<T: TryFrom<i128>>(text: &str) -> Result<(u16, T), String> {
    let (first, second) = text.split_once(':').ok_or_else(|| tr!("cli-pair"))?;
    Decimal::whole(first)
        .and_then(|first| Ok((first, Decimal::whole(second)?)))
        .map_err(|error| error.to_string())
}

/// Up to 30 days.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let number = Decimal::parse(text, true).map_err(|error| error.to_string())?.to_f64();
    let fits = number > 0.0 && number <= 30.0 * 86_400.0;
    fits.then(|| Duration::from_secs_f64(number)).ok_or_else(|| tr!("cli-seconds"))
}

pub fn encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| tr!("cli-encoding"))
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_flags_are_consistent() {
        super::Arguments::command().debug_assert();
    }
}
