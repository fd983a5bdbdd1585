//! One device's parameters and process data, as jobs reach them.

use std::sync::Arc;

use super::error::{DriveError, Limitation, unless_refused};
use super::process::Words;
use crate::catalog::{Access, Key, Maker, Model, Parameter, Shape, Value, Values};
use crate::project::{Device, DeviceId};
use crate::protocol::din66019::Scaling;

/// Our simulators give this as their firmware version, so that they are known on any port.
pub const SIMULATOR_MARK: u16 = 9999;
/// On buses where a device has a product name, they give this one instead.
pub const SIMULATOR_NAME: &str = "drivedesk simulator";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Permanent,
    /// Gone at the next power cycle; spares the EEPROM.
    Ram,
}

impl Storage {
    pub fn permanent_only(self) -> Result<(), Limitation> {
        match self {
            Self::Permanent => Ok(()),
            Self::Ram => Err(Limitation::NoRamWrite),
        }
    }
}

/// A device on a line.
#[derive(Clone, Debug)]
pub struct Station {
    pub id: DeviceId,
    pub name: String,
    pub address: u8,
    pub model: Arc<Model>,
    /// The settings that no bus reaches, as the file has them.
    pub keypad: Values,
}

impl Station {
    pub fn of(device: &Device) -> Option<Self> {
        let mut keypad = Values::new();
        for (key, value) in &device.values {
            if device.model.access(key) == Some(Access::Keypad) {
                keypad.insert(key.clone(), value.clone());
            }
        }
        Some(Self {
            id: device.id,
            name: device.name.clone(),
            address: device.link.as_ref()?.address,
            model: device.model.clone(),
            keypad,
        })
    }
}

/// What a device has shown itself to be.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    /// The ids of the models that it can be, the likeliest first. Empty for an unknown device.
    pub models: Vec<String>,
    /// The ids of models that it is not.
    pub excluded: Vec<String>,
    pub maker: Option<Maker>,
    pub firmware: String,
    pub simulated: bool,
    /// What the device calls itself.
    pub name: String,
    pub warning: Option<String>,
}

impl Identity {
    pub fn rules_out(&self, model: &Model) -> bool {
        let is_other_maker =
            self.maker.as_ref().is_some_and(|maker| maker.is_stated() && *maker != model.maker);
        self.excluded.contains(&model.id) || is_other_maker && model.maker.is_stated()
    }

    /// Its models, or else what it calls itself.
    pub fn title(&self) -> String {
        if self.models.is_empty() { self.name.clone() } else { self.models.join(" / ") }
    }
}

/// Refuses a value where only an integer can be carried.
pub fn integer(value: &Value) -> Result<i64, DriveError> {
    Ok(value.integer().ok_or(Limitation::OtherType)?)
}

/// No call of this trait commands a motor; only the control cycle does.
pub trait Drive {
    fn station(&self) -> &Station;

    fn identify(&mut self) -> Result<Identity, DriveError>;

    fn read(&mut self, key: &Key) -> Result<Value, DriveError>;

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError>;

    /// For a parameter that is known to be an integer.
    fn read_integer(&mut self, key: &Key) -> Result<i64, DriveError> {
        integer(&self.read(key)?)
    }

    /// How many elements and sets the device has of a parameter; `None` if it lacks it.
    /// Values that had to be read to find that out go into `seen`.
    fn shape(
        &mut self,
        parameter: &Parameter,
        _seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError> {
        Ok(Some(parameter.shape))
    }

    /// The status word and actual values of one of the profile's axes.
    fn inputs(&mut self, axis: usize) -> Result<Words, DriveError>;

    /// The control word and setpoints that another master, such as a PLC, sends to an axis.
    fn outputs(&mut self, axis: usize) -> Result<Words, DriveError>;

    /// The value of the first of `parameters`, and of those others that the same telegram can
    /// fetch, if the bus has such a telegram. Those left out have to be read one by one.
    fn read_ahead(&mut self, _parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        Ok(Values::new())
    }

    /// Keeps the device from checking its settings against each other while many are written, or
    /// lets it do so again.
    fn suspend_checks(&mut self, _suspended: bool) -> Result<(), DriveError> {
        Ok(())
    }

    /// Makes what has been written permanent, where that takes a command of its own.
    fn store(&mut self) -> Result<(), DriveError> {
        Ok(())
    }

    /// What the bus says about the device now, in lines for the user.
    fn bus_status(&mut self) -> Result<Vec<String>, DriveError> {
        Ok(Vec::new())
    }

    /// Readies the bus for the control cycle. Only for when the user takes control.
    fn begin_control(&mut self) -> Result<(), DriveError> {
        Ok(())
    }

    /// How the device itself would show a raw value, if it can be asked.
    fn scaling(&mut self, _parameter: &Parameter) -> Result<Option<Scaling>, DriveError> {
        Ok(None)
    }

    /// Those of `keys` that the device has.
    fn read_present(&mut self, keys: &[Key]) -> Result<Values, DriveError> {
        let mut values = Values::new();
        for key in keys {
            if let Some(value) = unless_refused(self.read(key))? {
                values.insert(key.clone(), value);
            }
        }
        Ok(values)
    }
}
