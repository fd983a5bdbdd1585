//! The DIN 66019 II master. The invoke id tells a new reply from a late one.

use std::time::Duration;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::protocol::din66019::{self, Reply, Request, Service};

const REPLY_DELAY: Duration = Duration::from_millis(60);

pub struct Master {
    pub wire: Wire,
    invoke_id: u8,
}

impl Master {
    pub fn new(wire: Wire) -> Self {
        Self { wire: wire.described_by(din66019::describe), invoke_id: 0 }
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
        let request = self.numbered(address, parameter, service);
        match exchange(&mut self.wire, request).map_err(|miss| miss.at(address))? {
            Reply::Refused(refusal) if refusal.is_passing() => Err(BusError::Busy { address }),
            reply => Ok(reply),
        }
    }

    fn numbered(&mut self, address: u8, parameter: u16, service: Service) -> Request {
        self.invoke_id = self.invoke_id % 15 + 1;
        Request { station: Some(address), invoke_id: self.invoke_id, parameter, service }
    }
}

fn exchange(wire: &mut Wire, request: Request) -> Result<Reply, Miss> {
    let timing = Timing::new(1, request.reply_length(), REPLY_DELAY);
    wire.transact(&request.encode(), timing, |bytes| request.decode_reply(bytes))
}
