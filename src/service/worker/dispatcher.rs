//! Takes a worker's commands, and does the work that outranks a bulk job: the control cycle, the
//! user's edit and the scope.

use std::collections::VecDeque;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use super::acquisition::Acquisition;
use super::cancel::Cancel;
use super::command::Command;
use super::event::DeviceEvent;
use super::guarded::GuardedDrive;
use super::job::Job;
use super::outbox::Outbox;
use super::refresh::Refresh;
use crate::catalog::Values;
use crate::driver::{Station, Storage};
use crate::service::write::{self, Mode};
use crate::service::{ChangeLog, OpenLine};

pub struct Dispatcher {
    pub open: OpenLine,
    pub log: ChangeLog,
    pub outbox: Outbox,
    pub refresh: Refresh,
    pub jobs: VecDeque<(Job, Cancel)>,
    pub acquisition: Option<Acquisition>,
    pub is_closing: bool,
    inbox: Receiver<Command>,
}

impl Dispatcher {
    pub fn new(open: OpenLine, log: ChangeLog, inbox: Receiver<Command>, outbox: Outbox) -> Self {
        Self {
            open,
            log,
            outbox,
            refresh: Refresh::default(),
            jobs: VecDeque::new(),
            acquisition: None,
            is_closing: false,
            inbox,
        }
    }

    pub fn wait_for_command(&mut self, timeout: Duration) {
        match self.inbox.recv_timeout(timeout) {
            Ok(command) => self.handle(command),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => self.is_closing = true,
        }
    }

    /// Does all that outranks a bulk job. Returns whether the scope used the line.
    pub fn serve_urgent(&mut self) -> bool {
        self.open.line.serve_cycle();
        while let Ok(command) = self.inbox.try_recv() {
            self.handle(command);
        }
        match &mut self.acquisition {
            Some(acquisition) => acquisition.step(&mut self.open),
            None => false,
        }
    }

    fn handle(&mut self, command: Command) {
        match command {
            Command::Attach(stations) => self.refresh.attach(stations),
            Command::Show(device, interest) => self.refresh.show(device, interest),
            Command::ReadAgain(device) => self.refresh.forget(device),
            Command::Write(station, values, storage) => self.write(&station, &values, storage),
            Command::TakeControl { station, accept_no_watchdog } => {
                self.take_control(&station, accept_no_watchdog);
            }
            Command::Record(order) => self.acquisition = order.map(Acquisition::new),
            Command::Run(job, cancel) => self.jobs.push_back((job, cancel)),
            Command::Wake => {}
            Command::ShutDown => self.is_closing = true,
        }
    }

    fn take_control(&mut self, station: &Station, accept_no_watchdog: bool) {
        let OpenLine { line, controls, .. } = &mut self.open;
        let event = match controls.take(&mut *line.drive(station), accept_no_watchdog) {
            Ok(settings) => DeviceEvent::Values(settings),
            Err(error) => DeviceEvent::ControlRefused(error),
        };
        self.outbox.tell(station, event);
    }

    fn write(&mut self, station: &Station, values: &Values, storage: Storage) {
        let mut drive = GuardedDrive { lender: &mut self.open, station };
        let mode = Mode::Edit(storage);
        let report = write::write(&mut drive, values, mode, &self.log, &mut |_, _| Ok(()));
        self.after_writing(station);
        self.outbox.tell(station, DeviceEvent::Written(report, storage));
    }

    /// A write can change other parameters too, and a factory reset changes all.
    pub fn after_writing(&mut self, station: &Station) {
        if let Some(acquisition) = &mut self.acquisition {
            acquisition.forget_settings();
        }
        self.refresh.reread(station.id);
    }
}
