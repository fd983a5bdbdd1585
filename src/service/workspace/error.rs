//! What can go wrong with something that the user asked the window to do.

use std::path::PathBuf;

use crate::capture::file::CaptureError;
use crate::catalog::CatalogError;
use crate::description::table::RegisterTableError;
use crate::description::{DescriptionError, ExtensionError};
use crate::driver::DriveError;
use crate::i18n::tr;
use crate::project::{Connection, ProjectError, csv};
use crate::scope::recording::RecordingError;
use crate::service::backup::BackupError;
use crate::service::control::{Alert, ControlError};
use crate::service::scan::{self, Found};
use crate::service::transfer::TransferError;
use crate::service::worker::CloseReason;
use crate::storage::FileError;

#[derive(Debug, thiserror::Error)]
pub enum WorkspaceError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Project(#[from] ProjectError),
    #[error(transparent)]
    Catalog(#[from] CatalogError),
    #[error(transparent)]
    Description(#[from] DescriptionError),
    #[error(transparent)]
    Extension(#[from] ExtensionError),
    #[error(transparent)]
    RegisterTable(#[from] RegisterTableError),
    #[error(transparent)]
    Recording(#[from] RecordingError),
    #[error(transparent)]
    Capture(#[from] CaptureError),
    /// The system would not start a thread.
    #[error(transparent)]
    Thread(std::io::Error),
    /// The content of an exported file could not be made.
    #[error(transparent)]
    Export(Box<dyn std::error::Error + Send + Sync>),
    #[error("{}", tr!("save-changed-elsewhere", path = _0.display()))]
    ChangedElsewhere(PathBuf),
    #[error("{}", tr!("save-as-table", path = _0.display()))]
    SaveAsTable(PathBuf),
    /// A file holds no device that fits. `held` lists those that it does hold.
    #[error("{}", tr!("no-counterpart", name, model, held = held.join(", ")))]
    NoCounterpart { name: String, model: String, held: Vec<String> },
    #[error("{}", tr!("paste-failed", problems = _0))]
    Paste(csv::Problems),
    #[error("{}", tr!("no-cjk-font"))]
    NoFont,
    /// A worker has ended, with the reason that it gave.
    #[error("{0}")]
    LineClosed(CloseReason),
    #[error("{0}")]
    Motor(Alert),
    #[error("{name}: {error}")]
    Device { name: String, error: DeviceJobError },
}

/// A failure that is shown after its device's name.
#[derive(Debug, thiserror::Error)]
pub enum DeviceJobError {
    #[error("{}", tr!("backup-unconnected"))]
    Unconnected,
    #[error(transparent)]
    Backup(#[from] BackupError),
    #[error(transparent)]
    Control(#[from] ControlError),
    #[error(transparent)]
    Transfer(#[from] TransferError),
}

/// Why a search added no device to the project.
#[derive(Clone, Debug, thiserror::Error)]
pub enum SearchError {
    /// The worker has ended, with the reason that it gave.
    #[error("{0}")]
    LineClosed(CloseReason),
    #[error(transparent)]
    Drive(#[from] DriveError),
    #[error("{}", scan::nothing_found(_0))]
    NothingFound(Connection),
    #[error("{}", _0.unidentified())]
    Unidentified(Box<Found>),
    /// A device of the project was to be connected, but none or several of those found fit it.
    #[error("{}", tr!("search-not-one", model, addresses = listed(addresses)))]
    NotExactlyOne { model: String, addresses: Vec<u8> },
}

fn listed(addresses: &[u8]) -> String {
    let texts: Vec<_> = addresses.iter().map(u8::to_string).collect();
    texts.join(", ")
}
