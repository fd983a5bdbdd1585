//! Control of a motor through a worker, on USS.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::Duration;

use super::*;
use crate::driver::{Line, Motion, State};
use crate::protocol::uss::{Ppo, Telegram};
use crate::scope::{Capture, Condition, Heading, Trigger};
use crate::service::backup::Depth;
use crate::service::control::{ControlError, Controls, Input, JOG_LEASE, Notice, Session};
use crate::service::recorder::{Order, Probe};
use crate::service::signal::Signal;
use crate::service::worker::{Cancel, CloseReason, Command, Engine, Event, Finished, Job, Worker};

const RUN: u16 = 0x047F;
const STOP: u16 = 0x047E;

/// A worker's engine, turned by hand.
struct Cabinet {
    rig: Rig,
    engine: Engine,
    controls: Arc<Controls>,
    commands: Sender<Command>,
    events: Receiver<Event>,
}

fn open(rig: &Rig) -> OpenLine {
    rig.ports.open_plain(&driver::default_connection(BusKind::Uss, PORT)).unwrap()
}

/// The control word of each telegram since the last call.
fn control_words(bench: &Bench) -> Vec<u16> {
    let heard = std::mem::take(&mut bench.lock().heard);
    heard.iter().map(|frame| Telegram::decode(frame).frame().unwrap().process[0]).collect()
}

impl Cabinet {
    fn with(settings: &str, on_event: impl Fn(&Controls, &Bench) + Send + Sync + 'static) -> Self {
        let rig = Rig::new("nord-sk2xxe", settings);
        let open = open(&rig);
        let controls = open.controls.clone();
        let waker = {
            let controls = controls.clone();
            let bench = rig.bench.clone();
            Arc::new(move || on_event(&controls, &bench))
        };
        let (commands, inbox) = mpsc::channel();
        // So short that it overflows: nobody reads it, as with a frozen window.
        let (outbox, events) = mpsc::sync_channel(4);
        let engine = Engine::new(open, rig.log.clone(), inbox, outbox, waker);
        Self { rig, engine, controls, commands, events }
    }

    fn controlling(settings: &str) -> Self {
        Self::with(settings, |_, _| ()).taken()
    }

    fn taken(mut self) -> Self {
        self.send(Command::TakeControl {
            station: self.rig.station.clone(),
            accept_no_watchdog: true,
        });
        self.pass(1.0);
        self.input(Input::Setpoint(self.session().layout().setpoints[0].clone(), 0x4000));
        self
    }

    fn running(mut self) -> Self {
        self.input(Input::Start);
        self.pass(3.0);
        assert_eq!(self.session().inputs[1], 0x4000);
        control_words(&self.rig.bench);
        self
    }

    fn send(&self, command: Command) {
        self.commands.send(command).unwrap();
    }

    fn input(&self, input: Input) {
        self.controls.apply(None, &input);
    }

    fn session(&self) -> Session {
        self.controls.session(3).unwrap()
    }

    fn pass(&mut self, seconds: f64) {
        let clock = self.rig.ports.clock.clone();
        let end = clock.now() + Duration::from_secs_f64(seconds);
        while clock.now() < end {
            clock.sleep(self.engine.turn().min(end.saturating_sub(clock.now())));
        }
    }

    fn record(&self, names: &[&str]) -> Receiver<Vec<crate::scope::Sample>> {
        let station = &self.rig.station;
        let settings = self.rig.values("P105=50 P543[1]=1 P546[1]=1");
        let mut probes = Vec::new();
        for (channel, name) in names.iter().enumerate() {
            let signal = Signal::parse(&station.model, name).unwrap();
            let unit = signal.unit(&station.model, &settings);
            probes.push(Probe {
                channel,
                station: station.clone(),
                signal,
                unit,
                watches_fault: true,
            });
        }
        let (sink, rounds) = mpsc::sync_channel(100_000);
        self.send(Command::Record(Some(Order {
            probes,
            origin: Duration::ZERO,
            interval: Duration::ZERO,
            sink,
            settings: Default::default(),
        })));
        rounds
    }
}

#[test]
fn control_needs_the_watchdog_or_consent_and_the_right_source() {
    let take = |settings, accept| {
        let mut rig = Rig::new("nord-sk2xxe", settings);
        let controls = rig.open.controls.clone();
        controls.take(&mut *rig.drive(), accept).map(drop)
    };
    assert_eq!(take("", false), Err(ControlError::NoWatchdog));
    assert_eq!([take("", true), take("P513=1", false)], [Ok(()), Ok(())]);
    assert!(take("P513=1 P509=3", true).unwrap_err().to_string().contains("P509 is 3"));
}

#[test]
fn releasing_stops_the_motor_and_then_falls_silent() {
    let mut cabinet = Cabinet::controlling("P513=0.5").running();
    cabinet.input(Input::Release);
    cabinet.input(Input::Start);
    cabinet.pass(3.0);
    let words = control_words(&cabinet.rig.bench);
    assert!(!words.is_empty() && words.iter().all(|&word| word == STOP));
    assert!(cabinet.controls.session(3).is_none());
    assert_eq!([cabinet.rig.read("P717"), cabinet.rig.read("P700")], [Ok(0), Ok(0)]);
}

#[test]
fn a_jog_ends_when_it_is_not_renewed_and_a_late_renewal_does_not_revive_it() {
    let mut cabinet = Cabinet::controlling("");
    cabinet.input(Input::Jog);
    for _ in 0..10 {
        cabinet.pass(0.1);
        cabinet.input(Input::HoldJog);
    }
    assert_eq!(control_words(&cabinet.rig.bench).last(), Some(&RUN));
    cabinet.pass(JOG_LEASE.as_secs_f64() + 0.01);
    cabinet.input(Input::HoldJog);
    cabinet.pass(0.1);
    assert_eq!(control_words(&cabinet.rig.bench).last(), Some(&STOP));
}

#[test]
fn the_keep_alive_outlasts_a_frozen_window_and_a_backup() {
    let mut cabinet = Cabinet::controlling("P513=0.2").running();
    cabinet.rig.bench.lock().devices.set_lag(3);
    cabinet.send(Command::Attach(vec![cabinet.rig.station.clone()]));
    cabinet.pass(10.0);
    cabinet.send(Command::Run(
        Job::Backup(cabinet.rig.station.clone(), Depth::Complete),
        Cancel::default(),
    ));
    cabinet.pass(1.0);
    assert_eq!(cabinet.session().status().state, State::Running);

    let mut backed_up = false;
    for _ in 0..100 {
        cabinet.engine.turn();
        for event in cabinet.events.try_iter() {
            if let Event::Finished(finished) = event {
                backed_up |= matches!(*finished, Finished::Backup(_, Ok(_)));
            }
        }
    }
    assert!(backed_up);
}

#[test]
fn a_stop_during_a_backup_with_the_scope_running_is_the_next_telegram() {
    let pressed = Arc::new(parking_lot::Mutex::new(None));
    let pressed_at = pressed.clone();
    let mut cabinet = Cabinet::with("", move |controls, bench| {
        let sent = bench.lock().heard.len();
        if sent > 500 && pressed_at.lock().is_none() {
            *pressed_at.lock() = Some(sent);
            controls.apply(None, &Input::Stop);
        }
    })
    .taken()
    .running();
    let mut names: Vec<_> = (1..=12).map(|element| format!("P480[{element}]")).collect();
    names.extend((1..=4).map(|set| format!("P102@{set}")));
    let _rounds = cabinet.record(&names.iter().map(String::as_str).collect::<Vec<_>>());
    cabinet.send(Command::Run(
        Job::Backup(cabinet.rig.station.clone(), Depth::Complete),
        Cancel::default(),
    ));
    cabinet.pass(0.1);
    assert_eq!(control_words(&cabinet.rig.bench)[pressed.lock().unwrap()], STOP);
}

#[test]
fn nothing_restarts_after_a_lost_link_a_fault_or_a_power_cycle() {
    type Interruption = fn(&Rig);
    let interruptions: [(Interruption, Notice); 5] = [
        (|rig| rig.bench.lock().plugged_in = false, Notice::LinkLost),
        (|rig| rig.ports.clock.sleep(Duration::from_secs(5)), Notice::LinkLost),
        (|rig| rig.ports.clock.suspend(Duration::from_secs(5)), Notice::LinkLost),
        (|rig| rig.simulated(|drive| drive.trip(30)), Notice::Fault),
        (|rig| rig.simulated(|drive| drive.power_cycle()), Notice::DroppedOut),
    ];
    for (interrupt, notice) in interruptions {
        let mut cabinet = Cabinet::controlling("").running();
        interrupt(&cabinet.rig);
        cabinet.pass(0.5);
        assert_eq!(cabinet.session().notice, Some(notice));

        cabinet.rig.bench.lock().plugged_in = true;
        control_words(&cabinet.rig.bench);
        cabinet.input(Input::Acknowledge);
        cabinet.pass(5.0);
        assert!(control_words(&cabinet.rig.bench).iter().all(|word| word & 1 == 0));
        assert_eq!(cabinet.session().status().state, State::Ready);
    }
}

#[test]
fn a_start_is_not_stored_up_for_later() {
    let mut cabinet = Cabinet::controlling("");
    cabinet.rig.simulated(|drive| drive.trip(30));
    cabinet.pass(0.2);
    cabinet.input(Input::Start);
    assert_eq!(
        (cabinet.session().demand.motion, cabinet.session().notice),
        (Motion::Stop, Some(Notice::Fault))
    );

    // Someone at the keypad hands the drive to the PLC.
    let mut cabinet = Cabinet::controlling("");
    let source = cabinet.rig.key("P509");
    cabinet.rig.simulated(|drive| drive.memory().store(source, 3));
    cabinet.input(Input::Start);
    cabinet.pass(2.5);
    assert_eq!(
        (cabinet.session().demand.motion, cabinet.session().notice),
        (Motion::Stop, Some(Notice::NotStarted))
    );
}

#[test]
fn a_stop_does_not_soften_a_quick_stop() {
    let mut cabinet = Cabinet::controlling("P103=60").running();
    cabinet.input(Input::QuickStop);
    cabinet.input(Input::Stop);
    cabinet.pass(1.0);
    assert_eq!(control_words(&cabinet.rig.bench)[0], 0x047A);
    assert_eq!(cabinet.session().status().state, State::Ready);
}

#[test]
fn a_speed_is_withdrawn_when_another_set_gives_its_word_another_function() {
    let mut cabinet = Cabinet::controlling("P546[1]@2=2").running();
    cabinet.input(Input::Set(1));
    cabinet.pass(0.2);
    assert_eq!(cabinet.session().outputs()[..2], [STOP | 1 << 14, 0]);
}

#[test]
fn under_control_a_ramp_can_be_written_but_not_what_the_words_mean() {
    let mut cabinet = Cabinet::controlling("").running();
    let station = cabinet.rig.station.clone();
    let values = cabinet.rig.values("P102=7 P546[1]=23 P509=3 P523=1");
    cabinet.send(Command::Write(station, values, Storage::Ram));
    cabinet.pass(0.2);
    assert_eq!(cabinet.rig.take_writes(), ["P102@1"]);
    assert_eq!(cabinet.session().outputs()[..2], [RUN, 0x4000]);

    let source = Arc::new(linked_device("nord-sk2xxe", 3, "P102=8 P105=80"));
    let survey = crate::service::restore::survey(&mut *cabinet.rig.drive(), source, &mut silently);
    let secured = survey.unwrap().plan(false).secure(cabinet.rig.folder.path()).unwrap();
    // Makes room for the outcome.
    while cabinet.events.try_recv().is_ok() {}
    cabinet.send(Command::Run(Job::Restore(Box::new(secured)), Cancel::default()));
    cabinet.pass(0.2);
    assert_eq!(cabinet.rig.take_writes(), [""; 0]);
    assert!(cabinet.events.try_iter().any(|event| format!("{event:?}").contains("SteersControl")));
}

#[test]
fn closing_without_a_confirmed_stop_is_reported() {
    for is_plugged_in in [true, false] {
        let Cabinet { rig, engine, controls, commands, .. } =
            Cabinet::controlling("P103=60").running();
        rig.bench.lock().plugged_in = is_plugged_in;
        drop(commands);
        engine.run();
        let alerts = controls.take_alerts();
        assert_eq!(alerts.len(), usize::from(!is_plugged_in));
        assert!(alerts.iter().all(|alert| alert.to_string().contains("Make sure that the motor")));
    }
}

#[test]
fn a_triggered_capture_of_the_ramp_has_the_slope_of_p102() {
    let mut cabinet = Cabinet::controlling("P102=4 P105=50");
    let rounds = cabinet.record(&["actual1", "setpoint1", "status:2"]);
    cabinet.pass(2.0);
    cabinet.input(Input::Start);
    cabinet.pass(5.0);
    cabinet.rig.bench.lock().plugged_in = false;
    cabinet.pass(0.1);

    let mut capture = Capture::new(vec![Heading::default(); 3]);
    capture.arm(Some(Trigger {
        channel: 0,
        condition: Condition::Rising(10.0),
        before: 1.5,
        after: 2.0,
        repeat: false,
    }));
    for sample in rounds.try_iter().flatten() {
        capture.push(sample);
    }
    let (at, span) = capture.triggered.clone().unwrap();
    let value = |channel: usize, time| capture.traces[channel].value_at(time);
    let slope = (value(0, span.end).unwrap() - value(0, at).unwrap()) / 2.0;
    assert!((slope - 50.0 / 4.0).abs() < 0.15, "{slope} Hz/s");
    assert_eq!(
        [value(2, span.start), value(2, at), value(1, at)],
        [Some(0.0), Some(1.0), Some(50.0)]
    );
    assert_eq!(value(0, capture.span().unwrap().end), None);
}

/// A line on which scanning panics.
struct Brittle(Box<dyn Line>);

impl Line for Brittle {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        self.0.drive(station)
    }

    fn probe(&mut self, _: u8) -> Result<Option<driver::Identity>, DriveError> {
        panic!("on purpose")
    }

    fn set_baud(&mut self, baud: u32) -> Result<(), crate::port::PortError> {
        self.0.set_baud(baud)
    }

    fn serve_cycle(&mut self) {
        self.0.serve_cycle();
    }
}

#[test]
fn a_panic_on_either_thread_still_stops_the_motor() {
    for in_worker in [true, false] {
        let rig = Rig::new("nord-sk2xxe", "");
        let mut open = open(&rig);
        open.controls.take(&mut *open.line.drive(&rig.station), true).unwrap();
        for input in [Input::Stop, Input::Stop, Input::Start, Input::Start] {
            open.controls.apply(None, &input);
            open.line.serve_cycle();
        }
        assert_eq!(control_words(&rig.bench).last(), Some(&RUN));

        let controls = open.controls.clone();
        let open = OpenLine { line: Box::new(Brittle(open.line)), ..open };
        let worker =
            Worker::spawn(rig.log.clone(), controls, Arc::new(|| ()), || Ok(open)).unwrap();
        if in_worker {
            worker.send(Command::Run(
                Job::Scan { addresses: vec![1], bauds: vec![38400] },
                Cancel::default(),
            ));
            assert!(
                worker
                    .events
                    .iter()
                    .any(|event| matches!(event, Event::Closed(CloseReason::Panicked)))
            );
        } else {
            let window = std::panic::AssertUnwindSafe(move || {
                let _owned = worker;
                panic!("on purpose")
            });
            assert!(std::panic::catch_unwind(window).is_err());
        }
        let last = Telegram::decode(rig.bench.lock().heard.last().unwrap()).frame().unwrap();
        assert_eq!((last.ppo, last.process[0]), (Ppo::Ppo4, STOP));
    }
}
