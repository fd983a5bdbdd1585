//! The USS master. BU 0050.

use std::collections::HashMap;
use std::time::Duration;

use tracing::debug;

use super::wire::{Miss, Timing};
use super::{BusError, Wire};
use crate::explain;
use crate::protocol::Decoded;
use crate::protocol::pkw::{Order, Pkw};
use crate::protocol::uss::{Ppo, Telegram};

const START_PAUSE: usize = 2;
const REPLY_DELAY: Duration = Duration::from_millis(20);
const ATTEMPTS: usize = 8;
/// For an address that has not answered lately, so that a dead drive holds nobody up.
const ATTEMPTS_WHEN_SILENT: usize = 3;
/// How long a device may go on repeating its previous reply.
const PATIENCE: Duration = Duration::from_secs(2);
/// Put into a field that the device ignores, to make a request unlike any reply.
const MARK: u16 = 0x5A5A;

/// Called before every telegram of a longer exchange, so that a stop never waits for its end.
pub type Between<'a> = &'a mut dyn FnMut(&mut UssMaster);

#[derive(Clone, Copy, Debug, Default)]
struct Station {
    /// The parameter that the device's replies are about, if that is known.
    subject: Option<(u16, u8)>,
    has_answered: bool,
    /// Whether our requests to it carry [`MARK`].
    marked: bool,
}

pub struct UssMaster {
    pub wire: Wire,
    stations: HashMap<u8, Station>,
}

impl UssMaster {
    pub fn new(wire: Wire) -> Self {
        Self { wire: wire.described_by(explain::uss::describe), stations: HashMap::new() }
    }

    /// Whether anything answers at `address`, at the least cost for an empty one.
    pub fn probe(&mut self, address: u8) -> Result<bool, BusError> {
        self.stations.remove(&address);
        for _ in 0..ATTEMPTS_WHEN_SILENT {
            let was_marked = self.station(address).marked;
            match self.exchange(parameter_telegram(address, Ppo::Ppo1, Pkw::default())) {
                Ok(_) => return Ok(true),
                Err(Miss::Port(error)) => return Err(error.into()),
                Err(Miss::OnlyEcho) if !was_marked => {}
                Err(Miss::Garbled) => {}
                Err(Miss::Silence | Miss::OnlyEcho) => {
                    self.wire.monitor.excuse_timeout();
                    break;
                }
            }
        }
        Ok(false)
    }

    /// Has an order carried out, and returns its reply. The control word stays 0.
    pub fn order(
        &mut self,
        address: u8,
        ppo: Ppo,
        order: Pkw,
        between: Between,
    ) -> Result<Pkw, BusError> {
        let previous = self.station(address).subject.take();
        let was_marked = self.station(address).marked;
        // Nothing marks a reply as new. An old one about the same parameter, such as the echo
        // of a write before its read-back, has to be flushed out with an empty order.
        if previous.is_none_or(|subject| subject == order.subject()) {
            self.repeat(parameter_telegram(address, ppo, Pkw::default()), between)?;
        }
        let reply = self.repeat(parameter_telegram(address, ppo, order), between)?;
        // A late echo of the unmarked request would have passed for a reply of 0.
        if self.station(address).marked != was_marked && !is_write(&order) {
            debug!(address, ?order, "USS reply may have been an echo, asking again");
            return self.order(address, ppo, order, between);
        }
        self.station(address).subject = Some(order.subject());
        if let Some(refusal) = reply.pkw.refusal() {
            debug!(address, ?order, code = refusal.0, "USS order refused");
        }
        Ok(reply.pkw)
    }

    /// The status word and three actual values. The control word stays 0.
    pub fn status(&mut self, address: u8, between: Between) -> Result<[u16; 4], BusError> {
        Ok(self.repeat(parameter_telegram(address, Ppo::Ppo4, Pkw::default()), between)?.process)
    }

    /// Sends a control word and setpoints, once: the next cycle is the retry.
    pub fn control(&mut self, address: u8, process: [u16; 4]) -> Result<[u16; 4], BusError> {
        let telegram = Telegram { address, ppo: Ppo::Ppo4, pkw: Pkw::default(), process };
        Ok(self.exchange(telegram).map_err(|miss| miss.at(address))?.process)
    }

    /// Sends `request` until its own reply comes.
    fn repeat(&mut self, request: Telegram, between: Between) -> Result<Telegram, BusError> {
        let address = request.address;
        let give_up = self.wire.clock.now() + PATIENCE;
        let mut misses = 0;
        loop {
            between(self);
            match self.exchange(request) {
                Ok(reply) if reply.pkw.answers(&request.pkw) => return Ok(reply),
                Ok(_) if self.wire.clock.now() > give_up => {
                    debug!(address, order = ?request.pkw, "USS order not carried out in time");
                    return Err(BusError::NotCarriedOut { address });
                }
                Ok(reply) => {
                    debug!(address, order = ?request.pkw, reply = ?reply.pkw, "stale USS reply");
                    misses = 0;
                }
                Err(miss) => {
                    misses += 1;
                    let station = self.station(address);
                    let attempts =
                        if station.has_answered { ATTEMPTS } else { ATTEMPTS_WHEN_SILENT };
                    if misses >= attempts || matches!(miss, Miss::Port(_)) {
                        debug!(address, misses, "USS request given up");
                        // It may be switched off, or replaced, before it answers again.
                        self.stations.remove(&address);
                        return Err(miss.at(address));
                    }
                    debug!(address, misses, "repeating the USS request");
                }
            }
        }
    }

    fn exchange(&mut self, mut request: Telegram) -> Result<Telegram, Miss> {
        if self.station(request.address).marked
            && request.process[0] == 0
            && !is_write(&request.pkw)
        {
            // A reply of one word never has this in its upper word. PPO 0 has no upper word.
            request.pkw.value = u32::from(MARK) << 16;
            request.process[3] = MARK;
            if request.ppo == Ppo::Ppo0 {
                request.ppo = Ppo::Ppo1;
            }
        }
        let Telegram { address, ppo, .. } = request;
        let timing = Timing::new(START_PAUSE, ppo.frame_length(), REPLY_DELAY);
        let decode = |bytes: &[u8]| match Telegram::decode(bytes) {
            Decoded::Frame(reply, _) if reply.address != address || reply.ppo != ppo => {
                Decoded::Invalid
            }
            decoded => decoded,
        };
        let result = self.wire.transact(&request.encode(), timing, decode);
        if let Err(miss) = &result {
            debug!(address, order = ?request.pkw, ?miss, "no valid USS reply");
        }
        let station = self.station(address);
        station.has_answered |= result.is_ok();
        // Reading a 0 from a device whose status word is 0 gives a reply equal to the request.
        // That is never believed, as it could be an echo; the next request will differ.
        if result == Err(Miss::OnlyEcho) && !station.marked {
            station.marked = true;
            self.wire.monitor.excuse_timeout();
        }
        result
    }

    fn station(&mut self, address: u8) -> &mut Station {
        self.stations.entry(address).or_default()
    }
}

fn is_write(order: &Pkw) -> bool {
    matches!(Order::from_code(order.code), Some(Order::Write { .. }))
}

fn parameter_telegram(address: u8, ppo: Ppo, pkw: Pkw) -> Telegram {
    Telegram { address, ppo, pkw, process: [0; 4] }
}
