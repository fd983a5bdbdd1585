//! What a check says about a plate.

use std::fmt;

use crate::i18n::tr;

/// In V, A, Hz and rpm. A slip or an efficiency is in per cent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Induction {
        poles: f64,
        slip: f64,
    },
    Synchronous {
        poles: f64,
    },
    /// For a plate without a speed.
    FieldSpeed {
        poles: f64,
        speed: f64,
    },
    Efficiency(f64),
    /// For a plate without cos φ.
    PowerFits,
    VoltageFits {
        lowest: u16,
        highest: u16,
    },

    SpeedMisfit {
        speed: f64,
        frequency: f64,
    },
    SpeedOfOtherFrequency {
        speed: f64,
        frequency: f64,
        other: f64,
    },
    OtherPoles {
        stated: f64,
        poles: f64,
    },
    PowerMisfit {
        expected_current: f64,
        cause: Option<Mistake>,
    },
    StarAtDeltaVoltage(f64),
    DeltaAtStarVoltage(f64),
    AboveSupply {
        voltage: f64,
        lowest: u16,
        highest: u16,
    },
    BelowSupply {
        voltage: f64,
        lowest: u16,
        highest: u16,
    },
    MinimumAboveMaximum {
        minimum: f64,
        maximum: f64,
    },
    MaximumFarAbove {
        maximum: f64,
        frequency: f64,
    },
    ProtectionTooHigh {
        protection: f64,
        current: f64,
    },
}

/// What would explain a power that does not fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    OtherConnection,
    FactorOfTen,
}

impl Verdict {
    pub fn is_doubt(self) -> bool {
        !matches!(
            self,
            Self::Induction { .. }
                | Self::Synchronous { .. }
                | Self::FieldSpeed { .. }
                | Self::Efficiency(_)
                | Self::PowerFits
                | Self::VoltageFits { .. }
        )
    }
}

/// With at most two decimals, and no zeros at the end.
fn short(number: f64) -> f64 {
    (number * 100.0).round() / 100.0
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match *self {
            Self::Induction { poles, slip } => {
                tr!("plate-induction", poles, slip = format!("{slip:.1}"))
            }
            Self::Synchronous { poles } => tr!("plate-synchronous", poles),
            Self::FieldSpeed { poles, speed } => {
                tr!("plate-field-speed", poles, speed = speed.round())
            }
            Self::Efficiency(percent) => tr!("plate-efficiency", percent = percent.round()),
            Self::PowerFits => tr!("plate-power-fits"),
            Self::VoltageFits { lowest, highest } => tr!("plate-voltage-fits", lowest, highest),
            Self::SpeedMisfit { speed, frequency } => {
                tr!("plate-speed-misfit", speed = short(speed), frequency = short(frequency))
            }
            Self::SpeedOfOtherFrequency { speed, frequency, other } => {
                tr!("plate-speed-other", speed = short(speed), frequency = short(frequency), other)
            }
            Self::OtherPoles { stated, poles } => tr!("plate-other-poles", stated, poles),
            Self::PowerMisfit { expected_current, cause } => {
                let current = format!("{expected_current:.1}");
                match cause {
                    Some(Mistake::OtherConnection) => tr!("plate-power-connection", current),
                    Some(Mistake::FactorOfTen) => tr!("plate-power-ten", current),
                    None => tr!("plate-power-misfit", current),
                }
            }
            Self::StarAtDeltaVoltage(voltage) => tr!("plate-star-low", voltage = short(voltage)),
            Self::DeltaAtStarVoltage(voltage) => tr!("plate-delta-high", voltage = short(voltage)),
            Self::AboveSupply { voltage, lowest, highest } => {
                tr!("plate-above-supply", voltage = short(voltage), lowest, highest)
            }
            Self::BelowSupply { voltage, lowest, highest } => {
                tr!("plate-below-supply", voltage = short(voltage), lowest, highest)
            }
            Self::MinimumAboveMaximum { minimum, maximum } => {
                tr!("plate-minimum-above", minimum = short(minimum), maximum = short(maximum))
            }
            Self::MaximumFarAbove { maximum, frequency } => {
                tr!("plate-maximum-far", maximum = short(maximum), frequency = short(frequency))
            }
            Self::ProtectionTooHigh { protection, current } => {
                tr!("plate-protection", protection = short(protection), current = short(current))
            }
        })
    }
}
