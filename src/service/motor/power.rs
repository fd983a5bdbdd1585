//! The rated power is √3 · U · I · cos φ, times an efficiency that suits the motor's size.

use super::figures::Figures;
use super::verdict::{Mistake, Verdict};

const ROOT_3: f64 = 1.732_050_8;

/// The lowest, a usual and the highest value.
type Spread = [f64; 3];

/// The efficiency and the cos φ of motors of this many kW. These are rules of thumb, wide enough
/// for old motors and for those with permanent magnets.
fn believable(power: f64) -> (Spread, Spread) {
    match power {
        ..0.3 => ([0.40, 0.62, 0.90], [0.55, 0.70, 0.90]),
        ..1.0 => ([0.55, 0.75, 0.93], [0.60, 0.75, 0.90]),
        ..5.0 => ([0.66, 0.83, 0.96], [0.65, 0.80, 0.92]),
        ..30.0 => ([0.76, 0.89, 0.98], [0.68, 0.83, 0.94]),
        _ => ([0.85, 0.94, 1.00], [0.70, 0.86, 0.95]),
    }
}

#[derive(Clone, Copy)]
struct Load {
    power: f64,
    voltage: f64,
    current: f64,
    power_factor: Option<f64>,
}

impl Load {
    /// The current that power and voltage call for: the highest, a usual and the lowest one.
    fn currents(self) -> Spread {
        let (efficiencies, power_factors) = believable(self.power);
        let lossless = self.power * 1000.0 / (ROOT_3 * self.voltage);
        std::array::from_fn(|index| {
            let power_factor = self.power_factor.unwrap_or(power_factors[index]);
            lossless / (efficiencies[index] * power_factor)
        })
    }

    fn fits(self) -> bool {
        let [highest, _, lowest] = self.currents();
        (lowest..=highest).contains(&self.current)
    }

    fn likely_mistake(self) -> Option<Mistake> {
        for factor in [ROOT_3, 1.0 / ROOT_3] {
            if (Self { current: self.current * factor, ..self }).fits() {
                return Some(Mistake::OtherConnection);
            }
        }
        for factor in [10.0, 0.1] {
            let other_current = Self { current: self.current * factor, ..self };
            let other_power = Self { power: self.power * factor, ..self };
            if other_current.fits() || other_power.fits() {
                return Some(Mistake::FactorOfTen);
            }
        }
        None
    }
}

pub fn check(figures: &Figures) -> Option<Verdict> {
    let load = Load {
        power: figures.power?,
        voltage: figures.voltage?,
        current: figures.current?,
        power_factor: figures.power_factor,
    };
    if !load.fits() {
        let [_, expected_current, _] = load.currents();
        return Some(Verdict::PowerMisfit { expected_current, cause: load.likely_mistake() });
    }
    let Some(power_factor) = load.power_factor else { return Some(Verdict::PowerFits) };
    let input_watts = ROOT_3 * load.voltage * load.current * power_factor;
    Some(Verdict::Efficiency(100.0 * load.power * 1000.0 / input_watts))
}
