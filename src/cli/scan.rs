//! `scan`.

use serde_json::json;

use super::args::LineArgs;
use super::console::table;
use super::target::check_address;
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::BusKind;
use crate::driver::{self, BusFacts};
use crate::i18n::tr;
use crate::project::Connection;
use crate::service::scan::{self, Found};

#[derive(clap::Args)]
#[command(after_help = "Without --baud, each of the bus's rates is tried until a device answers.")]
pub struct ScanArgs {
    /// The protocol on the line
    #[arg(long, ignore_case = true)]
    bus: BusKind,
    /// A serial port, tcp://host:port or a network interface; on Modbus TCP HOST[:PORT]; on PROFINET also an IP address
    #[arg(long)]
    port: String,
    /// Try only this address
    #[arg(long)]
    address: Option<u8>,
    #[command(flatten)]
    line: LineArgs,
}

pub fn scan(context: &Context, ScanArgs { bus, port, address, line }: ScanArgs) -> Outcome {
    if bus == BusKind::Profinet && super::profinet::is_interface(&port) {
        return super::profinet::scan(context, &port);
    }
    let connection = line.applied_to(driver::default_connection(bus, &port))?;
    let addresses = match address {
        Some(address) => vec![check_address(bus, address)?],
        None => BusFacts::searched_addresses(bus),
    };
    let bauds = scan::bauds_to_try(&connection, line.baud.is_none());
    let mut open = context.open(&connection)?;
    context.catch_interrupts()?;
    let found = scan::scan(
        &mut *open.line,
        &addresses,
        &bauds,
        &mut context.console.progress(&context.interrupt),
    )?;

    let documents: Vec<_> = found.iter().map(|device| document(device, &connection)).collect();
    context.console.result(&documents, table(found.iter().map(row)));
    if found.is_empty() {
        return Err(Failure::device(scan::nothing_found(&connection)));
    }
    Ok(Verdict::Done)
}

fn document(found: &Found, connection: &Connection) -> serde_json::Value {
    let mut baud = found.baud;
    if connection.bus == BusKind::Profinet {
        // Scripts expect the bit rate of its Ethernet here.
        baud = Some(connection.port_settings().baud);
    }
    let identity = &found.identity;
    json!({
        "address": found.address,
        "baud": baud,
        "model": identity.models.first(),
        "candidates": identity.models,
        "name": identity.name,
        "warning": identity.warning,
        "firmware": identity.firmware,
        "simulated": identity.simulated,
    })
}

fn row(Found { address, baud, identity }: &Found) -> [String; 5] {
    let baud = baud.map(|baud| format!("{baud} baud")).unwrap_or_default();
    let model = if !identity.models.is_empty() {
        identity.models.join(" / ")
    } else if let Some(warning) = &identity.warning {
        warning.clone()
    } else {
        format!("{} {}", tr!("scan-unknown"), identity.name).trim_end().to_owned()
    };
    let simulated = if identity.simulated { tr!("simulated") } else { String::new() };
    [format!("#{address}"), baud, model, identity.firmware.clone(), simulated]
}
