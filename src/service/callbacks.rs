//! How jobs and threads call back whoever started them.

use std::sync::Arc;

use crate::driver::DriveError;

/// Is told how many steps are done, and how many there are. Returning an error cancels the job,
/// at a point where nothing is half done.
pub type Progress<'a> = &'a mut dyn FnMut(usize, usize) -> Result<(), DriveError>;

/// Tells the window that there is something new to draw.
pub type Waker = Arc<dyn Fn() + Send + Sync>;
