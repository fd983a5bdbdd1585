//! `run`, `status` and `record`.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::json;

use super::args::{self, DeviceArgs};
use super::console::table;
use super::target::Target;
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::{ModelKind, Values, half_width};
use crate::i18n::tr;
use crate::scope::recording::Rows;
use crate::scope::{Capture, Heading, MAX_CHANNELS};
use crate::service::control::{Input, Session};
use crate::service::diagnosis::{self, Explained};
use crate::service::recorder::{Destination, Order, Probe, Recorder};
use crate::service::signal::{Side, Signal};
use crate::service::worker::{Command, Worker};

const POLL: Duration = Duration::from_millis(10);
/// For the drive to lift its switch-on inhibit, or to drop an acknowledged fault.
const GETTING_READY: Duration = Duration::from_secs(2);
/// The longest ramp that a drive can be set to, and a little more.
const STOPPING: Duration = Duration::from_secs(330);

fn hand_to_worker(Target { open, log, .. }: Target) -> Result<Worker, Failure> {
    Worker::spawn(log, open.controls.clone(), Arc::new(|| ()), || Ok(open)).map_err(Failure::device)
}

/// Returns whether `done` came true in time.
fn wait(limit: Duration, mut done: impl FnMut() -> bool) -> bool {
    let start = Instant::now();
    while !done() {
        if start.elapsed() >= limit {
            return false;
        }
        std::thread::sleep(POLL);
    }
    true
}

#[derive(clap::Args)]
pub struct Run {
    /// Such as 50% or 25Hz; negative turns the other way
    #[arg(long, allow_hyphen_values = true)]
    speed: String,
    /// From the start command to the stop command
    #[arg(long, value_parser = args::seconds)]
    seconds: Duration,
    /// Run although the drive would not stop by itself if this program or the cable failed
    #[arg(long)]
    accept_no_watchdog: bool,
    /// Acknowledge a fault first
    #[arg(long)]
    acknowledge: bool,
    #[command(flatten)]
    device: DeviceArgs,
}

pub fn run(context: &Context, args: Run) -> Outcome {
    let mut target = args.device.connect(context, None)?;
    let (station, controls) = (target.station.clone(), target.open.controls.clone());
    let failure =
        |error: &dyn std::fmt::Display| Failure::device(format!("{}: {error}", station.name));
    // Nothing is sent before the worker runs, so a bad speed leaves the drive untouched.
    controls.take(&mut *target.drive(), args.accept_no_watchdog)?;
    let session = || controls.session(station.address);
    let slot = session().and_then(|session| session.layout().speed_setpoint().cloned());
    let slot = slot.ok_or_else(|| failure(&tr!("no-speed-setpoint")))?;
    if !args.speed.trim_end().ends_with(|c: char| !c.is_numeric()) {
        return Err(Failure::input(tr!("cli-speed-unit", speed = args.speed)));
    }
    // Where the setpoint has no sign, the command word has to give the direction.
    let magnitude = half_width(&args.speed).trim().strip_prefix('-').map(str::to_owned);
    let magnitude = magnitude.filter(|_| !slot.is_signed);
    let reverse = magnitude.is_some();
    if reverse && session().is_some_and(|session| session.layout().lacks_reverse) {
        return Err(Failure::input(tr!("cli-no-reverse")));
    }
    let speed = slot.parse(magnitude.as_ref().unwrap_or(&args.speed)).map_err(Failure::input)?;
    context.catch_interrupts()?;
    context.console.remark(tr!("cli-running", name = station.name, speed = slot.text(speed)));

    // Nothing is printed from here to the stop: a blocked terminal must not delay it.
    let worker = hand_to_worker(target)?;
    let give = |input| worker.control(Some(station.address), &input);
    let holds =
        |condition: &dyn Fn(&Session) -> bool| session().is_none_or(|session| condition(&session));
    let interrupted = || context.interrupt.check().is_err();
    if args.acknowledge {
        give(Input::Acknowledge);
    }
    wait(GETTING_READY, || interrupted() || holds(&|session| session.status().state.can_run()));
    if !interrupted() {
        give(Input::Setpoint(slot.clone(), speed));
        give(Input::Reverse(reverse));
        give(Input::Start);
        wait(args.seconds, || interrupted() || holds(&|session| session.notice.is_some()));
    }
    let last = session();
    give(Input::Stop);
    if !interrupted() {
        wait(STOPPING, || {
            interrupted() || holds(&|session| session.is_at_rest() || session.is_lost())
        });
    }
    drop(worker);

    controls.take_alerts().first().map_or(Ok(()), |alert| Err(Failure::device(alert)))?;
    let Some(last) = last else { return Err(failure(&tr!("worker-failed"))) };
    last.notice.map_or(Ok(()), |notice| Err(failure(&notice)))?;
    context.interrupt.check().map_err(|_| failure(&tr!("cli-interrupted")))?;
    let actual = last.layout().actuals.into_iter().find(|actual| actual.quantity == slot.quantity);
    let reached = actual.map(|actual| {
        (actual.value(actual.raw(&last.inputs)), actual.text(actual.raw(&last.inputs)))
    });
    let json = json!({"setpoint": slot.value(speed), "reached": reached.as_ref().map(|r| r.0), "unit": slot.unit});
    context.console.result(
        &json,
        tr!("cli-stopped", reached = reached.map_or_else(|| "–".to_owned(), |r| r.1)),
    );
    Ok(Verdict::Done)
}

pub fn status(context: &Context, args: &DeviceArgs) -> Outcome {
    let mut target = args.connect(context, None)?;
    let model = target.station.model.clone();
    let (profile, mut drive) = (crate::vendor::profile(&model), target.drive());
    let identity = drive.identify()?;
    let keys = [profile.diagnosis(&model, &Values::new()).keys(), profile.process_keys(&model)];
    let values = drive.read_present(&keys.concat())?;
    let (diagnosis, account) = (profile.diagnosis(&model, &values), drive.bus_status()?);
    context.console.warn_all(&identity.warning);
    let inputs = (model.kind == ModelKind::Inverter).then(|| drive.inputs(0)).transpose()?;

    let status = inputs.map(|words| profile.status(&model, &values, &words));
    let name = if identity.simulated {
        format!("{} ({})", model.name, tr!("simulated"))
    } else {
        model.name.clone()
    };
    let mut rows =
        vec![[tr!("label-model"), name], [tr!("label-firmware"), identity.firmware.clone()]];
    let mut actuals = Vec::new();
    if let Some((words, status)) = inputs.zip(status) {
        rows.push([tr!("label-state"), format!("{} ({:04X}h)", status.state, words[0])]);
        for slot in profile.layout(&model, &values, status.set).actuals {
            let (title, raw) = (Side::Inputs.slot_title(&slot), slot.raw(&words));
            actuals.push(
                json!({"name": title, "raw": raw, "value": slot.value(raw), "unit": slot.unit}),
            );
            rows.push([title, slot.text(raw)]);
        }
    }
    for key in &diagnosis.status {
        let Some(raw) = values.get(key).and_then(|value| value.integer()) else { continue };
        rows.push([model.key_name(key), diagnosis::decoded_bits(&model, key, raw).join(", ")]);
    }
    rows.extend(account.iter().map(|text| [tr!("title-link"), text.clone()]));
    let [present, past] =
        [&diagnosis.present, &diagnosis.past].map(|keys| diagnosis::faults(&model, &values, keys));
    let row = |fault: &Explained| {
        let Explained { source, code, name, cause, remedy, .. } = fault;
        let caveat = fault.caveat().unwrap_or_default();
        [source.clone(), format!("{code} {name}. {cause} {remedy} {caveat}")]
    };
    rows.extend(present.is_empty().then(|| [tr!("present-faults"), tr!("report-none")]));
    rows.extend(present.iter().chain(&past).map(row));
    let json = json!({
        "bus_diagnosis": account, "model": model.id, "firmware": identity.firmware, "simulated": identity.simulated,
        "state": status.map(|status| status.state.id()), "status_word": inputs.map(|words| words[0]),
        "warning": status.map(|status| status.warning), "actual_values": actuals, "faults": present, "past_faults": past,
    });
    context.console.result(&json, table(rows));
    Ok(Verdict::Done)
}

#[derive(clap::Args)]
pub struct Record {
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
    Record { names, seconds, output, interval, device }: Record,
) -> Outcome {
    super::files::refuse_project_name(&output)?;
    let mut target = device.connect(context, None)?;
    let station = target.station.clone();
    let model = &station.model;
    let signals =
        names.iter().map(|name| Signal::parse(model, name)).collect::<Result<Vec<_>, _>>()?;
    let settings =
        target.drive().read_present(&crate::vendor::profile(model).process_keys(model))?;
    let (mut headings, mut probes) = (Vec::new(), Vec::new());
    for (channel, (name, signal)) in names.iter().zip(signals).enumerate() {
        // A signal that the device refuses would be a column of gaps.
        let answer = signal.source.read(&mut *target.drive());
        answer.map_err(|error| target.failure(format!("{name}: {error}")))?;
        let unit = signal.unit(model, &settings);
        headings.push(Heading { name: name.clone(), unit: unit.clone() });
        probes.push(Probe {
            channel,
            station: station.clone(),
            signal,
            unit,
            watches_fault: false,
        });
    }
    context.catch_interrupts()?;
    let destination = Destination::File(output.clone(), Rows::PerRound);
    let (recorder, sink) =
        Recorder::start(Capture::new(headings), destination).map_err(Failure::input)?;
    let origin = target.open.clock.now();
    let worker = hand_to_worker(target)?;
    worker.send(Command::Record(Some(Order { probes, origin, interval, sink })));
    wait(seconds, || {
        context.interrupt.check().is_err() || recorder.shared.lock().problem.is_some()
    });
    worker.send(Command::Record(None));
    drop(worker);

    let recorded = recorder.finish();
    recorded.problem.map_or(Ok(()), Err)?;
    let traces = &recorded.capture.traces;
    let gaps = traces.iter().any(|trace| trace.samples().any(|(_, value)| value.is_nan()));
    let rate = traces.first().and_then(|trace| trace.rate());
    context.console.result(
        &json!({"file": output.to_string_lossy(), "rate": rate, "gaps": gaps}),
        tr!("file-saved", path = output.display()),
    );
    if gaps { Err(Failure::device(tr!("cli-gaps"))) } else { Ok(Verdict::Done) }
}
