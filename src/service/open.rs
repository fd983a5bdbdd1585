//! Opens a connection: a real port, or the demo plant in memory.

use std::sync::Arc;

use tracing::{info, warn};

use super::control::Controls;
use super::network::{NetworkError, Survey};
use super::ports::Ports;
use crate::bus::{Monitor, Wire};
use crate::catalog::BusKind;
use crate::clock::Clock;
use crate::description;
use crate::driver::Line;
use crate::i18n::tr;
use crate::port::{self, MemoryPort, Port, PortError, udp};
use crate::project::Connection;
use crate::protocol::modbus;
use crate::sim::network::Datagrams;
use crate::vendor::{self, LineParts};

pub struct OpenLine {
    pub line: Box<dyn Line>,
    pub controls: Arc<Controls>,
    pub clock: Clock,
}

impl Ports {
    pub fn open(
        &self,
        connection: &Connection,
        controls: Arc<Controls>,
        monitor: Monitor,
    ) -> Result<OpenLine, PortError> {
        let Connection { port, bus, endpoint, .. } = connection;
        match self.open_line(connection, controls.clone(), monitor) {
            Ok(line) => {
                info!(port, ?bus, ?endpoint, "line opened");
                Ok(OpenLine { line, controls, clock: self.clock.clone() })
            }
            Err(error) => {
                warn!(port, ?bus, ?endpoint, ?error, "line not opened");
                Err(error)
            }
        }
    }

    /// For jobs that nobody watches on a monitor.
    pub fn open_plain(&self, connection: &Connection) -> Result<OpenLine, PortError> {
        let controls = Controls::new(self.clock.clone(), Arc::new(|| ()));
        self.open(connection, Arc::new(controls), Monitor::default())
    }

    fn open_line(
        &self,
        connection: &Connection,
        controls: Arc<Controls>,
        monitor: Monitor,
    ) -> Result<Box<dyn Line>, PortError> {
        let unusable = |cause| PortError::Unusable { port: connection.port.clone(), cause };
        if connection.listens_only() && connection.bus != BusKind::Canopen {
            return Err(unusable(tr!("cli-listen-only")));
        }
        let wire = self.wire(connection, monitor)?;
        let descriptions = || match &self.descriptions {
            Some(folder) => description::installed(folder),
            None => Default::default(),
        };
        let parts = LineParts { connection, wire, cycle: controls };
        vendor::open_line(parts, self.catalog.models(), descriptions)
            .ok_or_else(|| unusable(tr!("bus-no-driver", bus = connection.bus)))
    }

    pub(super) fn wire(
        &self,
        connection: &Connection,
        monitor: Monitor,
    ) -> Result<Wire, PortError> {
        let port = self.open_port(connection)?;
        Ok(Wire::new(port, connection.port_settings(), self.clock.clone(), monitor))
    }

    fn open_port(&self, connection: &Connection) -> Result<Box<dyn Port>, PortError> {
        let name = &connection.port;
        let settings = connection.port_settings();
        if let Some(bench) = self.benches.get(name).cloned() {
            let clock = self.clock.clone();
            // A simulated device on another bus can have a PROFINET socket as well.
            if connection.bus == BusKind::Profinet && !bench.lock().devices.is_ethernet() {
                return Ok(Box::new(MemoryPort::new(name, Datagrams(bench), settings, clock)));
            }
            return Ok(Box::new(MemoryPort::new(name, bench, settings, clock)));
        }
        match connection.bus {
            BusKind::Profinet => self.open_profinet_port(connection),
            BusKind::ModbusTcp => port::open(&port::tcp_name(name, modbus::TCP_PORT), settings),
            _ => port::open(name, settings),
        }
    }

    /// An IP address is used as it is. Any other name is looked up with DCP first.
    fn open_profinet_port(&self, connection: &Connection) -> Result<Box<dyn Port>, PortError> {
        if let Some((peer, interface)) = udp::route(&connection.port)
            && !interface.is_some_and(|interface| self.is_demo_network(interface))
        {
            return Ok(Box::new(udp::Udp::to(peer, interface)?));
        }
        let port = self.resolve(&connection.port)?;
        self.open_port(&Connection { port, ..connection.clone() })
    }

    /// The port of the device that `eth0/press` names, or of the only one on `eth0`.
    pub fn resolve(&self, port: &str) -> Result<String, PortError> {
        let found = match port.rsplit_once('/') {
            Some((interface, name)) => self.look_up(interface, Some(name)),
            None => self.look_up(port, None),
        };
        found.map_err(|error| PortError::Unresolved(error.to_string()))
    }

    fn look_up(&self, interface: &str, name: Option<&str>) -> Result<String, NetworkError> {
        let survey = Survey::of(self, interface)?;
        let node = survey.find(name)?;
        survey.port_of(self, node)
    }
}
