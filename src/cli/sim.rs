//! `sim`.

use std::net::Ipv4Addr;
use std::path::PathBuf;
use std::time::Duration;

use serde_json::json;

use super::args::LineArgs;
use super::target::{check_address, check_bus};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::BusKind;
use crate::driver;
use crate::i18n::tr;
use crate::port::ethernet::{self, Ethernet, Hearing};
use crate::port::{self, Port, Settings, udp};
use crate::project::{Device, Link, csv};
use crate::protocol::profinet::rpc::UDP_PORT;
use crate::sim::{self, Bench, Faults};

#[derive(clap::Args)]
pub struct SimArgs {
    /// The protocol to answer
    #[arg(long, ignore_case = true)]
    bus: BusKind,
    /// See `drivedesk models`
    #[arg(long)]
    model: String,
    #[arg(long)]
    address: u8,
    /// A serial port or a network interface; on Modbus TCP ADDRESS:PORT [default: a new pseudo-terminal, or on PROFINET and Modbus TCP a free port on loopback; its name is the first line of output]
    #[arg(long)]
    port: Option<String>,
    #[command(flatten)]
    line: LineArgs,
    /// Start with the values of this file instead of the factory's
    #[arg(long, value_name = "FILE")]
    values: Option<PathBuf>,
    /// Answer a new order only after so many telegrams
    #[arg(long, default_value_t = 0, help_heading = "Bad line")]
    lag: usize,
    /// Hand each request back, as two-wire adapters do
    #[arg(long, help_heading = "Bad line")]
    echo: bool,
    /// Send replies in two pieces
    #[arg(long, help_heading = "Bad line")]
    split: bool,
    /// Take the time that the baud rate needs
    #[arg(long, help_heading = "Bad line")]
    paced: bool,
    /// Think so long before each reply
    #[arg(long, value_name = "MS", default_value_t = 0, help_heading = "Bad line")]
    reply_delay: u16,
    /// Lose this share of telegrams
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=100), help_heading = "Bad line")]
    drop: u8,
    /// Flip a bit in this share of telegrams
    #[arg(long, value_name = "PERCENT", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=100), help_heading = "Bad line")]
    corrupt: u8,
}

/// A port, and the name under which a master reaches it.
type NamedPort = (Box<dyn Port>, String);

#[cfg(unix)]
fn new_port() -> Result<NamedPort, Failure> {
    Ok(port::open_pseudo_terminal()?)
}

#[cfg(not(unix))]
fn new_port() -> Result<NamedPort, Failure> {
    Err(Failure::input(tr!("cli-sim-needs-port")))
}

/// Without a `port`, any free one on loopback.
fn udp_port(port: Option<&str>, ethernet: Option<&dyn Ethernet>) -> Result<NamedPort, Failure> {
    let address = if let Some(ethernet) = ethernet {
        (ethernet.ip().unwrap_or(Ipv4Addr::UNSPECIFIED), UDP_PORT).into()
    } else if let Some(endpoint) = port.and_then(udp::endpoint) {
        endpoint
    } else {
        (Ipv4Addr::LOCALHOST, 0).into()
    };
    let socket = udp::Udp::serving(address)?;
    let name = socket.local_address();
    Ok((Box::new(socket), name))
}

/// Without a `port`, any free one on loopback.
fn tcp_port(port: Option<&str>) -> Result<NamedPort, Failure> {
    let address = match port {
        Some(text) => text.parse().map_err(|_| Failure::input(tr!("cli-sim-tcp-address", text)))?,
        None => (Ipv4Addr::LOCALHOST, 0).into(),
    };
    let server = port::TcpServer::bind(address)?;
    let name = server.local_address().to_string();
    Ok((Box::new(server), name))
}

impl SimArgs {
    fn device(&self, context: &Context) -> Result<Device, Failure> {
        let model = context.catalog.model(&self.model)?;
        check_bus(&model, self.bus)?;
        let model = model.on(self.bus);
        let link = Link { port: String::new(), address: check_address(self.bus, self.address)? };
        let mut device = Device::found(model.clone(), link);
        if let Some(path) = &self.values {
            let file = context.load(path, &csv::Options { model: Some(model), encoding: None })?;
            let mut values = file.choose(None)?.values.clone();
            // It keeps the firmware version that marks it as simulated, but takes the file's size.
            let deciding = device.model.deciding_keys();
            values.retain(|key, _| {
                let is_setting = device.model.access(key).is_some_and(|access| access.is_setting());
                is_setting || deciding.contains(key)
            });
            device.set(values);
        }
        Ok(device)
    }

    /// On PROFINET, the network interface that `--port` names.
    fn ethernet(&self) -> Result<Option<Box<dyn Ethernet>>, Failure> {
        if self.bus == BusKind::Profinet
            && let Some(name) = &self.port
            && udp::endpoint(name).is_none()
        {
            return Ok(Some(ethernet::open(name, Hearing::OwnFrames)?));
        }
        Ok(None)
    }

    fn open_port(
        &self,
        settings: Settings,
        ethernet: Option<&dyn Ethernet>,
    ) -> Result<NamedPort, Failure> {
        match (self.bus, self.port.as_deref()) {
            (BusKind::Profinet, port) => udp_port(port, ethernet),
            (BusKind::ModbusTcp, port) => tcp_port(port),
            (_, Some(name)) => Ok((port::open(name, settings)?, name.to_owned())),
            (_, None) => new_port(),
        }
    }

    fn faults(&self) -> Faults {
        Faults {
            paced: self.paced,
            reply_delay: Duration::from_millis(self.reply_delay.into()),
            echo: self.echo,
            split: self.split,
            drop: f64::from(self.drop) / 100.0,
            corrupt: f64::from(self.corrupt) / 100.0,
            ..Faults::default()
        }
    }
}

pub fn run(context: &Context, args: SimArgs) -> Outcome {
    let device = args.device(context)?;
    let factory = driver::connection_for(Some(&device.model), args.bus, "");
    let settings = args.line.applied_to(factory)?.port_settings();
    let mut ethernet = args.ethernet()?;
    let (mut port, name) = args.open_port(settings, ethernet.as_deref())?;
    let plant = crate::vendor::companions(&context.catalog, &device, ethernet.as_deref())?;
    let mut devices = crate::vendor::simulate(args.bus, &Vec::from_iter(&plant));
    devices.set_lag(args.lag);

    context.catch_interrupts()?;
    context.console.result(&json!({"port": name}), &name);
    context.console.remark(tr!("cli-simulating", name = device.name));
    let bench = Bench::new(devices, settings.baud, args.faults());
    let stop = || context.is_interrupted();
    std::thread::scope(|scope| {
        if let Some(ethernet) = &mut ethernet {
            scope.spawn(|| {
                if let Err(error) = sim::network::serve_frames(&mut **ethernet, &bench, stop) {
                    context.console.warn(error);
                }
            });
        }
        let result = sim::serve(&mut *port, bench.clone(), settings, stop);
        if result.is_err() {
            // This ends the Ethernet thread too.
            context.interrupt.cancel();
        }
        result
    })?;
    Ok(Verdict::Done)
}
