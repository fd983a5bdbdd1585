//! Simulated devices behind a real port.

use std::time::Duration;

use super::Bench;
use crate::clock::Clock;
use crate::port::{FarEnd, Port, PortError, Settings};

/// Answers on a real port until the port fails or `stop` says so.
pub fn serve(
    port: &mut dyn Port,
    mut bench: Bench,
    settings: Settings,
    stop: impl Fn() -> bool,
) -> Result<(), PortError> {
    let clock = Clock::Real;
    // CAN nodes also send unasked, so their simulation has to run more often.
    let patience = Duration::from_millis(if settings.can.is_some() { 10 } else { 100 });
    while !stop() {
        let mut heard = Vec::new();
        port.receive(&mut heard, patience)?;
        let now = clock.now();
        for (delay, bytes) in bench.hear(&heard, settings, now) {
            clock.sleep_until(now + delay);
            port.send(&bytes)?;
        }
    }
    Ok(())
}
