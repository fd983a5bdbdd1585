//! What the user has to know after a write, besides the outcome of each value.

use std::sync::Arc;

use crate::driver::DriveError;
use crate::i18n::tr;
use crate::storage::FileError;

#[derive(Clone, Debug, thiserror::Error)]
pub enum WriteWarning {
    #[error("{}", tr!("write-not-stored", error = _0))]
    NotStored(DriveError),
    #[error("{}", tr!("change-log-failed", error = _0))]
    NotLogged(Arc<FileError>),
    #[error("{}", tr!("write-checks-still-suspended"))]
    ChecksStillSuspended,
    #[error("{}", tr!("write-kept-by-next-save"))]
    KeptByNextSave,
    #[error("{}", tr!("write-changes-steps", id = _0))]
    ChangesSteps(Arc<str>),
    #[error("{}", tr!("needs-power-cycle"))]
    NeedsPowerCycle,
    #[error("{}", tr!("needs-safety-transfer"))]
    NeedsSafetyTransfer,
}
