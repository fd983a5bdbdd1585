//! The steps around writing that a model's file asks for: suspending the drive's checks, and saving.

use std::time::Duration;

use tracing::info;

use super::client::ModbusClient;
use super::process;
use super::registers::MappedRegisters;
use crate::catalog::{Model, RegisterBit, StoreCommand, Values};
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

/// Only the bits that the file names are written back. Another one may be a factory reset.
fn write_bit(
    registers: &mut MappedRegisters,
    bit: RegisterBit,
    on: bool,
) -> Result<(), DriveError> {
    let mut word = 0;
    if bit.keep != 0 {
        word = registers.read_one(bit.at)? & bit.keep & !bit.mask();
    }
    if on {
        word |= bit.mask();
    }
    registers.write(bit.at, &[word])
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
    write_bit(&mut mapped(client, model), bit, suspended)
}

/// What has to be done before a value is written.
pub fn prepare_write(
    client: &mut ModbusClient,
    model: &Model,
    storage: Storage,
) -> Result<(), DriveError> {
    match model.driving().store.map(|step| step.by) {
        None => Ok(storage.permanent_only()?),
        Some(StoreCommand::Switch(address)) => {
            mapped(client, model).write(address, &[u16::from(storage == Storage::Permanent)])
        }
        Some(StoreCommand::Value { .. } | StoreCommand::Bit(_)) => Ok(()),
    }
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
    info!(address = client.address, "telling the drive to save");
    let busy_bits = match step.by {
        StoreCommand::Value { at, value } => {
            mapped(client, model).write(at, &[value])?;
            u16::MAX
        }
        StoreCommand::Bit(bit) => {
            write_bit(&mut mapped(client, model), bit, true)?;
            bit.mask()
        }
        // Left on, it would let a PLC's cyclic writes wear out the EEPROM.
        StoreCommand::Switch(address) => return mapped(client, model).write(address, &[0]),
    };
    let give_up = client.now() + SAVE_TIME;
    while step.clears_itself && mapped(client, model).read_one(step.by.address())? & busy_bits != 0
    {
        if client.now() >= give_up {
            return Err(DriveError::other(StoreError::NotFinished));
        }
        client.pause(SAVE_POLL);
    }
    Ok(())
}
