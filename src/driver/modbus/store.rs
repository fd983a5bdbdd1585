//! The steps around writing that a model's file asks for: suspending the drive's checks, and saving.

use std::time::Duration;

use tracing::info;

use super::client::ModbusClient;
use super::process;
use super::registers::MappedRegisters;
use crate::catalog::{Address, Model, RegisterBit, StoreCommand, Values};
use crate::driver::profiles::{Scheme, TableDriven};
use crate::driver::{DriveError, Profile, Storage};
use crate::i18n::tr;

/// No manual says how long a save takes.
const SAVE_TIME: Duration = Duration::from_secs(5);
const SAVE_POLL: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StoreError {
    #[error("{}", tr!("store-needs-standstill"))]
    SavesOnlyWhenStopped,
    #[error("{}", tr!("restore-needs-standstill"))]
    RestoresOnlyWhenStopped,
    #[error("{}", tr!("store-not-finished"))]
    NotFinished,
}

fn mapped<'a>(client: &'a mut ModbusClient, model: &Model) -> MappedRegisters<'a> {
    MappedRegisters { registers: client, map: model.driving().registers }
}

fn is_running(client: &mut ModbusClient, model: &Model) -> Result<bool, DriveError> {
    if Scheme::of(model).is_none() {
        return Ok(false);
    }
    let inputs = process::inputs(&mut mapped(client, model), model)?;
    Ok(TableDriven.status(model, &Values::new(), &inputs).state.is_powered())
}

/// The register's word with `bit` off. Only the bits that the file names are taken over from the
/// device: another one may be a factory reset.
fn word_without(registers: &mut MappedRegisters, bit: RegisterBit) -> Result<u16, DriveError> {
    if bit.keep == 0 {
        return Ok(0);
    }
    Ok(registers.read_one(bit.at)? & bit.keep)
}

pub fn suspend_checks(
    client: &mut ModbusClient,
    model: &Model,
    suspended: bool,
) -> Result<(), DriveError> {
    let Some(bit) = model.driving().suspend_checks else { return Ok(()) };
    // The bit also locks the motor, which must not happen to one that is running.
    if suspended && is_running(client, model)? {
        return Err(DriveError::other(StoreError::RestoresOnlyWhenStopped));
    }
    let mut registers = mapped(client, model);
    let word = word_without(&mut registers, bit)?;
    registers.write(bit.at, &[if suspended { word | bit.mask() } else { word }])
}

/// Writes a value's registers. A drive's store switch is on only for this one write: left on, it
/// would let a PLC's cyclic writes wear out the EEPROM.
pub fn write(
    client: &mut ModbusClient,
    model: &Model,
    address: Address,
    words: &[u16],
    storage: Storage,
) -> Result<(), DriveError> {
    let mut registers = mapped(client, model);
    let Some(step) = model.driving().store else {
        storage.permanent_only()?;
        return registers.write(address, words);
    };
    let StoreCommand::Switch(switch) = step.by else { return registers.write(address, words) };
    registers.write(switch, &[u16::from(storage == Storage::Permanent)])?;
    let written = registers.write(address, words);
    let switched_off = registers.write(switch, &[0]);
    written.and(switched_off)
}

pub fn store(client: &mut ModbusClient, model: &Model) -> Result<(), DriveError> {
    let driving = model.driving();
    let Some(step) = driving.store else { return Ok(()) };
    // A running drive may take the command and do nothing.
    if step.only_when_stopped && is_running(client, model)? {
        return Err(DriveError::other(StoreError::SavesOnlyWhenStopped));
    }
    // A restore that was cut off may have left the checks suspended.
    if let Some(bit) = driving.suspend_checks
        && mapped(client, model).read_one(bit.at)? & bit.mask() != 0
    {
        suspend_checks(client, model, false)?;
    }
    let mut registers = mapped(client, model);
    let (word, command_bits) = match step.by {
        StoreCommand::Value { value, .. } => (value, u16::MAX),
        StoreCommand::Bit(bit) => (word_without(&mut registers, bit)? | bit.mask(), bit.mask()),
        // Each value was saved as it was written.
        StoreCommand::Switch(_) => return Ok(()),
    };
    let address = step.by.address();
    info!(?address, "telling the drive to save");
    if step.clears_itself {
        registers.write_self_clearing(address, word)?;
        wait_until_clear(client, model, address, command_bits)?;
    } else {
        registers.write(address, &[word])?;
    }
    if let Some(busy) = step.busy {
        wait_until_clear(client, model, busy.at, busy.mask())?;
    }
    Ok(())
}

fn wait_until_clear(
    client: &mut ModbusClient,
    model: &Model,
    address: Address,
    bits: u16,
) -> Result<(), DriveError> {
    let give_up = client.now() + SAVE_TIME;
    while mapped(client, model).read_one(address)? & bits != 0 {
        if client.now() >= give_up {
            return Err(DriveError::other(StoreError::NotFinished));
        }
        client.pause(SAVE_POLL);
    }
    Ok(())
}
