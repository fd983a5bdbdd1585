//! The Modbus RTU master.

use std::collections::HashMap;
use std::time::Duration;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::protocol::modbus::{self, Exception, Reply, Request};

/// Three and a half characters of silence end a frame.
const PAUSE: usize = 4;
const REPLY_DELAY: Duration = Duration::from_millis(60);
/// A reply does not say which register it is about. So after a time-out, its device is left alone
/// until a late one has come and gone.
const DRAIN: Duration = Duration::from_millis(150);

/// What could pass for a device's next reply.
#[derive(Default)]
struct Slave {
    quiet_until: Duration,
    /// It may come a second time.
    believed: Option<(Request, Reply)>,
    /// The longest of late: a doubled reply comes sooner than a true one can.
    round_trip: Duration,
    /// Their replies may still come. With two, every reply is in doubt, so no more are kept.
    unanswered: Vec<Request>,
    /// A reply that is being checked by asking again, and how often it has come.
    doubted: Option<(Request, Reply, usize)>,
}

impl Slave {
    fn note_unanswered(&mut self, request: &Request) {
        if self.unanswered.len() < 2 && !self.unanswered.contains(request) {
            self.unanswered.push(request.clone());
        }
    }

    /// `None` if `reply` is certain to answer `request`. Otherwise, how long the true one may take.
    fn doubt(&mut self, request: &Request, reply: &Reply) -> Option<Duration> {
        let is_owed = self.unanswered.iter().any(|other| other != request);
        let is_repeat =
            self.believed.as_ref().is_some_and(|(other, old)| other != request && old == reply);
        // A write's confirmation names its register.
        let is_named = reply.is_ok() && !matches!(request, Request::Read { .. });
        let first = self.doubted.take().filter(|(own, ..)| own == request);
        let asked_again = first.as_ref().map_or(0, |&(.., count)| count);
        // Each of the two can account for one false reply.
        if !is_named && asked_again < usize::from(is_owed) + usize::from(is_repeat) {
            self.doubted = Some((request.clone(), reply.clone(), asked_again + 1));
            return Some(if is_owed { DRAIN } else { self.round_trip });
        }
        // Replies keep their order, so none to an earlier request can follow.
        self.unanswered.retain(|other| other == request);
        if first.is_some_and(|(_, first, _)| first != *reply) {
            self.note_unanswered(request);
        }
        self.believed = Some((request.clone(), reply.clone()));
        None
    }
}

pub struct Master {
    pub wire: Wire,
    slaves: HashMap<u8, Slave>,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self { wire: wire.described_by(modbus::describe), slaves: HashMap::new() }
    }

    /// Whether anything answers at `address`.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        self.wire.probe(|wire| exchange(wire, address, &Request::Read { first: 0, count: 1 }))
    }

    /// Function 06 is confirmed by a copy of the request. This read tells that from an echo, where
    /// that is still needed.
    pub fn echo_test(&self, request: &Request) -> Option<Request> {
        match (request, self.wire.echoes) {
            (&Request::WriteOne { register, .. }, None) => {
                Some(Request::Read { first: register, count: 1 })
            }
            _ => None,
        }
    }

    /// One attempt.
    pub fn request(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        self.wire.settle(address, self.slaves.entry(address).or_default().quiet_until)?;
        if let Some(test) = self.echo_test(request) {
            _ = self.request(address, &test)?;
        }
        self.request_now(address, request).inspect_err(|error| {
            if !matches!(error, BusError::Busy { .. } | BusError::Settling { .. }) {
                self.slaves.entry(address).or_default().quiet_until = self.wire.clock.now() + DRAIN;
            }
        })
    }

    /// One attempt that waits for nothing and asks nothing first, as a stop needs it.
    pub fn request_now(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        let (slave, sent) = (self.slaves.entry(address).or_default(), self.wire.clock.now());
        let reply = exchange(&mut self.wire, address, request).map_err(|miss| {
            slave.note_unanswered(request);
            miss.at(address)
        })?;
        let now = self.wire.clock.now();
        if let Some(wait) = slave.doubt(request, &reply) {
            slave.quiet_until = now + wait;
            return Err(BusError::Settling { address });
        }
        slave.round_trip = (now - sent).max(slave.round_trip * 7 / 8);
        match reply {
            Err(Exception::BUSY) => Err(BusError::Busy { address }),
            reply => Ok(reply),
        }
    }
}

fn exchange(wire: &mut Wire, address: u8, request: &Request) -> Result<Reply, Miss> {
    let timing = Timing {
        pause: PAUSE,
        reply_length: request.reply_length(),
        reply_delay: REPLY_DELAY,
        reply_is_copy: matches!(request, Request::WriteOne { .. }),
    };
    wire.transact(&request.encode(address), timing, |bytes| request.decode_reply(address, bytes))
}
