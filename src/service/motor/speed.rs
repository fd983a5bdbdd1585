//! The rated speed lies at a synchronous speed of the rated frequency, or just below one.

use super::figures::Figures;
use super::verdict::Verdict;

const MAINS_FREQUENCIES: [f64; 2] = [50.0, 60.0];
/// A plate rounds its figures, so a synchronous motor may seem to slip by this share either way.
const ROUNDING: f64 = 0.002;
/// With more poles than this, any low speed would lie just below a synchronous one.
const MOST_POLES: f64 = 16.0;

pub fn check(figures: &Figures) -> Option<Verdict> {
    let frequency = figures.frequency?;
    let Some(speed) = figures.speed else {
        let poles = figures.poles?;
        return Some(Verdict::FieldSpeed { poles, speed: 120.0 * frequency / poles });
    };
    let Some((poles, slip)) = poles_and_slip(speed, frequency, figures.power) else {
        return Some(misfit(speed, frequency, figures.power));
    };
    if let Some(stated) = figures.poles
        && stated != poles
    {
        return Some(Verdict::OtherPoles { stated, poles });
    }
    if slip < ROUNDING {
        return Some(Verdict::Synchronous { poles });
    }
    Some(Verdict::Induction { poles, slip: slip * 100.0 })
}

/// `None` if no usual motor has this speed at this frequency.
fn poles_and_slip(speed: f64, frequency: f64, power: Option<f64>) -> Option<(f64, f64)> {
    let two_pole_speed = 60.0 * frequency;
    let pole_pairs = (two_pole_speed / speed * (1.0 + ROUNDING)).floor();
    if pole_pairs < 1.0 {
        return None;
    }
    let poles = 2.0 * pole_pairs;
    let slip = 1.0 - speed * pole_pairs / two_pole_speed;
    let is_synchronous = slip < ROUNDING;
    let is_induction = poles <= MOST_POLES && slip <= most_slip(frequency, power);
    if is_synchronous || is_induction { Some((poles, slip)) } else { None }
}

/// Small motors slip more. The same slip in rpm is also a greater share of a low frequency.
fn most_slip(frequency: f64, power: Option<f64>) -> f64 {
    let at_50_hertz = match power {
        Some(4.0..) => 0.08,
        Some(0.75..) => 0.13,
        _ => 0.19,
    };
    at_50_hertz * (50.0 / frequency).max(1.0)
}

/// Many plates have a row for 50 Hz and one for 60 Hz, which are easily mixed.
fn misfit(speed: f64, frequency: f64, power: Option<f64>) -> Verdict {
    if MAINS_FREQUENCIES.contains(&frequency) {
        for other in MAINS_FREQUENCIES {
            if poles_and_slip(speed, other, power).is_some() {
                return Verdict::SpeedOfOtherFrequency { speed, frequency, other };
            }
        }
    }
    Verdict::SpeedMisfit { speed, frequency }
}
