//! A Modbus line, on which Fuji's and NORD's inverters can sit side by side.

use std::collections::HashMap;
use std::sync::Arc;

use super::paced::{Bus, Paced, Turn};
use super::{Cycle, Drive, DriveError, Identity, Line, Reason, Station, Words, fuji, nord};
use crate::bus::modbus::Master;
use crate::bus::{BusError, Wire};
use crate::catalog::Maker;
use crate::port::PortError;
use crate::protocol::modbus::{Exception, Reply, Request};

/// One device's registers.
pub trait Registers {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError>;

    fn read(&mut self, first: u16, count: usize) -> Result<Vec<u16>, DriveError> {
        self.request(&Request::Read { first, count: count as u16 })?.map_err(refused)
    }

    fn read_one(&mut self, register: u16) -> Result<u16, DriveError> {
        Ok(self.read(register, 1)?[0])
    }

    fn write(&mut self, first: u16, values: &[u16]) -> Result<(), DriveError> {
        let request = match *values {
            [value] => Request::WriteOne { register: first, value },
            _ => Request::WriteMany { first, values: values.to_vec() },
        };
        self.request(&request)?.map(drop).map_err(refused)
    }
}

pub fn refused(exception: Exception) -> DriveError {
    let reason = if exception == Exception::ADDRESS { Reason::Absent } else { Reason::Other };
    DriveError::Refused { reason, text: exception.explanation() }
}

struct Modbus {
    master: Master,
    makers: HashMap<u8, Maker>,
    learned: HashMap<u8, nord::modbus::Learned>,
}

/// The registers as the control cycle reaches them.
struct Urgent<'a>(&'a mut Master, u8, Turn<'a>);

impl Registers for Urgent<'_> {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError> {
        let Self(master, address, turn) = self;
        if matches!(request, Request::Read { .. }) {
            return turn.ask(|| master.request(*address, request));
        }
        // It may be a stop, so it goes out even if its confirmation could not be believed.
        let reply = turn.ask(|| master.request_now(*address, request));
        let Some(test) = master.echo_test(request).filter(|_| reply.is_err()) else { return reply };
        _ = turn.ask(|| master.request_now(*address, &test))?;
        turn.ask(|| master.request_now(*address, request))
    }
}

impl Bus for Modbus {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.wire
    }

    fn control(&mut self, address: u8, outputs: Words, turn: Turn) -> Result<Words, DriveError> {
        let registers = &mut Urgent(&mut self.master, address, turn);
        match self.makers.get(&address) {
            Some(Maker::Nord) => nord::modbus::control(registers, outputs),
            Some(Maker::Fuji) => fuji::modbus::control(registers, outputs),
            _ => Err(BusError::NoReply { address }.into()),
        }
    }
}

/// The registers as jobs reach them.
pub struct Channel<'a>(&'a mut Paced<Modbus>, u8);

impl Registers for Channel<'_> {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError> {
        let reply = self.0.ask(|bus| bus.master.request(self.1, request));
        // The next device to answer here may be a replacement.
        reply.inspect_err(|_| self.forget())
    }
}

impl Channel<'_> {
    pub fn learned(&mut self) -> &mut nord::modbus::Learned {
        self.0.bus.learned.entry(self.1).or_default()
    }

    fn forget(&mut self) {
        self.0.bus.learned.remove(&self.1);
    }

    /// Each maker refuses the register that names the other.
    pub fn identify(&mut self) -> Result<Identity, DriveError> {
        self.forget();
        Ok(match fuji::modbus::identify(self)? {
            Some(identity) => Identity { excluded: vec![nord::modbus::MODEL], ..identity },
            None => nord::modbus::identify(self)?
                .map(|identity| Identity { excluded: fuji::MODELS.to_vec(), ..identity })
                .unwrap_or_default(),
        })
    }
}

pub struct ModbusLine(Paced<Modbus>);

impl ModbusLine {
    pub fn new(wire: Wire, cycle: Arc<dyn Cycle>) -> Self {
        Self(Paced::new(
            Modbus { master: Master::new(wire), makers: HashMap::new(), learned: HashMap::new() },
            cycle,
        ))
    }
}

impl Line for ModbusLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        self.0.bus.makers.insert(station.address, station.model.maker);
        let channel = Channel(&mut self.0, station.address);
        match station.model.maker {
            Maker::Nord => Box::new(nord::modbus::ModbusDrive { channel, station }),
            _ => Box::new(fuji::FujiDrive { codes: channel, station }),
        }
    }

    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError> {
        self.0.serve();
        let answers = self.0.bus.master.probe(address)?;
        answers.then(|| Channel(&mut self.0, address).identify()).transpose()
    }

    fn set_baud(&mut self, baud: u32) -> Result<(), PortError> {
        self.0.bus.wire().set_baud(baud)
    }

    fn serve_cycle(&mut self) {
        self.0.serve();
    }
}
