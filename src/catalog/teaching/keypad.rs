//! The step that follows from a raw value and what the keypad shows for it.

use super::lesson::TaughtStep;
use crate::catalog::Decimal;
use crate::i18n::tr;

/// No step is finer.
const MAX_DECIMALS: u8 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum KeypadError {
    #[error("{}", tr!("keypad-raw-zero"))]
    RawIsZero,
    #[error("{}", tr!("keypad-other-sign", raw, shown))]
    OtherSign { raw: i64, shown: Decimal },
    #[error("{}", tr!("keypad-inexact", raw, shown))]
    Inexact { raw: i64, shown: Decimal },
}

/// `shown` ÷ `raw`, if that is an exact decimal.
pub fn step_from_keypad(raw: i64, shown: Decimal) -> Result<TaughtStep, KeypadError> {
    if raw == 0 {
        return Err(KeypadError::RawIsZero);
    }
    let inexact = KeypadError::Inexact { raw, shown };
    if shown.digits == 0 {
        return Err(inexact);
    }
    if shown.digits.signum() != raw.signum() {
        return Err(KeypadError::OtherSign { raw, shown });
    }
    for decimals in 0..=MAX_DECIMALS {
        if let Some(digits) = shown.at_scale(decimals)
            && digits % i128::from(raw) == 0
        {
            let digits = i64::try_from(digits / i128::from(raw)).map_err(|_| inexact)?;
            return TaughtStep::new(Decimal::new(digits, decimals)).map_err(|_| inexact);
        }
    }
    Err(inexact)
}

/// A keypad that rounds can give an exact but odd ratio: 12 for raw 1250 gives 0.0096.
pub fn is_usual_step(step: TaughtStep) -> bool {
    let mut digits = step.size().digits;
    while digits != 0 && digits % 10 == 0 {
        digits /= 10;
    }
    [1, 2, 4, 5, 25, 125, 625].contains(&digits)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn step(raw: i64, shown: &str) -> Result<String, KeypadError> {
        step_from_keypad(raw, Decimal::parse(shown, true).unwrap()).map(String::from)
    }

    #[test]
    fn the_step_is_the_exact_ratio() {
        for (raw, shown, expected) in [
            (30, "3.0", "0.1"),
            (30, "3,00", "0.1"),
            (4000, "50.0", "0.0125"),
            (-250, "-2.5", "0.01"),
            (7, "70", "10"),
            (3, "1.5", "0.5"),
            (1500, "1.500", "0.001"),
        ] {
            assert_eq!(step(raw, shown).as_deref(), Ok(expected), "{raw} as {shown}");
        }
    }

    #[test]
    fn what_gives_no_step_is_explained() {
        assert_eq!(step(0, "0.0"), Err(KeypadError::RawIsZero));
        assert_eq!(step(0, "5"), Err(KeypadError::RawIsZero));
        assert!(matches!(step(30, "-3.0"), Err(KeypadError::OtherSign { .. })));
        for (raw, shown) in [(3, "1.0"), (3333, "3.3"), (32767, "100"), (4, "0.0")] {
            assert!(matches!(step(raw, shown), Err(KeypadError::Inexact { .. })), "{raw}");
        }
    }

    #[test]
    fn the_ratio_of_a_rounded_reading_is_unusual() {
        assert!(!is_usual_step(step_from_keypad(1250, 12.into()).unwrap()));
        assert!(is_usual_step(step_from_keypad(4000, 50.into()).unwrap()));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn any_step_is_found_again(raw in any::<i32>(), digits in 1..10_000i64, decimals in 0..7u8) {
            prop_assume!(raw != 0);
            let shown = Decimal::new(i64::from(raw) * digits, decimals);
            let found = step_from_keypad(raw.into(), shown).unwrap();
            prop_assert_eq!(found.size(), Decimal::new(digits, decimals));
        }

        #[test]
        fn a_step_that_is_found_gives_the_reading_back(
            raw in prop_oneof![-64..64i64, any::<i64>()],
            digits in prop_oneof![-9999..9999i64, any::<i64>()],
            decimals in 0..=18u8,
        ) {
            let shown = Decimal::new(digits, decimals);
            if let Ok(step) = step_from_keypad(raw, shown) {
                prop_assert_eq!(step.format().decode(raw), shown);
            }
        }
    }
}
