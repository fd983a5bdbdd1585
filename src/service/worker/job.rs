//! The bulk jobs that a worker can be given, and their results.

use std::sync::Arc;

use crate::catalog::Values;
use crate::driver::{DriveError, Station};
use crate::project::{Device, DeviceId};
use crate::service::backup::{Backup, BackupError, Depth};
use crate::service::restore::{Restored, Secured, Survey};
use crate::service::scan::Found;
use crate::service::transfer::{ReadBack, TransferError};

#[derive(Debug)]
pub enum Job {
    Scan { addresses: Vec<u8>, bauds: Vec<u32> },
    Backup(Station, Depth),
    Survey(Station, Arc<Device>),
    Restore(Box<Secured>),
    SendSafety(Station, Values),
    StoreSafety(Station, ReadBack),
    VerifySafety(Station, Values),
}

#[derive(Debug)]
pub enum Finished {
    Scan(Result<Vec<Found>, DriveError>),
    Backup(DeviceId, Result<Backup, BackupError>),
    Survey(DeviceId, Result<Survey, BackupError>),
    Restore(DeviceId, Restored),
    SafetySent(DeviceId, Result<ReadBack, TransferError>),
    SafetyStored(DeviceId, Result<ReadBack, TransferError>),
    SafetyVerified(DeviceId, Result<ReadBack, TransferError>),
}
