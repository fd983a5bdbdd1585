//! A simulated device that has its model's objects, and does nothing with them.

use super::{canopen, devicenet};
use crate::catalog::{Address, DataType, Key, Values};
use crate::drive::generic::number;
use crate::project::Device;
use crate::protocol::can::devicenet::{Path, Refusal};
use crate::protocol::can::sdo::{Abort, Dictionary, Object};
use crate::sim::memory::Rejection;
use crate::sim::{Memory, Simulated};

pub struct Objects(pub Memory);

impl Objects {
    pub fn new(device: &Device) -> Self {
        Self(Memory::new(&device.model, &Values::new(), &device.values))
    }

    pub fn locate(&self, address: Address) -> Option<(Key, DataType)> {
        let parameter = self.0.model.parameters().find(|own| own.address == Some(address))?;
        Some((parameter.key(0, 0), parameter.data_type.unwrap_or(DataType::I32)))
    }

    fn read(&self, address: Address) -> Option<Vec<u8>> {
        let (key, data) = self.locate(address)?;
        Some(self.0.values.get(&key)?.to_le_bytes()[..data.bytes()].to_vec())
    }

    /// `None` if there is no such object of that length.
    fn write(
        &mut self,
        address: Address,
        bytes: &[u8],
        permanent: bool,
    ) -> Option<Result<(), Rejection>> {
        let (key, data) = self.locate(address).filter(|(_, data)| data.bytes() == bytes.len())?;
        Some(self.0.write(&key, number(bytes, Some(data)), permanent))
    }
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
        &mut self.0
    }

    /// Its model knows no faults.
    fn trip(&mut self, _: i64) {}

    fn power_cycle(&mut self) {
        self.0.power_cycle();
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

impl canopen::Application for Objects {
    fn device(&mut self) -> &mut dyn Simulated {
        self
    }
}

impl devicenet::Application for Objects {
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
        self.write(address(path), data, true).ok_or(Refusal::NO_ATTRIBUTE)?.map_err(|rejection| {
            match rejection {
                Rejection::ReadOnly => Refusal::READ_ONLY,
                Rejection::OutOfRange => Refusal::VALUE,
            }
        })
    }
}
