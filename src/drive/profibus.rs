//! A PROFIBUS line, on which KEB's and Fuji's inverters can sit side by side. Both carry their
//! parameter channel in the first eight bytes of the cyclic data.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;
use std::time::Duration;

use super::paced::{Bus, Paced, Turn};
use super::{Cycle, Drive, DriveError, Identity, Line, Station, Words, fuji, keb, padded};
use crate::bus::profibus::{Master, Setup, Slave};
use crate::bus::{BusError, Wire};
use crate::catalog::Maker;
use crate::description::gsd::Gsd;
use crate::i18n::tr;
use crate::port::PortError;
use crate::protocol::profibus::{Diagnosis, drivecom, pcv};
use crate::protocol::{hex, word_bytes, words};

/// The parameter channel's bytes.
pub type Area = [u8; 8];

/// What KEB's operator has told about its cyclic data since it was started.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quirks {
    pub swaps_channel: bool,
    pub swaps_words: bool,
    /// The process data do not begin with the status word, or with the control word.
    pub lacks_first_word: [bool; 2],
}

struct Dp {
    master: Master,
    descriptions: Vec<Gsd>,
    quirks: HashMap<u8, Quirks>,
    /// Outlasts the quirks: control words go on while those are found anew.
    swapped: HashSet<u8>,
    /// Settings that are still in force although we have overwritten them, and the slave's count of
    /// drop-outs at that time.
    until_restart: HashMap<u8, (usize, BTreeMap<u16, u16>)>,
}

/// The bytes that precede the process data.
fn channel_length(slave: &Slave) -> usize {
    let first = slave.configuration.first();
    if matches!(first, Some(&(drivecom::MODULE | pcv::MODULE))) { size_of::<Area>() } else { 0 }
}

impl Dp {
    fn description(&self, ident: u16) -> Option<&Gsd> {
        self.descriptions.iter().find(|gsd| gsd.ident == ident)
    }

    /// The slave's own configuration, or else its GSD's first module.
    fn setup(&mut self, address: u8, diagnosis: &Diagnosis) -> Result<Setup, BusError> {
        let own = self.master.configuration(address)?;
        let gsd = self.description(diagnosis.ident);
        let mut modules = gsd.iter().flat_map(|gsd| &gsd.modules);
        let module = modules
            .find(|module| own.as_ref().map_or(module.config != [0], |own| *own == module.config));
        let unknown = || BusError::NotStarted { address, diagnosis: tr!("dp-needs-gsd") };
        let mut configuration =
            own.or(module.map(|module| module.config.clone())).ok_or_else(unknown)?;
        // A PLC may have left the operator without its channel.
        if diagnosis.ident == drivecom::IDENT && configuration.first() != Some(&drivecom::MODULE) {
            configuration.insert(0, drivecom::MODULE);
        }
        let parts =
            [gsd.map(|gsd| &gsd.user_parameters), module.map(|module| &module.user_parameters)];
        let user_parameters = parts.into_iter().flatten().flatten().flatten().copied().collect();
        Ok(Setup { configuration, user_parameters })
    }

    fn started(&mut self, address: u8) -> Result<&mut Slave, BusError> {
        if self.master.slave(address).is_none() {
            self.quirks.remove(&address);
            let diagnosis = self.master.diagnosis(address)?;
            let setup = self.setup(address, &diagnosis)?;
            self.master.start(address, setup)?;
        }
        self.master.slave(address).ok_or(BusError::NoReply { address })
    }

    fn exchanged(
        &mut self,
        address: u8,
        change: impl FnOnce(&mut Slave),
    ) -> Result<&mut Slave, BusError> {
        change(self.started(address)?);
        self.master.exchange(address)?;
        self.master.slave(address).ok_or(BusError::NoReply { address })
    }

    fn exchange_words(
        &mut self,
        address: u8,
        outputs: Option<Words>,
    ) -> Result<[Vec<u16>; 2], BusError> {
        let swapped = self.swapped.contains(&address);
        let turned = |word: u16| if swapped { word.swap_bytes() } else { word };
        let slave = self.exchanged(address, |slave| {
            let (start, bytes) =
                (channel_length(slave), outputs.map(|own| word_bytes(&own.map(turned))));
            slave.outputs[start..]
                .iter_mut()
                .zip(bytes.unwrap_or_default())
                .for_each(|(old, new)| *old = new);
        })?;
        let start = channel_length(slave);
        Ok([&slave.inputs, &slave.outputs]
            .map(|bytes| words(&bytes[start..]).into_iter().map(turned).collect()))
    }
}

impl Bus for Dp {
    fn wire(&mut self) -> &mut Wire {
        &mut self.master.wire
    }

    fn control(&mut self, address: u8, outputs: Words, _: Turn) -> Result<Words, DriveError> {
        let [inputs, _] = self.exchange_words(address, Some(outputs))?;
        Ok(padded(inputs))
    }

    fn keep_alive(&mut self) {
        self.master.keep_alive();
    }
}

/// One slave as jobs reach it.
pub struct Channel<'a> {
    line: &'a mut Paced<Dp>,
    pub address: u8,
}

impl Channel<'_> {
    fn diagnosis(&mut self) -> Result<Diagnosis, BusError> {
        self.line.ask(|bus| match bus.master.slave(self.address) {
            Some(slave) => Ok(slave.diagnosis.clone()),
            None => bus.master.diagnosis(self.address),
        })
    }

    /// One maker's read would be another's write, so no channel is used before this.
    pub fn expect(&mut self, maker: Maker) -> Result<(), BusError> {
        let diagnosis = self.diagnosis()?;
        let other = || BusError::NotStarted {
            address: self.address,
            diagnosis: tr!("dp-other-device", diagnosis = diagnosis.text()),
        };
        ((diagnosis.ident == drivecom::IDENT) == (maker == Maker::Keb))
            .then_some(())
            .ok_or_else(other)
    }

    pub fn configuration(&mut self) -> Result<Vec<u8>, BusError> {
        self.line.ask(|bus| Ok(bus.started(self.address)?.configuration.clone()))
    }

    /// Falls back on the slave's own configuration if it refuses this one.
    pub fn reconfigure(&mut self, configuration: &[u8]) -> Result<(), BusError> {
        let (address, diagnosis) = (self.address, self.diagnosis()?);
        let result = self.line.ask(|bus| {
            let setup =
                Setup { configuration: configuration.to_vec(), ..bus.setup(address, &diagnosis)? };
            bus.master.start(address, setup)
        });
        match result {
            Err(BusError::NotStarted { .. }) => self.configuration().map(drop),
            result => result,
        }
    }

    pub fn quirks(&self) -> Option<Quirks> {
        self.line.bus.quirks.get(&self.address).copied()
    }

    pub fn set_quirks(&mut self, quirks: Option<Quirks>) {
        let Dp { quirks: known, swapped, .. } = &mut self.line.bus;
        known.remove(&self.address);
        if let Some(quirks) = quirks {
            known.insert(self.address, quirks);
            swapped.remove(&self.address);
            swapped.extend(quirks.swaps_words.then_some(self.address));
        }
    }

    /// Values by register, which are forgotten when the slave drops out, as it does in a restart.
    pub fn until_restart(&mut self) -> &mut BTreeMap<u16, u16> {
        let drop_outs = self.line.bus.master.drop_outs(self.address);
        let (noted, values) = self.line.bus.until_restart.entry(self.address).or_default();
        if std::mem::replace(noted, drop_outs) != drop_outs {
            values.clear();
        }
        values
    }

    /// Exchanges data until `step` has a result. It sees the latest reply, and sets the request.
    pub fn converse<T>(
        &mut self,
        mut step: impl FnMut(&Area, &mut Area) -> Option<T>,
    ) -> Result<T, DriveError> {
        let address = self.address;
        let result = self.line.ask(|bus| {
            let slave = bus.started(address)?;
            let has_channel = channel_length(slave) > 0;
            let areas = slave.inputs.first_chunk().zip(slave.outputs.first_chunk_mut());
            let Some((reply, request)) = areas.filter(|_| has_channel) else { return Ok(None) };
            if let Some(result) = step(reply, request) {
                return Ok(Some(result));
            }
            bus.master.exchange(address).and(Err(BusError::Busy { address }))
        });
        result?.ok_or_else(|| DriveError::other(tr!("dp-no-channel")))
    }

    /// The process data that the slave sends, and those that we send it.
    pub fn process_words(&mut self) -> Result<[Vec<u16>; 2], BusError> {
        self.line.ask(|bus| bus.exchange_words(self.address, None))
    }

    /// Takes the process outputs back to 0, from the next exchange on.
    pub fn clear_words(&mut self) {
        if let Some(slave) = self.line.bus.master.slave(self.address) {
            let start = channel_length(slave);
            slave.outputs[start..].fill(0);
        }
    }

    /// The slave's own account of itself, for the user.
    pub fn account(&mut self) -> Result<Vec<String>, BusError> {
        let configuration = tr!("dp-configuration", bytes = hex(&self.configuration()?));
        let diagnosis = self.line.ask(|bus| bus.master.diagnosis(self.address))?;
        let gsd = self
            .line
            .bus
            .description(diagnosis.ident)
            .map(|gsd| tr!("dp-described", model = gsd.model));
        Ok([diagnosis.text(), configuration].into_iter().chain(gsd).collect())
    }

    /// Fuji's ident number is not public. Only a slave that its GSD calls Fuji's, or one that has
    /// the configuration of PPO 1 or 2, is started to find out.
    fn identify_stranger(&mut self) -> Result<Identity, DriveError> {
        let (address, diagnosis) = (self.address, self.diagnosis()?);
        if diagnosis.ident == drivecom::IDENT {
            return keb::identify(self);
        }
        let vendor =
            self.line.bus.description(diagnosis.ident).map(|gsd| gsd.vendor.to_lowercase());
        let is_fuji = vendor.map(|vendor| vendor.contains("fuji"));
        let configuration = self.line.ask(|bus| bus.master.configuration(address))?;
        let stranger = Identity { excluded: vec![keb::MODEL], ..Identity::default() };
        let is_ppo = |own: Vec<u8>| [1, 2].map(fuji::card::configuration).contains(&&own[..]);
        if is_fuji == Some(true) {
            return Ok(Identity { models: vec![fuji::FRENIC], ..fuji::card::identify(self)? });
        } else if is_fuji.is_some() || !configuration.is_some_and(is_ppo) {
            return Ok(stranger);
        }
        let was_ours = self.line.bus.master.slave(address).is_some();
        let identity = fuji::card::answers_as_drive(self)
            .and_then(|is_drive| if is_drive { fuji::card::identify(self) } else { Ok(stranger) });
        if !was_ours && !identity.as_ref().is_ok_and(|own| !own.models.is_empty()) {
            self.line.bus.master.release(address);
        }
        identity
    }
}

pub struct DpLine(Paced<Dp>);

impl DpLine {
    pub fn new(wire: Wire, cycle: Arc<dyn Cycle>, descriptions: Vec<Gsd>) -> Self {
        Self(Paced::new(
            Dp {
                master: Master::new(wire),
                descriptions,
                quirks: HashMap::new(),
                swapped: HashSet::new(),
                until_restart: HashMap::new(),
            },
            cycle,
        ))
    }
}

impl Line for DpLine {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a> {
        let channel = Channel { line: &mut self.0, address: station.address };
        match station.model.maker {
            Maker::Keb => Box::new(keb::KebDrive { link: channel, station }),
            _ => Box::new(fuji::FujiDrive { codes: channel, station }),
        }
    }

    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError> {
        self.0.serve();
        let present = self.0.bus.master.is_present(address)?;
        present.then(|| Channel { line: &mut self.0, address }.identify_stranger()).transpose()
    }

    fn set_baud(&mut self, baud: u32) -> Result<(), PortError> {
        if self.0.bus.wire().baud() != baud {
            self.let_go();
        }
        self.0.bus.wire().set_baud(baud)
    }

    fn serve_cycle(&mut self) {
        self.0.serve();
    }

    fn next_cycle(&self) -> Option<Duration> {
        self.0.bus.master.next_keep_alive()
    }

    fn let_go(&mut self) {
        self.0.bus.master.leave();
    }
}
