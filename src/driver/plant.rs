//! A project's devices by what they have in common, so that checking them all takes linear time.

use std::collections::HashMap;

use crate::project::{Device, Link, Project};

/// Where a device is known to sit together with others.
#[derive(PartialEq, Eq, Hash)]
enum Neighbourhood<'a> {
    Behind(&'a str),
    Port(Option<&'a str>),
}

impl<'a> Neighbourhood<'a> {
    fn of(device: &'a Device) -> Self {
        let port = || Self::Port(device.link.as_ref().map(|link| link.port.as_str()));
        device.behind.as_deref().map_or_else(port, Self::Behind)
    }
}

/// A parameter's name with a value that only one device of a plant may have.
pub type Claim = (&'static str, String);

#[derive(Default)]
pub struct Plant<'a> {
    names: HashMap<&'a str, &'a Device>,
    links: HashMap<&'a Link, &'a Device>,
    claims: HashMap<Claim, &'a Device>,
    neighbourhoods: HashMap<Neighbourhood<'a>, Vec<&'a Device>>,
}

impl<'a> Plant<'a> {
    pub fn of(project: &'a Project, claims_of: fn(&Device) -> Vec<Claim>) -> Self {
        let mut plant = Self::default();
        for device in &project.devices {
            plant.names.insert(&device.name, device);
            plant.neighbourhoods.entry(Neighbourhood::of(device)).or_default().push(device);
            if let Some(link) = &device.link {
                plant.links.entry(link).or_insert(device);
            }
            for claim in claims_of(device) {
                plant.claims.entry(claim).or_insert(device);
            }
        }
        plant
    }

    pub fn interface_of(&self, device: &Device) -> Option<&'a Device> {
        let name = device.behind.as_deref()?;
        let in_any_case =
            || self.names.values().find(|other| other.name.eq_ignore_ascii_case(name));
        self.names.get(name).or_else(in_any_case).copied()
    }

    pub fn first_at(&self, link: &Link) -> Option<&'a Device> {
        self.links.get(link).copied()
    }

    pub fn first_with(&self, claim: &Claim) -> Option<&'a Device> {
        self.claims.get(claim).copied()
    }

    /// Those behind the same interface, or behind none and on the same port. It is one of them.
    pub fn neighbours(&self, device: &'a Device) -> &[&'a Device] {
        self.neighbourhoods.get(&Neighbourhood::of(device)).map_or(&[], Vec::as_slice)
    }
}
