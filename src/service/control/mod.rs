//! Control of a motor. The window and the command line only set here what a drive is to do. The
//! worker's line asks for the control word between any two telegrams, so neither a long job nor a
//! frozen window can delay a stop or the keep-alive.

mod error;
mod input;
mod journal;
mod session;

use std::collections::BTreeMap;
use std::time::Duration;

use error::SteersControl;
pub use error::{Alert, ControlError, Notice};
pub use input::{Input, JOG_LEASE};
use journal::Milestone;
use parking_lot::Mutex;
pub use session::Session;
use tracing::{info, warn};

use super::Waker;
use super::span::device_span;
use crate::catalog::{Access, Key, Model, ModelKind, Values, WriteRule};
use crate::clock::Clock;
use crate::driver::{Cycle, Drive, DriveError, Station, Watchdog, Words};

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
        let _span = device_span(drive.station()).entered();
        info!(accept_no_watchdog, "taking control");
        let result = self.begin_session(drive, accept_no_watchdog);
        if let Err(error) = &result {
            warn!(?error, "control refused");
        }
        result
    }

    fn begin_session(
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
        let watchdog = profile.watchdog(&model, &settings);
        if !accept_no_watchdog && !matches!(watchdog, Watchdog::On(_)) {
            return Err(ControlError::NoWatchdog);
        }
        let session = Session::begin(drive, settings.clone(), &self.clock)?;
        self.sessions.lock().insert(drive.station().address, session);
        info!(?watchdog, "control taken");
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
        let mut journals = Vec::new();
        let mut sessions = self.sessions.lock();
        let now = self.clock.moment();
        for (&controlled, session) in sessions.iter_mut() {
            if address.is_none() || address == Some(controlled) {
                session.apply(input.clone(), now);
                journals.push(session.journal.take());
            }
        }
        drop(sessions);
        for journal in journals {
            journal.log();
        }
    }

    /// Refuses a write that would change what our words mean, or how they reach a controlled drive.
    pub fn permit_write(&self, station: &Station, key: &Key) -> Result<(), DriveError> {
        let is_controlled = self.sessions.lock().contains_key(&station.address);
        if is_controlled && steers_control(&station.model, key) {
            return Err(DriveError::other(SteersControl(key.id.clone())));
        }
        Ok(())
    }

    /// Gives up the drives that are left, as the port is about to close.
    pub fn abandon(&self) {
        let mut journals = Vec::new();
        let mut sessions = self.sessions.lock();
        for mut session in std::mem::take(&mut *sessions).into_values() {
            if session.owes_stop {
                let alert = Alert::StopUnconfirmed { name: session.name };
                session.journal.note(Milestone::Ended(alert.clone()));
                self.alerts.lock().push(alert);
            } else {
                session.journal.note(Milestone::Released);
            }
            journals.push(session.journal);
        }
        drop(sessions);
        (self.waker)();
        for journal in journals {
            journal.log();
        }
    }

    pub fn take_alerts(&self) -> Vec<Alert> {
        std::mem::take(&mut self.alerts.lock())
    }

    /// Whether no drive is controlled, and no alert is waiting.
    pub fn is_idle(&self) -> bool {
        let sessions = self.sessions.lock();
        sessions.is_empty() && self.alerts.lock().is_empty()
    }

    pub fn next_cycle(&self) -> Option<Duration> {
        self.sessions.lock().values().map(Session::due_at).min()
    }
}

fn steers_control(model: &Model, key: &Key) -> bool {
    let profile = crate::vendor::profile(model);
    if profile.process_keys(model).iter().any(|process_key| process_key.id == key.id) {
        return true;
    }
    if profile.steering_parameters().contains(&&*key.id) {
        return true;
    }
    let Some(parameter) = model.parameter(&key.id) else { return false };
    parameter.access == Access::Reset
        || parameter.has_rule(WriteRule::Early)
        || parameter.has_rule(WriteRule::Late)
        || parameter.has_rule(WriteRule::BreaksLink)
}

impl Cycle for Controls {
    /// Logs nothing, as the words may be a stop. The journal waits for [`Self::answered`].
    fn due(&self, since: Duration) -> Option<(u8, Words)> {
        let mut sessions = self.sessions.lock();
        let due = sessions.iter_mut().filter(|(_, session)| session.due_at() <= since);
        // A new stop goes first, then any other new command. `false` sorts before `true`.
        let (&address, session) =
            due.min_by_key(|(_, session)| (!session.stop_waits, !session.urgent))?;
        session.before_sending(self.clock.moment());
        Some((address, session.outputs()))
    }

    fn stop_waits(&self) -> bool {
        self.sessions.lock().values().any(|session| session.stop_waits)
    }

    fn answered(&self, address: u8, reply: Result<Words, DriveError>) {
        let mut sessions = self.sessions.lock();
        let Some(session) = sessions.get_mut(&address) else { return };
        // What the window shows of a session.
        let shown =
            |session: &Session| (session.inputs, session.demand, session.notice, session.is_lost());
        let shown_before = shown(session);
        let alert = session.after_cycle(reply, self.clock.moment());
        let has_ended = alert.is_some() || session.is_over();
        if let Some(alert) = alert {
            session.journal.note(Milestone::Ended(alert.clone()));
            self.alerts.lock().push(alert);
        } else if has_ended {
            session.journal.note(Milestone::Released);
        }
        let has_changed = has_ended || shown(session) != shown_before;
        let journal = session.journal.take();
        if has_ended {
            sessions.remove(&address);
        }
        drop(sessions);
        if has_changed {
            (self.waker)();
        }
        journal.log();
    }
}
