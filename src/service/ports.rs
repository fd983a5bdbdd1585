//! The ports that the program can reach: the machine's, and the demo plant's in memory.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use crate::catalog::Catalog;
use crate::clock::Clock;
use crate::port::PortError;
use crate::port::ethernet::{self, Ethernet, Hearing};
use crate::protocol::profinet::ethernet::Mac;
use crate::sim::Bench;
use crate::sim::network::Network;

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

impl Ports {
    /// The machine's own ports, in real time.
    pub fn new(catalog: Arc<Catalog>) -> Self {
        Self { catalog, clock: Clock::default(), benches: HashMap::new(), descriptions: None }
    }

    pub(super) fn is_demo_network(&self, interface: &str) -> bool {
        interface == DEMO_NETWORK && !self.benches.is_empty()
    }

    /// The port of the simulated device that has this address.
    pub(super) fn bench_with(&self, mac: Mac) -> Option<String> {
        for (port, bench) in &self.benches {
            if bench.on_network(|device| device.identity().mac) == Some(mac) {
                return Some(port.clone());
            }
        }
        None
    }

    pub(super) fn ethernet(
        &self,
        interface: &str,
        hearing: Hearing,
    ) -> Result<Box<dyn Ethernet>, PortError> {
        if self.is_demo_network(interface) {
            let benches = self.benches.values().cloned().collect();
            return Ok(Box::new(Network::join(benches, hearing, self.clock.clone())));
        }
        ethernet::open(interface.trim(), hearing)
    }
}
