//! `sim`.

use std::net::Ipv4Addr;
use std::path::PathBuf;

use serde_json::json;

use super::args::LineArgs;
use super::target::{check_address, check_bus};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::BusKind;
use crate::driver;
use crate::i18n::tr;
use crate::port::ethernet::{self, Ethernet, Hearing};
use crate::port::{self, Port, udp};
use crate::project::{Device, Link, csv};
use crate::protocol::profinet::rpc::UDP_PORT;
use crate::sim::{self, Bench, Faults};

#[derive(clap::Args)]
pub struct Sim {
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

#[cfg(unix)]
fn new_port() -> Result<(Box<dyn Port>, String), Failure> {
    Ok(port::open_pseudo_terminal()?)
}

#[cfg(not(unix))]
fn new_port() -> Result<(Box<dyn Port>, String), Failure> {
    Err(Failure::input(tr!("cli-sim-needs-port")))
}

/// Without a `port`, any free one on loopback.
fn udp_port(
    port: Option<String>,
    ethernet: Option<&dyn Ethernet>,
) -> Result<(Box<dyn Port>, String), Failure> {
    let on_interface =
        ethernet.map(|own| (own.ip().unwrap_or(Ipv4Addr::UNSPECIFIED), UDP_PORT).into());
    let socket = udp::Udp::serving(
        on_interface
            .or_else(|| udp::endpoint(port.as_ref()?))
            .unwrap_or((Ipv4Addr::LOCALHOST, 0).into()),
    )?;
    let name = socket.local_address();
    Ok((Box::new(socket), name))
}

/// Without a `port`, any free one on loopback.
fn tcp_port(port: Option<String>) -> Result<(Box<dyn Port>, String), Failure> {
    let address = match port {
        Some(text) => text.parse().map_err(|_| Failure::input(tr!("cli-sim-tcp-address", text)))?,
        None => (Ipv4Addr::LOCALHOST, 0).into(),
    };
    let server = port::TcpServer::bind(address)?;
    let name = server.local_address().to_string();
    Ok((Box::new(server), name))
}

pub fn run(context: &Context, args: Sim) -> Outcome {
    let model = context.catalog.model(&args.model)?;
    check_bus(&model, args.bus)?;
    let model = model.on(args.bus);
    let mut device = Device::found(
        model.clone(),
        Link { port: String::new(), address: check_address(args.bus, args.address)? },
    );
    if let Some(path) = &args.values {
        let file = context.load(path, &csv::Options { model: Some(model), encoding: None })?;
        let mut values = file.choose(None)?.values.clone();
        // Its own firmware version is what marks it as simulated.
        values.retain(|key, _| device.model.access(key).is_some_and(|access| access.is_setting()));
        device.set(values);
    }
    let connection =
        args.line.applied_to(driver::connection_for(Some(&device.model), args.bus, ""))?;
    let settings = connection.port_settings();
    let ethernet = args
        .port
        .as_ref()
        .filter(|port| args.bus == BusKind::Profinet && udp::endpoint(port).is_none());
    let mut ethernet = ethernet.map(|name| ethernet::open(name, Hearing::OwnFrames)).transpose()?;
    let (mut port, name) = match args.port {
        port if args.bus == BusKind::Profinet => udp_port(port, ethernet.as_deref())?,
        port if args.bus == BusKind::ModbusTcp => tcp_port(port)?,
        Some(name) => (port::open(&name, settings)?, name),
        None => new_port()?,
    };
    let plant = crate::vendor::companions(&context.catalog, &device, ethernet.as_deref())?;
    let mut devices = crate::vendor::simulate(args.bus, &Vec::from_iter(&plant));
    devices.set_lag(args.lag);
    let [drop, corrupt] = [args.drop, args.corrupt].map(|percent| f64::from(percent) / 100.0);
    let faults = Faults {
        paced: args.paced,
        reply_delay: std::time::Duration::from_millis(args.reply_delay.into()),
        echo: args.echo,
        split: args.split,
        drop,
        corrupt,
        ..Faults::default()
    };

    context.catch_interrupts()?;
    context.console.result(&json!({"port": name}), &name);
    context.console.remark(tr!("cli-simulating", name = device.name));
    let (bench, stop) =
        (Bench::new(devices, settings.baud, faults), || context.interrupt.check().is_err());
    std::thread::scope(|scope| {
        if let Some(ethernet) = &mut ethernet {
            scope.spawn(|| {
                context
                    .console
                    .warn_all(sim::network::serve_frames(&mut **ethernet, &bench, stop).err())
            });
        }
        sim::serve(&mut *port, bench.clone(), settings, stop)
            .inspect_err(|_| context.interrupt.cancel())
    })?;
    Ok(Verdict::Done)
}
