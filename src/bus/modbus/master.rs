//! Sends a request, and returns the reply that is certain to belong to it.

use std::collections::HashMap;
use std::time::Duration;

use tracing::debug;

use super::stale::{DRAIN_TIME, StaleReplies};
use crate::bus::wire::{Miss, Timing};
use crate::bus::{BusError, Wire};
use crate::explain::modbus::describe;
use crate::port::PortError;
use crate::protocol::modbus::{Exception, Frame, Framing, Reply, Request};

/// Three and a half characters of silence end an RTU frame.
const SERIAL_PAUSE: usize = 4;
const SERIAL_REPLY_DELAY: Duration = Duration::from_millis(60);
/// A gateway first has to ask the drive on its own serial line.
const TCP_REPLY_DELAY: Duration = Duration::from_millis(500);
/// Harmless, and answered by any device, if only with an exception.
const PING: Request = Request::ReadHolding { first: 0, count: 1 };

pub struct ModbusMaster {
    pub wire: Wire,
    framing: Framing,
    stale: HashMap<u8, StaleReplies>,
    transaction: u16,
    /// On TCP, the request of `transaction` while it has no reply.
    pending: Option<(u8, Request)>,
}

impl ModbusMaster {
    pub fn new(wire: Wire, framing: Framing) -> Self {
        let wire = wire.described_by(match framing {
            Framing::Rtu => |bytes, sent| describe(Framing::Rtu, bytes, sent),
            Framing::Ascii => |bytes, sent| describe(Framing::Ascii, bytes, sent),
            Framing::Tcp => |bytes, sent| describe(Framing::Tcp, bytes, sent),
        });
        Self { wire, framing, stale: HashMap::new(), transaction: 0, pending: None }
    }

    pub fn framing(&self) -> Framing {
        self.framing
    }

    /// Whether a device answers at `address`.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        let frame = self.frame(address, &PING);
        let framing = self.framing;
        self.wire.probe(|wire| match exchange(wire, framing, &frame)? {
            Err(exception) if exception.is_from_gateway() => Err(Miss::Silence),
            _ => Ok(()),
        })
    }

    /// Functions 05 and 06 are confirmed by a copy of the request, and two-wire adapters echo
    /// every request. While it is not known whether this adapter does, a read has to find out.
    pub fn echo_test(&self, request: &Request) -> Option<Request> {
        if self.framing == Framing::Tcp || self.wire.echoes.is_some() {
            return None;
        }
        match *request {
            Request::WriteOne { register, .. } | Request::WriteSelfClearing { register, .. } => {
                Some(Request::ReadHolding { first: register, count: 1 })
            }
            Request::WriteCoil { coil, .. } => Some(Request::ReadCoils { first: coil, count: 1 }),
            _ => None,
        }
    }

    /// One attempt.
    pub fn request(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        if self.framing == Framing::Tcp {
            return self.request_now(address, request);
        }
        let quiet_until = self.stale.entry(address).or_default().quiet_until;
        self.wire.settle(address, quiet_until)?;
        if let Some(test) = self.echo_test(request) {
            // An exception shows the echo as well as a value does.
            let _reply = self.request(address, &test)?;
        }
        let result = self.request_now(address, request);
        if !matches!(result, Ok(_) | Err(BusError::Busy { .. } | BusError::Settling { .. })) {
            self.stale.entry(address).or_default().quiet_until = self.wire.clock.now() + DRAIN_TIME;
        }
        result
    }

    /// One attempt that waits for nothing and asks nothing first, as a stop needs it.
    pub fn request_now(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        let reply = match self.framing {
            Framing::Tcp => self.tcp_reply(address, request),
            Framing::Rtu | Framing::Ascii => self.serial_reply(address, request),
        };
        if !matches!(reply, Ok(Ok(_))) {
            debug!(address, ?request, ?reply, "Modbus request failed");
        }
        match reply? {
            Err(Exception::BUSY) => Err(BusError::Busy { address }),
            Err(exception) if exception.is_from_gateway() => {
                Err(BusError::NotBehindGateway { address })
            }
            reply => Ok(reply),
        }
    }

    fn serial_reply(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        let frame = self.frame(address, request);
        let stale = self.stale.entry(address).or_default();
        let sent = self.wire.clock.now();
        match exchange(&mut self.wire, self.framing, &frame) {
            Ok(reply) if stale.believe(request, &reply, sent, self.wire.clock.now()) => Ok(reply),
            Ok(_) => Err(BusError::Settling { address }),
            Err(miss) => {
                stale.note_unanswered(request);
                Err(miss.at(address))
            }
        }
    }

    fn tcp_reply(&mut self, address: u8, request: &Request) -> Result<Reply, BusError> {
        let frame = self.frame(address, request);
        let mut result = exchange(&mut self.wire, self.framing, &frame);
        // Servers close connections that have been idle. The port connects again when it is used.
        if matches!(result, Err(Miss::Port(PortError::Lost { .. }))) {
            result = exchange(&mut self.wire, self.framing, &frame);
        }
        match result {
            Ok(reply) => {
                self.pending = None;
                Ok(reply)
            }
            Err(Miss::Port(error)) => Err(error.into()),
            Err(_) => Err(BusError::UnitSilent { address }),
        }
    }

    /// A repeated request keeps its transaction id, so that a slow first reply still counts.
    fn frame(&mut self, unit: u8, request: &Request) -> Frame<Request> {
        if self.framing == Framing::Tcp {
            let pending = Some((unit, request.clone()));
            if self.pending != pending {
                self.transaction = self.transaction.wrapping_add(1);
                self.pending = pending;
            }
        }
        Frame { transaction: self.transaction, unit, content: request.clone() }
    }
}

fn exchange(wire: &mut Wire, framing: Framing, frame: &Frame<Request>) -> Result<Reply, Miss> {
    let request = &frame.content;
    let reply_length = framing.frame_length(request.reply_length());
    let mut timing = Timing::new(SERIAL_PAUSE, reply_length, SERIAL_REPLY_DELAY);
    if framing == Framing::Tcp {
        timing = Timing::new(0, reply_length, TCP_REPLY_DELAY);
        wire.echoes = Some(false);
    }
    timing.reply_is_copy = request.is_confirmed_by_copy();
    wire.transact(&framing.encode(&frame.with(request.encode())), timing, |bytes| {
        framing.decode(bytes, |pdu| request.decode_reply(pdu)).and_then(|reply| {
            let is_ours = reply.unit == frame.unit && reply.transaction == frame.transaction;
            is_ours.then_some(reply.content)
        })
    })
}
