//! Reads and writes one device's registers and coils.

use crate::bus::BusError;
use crate::catalog::{Address, RegisterMap};
use crate::driver::{DriveError, Limitation, Reason};
use crate::protocol::modbus::{Exception, Reply, Request, Response};

pub fn refused(exception: Exception) -> DriveError {
    let reason = if exception == Exception::ADDRESS { Reason::Absent } else { Reason::Other };
    DriveError::refused(reason, exception)
}

/// Its numbers are those on the wire.
pub trait Registers {
    fn request(&mut self, request: &Request) -> Result<Reply, BusError>;

    /// Exactly `count` holding registers.
    fn read(&mut self, first: u16, count: u16) -> Result<Vec<u16>, DriveError> {
        values(self.request(&Request::ReadHolding { first, count })?)
    }

    fn write(&mut self, first: u16, values: &[u16]) -> Result<(), DriveError> {
        let request = match *values {
            [value] => Request::WriteOne { register: first, value },
            _ => Request::WriteMany { first, values: values.to_vec() },
        };
        confirmed(self.request(&request)?)
    }
}

fn values(reply: Reply) -> Result<Vec<u16>, DriveError> {
    match reply.map_err(refused)? {
        Response::Values(values) => Ok(values),
        Response::Written | Response::Identification(_) => Err(refused(Exception::FUNCTION)),
    }
}

fn confirmed(reply: Reply) -> Result<(), DriveError> {
    reply.map(drop).map_err(refused)
}

/// The same registers, by the addresses that a model's file gives them.
pub struct MappedRegisters<'a> {
    pub registers: &'a mut dyn Registers,
    pub map: RegisterMap,
}

impl MappedRegisters<'_> {
    fn on_wire(&self, number: u16) -> Result<u16, Limitation> {
        let on_wire = number.checked_sub(self.map.first);
        on_wire.filter(|_| number <= self.map.last).ok_or(Limitation::NotOnBus)
    }

    pub fn read(&mut self, address: Address, count: u16) -> Result<Vec<u16>, DriveError> {
        let request = match address {
            Address::Number(number) => Request::ReadHolding { first: self.on_wire(number)?, count },
            Address::Input(number) => Request::ReadInputs { first: self.on_wire(number)?, count },
            Address::Coil(number) => Request::ReadCoils { first: self.on_wire(number)?, count },
            Address::Index { .. } | Address::Object { .. } => Err(Limitation::NotOnBus)?,
        };
        values(self.registers.request(&request)?)
    }

    pub fn read_one(&mut self, address: Address) -> Result<u16, DriveError> {
        Ok(self.read(address, 1)?[0])
    }

    pub fn write(&mut self, address: Address, words: &[u16]) -> Result<(), DriveError> {
        let request = match (address, words) {
            (Address::Number(number), &[value]) if self.map.write_function == 6 => {
                Request::WriteOne { register: self.on_wire(number)?, value }
            }
            (Address::Number(number), _) => {
                Request::WriteMany { first: self.on_wire(number)?, values: words.to_vec() }
            }
            (Address::Coil(number), &[value @ (0 | 1)]) => {
                Request::WriteCoil { coil: self.on_wire(number)?, on: value == 1 }
            }
            (Address::Coil(_), _) => Err(Limitation::DoesNotFit)?,
            _ => Err(Limitation::NotOnBus)?,
        };
        confirmed(self.registers.request(&request)?)
    }

    /// For a command that the device takes back when it has carried it out.
    pub fn write_self_clearing(&mut self, address: Address, value: u16) -> Result<(), DriveError> {
        let (Address::Number(number), 6) = (address, self.map.write_function) else {
            return self.write(address, &[value]);
        };
        let request = Request::WriteSelfClearing { register: self.on_wire(number)?, value };
        confirmed(self.registers.request(&request)?)
    }

    /// The words at `addresses`, in as few requests as the device's block size allows.
    pub fn read_scattered(&mut self, addresses: &[Address]) -> Result<Vec<u16>, DriveError> {
        let mut sorted = addresses.to_vec();
        sorted.sort();
        let mut words = vec![0; addresses.len()];
        let mut rest = sorted.as_slice();
        while let Some(&first) = rest.first() {
            let spans: Vec<_> = rest.iter().map(|&address| (address, 1)).collect();
            let (taken, count) = longest_block(self.map, &spans);
            let block = self.read(first, count)?;
            for (word, address) in words.iter_mut().zip(addresses) {
                let offset = address.distance_from(first).map(usize::from);
                if let Some(&value) = offset.and_then(|offset| block.get(offset)) {
                    *word = value;
                }
            }
            rest = &rest[taken..];
        }
        Ok(words)
    }
}

/// More unused registers than this take longer than a telegram of its own.
const WIDEST_GAP: u16 = 10;

/// How many of the first `spans` one request can fetch, and how many registers that takes. Each
/// span is an address with its number of registers, in rising order. The first is always taken.
pub fn longest_block(map: RegisterMap, spans: &[(Address, u16)]) -> (usize, u16) {
    let Some(&(first, mut count)) = spans.first() else { return (0, 0) };
    let widest_gap = if map.gaps { WIDEST_GAP } else { 0 };
    let mut taken = 1;
    for &(address, length) in &spans[1..] {
        let Some(offset) = address.distance_from(first) else { break };
        let end = offset.saturating_add(length);
        if offset > count + widest_gap || end > map.block.max(count) {
            break;
        }
        count = count.max(end);
        taken += 1;
    }
    (taken, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_ends_at_a_gap_at_its_size_and_at_another_table() {
        let holding = [10, 11, 13, 30].map(|number| (Address::Number(number), 1));
        let map = |block, gaps| RegisterMap { block, gaps, ..RegisterMap::default() };
        assert_eq!(longest_block(map(1, false), &holding), (1, 1));
        assert_eq!(longest_block(map(50, false), &holding), (2, 2));
        assert_eq!(longest_block(map(50, true), &holding), (3, 4));
        assert_eq!(longest_block(map(3, true), &holding), (2, 2));
        let mixed = [(Address::Number(10), 2), (Address::Input(12), 1)];
        assert_eq!(longest_block(map(50, true), &mixed), (1, 2));
    }
}
