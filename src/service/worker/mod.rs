//! The thread that owns a port. Commands go in, and a bounded queue of events comes out.

mod acquisition;
mod bulk;
mod cancel;
mod command;
mod dispatcher;
mod engine;
mod event;
mod guarded;
mod job;
mod outbox;
mod refresh;
mod watched;

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread::{self, JoinHandle};

pub use cancel::Cancel;
pub use command::{Command, Interest};
pub use engine::Engine;
pub use event::{CloseReason, DeviceEvent, Event, Process};
pub use job::{Finished, Job};

use super::control::{Controls, Input};
use super::{ChangeLog, OpenLine, Waker};
use crate::port::PortError;

const QUEUED_EVENTS: usize = 1024;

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
        let builder = thread::Builder::new().name(format!("bus {}", log.port.escape_debug()));
        let thread = builder.spawn(move || match open() {
            Ok(line) => Engine::new(line, log, inbox, outbox, waker).run(),
            Err(error) => {
                outbox.try_send(Event::Closed(CloseReason::NotOpened(error))).ok();
                waker();
            }
        })?;
        Ok(Self { commands, events, controls, thread: Some(thread) })
    }

    /// A command to a worker that has ended is dropped. [`Event::Closed`] has reported the end.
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
        if let Some(thread) = self.thread.take() {
            thread.join().ok();
        }
    }
}
