//! Time for everything with a time-out, so that tests can run without sleeping.

use std::sync::LazyLock;
use std::time::{Duration, Instant, SystemTime};

/// One origin for all threads puts the samples of every bus on one time axis.
static ORIGIN: LazyLock<Instant> = LazyLock::new(Instant::now);

/// Shorter waits spin: the system takes about this long to wake a thread, and a fast bus pauses
/// for less.
const SHORTEST_SLEEP: Duration = Duration::from_micros(300);

#[derive(Clone, Debug, Default)]
pub enum Clock {
    #[default]
    Real,
    /// Advances only when someone sleeps.
    #[cfg(test)]
    Virtual(std::sync::Arc<parking_lot::Mutex<VirtualTime>>),
}

#[cfg(test)]
#[derive(Debug, Default)]
pub struct VirtualTime {
    steady: Duration,
    /// The time that the computer has spent suspended.
    suspended: Duration,
}

/// A time by the steady clock and by the wall clock. On Linux the steady clock stands still while
/// the computer is suspended.
#[derive(Clone, Copy, Debug, Default)]
pub struct Moment {
    pub steady: Duration,
    wall: Duration,
}

impl Moment {
    /// The longer of the two spans, so that a suspension counts. Setting the wall clock can only
    /// make it too long.
    pub fn since(self, earlier: Self) -> Duration {
        self.steady.saturating_sub(earlier.steady).max(self.wall.saturating_sub(earlier.wall))
    }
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
            Self::Virtual(time) => time.lock().steady,
        }
    }

    pub fn moment(&self) -> Moment {
        let wall = match self {
            Self::Real => SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
            #[cfg(test)]
            Self::Virtual(time) => {
                let time = time.lock();
                time.steady + time.suspended
            }
        };
        Moment { steady: self.now(), wall }
    }

    #[cfg(test)]
    pub fn suspend(&self, span: Duration) {
        if let Self::Virtual(time) = self {
            time.lock().suspended += span;
        }
    }

    pub fn sleep(&self, span: Duration) {
        match self {
            Self::Real if span < SHORTEST_SLEEP => {
                let end = Instant::now() + span;
                while Instant::now() < end {
                    std::thread::yield_now();
                }
            }
            Self::Real => std::thread::sleep(span),
            #[cfg(test)]
            Self::Virtual(time) => time.lock().steady += span,
        }
    }

    pub fn sleep_until(&self, moment: Duration) {
        if let Some(span) = moment.checked_sub(self.now()) {
            self.sleep(span);
        }
    }
}

/// Asks for a 1 ms timer. Otherwise Windows wakes a waiting thread only every 15.6 ms, which is
/// longer than a telegram.
#[cfg(windows)]
#[expect(unsafe_code, reason = "calls the system")]
pub fn raise_timer_resolution() {
    use windows_sys::Win32::System::Threading as system;
    // Without this, Windows 11 takes the finer timer away while the window is hidden.
    let state = system::PROCESS_POWER_THROTTLING_STATE {
        Version: system::PROCESS_POWER_THROTTLING_CURRENT_VERSION,
        ControlMask: system::PROCESS_POWER_THROTTLING_IGNORE_TIMER_RESOLUTION,
        StateMask: 0,
    };
    // SAFETY: the pointer and the length are those of `state`. Failing leaves the coarse timer.
    unsafe {
        windows_sys::Win32::Media::timeBeginPeriod(1);
        system::SetProcessInformation(
            system::GetCurrentProcess(),
            system::ProcessPowerThrottling,
            (&raw const state).cast(),
            size_of_val(&state) as u32,
        );
    }
}

#[cfg(not(windows))]
pub fn raise_timer_resolution() {}

/// The wall-clock time with its offset, as files and reports show it.
pub fn timestamp() -> String {
    jiff::Zoned::now().strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()
}
