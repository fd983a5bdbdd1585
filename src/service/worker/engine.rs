//! What a worker does next. In order: stop and control cycle (inside the line), the user's edit,
//! the scope, a bulk job, and the background refresh.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{Receiver, SyncSender};
use std::time::Duration;

use tracing::{info, warn};

use super::acquisition::Acquisition;
use super::bulk::JobRunner;
use super::command::Command;
use super::dispatcher::Dispatcher;
use super::event::{CloseReason, Event};
use super::outbox::Outbox;
use crate::service::control::Input;
use crate::service::{ChangeLog, OpenLine, Waker};

const LONGEST_SLEEP: Duration = Duration::from_millis(500);
/// How long a closing worker keeps the stop alive while the motor ramps down.
const RAMP_DOWN_WAIT: Duration = Duration::from_secs(5);
/// While the scope fills the line, the refresh still gets one in this many turns.
const REFRESH_EVERY: u32 = 8;

pub struct Engine {
    dispatcher: Dispatcher,
    turns: u32,
}

impl Engine {
    pub fn new(
        open: OpenLine,
        log: ChangeLog,
        inbox: Receiver<Command>,
        events: SyncSender<Event>,
        waker: Waker,
    ) -> Self {
        let outbox = Outbox::new(events, waker);
        Self { dispatcher: Dispatcher::new(open, log, inbox, outbox), turns: 0 }
    }

    pub fn run(mut self) {
        self.dispatcher.outbox.send(Event::Opened);
        // Whatever a panic leaves behind, the line is still good for sending a stop.
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.work_until_closed()));
        self.stop_motors();
        let Dispatcher { open, log, outbox, acquisition, .. } = &mut self.dispatcher;
        if let Some(acquisition) = acquisition.take() {
            acquisition.break_off(open.clock.now());
        }
        if outcome.is_err() {
            warn!(port = log.port, "worker panicked");
            outbox.send(Event::Closed(CloseReason::Panicked));
        }
        info!(port = log.port, "line closed");
    }

    fn work_until_closed(&mut self) {
        while !self.dispatcher.is_closing {
            let idle_time = self.turn();
            self.dispatcher.wait_for_command(idle_time);
        }
    }

    fn stop_motors(&mut self) {
        let OpenLine { line, controls, clock } = &mut self.dispatcher.open;
        controls.apply(None, &Input::Release);
        let deadline = clock.now() + RAMP_DOWN_WAIT;
        while let Some(next_cycle) = controls.next_cycle()
            && next_cycle < deadline
        {
            clock.sleep_until(next_cycle);
            line.serve_cycle();
        }
        controls.abandon();
    }

    /// Does one piece of work. Returns how long there is nothing more to do.
    pub fn turn(&mut self) -> Duration {
        let dispatcher = &mut self.dispatcher;
        dispatcher.outbox.flush();
        let has_sampled = dispatcher.serve_urgent();
        if let Some((job, cancel)) = dispatcher.jobs.pop_front() {
            let finished = JobRunner { dispatcher, cancel }.run(job);
            dispatcher.outbox.send(Event::Finished(Box::new(finished)));
            return Duration::ZERO;
        }

        self.turns = self.turns.wrapping_add(1);
        let is_refresh_turn = !has_sampled || self.turns.is_multiple_of(REFRESH_EVERY);
        let mut next_refresh = None;
        if is_refresh_turn && !dispatcher.outbox.is_congested() {
            next_refresh = dispatcher.refresh.step(&mut dispatcher.open, &mut dispatcher.outbox);
        }
        if has_sampled { Duration::ZERO } else { self.idle_time(next_refresh) }
    }

    fn idle_time(&self, next_refresh: Option<Duration>) -> Duration {
        let Dispatcher { open, acquisition, .. } = &self.dispatcher;
        let next_sample = acquisition.as_ref().map(Acquisition::next_due);
        let now = open.clock.now();
        let due_times =
            [next_refresh, next_sample, open.controls.next_cycle(), open.line.next_cycle()];
        match due_times.into_iter().flatten().min() {
            Some(earliest) => earliest.saturating_sub(now).min(LONGEST_SLEEP),
            None => LONGEST_SLEEP,
        }
    }
}
