//! Says in the log which device a line is about.

use tracing::{Span, info_span};

use crate::driver::Station;

/// The span has no parent: work for one device can interrupt a job for another.
pub fn device_span(station: &Station) -> Span {
    info_span!(parent: None, "device", name = station.name, address = station.address)
}
