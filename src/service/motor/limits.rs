//! The limits suit each other and the plate.

use super::figures::Figures;
use super::verdict::Verdict;

/// Geared motors are commonly run up to twice their rated frequency.
const MOST_OVERSPEED: f64 = 2.0;
/// Leaves room for a motor with a service factor.
const MOST_OVERLOAD: f64 = 1.3;

pub fn check_minimum(figures: &Figures) -> Option<Verdict> {
    let minimum = figures.minimum?;
    let maximum = figures.maximum?;
    (minimum > maximum).then_some(Verdict::MinimumAboveMaximum { minimum, maximum })
}

pub fn check_maximum(figures: &Figures) -> Option<Verdict> {
    let maximum = figures.maximum?;
    let frequency = figures.frequency?;
    let is_far_above = maximum > frequency * MOST_OVERSPEED;
    is_far_above.then_some(Verdict::MaximumFarAbove { maximum, frequency })
}

pub fn check_protection(figures: &Figures) -> Option<Verdict> {
    let protection = figures.protection?;
    let current = figures.current?;
    let is_too_high = protection > current * MOST_OVERLOAD;
    is_too_high.then_some(Verdict::ProtectionTooHigh { protection, current })
}
