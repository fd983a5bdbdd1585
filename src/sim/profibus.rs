//! The state machine of a PROFIBUS DP-V0 slave, around any device.

use super::Simulated;
use super::line::Slave;
use crate::protocol::profibus::function::{COUNT_BIT, COUNT_VALID, DATA, NO_SERVICE, OK, STATUS};
use crate::protocol::profibus::{
    BROADCAST, CLEAR, Diagnosis, Frame, Lengths, Parameters, Sap, Telegram,
};

/// The device behind a DP slave.
pub trait DpDevice: Simulated + Send {
    fn ident(&self) -> u16;
    fn configuration(&self) -> Vec<u8>;
    /// Takes the master's configuration, if it suits.
    fn configure(&mut self, configuration: &[u8]) -> bool;
    fn exchange(&mut self, outputs: &[u8], lag: usize) -> Vec<u8>;
    /// The master has cleared the outputs, or the watchdog has run out.
    fn clear(&mut self, timed_out: bool);
    fn step(&mut self, seconds: f64);
    /// Whether it has been switched off and on since the last call.
    fn take_restart(&mut self) -> bool;
}

/// What a slave knows from its start-up on. It is lost when the slave falls back.
#[derive(Default)]
struct DpSession {
    master: Option<(u8, Parameters)>,
    /// Known once the configuration has been accepted.
    lengths: Option<Lengths>,
    faults: u32,
    /// Seconds since its master last addressed it.
    silence: f64,
    /// The count bit of the last request, and its reply.
    last_exchange: Option<(u8, Vec<u8>)>,
}

impl DpSession {
    fn master_address(&self) -> Option<u8> {
        self.master.as_ref().map(|(address, _)| *address)
    }

    fn watchdog(&self) -> Option<std::time::Duration> {
        let (_, parameters) = self.master.as_ref()?;
        parameters.watchdog()
    }
}

pub struct DpSlave<A> {
    application: A,
    session: DpSession,
}

impl<A: DpDevice> DpSlave<A> {
    pub fn new(application: A) -> Self {
        Self { application, session: DpSession::default() }
    }

    fn diagnosis(&self) -> Diagnosis {
        let mut flags = Diagnosis::ALWAYS | self.session.faults;
        if self.session.lengths.is_none() {
            flags |= Diagnosis::NOT_READY;
        }
        if self.session.master.is_none() {
            flags |= Diagnosis::WANTS_PARAMETERS;
        }
        if self.session.watchdog().is_some() {
            flags |= Diagnosis::WATCHDOG_ON;
        }
        Diagnosis {
            flags,
            master: self.session.master_address(),
            ident: self.application.ident(),
            extended: Vec::new(),
        }
    }

    /// Goes back to waiting for parameters, with `faults` in its diagnosis.
    fn fall_back(&mut self, faults: u32) {
        self.session = DpSession { faults, ..DpSession::default() };
    }

    fn set_parameters(&mut self, request: &Telegram) {
        let parameters = Parameters::decode(&request.data);
        match parameters.filter(|parameters| parameters.ident == self.application.ident()) {
            None => self.fall_back(Diagnosis::PARAMETER_FAULT),
            Some(parameters) if parameters.status & Parameters::UNLOCK != 0 => self.fall_back(0),
            Some(parameters) => {
                self.session =
                    DpSession { master: Some((request.from, parameters)), ..DpSession::default() }
            }
        }
    }

    /// The reply's function and data, or `None` for the short acknowledgement.
    fn serve(&mut self, request: &Telegram, lag: usize) -> Option<(u8, Vec<u8>)> {
        let master = self.session.master_address();
        let is_ours = master == Some(request.from);
        match (request.saps.map(|[service, _]| service), self.session.lengths) {
            (Some(Sap::DIAGNOSIS), _) => return Some((DATA, self.diagnosis().encode())),
            (Some(Sap::GET_CONFIGURATION), _) => {
                return Some((DATA, self.application.configuration()));
            }
            (Some(Sap::PARAMETERS), _) if is_ours || master.is_none() => {
                self.set_parameters(request)
            }
            (Some(Sap::CHECK_CONFIGURATION), _) if is_ours => {
                if self.application.configure(&request.data) {
                    self.session.lengths = Lengths::of(&request.data);
                } else {
                    self.fall_back(Diagnosis::CONFIGURATION_FAULT);
                }
            }
            (Some(Sap::PARAMETERS | Sap::CHECK_CONFIGURATION), _) => {}
            (None, Some(lengths)) if is_ours && lengths.outputs == request.data.len() => {
                let mut inputs = self.application.exchange(&request.data, lag);
                inputs.resize(lengths.inputs, 0);
                return Some((DATA, inputs));
            }
            _ => return Some((NO_SERVICE, Vec::new())),
        }
        None
    }
}

impl<A: DpDevice> Slave<Frame> for DpSlave<A> {
    fn device(&mut self) -> &mut dyn Simulated {
        &mut self.application
    }

    fn step(&mut self, seconds: f64) {
        self.application.step(seconds);
        self.session.silence += seconds;
        let watchdog = self.session.watchdog();
        if self.application.take_restart() {
            self.fall_back(0);
        } else if watchdog.is_some_and(|time| self.session.silence > time.as_secs_f64()) {
            self.application.clear(true);
            self.fall_back(0);
        }
    }

    fn answer(&mut self, address: u8, frame: &Frame, lag: usize) -> Option<Vec<u8>> {
        let Frame::Data(request) = frame else { return None };
        let is_ours = self.session.master_address() == Some(request.from);
        if is_ours
            && request.to == BROADCAST
            && request.data.first().is_some_and(|command| command & CLEAR != 0)
        {
            self.application.clear(false);
        }
        if request.to != address || !request.is_request() {
            return None;
        }
        let reply = |control, data: Vec<u8>| {
            let saps = request.saps.filter(|_| control == DATA).map(|[to, from]| [from, to]);
            Telegram { to: request.from, from: address, control, saps, data }.encode()
        };
        if request.function() == STATUS {
            return Some(reply(OK, Vec::new()));
        }
        if is_ours {
            self.session.silence = 0.0;
        }
        let count_bit = request.control & COUNT_BIT;
        let counts = request.control & COUNT_VALID != 0;
        let bytes = match self.session.last_exchange.take() {
            // An unchanged count bit marks a repeated request, which gets the same reply again.
            Some((last_bit, last_reply)) if counts && last_bit == count_bit => last_reply,
            _ => match self.serve(request, lag) {
                Some((control, data)) => reply(control, data),
                None => Frame::Acknowledge.encode(),
            },
        };
        self.session.last_exchange = Some((count_bit, bytes.clone()));
        Some(bytes)
    }
}
