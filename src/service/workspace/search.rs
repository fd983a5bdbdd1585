//! A search for devices on a port, and how what it finds enters the project.

use std::sync::Arc;

use super::error::SearchError;
use super::log::MessageLog;
use crate::catalog::{BusKind, Catalog, Model, ModelKind};
use crate::driver::BusFacts;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Connection, Device, DeviceId, Link, Project};
use crate::service::scan::Found;
use crate::service::worker::Job;

/// What the connect dialog asks for.
#[derive(Clone, Debug)]
pub struct DeviceSearch {
    pub connection: Connection,
    /// `None` tries all addresses.
    pub address: Option<u8>,
    pub all_bauds: bool,
    /// `None` asks the devices what they are.
    pub model: Option<Arc<Model>>,
    /// A device of the project that is to be linked to the one found, instead of adding a new one.
    pub adopt: Option<DeviceId>,
    /// The port of a connection whose devices move to this one.
    pub replacing: Option<String>,
}

/// The project with the devices that a search found.
pub struct SearchOutcome {
    pub project: Project,
    /// The device to show.
    pub first: DeviceId,
    pub added: Vec<DeviceId>,
}

impl DeviceSearch {
    /// For any device at any address, at the connection's baud rate.
    pub fn on(connection: Connection) -> Self {
        Self {
            connection,
            address: None,
            all_bauds: false,
            model: None,
            adopt: None,
            replacing: None,
        }
    }

    /// `is_in_use` tells whether devices are online on the port. Other baud rates would cut them off.
    pub(super) fn job(&self, is_in_use: bool) -> Job {
        let connection = &self.connection;
        let bauds = crate::service::scan::bauds_to_try(connection, self.all_bauds && !is_in_use);
        let addresses = match self.address {
            Some(address) => vec![address],
            None => BusFacts::searched_addresses(connection.bus),
        };
        Job::Scan { addresses, bauds }
    }

    pub(super) fn add_to(
        &self,
        mut project: Project,
        found: &[Found],
        catalog: &Catalog,
        log: &mut MessageLog,
    ) -> Result<SearchOutcome, SearchError> {
        let Some(first_found) = found.first() else {
            return Err(SearchError::NothingFound(self.connection.clone()));
        };
        project.set_connection(self.connection.clone(), self.replacing.as_deref());
        let mut first = None;
        let mut added = Vec::new();
        if let Some(id) = self.adopt {
            if let Some(device) = project.device_mut(id) {
                device.link = Some(self.link_to(only_fitting(found, &device.model)?));
                first = Some(id);
            }
        } else {
            for found in found {
                let link = Some(self.link_to(found));
                if let Some(known) = project.devices.iter().find(|device| device.link == link) {
                    first.get_or_insert(known.id);
                } else if let Some(device) = self.new_device(found, catalog, log) {
                    let id = project.add(device);
                    added.push(id);
                    first.get_or_insert(id);
                }
            }
        }
        let Some(first) = first else {
            return Err(SearchError::Unidentified(Box::new(first_found.clone())));
        };
        if matches!(self.connection.bus, BusKind::Canopen | BusKind::Profinet) {
            nest_behind_interface(&mut project, &self.connection.port);
        }
        Ok(SearchOutcome { project, first, added })
    }

    fn link_to(&self, found: &Found) -> Link {
        Link { port: self.connection.port.clone(), address: found.address }
    }

    /// `None`, with a warning, if no model is known for it.
    fn new_device(&self, found: &Found, catalog: &Catalog, log: &mut MessageLog) -> Option<Device> {
        if let Some(model) = &self.model
            && !found.identity.rules_out(model)
        {
            return Some(Device::found(model.clone(), self.link_to(found)));
        }
        let candidates = &found.identity.models;
        let Some(model) = candidates.first().and_then(|id| catalog.model(id).ok()) else {
            log.note(Severity::Warning, found.unidentified());
            return None;
        };
        let device = Device::found(model, self.link_to(found));
        if candidates.len() > 1 {
            let models = candidates.join(", ");
            log.note(Severity::Warning, tr!("model-guessed", name = device.name, models));
        }
        Some(device)
    }
}

fn only_fitting<'a>(found: &'a [Found], model: &Model) -> Result<&'a Found, SearchError> {
    let fitting: Vec<_> = found.iter().filter(|found| !found.identity.rules_out(model)).collect();
    if let [only] = fitting[..] {
        return Ok(only);
    }
    let addresses = found.iter().map(|found| found.address).collect();
    Err(SearchError::NotExactlyOne { model: model.name.clone(), addresses })
}

/// If a port has exactly one bus interface, the inverters on that port are behind it.
fn nest_behind_interface(project: &mut Project, port: &str) {
    let mut interfaces = Vec::new();
    let mut inverters = Vec::new();
    for device in project.devices_on(port) {
        match device.model.kind {
            ModelKind::BusInterface | ModelKind::SafetyInterface => {
                interfaces.push(device.name.clone());
            }
            ModelKind::Inverter => inverters.push(device.id),
            _ => {}
        }
    }
    let [interface] = &interfaces[..] else { return };
    for id in inverters {
        if let Some(inverter) = project.device_mut(id) {
            inverter.behind.get_or_insert_with(|| interface.clone());
        }
    }
}
