//! The results of earlier work that the window has to show.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use super::error::{SearchError, WorkspaceError};
use super::leftover::Leftover;
use crate::description::table::{Choices, Preview, RegisterTable, RegisterTableError};
use crate::description::{Description, Extension, Imported};
use crate::i18n::tr;
use crate::port::PortInfo;
use crate::project::{Device, DeviceId};
use crate::scope::Capture;
use crate::service::backup::{Backup, BackupError};
use crate::service::restore::{Restored, Survey};

#[derive(Debug)]
pub enum WorkspaceEvent {
    ProjectReplaced,
    ShowDevice(DeviceId),
    Saved,
    Failed(WorkspaceError),
    PortsListed(Vec<PortInfo>),
    /// The connection on this port is not opened before the user has seen its caution.
    CautionNeeded(String),
    SearchEnded(Result<(), SearchError>),
    BackedUp(Vec<BackupOutcome>),
    Surveyed(Box<Survey>),
    Restored(Box<Restored>),
    ComparisonLoaded(PathBuf, Vec<Arc<Device>>),
    RecordingLoaded(PathBuf, Box<Capture>),
    DescriptionLoaded(PathBuf, Box<Description>),
    RegisterTableLoaded(Arc<RegisterTable>),
    /// With the choices that it was made for.
    RegisterTablePreviewed(Choices, Box<Result<Preview, RegisterTableError>>),
    ExtensionPreviewed(Box<Extension>),
    ModelImported(Imported),
    DescriptionInstalled(PathBuf),
    ChangeLogLoaded(Vec<Vec<String>>),
    LeftoversFound(Vec<Leftover>),
}

/// How the backup of one device ended.
#[derive(Debug)]
pub enum BackupOutcome {
    /// `replaced` counts the project's settings that the backup changed.
    Done {
        backup: Box<Backup>,
        replaced: usize,
    },
    Failed {
        name: String,
        error: BackupError,
    },
    Unconnected {
        name: String,
    },
}

impl fmt::Display for BackupOutcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Done { backup, replaced } => {
                let mut lines = vec![backup.summary()];
                if *replaced > 0 {
                    lines.push(tr!("backup-replaced", count = *replaced));
                }
                lines.extend(backup.gaps());
                f.write_str(&lines.join("\n"))
            }
            Self::Failed { name, error } => write!(f, "{name}: {}", tr!("backup-failed", error)),
            Self::Unconnected { name } => write!(f, "{name}: {}", tr!("backup-unconnected")),
        }
    }
}
