//! Finds the devices on one Ethernet interface, and changes their names and addresses.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::clock::Clock;
use crate::i18n::tr;
use crate::port::PortError;
use crate::port::ethernet::Ethernet;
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
        while let Some(left) = deadline.checked_sub(self.clock.now()).filter(|left| !left.is_zero())
        {
            let frame = self.port.receive(&mut bytes, left)?.and_then(|_| Frame::decode(&bytes));
            if let Some(reply) =
                frame.and_then(|frame| Message::decode(&frame)).filter(|own| own.answers(request))
            {
                return Ok(Some(reply));
            }
        }
        Ok(None)
    }

    pub fn identify(&mut self) -> Result<Vec<Node>, PortError> {
        let (request, mut nodes) = (
            Message::identify_all(self.port.mac(), fastrand::u32(..), DELAY_FACTOR),
            BTreeMap::new(),
        );
        for _ in 0..SEARCH_ROUNDS {
            self.port.send(&request.encode())?;
            let deadline = self.clock.now() + SEARCH_TIME;
            while let Some(reply) = self.reply(&request, deadline)? {
                nodes.insert(reply.source, Node::of(&reply));
            }
        }
        Ok(nodes.into_values().collect())
    }

    pub fn set(&mut self, device: Mac, change: &Change) -> Result<(), DcpError> {
        let request = Message::set(device, self.port.mac(), fastrand::u32(..), change);
        for _ in 0..SET_ATTEMPTS {
            self.port.send(&request.encode())?;
            if let Some(reply) = self.reply(&request, self.clock.now() + SET_TIME)? {
                return reply.refusal().map_or(Ok(()), |refusal| Err(DcpError::Refused(refusal)));
            }
        }
        Err(DcpError::Silent(device))
    }
}
