//! CAN frames over a wire, for the two masters above it.

use std::collections::VecDeque;
use std::time::Duration;

use tracing::debug;

use super::{BusError, Traffic, Wire};
use crate::port::PortError;
use crate::protocol::can::{Frame, slcan};
use crate::protocol::take_frame;

/// How long a node may think.
const REPLY_DELAY: Duration = Duration::from_millis(50);
/// How long an adapter may take to hand a frame back.
const ECHO_DELAY: Duration = Duration::from_millis(800);

pub struct Can {
    pub wire: Wire,
    received: Vec<u8>,
    /// Our latest frames. Handed back, they would look like another master's.
    sent: VecDeque<(Duration, Frame)>,
    /// Whether any frame has ever arrived.
    has_heard_a_frame: bool,
    /// Whether the adapter has refused a frame since the last one that arrived.
    is_refused: bool,
}

impl Can {
    pub(super) fn new(wire: Wire) -> Self {
        Self {
            wire,
            received: Vec::new(),
            sent: VecDeque::new(),
            has_heard_a_frame: false,
            is_refused: false,
        }
    }

    pub(super) fn now(&self) -> Duration {
        self.wire.clock.now()
    }

    /// When a reply to a request sent now is overdue.
    pub(super) fn deadline(&self) -> Duration {
        self.now() + REPLY_DELAY + self.wire.port.latency()
    }

    pub(super) fn send(&mut self, id: u16, data: &[u8]) -> Result<(), PortError> {
        let frame = Frame::new(id, data);
        self.wire.port.send(&slcan::encode(&frame))?;
        self.wire.note(Traffic::Sent, &frame.bytes());
        self.forget_old_frames();
        self.sent.push_back((self.now(), frame));
        Ok(())
    }

    fn forget_old_frames(&mut self) {
        let now = self.now();
        while self.sent.pop_front_if(|(time, _)| now > *time + ECHO_DELAY).is_some() {}
    }

    fn is_echo(&mut self, frame: &Frame) -> bool {
        self.forget_old_frames();
        let Some(position) = self.sent.iter().position(|(_, sent)| sent == frame) else {
            return false;
        };
        self.sent.remove(position);
        true
    }

    /// The next frame that has arrived, or arrives before `deadline`.
    pub(super) fn next(&mut self, deadline: Duration) -> Result<Option<Frame>, PortError> {
        let mut is_last_look = false;
        loop {
            match take_frame(&mut self.received, slcan::decode) {
                Some(slcan::Line::Frame(frame)) if self.is_echo(&frame) => {}
                Some(slcan::Line::Frame(frame)) => {
                    self.has_heard_a_frame = true;
                    self.is_refused = false;
                    self.wire.note(Traffic::Received, &frame.bytes());
                    return Ok(Some(frame));
                }
                Some(slcan::Line::Refused) => {
                    debug!("the CAN adapter has refused a frame");
                    self.is_refused = true;
                }
                Some(slcan::Line::Other) => {}
                None if is_last_look => return Ok(None),
                None => {
                    let remaining = deadline.saturating_sub(self.now());
                    is_last_look = remaining.is_zero();
                    self.wire.port.receive(&mut self.received, remaining)?;
                }
            }
        }
    }

    pub(super) fn note_reply(&self, sent: Duration) {
        self.wire.monitor.note_round_trip(self.now() - sent, Duration::ZERO);
    }

    /// Why `address` has not answered, as far as the line tells.
    pub(super) fn silence(&self, address: u8) -> BusError {
        self.wire.note(Traffic::TimedOut, &[]);
        if self.is_refused {
            BusError::CanRefused
        } else if self.has_heard_a_frame {
            BusError::NoReply { address }
        } else {
            BusError::CanSilent { address }
        }
    }

    /// Turns silence into `None`, for a scan, where it is no error.
    pub(super) fn unless_silent<T>(
        &self,
        result: Result<T, BusError>,
    ) -> Result<Option<T>, BusError> {
        match result {
            Err(BusError::NoReply { .. } | BusError::CanSilent { .. }) => {
                self.wire.monitor.excuse_timeout();
                Ok(None)
            }
            result => result.map(Some),
        }
    }
}
