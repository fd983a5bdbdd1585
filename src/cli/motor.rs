//! `run`.

use std::time::Duration;

use serde_json::json;

use super::args::{self, DeviceArgs};
use super::failure::{Cause, ErrorAbout};
use super::target::OpenDevice;
use super::worker::{hand_to_worker, wait};
use super::{Context, Failure, Outcome, Verdict};
use crate::catalog::half_width;
use crate::driver::{Drive, Layout, Slot, Watchdog};
use crate::i18n::tr;
use crate::service::control::{ControlError, Input, Session};

/// For the drive to lift its switch-on inhibit, or to drop an acknowledged fault.
const GETTING_READY: Duration = Duration::from_secs(2);
/// The longest ramp that a drive can be set to, and a little more.
const STOPPING: Duration = Duration::from_secs(330);

#[derive(clap::Args)]
pub struct RunArgs {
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

/// `--speed`, as the drive is given it.
struct SpeedSetpoint {
    slot: Slot,
    raw: i64,
    reverse: bool,
}

impl SpeedSetpoint {
    fn parse(typed: &str, slot: &Slot, layout: &Layout) -> Result<Self, Failure> {
        let has_unit = typed.trim_end().ends_with(|last: char| !last.is_numeric());
        if !has_unit {
            return Err(Failure::input(tr!("cli-speed-unit", speed = typed)));
        }
        let narrow = half_width(typed);
        let mut number = typed;
        let mut reverse = false;
        // Where the setpoint has no sign, the command word has to give the direction.
        if !slot.is_signed
            && let Some(magnitude) = narrow.trim().strip_prefix('-')
        {
            if layout.lacks_reverse {
                return Err(Failure::input(tr!("cli-no-reverse")));
            }
            number = magnitude;
            reverse = true;
        }
        let raw = slot.parse(number).map_err(Failure::input)?;
        Ok(Self { slot: slot.clone(), raw, reverse })
    }
}

pub fn run(context: &Context, args: RunArgs) -> Outcome {
    let mut target = args.device.connect(context, None)?;
    let station = target.station.clone();
    let controls = target.open.controls.clone();
    // Nothing is sent before the worker runs, so a bad speed leaves the drive untouched.
    let taken = controls.take(&mut *target.drive(), args.accept_no_watchdog);
    if let Err(error) = taken {
        if let Some(settings) = remedy(&mut *target.drive(), &error) {
            context.console.remark(tr!("cli-control-remedy", settings));
        }
        return Err(error.into());
    }
    let no_setpoint = || target.failure(tr!("no-speed-setpoint"));
    let layout = controls.session(station.address).ok_or_else(no_setpoint)?.layout();
    let slot = layout.speed_setpoint().ok_or_else(no_setpoint)?;
    let speed = SpeedSetpoint::parse(&args.speed, slot, &layout)?;
    context.catch_interrupts()?;
    let sign = if speed.reverse { "-" } else { "" };
    let speed_text = format!("{sign}{}", slot.text(speed.raw));
    context.console.remark(tr!("cli-running", name = station.name, speed = speed_text));

    let run = start_and_stop(context, target, &args, &speed)?;

    let failure = |cause: Cause| Failure::device(ErrorAbout::new(&station.name, cause));
    if let Some(alert) = controls.take_alerts().first() {
        return Err(Failure::device(alert.to_string()));
    }
    let Some(session) = run.before_stop else { return Err(failure(tr!("worker-failed").into())) };
    if let Some(notice) = &session.notice {
        return Err(failure(notice.to_string().into()));
    }
    if context.is_interrupted() {
        return Err(failure(tr!("cli-interrupted").into()));
    }
    if !run.has_come_to_rest {
        return Err(failure(tr!("cli-no-standstill").into()));
    }
    print_reached(context, &session, &speed);
    Ok(Verdict::Done)
}

/// The assignments that would let control be taken, as `set` takes them.
fn remedy(drive: &mut dyn Drive, error: &ControlError) -> Option<String> {
    if !matches!(error, ControlError::Obstacle(_) | ControlError::NoWatchdog) {
        return None;
    }
    let model = drive.station().model.clone();
    let profile = crate::vendor::profile(&model);
    let settings = drive.read_present(&profile.process_keys(&model)).ok()?;
    let mut changes = Vec::new();
    for obstacle in profile.obstacles(&model, &settings) {
        changes.extend(obstacle.fix);
    }
    if let Watchdog::Off(fix) = profile.watchdog(&model, &settings) {
        changes.extend(fix);
    }
    let mut assignments = Vec::new();
    for (key, value) in changes {
        let number = model.parameter(&key.id)?.number_text(&value);
        assignments.push(format!("{}={number}", model.key_name(&key)));
    }
    (!assignments.is_empty()).then(|| assignments.join(" "))
}

struct FinishedRun {
    before_stop: Option<Session>,
    /// The drive itself has reported standstill after the stop.
    has_come_to_rest: bool,
}

/// Nothing is printed here, because a blocked terminal must not delay the stop.
fn start_and_stop(
    context: &Context,
    target: OpenDevice,
    args: &RunArgs,
    speed: &SpeedSetpoint,
) -> Result<FinishedRun, Failure> {
    let address = target.station.address;
    let controls = target.open.controls.clone();
    let worker = hand_to_worker(target)?;
    let give = |input| worker.control(Some(address), &input);
    // Ctrl+C and the end of the session also end each wait.
    let wait_until = |limit, condition: fn(&Session) -> bool| {
        wait(limit, || {
            context.is_interrupted()
                || controls.session(address).is_none_or(|session| condition(&session))
        });
    };
    if args.acknowledge {
        give(Input::Acknowledge);
    }
    wait_until(GETTING_READY, |session| session.status().state.can_run());
    if !context.is_interrupted() {
        give(Input::Setpoint(speed.slot.clone(), speed.raw));
        give(Input::Reverse(speed.reverse));
        give(Input::Start);
        wait_until(args.seconds, |session| session.notice.is_some());
    }
    let before_stop = controls.session(address);
    give(Input::Stop);
    wait_until(STOPPING, |session| session.is_at_rest() || session.is_lost());
    let has_come_to_rest = controls.session(address).is_some_and(|session| session.is_at_rest());
    drop(worker);
    Ok(FinishedRun { before_stop, has_come_to_rest })
}

fn print_reached(context: &Context, session: &Session, speed: &SpeedSetpoint) {
    let slot = &speed.slot;
    let mut json = json!({"setpoint": slot.value(speed.raw), "reached": null, "unit": slot.unit});
    let mut reached = "–".to_owned();
    let actuals = session.layout().actuals;
    if let Some(actual) = actuals.iter().find(|actual| actual.quantity == slot.quantity) {
        let raw = actual.raw(&session.inputs);
        json["reached"] = json!(actual.value(raw));
        reached = actual.text(raw);
    }
    context.console.result(&json, tr!("cli-stopped", reached));
}
