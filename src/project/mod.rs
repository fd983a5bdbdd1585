//! Connections and devices with their values: in memory, in files, compared and undone.

pub mod compare;
mod connection;
pub mod csv;
mod device;
#[cfg(test)]
mod file_tests;
mod history;
mod layout;
mod loaded;
mod read;
mod record;
mod stored;
#[cfg(test)]
mod value_tests;
mod write;

use std::sync::Arc;

pub use connection::{Connection, DEMO_PORT, Endpoint, SerialLine};
pub use device::{Device, DeviceId, Link, Origin};
pub use history::History;
pub use layout::{Part, PartKind};
pub use loaded::Loaded;
pub use read::{ProjectError, parse};
pub use write::to_text;

use crate::i18n::tr;
use crate::scope::Setup;

/// Cheap to clone, which is what makes undo and saving in the background simple.
#[derive(Clone, Debug, Default)]
pub struct Project {
    pub connections: Vec<Connection>,
    pub devices: Vec<Arc<Device>>,
    pub scopes: Vec<Setup>,
    /// What the user has said about the cyclic PROFINET frames.
    pub layout: Vec<Part>,
    /// Devices of models that this catalogue lacks, kept as they were read.
    foreign: Vec<Arc<record::DeviceRecord>>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChoiceError {
    #[error("{}", tr!("device-none"))]
    NoDevices,
    #[error("{}", tr!("device-unknown", name, names))]
    Unknown { name: String, names: String },
    #[error("{}", tr!("device-ambiguous", names))]
    Several { names: String },
}

impl Project {
    /// Tells each linked device's model by which bus it is reached.
    pub fn settle(&mut self) {
        for device in &mut self.devices {
            let Some(connection) =
                self.connections.iter().find(|connection| device.is_on(&connection.port))
            else {
                continue;
            };
            if connection.bus != device.model.bus && device.model.supports(connection.bus) {
                Arc::make_mut(device).model = device.model.on(connection.bus);
            }
        }
    }

    pub fn of(device: Device) -> Self {
        Self { devices: vec![Arc::new(device)], ..Self::default() }
    }

    pub fn device(&self, id: DeviceId) -> Option<&Arc<Device>> {
        self.devices.iter().find(|device| device.id == id)
    }

    pub fn device_mut(&mut self, id: DeviceId) -> Option<&mut Device> {
        self.devices.iter_mut().find(|device| device.id == id).map(Arc::make_mut)
    }

    pub fn named(&self, name: &str) -> Option<&Arc<Device>> {
        let exact = self.devices.iter().find(|device| device.name == name);
        exact.or_else(|| self.devices.iter().find(|device| device.name.eq_ignore_ascii_case(name)))
    }

    /// The device called `name`, or without a name the only one.
    pub fn choose(&self, name: Option<&str>) -> Result<&Arc<Device>, ChoiceError> {
        let names = || {
            self.devices.iter().map(|device| device.name.as_str()).collect::<Vec<_>>().join(", ")
        };
        match (name, self.devices.as_slice()) {
            (_, []) => Err(ChoiceError::NoDevices),
            (None, [only]) => Ok(only),
            (None, _) => Err(ChoiceError::Several { names: names() }),
            (Some(name), _) => self
                .named(name)
                .ok_or_else(|| ChoiceError::Unknown { name: name.into(), names: names() }),
        }
    }

    pub fn connection(&self, port: &str) -> Option<&Connection> {
        self.connections.iter().find(|connection| connection.port == port)
    }

    pub fn connection_of(&self, device: &Device) -> Option<&Connection> {
        self.connection(&device.link.as_ref()?.port)
    }

    pub fn devices_on<'a>(&'a self, port: &'a str) -> impl Iterator<Item = &'a Arc<Device>> {
        self.devices.iter().filter(move |device| device.is_on(port))
    }

    /// Adds a connection, or changes the one on port `replacing` and takes its devices along.
    pub fn set_connection(&mut self, connection: Connection, replacing: Option<&str>) {
        let old_port = replacing.unwrap_or(&connection.port).to_owned();
        for device in &mut self.devices {
            if device.is_on(&old_port)
                && let Some(link) = &mut Arc::make_mut(device).link
            {
                link.port.clone_from(&connection.port);
            }
        }
        self.connections.retain(|old| old.port != old_port && old.port != connection.port);
        self.connections.push(connection);
        self.connections.sort_by(|a, b| a.port.cmp(&b.port));
    }

    /// Its devices stay, offline.
    pub fn remove_connection(&mut self, port: &str) {
        self.connections.retain(|connection| connection.port != port);
        for device in &mut self.devices {
            Arc::make_mut(device).link.take_if(|link| link.port == port);
        }
    }

    /// Adds a device, under another name if its own is taken.
    pub fn add(&mut self, mut device: Device) -> DeviceId {
        let id = device.id;
        device.name = self.free_name(&device.name);
        self.devices.push(Arc::new(device));
        id
    }

    fn is_taken(&self, name: &str) -> bool {
        self.named(name).is_some() || self.foreign.iter().any(|device| device.name == name)
    }

    fn free_name(&self, wish: &str) -> String {
        let mut name = wish.to_owned();
        let mut number = 1;
        while self.is_taken(&name) {
            number += 1;
            name = format!("{wish} {number}");
        }
        name
    }

    pub fn rename(&mut self, id: DeviceId, wish: &str) {
        if wish.trim().is_empty() {
            return;
        }
        let Some(device) = self.device_mut(id) else { return };
        // The old name is taken away first, so that the device may have it again.
        let old = std::mem::take(&mut device.name);
        let new = self.free_name(wish.trim());
        for device in self.devices.iter_mut().map(Arc::make_mut) {
            if device.id == id {
                device.name.clone_from(&new);
            } else if device.behind.as_ref() == Some(&old) {
                device.behind = Some(new.clone());
            }
        }
        for setup in &mut self.scopes {
            for channel in &mut setup.channels {
                if !channel.on_wire && channel.device == old {
                    channel.device.clone_from(&new);
                }
            }
        }
    }

    pub fn remove(&mut self, id: DeviceId) {
        let Some(name) = self.device(id).map(|device| device.name.clone()) else { return };
        self.devices.retain(|device| device.id != id);
        for device in &mut self.devices {
            Arc::make_mut(device).behind.take_if(|interface| *interface == name);
        }
    }
}
