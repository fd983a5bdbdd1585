//! The driver `register-map`: each parameter lies in the registers that its model's file names.

use std::sync::Arc;

use super::client::{ModbusClient, ModbusDriver};
use super::identify::identify;
use super::registers::{MappedRegisters, Registers, longest_block};
use super::{process, store};
use crate::catalog::{Address, Fact, Key, Model, Parameter, Value, Values};
use crate::driver::{
    Drive, DriveError, Identity, Limitation, Station, Storage, Words, unless_refused,
};

pub struct RegisterMapDriver;

impl ModbusDriver for RegisterMapDriver {
    fn drive<'a>(&self, client: ModbusClient<'a>, station: &'a Station) -> Box<dyn Drive + 'a> {
        Box::new(RegisterMapDrive { client, station })
    }

    fn control(
        &self,
        registers: &mut dyn Registers,
        model: &Model,
        outputs: Words,
    ) -> Result<Words, DriveError> {
        let mut registers = MappedRegisters { registers, map: model.driving().registers };
        process::send(&mut registers, model, outputs)?;
        process::inputs(&mut registers, model)
    }
}

struct RegisterMapDrive<'a> {
    client: ModbusClient<'a>,
    station: &'a Station,
}

impl RegisterMapDrive<'_> {
    fn registers(&mut self) -> MappedRegisters<'_> {
        let map = self.station.model.driving().registers;
        MappedRegisters { registers: &mut self.client, map }
    }

    fn parameter(&self, key: &Key) -> Result<Arc<Parameter>, Limitation> {
        let parameter = self.station.model.parameter(&key.id);
        let has_key = |parameter: &Arc<Parameter>| {
            key.set == 0 && (key.element == 0 || !parameter.is_raw && parameter.shape.holds(key))
        };
        parameter.filter(has_key).ok_or(Limitation::NotOnBus)
    }

    /// The address of an element, with the device's array pointer set to it if it has one.
    fn select(&mut self, parameter: &Parameter, element: u16) -> Result<Address, DriveError> {
        let address = parameter.address.ok_or(Limitation::NotOnBus)?;
        let pointer = self.station.model.driving().registers.array_pointer;
        if let Some(pointer) = pointer.filter(|_| parameter.is_array()) {
            self.registers().write(Address::Number(pointer), &[element])?;
            return Ok(address);
        }
        Ok(address.plus(element * parameter.register_count()).ok_or(Limitation::NotOnBus)?)
    }
}

/// Single values whose registers can be fetched with their neighbours', by rising address.
fn block_candidates(parameters: &[Arc<Parameter>]) -> Vec<(Address, &Parameter)> {
    let mut candidates = Vec::new();
    for parameter in parameters {
        if let Some(address) = parameter.address
            && !parameter.is_array()
            && !parameter.is_write_only
        {
            candidates.push((address, &**parameter));
        }
    }
    candidates.sort_by_key(|&(address, _)| address);
    candidates
}

impl Drive for RegisterMapDrive<'_> {
    fn station(&self) -> &Station {
        self.station
    }

    fn identify(&mut self) -> Result<Identity, DriveError> {
        identify(&mut self.client, Some(&self.station.model))
    }

    fn read(&mut self, key: &Key) -> Result<Value, DriveError> {
        let parameter = self.parameter(key)?;
        if parameter.is_write_only {
            return Err(Limitation::WriteOnly.into());
        }
        let address = self.select(&parameter, key.element)?;
        let mut registers = self.registers();
        let words = registers.read(address, parameter.register_count())?;
        let value = parameter.decode_registers(&words, registers.map.word_order);
        Ok(value.ok_or(Limitation::DoesNotFit)?)
    }

    fn write(&mut self, key: &Key, value: &Value, storage: Storage) -> Result<(), DriveError> {
        let model = &self.station.model;
        let parameter = self.parameter(key)?;
        let word_order = model.driving().registers.word_order;
        let words = parameter.encode_registers(value, word_order).ok_or(Limitation::DoesNotFit)?;
        let address = self.select(&parameter, key.element)?;
        // The catalogued parameters were checked against these when the file was loaded.
        if parameter.is_raw && model.driving().reserved_addresses().contains(&address) {
            return Err(Limitation::RunCommand.into());
        }
        store::write(&mut self.client, model, address, &words, storage)
    }

    fn read_ahead(&mut self, parameters: &[Arc<Parameter>]) -> Result<Values, DriveError> {
        let map = self.station.model.driving().registers;
        let mut values = Values::new();
        // A block has to begin at a register that exists.
        let first = parameters.first().filter(|first| first.is_confirmed(Fact::Presence));
        let Some(first) = first.filter(|_| map.block > 1) else { return Ok(values) };
        let mut candidates = block_candidates(parameters);
        let Some(start) = candidates.iter().position(|(_, other)| other.id == first.id) else {
            return Ok(values);
        };
        candidates.drain(..start);

        let span =
            |&(address, parameter): &(Address, &Parameter)| (address, parameter.register_count());
        let spans: Vec<_> = candidates.iter().map(span).collect();
        let (taken, count) = longest_block(map, &spans);
        let (first_address, _) = spans[0];
        let Some(block) = unless_refused(self.registers().read(first_address, count))? else {
            return Ok(values);
        };
        for &(address, parameter) in &candidates[..taken] {
            let offset = usize::from(address.distance_from(first_address).unwrap_or(0));
            let words = &block[offset..offset + usize::from(parameter.register_count())];
            // Where gaps read as 0, a 0 is believed only of a parameter that the model surely has.
            let may_be_gap = map.gaps && words.iter().all(|&word| word == 0);
            if may_be_gap && !parameter.is_confirmed(Fact::Presence) {
                continue;
            }
            if let Some(value) = parameter.decode_registers(words, map.word_order) {
                values.insert(parameter.key(0, 0), value);
            }
        }
        Ok(values)
    }

    fn suspend_checks(&mut self, suspended: bool) -> Result<(), DriveError> {
        store::suspend_checks(&mut self.client, &self.station.model, suspended)
    }

    fn store(&mut self) -> Result<(), DriveError> {
        store::store(&mut self.client, &self.station.model)
    }

    fn begin_control(&mut self) -> Result<(), DriveError> {
        self.client.begin_control(&RegisterMapDriver, &self.station.model);
        Ok(())
    }

    fn inputs(&mut self, _: usize) -> Result<Words, DriveError> {
        let model = &self.station.model;
        process::inputs(&mut self.registers(), model)
    }

    fn outputs(&mut self, _: usize) -> Result<Words, DriveError> {
        let model = &self.station.model;
        process::outputs(&mut self.registers(), model)
    }
}
