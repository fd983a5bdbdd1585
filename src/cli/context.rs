//! What every command works with.

use std::sync::Arc;

use super::Failure;
use super::console::Console;
use crate::catalog::{Catalog, Model};
use crate::service::worker::Cancel;
use crate::storage::Folders;

pub struct Context {
    pub catalog: Arc<Catalog>,
    pub folders: Folders,
    pub console: Console,
    /// Set by Ctrl+C, once a command has asked for it.
    pub interrupt: Cancel,
}

impl Context {
    /// The model that `--model` names, if the flag is given.
    pub fn stated_model(&self, id: Option<&str>) -> Result<Option<Arc<Model>>, Failure> {
        match id {
            Some(id) => Ok(Some(self.catalog.model(id)?)),
            None => Ok(None),
        }
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.check().is_err()
    }

    /// From here on, Ctrl+C and the other ending signals set `interrupt` instead of killing us.
    pub fn catch_interrupts(&self) -> Result<(), Failure> {
        let interrupt = self.interrupt.clone();
        match ctrlc::set_handler(move || interrupt.cancel()) {
            Ok(()) | Err(ctrlc::Error::MultipleHandlers) => Ok(()),
            Err(error) => Err(Failure::input(error)),
        }
    }
}
