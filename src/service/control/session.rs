//! One controlled drive: what it is sent, and when its run command is withdrawn.

use std::sync::Arc;
use std::time::Duration;

use super::error::{Alert, ControlError, Notice};
use super::input::{Input, JOG_LEASE};
use super::journal::{Journal, Milestone};
use crate::bus::BusError;
use crate::catalog::{Model, Values};
use crate::clock::{Clock, Moment};
use crate::driver::{
    Demand, Drive, DriveError, Hindrance, Layout, Motion, State, Status, Words, unless_refused,
};
use crate::service::span::device_span;

const PERIOD: Duration = Duration::from_millis(40);
/// A status word older than this is not fresh.
const STALE: Duration = Duration::from_secs(1);
const MISSES_UNTIL_LOST: u8 = 3;
/// A start that has not taken effect by then is withdrawn, so that it cannot surprise anyone later.
const START_TIMEOUT: Duration = Duration::from_secs(2);
const ACKNOWLEDGE_CYCLES: u8 = 3;
/// A reply does not yet show the effect of the control word that it answers.
const REPLIES_TO_CONFIRM: u8 = 2;

#[derive(Clone, Debug)]
pub struct Session {
    pub(super) name: String,
    model: Arc<Model>,
    settings: Values,
    pub demand: Demand,
    /// As the user has chosen them.
    pub setpoints: Words,
    pub inputs: Words,
    pub notice: Option<Notice>,
    pub releasing: bool,
    jog_until: Option<Duration>,
    /// The deadline of a start. It is cleared once the drive is seen running.
    start_by: Option<Duration>,
    acknowledge_cycles: u8,
    last_sent: Moment,
    last_reply: Option<Moment>,
    /// Cycles in a row without a reply.
    misses: u8,
    /// How many replies the present demand has had.
    replies: u8,
    /// The drive has not confirmed a stop since control began, or since the last start.
    pub(super) owes_stop: bool,
    next_cycle: Duration,
    /// A new command has not been sent yet.
    pub(super) urgent: bool,
    /// A new stop has not been sent yet.
    pub(super) stop_waits: bool,
    pub(super) journal: Journal,
}

impl Session {
    /// Readies the bus, and finds setpoints that move nothing.
    pub(super) fn begin(
        drive: &mut dyn Drive,
        settings: Values,
        clock: &Clock,
    ) -> Result<Self, ControlError> {
        let name = drive.station().name.clone();
        let model = drive.station().model.clone();
        let profile = crate::vendor::profile(&model);
        drive.begin_control()?;
        // Some drives give their inputs only to the cycle, and nothing starts before its first reply.
        let known_inputs = unless_refused(drive.inputs(0))?;
        let last_reply = known_inputs.map(|_| clock.moment());
        let inputs = known_inputs.unwrap_or_default();
        let set = profile.status(&model, &settings, &inputs).set;
        let layout = profile.layout(&model, &settings, set);
        if let Some(hindrance) = layout.obstacle.clone() {
            return Err(ControlError::Obstacle(hindrance));
        }
        let mut setpoints = layout
            .resting_setpoints(known_inputs.as_ref())
            .ok_or(ControlError::Obstacle(Hindrance::NoPosition))?;
        // A setting that is mapped to the outputs keeps its value.
        for slot in &layout.setpoints {
            if let Some(field) = &slot.field
                && field.parameter.access.is_setting()
            {
                slot.put(&mut setpoints, drive.read_integer(&field.first_key())?);
            }
        }
        Ok(Self {
            name,
            model,
            settings,
            demand: Demand { set, ..Demand::default() },
            setpoints,
            inputs,
            notice: None,
            releasing: false,
            jog_until: None,
            start_by: None,
            acknowledge_cycles: 0,
            last_sent: clock.moment(),
            last_reply,
            misses: 0,
            replies: 0,
            owes_stop: true,
            next_cycle: clock.now(),
            urgent: true,
            stop_waits: false,
            journal: Journal::new(device_span(drive.station())),
        })
    }

    pub fn status(&self) -> Status {
        crate::vendor::profile(&self.model).status(&self.model, &self.settings, &self.inputs)
    }

    pub fn layout(&self) -> Layout {
        self.layout_in(self.demand.set)
    }

    fn layout_in(&self, set: u8) -> Layout {
        crate::vendor::profile(&self.model).layout(&self.model, &self.settings, set)
    }

    /// What the drive is sent.
    pub fn outputs(&self) -> Words {
        let mut words = self.setpoints;
        let layout = self.layout();
        if layout.stop_clears_speed
            && self.demand.motion != Motion::Run
            && let Some(speed) = layout.speed_setpoint()
        {
            speed.put(&mut words, 0);
        }
        let profile = crate::vendor::profile(&self.model);
        words[0] = profile.control_word(&self.model, &self.settings, &self.demand, &self.inputs);
        words
    }

    /// When the drive is next to be sent its words.
    pub(super) fn due_at(&self) -> Duration {
        if self.urgent { Duration::ZERO } else { self.next_cycle }
    }

    pub fn is_lost(&self) -> bool {
        self.misses >= MISSES_UNTIL_LOST
    }

    /// Whether the drive has had our stop, and stands.
    pub fn is_at_rest(&self) -> bool {
        self.demand.motion != Motion::Run
            && self.replies >= REPLIES_TO_CONFIRM
            && !self.status().state.is_powered()
    }

    /// A silent drive is let go only if it has had its stop.
    pub(super) fn is_over(&self) -> bool {
        self.releasing && (self.is_at_rest() || (self.is_lost() && !self.owes_stop))
    }

    fn is_stale(&self, now: Moment) -> bool {
        self.last_reply.is_none_or(|last| now.since(last) > STALE)
    }

    /// The drive's terminals can choose another parameter set than we do.
    fn obeys_in_active_set(&self) -> bool {
        self.layout_in(self.status().set).obstacle.is_none()
    }

    fn command(&mut self, motion: Motion) {
        let is_new = motion != self.demand.motion;
        if motion == Motion::Run {
            self.stop_waits = false;
            self.owes_stop = true;
        } else if is_new {
            self.stop_waits = true;
        }
        self.demand.motion = motion;
        self.jog_until = None;
        self.start_by = None;
        self.replies = 0;
        self.urgent = true;
        if is_new {
            self.journal.note(Milestone::Commanded(self.demand, self.setpoints));
        }
    }

    fn stop(&mut self) {
        // A stop must not soften a quick stop.
        if self.demand.motion == Motion::QuickStop {
            self.command(Motion::QuickStop);
        } else {
            self.command(Motion::Stop);
        }
    }

    /// Takes back a run command, if there is one.
    fn withdraw(&mut self, notice: Notice) {
        if self.demand.motion == Motion::Run {
            self.journal.note(Milestone::Withdrawn(notice, self.inputs));
            self.stop();
            self.notice = Some(notice);
        }
    }

    fn reason_not_to_start(&self, now: Moment) -> Option<Notice> {
        let status = self.status();
        if self.is_lost() || self.is_stale(now) {
            Some(Notice::LinkLost)
        } else if status.state.is_fault() {
            Some(Notice::Fault)
        } else if status.is_local {
            Some(Notice::Local)
        } else if !status.state.can_run() || self.demand.motion == Motion::QuickStop {
            Some(Notice::Inhibited)
        } else if !self.obeys_in_active_set() {
            Some(Notice::ForeignSet)
        } else {
            None
        }
    }

    /// Returns whether the run command was given.
    fn start(&mut self, now: Moment) -> bool {
        self.notice = self.reason_not_to_start(now);
        if let Some(notice) = self.notice {
            self.journal.note(Milestone::StartRefused(notice));
            return false;
        }
        self.command(Motion::Run);
        self.start_by = Some(now.steady + START_TIMEOUT);
        true
    }

    fn jog(&mut self, now: Moment) {
        if self.start(now) {
            self.jog_until = Some(now.steady + JOG_LEASE);
        } else {
            self.jog_until = None;
        }
    }

    /// A renewal that comes too late does not revive the jog.
    fn hold_jog(&mut self, now: Moment) {
        if self.jog_until.is_some_and(|until| now.steady <= until) {
            self.jog_until = Some(now.steady + JOG_LEASE);
        }
    }

    fn release(&mut self) {
        if !self.releasing {
            self.journal.note(Milestone::Releasing);
        }
        self.stop();
        self.releasing = true;
    }

    /// A speed must never be sent to a word that has become a torque or a position.
    fn choose_set(&mut self, set: u8) {
        let old = self.layout();
        let new = self.layout_in(set);
        if new.obstacle.is_some() {
            self.notice = Some(Notice::ForeignSet);
            return;
        }
        if setpoint_functions(&old) != setpoint_functions(&new) {
            // Our inputs are still those of the old set, which may have the position elsewhere.
            let inputs = if old.position() == new.position() { Some(&self.inputs) } else { None };
            let Some(mut resting) = new.resting_setpoints(inputs) else {
                self.notice = Some(Notice::NoPosition);
                return;
            };
            // A parameter that is mapped to the outputs keeps its value.
            for slot in &new.setpoints {
                if slot.field.is_some() {
                    slot.put(&mut resting, slot.raw(&self.setpoints));
                }
            }
            self.withdraw(Notice::SetpointsChanged);
            self.setpoints = resting;
        }
        self.demand.set = set;
    }

    pub(super) fn apply(&mut self, input: Input, now: Moment) {
        match input {
            Input::Stop => self.stop(),
            Input::QuickStop => self.command(Motion::QuickStop),
            Input::Release => self.release(),
            // A drive that is being released takes only stops.
            _ if self.releasing => {}
            Input::Start => {
                self.start(now);
            }
            Input::Jog => self.jog(now),
            Input::HoldJog => self.hold_jog(now),
            Input::Acknowledge => {
                self.acknowledge_cycles = ACKNOWLEDGE_CYCLES;
                self.notice = None;
                self.journal.note(Milestone::Acknowledged);
            }
            Input::Reverse(true) if self.layout().lacks_reverse => {}
            Input::Reverse(reverse) => self.demand.reverse = reverse,
            Input::Set(set) => self.choose_set(set),
            Input::Setpoint(slot, raw) => slot.put(&mut self.setpoints, raw),
        }
    }

    pub(super) fn before_sending(&mut self, now: Moment) {
        // The status is also stale after this process was suspended.
        if self.is_stale(now) {
            self.withdraw(Notice::LinkLost);
        }
        if self.start_by.is_some_and(|deadline| now.steady > deadline) {
            self.withdraw(Notice::NotStarted);
        }
        if self.jog_until.is_some_and(|until| now.steady > until) {
            self.journal.note(Milestone::JogExpired);
            self.stop();
        }
        self.demand.acknowledge = self.acknowledge_cycles > 0;
        self.acknowledge_cycles = self.acknowledge_cycles.saturating_sub(1);
        self.urgent = false;
        self.stop_waits = false;
        self.last_sent = now;
        self.next_cycle = now.steady + PERIOD;
    }

    /// Returns why control has ended, if it has.
    pub(super) fn after_cycle(
        &mut self,
        reply: Result<Words, DriveError>,
        now: Moment,
    ) -> Option<Alert> {
        self.next_cycle = now.steady + PERIOD;
        // This has to be checked before the reply makes the status fresh again.
        if self.is_stale(now) {
            self.withdraw(Notice::LinkLost);
        }
        match reply {
            // The cycle gave way to a stop, which says nothing about the link.
            Err(DriveError::Bus(BusError::Overtaken)) => {}
            Err(DriveError::Bus(BusError::Reconnected)) => {
                return Some(Alert::Reconnected { name: self.name.clone() });
            }
            // Send one stop and then give up: two masters would switch the motor on and off in turns.
            Err(DriveError::Bus(BusError::Owned { .. })) => {
                if self.demand.motion != Motion::Run && !self.stop_waits {
                    return Some(Alert::OtherMaster { name: self.name.clone() });
                }
                self.stop();
            }
            Err(_) => self.count_miss(),
            // The reply may have lain in a buffer while this process was suspended.
            Ok(_) if now.since(self.last_sent) > STALE => self.count_miss(),
            Ok(inputs) => {
                self.count_reply(inputs, now);
                self.follow_status();
            }
        }
        None
    }

    fn count_miss(&mut self) {
        self.misses = self.misses.saturating_add(1);
        if self.misses == MISSES_UNTIL_LOST {
            self.journal.note(Milestone::LinkLost);
        }
        if self.is_lost() {
            self.withdraw(Notice::LinkLost);
        }
    }

    fn count_reply(&mut self, inputs: Words, now: Moment) {
        if self.is_lost() {
            self.journal.note(Milestone::LinkBack);
        }
        self.inputs = inputs;
        self.last_reply = Some(now);
        self.misses = 0;
        // While `urgent`, this reply is to the control word before the present one.
        if !self.urgent {
            self.replies = self.replies.saturating_add(1);
        }
        if self.demand.motion != Motion::Run && self.replies >= REPLIES_TO_CONFIRM {
            self.owes_stop = false;
        }
    }

    /// Withdraws a run command that the drive does not follow, so that nothing restarts by itself.
    fn follow_status(&mut self) {
        let Status { state, set, is_local, .. } = self.status();
        if state.is_fault() {
            self.withdraw(Notice::Fault);
        } else if is_local {
            self.withdraw(Notice::Local);
        } else if set != self.demand.set && !self.obeys_in_active_set() {
            self.withdraw(Notice::ForeignSet);
        } else if state == State::Running {
            if self.replies >= REPLIES_TO_CONFIRM {
                self.start_by = None;
            }
        } else if self.start_by.is_none() || !state.can_run() {
            self.withdraw(Notice::DroppedOut);
        }
        // A finished quick stop becomes a stop, from which the user can start again.
        if self.demand.motion == Motion::QuickStop && self.is_at_rest() && !self.releasing {
            self.command(Motion::Stop);
        }
    }
}

/// The word and the name of each setpoint.
fn setpoint_functions(layout: &Layout) -> Vec<(usize, &str)> {
    layout.setpoints.iter().map(|slot| (slot.word, slot.name.as_str())).collect()
}
