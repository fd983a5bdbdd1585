//! All that the window shows and does, without the drawing. No call here waits for a port or a file.
//!
//! Each job is a type that owns its state and knows nothing of the [`Workspace`], which composes
//! them in four files:
//!
//! - `state` holds the parts and answers the window's questions;
//! - `operations` makes the changes that concern several parts;
//! - `execute` carries out a [`WorkspaceCommand`];
//! - `poll` takes in the threads' results, and returns [`WorkspaceEvent`]s.

mod background;
mod checksums;
mod command;
mod document;
mod edit;
mod error;
mod event;
mod execute;
mod files;
mod jobs;
mod leftover;
mod library;
mod lines;
mod live;
mod log;
mod network;
mod operations;
mod poll;
mod preferences;
mod recording;
mod recovery;
mod search;
mod simulator;
mod state;
mod traffic;
mod transfers;

pub use command::{
    DeviceCommand, DocumentCommand, LibraryCommand, LineCommand, NetworkCommand, RecordingCommand,
    WorkspaceCommand,
};
pub use edit::{DeviceEdit, ProjectEdit};
pub use error::{SearchError, WorkspaceError};
pub use event::{BackupOutcome, WorkspaceEvent};
pub use files::LoadFor;
pub use leftover::Leftover;
pub use library::ExtensionSource;
pub use lines::LineState;
pub use live::{DevicePresence, Layer, Live};
pub use network::NetworkOutcome;
pub use preferences::{Preferences, Theme, WindowLayout};
pub use search::DeviceSearch;
pub use simulator::{SimulatedFHost, SimulatorCommand, SimulatorState};
pub use state::Workspace;
pub use transfers::TransferStep;
