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

pub struct Master {
    pub wire: Wire,
    draining_until: HashMap<u8, Duration>,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self { wire: wire.described_by(modbus::describe), draining_until: HashMap::new() }
    }

    /// Whether anything answers at `address`.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        self.wire.probe(|wire| exchange(wire, address, &Request::Read { first: 0, count: 1 }))
    }

    /// One attempt.
    pub fn request(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        // Function 06 is confirmed by a copy of the request. Only a read tells that from an echo.
        if let (Request::WriteOne { register, .. }, None) = (request, self.wire.echoes) {
            _ = self.request(address, &Request::Read { first: *register, count: 1 })?;
        }
        if let Some(until) = self.draining_until.remove(&address) {
            self.wire.clock.sleep_until(until);
        }
        match exchange(&mut self.wire, address, request) {
            Ok(Err(Exception::BUSY)) => Err(BusError::Busy { address }),
            Ok(reply) => Ok(reply),
            Err(miss) => {
                // The adapter may be another one by the next attempt.
                self.wire.echoes = None;
                self.draining_until.insert(address, self.wire.clock.now() + DRAIN);
                Err(miss.at(address))
            }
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
