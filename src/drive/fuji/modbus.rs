//! Function codes over Modbus RTU. The S and M codes stand in for process data.

use super::{Codes, FIRMWARE, FRENIC, MINI, MODEL_CODE, absent, identity};
use crate::catalog::Address;
use crate::drive::modbus::{Channel, Registers};
use crate::drive::{DriveError, Identity, Words, padded, unless_refused};
use crate::protocol::profibus::pcv::CARD_ONLY;

/// The most registers that every model reads at once.
pub const BLOCK: usize = 50;
/// In S06 and M14.
pub const FORWARD: u16 = 1 << 0;
pub const REVERSE: u16 = 1 << 1;
/// In S06.
pub const RESET: u16 = 1 << 15;
/// In M14.
pub const DC_LINK_UP: u16 = 1 << 5;
pub const ALARM: u16 = 1 << 11;

const S01: u16 = 0x0701;
const S05: u16 = 0x0705;
const S06: u16 = 0x0706;
const M01: u16 = 0x0801;
/// The type and generation in M23.
const MINI_C2: u16 = 0x55;

/// M01 to M14, each at its own number.
fn monitors(registers: &mut impl Registers) -> Result<Vec<u16>, DriveError> {
    Ok([vec![0], registers.read(M01, 14)?].concat())
}

fn inputs(registers: &mut impl Registers) -> Result<Words, DriveError> {
    monitors(registers).map(|m| padded([m[14], m[6], m[11], m[12]]))
}

pub fn control(
    registers: &mut impl Registers,
    [command, speed, ..]: Words,
) -> Result<Words, DriveError> {
    // At an S01 of 0, whatever another master has left in S05 could count.
    let mut writes = if speed == 0 { vec![(S05, 0), (S01, 0)] } else { vec![(S01, speed)] };
    // A stop goes first, and a start never meets an old setpoint.
    writes
        .insert(if command & (FORWARD | REVERSE) == 0 { 0 } else { writes.len() }, (S06, command));
    writes.into_iter().try_for_each(|(register, value)| registers.write(register, &[value]))?;
    inputs(registers)
}

pub fn identify(registers: &mut impl Registers) -> Result<Option<Identity>, DriveError> {
    let Some(code) = unless_refused(registers.read_one(MODEL_CODE))? else { return Ok(None) };
    let firmware = unless_refused(registers.read_one(FIRMWARE))?.unwrap_or(0);
    Ok(Some(identity(if code >> 8 == MINI_C2 { MINI } else { FRENIC }, firmware)))
}

fn register(address: Address) -> Result<u16, DriveError> {
    match address {
        Address::Number(register @ ..CARD_ONLY) => Ok(register),
        _ => Err(absent()),
    }
}

impl Codes for Channel<'_> {
    fn identify(&mut self) -> Result<Identity, DriveError> {
        Channel::identify(self)
    }

    fn get(&mut self, address: Address) -> Result<u16, DriveError> {
        self.read_one(register(address)?)
    }

    fn set(&mut self, address: Address, value: u16) -> Result<(), DriveError> {
        self.write(register(address)?, &[value])
    }

    fn block(&mut self, first: u16, count: usize) -> Result<Vec<u16>, DriveError> {
        self.read(register(Address::Number(first))?, count)
    }

    fn inputs(&mut self) -> Result<Words, DriveError> {
        inputs(self)
    }

    /// The command and setpoint in force, whoever gave them.
    fn outputs(&mut self) -> Result<Words, DriveError> {
        monitors(self).map(|m| padded([m[13], m[1]]))
    }
}
