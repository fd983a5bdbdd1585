//! Fuji's FRENIC inverters, over Modbus RTU and through the PROFIBUS card OPC-PDP3.

pub mod card;
mod checks;
mod mapping;
pub mod modbus;
mod profile;

use std::sync::Arc;

pub use profile::Fuji;

use super::{Drive, DriveError, Identity, Reason, Station, Storage, Words, unless_refused};
use crate::catalog::{Address, Fact, Key, Parameter, Shape, Value, Values};
use crate::i18n::tr;

pub const FRENIC: &str = "fuji-frenic";
const MINI: &str = "fuji-mini-c2";
pub const MODELS: [&str; 2] = [FRENIC, MINI];
/// Our simulator's firmware version, by which it is marked as simulated on any port.
pub const SIMULATOR_MARK: u16 = 9999;
const MODEL_CODE: u16 = 0x0817;
const FIRMWARE: u16 = 0x0819;
/// More unused registers than this take longer than a telegram of its own.
const WIDEST_GAP: usize = 10;

/// What differs between the two buses. Function codes go by their Modbus register.
pub trait Codes {
    fn identify(&mut self) -> Result<Identity, DriveError>;
    fn get(&mut self, address: Address) -> Result<u16, DriveError>;
    fn set(&mut self, address: Address, value: u16) -> Result<(), DriveError>;
    /// Up to `count` registers from `first` on, if the bus reads blocks.
    fn block(&mut self, first: u16, count: usize) -> Result<Vec<u16>, DriveError>;
    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        Ok(Vec::new())
    }
    fn begin_control(&mut self) -> Result<(), DriveError> {
        Ok(())
    }
    fn inputs(&mut self) -> Result<Words, DriveError>;
    fn outputs(&mut self) -> Result<Words, DriveError>;
}

fn absent() -> DriveError {
    DriveError::Refused { reason: Reason::Absent, text: tr!("refused-not-on-bus") }
}

fn identity(model: &'static str, firmware: u16) -> Identity {
    let simulated = firmware == SIMULATOR_MARK;
    Identity {
        models: vec![model],
        firmware: firmware.to_string(),
        simulated,
        ..Identity::default()
    }
}

fn raw(parameter: &Parameter, word: u16) -> Value {
    let word = i64::from(word);
    parameter.data_type.map_or(word, |data| data.wrap(word)).into()
}

pub struct FujiDrive<'a, C> {
    pub codes: C,
    pub station: &'a Station,
}

impl<C> FujiDrive<'_, C> {
    fn place(&self, key: &Key) -> Option<(Arc<Parameter>, Address)> {
        let parameter = self.station.model.parameter(&key.id).filter(|_| key.set == 0)?;
        let address = match (parameter.address?, u8::try_from(key.element).ok()?) {
            (address, 0) => address,
            (Address::Index { index, subindex }, element) if parameter.is_array() => {
                Address::Index { index, subindex: subindex.checked_add(element)? }
            }
            _ => return None,
        };
        Some((parameter, address))
    }
}

impl<C: Codes> Drive for FujiDrive<'_, C> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        self.codes.identify()
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        let (parameter, address) = self.place(key).ok_or_else(absent)?;
        Ok(raw(&parameter, self.codes.get(address)?))
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        let raw = crate::drive::integer(value)?;
        storage.permanent_only()?;
        let (_, address) = self.place(key).ok_or_else(absent)?;
        if !(-0x8000..=0xFFFF).contains(&raw) {
            return Err(DriveError::other(tr!("refused-limits")));
        }
        self.codes.set(address, raw as u16)
    }

    fn shape(
        &mut self,
        parameter: &Parameter,
        _seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError> {
        Ok(Some(parameter.shape))
    }

    /// A code that the drive lacks reads as 0 inside a block. So a 0 is believed only of a code
    /// that this model is known to have.
    fn read_ahead(&mut self, parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        let first = parameters.first().filter(|own| own.is_confirmed(Fact::Presence));
        let Some(first) = first.and_then(|own| own.number()) else { return Ok(Values::new()) };
        let offset = |parameter: &Parameter| {
            let number = parameter.number().filter(|number| number >> 8 == first >> 8)?;
            Some(usize::from(number.checked_sub(first)?)).filter(|&offset| offset < modbus::BLOCK)
        };
        let mut count = 0;
        let take = |own| {
            let offset = offset(Arc::as_ref(own)).filter(|&offset| offset <= count + WIDEST_GAP)?;
            count = count.max(offset + 1);
            Some((own, offset))
        };
        let within: Vec<_> = parameters.iter().map_while(take).collect();
        let words = unless_refused(self.codes.block(first, count))?.unwrap_or_default();
        let values = within.into_iter().filter_map(|(parameter, offset)| {
            let word = *words.get(offset)?;
            (word != 0 || parameter.is_confirmed(Fact::Presence))
                .then(|| (parameter.key(0, 0), raw(parameter, word)))
        });
        Ok(values.collect())
    }

    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        self.codes.account()
    }

    fn begin_control(&mut self) -> Result<(), DriveError> {
        self.codes.begin_control()
    }

    fn inputs(&mut self, _: usize) -> Result<Words, DriveError> {
        self.codes.inputs()
    }

    fn outputs(&mut self, _: usize) -> Result<Words, DriveError> {
        self.codes.outputs()
    }
}
