//! `sim`.

use std::path::PathBuf;

use serde_json::json;

use super::args::LineArgs;
use super::target::{check_address, check_bus};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::BusKind;
use crate::drive;
use crate::i18n::tr;
use crate::port::{self, Port};
use crate::project::{Device, Link, csv};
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
    /// A serial port [default: a new pseudo-terminal, whose path is the first line of output]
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

pub fn run(context: &Context, args: Sim) -> Outcome {
    let model = context.catalog.model(&args.model)?;
    check_bus(&model, args.bus)?;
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
    let settings = drive::port_settings(&args.line.applied_to(drive::connection_for(
        Some(&device.model),
        args.bus,
        "",
    )));
    let (mut port, name) = match args.port {
        Some(name) => (port::open(&name, settings)?, name),
        None => new_port()?,
    };
    let mut devices = sim::simulate(args.bus, &[&device]);
    devices.set_lag(args.lag);
    let [drop, corrupt] = [args.drop, args.corrupt].map(|percent| f64::from(percent) / 100.0);
    let faults = Faults {
        paced: args.paced,
        echo: args.echo,
        split: args.split,
        drop,
        corrupt,
        ..Faults::default()
    };

    context.catch_interrupts()?;
    context.console.result(&json!({"port": name}), &name);
    context.console.remark(tr!("cli-simulating", name = device.name));
    sim::serve(&mut *port, Bench::new(devices, settings.baud, faults), settings, || {
        context.interrupt.check().is_err()
    })?;
    Ok(Verdict::Done)
}
