//! The demo plant: the project in `assets/demo.ron`, with a simulator behind each connection.

use std::collections::HashMap;
use std::path::Path;

use super::{Bench, Faults, Simulation, nord, simulate};
use crate::catalog::{BusKind, Catalog};
use crate::project::{self, Project, ProjectError};

pub fn project(catalog: &Catalog) -> Result<Project, ProjectError> {
    let text = include_str!("../../assets/demo.ron");
    Ok(project::parse(text, Path::new("demo.ron"), catalog)?.project)
}

/// The plant as it is when switched on, by port.
pub fn benches(plant: &Project) -> HashMap<String, Bench> {
    let benches = plant.connections.iter().map(|connection| {
        let devices: Vec<_> = plant.devices_on(&connection.port).map(|device| &**device).collect();
        let simulation: Box<dyn Simulation> = match connection.bus {
            BusKind::Uss => Box::new(nord::UssBus::new(nord::Plant::new(&devices).with_plc())),
            BusKind::Canopen => super::canopen(&devices, true),
            bus => simulate(bus, &devices),
        };
        let faults = Faults { paced: true, ..Faults::default() };
        (connection.port.clone(), Bench::new(simulation, connection.baud, faults))
    });
    benches.collect()
}
