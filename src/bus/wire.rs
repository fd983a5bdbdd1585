//! One request and its reply on a half-duplex line, as every serial master needs it.

use std::time::Duration;

use super::monitor::Describe;
use super::{BusError, Monitor, Traffic};
use crate::clock::Clock;
use crate::port::{Port, PortError, Settings};
use crate::protocol::Decoded;

/// More than this without a reply in it is noise.
const MAX_RECEIVED: usize = 2048;
const SETTLING_STEP: Duration = Duration::from_millis(5);

#[derive(Clone, Copy, Debug)]
pub struct Timing {
    /// Characters of silence before the request.
    pub pause: usize,
    pub reply_length: usize,
    /// How long the device may think.
    pub reply_delay: Duration,
    /// A good reply equals the request, so only a known echo may be dropped.
    pub reply_is_copy: bool,
}

impl Timing {
    pub fn new(pause: usize, reply_length: usize, reply_delay: Duration) -> Self {
        Self { pause, reply_length, reply_delay, reply_is_copy: false }
    }
}

/// Why a request got no reply.
#[derive(Debug, PartialEq, Eq)]
pub enum Miss {
    Silence,
    /// Nothing but a copy of the request came back.
    OnlyEcho,
    Garbled,
    Port(PortError),
}

impl Miss {
    pub fn at(self, address: u8) -> BusError {
        match self {
            Self::Silence | Self::OnlyEcho => BusError::NoReply { address },
            Self::Garbled => BusError::Garbled { address },
            Self::Port(error) => BusError::Port(error),
        }
    }
}

pub struct Wire {
    pub(super) port: Box<dyn Port>,
    settings: Settings,
    pub clock: Clock,
    pub(super) monitor: Monitor,
    describe: Describe,
    quiet_since: Duration,
    /// The characters of silence that the last request needed.
    pause: usize,
    /// Whether the adapter hands requests back; `None` while that is not certain.
    pub(super) echoes: Option<bool>,
}

impl Wire {
    pub fn new(port: Box<dyn Port>, settings: Settings, clock: Clock, monitor: Monitor) -> Self {
        Self {
            port,
            settings,
            clock,
            monitor,
            describe: |_, _| None,
            quiet_since: Duration::ZERO,
            pause: 0,
            echoes: None,
        }
    }

    pub(super) fn described_by(self, describe: Describe) -> Self {
        Self { describe, ..self }
    }

    pub fn baud(&self) -> u32 {
        self.settings.baud
    }

    /// Waits until a request may be sent, so that a stop pressed meanwhile can still be that request.
    pub fn rest(&self) {
        self.clock.sleep_until(self.quiet_since + self.settings.wire_time(self.pause));
    }

    pub fn set_baud(&mut self, baud: u32) -> Result<(), PortError> {
        self.settings.baud = baud;
        self.port.configure(self.settings)
    }

    /// Sends `request` and waits for the first frame that `decode` accepts. A frame ends by its
    /// length and checksum, never by a gap: USB adapters deliver in bursts.
    pub(super) fn transact<T>(
        &mut self,
        request: &[u8],
        timing: Timing,
        decode: impl Fn(&[u8]) -> Decoded<T>,
    ) -> Result<T, Miss> {
        let result = self.exchange(request, timing, decode);
        match result {
            // The adapter may be another one by the next attempt.
            Err(Miss::Port(_)) => self.echoes = None,
            // The one copy may have been the reply.
            Err(Miss::OnlyEcho) if timing.reply_is_copy => self.echoes = None,
            _ => {}
        }
        result
    }

    fn exchange<T>(
        &mut self,
        request: &[u8],
        timing: Timing,
        decode: impl Fn(&[u8]) -> Decoded<T>,
    ) -> Result<T, Miss> {
        self.send(request, timing.pause).map_err(Miss::Port)?;
        let sent = self.clock.now();
        let on_wire = self.settings.wire_time(request.len() + timing.reply_length);
        let deadline = sent + on_wire * 3 / 2 + timing.reply_delay + self.port.latency();

        let mut received = Vec::new();
        let mut echoed = false;
        // Where the reply is a copy of the request, only the first copy can be the echo.
        let mut echoes_left =
            if timing.reply_is_copy { usize::from(self.echoes != Some(false)) } else { usize::MAX };
        loop {
            let remaining = deadline.saturating_sub(self.clock.now());
            self.port.receive(&mut received, remaining).map_err(Miss::Port)?;
            self.quiet_since = self.clock.now();
            // Two-wire adapters hand the request back.
            while echoes_left > 0
                && let Some(at) = received.windows(request.len()).position(|w| w == request)
            {
                received.drain(at..at + request.len());
                echoed = true;
                echoes_left -= 1;
            }
            for start in 0..received.len() {
                if let Decoded::Frame(reply, length) = decode(&received[start..]) {
                    self.note(Traffic::Received, &received[start..start + length]);
                    self.monitor.note_round_trip(self.quiet_since - sent, on_wire);
                    // Bytes before the reply may be a damaged echo, and a late reply precedes
                    // the echo. So neither disproves one.
                    if echoed {
                        self.echoes = Some(true);
                    } else if start == 0 {
                        self.echoes.get_or_insert(false);
                    }
                    return Ok(reply);
                }
            }
            if self.quiet_since >= deadline || received.len() > MAX_RECEIVED {
                break;
            }
        }
        self.note(
            if received.is_empty() { Traffic::TimedOut } else { Traffic::Damaged },
            &received,
        );
        Err(match (received.is_empty(), echoed) {
            (true, false) => Miss::Silence,
            (true, true) => Miss::OnlyEcho,
            (false, _) => Miss::Garbled,
        })
    }

    /// Whether `attempt` gets any answer. Silence is believed at once, and counts as no error.
    pub(super) fn probe<T>(
        &mut self,
        attempt: impl Fn(&mut Self) -> Result<T, Miss>,
    ) -> Result<bool, BusError> {
        for _ in 0..3 {
            match attempt(self) {
                Ok(_) => return Ok(true),
                Err(Miss::Port(error)) => return Err(error.into()),
                Err(Miss::Garbled) => {}
                Err(Miss::Silence | Miss::OnlyEcho) => {
                    self.monitor.excuse_timeout();
                    break;
                }
            }
        }
        Ok(false)
    }

    /// Waits for `moment` in short steps, each of which fails, so that the caller can send a stop.
    pub(super) fn settle(&self, address: u8, moment: Duration) -> Result<(), BusError> {
        self.clock.sleep_until(moment.min(self.clock.now() + SETTLING_STEP));
        if self.clock.now() < moment {
            return Err(BusError::Settling { address });
        }
        Ok(())
    }

    /// What has arrived unasked, and what arrives within `time`.
    pub(super) fn listen(&mut self, time: Duration) -> Result<Vec<u8>, PortError> {
        let deadline = self.clock.now() + time;
        let mut heard = Vec::new();
        loop {
            let before = heard.len();
            self.port.receive(&mut heard, deadline.saturating_sub(self.clock.now()))?;
            if heard.len() > before {
                self.quiet_since = self.clock.now();
            } else if self.clock.now() >= deadline {
                return Ok(heard);
            }
            if heard.len() > MAX_RECEIVED {
                return Ok(heard);
            }
        }
    }

    pub(super) fn send(&mut self, request: &[u8], pause: usize) -> Result<(), PortError> {
        // Whatever has arrived meanwhile is a late reply, and must not pass as the next one.
        let mut stale = Vec::new();
        self.pause = pause;
        loop {
            self.rest();
            let before = stale.len();
            self.port.receive(&mut stale, Duration::ZERO)?;
            if stale.len() == before || stale.len() > MAX_RECEIVED / 8 {
                break;
            }
            self.quiet_since = self.clock.now();
        }
        if !stale.is_empty() {
            self.note(Traffic::Damaged, &stale);
        }
        self.port.send(request)?;
        self.note(Traffic::Sent, request);
        Ok(())
    }

    pub(super) fn note(&self, traffic: Traffic, bytes: &[u8]) {
        self.monitor.note(self.clock.now(), traffic, bytes, self.describe);
    }
}
