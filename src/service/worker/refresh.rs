//! Keeps the window's picture of each device fresh when the line has nothing better to do.
//! Only changes are reported, so a quiet plant lets the window sleep.

use std::time::Duration;

use super::command::Interest;
use super::outbox::Outbox;
use super::watched::{ScheduledTask, Watched};
use crate::driver::Station;
use crate::project::DeviceId;
use crate::service::OpenLine;

#[derive(Default)]
pub struct Refresh {
    devices: Vec<Watched>,
    is_backlog_turn: bool,
}

impl Refresh {
    /// Watches these devices and no others. What is known of a device that stays is kept.
    pub fn attach(&mut self, stations: Vec<Station>) {
        let mut previous = std::mem::take(&mut self.devices);
        for station in stations {
            if let Some(position) = previous.iter().position(|watched| watched.is_same(&station)) {
                let mut watched = previous.swap_remove(position);
                watched.station = station;
                self.devices.push(watched);
            } else {
                self.devices.push(Watched::new(station));
            }
        }
    }

    fn device(&mut self, id: DeviceId) -> Option<&mut Watched> {
        self.devices.iter_mut().find(|watched| watched.station.id == id)
    }

    pub fn show(&mut self, id: DeviceId, interest: Interest) {
        if let Some(watched) = self.device(id) {
            watched.interest = interest;
        }
    }

    /// Starts afresh, as if the device had just been connected.
    pub fn forget(&mut self, id: DeviceId) {
        if let Some(watched) = self.device(id) {
            watched.forget();
        }
    }

    /// Reads every setting again.
    pub fn reread(&mut self, id: DeviceId) {
        if let Some(watched) = self.device(id) {
            watched.reread();
        }
    }

    /// Does one task, if there is one to do. Returns when to call again, or `None` without devices.
    pub fn step(&mut self, open: &mut OpenLine, outbox: &mut Outbox) -> Option<Duration> {
        let now = open.clock.now();
        let (position, next) = self.first_due()?;
        let is_due = next.due <= now;

        // Live values in view could fill the line, so the backlog gets every other turn. Only a
        // task that has never been done, such as reading a row that came into view, goes before it.
        self.is_backlog_turn = !self.is_backlog_turn;
        let is_new_task = next.due.is_zero();
        let backlog_goes_first = !is_due || (self.is_backlog_turn && !is_new_task);
        if backlog_goes_first && let Some(watched) = self.first_with_backlog() {
            watched.read_from_backlog(open, outbox);
            return Some(now);
        }

        if !is_due {
            return Some(next.due);
        }
        self.devices[position].perform(next.task, open, outbox);
        Some(now)
    }

    /// The task that is due first, and the position of its device.
    fn first_due(&self) -> Option<(usize, ScheduledTask)> {
        let tasks = self.devices.iter().map(Watched::next_task);
        tasks.enumerate().min_by_key(|(_, scheduled)| scheduled.due)
    }

    /// A device that is in view goes before the others.
    fn first_with_backlog(&mut self) -> Option<&mut Watched> {
        let waiting = self.devices.iter_mut().filter(|watched| watched.has_backlog());
        waiting.min_by_key(|watched| watched.interest.keys.is_empty())
    }
}
