//! Opens a connection: a real port, or the demo plant in memory.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::control::Controls;
use crate::bus::{Monitor, Wire};
use crate::catalog::BusKind;
use crate::clock::Clock;
use crate::description;
use crate::drive::{self, Line};
use crate::i18n::tr;
use crate::port::{self, MemoryPort, PortError};
use crate::project::Connection;
use crate::sim::Bench;

#[derive(Clone, Default)]
pub struct Ports {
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
    pub fn open(
        &self,
        connection: &Connection,
        controls: Arc<Controls>,
        monitor: Monitor,
    ) -> Result<OpenLine, PortError> {
        if connection.listen_only && connection.bus != BusKind::Canopen {
            return Err(PortError::Unusable {
                port: connection.port.clone(),
                cause: tr!("cli-listen-only"),
            });
        }
        let (name, settings) = (&connection.port, drive::port_settings(connection));
        let port = match self.benches.get(name) {
            Some(bench) => {
                Box::new(MemoryPort::new(name, bench.clone(), settings, self.clock.clone()))
            }
            None => port::open(name, settings)?,
        };
        let wire = Wire::new(port, settings, self.clock.clone(), monitor);
        let descriptions =
            || self.descriptions.as_deref().map(description::installed).unwrap_or_default();
        let line = drive::line(connection, wire, controls.clone(), descriptions);
        Ok(OpenLine { line, controls, clock: self.clock.clone() })
    }

    /// For jobs that nobody watches on a monitor.
    pub fn open_plain(&self, connection: &Connection) -> Result<OpenLine, PortError> {
        let controls = Controls::new(self.clock.clone(), Arc::new(|| ()));
        self.open(connection, Arc::new(controls), Monitor::default())
    }
}
