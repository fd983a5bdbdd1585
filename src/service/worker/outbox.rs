//! Hands a worker's events on without ever blocking its line.

use std::collections::VecDeque;
use std::sync::mpsc::{SyncSender, TrySendError};

use super::event::{DeviceEvent, Event};
use crate::driver::Station;
use crate::service::Waker;

pub struct Outbox {
    channel: SyncSender<Event>,
    /// The events that the channel has no room for. They stay few: while any is waiting, the
    /// refresh pauses and progress is dropped.
    waiting: VecDeque<Event>,
    waker: Waker,
}

impl Outbox {
    pub fn new(channel: SyncSender<Event>, waker: Waker) -> Self {
        Self { channel, waiting: VecDeque::new(), waker }
    }

    pub fn is_congested(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn send(&mut self, event: Event) {
        let is_dropped = self.is_congested() && matches!(event, Event::Progress { .. });
        if !is_dropped {
            self.waiting.push_back(event);
        }
        self.flush();
    }

    pub fn tell(&mut self, station: &Station, event: DeviceEvent) {
        self.send(Event::Device(station.id, event));
    }

    pub fn flush(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        while let Some(event) = self.waiting.pop_front() {
            if let Err(TrySendError::Full(event)) = self.channel.try_send(event) {
                self.waiting.push_front(event);
                break;
            }
        }
        (self.waker)();
    }
}
