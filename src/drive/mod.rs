//! What the makers do differently, behind three traits: a [`Line`] finds devices on a connection,
//! a [`Drive`] reads and writes one of them, and a [`Profile`] knows what its words mean.

mod buses;
mod canopen;
pub mod checks;
mod devicenet;
pub mod fuji;
pub mod generic;
pub mod guide;
pub mod keb;
pub mod mapping;
mod modbus;
pub mod nord;
mod paced;
mod plant;
mod process;
mod profibus;
pub mod profidrive;
pub mod profinet;
pub mod toyo;

use std::sync::Arc;
use std::time::Duration;

pub use crate::protocol::din66019::Scaling;
pub use buses::{BusFacts, connection_for, default_connection, line, port_settings};
pub use process::{
    Demand, Layout, Motion, Obstacle, Quantity, Slot, State, Status, Watchdog, Words, padded,
};

use crate::bus::BusError;
use crate::catalog::{Access, Key, Maker, Model, Parameter, Shape, Value, Values, half_width};
use crate::i18n::tr;
use crate::port::PortError;
use crate::project::{Device, DeviceId};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DriveError {
    #[error(transparent)]
    Bus(#[from] BusError),
    #[error("{text}")]
    Refused { reason: Reason, text: String },
    #[error("{}", tr!("cancelled"))]
    Cancelled,
}

/// What a refusal means for a job, whatever the maker calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// No such parameter, element or set.
    Absent,
    ReadOnly,
    Other,
}

impl DriveError {
    pub fn other(text: String) -> Self {
        Self::Refused { reason: Reason::Other, text }
    }

    pub fn reason(&self) -> Option<Reason> {
        match self {
            Self::Refused { reason, .. } => Some(*reason),
            Self::Bus(_) | Self::Cancelled => None,
        }
    }

    /// Whether it ends a job. A refusal concerns one value only.
    pub fn is_fatal(&self) -> bool {
        self.reason().is_none()
    }
}

/// Refuses a value where only an integer can be carried.
pub fn integer(value: &Value) -> Result<i64, DriveError> {
    value.integer().ok_or_else(|| DriveError::other(tr!("refused-type")))
}

/// Turns a refusal into `None`.
pub fn unless_refused<T>(result: Result<T, DriveError>) -> Result<Option<T>, DriveError> {
    match result {
        Err(error) if error.is_fatal() => Err(error),
        result => Ok(result.ok()),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Permanent,
    /// Gone at the next power cycle; spares the EEPROM.
    Ram,
}

impl Storage {
    fn permanent_only(self) -> Result<(), DriveError> {
        (self == Self::Permanent)
            .then_some(())
            .ok_or_else(|| DriveError::other(tr!("refused-no-ram")))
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
        let address = device.link.as_ref()?.address;
        Some(Self {
            id: device.id,
            name: device.name.clone(),
            address,
            model: device.model.clone(),
            keypad: device
                .values
                .iter()
                .filter(|(key, _)| device.model.access(key) == Some(Access::Keypad))
                .map(|(key, value)| (key.clone(), value.clone()))
                .collect(),
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    /// The models that it can be, the likeliest first.
    pub models: Vec<&'static str>,
    /// The models that it is not.
    pub excluded: Vec<&'static str>,
    pub firmware: String,
    pub simulated: bool,
    /// What the device calls itself.
    pub name: String,
    pub warning: Option<String>,
}

impl Identity {
    pub fn rules_out(&self, model: &Model) -> bool {
        self.excluded.contains(&model.id.as_str())
    }
}

/// No call of this trait commands a motor; only the [`Cycle`] does.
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
        seen: &mut Values,
    ) -> Result<Option<Shape>, DriveError>;

    /// The status word and actual values of one of [`Profile::axes`].
    fn inputs(&mut self, axis: usize) -> Result<Words, DriveError>;

    /// The control word and setpoints that another master, such as a PLC, sends to an axis.
    fn outputs(&mut self, axis: usize) -> Result<Words, DriveError>;

    /// The values of as many of the first `parameters` as one telegram can fetch, if the bus has
    /// such a telegram. Those left out have to be read one by one.
    fn read_ahead(&mut self, _parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        Ok(Values::new())
    }

    /// Makes what has been written permanent, where that takes a command of its own.
    fn store(&mut self) -> Result<(), DriveError> {
        Ok(())
    }

    /// What the bus says about the device now, in plain words.
    fn account(&mut self) -> Result<Vec<String>, DriveError> {
        Ok(Vec::new())
    }

    /// Readies the bus for the [`Cycle`]. Only for when the user takes control.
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
            values.extend(unless_refused(self.read(key))?.map(|raw| (key.clone(), raw)));
        }
        Ok(values)
    }
}

/// The control words that must go out on time, whatever else a line is doing.
pub trait Cycle: Send + Sync {
    /// An address that has been due `since` then, and what to send it.
    fn due(&self, since: Duration) -> Option<(u8, Words)>;

    /// Whether a new stop has yet to be sent. A cycle of several telegrams gives way to it.
    fn stop_waits(&self) -> bool;

    fn answered(&self, address: u8, reply: Result<Words, DriveError>);
}

pub trait Line: Send {
    fn drive<'a>(&'a mut self, station: &'a Station) -> Box<dyn Drive + 'a>;

    /// `None` if nothing answers at `address`.
    fn probe(&mut self, address: u8) -> Result<Option<Identity>, DriveError>;

    fn set_baud(&mut self, baud: u32) -> Result<(), PortError>;

    /// Sends what the [`Cycle`] has due. Drives also do so between their telegrams.
    fn serve_cycle(&mut self);

    /// When the bus itself next needs [`Self::serve_cycle`].
    fn next_cycle(&self) -> Option<Duration> {
        None
    }

    /// Frees the devices before a pause that their watchdogs would take for a failure.
    fn let_go(&mut self) {}
}

/// An error code as the maker prints it, with what is known about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FaultCode {
    pub code: i64,
    pub label: String,
    /// The number under which a PLC reports it.
    pub alarm: Option<i64>,
}

/// The parameters that tell what is wrong with a device.
#[derive(Clone, Debug, Default)]
pub struct Diagnosis {
    pub present: Vec<Key>,
    pub past: Vec<Key>,
    /// Bit fields worth decoding.
    pub status: Vec<Key>,
}

impl Diagnosis {
    pub fn keys(&self) -> Vec<Key> {
        [&self.present[..], &self.past, &self.status].concat()
    }
}

pub trait Profile: Sync {
    fn check(&self, device: &Device, plant: &plant::Plant) -> Vec<checks::Finding>;

    fn claims(&self, _device: &Device) -> Vec<plant::Claim> {
        Vec::new()
    }

    /// The motors whose process data passes through this device. An inverter has its own,
    /// which has no name.
    fn axes(&self, _model: &Model) -> Vec<String> {
        vec![String::new()]
    }

    /// The settings that the five calls below look at.
    fn process_keys(&self, model: &Model) -> Vec<Key>;

    /// What else decides the meaning or the path of our words, beside the process keys and the
    /// parameters with a rule for the order of writing.
    fn steering_parameters(&self) -> &'static [&'static str] {
        &[]
    }

    fn layout(&self, model: &Model, values: &Values, set: u8) -> Layout;

    fn status(&self, model: &Model, values: &Values, inputs: &Words) -> Status;

    fn control_word(&self, model: &Model, values: &Values, demand: &Demand) -> u16;

    fn watchdog(&self, model: &Model, values: &Values) -> Watchdog;

    /// The settings that would keep the drive from obeying us.
    fn obstacles(&self, model: &Model, values: &Values) -> Vec<Obstacle>;

    /// `values` may decide which of the keys hold a present fault, but not which keys there are.
    fn diagnosis(&self, model: &Model, values: &Values) -> Diagnosis;

    /// Whether it knows [`Storage::Ram`].
    fn writes_to_ram(&self, _model: &Model) -> bool {
        false
    }

    fn mapper(&self, _model: &Model) -> Option<&'static dyn mapping::Mapper> {
        None
    }

    fn fault_code(&self, code: i64) -> FaultCode {
        FaultCode { code, label: code.to_string(), alarm: None }
    }

    /// The codes that a user may mean by `text`: what a display shows, or a PLC's alarm number.
    fn fault_codes_for(&self, text: &str) -> Vec<i64> {
        half_width(text).trim().parse().into_iter().collect()
    }
}

pub fn profile(model: &Model) -> &'static dyn Profile {
    match model.maker {
        Maker::Nord => &nord::Nord,
        Maker::Keb => &keb::Keb,
        Maker::Fuji => &fuji::Fuji,
        Maker::Toyo => &toyo::Toyo,
        Maker::Generic => &generic::Generic,
    }
}

/// The keys of those `names` that the model has; a bare array stands for all its elements.
pub fn keys_named(model: &Model, names: &[&str]) -> Vec<Key> {
    let known = names.iter().filter_map(|name| model.field(name).ok());
    known.filter(|field| !field.parameter.is_raw).flat_map(|field| field.keys()).collect()
}

/// The change that gives a named parameter a raw value.
fn setting(model: &Model, name: &str, raw: i64) -> Vec<(Key, Value)> {
    keys_named(model, &[name]).into_iter().map(|key| (key, raw.into())).collect()
}
