//! The DIN 66019 II master. The invoke id tells a new reply from a late one.

use std::time::Duration;

use tracing::debug;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::din66019::{Reply, Request, Service};

const REPLY_DELAY: Duration = Duration::from_millis(60);

pub struct DinMaster {
    pub wire: Wire,
    invoke_id: u8,
    /// The station that has just sent a value. A read may leave its address out.
    selected: Option<u8>,
    /// Set for good once such a read has gone unanswered.
    always_selects: bool,
}

impl DinMaster {
    pub fn new(wire: Wire) -> Self {
        Self {
            wire: wire.described_by(explain::din66019::describe),
            invoke_id: 0,
            selected: None,
            always_selects: false,
        }
    }

    /// Whether anything answers at `address`.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        let request = self.next_request(address, 0x0006, Service::Read { sets: 1 });
        self.wire.probe(|wire| exchange(wire, address, request))
    }

    /// One attempt.
    pub fn request(
        &mut self,
        address: u8,
        parameter: u16,
        service: Service,
    ) -> Result<Reply, BusError> {
        let is_selected = self.selected == Some(address) && !self.always_selects;
        let mut request = self.next_request(address, parameter, service);
        if is_selected && matches!(service, Service::Read { .. }) {
            request.station = None;
        }
        let reply = exchange(&mut self.wire, address, request);
        if request.station.is_none() && reply.is_err() {
            debug!(
                address,
                "a read without the address has failed, so every request will carry it"
            );
            self.always_selects = true;
        }
        let reply = reply.map_err(|miss| miss.at(address))?;
        match reply {
            Reply::Value(_) => self.selected = Some(address),
            Reply::Refused(refusal) => {
                debug!(address, ?request, code = refusal.0, "DIN 66019 request refused");
                if refusal.is_passing() {
                    return Err(BusError::Busy { address });
                }
            }
            Reply::Written | Reply::Scaling(_) => {}
        }
        Ok(reply)
    }

    /// A request with the next invoke id. It ends the selection of the last station.
    fn next_request(&mut self, address: u8, parameter: u16, service: Service) -> Request {
        self.invoke_id = self.invoke_id % 15 + 1;
        self.selected = None;
        Request { station: Some(address), invoke_id: self.invoke_id, parameter, service }
    }
}

fn exchange(wire: &mut Wire, address: u8, request: Request) -> Result<Reply, Miss> {
    let timing = Timing::new(1, request.reply_length(), REPLY_DELAY);
    wire.transact(&request.encode(), timing, |bytes| request.decode_reply(bytes))
        .inspect_err(|miss| debug!(address, ?request, ?miss, "no valid DIN 66019 reply"))
}
