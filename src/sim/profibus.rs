//! The state machine of a PROFIBUS DP-V0 slave, around any device.

use super::Simulated;
use super::line::Slave;
use crate::protocol::profibus::function::{COUNT_BIT, COUNT_VALID, DATA, NO_SERVICE, OK, STATUS};
use crate::protocol::profibus::{
    BROADCAST, CLEAR, Diagnosis, Frame, Lengths, Parameters, Sap, Telegram,
};

pub trait Application: Simulated + Send {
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

#[derive(Default)]
struct Session {
    master: Option<(u8, Parameters)>,
    /// Known once the configuration has been accepted.
    lengths: Option<Lengths>,
    faults: u32,
    silence: f64,
    /// The count bit of the last request, and its reply.
    last: Option<(u8, Vec<u8>)>,
}

pub struct DpSlave<A> {
    application: A,
    session: Session,
}

impl<A: Application> DpSlave<A> {
    pub fn new(application: A) -> Self {
        Self { application, session: Session::default() }
    }

    fn diagnosis(&self) -> Diagnosis {
        let Session { master, lengths, faults, .. } = &self.session;
        let flag = |flag, on: bool| if on { flag } else { 0 };
        let watched =
            master.as_ref().is_some_and(|(_, parameters)| parameters.watchdog().is_some());
        Diagnosis {
            flags: Diagnosis::ALWAYS
                | faults
                | flag(Diagnosis::NOT_READY, lengths.is_none())
                | flag(Diagnosis::WANTS_PARAMETERS, master.is_none())
                | flag(Diagnosis::WATCHDOG_ON, watched),
            master: master.as_ref().map(|(address, _)| *address),
            ident: self.application.ident(),
            extended: Vec::new(),
        }
    }

    fn fall_back(&mut self, faults: u32) {
        self.session = Session { faults, ..Session::default() };
    }

    fn set_parameters(&mut self, request: &Telegram) {
        match Parameters::decode(&request.data).filter(|own| own.ident == self.application.ident())
        {
            None => self.fall_back(Diagnosis::PARAMETER_FAULT),
            Some(parameters) if parameters.status & Parameters::UNLOCK != 0 => self.fall_back(0),
            Some(parameters) => {
                self.session =
                    Session { master: Some((request.from, parameters)), ..Session::default() }
            }
        }
    }

    /// The reply's function and data, or `None` for the short acknowledgement.
    fn serve(&mut self, request: &Telegram, lag: usize) -> Option<(u8, Vec<u8>)> {
        let master = self.session.master.as_ref().map(|(address, _)| *address);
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
                match self.application.configure(&request.data) {
                    true => self.session.lengths = Lengths::of(&request.data),
                    false => self.fall_back(Diagnosis::CONFIGURATION_FAULT),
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

impl<A: Application> Slave<Frame> for DpSlave<A> {
    fn device(&mut self) -> &mut dyn Simulated {
        &mut self.application
    }

    fn step(&mut self, seconds: f64) {
        self.application.step(seconds);
        self.session.silence += seconds;
        let watchdog =
            self.session.master.as_ref().and_then(|(_, parameters)| parameters.watchdog());
        if self.application.take_restart() {
            self.fall_back(0);
        } else if watchdog.is_some_and(|time| self.session.silence > time.as_secs_f64()) {
            self.application.clear(true);
            self.fall_back(0);
        }
    }

    fn answer(&mut self, address: u8, frame: &Frame, lag: usize) -> Option<Vec<u8>> {
        let Frame::Data(request) = frame else { return None };
        let is_ours =
            self.session.master.as_ref().is_some_and(|(master, _)| *master == request.from);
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
        let repeated = self
            .session
            .last
            .take()
            .filter(|(last, _)| request.control & COUNT_VALID != 0 && *last == count_bit);
        let bytes = repeated.map(|(_, bytes)| bytes).unwrap_or_else(|| {
            self.serve(request, lag)
                .map_or(Frame::Acknowledge.encode(), |(control, data)| reply(control, data))
        });
        self.session.last = Some((count_bit, bytes.clone()));
        Some(bytes)
    }
}
