//! The thread that owns a port. Commands go in, and a bounded queue of events comes out.

mod acquisition;
mod engine;
mod job;
mod refresh;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

pub use engine::Engine;
pub use job::{Finished, Job};
pub use refresh::Interest;

use super::control::{ControlError, Controls, Input};
use super::write::Report;
use super::{ChangeLog, OpenLine, Waker, recorder};
use crate::catalog::{Key, Values};
use crate::driver::{DriveError, Identity, Scaling, State, Station, Storage, Words};
use crate::port::PortError;
use crate::project::DeviceId;

const QUEUED_EVENTS: usize = 1024;

#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), DriveError> {
        if self.0.load(Ordering::Relaxed) { Err(DriveError::Cancelled) } else { Ok(()) }
    }
}

#[derive(Debug)]
pub enum Command {
    /// The devices to keep an eye on.
    Attach(Vec<Station>),
    /// What the user is looking at.
    Show(DeviceId, Interest),
    ReadAgain(DeviceId),
    Write(Station, Values, Storage),
    TakeControl {
        station: Station,
        accept_no_watchdog: bool,
    },
    Record(Option<recorder::Order>),
    Run(Job, Cancel),
    /// The controls have changed.
    Wake,
    ShutDown,
}

#[derive(Debug)]
pub enum Event {
    Opened,
    /// The port could not be opened, or the worker has failed.
    Closed(String),
    Device(DeviceId, DeviceEvent),
    Progress {
        done: usize,
        total: usize,
    },
    Finished(Box<Finished>),
}

#[derive(Debug)]
pub enum DeviceEvent {
    Online(Identity),
    Offline(DriveError),
    Values(Values),
    Refused(Key, DriveError),
    /// How the device shows the parameter with this id.
    Scaling(Arc<str>, Scaling),
    /// Every setting has been read once.
    Loaded,
    State(State),
    /// What the bus says about it.
    Account(Vec<String>),
    Process(Process),
    Written(Report, Storage),
    ControlRefused(ControlError),
}

/// The process data of an axis that we do not control.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Process {
    pub axis: usize,
    pub outputs: Option<Words>,
    pub inputs: Words,
}

/// Dropping it stops every motor that it controls, and waits for that.
pub struct Worker {
    commands: Sender<Command>,
    pub events: Receiver<Event>,
    pub controls: Arc<Controls>,
    thread: Option<JoinHandle<()>>,
}

impl Worker {
    /// `open` runs on the new thread, as opening a port can take seconds.
    pub fn spawn(
        log: ChangeLog,
        controls: Arc<Controls>,
        waker: Waker,
        open: impl FnOnce() -> Result<OpenLine, PortError> + Send + 'static,
    ) -> std::io::Result<Self> {
        let (commands, inbox) = mpsc::channel();
        let (outbox, events) = mpsc::sync_channel(QUEUED_EVENTS);
        let thread = thread::Builder::new()
            .name(format!("bus {}", log.port.escape_debug()))
            .spawn(move || match open() {
                Ok(line) => Engine::new(line, log, inbox, outbox, waker).run(),
                Err(error) => {
                    outbox.try_send(Event::Closed(error.to_string())).ok();
                    waker();
                }
            })?;
        Ok(Self { commands, events, controls, thread: Some(thread) })
    }

    /// A worker that has ended has said so in an event.
    pub fn send(&self, command: Command) {
        self.commands.send(command).ok();
    }

    /// Takes effect with the next telegram, past every queue. `None` addresses all drives.
    pub fn control(&self, address: Option<u8>, input: &Input) {
        self.controls.apply(address, input);
        self.send(Command::Wake);
    }

    /// Begins what dropping does, without waiting.
    pub fn shut_down(&self) {
        self.controls.apply(None, &Input::Release);
        self.send(Command::ShutDown);
    }

    pub fn has_ended(&self) -> bool {
        self.thread.as_ref().is_none_or(JoinHandle::is_finished)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.shut_down();
        self.thread.take().map(JoinHandle::join);
    }
}
