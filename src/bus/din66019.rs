//! The DIN 66019 II master. The invoke id tells a new reply from a late one.

use std::time::Duration;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::protocol::din66019::{self, Reply, Request, Service};

const REPLY_DELAY: Duration = Duration::from_millis(60);

pub struct Master {
    pub wire: Wire,
    invoke_id: u8,
    /// The station that has just sent a value. A read may leave its address out.
    selected: Option<u8>,
    /// Set for good once such a read has gone unanswered.
    always_selects: bool,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self {
            wire: wire.described_by(din66019::describe),
            invoke_id: 0,
            selected: None,
            always_selects: false,
        }
    }

    /// Whether anything answers at `address`.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        let request = self.numbered(address, 0x0006, Service::Read { sets: 1 });
        self.wire.probe(|wire| exchange(wire, request))
    }

    /// One attempt.
    pub fn request(
        &mut self,
        address: u8,
        parameter: u16,
        service: Service,
    ) -> Result<Reply, BusError> {
        let is_selected = self.selected == Some(address) && !self.always_selects;
        let mut request = self.numbered(address, parameter, service);
        request.station.take_if(|_| is_selected && matches!(service, Service::Read { .. }));
        let reply = exchange(&mut self.wire, request);
        self.always_selects |= request.station.is_none() && reply.is_err();
        self.selected = matches!(reply, Ok(Reply::Value(_))).then_some(address);
        match reply.map_err(|miss| miss.at(address))? {
            Reply::Refused(refusal) if refusal.is_passing() => Err(BusError::Busy { address }),
            reply => Ok(reply),
        }
    }

    fn numbered(&mut self, address: u8, parameter: u16, service: Service) -> Request {
        (self.invoke_id, self.selected) = (self.invoke_id % 15 + 1, None);
        Request { station: Some(address), invoke_id: self.invoke_id, parameter, service }
    }
}

fn exchange(wire: &mut Wire, request: Request) -> Result<Reply, Miss> {
    let timing = Timing::new(1, request.reply_length(), REPLY_DELAY);
    wire.transact(&request.encode(), timing, |bytes| request.decode_reply(bytes))
}
