//! A Modbus drive that behaves as its model's file says, and knows nothing else.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::machine::Machine;
use super::server::ModbusDevice;
use crate::catalog::{
    Address, Condition, DataType, Driving, Key, Maximum, Model, Parameter, RawSpeed, StoreCommand,
    Truth, Values, WriteRule,
};
use crate::driver::SIMULATOR_MARK;
use crate::project::Device;
use crate::protocol::modbus::{DeviceIdentification, Exception, Reply, Request, Response};
use crate::sim::memory::{Rejection, raws};
use crate::sim::{Memory, Simulated};

/// A save takes this long, and is lost if the power goes meanwhile.
const SAVE_SECONDS: f64 = 0.3;
const MAINS_VOLTS: f64 = 230.0;

pub struct RegisterDrive {
    memory: Memory,
    driving: Driving,
    /// Each register of a parameter, with its element and its place within the value.
    registers: BTreeMap<Address, (Arc<Parameter>, u16, usize)>,
    /// The registers and coils that the `drivers` section names. They are never stored.
    service_words: BTreeMap<Address, u16>,
    machine: Option<Machine>,
    /// The seconds that a running save still takes.
    saving: Option<f64>,
    /// The seconds since the last request; `None` before the first.
    silence: Option<f64>,
}

/// What the catalogue leaves open: 0, or else the lowest value that the drive would take.
fn plausible_values(model: &Model, address: u8) -> Values {
    let mut values = Values::new();
    for parameter in model.parameters().filter(|parameter| parameter.defaults.is_empty()) {
        let zero = parameter.data_type.map_or(0.into(), DataType::zero);
        if let Some((lowest, _)) =
            parameter.range.as_ref().filter(|_| !parameter.is_in_range(&zero))
        {
            values.extend(parameter.keys().map(|key| (key, lowest.clone())));
        }
    }
    let seed = &model.driving().simulator;
    let mut named: Vec<_> = seed.values.iter().map(|(name, &raw)| (name.as_str(), raw)).collect();
    named.extend(seed.address.as_deref().map(|name| (name, address.into())));
    values.extend(raws(model, &named));
    values
}

fn register_table(model: &Model) -> BTreeMap<Address, (Arc<Parameter>, u16, usize)> {
    let has_pointer = model.driving().registers.array_pointer.is_some();
    let mut registers = BTreeMap::new();
    for parameter in model.parameters() {
        let count = parameter.register_count();
        let elements = if has_pointer { 1 } else { parameter.shape.elements };
        for offset in 0..elements * count {
            if let Some(address) = parameter.address.and_then(|first| first.plus(offset)) {
                let place = (parameter.clone(), offset / count, usize::from(offset % count));
                registers.insert(address, place);
            }
        }
    }
    registers
}

fn service_words(driving: &Driving) -> BTreeMap<Address, u16> {
    let mut addresses = driving.reserved_addresses();
    addresses.extend(driving.registers.array_pointer.map(Address::Number));
    addresses.into_iter().map(|address| (address, 0)).collect()
}

impl RegisterDrive {
    pub fn new(device: &Device, address: u8) -> Self {
        let model = &device.model;
        let driving = model.driving().clone();
        let machine = driving.profile.as_deref().zip(driving.control.clone());
        Self {
            memory: Memory::new(model, &plausible_values(model, address), &device.values),
            registers: register_table(model),
            service_words: service_words(&driving),
            machine: machine.map(|(profile, control)| Machine::new(profile, control)),
            driving,
            saving: None,
            silence: None,
        }
    }

    fn service_word(&self, address: Address) -> u16 {
        self.service_words.get(&address).copied().unwrap_or(0)
    }

    fn holds(&self, conditions: &[Condition]) -> bool {
        let value_of = |name: &str| self.memory.model.lookup(&self.memory.values, name);
        conditions.iter().all(|condition| condition.judge(&value_of) == Truth::Holds)
    }

    fn is_running(&self) -> bool {
        self.machine.as_ref().is_some_and(Machine::is_powered)
    }

    fn is_locked(&self) -> bool {
        self.driving.suspend_checks.is_some_and(|bit| self.service_word(bit.at) >> bit.bit & 1 == 1)
    }

    /// The raw speed that stands for the maximum.
    fn full_speed(&self) -> f64 {
        let Some(control) = &self.driving.control else { return 1.0 };
        let full = match (control.speed.raw, &control.speed.maximum) {
            (RawSpeed::AtMaximum(raw), _) => raw.into(),
            (RawSpeed::PerUnit(steps), Maximum::Fixed(speed)) => {
                f64::from(steps) * f64::from(*speed)
            }
            (RawSpeed::PerUnit(steps), Maximum::Parameter(name)) => {
                f64::from(steps) * self.memory.number(name, 0)
            }
        };
        full.max(1.0)
    }

    fn command_word(&self, first: Address) -> u16 {
        let Address::Coil(_) = first else { return self.service_word(first) };
        let mut word = 0;
        for bit in 0..16 {
            word |= first.plus(bit).map_or(0, |coil| self.service_word(coil)) << bit;
        }
        word & self.driving.control.as_ref().and_then(|c| c.commands).map_or(0, |w| w.used_bits())
    }

    /// The words that follow from the motor, by their addresses.
    fn measurements(&self) -> BTreeMap<Address, u16> {
        let mut words = BTreeMap::new();
        let (Some(control), Some(machine)) = (&self.driving.control, &self.machine) else {
            return words;
        };
        let status = machine.status_word(self.holds(&self.driving.requires));
        if let Address::Coil(_) = control.status {
            for bit in 0..(u16::BITS - control.status_bits.used_bits().leading_zeros()) as u16 {
                words.extend(control.status.plus(bit).map(|coil| (coil, status >> bit & 1)));
            }
        } else {
            words.insert(control.status, status);
        }
        let speed = (machine.speed() * self.full_speed()).round() as i64;
        let speed = if control.speed.signed { speed } else { speed.abs() };
        words.extend(control.actual.map(|address| (address, speed as u16)));
        if let Some((command, setpoint)) = control.in_force {
            words.insert(command, self.command_word(control.command));
            words.insert(setpoint, self.service_word(control.setpoint));
        }
        for monitor in control.monitors.iter().filter_map(|name| self.memory.model.parameter(name))
        {
            let quantity = match monitor.unit.as_str() {
                "A" => machine.motor.amperes(),
                "V" => MAINS_VOLTS,
                _ => continue,
            };
            let raw = (quantity / monitor.step().to_f64()).round() as u16;
            words.extend(monitor.address.map(|address| (address, raw)));
        }
        words
    }

    /// The key of a parameter's register, and its place within the value.
    fn locate(&self, address: Address) -> Option<(Arc<Parameter>, Key, usize)> {
        let (parameter, element, place) = self.registers.get(&address)?;
        let element = match self.driving.registers.array_pointer {
            Some(pointer) if parameter.is_array() => self.service_word(Address::Number(pointer)),
            _ => *element,
        };
        let key = parameter.key(element, 0);
        parameter.shape.holds(&key).then(|| (parameter.clone(), key, *place))
    }

    fn stored_word(&self, address: Address) -> Option<u16> {
        let identification = &self.memory.model.identification;
        if identification.firmware.last() == Some(&address) {
            return Some(SIMULATOR_MARK);
        }
        let identifies = identification.registers.iter().find(|register| register.at == address);
        let Some((parameter, key, place)) = self.locate(address) else {
            let service_word = self.service_words.get(&address).copied();
            return service_word.or(identifies.map(|register| register.range.0));
        };
        if parameter.is_write_only {
            return None;
        }
        if let Some(&word) = self.service_words.get(&address) {
            return Some(word);
        }
        let value = self.memory.values.get(&key)?;
        let word =
            *parameter.encode_registers(value, self.driving.registers.word_order)?.get(place)?;
        match identifies {
            Some(register) if parameter.access.is_read_only() && !register.contains(word) => {
                Some(register.range.0)
            }
            _ => Some(word),
        }
    }

    fn read(&self, first: Address, count: u16) -> Reply {
        let map = self.driving.registers;
        let one_value = self.locate(first).map_or(1, |(parameter, ..)| parameter.register_count());
        let is_coil = matches!(first, Address::Coil(_));
        if count == 0 || count > map.block.max(if is_coil { 16 } else { one_value }) {
            return Err(Exception::VALUE);
        }
        let mut measurements = self.measurements();
        if let Some(busy) = self.driving.store.and_then(|step| step.busy) {
            let bit = if self.saving.is_some() { busy.mask() } else { 0 };
            *measurements.entry(busy.at).or_default() |= bit;
        }
        let mut words = Vec::new();
        for offset in 0..count {
            let address = first.plus(offset).ok_or(Exception::ADDRESS)?;
            let word = measurements.get(&address).copied().or_else(|| self.stored_word(address));
            let gap = (map.gaps && offset > 0).then_some(0);
            words.push(word.or(gap).ok_or(Exception::ADDRESS)?);
        }
        Ok(Response::Values(words))
    }

    fn write(&mut self, first: Address, words: &[u16]) -> Reply {
        if let (&[word], true) = (words, self.service_words.contains_key(&first)) {
            self.write_service_word(first, word);
            return Ok(Response::Written);
        }
        let Some((parameter, key, 0)) = self.locate(first) else { return Err(Exception::ADDRESS) };
        let value = parameter.decode_registers(words, self.driving.registers.word_order);
        let value = value.ok_or(Exception::ADDRESS)?;
        if parameter.has_rule(WriteRule::OnlyWhenStopped) && self.is_running() {
            return Err(Exception::FAILURE);
        }
        let is_permanent = match self.driving.store.map(|step| step.by) {
            None => true,
            Some(StoreCommand::Switch(address)) => self.service_word(address) == 1,
            Some(StoreCommand::Value { .. } | StoreCommand::Bit(_)) => false,
        };
        match self.memory.write(&key, value, is_permanent) {
            Ok(()) => Ok(Response::Written),
            Err(Rejection::ReadOnly) => Err(Exception::ADDRESS),
            Err(Rejection::OutOfRange) => Err(Exception::VALUE),
        }
    }

    fn write_service_word(&mut self, address: Address, word: u16) {
        self.service_words.insert(address, word);
        // Conditions look at the parameter that lies there.
        if let Some((parameter, ..)) = self.locate(address) {
            self.memory.report(&parameter.id, 0, word.into());
        }
        if let Some(step) = self.driving.store {
            let asks_to_save = match step.by {
                StoreCommand::Value { at, value } => at == address && word == value,
                StoreCommand::Bit(bit) => bit.at == address && word >> bit.bit & 1 == 1,
                StoreCommand::Switch(_) => false,
            };
            if asks_to_save && (self.is_locked() || step.only_when_stopped && self.is_running()) {
                self.take_save_command_back();
            } else if asks_to_save && step.busy.is_some() {
                // The command is taken back at once, and only the busy bit tells the end.
                self.saving = Some(SAVE_SECONDS);
                self.take_save_command_back();
            } else if asks_to_save && step.clears_itself {
                self.saving = Some(SAVE_SECONDS);
            } else if asks_to_save {
                self.save();
            }
        }
        let Some(control) = &self.driving.control else { return };
        let command = self.command_word(control.command);
        let obeys = self.holds(&self.driving.requires) && !self.is_locked();
        if let Some(machine) = self.machine.as_mut().filter(|_| obeys) {
            machine.hear(command);
        }
    }

    fn save(&mut self) {
        let settings = self.memory.model.parameters().filter(|one| one.access.is_setting());
        let keys: Vec<_> = settings.flat_map(|parameter| parameter.keys()).collect();
        self.memory.keep(&keys);
    }

    fn take_save_command_back(&mut self) {
        match self.driving.store.filter(|step| step.clears_itself).map(|step| step.by) {
            Some(StoreCommand::Bit(bit)) => {
                self.write_service_word(bit.at, self.service_word(bit.at) & !(1 << bit.bit));
            }
            Some(command) => _ = self.service_words.insert(command.address(), 0),
            None => {}
        }
    }

    fn identification(&self) -> Reply {
        let identification = &self.memory.model.identification;
        if !identification.uses_function_43() {
            return Err(Exception::FUNCTION);
        }
        let texts = [
            identification.vendor.clone().unwrap_or_default(),
            identification.product.clone().unwrap_or_default(),
            SIMULATOR_MARK.to_string(),
        ];
        let objects = (0..).zip(texts.map(String::into_bytes)).collect();
        Ok(Response::Identification(DeviceIdentification { objects, next_object: None }))
    }

    fn watchdog_has_run_out(&self) -> bool {
        let (Some(watchdog), Some(silence)) = (&self.driving.watchdog, self.silence) else {
            return false;
        };
        let steps = self.memory.model.lookup(&self.memory.values, &watchdog.time).unwrap_or(0);
        let limit = steps as f64 * f64::from(watchdog.step_ms) / 1000.0;
        steps > 0 && silence > limit && self.holds(&watchdog.stops_if)
    }
}

impl ModbusDevice for RegisterDrive {
    fn device(&mut self) -> &mut dyn Simulated {
        self
    }

    fn step(&mut self, seconds: f64) {
        self.silence = self.silence.map(|silence| silence + seconds);
        if self.is_running() && self.watchdog_has_run_out() {
            self.trip(self.driving.simulator.link_fault);
        }
        self.saving = self.saving.map(|left| left - seconds);
        if self.saving.take_if(|left| *left <= 0.0).is_some() {
            self.save();
            self.take_save_command_back();
        }
        let Some(control) = &self.driving.control else { return };
        let word = self.service_word(control.setpoint);
        let setpoint =
            if control.speed.signed { word.cast_signed().into() } else { f64::from(word) };
        let share = setpoint / self.full_speed();
        if let Some(machine) = &mut self.machine {
            machine.step(share, seconds);
        }
    }

    fn serve(&mut self, request: &Request) -> Reply {
        self.silence = Some(0.0);
        let map = self.driving.registers;
        let number = |on_wire: u16| on_wire.checked_add(map.first).ok_or(Exception::ADDRESS);
        match *request {
            Request::ReadCoils { first, count } => self.read(Address::Coil(number(first)?), count),
            Request::ReadHolding { first, count } => {
                self.read(Address::Number(number(first)?), count)
            }
            Request::ReadInputs { first, count } => {
                self.read(Address::Input(number(first)?), count)
            }
            Request::WriteCoil { coil, on } => {
                self.write(Address::Coil(number(coil)?), &[on.into()])
            }
            Request::WriteOne { .. } if map.write_function == 16 => Err(Exception::FUNCTION),
            Request::WriteOne { register, value }
            | Request::WriteSelfClearing { register, value } => {
                self.write(Address::Number(number(register)?), &[value])
            }
            Request::WriteMany { first, ref values } => {
                self.write(Address::Number(number(first)?), values)
            }
            Request::Identify { .. } => self.identification(),
        }
    }
}

impl Simulated for RegisterDrive {
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    fn trip(&mut self, code: i64) {
        if let Some(machine) = &mut self.machine {
            machine.trip();
        }
        let history = &self.driving.diagnosis;
        let mut code = code;
        for name in history.latest.iter().take(1).chain(&history.earlier) {
            let Ok(field) = self.memory.model.field(name) else { continue };
            let older = self.memory.model.lookup(&self.memory.values, name).unwrap_or(0);
            self.memory.store(field.first_key(), code);
            code = older;
        }
    }

    fn power_cycle(&mut self) {
        self.memory.power_cycle();
        self.service_words = service_words(&self.driving);
        self.saving = None;
        self.silence = None;
        if let Some(machine) = &mut self.machine {
            machine.switch_off();
        }
    }
}
