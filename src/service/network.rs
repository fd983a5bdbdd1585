//! Finding, naming and looking at the PROFINET devices on an interface.

use std::net::Ipv4Addr;

use super::{ChangeLog, Ports};
use crate::bus::profinet::Supervisor;
use crate::bus::profinet::dcp::{Dcp, DcpError};
use crate::bus::{BusError, Monitor};
use crate::catalog::StationNameError;
use crate::description::gsdml;
use crate::driver::profinet::nameplate_lines;
use crate::i18n::tr;
use crate::port::PortError;
use crate::port::ethernet::Hearing;
use crate::protocol::profinet::dcp::{Change, IpProblem, IpSuite, Node};
use crate::protocol::profinet::info::Nameplate;
use crate::storage::FileError;
use crate::vendor::profinet::{check_name, error_line};

#[derive(Debug, thiserror::Error)]
pub enum NetworkError {
    #[error(transparent)]
    Port(#[from] PortError),
    #[error(transparent)]
    Dcp(#[from] DcpError),
    #[error(transparent)]
    Bus(#[from] BusError),
    #[error(transparent)]
    Log(#[from] FileError),
    #[error("{}", tr!("network-unknown", name, port))]
    Unknown { name: String, port: String },
    #[error("{}", tr!("network-none-fits", port))]
    NoneFits { port: String },
    #[error("{}", tr!("network-ambiguous", names))]
    Ambiguous { names: String },
    #[error("{}", tr!("network-no-ip", name = _0))]
    NoAddress(String),
    #[error("{}", tr!("network-not-taken"))]
    NotTaken,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error(transparent)]
    Name(#[from] StationNameError),
    #[error(transparent)]
    Ip(#[from] IpProblem),
    #[error("{}", tr!("network-in-use", other = _0))]
    InUse(String),
}

fn address(node: &Node) -> Option<Ipv4Addr> {
    node.ip.map(|ip| ip.address)
}

/// Some devices name themselves as the gateway when there is none.
fn is_same(one: IpSuite, other: IpSuite) -> bool {
    let gateway =
        |own: IpSuite| Some(own.gateway).filter(|&ip| ip != own.address && !ip.is_unspecified());
    (one.address, one.mask, gateway(one)) == (other.address, other.mask, gateway(other))
}

/// The devices on one interface.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    pub interface: String,
    pub nodes: Vec<Node>,
}

impl Survey {
    pub fn of(ports: &Ports, interface: &str) -> Result<Self, NetworkError> {
        Ok(Self { interface: interface.to_owned(), nodes: ports.dcp(interface)?.identify()? })
    }

    fn other(&self, node: &Node, fits: impl Fn(&Node) -> bool) -> Option<&Node> {
        self.nodes.iter().find(|other| other.mac != node.mac && fits(other))
    }

    pub fn has_duplicate_name(&self, node: &Node) -> bool {
        !node.name.is_empty()
            && self.other(node, |other| other.name.eq_ignore_ascii_case(&node.name)).is_some()
    }

    pub fn has_duplicate_ip(&self, node: &Node) -> bool {
        node.ip_conflict
            || node.ip.is_some()
                && self.other(node, |other| address(other) == address(node)).is_some()
    }

    pub fn remarks(&self, node: &Node) -> String {
        let remarks = [
            self.has_duplicate_name(node).then(|| tr!("network-duplicate-name")),
            self.has_duplicate_ip(node).then(|| tr!("network-duplicate-ip")),
            node.name.is_empty().then(|| tr!("network-no-name")),
            node.is_controller.then(|| tr!("network-controller")),
        ];
        remarks.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// By station name, MAC or IP address; without a name, the only one whose parameters we reach.
    pub fn find(&self, name: Option<&str>) -> Result<&Node, NetworkError> {
        let fits = |node: &&Node| match name {
            Some(name) => {
                !name.is_empty() && node.name.eq_ignore_ascii_case(name)
                    || name.parse() == Ok(node.mac)
                    || name.parse().is_ok_and(|ip| address(node) == Some(ip))
            }
            None => crate::vendor::profinet::has_parameters(node),
        };
        match self.nodes.iter().filter(fits).collect::<Vec<_>>()[..] {
            [only] => Ok(only),
            [] => Err(match (name, self.interface.clone()) {
                (Some(name), port) => NetworkError::Unknown { name: name.to_owned(), port },
                (None, port) => NetworkError::NoneFits { port },
            }),
            ref several => {
                let names: Vec<_> = several
                    .iter()
                    .map(|node| format!("{} {}", node.mac, node.name).trim().to_owned())
                    .collect();
                Err(NetworkError::Ambiguous { names: names.join(", ") })
            }
        }
    }

    /// The port of a connection to `node`. A simulated device's address is never contacted.
    pub fn port_of(&self, ports: &Ports, node: &Node) -> Result<String, NetworkError> {
        if self.has_duplicate_ip(node) && !ports.is_demo_network(&self.interface) {
            return Err(NetworkError::Ambiguous {
                names: address(node).map(|ip| ip.to_string()).unwrap_or_default(),
            });
        }
        let port = if ports.is_demo_network(&self.interface) {
            ports.bench_with(node.mac)
        } else {
            // Another interface may have a device at the same address.
            address(node).map(|ip| format!("{}/{ip}", self.interface))
        };
        port.ok_or_else(|| NetworkError::NoAddress(node.title()))
    }

    pub fn check(&self, node: &Node, change: &Change) -> Result<(), Objection> {
        let holder = match change {
            Change::Name { name, .. } => {
                check_name(node, name)?;
                self.other(node, |other| !name.is_empty() && other.name.eq_ignore_ascii_case(name))
            }
            Change::Ip { ip, .. } => {
                ip.problems().first().map_or(Ok(()), |&problem| Err(problem))?;
                self.other(node, |other| address(other) == Some(ip.address))
            }
            Change::Blink | Change::Reset => None,
        };
        holder.map_or(Ok(()), |other| Err(Objection::InUse(other.title())))
    }

    /// Makes a change that has passed [`Self::check`], logs it, and reads it back.
    pub fn change(
        &mut self,
        ports: &Ports,
        node: &Node,
        change: &Change,
        log: &ChangeLog,
    ) -> Result<(), NetworkError> {
        let mut dcp = ports.dcp(&self.interface)?;
        let result = dcp.set(node.mac, change);
        if *change == Change::Blink {
            return Ok(result?);
        }
        let logged = log.append_dcp(node, change, result.as_ref().err());
        result?;
        self.nodes = dcp.identify()?;
        let now = self.nodes.iter().find(|own| own.mac == node.mac);
        let is_taken = match change {
            Change::Name { name, .. } => now.is_some_and(|own| own.name == *name),
            Change::Ip { ip, .. } => {
                now.and_then(|own| own.ip).is_some_and(|own| is_same(own, *ip))
            }
            // Some devices restart, and are away for a while.
            Change::Blink | Change::Reset => {
                now.is_none_or(|own| own.name.is_empty() && own.ip.is_none())
            }
        };
        is_taken.then_some(()).ok_or(NetworkError::NotTaken)?;
        Ok(logged?)
    }
}

/// I&M data and channel diagnosis, which any device gives without a connection.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Details {
    #[serde(flatten)]
    pub nameplate: Nameplate,
    pub diagnosis: Vec<String>,
}

impl Details {
    pub fn read(ports: &Ports, port: &str, node: Option<&Node>) -> Result<Self, NetworkError> {
        let (vendor_id, device_id) = node.map_or((0, 0), |node| (node.vendor_id, node.device_id));
        let connection = crate::driver::default_connection(crate::catalog::BusKind::Profinet, port);
        let mut supervisor =
            Supervisor::new(ports.wire(&connection, Monitor::default())?, vendor_id, device_id);
        let (nameplate, errors) = (supervisor.nameplate()?, supervisor.channel_errors()?);
        let descriptions = gsdml::known(ports.descriptions.as_deref());
        let description = descriptions
            .iter()
            .find(|own| supervisor.ids() == Some((own.vendor_id, own.device_id)));
        let diagnosis = errors
            .iter()
            .map(|error| error_line(error, Some(nameplate.vendor_id), description))
            .collect();
        Ok(Self { nameplate, diagnosis })
    }

    pub fn lines(&self) -> Vec<String> {
        let none = self.diagnosis.is_empty().then(|| tr!("no-channel-error"));
        nameplate_lines(&self.nameplate)
            .into_iter()
            .chain(self.diagnosis.clone())
            .chain(none)
            .collect()
    }
}

impl Ports {
    fn dcp(&self, interface: &str) -> Result<Dcp, PortError> {
        Ok(Dcp { port: self.ethernet(interface, Hearing::OwnFrames)?, clock: self.clock.clone() })
    }
}
