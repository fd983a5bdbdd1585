//! The two ways to a Modbus device: that of jobs, and that of the control cycle.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use super::registers::Registers;
use crate::bus::modbus::ModbusMaster;
use crate::bus::{BusError, Wire};
use crate::catalog::Model;
use crate::driver::notes::Notes;
use crate::driver::scheduler::{ControlBus, ControlExchange, Scheduler};
use crate::driver::{Drive, DriveError, Station, Words};
use crate::protocol::modbus::{Reply, Request};

const PAUSE_STEP: Duration = Duration::from_millis(5);

pub trait ModbusDriver: Sync {
    fn drive<'a>(&self, client: ModbusClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a>;

    /// One control cycle: sends `outputs`, and returns the inputs.
    fn control(
        &self,
        registers: &mut dyn Registers,
        model: &Model,
        outputs: Words,
    ) -> Result<Words, DriveError>;
}

pub(super) struct ModbusBus {
    pub master: ModbusMaster,
    /// The models that a device may turn out to be.
    pub models: Arc<[Arc<Model>]>,
    /// The driver and model of each address of which control has been taken.
    pub controlled: HashMap<u8, (&'static dyn ModbusDriver, Arc<Model>)>,
    pub notes: Notes,
}

impl ControlBus for ModbusBus {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.wire
    }

    fn control(
        &mut self,
        address: u8,
        outputs: Words,
        exchange: ControlExchange,
    ) -> Result<Words, DriveError> {
        let (driver, model) = self.controlled.get(&address).ok_or(BusError::NoReply { address })?;
        let mut registers = CycleRegisters { master: &mut self.master, address, exchange };
        driver.control(&mut registers, model, outputs)
    }
}

/// The registers as the control cycle reaches them.
struct CycleRegisters<'a> {
    master: &'a mut ModbusMaster,
    address: u8,
    exchange: ControlExchange<'a>,
}

impl Registers for CycleRegisters<'_> {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError> {
        let Self { master, address, exchange } = self;
        if !request.is_write() {
            return exchange.ask(|| master.request(*address, request));
        }
        // It may be a stop, so it goes out at once, even if its confirmation could be an echo.
        let reply = exchange.ask(|| master.request_now(*address, request));
        let (Err(_), Some(test)) = (&reply, master.echo_test(request)) else { return reply };
        let _reply = exchange.ask(|| master.request_now(*address, &test))?;
        exchange.ask(|| master.request_now(*address, request))
    }
}

/// One device as jobs reach it.
pub struct ModbusClient<'a> {
    pub(super) scheduler: &'a mut Scheduler<ModbusBus>,
    pub(super) address: u8,
}

impl Registers for ModbusClient<'_> {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError> {
        let reply = self.scheduler.ask(|bus| bus.master.request(self.address, request));
        if reply.is_err() {
            // The next device to answer here may be a replacement.
            self.scheduler.bus.notes.forget(self.address);
        }
        reply
    }
}

impl ModbusClient<'_> {
    /// The driver's note about this device. It is forgotten when the device fails to answer.
    pub fn note<T: Any + Send + Default, R>(&mut self, action: impl FnOnce(&mut T) -> R) -> R {
        self.scheduler.bus.notes.with(self.address, action)
    }

    /// Tells the line who runs this device's control cycle.
    pub fn begin_control(&mut self, driver: &'static dyn ModbusDriver, model: &Arc<Model>) {
        self.scheduler.bus.controlled.insert(self.address, (driver, model.clone()));
    }

    pub(super) fn now(&mut self) -> Duration {
        self.scheduler.now()
    }

    /// Waits, while the controlled drives go on getting their control words.
    pub(super) fn pause(&mut self, time: Duration) {
        let end = self.now() + time;
        while self.now() < end {
            self.scheduler.serve();
            self.scheduler.bus.wire().clock.sleep(PAUSE_STEP);
        }
    }
}
