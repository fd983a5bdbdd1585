//! The PROFIBUS line, into which drivers plug. Their devices carry a parameter channel in the
//! first eight bytes of the cyclic data.

use std::any::Any;
use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use super::notes::Notes;
use super::scheduler::{ControlBus, ControlExchange, Scheduler};
use super::{Cycle, Drive, DriveError, Drivers, Identity, Line, NoDriver, Station, Words, padded};
use crate::bus::profibus::{DpMaster, Setup, Slave};
use crate::bus::{BusError, Wire};
use crate::catalog::BusKind;
use crate::description::gsd::Gsd;
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::profibus::Diagnosis;
use crate::protocol::{hex, word_bytes, words};

/// The parameter channel's bytes.
pub type Area = [u8; 8];

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("dp-no-channel"))]
pub struct NoParameterChannel;

pub trait ProfibusDriver: Sync {
    fn drive<'a>(&self, client: DpClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a>;

    /// The ident number of its devices, if that is public.
    fn ident(&self) -> Option<u16>;

    /// The configuration byte that stands for its parameter channel.
    fn channel_module(&self) -> u8;

    /// Asked of a slave with its ident number or, if it has none, of a slave with nobody's.
    /// `None` for one that is not this driver's.
    fn identify(&self, client: &mut DpClient) -> Result<Option<Identity>, DriveError>;
}

struct DpBus {
    master: DpMaster,
    descriptions: Vec<Gsd>,
    drivers: Drivers<dyn ProfibusDriver>,
    /// Forgotten when the slave has to be started again.
    session_notes: Notes,
    lasting_notes: Notes,
    /// The slaves that want the low byte of their process words first.
    swapped: HashSet<u8>,
}

impl DpBus {
    fn description(&self, ident: u16) -> Option<&Gsd> {
        self.descriptions.iter().find(|gsd| gsd.ident == ident)
    }

    fn driver_with(&self, ident: u16) -> Option<&'static dyn ProfibusDriver> {
        self.drivers.all().into_iter().find(|driver| driver.ident() == Some(ident))
    }

    /// The slave's own configuration, or else its GSD's first module.
    fn setup(&mut self, address: u8, diagnosis: &Diagnosis) -> Result<Setup, BusError> {
        let stated = self.master.configuration(address)?;
        let gsd = self.description(diagnosis.ident);
        let module = gsd.and_then(|gsd| {
            gsd.modules.iter().find(|module| match &stated {
                Some(configuration) => *configuration == module.config,
                None => module.config != [0],
            })
        });
        let Some(mut configuration) = stated.or(module.map(|module| module.config.clone())) else {
            return Err(BusError::NeedsGsd { address });
        };
        // A PLC may have left the slave without its parameter channel.
        if let Some(driver) = self.driver_with(diagnosis.ident)
            && configuration.first() != Some(&driver.channel_module())
        {
            configuration.insert(0, driver.channel_module());
        }
        let parts =
            [gsd.map(|gsd| &gsd.user_parameters), module.map(|module| &module.user_parameters)];
        let user_parameters = parts.into_iter().flatten().flatten().flatten().copied().collect();
        Ok(Setup { configuration, user_parameters })
    }

    /// The slave in data exchange, with the number of bytes that precede its process data.
    fn started(&mut self, address: u8) -> Result<(&mut Slave, usize), BusError> {
        if self.master.slave(address).is_none() {
            self.session_notes.forget(address);
            let diagnosis = self.master.diagnosis(address)?;
            let setup = self.setup(address, &diagnosis)?;
            self.master.start(address, setup)?;
        }
        self.slave(address).ok_or(BusError::NoReply { address })
    }

    fn slave(&mut self, address: u8) -> Option<(&mut Slave, usize)> {
        let slave = self.master.slave(address)?;
        let first = slave.configuration.first().copied();
        let has_channel =
            self.drivers.0.iter().any(|(_, driver)| Some(driver.channel_module()) == first);
        Some((slave, if has_channel { size_of::<Area>() } else { 0 }))
    }

    /// Returns the process inputs and outputs. Without `outputs`, those that stand are sent again.
    fn exchange_words(
        &mut self,
        address: u8,
        outputs: Option<Words>,
    ) -> Result<[Vec<u16>; 2], BusError> {
        let is_swapped = self.swapped.contains(&address);
        let in_slaves_order = |word: u16| if is_swapped { word.swap_bytes() } else { word };
        let (slave, start) = self.started(address)?;
        if let Some(outputs) = outputs {
            let bytes = word_bytes(&outputs.map(in_slaves_order));
            for (output, byte) in slave.outputs[start..].iter_mut().zip(bytes) {
                *output = byte;
            }
        }
        self.master.exchange(address)?;
        let (slave, start) = self.slave(address).ok_or(BusError::NoReply { address })?;
        let process_words =
            |bytes: &[u8]| words(&bytes[start..]).into_iter().map(in_slaves_order).collect();
        Ok([process_words(&slave.inputs), process_words(&slave.outputs)])
    }
}

impl ControlBus for DpBus {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.wire
    }

    fn control(
        &mut self,
        address: u8,
        outputs: Words,
        _: ControlExchange,
    ) -> Result<Words, DriveError> {
        let [inputs, _] = self.exchange_words(address, Some(outputs))?;
        Ok(padded(inputs))
    }

    fn keep_alive(&mut self) {
        self.master.keep_alive();
    }
}

/// One slave as jobs reach it.
pub struct DpClient<'a> {
    scheduler: &'a mut Scheduler<DpBus>,
    address: u8,
}

impl DpClient<'_> {
    fn diagnosis(&mut self) -> Result<Diagnosis, BusError> {
        self.scheduler.ask(|bus| match bus.master.slave(self.address) {
            Some(slave) => Ok(slave.diagnosis.clone()),
            None => bus.master.diagnosis(self.address),
        })
    }

    /// One maker's read would be another's write, so no parameter channel is used before this.
    pub fn expect(&mut self, driver: &dyn ProfibusDriver) -> Result<(), BusError> {
        let diagnosis = self.diagnosis()?;
        let owner = self.scheduler.bus.driver_with(diagnosis.ident);
        if owner.and_then(|owner| owner.ident()) == driver.ident() {
            return Ok(());
        }
        Err(BusError::OtherSlave { address: self.address, diagnosis })
    }

    /// The vendor that the user's GSD file names for this slave.
    pub fn described_vendor(&mut self) -> Result<Option<String>, BusError> {
        let ident = self.diagnosis()?.ident;
        Ok(self.scheduler.bus.description(ident).map(|gsd| gsd.vendor.clone()))
    }

    /// What the slave says that its configuration is. Asking does not start it.
    pub fn stated_configuration(&mut self) -> Result<Option<Vec<u8>>, BusError> {
        self.scheduler.ask(|bus| bus.master.configuration(self.address))
    }

    /// The configuration with which it exchanges data.
    pub fn configuration(&mut self) -> Result<Vec<u8>, BusError> {
        self.scheduler.ask(|bus| {
            let (slave, _) = bus.started(self.address)?;
            Ok(slave.configuration.clone())
        })
    }

    /// Falls back on the slave's own configuration if it refuses this one.
    pub fn reconfigure(&mut self, configuration: &[u8]) -> Result<(), BusError> {
        let diagnosis = self.diagnosis()?;
        let result = self.scheduler.ask(|bus| {
            let mut setup = bus.setup(self.address, &diagnosis)?;
            setup.configuration = configuration.to_vec();
            bus.master.start(self.address, setup)
        });
        match result {
            Err(BusError::NotStarted { .. } | BusError::NeedsGsd { .. }) => {
                self.configuration().map(drop)
            }
            result => result,
        }
    }

    pub fn is_started(&mut self) -> bool {
        self.scheduler.bus.master.slave(self.address).is_some()
    }

    pub fn release(&mut self) {
        self.scheduler.bus.master.release(self.address);
    }

    /// How often the slave has dropped out of data exchange, as it does in a restart.
    pub fn drop_outs(&self) -> usize {
        self.scheduler.bus.master.drop_outs(self.address)
    }

    /// The driver's note about this slave, which lasts until the slave has to be started again.
    pub fn session_note<T: Any + Send + Default, R>(
        &mut self,
        action: impl FnOnce(&mut T) -> R,
    ) -> R {
        self.scheduler.bus.session_notes.with(self.address, action)
    }

    /// The driver's note about this slave, which lasts as long as the connection.
    pub fn lasting_note<T: Any + Send + Default, R>(
        &mut self,
        action: impl FnOnce(&mut T) -> R,
    ) -> R {
        self.scheduler.bus.lasting_notes.with(self.address, action)
    }

    pub fn set_words_swapped(&mut self, is_swapped: bool) {
        if is_swapped {
            self.scheduler.bus.swapped.insert(self.address);
        } else {
            self.scheduler.bus.swapped.remove(&self.address);
        }
    }

    /// Exchanges data until `step` has a result. It sees the latest reply, and sets the request.
    pub fn converse<T>(
        &mut self,
        mut step: impl FnMut(&Area, &mut Area) -> Option<T>,
    ) -> Result<T, DriveError> {
        let address = self.address;
        let result = self.scheduler.ask(|bus| {
            let (slave, channel_length) = bus.started(address)?;
            let areas = slave.inputs.first_chunk().zip(slave.outputs.first_chunk_mut());
            let Some((reply, request)) = areas.filter(|_| channel_length > 0) else {
                return Ok(None);
            };
            if let Some(result) = step(reply, request) {
                return Ok(Some(result));
            }
            bus.master.exchange(address)?;
            Err(BusError::Busy { address })
        });
        result?.ok_or_else(|| DriveError::other(NoParameterChannel))
    }

    /// The process data that the slave sends, and those that we send it.
    pub fn process_words(&mut self) -> Result<[Vec<u16>; 2], BusError> {
        self.scheduler.ask(|bus| bus.exchange_words(self.address, None))
    }

    /// Takes the process outputs back to 0, from the next exchange on.
    pub fn clear_words(&mut self) {
        if let Some((slave, start)) = self.scheduler.bus.slave(self.address) {
            slave.outputs[start..].fill(0);
        }
    }

    /// The slave's diagnosis and configuration, in lines for the user.
    pub fn slave_status(&mut self) -> Result<Vec<String>, BusError> {
        let configuration = self.configuration()?;
        let diagnosis = self.scheduler.ask(|bus| bus.master.diagnosis(self.address))?;
        let mut lines =
            vec![diagnosis.text(), tr!("dp-configuration", bytes = hex(&configuration))];
        if let Some(gsd) = self.scheduler.bus.description(diagnosis.ident) {
            lines.push(tr!("dp-described", model = gsd.model));
        }
        Ok(lines)
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        let ident = self.diagnosis()?.ident;
        let known_ident = self.scheduler.bus.driver_with(ident).map(|_| ident);
        for driver in self.scheduler.bus.drivers.all() {
            if driver.ident() == known_ident
                && let Some(identity) = driver.identify(self)?
            {
                return Ok(identity);
            }
        }
        Ok(Identity::default())
    }
}

pub struct DpLine {
    scheduler: Scheduler<DpBus>,
}

impl DpLine {
    pub fn new(
        wire: Wire,
        cycle: Arc<dyn Cycle>,
        drivers: Drivers<dyn ProfibusDriver>,
        descriptions: Vec<Gsd>,
    ) -> Self {
        let bus = DpBus {
            master: DpMaster::new(wire),
            descriptions,
            drivers,
            session_notes: Notes::default(),
            lasting_notes: Notes::default(),
            swapped: HashSet::new(),
        };
        Self { scheduler: Scheduler::new(bus, cycle) }
    }

    fn client(&mut self, address: u8) -> DpClient<'_> {
        DpClient { scheduler: &mut self.scheduler, address }
    }
}

impl Line for DpLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        match self.scheduler.bus.drivers.of(&station.model, BusKind::Profibus) {
            Some(driver) => driver.drive(self.client(station.address), station),
            None => Box::new(NoDriver { station, bus: BusKind::Profibus }),
        }
    }

    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError> {
        self.scheduler.serve();
        if !self.scheduler.bus.master.is_present(address)? {
            return Ok(None);
        }
        self.client(address).identify().map(Some)
    }

    fn set_baud(&mut self, baud: u32) -> Result<(), PortError> {
        if self.scheduler.bus.wire().baud() != baud {
            self.let_go();
        }
        self.scheduler.bus.wire().set_baud(baud)
    }

    fn serve_cycle(&mut self) {
        self.scheduler.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        self.scheduler.bus.master.next_keep_alive()
    }

    fn let_go(&mut self) {
        self.scheduler.bus.master.leave();
    }
}
