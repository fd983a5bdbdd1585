//! Control of a motor. The window and the command line only state wishes here; the worker's line
//! asks for the control word between any two telegrams, so neither a long job nor a frozen window
//! can delay a stop or the keep-alive.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::Duration;

use parking_lot::Mutex;

use super::Waker;
use crate::catalog::{Model, ModelKind, Values};
use crate::clock::Clock;
use crate::drive::{
    self, Cycle, Demand, Drive, DriveError, Layout, Motion, Slot, Status, Watchdog, Words,
    unless_refused,
};
use crate::i18n::tr;

const PERIOD: Duration = Duration::from_millis(40);
/// A status word older than this is not fresh.
const STALE: Duration = Duration::from_secs(1);
const MISSES_UNTIL_LOST: u8 = 3;
/// A held jog has to be renewed within this time.
pub const JOG_LEASE: Duration = Duration::from_millis(300);
/// A start that has not taken effect by then is withdrawn, lest it take effect by surprise.
const START_TIMEOUT: Duration = Duration::from_secs(2);
const ACKNOWLEDGE_CYCLES: u8 = 3;
/// A reply does not yet show the effect of the control word that it answers.
const REPLIES_TO_CONFIRM: u8 = 2;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ControlError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("control-no-motor"))]
    NoMotor,
    #[error("{}", tr!("control-no-watchdog"))]
    NoWatchdog,
    #[error("{0}")]
    Obstacle(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Start,
    /// Runs for [`JOG_LEASE`].
    Jog,
    /// Extends a jog, but never begins one.
    HoldJog,
    Stop,
    QuickStop,
    Acknowledge,
    Reverse(bool),
    Set(u8),
    Setpoint(Slot, i64),
    /// Stops, and lets go once the motor stands.
    Release,
}

/// Why the motor was stopped, or not started, without being asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Notice {
    #[error("{}", tr!("notice-link-lost"))]
    LinkLost,
    #[error("{}", tr!("notice-fault"))]
    Fault,
    #[error("{}", tr!("notice-inhibited"))]
    Inhibited,
    #[error("{}", tr!("notice-not-started"))]
    NotStarted,
    #[error("{}", tr!("notice-dropped-out"))]
    DroppedOut,
    #[error("{}", tr!("notice-setpoints-changed"))]
    SetpointsChanged,
}

/// One controlled drive.
#[derive(Clone, Debug)]
pub struct Session {
    model: Arc<Model>,
    settings: Values,
    pub demand: Demand,
    setpoints: Words,
    pub inputs: Words,
    pub notice: Option<Notice>,
    pub releasing: bool,
    jog_until: Option<Duration>,
    /// Until the drive is seen running.
    start_by: Option<Duration>,
    acknowledge_cycles: u8,
    last_reply: Option<Duration>,
    misses: u8,
    /// Replies to the present demand.
    replies: u8,
    next_cycle: Duration,
    urgent: bool,
}

impl Session {
    pub fn status(&self) -> Status {
        drive::profile(&self.model).status(&self.model, &self.settings, &self.inputs)
    }

    pub fn layout(&self) -> Layout {
        drive::profile(&self.model).layout(&self.model, &self.settings, self.demand.set)
    }

    pub fn outputs(&self) -> Words {
        let mut words = self.setpoints;
        words[0] =
            drive::profile(&self.model).control_word(&self.model, &self.settings, &self.demand);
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

    fn is_stale(&self, now: Duration) -> bool {
        self.last_reply.is_none_or(|last| now.saturating_sub(last) > STALE)
    }

    fn command(&mut self, motion: Motion) {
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

    fn start(&mut self, now: Duration) -> bool {
        let state = self.status().state;
        self.notice = if self.is_lost() || self.is_stale(now) {
            Some(Notice::LinkLost)
        } else if state.is_fault() {
            Some(Notice::Fault)
        } else if !state.can_run() || self.demand.motion == Motion::QuickStop {
            Some(Notice::Inhibited)
        } else {
            self.command(Motion::Run);
            self.start_by = Some(now + START_TIMEOUT);
            None
        };
        self.notice.is_none()
    }

    /// A speed must never be sent to a word that has become a torque or a position.
    fn reconfigure(&mut self, change: impl FnOnce(&mut Self)) {
        let meaning = |session: &Self| -> Vec<_> {
            session.layout().setpoints.into_iter().map(|slot| (slot.word, slot.name)).collect()
        };
        let before = meaning(self);
        change(self);
        let obstructed =
            !drive::profile(&self.model).obstacles(&self.model, &self.settings).is_empty();
        let changed = meaning(self) != before;
        if obstructed || changed {
            self.withdraw(Notice::SetpointsChanged);
            self.setpoints = self.layout().resting_setpoints(&self.inputs);
        }
        // Only taking control anew reads the settings that are mapped to the outputs.
        self.releasing |= obstructed
            || changed && self.layout().setpoints.iter().any(|slot| slot.field.is_some());
    }

    fn apply(&mut self, input: Input, now: Duration) {
        match input {
            Input::Stop => self.stop(),
            Input::QuickStop => self.command(Motion::QuickStop),
            Input::Release => {
                self.stop();
                // The stop gets its full number of attempts, whatever went before.
                (self.releasing, self.misses) = (true, 0);
            }
            _ if self.releasing => {}
            Input::Start => _ = self.start(now),
            Input::Jog => self.jog_until = self.start(now).then_some(now + JOG_LEASE),
            Input::HoldJog => {
                self.jog_until =
                    self.jog_until.map(|until| if now > until { until } else { now + JOG_LEASE });
            }
            Input::Acknowledge => {
                (self.acknowledge_cycles, self.notice) = (ACKNOWLEDGE_CYCLES, None)
            }
            Input::Reverse(reverse) => self.demand.reverse = reverse,
            Input::Set(set) => self.reconfigure(|session| session.demand.set = set),
            Input::Setpoint(slot, raw) => slot.put(&mut self.setpoints, raw),
        }
    }

    fn before_sending(&mut self, now: Duration) {
        // Also true after this process was suspended.
        if self.is_stale(now) {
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
        (self.urgent, self.next_cycle) = (false, now + PERIOD);
    }

    fn after_reply(&mut self, reply: Result<Words, DriveError>, now: Duration) {
        self.next_cycle = now + PERIOD;
        let Ok(inputs) = reply else {
            self.misses = self.misses.saturating_add(1);
            if self.is_lost() {
                self.withdraw(Notice::LinkLost);
            }
            return;
        };
        (self.inputs, self.last_reply, self.misses) = (inputs, Some(now), 0);
        // While `urgent`, this reply is to the control word before the present one.
        self.replies = self.replies.saturating_add(u8::from(!self.urgent));
        let state = self.status().state;
        if state.is_fault() {
            self.withdraw(Notice::Fault);
        } else if state == drive::State::Running {
            self.start_by.take_if(|_| self.replies >= REPLIES_TO_CONFIRM);
        } else if self.start_by.is_none() || !state.can_run() {
            self.withdraw(Notice::DroppedOut);
        }
        if self.demand.motion == Motion::QuickStop && self.is_at_rest() && !self.releasing {
            self.command(Motion::Stop);
        }
    }
}

/// The controlled drives of one line, by address.
pub struct Controls {
    sessions: Mutex<BTreeMap<u8, Session>>,
    clock: Clock,
    waker: Waker,
}

impl Controls {
    pub fn new(clock: Clock, waker: Waker) -> Self {
        Self { sessions: Mutex::default(), clock, waker }
    }

    /// Begins to send stop. Returns the settings that it has read for this.
    pub fn take(
        &self,
        drive: &mut dyn Drive,
        accept_no_watchdog: bool,
    ) -> Result<Values, ControlError> {
        let model = drive.station().model.clone();
        if model.kind != ModelKind::Inverter {
            return Err(ControlError::NoMotor);
        }
        let profile = drive::profile(&model);
        let settings = drive.read_present(&profile.process_keys(&model))?;
        if let Some(obstacle) = profile.obstacles(&model, &settings).into_iter().next() {
            return Err(ControlError::Obstacle(obstacle.text));
        }
        if !accept_no_watchdog && !matches!(profile.watchdog(&model, &settings), Watchdog::On(_)) {
            return Err(ControlError::NoWatchdog);
        }
        drive.begin_control()?;
        // Some drives give their inputs only to the cycle, and nothing starts before its first reply.
        let inputs = unless_refused(drive.inputs(0))?;
        let (last_reply, inputs) = (inputs.map(|_| self.clock.now()), inputs.unwrap_or_default());
        let (now, set) = (self.clock.now(), profile.status(&model, &settings, &inputs).set);
        let layout = profile.layout(&model, &settings, set);
        let mut setpoints = layout.resting_setpoints(&inputs);
        // A setting that is mapped to the outputs keeps its value.
        for slot in &layout.setpoints {
            if let Some(field) =
                slot.field.as_ref().filter(|field| field.parameter.access.is_setting())
            {
                slot.put(&mut setpoints, drive.read(&field.first_key())?);
            }
        }
        let session = Session {
            setpoints,
            model,
            settings: settings.clone(),
            demand: Demand { set, ..Demand::default() },
            inputs,
            notice: None,
            releasing: false,
            jog_until: None,
            start_by: None,
            acknowledge_cycles: 0,
            last_reply,
            misses: 0,
            replies: 0,
            next_cycle: now,
            urgent: true,
        };
        self.sessions.lock().insert(drive.station().address, session);
        Ok(settings)
    }

    pub fn session(&self, address: u8) -> Option<Session> {
        self.sessions.lock().get(&address).cloned()
    }

    pub fn addresses(&self) -> Vec<u8> {
        self.sessions.lock().keys().copied().collect()
    }

    /// To one drive, or with `None` to all.
    pub fn apply(&self, address: Option<u8>, input: &Input) {
        let (mut sessions, now) = (self.sessions.lock(), self.clock.now());
        let chosen =
            sessions.iter_mut().filter(|(own, _)| address.is_none_or(|address| address == **own));
        chosen.for_each(|(_, session)| session.apply(input.clone(), now));
    }

    /// Tells of parameters that have been written.
    pub fn note_settings(&self, address: u8, settings: &Values) {
        if let Some(session) = self.sessions.lock().get_mut(&address) {
            session.reconfigure(|session| session.settings.extend(settings.clone()));
        }
    }

    pub fn next_cycle(&self) -> Option<Duration> {
        let due =
            |session: &Session| if session.urgent { Duration::ZERO } else { session.next_cycle };
        self.sessions.lock().values().map(due).min()
    }
}

impl Cycle for Controls {
    fn due(&self, since: Duration) -> Option<(u8, Words)> {
        let mut sessions = self.sessions.lock();
        let due = sessions
            .iter_mut()
            .filter(|(_, session)| session.urgent || session.next_cycle <= since);
        let (&address, session) = due.min_by_key(|(_, session)| !session.urgent)?;
        session.before_sending(self.clock.now());
        Some((address, session.outputs()))
    }

    fn answered(&self, address: u8, reply: Result<Words, DriveError>) {
        let mut sessions = self.sessions.lock();
        let Some(session) = sessions.get_mut(&address) else { return };
        let shown =
            |session: &Session| (session.inputs, session.demand, session.notice, session.is_lost());
        let before = shown(session);
        session.after_reply(reply, self.clock.now());
        let over = session.releasing && (session.is_at_rest() || session.is_lost());
        let changed = over || shown(session) != before;
        if over {
            sessions.remove(&address);
        }
        drop(sessions);
        if changed {
            (self.waker)();
        }
    }
}
