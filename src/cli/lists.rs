//! `ports`, `models` and `scan`.

use serde_json::json;

use super::args::LineArgs;
use super::console::table;
use super::target::check_address;
use super::{Context, Outcome, Verdict};
use crate::catalog::BusKind;
use crate::driver::{self, BusFacts};
use crate::i18n::tr;
use crate::service::scan::{self, Found};

pub fn ports(context: &Context) -> Outcome {
    let ports = [crate::port::available(), crate::port::ethernet::available()].concat();
    if ports.is_empty() {
        context.console.remark(tr!("no-ports"));
    }
    context.console.result(
        &ports,
        table(ports.iter().map(|p| [p.name.clone(), p.description.clone().unwrap_or_default()])),
    );
    Ok(Verdict::Done)
}

pub fn models(context: &Context) -> Outcome {
    let (mut documents, mut rows) = (Vec::new(), Vec::new());
    for model in context.catalog.models() {
        let buses: Vec<_> = model.buses.iter().map(|bus| bus.id()).collect();
        documents.push(json!({"id": model.id, "name": model.name, "buses": buses, "parameters": model.parameters().count()}));
        rows.push([model.id.clone(), model.name.clone(), buses.join(", ")]);
    }
    context.console.result(&documents, table(rows));
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
#[command(after_help = "Without --baud, each of the bus's rates is tried until a device answers.")]
pub struct Scan {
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

pub fn scan(context: &Context, Scan { bus, port, address, line }: Scan) -> Outcome {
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

    let document = |Found { address, baud, identity }: &Found| {
        // Scripts know PROFINET by the rate of its Ethernet.
        let baud =
            if bus == BusKind::Profinet { Some(connection.port_settings().baud) } else { *baud };
        json!({"address": address, "baud": baud, "model": identity.models.first(), "candidates": identity.models,
               "name": identity.name, "warning": identity.warning, "firmware": identity.firmware, "simulated": identity.simulated})
    };
    let row = |Found { address, baud, identity }: &Found| {
        let simulated = if identity.simulated { tr!("simulated") } else { String::new() };
        [
            format!("#{address}"),
            baud.map(|baud| format!("{baud} baud")).unwrap_or_default(),
            if identity.models.is_empty() {
                identity.warning.clone().unwrap_or_else(|| {
                    format!("{} {}", tr!("scan-unknown"), identity.name).trim_end().to_owned()
                })
            } else {
                identity.models.join(" / ")
            },
            identity.firmware.clone(),
            simulated,
        ]
    };
    context
        .console
        .result(&found.iter().map(document).collect::<Vec<_>>(), table(found.iter().map(row)));
    if found.is_empty() {
        return Err(super::Failure::device(scan::nothing_found(&connection)));
    }
    Ok(Verdict::Done)
}
