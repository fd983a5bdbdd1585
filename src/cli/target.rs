//! Turns the DEVICE flags into an open line and a station on it.

use crate::port::PortError;
use std::sync::Arc;

use super::args::{DeviceArgs, LineArgs};
use super::{Context, Failure};
use crate::bus::BusError;
use crate::catalog::{BusKind, Model};
use crate::driver::{self, BusFacts, Drive, DriveError, Station};
use crate::i18n::tr;
use crate::project::{Connection, DEMO_PORT, Device, Endpoint, Link, Project};
use crate::service::scan::{self, Found};
use crate::service::{ChangeLog, OpenLine, Ports};
use crate::sim::demo;

pub struct Target {
    pub connection: Connection,
    pub device: Arc<Device>,
    pub station: Station,
    pub open: OpenLine,
    pub log: ChangeLog,
}

impl Target {
    pub fn drive(&mut self) -> Box<dyn Drive + '_> {
        self.open.line.drive(&self.station)
    }

    /// An error with the device that it concerns.
    pub fn failure(&self, error: impl std::fmt::Display) -> Failure {
        Failure::device(format!("{}: {error}", self.station.name))
    }
}

impl LineArgs {
    pub fn applied_to(self, mut connection: Connection) -> Result<Connection, PortError> {
        if let Some(baud) = self.baud {
            connection.set_baud(baud);
        }
        match &mut connection.endpoint {
            Endpoint::Serial(line) => {
                // The number of stop bits goes with the parity, unless it is given too.
                if self.parity.is_some_and(|parity| parity != line.parity) {
                    line.stop_bits = None;
                }
                line.parity = self.parity.unwrap_or(line.parity);
                line.data_bits = self.data_bits.or(line.data_bits);
                line.stop_bits = self.stop_bits.or(line.stop_bits);
            }
            Endpoint::Can { listen_only, .. } => *listen_only |= self.listen_only,
            Endpoint::Ip { records_at } => *records_at = self.records_at.or(*records_at),
        }
        if self.listen_only && !connection.listens_only() {
            return Err(PortError::Unusable {
                port: connection.port,
                cause: tr!("cli-listen-only"),
            });
        }
        Ok(connection)
    }
}

pub fn check_address(bus: BusKind, address: u8) -> Result<u8, Failure> {
    let addresses = BusFacts::of(bus).addresses;
    let outside = || {
        Failure::input(tr!("address-range", bus, first = addresses.start(), last = addresses.end()))
    };
    addresses.contains(&address).then_some(address).ok_or_else(outside)
}

pub fn check_bus(model: &Model, bus: BusKind) -> Result<(), Failure> {
    if !model.supports(bus) {
        return Err(Failure::input(BusError::NoDriver { model: model.id.clone(), bus }));
    }
    Ok(())
}

impl Context {
    /// With the demo plant, if `port` leads there.
    pub fn ports(&self, port: &str) -> Result<Ports, Failure> {
        let mut ports = Ports::new(self.catalog.clone());
        ports.descriptions = Some(self.folders.descriptions());
        if port.starts_with(DEMO_PORT) {
            ports.benches = crate::vendor::demo_benches(&demo::project(&self.catalog)?);
        }
        Ok(ports)
    }

    pub fn open(&self, connection: &Connection) -> Result<OpenLine, Failure> {
        self.console
            .warn_all(BusFacts::of(connection.bus).caution.filter(|_| !connection.is_demo()));
        Ok(self.ports(&connection.port)?.open_plain(connection)?)
    }

    fn target(
        &self,
        connection: Connection,
        device: Arc<Device>,
        open: OpenLine,
    ) -> Result<Target, Failure> {
        let station = Station::of(&device)
            .ok_or_else(|| Failure::input(tr!("cli-unlinked", name = device.name)))?;
        let log = ChangeLog { path: self.folders.change_log(), port: connection.port.clone() };
        Ok(Target { connection, device, station, open, log })
    }
}

impl DeviceArgs {
    /// The project that `--project` or `--demo` names.
    pub fn project(&self, context: &Context) -> Result<Option<Project>, Failure> {
        match (&self.project, &self.demo) {
            (Some(path), _) => context.load(path, &Default::default()).map(Some),
            (None, Some(_)) => Ok(Some(demo::project(&context.catalog)?)),
            (None, None) => Ok(None),
        }
    }

    /// The model, if it is known without asking the device: input is then checked before any port is opened.
    pub fn stated_model(&self, context: &Context) -> Result<Option<Arc<Model>>, Failure> {
        Ok(self.model.as_deref().map(|id| context.catalog.model(id)).transpose()?)
    }

    /// `expected` stands in for a missing `--model`.
    pub fn connect(
        &self,
        context: &Context,
        expected: Option<Arc<Model>>,
    ) -> Result<Target, Failure> {
        match (self.project(context)?, self.bus, &self.port, self.address) {
            (Some(project), ..) => {
                let device = project.choose(self.device.as_deref().or(self.demo.as_deref()))?;
                self.connect_in(context, &project, device)
            }
            (None, Some(bus), Some(port), Some(address)) => {
                let model = self.stated_model(context)?.or(expected);
                let connection =
                    self.line.applied_to(driver::connection_for(model.as_deref(), bus, port))?;
                connect_directly(context, connection, check_address(bus, address)?, model)
            }
            _ => Err(Failure::input(tr!("cli-no-device"))),
        }
    }

    /// `--port`, `--address` and the line settings overrule the project's.
    pub fn connect_in(
        &self,
        context: &Context,
        project: &Project,
        device: &Device,
    ) -> Result<Target, Failure> {
        let unlinked = || Failure::input(tr!("cli-unlinked", name = device.name));
        let (known, link) =
            project.connection_of(device).zip(device.link.as_ref()).ok_or_else(unlinked)?;
        let port = self.port.clone().unwrap_or_else(|| known.port.clone());
        let connection =
            self.line.applied_to(Connection { port: port.clone(), ..known.clone() })?;
        let mut device = device.clone();
        device.link = Some(Link {
            port,
            address: check_address(known.bus, self.address.unwrap_or(link.address))?,
        });
        let open = context.open(&connection)?;
        context.target(connection, Arc::new(device), open)
    }
}

fn connect_directly(
    context: &Context,
    connection: Connection,
    address: u8,
    model: Option<Arc<Model>>,
) -> Result<Target, Failure> {
    model.iter().try_for_each(|model| check_bus(model, connection.bus))?;
    let mut open = context.open(&connection)?;
    let model = match model {
        Some(model) => model,
        None => {
            let silent = || match connection.bus {
                BusKind::Canopen | BusKind::Devicenet => {
                    Failure::device(scan::nothing_found(&connection))
                }
                BusKind::ModbusTcp => DriveError::Bus(BusError::UnitSilent { address }).into(),
                _ => DriveError::Bus(BusError::NoReply { address }).into(),
            };
            // A probe asks once, which is too little for a command that has a job to do.
            let probes = std::iter::repeat_with(|| open.line.probe(address)).take(3);
            let identity = probes.filter_map(Result::transpose).next().ok_or_else(silent)??;
            let found = Found { address, baud: connection.baud(), identity: identity.clone() };
            let id =
                identity.models.first().ok_or_else(|| Failure::device(found.unidentified()))?;
            if identity.models.len() > 1 {
                context.console.warn_all([tr!(
                    "cli-model-guessed",
                    models = identity.models.join(", "),
                    model = id
                )]);
            }
            context.catalog.model(id)?
        }
    };
    let device =
        Device::found(model.on(connection.bus), Link { port: connection.port.clone(), address });
    context.target(connection, Arc::new(device), open)
}
