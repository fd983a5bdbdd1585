//! Control of a motor. The window and the command line only state wishes here; the worker's line
//! asks for the control word between any two telegrams, so neither a long job nor a frozen window
//! can delay a stop or the keep-alive.

mod session;

use std::collections::BTreeMap;
use std::time::Duration;

use parking_lot::Mutex;
pub use session::Session;

use super::Waker;
use crate::catalog::{Access, Key, ModelKind, Values, WriteRule};
use crate::clock::Clock;
use crate::driver::{Cycle, Drive, DriveError, Hindrance, Slot, Station, Watchdog, Words};
use crate::i18n::tr;

/// A held jog has to be renewed within this time.
pub const JOG_LEASE: Duration = Duration::from_millis(300);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ControlError {
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", tr!("control-no-motor"))]
    NoMotor,
    #[error("{}", tr!("control-no-watchdog"))]
    NoWatchdog,
    #[error("{0}")]
    Obstacle(Hindrance),
}

/// A parameter that must not change while its drive is under control.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("forbidden-in-control", name = _0))]
struct SteersControl(std::sync::Arc<str>);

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
    /// Stops, and lets go once the motor stands. A silent drive is sent its stop until it answers.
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
    #[error("{}", tr!("notice-local"))]
    Local,
    #[error("{}", tr!("notice-not-started"))]
    NotStarted,
    #[error("{}", tr!("notice-dropped-out"))]
    DroppedOut,
    #[error("{}", tr!("notice-setpoints-changed"))]
    SetpointsChanged,
    #[error("{}", tr!("notice-foreign-set"))]
    ForeignSet,
    #[error("{}", tr!("control-no-position"))]
    NoPosition,
}

/// Control has ended in a way that the user has to hear of.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Alert {
    #[error("{name}: {}", tr!("cli-stop-unconfirmed"))]
    StopUnconfirmed { name: String },
    #[error("{name}: {}", tr!("bus-reconnected"))]
    Reconnected { name: String },
    #[error("{name}: {}", tr!("alert-other-master"))]
    OtherMaster { name: String },
}

/// The controlled drives of one line, by address.
pub struct Controls {
    sessions: Mutex<BTreeMap<u8, Session>>,
    /// Filled while `sessions` is locked, so that a drive is always in one of the two.
    alerts: Mutex<Vec<Alert>>,
    clock: Clock,
    waker: Waker,
}

impl Controls {
    pub fn new(clock: Clock, waker: Waker) -> Self {
        Self { sessions: Mutex::default(), alerts: Mutex::default(), clock, waker }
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
        let profile = crate::vendor::profile(&model);
        let settings = drive.read_present(&profile.process_keys(&model))?;
        if let Some(obstacle) = profile.obstacles(&model, &settings).into_iter().next() {
            return Err(ControlError::Obstacle(obstacle.cause));
        }
        if !accept_no_watchdog && !matches!(profile.watchdog(&model, &settings), Watchdog::On(_)) {
            return Err(ControlError::NoWatchdog);
        }
        let session = Session::begin(drive, settings.clone(), &self.clock)?;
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
        let (mut sessions, now) = (self.sessions.lock(), self.clock.moment());
        let chosen =
            sessions.iter_mut().filter(|(own, _)| address.is_none_or(|address| address == **own));
        chosen.for_each(|(_, session)| session.apply(input.clone(), now));
    }

    /// Refuses a write that would change what our words mean, or how they reach a controlled drive.
    pub fn permit_write(&self, station: &Station, key: &Key) -> Result<(), DriveError> {
        let (model, profile) = (&station.model, crate::vendor::profile(&station.model));
        let steers = || {
            let rules = [WriteRule::Early, WriteRule::Late, WriteRule::BreaksLink];
            profile.process_keys(model).iter().any(|own| own.id == key.id)
                || profile.steering_parameters().contains(&&*key.id)
                || model.parameter(&key.id).is_some_and(|own| {
                    own.access == Access::Reset || rules.iter().any(|&rule| own.has_rule(rule))
                })
        };
        let is_controlled = self.sessions.lock().contains_key(&station.address);
        match is_controlled && steers() {
            true => Err(DriveError::other(SteersControl(key.id.clone()))),
            false => Ok(()),
        }
    }

    /// Gives up the drives that are left, as the port is about to close.
    pub fn abandon(&self) {
        let mut sessions = self.sessions.lock();
        let unstopped = std::mem::take(&mut *sessions).into_values().filter(|own| own.owes_stop);
        self.alerts.lock().extend(unstopped.map(|own| Alert::StopUnconfirmed { name: own.name }));
        drop(sessions);
        (self.waker)();
    }

    pub fn take_alerts(&self) -> Vec<Alert> {
        std::mem::take(&mut self.alerts.lock())
    }

    /// Whether no drive is controlled, and nothing is left to tell.
    pub fn is_idle(&self) -> bool {
        let sessions = self.sessions.lock();
        sessions.is_empty() && self.alerts.lock().is_empty()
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
        let (&address, session) = due.min_by_key(|(_, own)| (!own.stop_waits, !own.urgent))?;
        session.before_sending(self.clock.moment());
        Some((address, session.outputs()))
    }

    fn stop_waits(&self) -> bool {
        self.sessions.lock().values().any(|session| session.stop_waits)
    }

    fn answered(&self, address: u8, reply: Result<Words, DriveError>) {
        let mut sessions = self.sessions.lock();
        let Some(session) = sessions.get_mut(&address) else { return };
        let shown =
            |session: &Session| (session.inputs, session.demand, session.notice, session.is_lost());
        let before = shown(session);
        let alert = session.after_cycle(reply, self.clock.moment());
        let over = alert.is_some() || session.is_over();
        self.alerts.lock().extend(alert);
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
