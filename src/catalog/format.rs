//! How a raw value stands for the number that users see.

use serde::Deserialize;

use super::Decimal;

const WHOLE_KILOWATTS: i64 = 60_000;
const SIGN_BIT: i64 = 0x8000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum Format {
    /// The step is not known, so the wire's number is shown, without a unit.
    #[default]
    Raw,
    /// A whole number of steps of 10<sup>−n</sup>.
    Decimals(u8),
    /// A whole number of steps of `factor` × 10<sup>−`decimals`</sup>, such as 0.0125.
    Step {
        factor: u32,
        decimals: u8,
    },
    Hex,
    /// Mantissa in the low bits, a two-bit decimal exponent above it, and bit 15 as the sign if
    /// those leave it free. Exponent 0 counts steps of 10<sup>−`decimals`</sup>.
    Float {
        mantissa_bits: u8,
        max_mantissa: u16,
        decimals: u8,
    },
    /// Hundredths up to 600; above that, 60000 plus the whole number.
    Kilowatts,
    /// A percentage of which 20000 is 100.
    PerUnit,
    /// An array of four bytes.
    Ipv4,
    /// An array of six bytes.
    Mac,
    /// An array of ASCII codes, ended by 0.
    StationName,
}

impl Format {
    /// `None` for a step that is not positive, or too fine or too coarse to count in.
    pub fn of_step(step: Decimal) -> Option<Self> {
        let Decimal { digits, decimals } = step.without_trailing_zeros();
        let format = match u32::try_from(digits).ok()? {
            1 => Self::Decimals(decimals),
            factor => Self::Step { factor, decimals },
        };
        format.is_sound().then_some(format)
    }

    /// Whether every raw value of 32 bits can be decoded without an overflow.
    pub(super) fn is_sound(self) -> bool {
        match self {
            Self::Decimals(decimals) => decimals <= 9,
            Self::Step { factor, decimals } => {
                (1..=1_000_000_000).contains(&factor) && decimals <= 12
            }
            Self::Float { mantissa_bits, max_mantissa, decimals } => {
                mantissa_bits <= 14 && max_mantissa >> mantissa_bits == 0 && decimals <= 9
            }
            _ => true,
        }
    }

    /// Whether the whole array is one value.
    pub fn is_composite(self) -> bool {
        matches!(self, Self::Ipv4 | Self::Mac | Self::StationName)
    }

    /// The decimals of the finest step.
    pub fn decimals(self) -> u8 {
        match self {
            Self::Decimals(decimals)
            | Self::Step { decimals, .. }
            | Self::Float { decimals, .. } => decimals,
            Self::Kilowatts => 2,
            Self::PerUnit => 3,
            _ => 0,
        }
    }

    pub fn decode(self, raw: i64) -> Decimal {
        match self {
            Self::Float { mantissa_bits, decimals, .. } => {
                decode_float(raw, mantissa_bits, decimals)
            }
            Self::Step { factor, decimals } => decode_steps(raw, factor, decimals),
            Self::Kilowatts if raw > WHOLE_KILOWATTS => (raw - WHOLE_KILOWATTS).into(),
            Self::PerUnit => Decimal::new(raw.saturating_mul(5), 3),
            _ => Decimal::new(raw, self.decimals()),
        }
    }

    /// The raw value that stands for exactly this number.
    pub fn encode(self, number: Decimal) -> Option<i64> {
        let steps = number.at_scale(self.decimals())?;
        let steps = steps.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        match self {
            Self::Float { mantissa_bits, max_mantissa, .. } => {
                encode_float(steps, mantissa_bits, max_mantissa)
            }
            Self::Kilowatts if steps > WHOLE_KILOWATTS => {
                Some(WHOLE_KILOWATTS + divide_exactly(steps, 100)?)
            }
            Self::PerUnit => divide_exactly(steps, 5),
            Self::Step { factor, .. } => divide_exactly(steps, factor.into()),
            _ => Some(steps),
        }
    }
}

fn divide_exactly(number: i64, divisor: i64) -> Option<i64> {
    if number % divisor == 0 { Some(number / divisor) } else { None }
}

/// 4000 steps of 0.0125 are shown as 50.0, not as 50.0000.
fn decode_steps(raw: i64, factor: u32, decimals: u8) -> Decimal {
    let number = Decimal::new(raw.saturating_mul(factor.into()), decimals).without_trailing_zeros();
    if number.decimals == 0 && decimals > 0 {
        return Decimal::new(number.digits * 10, 1);
    }
    number
}

/// Whether the mantissa and the two bits of the exponent leave the sign bit free.
fn has_sign(mantissa_bits: u8) -> bool {
    mantissa_bits < 14
}

fn decode_float(raw: i64, mantissa_bits: u8, decimals: u8) -> Decimal {
    let mut mantissa = raw & ((1 << mantissa_bits) - 1);
    if has_sign(mantissa_bits) && raw & SIGN_BIT != 0 {
        mantissa = -mantissa;
    }
    let exponent = ((raw >> mantissa_bits) & 3) as u8;
    let factor = 10i64.pow(exponent.saturating_sub(decimals).into());
    Decimal::new(mantissa * factor, decimals.saturating_sub(exponent))
}

/// Takes the smallest exponent with which the mantissa fits.
fn encode_float(steps: i64, mantissa_bits: u8, max_mantissa: u16) -> Option<i64> {
    if steps < 0 && !has_sign(mantissa_bits) {
        return None;
    }
    let sign = if steps < 0 { SIGN_BIT } else { 0 };
    let magnitude = steps.checked_abs()?;
    for exponent in 0..4 {
        let factor = 10i64.pow(exponent);
        if magnitude / factor <= max_mantissa.into() {
            let mantissa = divide_exactly(magnitude, factor)?;
            return Some(sign | (i64::from(exponent) << mantissa_bits) | mantissa);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::catalog::DataType;

    const SIGNED_FLOAT: Format =
        Format::Float { mantissa_bits: 10, max_mantissa: 999, decimals: 2 };

    #[test]
    fn a_float_takes_the_smallest_exponent() {
        // Fuji's own example for its format 12.
        assert_eq!(SIGNED_FLOAT.encode(20.into()), Some(0x04C8));
        assert_eq!(SIGNED_FLOAT.decode(0x04C8).to_string(), "20.0");
        assert_eq!(SIGNED_FLOAT.encode(Decimal::new(2005, 2)), None);
        assert_eq!(SIGNED_FLOAT.encode(10_000.into()), None);
    }

    /// The examples of Fuji's RS-485 manual for its formats 11 and 29, and the rules for 24 and 45.
    #[test]
    fn the_other_formats_are_exact_both_ways() {
        let float = |decimals| Format::Float { mantissa_bits: 14, max_mantissa: 9999, decimals };
        for (format, raw, text) in [
            (Format::Kilowatts, 0x00DC, "2.20"),
            (Format::Kilowatts, 60650, "650"),
            (Format::PerUnit, 0x1A0B, "33.335"),
            (Format::PerUnit, DataType::I16.wrap(0xE5F5), "-33.335"),
            (float(2), 0x4000 + 1070, "107.0"),
            (float(3), 253, "0.253"),
        ] {
            assert_eq!(format.decode(raw).to_string(), text);
            assert_eq!(format.encode(format.decode(raw)), Some(raw));
        }
        assert_eq!(Format::Kilowatts.encode(Decimal::new(6505, 1)), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn floats_keep_their_value(mantissa in 0..1000i64, exponent in 0..4i64, sign in 0..2i64) {
            let number = SIGNED_FLOAT.decode(sign << 15 | exponent << 10 | mantissa);
            prop_assert_eq!(SIGNED_FLOAT.decode(SIGNED_FLOAT.encode(number).unwrap()), number);
        }
    }
}
