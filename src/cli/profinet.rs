//! `scan --bus profinet` on an interface, and `profinet`.

use std::net::Ipv4Addr;

use serde_json::json;

use super::console::table;
use super::{Context, Failure, Outcome, Verdict};
use crate::i18n::tr;
use crate::port::udp;
use crate::project::DEMO_PORT;
use crate::protocol::profinet::dcp::{Change, IpSuite, Node};
use crate::service::network::{Details, Survey};
use crate::service::{ChangeLog, DEMO_NETWORK};
use crate::vendor::profinet::vendor_name;

#[derive(clap::Args)]
pub struct NodeArgs {
    /// The Ethernet interface; see `drivedesk ports`
    #[arg(long)]
    port: String,
    /// Its MAC address, station name or IP address
    device: String,
}

#[derive(clap::Subcommand)]
pub enum ProfinetCommand {
    /// Give a device its station name
    Name {
        #[command(flatten)]
        which: NodeArgs,
        name: String,
        /// Only until it is switched off
        #[arg(long)]
        temporary: bool,
    },
    /// Give a device its IP address
    Ip {
        #[command(flatten)]
        which: NodeArgs,
        address: Ipv4Addr,
        #[arg(long, default_value = "255.255.255.0")]
        mask: Ipv4Addr,
        #[arg(long, default_value = "0.0.0.0")]
        gateway: Ipv4Addr,
        /// Only until it is switched off
        #[arg(long)]
        temporary: bool,
    },
    /// Make a device's lamp flash
    Blink(NodeArgs),
    /// Erase a device's station name and IP address
    Reset {
        #[command(flatten)]
        which: NodeArgs,
        /// Do not ask first
        #[arg(long)]
        yes: bool,
    },
    /// Print a device's I&M data and channel diagnosis
    Info {
        /// An IP address, or INTERFACE/DEVICE
        #[arg(long)]
        port: String,
    },
}

fn document(survey: &Survey, node: &Node) -> serde_json::Value {
    json!({
        "name": node.name,
        "mac": node.mac.to_string(),
        "ip": node.ip.map(|ip| ip.address),
        "mask": node.ip.map(|ip| ip.mask),
        "gateway": node.ip.map(|ip| ip.gateway),
        "vendor_id": node.vendor_id,
        "device_id": node.device_id,
        "vendor": vendor_name(node.vendor_id),
        "type": node.type_name,
        "duplicate_name": survey.has_duplicate_name(node),
        "duplicate_ip": survey.has_duplicate_ip(node),
    })
}

fn row(survey: &Survey, node: &Node) -> [String; 6] {
    let ip = node.ip.map_or("-".to_owned(), |ip| ip.address.to_string());
    [
        node.mac.to_string(),
        node.name.clone(),
        ip,
        vendor_name(node.vendor_id),
        node.type_name.clone(),
        survey.remarks(node),
    ]
}

pub fn is_interface(port: &str) -> bool {
    port == DEMO_NETWORK
        || (udp::endpoint(port).is_none() && !port.contains('/') && !port.starts_with(DEMO_PORT))
}

pub fn scan(context: &Context, interface: &str) -> Outcome {
    let survey = Survey::of(&context.ports(interface)?, interface)?;
    let documents: Vec<_> = survey.nodes.iter().map(|node| document(&survey, node)).collect();
    context.console.result(&documents, table(survey.nodes.iter().map(|node| row(&survey, node))));
    if survey.nodes.is_empty() {
        return Err(Failure::device(tr!("network-nothing", port = interface)));
    }
    let is_duplicate = |node| survey.has_duplicate_name(node) || survey.has_duplicate_ip(node);
    Ok(Verdict::findings_if(survey.nodes.iter().any(is_duplicate)))
}

pub fn run(context: &Context, command: ProfinetCommand) -> Outcome {
    match command {
        ProfinetCommand::Name { which, name, temporary } => {
            change(context, which, &Change::Name { name, permanent: !temporary })
        }
        ProfinetCommand::Ip { which, address, mask, gateway, temporary } => change(
            context,
            which,
            &Change::Ip { ip: IpSuite { address, mask, gateway }, permanent: !temporary },
        ),
        ProfinetCommand::Blink(which) => change(context, which, &Change::Blink),
        ProfinetCommand::Reset { which, yes } => {
            let question = tr!("network-reset-question", name = which.device);
            if !yes && context.console.ask(&question) != Some(true) {
                return Err(Failure::input(tr!("cli-reset-needs-yes", question)));
            }
            change(context, which, &Change::Reset)
        }
        ProfinetCommand::Info { port } => {
            let details = Details::read(&context.ports(&port)?, &port, None)?;
            context.console.result(&details, details.lines().join("\n"));
            Ok(Verdict::findings_if(!details.diagnosis.is_empty()))
        }
    }
}

fn change(context: &Context, NodeArgs { port, device }: NodeArgs, change: &Change) -> Outcome {
    // A name or address that is invalid for any device is refused before a frame is sent.
    Survey::default().check(&Node::default(), change).map_err(Failure::input)?;
    let ports = context.ports(&port)?;
    let mut survey = Survey::of(&ports, &port)?;
    let node = survey.find(Some(&device))?.clone();
    survey.check(&node, change).map_err(Failure::input)?;
    let log = ChangeLog { path: context.folders.change_log(), port };
    survey.change(&ports, &node, change, &log)?;
    let node = survey.nodes.iter().find(|changed| changed.mac == node.mac).unwrap_or(&node);
    context.console.result(&document(&survey, node), table([row(&survey, node)]));
    Ok(Verdict::Done)
}
