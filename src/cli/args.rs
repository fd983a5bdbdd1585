//! The flags and value parsers that several commands share. Scripts rely on the flags: add, but
//! never rename or remove.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use encoding_rs::Encoding;

use crate::catalog::{BusKind, Decimal};
use crate::i18n::tr;
use crate::port::Parity;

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

/// Two whole numbers with a colon between them.
pub fn pair<T: TryFrom<i128>>(text: &str) -> Result<(u16, T), String> {
    let (first, second) = text.split_once(':').ok_or_else(|| tr!("cli-pair"))?;
    let first = Decimal::whole(first).map_err(|error| error.to_string())?;
    let second = Decimal::whole(second).map_err(|error| error.to_string())?;
    Ok((first, second))
}

/// Up to 30 days.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let number = Decimal::parse(text, true).map_err(|error| error.to_string())?.to_f64();
    if number <= 0.0 || number > 30.0 * 86_400.0 {
        return Err(tr!("cli-seconds"));
    }
    Ok(Duration::from_secs_f64(number))
}

pub fn encoding(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| tr!("cli-encoding"))
}
