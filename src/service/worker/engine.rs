//! What a worker does next. In order: stop and control cycle (inside the line), the user's edit,
//! the scope, a bulk job, and the background refresh.

use std::collections::VecDeque;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, TrySendError};
use std::time::Duration;

use super::acquisition::Acquisition;
use super::refresh::Refresh;
use super::{Cancel, Command, DeviceEvent, Event, Job};
use crate::catalog::Values;
use crate::driver::{Station, Storage};
use crate::i18n::tr;
use crate::service::control::Input;
use crate::service::write::{self, Mode};
use crate::service::{ChangeLog, OpenLine, Waker};

const LONGEST_SLEEP: Duration = Duration::from_millis(500);
/// How long a closing worker keeps the stop alive while the motor ramps down.
const RAMP_DOWN_WAIT: Duration = Duration::from_secs(5);
/// While the scope fills the line, the window's values still get every so many telegrams.
const REFRESH_EVERY: u32 = 8;

/// Hands events on without ever blocking the line.
pub struct Outbox {
    channel: SyncSender<Event>,
    /// Stays short: the refresh pauses while anything waits here, and progress is dropped.
    waiting: VecDeque<Event>,
    waker: Waker,
}

impl Outbox {
    pub fn send(&mut self, event: Event) {
        if self.waiting.is_empty() || !matches!(event, Event::Progress { .. }) {
            self.waiting.push_back(event);
        }
        self.flush();
    }

    pub fn tell(&mut self, station: &Station, event: DeviceEvent) {
        self.send(Event::Device(station.id, event));
    }

    fn flush(&mut self) {
        let had_any = !self.waiting.is_empty();
        while let Some(event) = self.waiting.pop_front() {
            if let Err(TrySendError::Full(event)) = self.channel.try_send(event) {
                self.waiting.push_front(event);
                break;
            }
        }
        if had_any {
            (self.waker)();
        }
    }
}

pub struct Engine {
    pub(super) open: OpenLine,
    pub(super) log: ChangeLog,
    pub(super) outbox: Outbox,
    pub(super) refresh: Refresh,
    pub(super) closing: bool,
    inbox: Receiver<Command>,
    jobs: VecDeque<(Job, Cancel)>,
    acquisition: Option<Acquisition>,
    turns: u32,
}

impl Engine {
    pub fn new(
        open: OpenLine,
        log: ChangeLog,
        inbox: Receiver<Command>,
        channel: SyncSender<Event>,
        waker: Waker,
    ) -> Self {
        Self {
            open,
            log,
            outbox: Outbox { channel, waiting: VecDeque::new(), waker },
            refresh: Refresh::default(),
            closing: false,
            inbox,
            jobs: VecDeque::new(),
            acquisition: None,
            turns: 0,
        }
    }

    pub fn run(mut self) {
        self.outbox.send(Event::Opened);
        // Whatever a panic leaves behind, the line is still good for sending a stop.
        let ended = panic::catch_unwind(AssertUnwindSafe(|| {
            while !self.closing {
                let idle = self.turn();
                match self.inbox.recv_timeout(idle) {
                    Ok(command) => self.handle(command),
                    Err(error) => self.closing |= error == RecvTimeoutError::Disconnected,
                }
            }
        }));
        self.stop_motors();
        if let Some(acquisition) = self.acquisition.take() {
            acquisition.break_off(self.open.clock.now());
        }
        if ended.is_err() {
            self.outbox.send(Event::Closed(format!(
                "{} {}",
                tr!("worker-failed"),
                crate::storage::crash::whereabouts()
            )));
        }
    }

    fn stop_motors(&mut self) {
        let OpenLine { line, controls, clock } = &mut self.open;
        controls.apply(None, &Input::Release);
        let deadline = clock.now() + RAMP_DOWN_WAIT;
        while let Some(next) = controls.next_cycle().filter(|&next| next < deadline) {
            clock.sleep_until(next);
            line.serve_cycle();
        }
        controls.abandon();
    }

    /// Does one piece of work. Returns how long there is nothing more to do.
    pub fn turn(&mut self) -> Duration {
        self.outbox.flush();
        let sampled = self.serve_urgent();
        if let Some((job, cancel)) = self.jobs.pop_front() {
            let finished = self.run_job(job, &cancel);
            self.outbox.send(Event::Finished(Box::new(finished)));
            return Duration::ZERO;
        }
        self.turns = self.turns.wrapping_add(1);
        let may_refresh = self.outbox.waiting.is_empty()
            && (!sampled || self.turns.is_multiple_of(REFRESH_EVERY));
        let refresh =
            may_refresh.then(|| self.refresh.step(&mut self.open, &mut self.outbox)).flatten();
        let sample = self.acquisition.as_ref().map(Acquisition::next_due);
        let now = self.open.clock.now();
        let next = [
            refresh,
            sample,
            self.open.controls.next_cycle(),
            self.open.line.next_cycle(),
            sampled.then_some(now),
        ];
        next.into_iter()
            .flatten()
            .min()
            .map_or(LONGEST_SLEEP, |due| due.saturating_sub(now).min(LONGEST_SLEEP))
    }

    /// All that outranks a bulk job. Returns whether the scope used the line.
    pub(super) fn serve_urgent(&mut self) -> bool {
        self.open.line.serve_cycle();
        while let Ok(command) = self.inbox.try_recv() {
            self.handle(command);
        }
        self.acquisition.as_mut().is_some_and(|acquisition| acquisition.step(&mut self.open))
    }

    fn handle(&mut self, command: Command) {
        match command {
            Command::Attach(stations) => self.refresh.attach(stations),
            Command::Show(device, interest) => self.refresh.show(device, interest),
            Command::ReadAgain(device) => self.refresh.forget(device),
            Command::Write(station, values, storage) => self.write(&station, &values, storage),
            Command::TakeControl { station, accept_no_watchdog } => {
                let taken = self
                    .open
                    .controls
                    .take(&mut *self.open.line.drive(&station), accept_no_watchdog);
                self.outbox.tell(
                    &station,
                    taken.map_or_else(DeviceEvent::ControlRefused, DeviceEvent::Values),
                );
            }
            Command::Record(order) => self.acquisition = order.map(Acquisition::new),
            Command::Run(job, cancel) => self.jobs.push_back((job, cancel)),
            Command::Wake => {}
            Command::ShutDown => self.closing = true,
        }
    }

    fn write(&mut self, station: &Station, values: &Values, storage: Storage) {
        let log = self.log.clone();
        let report = self.guarded(station, |drive| {
            write::write(drive, values, Mode::Edit(storage), &log, &mut |_, _| Ok(()))
        });
        self.after_writing(station);
        self.outbox.tell(station, DeviceEvent::Written(report, storage));
    }

    pub(super) fn after_writing(&mut self, station: &Station) {
        self.acquisition.iter_mut().for_each(Acquisition::forget_settings);
        // A write can change other parameters too; a factory reset changes all.
        self.refresh.reread(station.id);
    }
}
