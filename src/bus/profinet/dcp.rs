//! Finds the devices on one Ethernet interface, and changes their names and addresses.

use std::collections::BTreeMap;
use std::time::Duration;

use tracing::{debug, trace};

use crate::clock::Clock;
use crate::i18n::tr;
use crate::port::PortError;
use crate::port::ethernet::Ethernet;
use crate::protocol::hex;
use crate::protocol::profinet::dcp::{Change, Message, Node, Refusal};
use crate::protocol::profinet::ethernet::{Frame, Mac};

/// Devices spread their replies over so many times 10 ms.
const DELAY_FACTOR: u16 = 32;
const SEARCH_TIME: Duration = Duration::from_millis(700);
/// A second round finds the devices whose reply was lost.
const SEARCH_ROUNDS: usize = 2;
/// A device stays tied to its last sender for 3 s, so the attempts last longer than that.
const SET_TIME: Duration = Duration::from_secs(1);
const SET_ATTEMPTS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DcpError {
    #[error(transparent)]
    Port(#[from] PortError),
    #[error("{}", tr!("dcp-silent", mac = _0))]
    Silent(Mac),
    #[error("{}", _0.explanation())]
    Refused(Refusal),
}

pub struct Dcp {
    pub port: Box<dyn Ethernet>,
    pub clock: Clock,
}

impl Dcp {
    /// The next reply to `request` that arrives before `deadline`.
    fn reply(
        &mut self,
        request: &Message,
        deadline: Duration,
    ) -> Result<Option<Message>, PortError> {
        let mut bytes = Vec::new();
        loop {
            let remaining = deadline.saturating_sub(self.clock.now());
            if remaining.is_zero() {
                return Ok(None);
            }
            if self.port.receive(&mut bytes, remaining)?.is_some()
                && let Some(frame) = Frame::decode(&bytes)
                && let Some(message) = Message::decode(&frame)
                && message.answers(request)
            {
                trace!(bytes = %hex(&bytes), "DCP frame received");
                return Ok(Some(message));
            }
        }
    }

    /// DCP has no monitor, so its frames are logged here.
    fn send(&mut self, request: &Message) -> Result<(), PortError> {
        let bytes = request.encode();
        self.port.send(&bytes)?;
        trace!(bytes = %hex(&bytes), "DCP frame sent");
        Ok(())
    }

    pub fn identify(&mut self) -> Result<Vec<Node>, PortError> {
        let request = Message::identify_all(self.port.mac(), fastrand::u32(..), DELAY_FACTOR);
        let mut nodes = BTreeMap::new();
        for _ in 0..SEARCH_ROUNDS {
            self.send(&request)?;
            let deadline = self.clock.now() + SEARCH_TIME;
            while let Some(reply) = self.reply(&request, deadline)? {
                nodes.insert(reply.source, Node::of(&reply));
            }
        }
        debug!(?nodes, "DCP search ended");
        Ok(nodes.into_values().collect())
    }

    pub fn set(&mut self, device: Mac, change: &Change) -> Result<(), DcpError> {
        let request = Message::set(device, self.port.mac(), fastrand::u32(..), change);
        for attempt in 1..=SET_ATTEMPTS {
            self.send(&request)?;
            let Some(reply) = self.reply(&request, self.clock.now() + SET_TIME)? else {
                debug!(%device, ?change, attempt, "no DCP reply");
                continue;
            };
            if let Some(refusal) = reply.refusal() {
                debug!(%device, ?change, code = refusal.0, "DCP change refused");
                return Err(DcpError::Refused(refusal));
            }
            debug!(%device, ?change, "DCP change accepted");
            return Ok(());
        }
        Err(DcpError::Silent(device))
    }
}
