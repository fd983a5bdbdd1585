//! A simulated device that has its model's objects, and does nothing with them.

use super::canopen::CanopenDevice;
use super::devicenet::DevicenetDevice;
use crate::catalog::{Address, DataType, Key, Values};
use crate::project::Device;
use crate::protocol::can::devicenet::{Path, Refusal};
use crate::protocol::can::sdo::{Abort, Dictionary, Object};
use crate::sim::memory::Rejection;
use crate::sim::{Memory, Simulated};

pub struct Objects {
    pub memory: Memory,
}

impl Objects {
    pub fn new(device: &Device) -> Self {
        Self { memory: Memory::new(&device.model, &Values::new(), &device.values) }
    }

    pub fn locate(&self, address: Address) -> Option<(Key, DataType)> {
        let parameter =
            self.memory.model.parameters().find(|parameter| parameter.address == Some(address))?;
        Some((parameter.key(0, 0), parameter.data_type.unwrap_or(DataType::I32)))
    }

    fn read(&self, address: Address) -> Option<Vec<u8>> {
        let (key, data_type) = self.locate(address)?;
        let value = self.memory.values.get(&key)?;
        if let Some(mut text) = value.text_bytes() {
            if has_short_strings(address) {
                text.insert(0, text.len().try_into().ok()?);
            }
            return Some(text);
        }
        let mut bytes = match value.integer() {
            Some(raw) if data_type.is_short_integer() => {
                data_type.encode(&data_type.wrap(raw).into())?
            }
            _ => data_type.encode(value)?,
        };
        // Both buses send the low byte first.
        bytes.reverse();
        Some(bytes)
    }

    /// `None` if there is no such object of that length.
    fn write(
        &mut self,
        address: Address,
        bytes: &[u8],
        permanent: bool,
    ) -> Option<Result<(), Rejection>> {
        let (key, data) = self.locate(address)?;
        let value = if !data.is_text() {
            data.decode(&bytes.iter().rev().copied().collect::<Vec<_>>())?
        } else if has_short_strings(address) {
            let (&length, text) = bytes.split_first()?;
            data.decode(text).filter(|_| text.len() == usize::from(length))?
        } else {
            data.decode(bytes)?
        };
        Some(self.memory.write(&key, value, permanent))
    }
}

/// A CIP text begins with its length.
fn has_short_strings(address: Address) -> bool {
    matches!(address, Address::Object { .. })
}

pub fn abort(rejection: Rejection) -> Abort {
    match rejection {
        Rejection::ReadOnly => Abort::READ_ONLY,
        Rejection::OutOfRange => Abort::RANGE,
    }
}

pub fn address(Path { class, instance, attribute }: Path) -> Address {
    Address::Object { class, instance, attribute }
}

impl Simulated for Objects {
    fn memory(&mut self) -> &mut Memory {
        &mut self.memory
    }

    /// Its model knows no faults.
    fn trip(&mut self, _: i64) {}

    fn power_cycle(&mut self) {
        self.memory.power_cycle();
    }
}

impl Dictionary for Objects {
    fn upload(&mut self, (index, subindex): Object) -> Result<Vec<u8>, Abort> {
        self.read(Address::Index { index, subindex }).ok_or(Abort::NO_OBJECT)
    }

    fn download(&mut self, (index, subindex): Object, data: &[u8]) -> Result<(), Abort> {
        self.write(Address::Index { index, subindex }, data, false)
            .ok_or(Abort::NO_OBJECT)?
            .map_err(abort)
    }
}

impl CanopenDevice for Objects {
    fn device(&mut self) -> &mut dyn Simulated {
        self
    }
}

impl DevicenetDevice for Objects {
    fn device(&mut self) -> &mut dyn Simulated {
        self
    }

    fn vendor_and_type(&self) -> [u16; 2] {
        [0, 0]
    }

    fn get(&mut self, path: Path) -> Result<Vec<u8>, Refusal> {
        self.read(address(path)).ok_or(Refusal::NO_ATTRIBUTE)
    }

    fn set(&mut self, path: Path, data: &[u8]) -> Result<(), Refusal> {
        match self.write(address(path), data, true) {
            Some(Ok(())) => Ok(()),
            Some(Err(Rejection::ReadOnly)) => Err(Refusal::READ_ONLY),
            Some(Err(Rejection::OutOfRange)) => Err(Refusal::VALUE),
            None => Err(Refusal::NO_ATTRIBUTE),
        }
    }
}
