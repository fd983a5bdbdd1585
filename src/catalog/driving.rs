//! How a model is driven on one bus: the part of its file that drivers and profiles read.
//! `docs/catalogue.md` explains each field.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::bus::BusKind;
use super::condition::Condition;
use super::control::Control;
use super::parameter::Address;
use crate::i18n::Text;
use crate::port::Parity;

/// The names of the drivers that serve any maker.
pub const REGISTER_MAP: &str = "register-map";
pub const OBJECT_DICTIONARY: &str = "object-dictionary";

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Driving {
    pub driver: String,
    /// Absent for a device whose motor cannot be run.
    pub profile: Option<String>,
    pub line: FactoryLine,
    /// What the user should know before connecting.
    pub advice: Text,
    pub registers: RegisterMap,
    pub store: Option<StoreStep>,
    /// A bit that is held while a restore writes, so that the drive does not check each value
    /// against others that are still to come.
    pub suspend_checks: Option<RegisterBit>,
    pub control: Option<Control>,
    /// What has to hold for the drive to obey us.
    pub requires: Vec<Condition>,
    pub watchdog: Option<WatchdogSetting>,
    pub diagnosis: FaultParameters,
    pub simulator: SimulatorSeed,
}

/// The line settings that the model leaves the factory with, where they are not the bus's.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FactoryLine {
    pub baud: Option<u32>,
    #[serde(with = "crate::storage::present")]
    pub parity: Option<Parity>,
    pub data_bits: Option<u8>,
    pub stop_bits: Option<u8>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RegisterMap {
    /// The number that the file gives to register 0 and coil 0 of the wire.
    pub first: u16,
    /// Parameters above it belong to another bus.
    pub last: u16,
    pub word_order: WordOrder,
    /// The most registers that one read may ask for. A single value is always read whole.
    pub block: u16,
    /// Unused registers inside a block read as 0, instead of being refused.
    pub gaps: bool,
    /// 6, or 16 for a device that takes even a single register only that way.
    pub write_function: u8,
    /// The register that chooses an array's element. Without it, the elements follow each other.
    pub array_pointer: Option<u16>,
}

impl Default for RegisterMap {
    fn default() -> Self {
        Self {
            first: 0,
            last: u16::MAX,
            word_order: WordOrder::HighFirst,
            block: 1,
            gaps: false,
            write_function: 6,
            array_pointer: None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum WordOrder {
    HighFirst,
    LowFirst,
}

/// One bit of a register whose other bits have jobs of their own.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RegisterBit {
    pub at: Address,
    pub bit: u8,
    /// The bits that are written back as they were read. All others are written as 0.
    #[serde(default)]
    pub keep: u16,
}

impl RegisterBit {
    pub fn mask(self) -> u16 {
        1 << self.bit
    }
}

/// What makes written values outlast a power cycle.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoreStep {
    pub by: StoreCommand,
    #[serde(default)]
    pub only_when_stopped: bool,
    /// The register or bit goes back to 0 when the device has taken the command.
    #[serde(default)]
    pub clears_itself: bool,
    /// A bit that is set for as long as the device is writing its memory.
    #[serde(default)]
    pub busy: Option<RegisterBit>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum StoreCommand {
    /// After the writes, a register or coil gets a value.
    Value { at: Address, value: u16 },
    /// After the writes, a bit is set.
    Bit(RegisterBit),
    /// A register or coil that has to be 1 while values are written. At 0 they stay in RAM.
    Switch(Address),
}

impl StoreCommand {
    pub fn address(self) -> Address {
        match self {
            Self::Value { at, .. } | Self::Bit(RegisterBit { at, .. }) | Self::Switch(at) => at,
        }
    }
}

/// The drive's own guard against a master that falls silent.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WatchdogSetting {
    /// The parameter with the time-out. At 0 or less, the watchdog is off.
    pub time: String,
    /// The milliseconds that a raw 1 stands for.
    pub step_ms: u32,
    /// The raw time that is offered to switch it on.
    pub suggested: i64,
    /// Where one of these is broken, the motor is known to run on.
    #[serde(default)]
    pub stops_if: Vec<Condition>,
    /// Where one of these is broken, nobody knows.
    #[serde(default)]
    pub known_if: Vec<Condition>,
}

impl WatchdogSetting {
    pub fn parameter_names(&self) -> Vec<&str> {
        let mut names = vec![self.time.as_str()];
        for condition in self.stops_if.iter().chain(&self.known_if) {
            names.extend(condition.parameter_names());
        }
        names
    }
}

/// The parameters that tell what is wrong.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct FaultParameters {
    pub latest: Vec<String>,
    /// For a drive that keeps its latest fault after the reset: when that fault is present.
    pub present_if: Option<Condition>,
    pub earlier: Vec<String>,
    /// Words whose bits or codes are worth decoding.
    pub status: Vec<String>,
}

/// What the generic simulator cannot take from the rest of the file. None of it is a device fact.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SimulatorSeed {
    /// The parameter that shows its bus address.
    pub address: Option<String>,
    /// The fault code with which its watchdog trips.
    pub link_fault: i64,
    /// Raw values for parameters that have no default.
    pub values: BTreeMap<String, i64>,
}

impl Driving {
    /// For a file that names no driver: the one that serves any maker, if the bus has one.
    pub fn neutral(bus: BusKind) -> Option<Self> {
        let driver = match bus.protocol() {
            BusKind::Modbus => REGISTER_MAP,
            BusKind::Canopen | BusKind::Devicenet => OBJECT_DICTIONARY,
            _ => return None,
        };
        Some(Self { driver: driver.to_owned(), ..Self::default() })
    }

    /// Whether a save also keeps the values that were meant for RAM only.
    pub fn saves_everything_at_once(&self) -> bool {
        self.store.is_some_and(|step| !matches!(step.by, StoreCommand::Switch(_)))
    }

    /// The register of the command word, or each coil that a command uses.
    pub fn command_addresses(&self) -> Vec<Address> {
        let Some(control) = &self.control else { return Vec::new() };
        let mut addresses = vec![control.command];
        if let (Address::Coil(_), Some(words)) = (control.command, control.commands) {
            for bit in 1..16 {
                if words.used_bits() >> bit & 1 == 1 {
                    addresses.extend(control.command.plus(bit));
                }
            }
        }
        addresses
    }

    /// All that the driver writes by itself: the command, the setpoints, and the steps of a save.
    pub fn reserved_addresses(&self) -> Vec<Address> {
        let mut addresses = self.command_addresses();
        addresses.extend(self.store.map(|step| step.by.address()));
        addresses.extend(self.suspend_checks.map(|bit| bit.at));
        if let Some(control) = &self.control {
            addresses.push(control.setpoint);
            addresses.extend(&control.also_zero);
        }
        addresses
    }

    /// Every parameter that it names.
    pub fn parameter_names(&self) -> Vec<&str> {
        let FaultParameters { latest, present_if, earlier, status } = &self.diagnosis;
        let listed = latest.iter().chain(earlier).chain(status);
        let seeded = self.simulator.address.iter().chain(self.simulator.values.keys());
        let mut names: Vec<_> = listed.chain(seeded).map(String::as_str).collect();
        for condition in self.requires.iter().chain(present_if) {
            names.extend(condition.parameter_names());
        }
        if let Some(watchdog) = &self.watchdog {
            names.extend(watchdog.parameter_names());
        }
        if let Some(control) = &self.control {
            names.extend(control.setting_names());
            names.extend(control.monitors.iter().map(String::as_str));
        }
        names
    }
}
