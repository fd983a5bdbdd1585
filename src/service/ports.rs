//! Opens a connection: a real port, or the demo plant in memory.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::control::Controls;
use super::network::Survey;
use crate::bus::{Monitor, Wire};
use crate::catalog::{BusKind, Catalog};
use crate::clock::Clock;
use crate::description;
use crate::driver::Line;
use crate::i18n::tr;
use crate::port::ethernet::{self, Ethernet, Hearing};
use crate::port::{self, MemoryPort, Port, PortError, udp};
use crate::project::Connection;
use crate::protocol::modbus;
use crate::protocol::profinet::ethernet::Mac;
use crate::sim::Bench;
use crate::sim::network::{Datagrams, Network};
use crate::vendor::{self, LineParts};

/// The interface on which the demo plant's PROFINET devices are.
pub const DEMO_NETWORK: &str = "demo:ethernet";

#[derive(Clone)]
pub struct Ports {
    /// The models that a device may turn out to be.
    pub catalog: Arc<Catalog>,
    pub clock: Clock,
    /// The simulated lines, by port.
    pub benches: HashMap<String, Bench>,
    /// The folder of the user's GSD files.
    pub descriptions: Option<PathBuf>,
}

pub struct OpenLine {
    pub line: Box<dyn Line>,
    pub controls: Arc<Controls>,
    pub clock: Clock,
}

impl Ports {
    /// The machine's own ports, in real time.
    pub fn new(catalog: Arc<Catalog>) -> Self {
        Self { catalog, clock: Clock::default(), benches: HashMap::new(), descriptions: None }
    }

    pub fn open(
        &self,
        connection: &Connection,
        controls: Arc<Controls>,
        monitor: Monitor,
    ) -> Result<OpenLine, PortError> {
        let unusable = |cause| PortError::Unusable { port: connection.port.clone(), cause };
        if connection.listens_only() && connection.bus != BusKind::Canopen {
            return Err(unusable(tr!("cli-listen-only")));
        }
        let wire = self.wire(connection, monitor)?;
        let descriptions =
            || self.descriptions.as_deref().map(description::installed).unwrap_or_default();
        let parts = LineParts { connection, wire, cycle: controls.clone() };
        let line = vendor::open_line(parts, self.catalog.models(), descriptions)
            .ok_or_else(|| unusable(tr!("bus-no-driver", bus = connection.bus)))?;
        Ok(OpenLine { line, controls, clock: self.clock.clone() })
    }

    pub(super) fn wire(
        &self,
        connection: &Connection,
        monitor: Monitor,
    ) -> Result<Wire, PortError> {
        let (name, settings, clock) =
            (&connection.port, connection.port_settings(), self.clock.clone());
        let is_profinet = connection.bus == BusKind::Profinet;
        let port: Box<dyn Port> = match self.benches.get(name).cloned() {
            // A bench of another bus has its Ethernet socket beside that.
            Some(bench) if is_profinet && !bench.lock().devices.is_ethernet() => {
                Box::new(MemoryPort::new(name, Datagrams(bench), settings, clock))
            }
            Some(bench) => Box::new(MemoryPort::new(name, bench, settings, clock)),
            None if is_profinet => match udp::route(name)
                .filter(|(_, via)| !via.is_some_and(|own| self.is_demo_network(own)))
            {
                Some((peer, interface)) => Box::new(udp::Udp::to(peer, interface)?),
                None => {
                    return self.wire(
                        &Connection { port: self.resolve(name)?, ..connection.clone() },
                        monitor,
                    );
                }
            },
            None if connection.bus == BusKind::ModbusTcp => {
                port::open(&port::tcp_name(name, modbus::TCP_PORT), settings)?
            }
            None => port::open(name, settings)?,
        };
        Ok(Wire::new(port, settings, self.clock.clone(), monitor))
    }

    /// The port of the device that `eth0/press` names, or of the only one on `eth0`.
    pub fn resolve(&self, port: &str) -> Result<String, PortError> {
        let (interface, name) =
            port.rsplit_once('/').map_or((port, None), |(interface, name)| (interface, Some(name)));
        let found =
            Survey::of(self, interface).and_then(|survey| survey.port_of(self, survey.find(name)?));
        found.map_err(|error| PortError::Unresolved(error.to_string()))
    }

    pub(super) fn is_demo_network(&self, interface: &str) -> bool {
        interface == DEMO_NETWORK && !self.benches.is_empty()
    }

    pub(super) fn bench_with(&self, mac: Mac) -> Option<String> {
        let mut benches = self.benches.iter();
        benches
            .find(|(_, bench)| bench.on_network(|own| own.identity().mac) == Some(mac))
            .map(|(port, _)| port.clone())
    }

    pub(super) fn ethernet(
        &self,
        interface: &str,
        hearing: Hearing,
    ) -> Result<Box<dyn Ethernet>, PortError> {
        if self.is_demo_network(interface) {
            return Ok(Box::new(Network::join(
                self.benches.values().cloned().collect(),
                hearing,
                self.clock.clone(),
            )));
        }
        ethernet::open(interface.trim(), hearing)
    }

    /// For jobs that nobody watches on a monitor.
    pub fn open_plain(&self, connection: &Connection) -> Result<OpenLine, PortError> {
        let controls = Controls::new(self.clock.clone(), Arc::new(|| ()));
        self.open(connection, Arc::new(controls), Monitor::default())
    }
}
