//! `record`.

use std::path::PathBuf;
use std::time::Duration;

use serde_json::json;

use super::args::{self, DeviceArgs};
use super::failure::ErrorAbout;
use super::files::refuse_project_name;
use super::target::OpenDevice;
use super::worker::{hand_to_worker, wait};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::Values;
use crate::i18n::tr;
use crate::scope::recording::Rows;
use crate::scope::{Capture, Heading, MAX_CHANNELS};
use crate::service::recorder::{Destination, Order, Probe, Recorder};
use crate::service::scales::Sample;
use crate::service::signal::{Signal, Source};
use crate::service::worker::Command;

#[derive(clap::Args)]
pub struct RecordArgs {
    /// A parameter, status, control, actual1 or setpoint1; add :3 for bit 3
    #[arg(required = true, value_name = "NAME", num_args = 1..=MAX_CHANNELS)]
    names: Vec<String>,
    /// Ctrl+C ends it earlier, and keeps the file
    #[arg(long, value_parser = args::seconds)]
    seconds: Duration,
    #[arg(short, long, value_name = "OUT.csv")]
    output: PathBuf,
    /// The least time between two rows, in seconds
    #[arg(long, value_parser = args::seconds, default_value = "0.01")]
    interval: Duration,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn record(
    context: &Context,
    RecordArgs { names, seconds, output, interval, device }: RecordArgs,
) -> Outcome {
    refuse_project_name(&output)?;
    let mut target = device.connect(context, None)?;
    let (probes, settings) = probes(&mut target, &names)?;
    let mut headings = Vec::new();
    for (name, probe) in names.into_iter().zip(&probes) {
        headings.push(Heading { name, unit: probe.unit.clone() });
    }
    context.catch_interrupts()?;
    let destination = Destination::File(output.clone(), Rows::PerRound);
    let (recorder, sink) =
        Recorder::start(Capture::new(headings), destination).map_err(Failure::input)?;
    let origin = target.open.clock.now();
    let settings = [(target.station.id, settings)].into();
    let worker = hand_to_worker(target)?;
    worker.send(Command::Record(Some(Order { probes, origin, interval, sink, settings })));
    wait(seconds, || context.is_interrupted() || recorder.shared.lock().problem.is_some());
    worker.send(Command::Record(None));
    drop(worker);

    let recorded = recorder.finish();
    if let Some(problem) = recorded.problem {
        return Err(problem.into());
    }
    let traces = &recorded.capture.traces;
    let gaps = traces.iter().any(|trace| trace.samples().any(|(_, value)| value.is_nan()));
    let rate = traces.first().and_then(|trace| trace.rate());
    context.console.result(
        &json!({"file": output.to_string_lossy(), "rate": rate, "gaps": gaps}),
        tr!("file-saved", path = output.display()),
    );
    if gaps { Err(Failure::device(tr!("cli-gaps"))) } else { Ok(Verdict::Done) }
}

/// A probe for each name, and the settings that scale the process data. Each signal is read once,
/// as a refused one would be a column of gaps.
fn probes(target: &mut OpenDevice, names: &[String]) -> Result<(Vec<Probe>, Values), Failure> {
    let mut signals = Vec::new();
    let mut polled = Vec::new();
    for name in names {
        let signal = Signal::parse(&target.station.model, name)?;
        if let Source::Parameter(key) = &signal.source {
            polled.push(key.clone());
        }
        signals.push(signal);
    }
    let values = target.drive().read_present(&polled)?;
    let sample = Sample::around(&mut *target.drive(), values)?;
    target.station.model = sample.fit(&target.station.model);
    let station = target.station.clone();
    let model = &station.model;
    let keys = crate::vendor::profile(model).process_keys(model);
    let settings = target.drive().read_present(&keys)?;
    let mut probes = Vec::new();
    for (channel, signal) in signals.into_iter().enumerate() {
        let answer = signal.source.read(&mut *target.drive());
        if let Err(error) = answer {
            return Err(target.failure(ErrorAbout::new(&names[channel], error)));
        }
        let unit = signal.unit(model, &settings);
        probes.push(Probe {
            channel,
            station: station.clone(),
            signal,
            unit,
            watches_fault: false,
        });
    }
    Ok((probes, settings))
}
