//! Lets one thread cancel another's job.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::driver::DriveError;

#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn check(&self) -> Result<(), DriveError> {
        if self.0.load(Ordering::Relaxed) { Err(DriveError::Cancelled) } else { Ok(()) }
    }
}
