//! Time for everything with a time-out, so that tests can run without sleeping.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// One origin for all threads puts the samples of every bus on one time axis.
static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);

#[derive(Clone, Debug, Default)]
pub enum Clock {
    #[default]
    Real,
    /// Advances only when someone sleeps.
    #[cfg(test)]
    Virtual(std::sync::Arc<parking_lot::Mutex<Duration>>),
}

impl Clock {
    #[cfg(test)]
    pub fn new_virtual() -> Self {
        Self::Virtual(Default::default())
    }

    pub fn now(&self) -> Duration {
        match self {
            Self::Real => ORIGIN.elapsed(),
            #[cfg(test)]
            Self::Virtual(now) => *now.lock(),
        }
    }

    pub fn sleep(&self, span: Duration) {
        match self {
            Self::Real => std::thread::sleep(span),
            #[cfg(test)]
            Self::Virtual(now) => *now.lock() += span,
        }
    }

    pub fn sleep_until(&self, moment: Duration) {
        if let Some(span) = moment.checked_sub(self.now()) {
            self.sleep(span);
        }
    }
}

/// The wall-clock time with its offset, as files and reports show it.
pub fn timestamp() -> String {
    jiff::Zoned::now().strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()
}
