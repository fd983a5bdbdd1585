//! The rated voltage suits the connection, and the drive's own voltage class.

use super::figures::{Figures, Winding};
use super::verdict::Verdict;

/// The usual plates read 230 V Δ / 400 V Y, or 400 V Δ / 690 V Y.
pub fn check_connection(figures: &Figures) -> Option<Verdict> {
    match (figures.winding?, figures.voltage?) {
        (Winding::Star, voltage @ 220.0..=277.0) => Some(Verdict::StarAtDeltaVoltage(voltage)),
        (Winding::Delta, voltage @ 650.0..) => Some(Verdict::DeltaAtStarVoltage(voltage)),
        _ => None,
    }
}

pub fn check_supply(figures: &Figures) -> Option<Verdict> {
    let voltage = figures.voltage?;
    let (lowest, highest) = figures.supply?;
    if voltage > f64::from(highest) * 1.2 {
        return Some(Verdict::AboveSupply { voltage, lowest, highest });
    }
    if voltage >= f64::from(lowest) * 0.75 {
        return Some(Verdict::VoltageFits { lowest, highest });
    }
    if uses_87_hertz_curve(figures) {
        return None;
    }
    Some(Verdict::BelowSupply { voltage, lowest, highest })
}

/// A 230 V winding on a 400 V drive reaches the full voltage at √3 times its rated frequency.
fn uses_87_hertz_curve(figures: &Figures) -> bool {
    let (Some(maximum), Some(frequency)) = (figures.maximum, figures.frequency) else {
        return false;
    };
    maximum >= frequency * 1.5
}
