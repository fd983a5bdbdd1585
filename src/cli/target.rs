//! Turns the DEVICE flags into an open line and a station on it.

use std::sync::Arc;

use super::args::{DeviceArgs, LineArgs};
use super::failure::{Cause, ErrorAbout};
use super::{Context, Failure};
use crate::bus::BusError;
use crate::catalog::{BusKind, Model};
use crate::driver::{self, BusFacts, Drive, DriveError, Identity, Station};
use crate::i18n::tr;
use crate::port::PortError;
use crate::project::{Connection, DEMO_PORT, Device, Endpoint, Link, Project};
use crate::service::scan::{self, Found};
use crate::service::{ChangeLog, OpenLine, Ports};
use crate::sim::demo;

/// A probe asks once, and one lost telegram must not fail a command.
const PROBES: usize = 3;

/// The device that a command works on, with its open line.
pub struct OpenDevice {
    pub connection: Connection,
    pub device: Arc<Device>,
    pub station: Station,
    pub open: OpenLine,
    pub log: ChangeLog,
}

impl OpenDevice {
    pub fn drive(&mut self) -> Box<dyn Drive + '_> {
        self.open.line.drive(&self.station)
    }

    /// An error with the device that it concerns.
    pub fn failure(&self, error: impl Into<Cause>) -> Failure {
        Failure::device(ErrorAbout::new(&self.station.name, error))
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
    if !addresses.contains(&address) {
        return Err(Failure::input(tr!(
            "address-range",
            bus,
            first = addresses.start(),
            last = addresses.end()
        )));
    }
    Ok(address)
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
        if !connection.is_demo()
            && let Some(caution) = BusFacts::of(connection.bus).caution
        {
            self.console.warn(caution);
        }
        let ports = self.ports(&connection.port)?;
        Ok(ports.open_plain(connection)?)
    }

    fn target(
        &self,
        connection: Connection,
        device: Arc<Device>,
        open: OpenLine,
    ) -> Result<OpenDevice, Failure> {
        let station = Station::of(&device)
            .ok_or_else(|| Failure::input(tr!("cli-unlinked", name = device.name)))?;
        let log = ChangeLog { path: self.folders.change_log(), port: connection.port.clone() };
        Ok(OpenDevice { connection, device, station, open, log })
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

    /// The model of `--model`. With it, input is checked before any port is opened.
    pub fn stated_model(&self, context: &Context) -> Result<Option<Arc<Model>>, Failure> {
        context.stated_model(self.model.as_deref())
    }

    /// The name that `--device` or `--demo` gives.
    pub fn name(&self) -> Option<&str> {
        self.device.as_deref().or(self.demo.as_deref())
    }

    /// `expected` stands in for a missing `--model`.
    pub fn connect(
        &self,
        context: &Context,
        expected: Option<Arc<Model>>,
    ) -> Result<OpenDevice, Failure> {
        if let Some(project) = self.project(context)? {
            let device = project.choose(self.name())?;
            return self.connect_in(context, &project, device);
        }
        let (Some(bus), Some(port), Some(address)) = (self.bus, &self.port, self.address) else {
            return Err(Failure::input(tr!("cli-no-device")));
        };
        let model = self.stated_model(context)?.or(expected);
        let factory = driver::connection_for(model.as_deref(), bus, port);
        let connection = self.line.applied_to(factory)?;
        connect_directly(context, connection, check_address(bus, address)?, model)
    }

    /// `--port`, `--address` and the line settings overrule the project's.
    pub fn connect_in(
        &self,
        context: &Context,
        project: &Project,
        device: &Device,
    ) -> Result<OpenDevice, Failure> {
        let (Some(saved), Some(link)) = (project.connection_of(device), &device.link) else {
            return Err(Failure::input(tr!("cli-unlinked", name = device.name)));
        };
        let port = self.port.clone().unwrap_or_else(|| saved.port.clone());
        let connection =
            self.line.applied_to(Connection { port: port.clone(), ..saved.clone() })?;
        let address = check_address(saved.bus, self.address.unwrap_or(link.address))?;
        let mut device = device.clone();
        device.link = Some(Link { port, address });
        let open = context.open(&connection)?;
        context.target(connection, Arc::new(device), open)
    }
}

fn connect_directly(
    context: &Context,
    connection: Connection,
    address: u8,
    model: Option<Arc<Model>>,
) -> Result<OpenDevice, Failure> {
    if let Some(model) = &model {
        check_bus(model, connection.bus)?;
    }
    let mut open = context.open(&connection)?;
    let model = match model {
        Some(model) => model,
        None => detect_model(context, &mut open, &connection, address)?,
    };
    let link = Link { port: connection.port.clone(), address };
    let device = Device::found(model.on(connection.bus), link);
    context.target(connection, Arc::new(device), open)
}

fn detect_model(
    context: &Context,
    open: &mut OpenLine,
    connection: &Connection,
    address: u8,
) -> Result<Arc<Model>, Failure> {
    let identity = probe(open, connection, address)?;
    let found = Found { address, baud: connection.baud(), identity };
    let candidates = &found.identity.models;
    let Some(id) = candidates.first() else { return Err(Failure::device(found.unidentified())) };
    if candidates.len() > 1 {
        context.console.warn(tr!("cli-model-guessed", models = candidates.join(", "), model = id));
    }
    Ok(context.catalog.model(id)?)
}

fn probe(open: &mut OpenLine, connection: &Connection, address: u8) -> Result<Identity, Failure> {
    for _ in 0..PROBES {
        if let Some(identity) = open.line.probe(address)? {
            return Ok(identity);
        }
    }
    Err(match connection.bus {
        BusKind::Canopen | BusKind::Devicenet => Failure::device(scan::nothing_found(connection)),
        BusKind::ModbusTcp => DriveError::Bus(BusError::UnitSilent { address }).into(),
        _ if scan::may_be_modbus_tcp(connection) => {
            Failure::device(scan::nothing_found(connection))
        }
        _ => DriveError::Bus(BusError::NoReply { address }).into(),
    })
}
