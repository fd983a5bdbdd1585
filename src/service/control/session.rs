//! One controlled drive: what it is sent, and when its run command is withdrawn.

use std::sync::Arc;
use std::time::Duration;

use super::{Alert, ControlError, Input, JOG_LEASE, Notice};
use crate::bus::BusError;
use crate::catalog::{Model, Values};
use crate::clock::{Clock, Moment};
use crate::driver::{
    self, Demand, Drive, DriveError, Hindrance, Layout, Motion, Status, Words, unless_refused,
};

const PERIOD: Duration = Duration::from_millis(40);
/// A status word older than this is not fresh.
const STALE: Duration = Duration::from_secs(1);
const MISSES_UNTIL_LOST: u8 = 3;
/// A start that has not taken effect by then is withdrawn, lest it take effect by surprise.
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
    /// Until the drive is seen running.
    start_by: Option<Duration>,
    acknowledge_cycles: u8,
    last_sent: Moment,
    last_reply: Option<Moment>,
    misses: u8,
    /// Replies to the present demand.
    replies: u8,
    /// Until the drive has answered a stop, and again from each start.
    pub(super) owes_stop: bool,
    pub(super) next_cycle: Duration,
    pub(super) urgent: bool,
    /// A new stop has not been sent yet.
    pub(super) stop_waits: bool,
}

impl Session {
    /// Readies the bus, and finds setpoints that move nothing.
    pub(super) fn begin(
        drive: &mut dyn Drive,
        settings: Values,
        clock: &Clock,
    ) -> Result<Self, ControlError> {
        let (name, model) = (drive.station().name.clone(), drive.station().model.clone());
        let profile = crate::vendor::profile(&model);
        drive.begin_control()?;
        // Some drives give their inputs only to the cycle, and nothing starts before its first reply.
        let known = unless_refused(drive.inputs(0))?;
        let (last_reply, inputs) = (known.map(|_| clock.moment()), known.unwrap_or_default());
        let set = profile.status(&model, &settings, &inputs).set;
        let layout = profile.layout(&model, &settings, set);
        if let Some(hindrance) = layout.obstacle.clone() {
            return Err(ControlError::Obstacle(hindrance));
        }
        let mut setpoints = layout
            .resting_setpoints(known.as_ref())
            .ok_or(ControlError::Obstacle(Hindrance::NoPosition))?;
        // A setting that is mapped to the outputs keeps its value.
        for slot in &layout.setpoints {
            if let Some(field) =
                slot.field.as_ref().filter(|field| field.parameter.access.is_setting())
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
        let (mut words, layout) = (self.setpoints, self.layout());
        if layout.stop_clears_speed && self.demand.motion != Motion::Run {
            layout.speed_setpoint().inspect(|slot| slot.put(&mut words, 0));
        }
        words[0] = crate::vendor::profile(&self.model).control_word(
            &self.model,
            &self.settings,
            &self.demand,
            &self.inputs,
        );
        words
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
        self.releasing && (self.is_at_rest() || self.is_lost() && !self.owes_stop)
    }

    fn is_stale(&self, now: Moment) -> bool {
        self.last_reply.is_none_or(|last| now.since(last) > STALE)
    }

    /// Terminals can choose another set than ours.
    fn obeys_in_active_set(&self) -> bool {
        self.layout_in(self.status().set).obstacle.is_none()
    }

    fn command(&mut self, motion: Motion) {
        let runs = motion == Motion::Run;
        self.stop_waits = !runs && (self.stop_waits || motion != self.demand.motion);
        self.owes_stop |= runs;
        (self.demand.motion, self.jog_until, self.start_by) = (motion, None, None);
        (self.replies, self.urgent) = (0, true);
    }

    fn stop(&mut self) {
        // A stop must not soften a quick stop.
        let quick = self.demand.motion == Motion::QuickStop;
        self.command(if quick { Motion::QuickStop } else { Motion::Stop });
    }

    fn withdraw(&mut self, notice: Notice) {
        if self.demand.motion == Motion::Run {
            self.stop();
            self.notice = Some(notice);
        }
    }

    fn start(&mut self, now: Moment) -> bool {
        let state = self.status().state;
        self.notice = if self.is_lost() || self.is_stale(now) {
            Some(Notice::LinkLost)
        } else if state.is_fault() {
            Some(Notice::Fault)
        } else if self.status().is_local {
            Some(Notice::Local)
        } else if !state.can_run() || self.demand.motion == Motion::QuickStop {
            Some(Notice::Inhibited)
        } else if !self.obeys_in_active_set() {
            Some(Notice::ForeignSet)
        } else {
            self.command(Motion::Run);
            self.start_by = Some(now.steady + START_TIMEOUT);
            None
        };
        self.notice.is_none()
    }

    /// A speed must never be sent to a word that has become a torque or a position.
    fn choose_set(&mut self, set: u8) {
        let (old, new) = (self.layout(), self.layout_in(set));
        let meaning = |layout: &Layout| -> Vec<_> {
            layout.setpoints.iter().map(|slot| (slot.word, slot.name.clone())).collect()
        };
        if new.obstacle.is_some() {
            self.notice = Some(Notice::ForeignSet);
            return;
        }
        if meaning(&old) != meaning(&new) {
            // The inputs that we have are still those of the old set.
            let inputs = Some(&self.inputs).filter(|_| old.position() == new.position());
            let Some(mut resting) = new.resting_setpoints(inputs) else {
                self.notice = Some(Notice::NoPosition);
                return;
            };
            let mapped = new.setpoints.iter().filter(|slot| slot.field.is_some());
            mapped.for_each(|slot| slot.put(&mut resting, slot.raw(&self.setpoints)));
            self.withdraw(Notice::SetpointsChanged);
            self.setpoints = resting;
        }
        self.demand.set = set;
    }

    pub(super) fn apply(&mut self, input: Input, moment: Moment) {
        let now = moment.steady;
        match input {
            Input::Stop => self.stop(),
            Input::QuickStop => self.command(Motion::QuickStop),
            Input::Release => {
                self.stop();
                self.releasing = true;
            }
            _ if self.releasing => {}
            Input::Start => _ = self.start(moment),
            Input::Jog => self.jog_until = self.start(moment).then_some(now + JOG_LEASE),
            Input::HoldJog => {
                self.jog_until =
                    self.jog_until.map(|until| if now > until { until } else { now + JOG_LEASE });
            }
            Input::Acknowledge => {
                (self.acknowledge_cycles, self.notice) = (ACKNOWLEDGE_CYCLES, None)
            }
            Input::Reverse(true) if self.layout().lacks_reverse => {}
            Input::Reverse(reverse) => self.demand.reverse = reverse,
            Input::Set(set) => self.choose_set(set),
            Input::Setpoint(slot, raw) => slot.put(&mut self.setpoints, raw),
        }
    }

    pub(super) fn before_sending(&mut self, moment: Moment) {
        let now = moment.steady;
        // Also true after this process was suspended.
        if self.is_stale(moment) {
            self.withdraw(Notice::LinkLost);
        }
        if self.start_by.is_some_and(|deadline| now > deadline) {
            self.withdraw(Notice::NotStarted);
        }
        if self.jog_until.is_some_and(|until| now > until) {
            self.stop();
        }
        self.demand.acknowledge = self.acknowledge_cycles > 0;
        self.acknowledge_cycles = self.acknowledge_cycles.saturating_sub(1);
        (self.urgent, self.stop_waits) = (false, false);
        (self.last_sent, self.next_cycle) = (moment, now + PERIOD);
    }

    /// Returns why control has ended, if it has.
    pub(super) fn after_cycle(
        &mut self,
        reply: Result<Words, DriveError>,
        now: Moment,
    ) -> Option<Alert> {
        self.next_cycle = now.steady + PERIOD;
        // Before the reply makes the status fresh again.
        if self.is_stale(now) {
            self.withdraw(Notice::LinkLost);
        }
        let name = self.name.clone();
        match reply {
            Err(DriveError::Bus(BusError::Overtaken)) => {}
            Err(DriveError::Bus(BusError::Reconnected)) => {
                return Some(Alert::Reconnected { name });
            }
            // One stop, and no more: two masters would switch the motor on and off in turns.
            Err(DriveError::Bus(BusError::Owned { .. })) => {
                if self.demand.motion != Motion::Run && !self.stop_waits {
                    return Some(Alert::OtherMaster { name });
                }
                self.stop();
            }
            // It may have lain in a buffer while this process was suspended.
            Ok(_) if now.since(self.last_sent) > STALE => self.after_reply(None, now),
            reply => self.after_reply(reply.ok(), now),
        }
        None
    }

    fn after_reply(&mut self, reply: Option<Words>, now: Moment) {
        let Some(inputs) = reply else {
            self.misses = self.misses.saturating_add(1);
            if self.is_lost() {
                self.withdraw(Notice::LinkLost);
            }
            return;
        };
        (self.inputs, self.last_reply, self.misses) = (inputs, Some(now), 0);
        // While `urgent`, this reply is to the control word before the present one.
        self.replies = self.replies.saturating_add(u8::from(!self.urgent));
        self.owes_stop &= self.demand.motion == Motion::Run || self.replies < REPLIES_TO_CONFIRM;
        let Status { state, set, is_local, .. } = self.status();
        if state.is_fault() {
            self.withdraw(Notice::Fault);
        } else if is_local {
            self.withdraw(Notice::Local);
        } else if set != self.demand.set && !self.obeys_in_active_set() {
            self.withdraw(Notice::ForeignSet);
        } else if state == driver::State::Running {
            self.start_by.take_if(|_| self.replies >= REPLIES_TO_CONFIRM);
        } else if self.start_by.is_none() || !state.can_run() {
            self.withdraw(Notice::DroppedOut);
        }
        if self.demand.motion == Motion::QuickStop && self.is_at_rest() && !self.releasing {
            self.command(Motion::Stop);
        }
    }
}
