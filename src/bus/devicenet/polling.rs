//! The poll connection, which carries a slave's process data.

use std::time::Duration;

use tracing::{debug, info};

use super::{DevicenetMaster, Polling, Reply};
use crate::bus::BusError;
use crate::protocol::can::devicenet::{self, POLL, Path, Reassembly, Role};

/// A slave gives its poll connection up after four times this.
const PACKET_RATE_MS: u16 = 250;
const PRODUCED_SIZE: Path = Path::new(5, 2, 7);
const CONSUMED_SIZE: Path = Path::new(5, 2, 8);
pub(super) const PACKET_RATE: Path = Path::new(5, 2, 9);

impl DevicenetMaster {
    pub fn is_polled(&self, slave: u8) -> bool {
        self.slaves.get(&slave).is_some_and(|connection| connection.poll.is_some())
    }

    /// Gets an attribute of the poll connection. That exists only while it is allocated, and
    /// carries no data before its packet rate is set.
    pub fn poll_attribute(&mut self, slave: u8, attribute: u8) -> Result<Reply, BusError> {
        let path = Path::new(5, 2, attribute);
        self.connect(slave)?;
        if let Some(known) = self
            .slaves
            .get(&slave)
            .and_then(|connection| connection.poll_attributes.get(&attribute))
        {
            return Ok(known.clone());
        }
        let reply = if self.is_polled(slave) {
            self.request(slave, path, None)?
        } else {
            // If the allocation is refused, the request is refused too and tells why.
            let _allocation = self.allocate(slave, POLL)?;
            let reply = self.request(slave, path, None)?;
            self.free(slave, POLL)?;
            reply
        };
        if let Some(connection) = self.slaves.get_mut(&slave) {
            connection.poll_attributes.insert(attribute, reply.clone());
        }
        Ok(reply)
    }

    pub fn start_polling(&mut self, slave: u8) -> Result<(), BusError> {
        self.set_up_polling(slave)?;
        info!(slave, "DeviceNet polling started");
        Ok(())
    }

    fn set_up_polling(&mut self, slave: u8) -> Result<(), BusError> {
        self.connect(slave)?;
        self.free(slave, POLL)?;
        self.allocate(slave, POLL)?.map_err(|refusal| self.not_started(slave, refusal))?;
        let inputs = self.request_number(slave, PRODUCED_SIZE, None)?;
        let outputs = self.request_number(slave, CONSUMED_SIZE, None)?;
        let packet_rate =
            self.request_number(slave, PACKET_RATE, Some(&PACKET_RATE_MS.to_le_bytes()))?;
        debug!(slave, inputs, outputs, packet_rate, "DeviceNet poll connection set up");
        let now = self.can.now();
        let polling = Polling { inputs, outputs, sent: now, answered: now, is_renewed: false };
        if let Some(connection) = self.slaves.get_mut(&slave) {
            connection.poll = Some(polling);
        }
        Ok(())
    }

    /// A request without which the poll connection cannot start, and the number in its response.
    fn request_number(
        &mut self,
        slave: u8,
        path: Path,
        data: Option<&[u8]>,
    ) -> Result<usize, BusError> {
        let response =
            self.request(slave, path, data)?.map_err(|refusal| self.not_started(slave, refusal))?;
        Ok(response.first_chunk().map_or(0, |&bytes| u16::from_le_bytes(bytes).into()))
    }

    fn polling(&mut self, slave: u8) -> Option<&mut Polling> {
        self.slaves.get_mut(&slave)?.poll.as_mut()
    }

    /// Whether the poll connection is still the one that [`Self::start_polling`] has made.
    pub fn polls_as_started(&mut self, slave: u8) -> bool {
        self.polling(slave).is_some_and(|poll| !poll.is_renewed)
    }

    /// Whether the slave has answered a poll within its own time-out.
    pub fn answers_polls(&mut self, slave: u8) -> bool {
        let now = self.can.now();
        let limit = 4 * Duration::from_millis(PACKET_RATE_MS.into());
        self.polling(slave).is_some_and(|poll| now < poll.answered + limit)
    }

    /// Connects from the beginning, as the slave may have restarted.
    pub fn renew_polling(&mut self, slave: u8) -> Result<(), BusError> {
        self.slaves.remove(&slave);
        self.set_up_polling(slave)?;
        if let Some(poll) = self.polling(slave) {
            poll.is_renewed = true;
        }
        Ok(())
    }

    /// Sends as much of `outputs` as the connection takes, and returns the inputs.
    pub fn poll(&mut self, slave: u8, outputs: &[u8]) -> Result<Vec<u8>, BusError> {
        let now = self.can.now();
        let polling = self.polling(slave).ok_or(BusError::NoReply { address: slave })?;
        // An unanswered poll counts too. Otherwise `keep_alive` would release the connection, and
        // a slave whose last command was Run would never time out.
        polling.sent = now;
        let polling = *polling;
        self.receive(self.can.now(), None)?;
        let mut outputs = outputs.to_vec();
        outputs.resize(polling.outputs, 0);
        for frame in devicenet::io_frames(&outputs) {
            self.can.send(Role::Poll.id(slave), &frame)?;
        }
        let deadline = self.can.deadline();
        let mut reassembly = Reassembly::default();
        while let Some(data) = self.receive(deadline, Some(Role::PollResponse.id(slave)))? {
            let inputs = if polling.inputs > 8 { reassembly.take(&data) } else { Some(data) };
            let Some(inputs) = inputs else { continue };
            if inputs.len() == polling.inputs {
                let now = self.can.now();
                if let Some(poll) = self.polling(slave) {
                    poll.answered = now;
                }
                return Ok(inputs);
            }
            debug!(
                slave,
                length = inputs.len(),
                expected = polling.inputs,
                "poll response of the wrong length"
            );
        }
        debug!(slave, "no DeviceNet poll response");
        Err(self.can.silence(slave))
    }
}
