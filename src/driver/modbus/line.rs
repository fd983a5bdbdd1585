//! A Modbus connection, on which drives of any makers can sit side by side.

use std::collections::HashMap;
use std::sync::Arc;

use super::client::{ModbusBus, ModbusClient, ModbusDriver};
use super::identify::identify;
use crate::bus::modbus::ModbusMaster;
use crate::catalog::{BusKind, Model};
use crate::driver::notes::Notes;
use crate::driver::scheduler::Scheduler;
use crate::driver::{Cycle, Drive, DriveError, Drivers, Identity, Line, NoDriver, Station};
use crate::port::PortError;
use crate::protocol::modbus::{Framing, LAST_ADDRESS};

pub struct ModbusLine {
    scheduler: Scheduler<ModbusBus>,
    drivers: Drivers<dyn ModbusDriver>,
}

impl ModbusLine {
    pub fn new(
        master: ModbusMaster,
        cycle: Arc<dyn Cycle>,
        drivers: Drivers<dyn ModbusDriver>,
        models: &[Arc<Model>],
    ) -> Self {
        let on_modbus = models.iter().filter(|model| model.supports(BusKind::Modbus));
        let bus = ModbusBus {
            master,
            models: on_modbus.map(|model| model.on(BusKind::Modbus)).collect(),
            controlled: HashMap::new(),
            notes: Notes::default(),
        };
        Self { scheduler: Scheduler::new(bus, cycle), drivers }
    }

    fn client(&mut self, address: u8) -> ModbusClient<'_> {
        ModbusClient { scheduler: &mut self.scheduler, address }
    }
}

impl Line for ModbusLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        match self.drivers.of(&station.model, BusKind::Modbus) {
            Some(driver) => driver.drive(self.client(station.address), station),
            None => Box::new(NoDriver { station, bus: BusKind::Modbus }),
        }
    }

    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError> {
        self.scheduler.serve();
        if !self.scheduler.bus.master.probe(address)? {
            return Ok(None);
        }
        identify(&mut self.client(address), None).map(Some)
    }

    /// No device behind a gateway can have a reserved address. What answers there is the gateway
    /// itself, or a drive that does not look at the unit id.
    fn answer_for_nobody(&mut self) -> Option<Identity> {
        if self.scheduler.bus.master.framing() != Framing::Tcp {
            return None;
        }
        self.probe(LAST_ADDRESS + 1).ok().flatten()
    }

    fn set_baud(&mut self, baud: u32) -> Result<(), PortError> {
        self.scheduler.bus.master.wire.set_baud(baud)
    }

    fn serve_cycle(&mut self) {
        self.scheduler.serve();
    }
}
