//! What the workspace tells the user: the message log, and events for the window.

use std::collections::VecDeque;
use std::fmt::Display;

use super::error::{DeviceJobError, WorkspaceError};
use super::event::WorkspaceEvent;
use crate::driver::finding::Severity;
use crate::project::Device;
use crate::service::Waker;

const MAX_ENTRIES: usize = 1000;

#[derive(Clone, Debug)]
pub struct LogEntry {
    pub time: String,
    pub severity: Severity,
    pub text: String,
}

pub struct MessageLog {
    entries: VecDeque<LogEntry>,
    /// Those that the window has not fetched yet.
    events: Vec<WorkspaceEvent>,
    waker: Waker,
}

impl MessageLog {
    pub(super) fn new(waker: Waker) -> Self {
        Self { entries: VecDeque::new(), events: Vec::new(), waker }
    }

    /// The oldest comes first.
    pub fn entries(&self) -> &VecDeque<LogEntry> {
        &self.entries
    }

    pub fn note(&mut self, severity: Severity, text: impl Display) {
        if self.entries.len() == MAX_ENTRIES {
            self.entries.pop_front();
        }
        let time = jiff::Zoned::now().strftime("%H:%M:%S").to_string();
        self.entries.push_back(LogEntry { time, severity, text: text.to_string() });
    }

    pub(super) fn note_about(&mut self, device: &Device, severity: Severity, text: impl Display) {
        self.note(severity, format_args!("{}: {text}", device.name));
    }

    /// Logs the error, and has the window show it.
    pub fn fail(&mut self, error: impl Into<WorkspaceError>) {
        let error = error.into();
        self.note(Severity::Error, &error);
        self.emit(WorkspaceEvent::Failed(error));
    }

    pub(super) fn fail_on(&mut self, name: &str, error: impl Into<DeviceJobError>) {
        self.fail(WorkspaceError::Device { name: name.to_owned(), error: error.into() });
    }

    pub(super) fn emit(&mut self, event: WorkspaceEvent) {
        self.events.push(event);
        (self.waker)();
    }

    pub(super) fn take_events(&mut self) -> Vec<WorkspaceEvent> {
        std::mem::take(&mut self.events)
    }
}
