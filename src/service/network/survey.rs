//! The devices that DCP finds on an interface, and changes to their names and addresses.

use std::net::Ipv4Addr;

use tracing::{info, warn};

use super::error::{NetworkError, Objection};
use crate::bus::profinet::dcp::Dcp;
use crate::i18n::tr;
use crate::port::PortError;
use crate::port::ethernet::Hearing;
use crate::protocol::profinet::dcp::{Change, IpSuite, Node};
use crate::service::{ChangeLog, Ports};
use crate::vendor::profinet::{check_name, has_parameters};

/// The devices on one interface.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub interface: String,
    pub nodes: Vec<Node>,
}

impl Survey {
    pub fn of(ports: &Ports, interface: &str) -> Result<Self, NetworkError> {
        let identify =
            || -> Result<_, NetworkError> { Ok(open_dcp(ports, interface)?.identify()?) };
        match identify() {
            Ok(nodes) => {
                info!(interface, found = nodes.len(), "DCP search finished");
                Ok(Self { interface: interface.to_owned(), nodes })
            }
            Err(error) => {
                warn!(interface, ?error, "DCP search failed");
                Err(error)
            }
        }
    }

    fn other_with_name(&self, node: &Node, name: &str) -> Option<&Node> {
        self.nodes.iter().find(|other| other.mac != node.mac && has_name(other, name))
    }

    fn other_with_ip(&self, node: &Node, ip: Ipv4Addr) -> Option<&Node> {
        self.nodes.iter().find(|other| other.mac != node.mac && address(other) == Some(ip))
    }

    pub fn has_duplicate_name(&self, node: &Node) -> bool {
        self.other_with_name(node, &node.name).is_some()
    }

    pub fn has_duplicate_ip(&self, node: &Node) -> bool {
        node.ip_conflict || address(node).is_some_and(|ip| self.other_with_ip(node, ip).is_some())
    }

    pub fn remarks(&self, node: &Node) -> String {
        let mut remarks = Vec::new();
        if self.has_duplicate_name(node) {
            remarks.push(tr!("network-duplicate-name"));
        }
        if self.has_duplicate_ip(node) {
            remarks.push(tr!("network-duplicate-ip"));
        }
        if node.name.is_empty() {
            remarks.push(tr!("network-no-name"));
        }
        if node.is_controller {
            remarks.push(tr!("network-controller"));
        }
        remarks.join(", ")
    }

    /// By station name, MAC or IP address; without a name, the only one whose parameters we reach.
    pub fn find(&self, name: Option<&str>) -> Result<&Node, NetworkError> {
        let fits = |node: &&Node| match name {
            Some(name) => is_meant_by(node, name),
            None => has_parameters(node),
        };
        let fitting: Vec<_> = self.nodes.iter().filter(fits).collect();
        let port = self.interface.clone();
        match (fitting.as_slice(), name) {
            ([only], _) => Ok(only),
            ([], Some(name)) => Err(NetworkError::Unknown { name: name.to_owned(), port }),
            ([], None) => Err(NetworkError::NoneFits { port }),
            (several, _) => {
                let mut names = Vec::new();
                for node in several {
                    names.push(format!("{} {}", node.mac, node.name).trim().to_owned());
                }
                Err(NetworkError::Ambiguous { names: names.join(", ") })
            }
        }
    }

    /// The port of a connection to `node`. A simulated device's address is never contacted.
    pub fn port_of(&self, ports: &Ports, node: &Node) -> Result<String, NetworkError> {
        let no_address = || NetworkError::NoAddress(node.title());
        if ports.is_demo_network(&self.interface) {
            return ports.bench_with(node.mac).ok_or_else(no_address);
        }
        if self.has_duplicate_ip(node) {
            let names = address(node).map(|ip| ip.to_string()).unwrap_or_default();
            return Err(NetworkError::Ambiguous { names });
        }
        let ip = address(node).ok_or_else(no_address)?;
        // Another interface may have a device at the same address.
        Ok(format!("{}/{ip}", self.interface))
    }

    pub fn check(&self, node: &Node, change: &Change) -> Result<(), Objection> {
        let holder = match change {
            Change::Name { name, .. } => {
                check_name(node, name)?;
                self.other_with_name(node, name)
            }
            Change::Ip { ip, .. } => {
                if let Some(&problem) = ip.problems().first() {
                    return Err(problem.into());
                }
                self.other_with_ip(node, ip.address)
            }
            Change::Blink | Change::Reset => None,
        };
        match holder {
            Some(other) => Err(Objection::InUse(other.title())),
            None => Ok(()),
        }
    }

    /// Makes a change that has passed [`Self::check`], logs it, and reads it back.
    pub fn change(
        &mut self,
        ports: &Ports,
        node: &Node,
        change: &Change,
        log: &ChangeLog,
    ) -> Result<(), NetworkError> {
        let _span = tracing::info_span!("device", name = node.name, address = %node.mac).entered();
        info!(interface = self.interface, ?change, "DCP change started");
        let result = self.set_and_read_back(ports, node, change, log);
        match &result {
            Ok(()) => info!("DCP change finished"),
            Err(error) => warn!(?error, "DCP change failed"),
        }
        result
    }

    fn set_and_read_back(
        &mut self,
        ports: &Ports,
        node: &Node,
        change: &Change,
        log: &ChangeLog,
    ) -> Result<(), NetworkError> {
        let mut dcp = open_dcp(ports, &self.interface)?;
        let sent = dcp.set(node.mac, change);
        if *change == Change::Blink {
            return Ok(sent?);
        }
        // A refusal is logged too, and a log that fails must not hide what the device did.
        let logged = log.append_dcp(node, change, sent.as_ref().err());
        sent?;
        self.nodes = dcp.identify()?;
        if !self.shows(node, change) {
            return Err(NetworkError::NotTaken);
        }
        Ok(logged?)
    }

    /// Whether the device has taken the change.
    fn shows(&self, node: &Node, change: &Change) -> bool {
        let Some(changed) = self.nodes.iter().find(|found| found.mac == node.mac) else {
            // Some devices restart after a reset, and are away for a while.
            return *change == Change::Reset;
        };
        match change {
            Change::Name { name, .. } => changed.name == *name,
            Change::Ip { ip, .. } => changed.ip.is_some_and(|held| is_same(held, *ip)),
            Change::Reset => changed.name.is_empty() && changed.ip.is_none(),
            Change::Blink => true,
        }
    }
}

fn open_dcp(ports: &Ports, interface: &str) -> Result<Dcp, PortError> {
    Ok(Dcp { port: ports.ethernet(interface, Hearing::OwnFrames)?, clock: ports.clock.clone() })
}

fn address(node: &Node) -> Option<Ipv4Addr> {
    node.ip.map(|ip| ip.address)
}

fn has_name(node: &Node, name: &str) -> bool {
    !name.is_empty() && node.name.eq_ignore_ascii_case(name)
}

/// Whether `text` is the node's station name, MAC address or IP address.
fn is_meant_by(node: &Node, text: &str) -> bool {
    has_name(node, text)
        || text.parse() == Ok(node.mac)
        || text.parse().is_ok_and(|ip| address(node) == Some(ip))
}

/// Some devices name themselves as the gateway when there is none.
fn gateway(ip: IpSuite) -> Option<Ipv4Addr> {
    if ip.gateway == ip.address || ip.gateway.is_unspecified() { None } else { Some(ip.gateway) }
}

fn is_same(one: IpSuite, other: IpSuite) -> bool {
    one.address == other.address && one.mask == other.mask && gateway(one) == gateway(other)
}
