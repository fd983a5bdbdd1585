//! Exact decimal numbers, read the way people type them.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use crate::i18n::tr;

const MAX_DECIMALS: usize = 18;

/// `digits` × 10<sup>−`decimals`</sup>
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    pub digits: i64,
    pub decimals: u8,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NumberError {
    #[error("{}", tr!("number-invalid", text = _0))]
    Invalid(String),
    #[error("{}", tr!("number-does-not-fit", text, bits))]
    DoesNotFit { text: String, bits: usize },
    #[error("{}", tr!("number-beyond-float", text, bits))]
    BeyondFloat { text: String, bits: usize },
    /// `1.500` is one and a half in London and fifteen hundred in Hamburg.
    #[error("{}", tr!("number-ambiguous", text, small, large))]
    Ambiguous { text: String, small: Decimal, large: Decimal },
}

impl Decimal {
    pub const fn new(digits: i64, decimals: u8) -> Self {
        Self { digits, decimals }
    }

    /// The digits at the finest scale, where any two numbers can be compared.
    fn widened(self) -> i128 {
        i128::from(self.digits) * 10i128.pow(MAX_DECIMALS as u32 - u32::from(self.decimals))
    }

    /// The digits at another scale, if that loses nothing.
    pub fn at_scale(self, decimals: u8) -> Option<i128> {
        let step = Self::new(1, decimals).widened();
        let widened = self.widened();
        if widened % step == 0 { Some(widened / step) } else { None }
    }

    /// The nearest whole number to `self` ÷ `whole` × `full_scale`.
    pub fn share_of(self, whole: Self, full_scale: i64) -> Option<i64> {
        let scale = self.decimals.max(whole.decimals);
        // Twice the quotient keeps the half that decides the rounding.
        let part = self.at_scale(scale)?.checked_mul(2 * i128::from(full_scale))?;
        let doubled = part.checked_div(whole.at_scale(scale)?)?;
        i64::try_from((doubled + doubled.signum()) / 2).ok()
    }

    pub fn without_trailing_zeros(mut self) -> Self {
        while self.decimals > 0 && self.digits % 10 == 0 {
            self = Self::new(self.digits / 10, self.decimals - 1);
        }
        self
    }

    /// For plots and JSON, never for the wire.
    pub fn to_f64(self) -> f64 {
        self.digits as f64 / 10f64.powi(self.decimals.into())
    }

    /// A typed number that has to fit an integer type.
    pub fn whole<T: TryFrom<i128>>(text: &str) -> Result<T, NumberError> {
        let whole = text.parse::<Self>()?.at_scale(0).and_then(|whole| T::try_from(whole).ok());
        whole.ok_or_else(|| NumberError::DoesNotFit {
            text: text.trim().to_owned(),
            bits: 8 * size_of::<T>(),
        })
    }

    /// Reads either decimal mark, digit grouping, `0x1F` and `1Fh`. `1.500` is taken as a
    /// fraction only for a quantity that has `thousandths`.
    pub fn parse(text: &str, thousandths: bool) -> Result<Self, NumberError> {
        let invalid = || NumberError::Invalid(text.trim().to_owned());
        let plain = half_width(text).trim().to_ascii_lowercase();
        let (is_negative, body) = split_sign(&plain);
        let sign = if is_negative { -1 } else { 1 };
        if let Some(hex) = body.strip_prefix("0x").or_else(|| body.strip_suffix('h')) {
            let digits = u32::from_str_radix(hex, 16).map_err(|_| invalid())?;
            return Ok(Self::new(sign * i64::from(digits), 0));
        }
        let (whole, fraction) = split_at_decimal_mark(body).ok_or_else(invalid)?;
        let all = format!("{whole}{fraction}");
        if !all.bytes().all(|byte| byte.is_ascii_digit()) || fraction.len() > MAX_DECIMALS {
            return Err(invalid());
        }
        let digits = sign * all.parse::<i64>().map_err(|_| invalid())?;
        let number = Self::new(digits, fraction.len() as u8);
        let could_be_grouped =
            fraction.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if could_be_grouped && !thousandths {
            return Err(NumberError::Ambiguous {
                text: text.trim().to_owned(),
                small: number.without_trailing_zeros(),
                large: Self::new(digits, 0),
            });
        }
        Ok(number)
    }
}

/// Whether a number is negative, and what follows its sign.
pub(super) fn split_sign(number: &str) -> (bool, &str) {
    match number.strip_prefix('-') {
        Some(body) => (true, body.trim_start()),
        None => (false, number.strip_prefix('+').unwrap_or(number)),
    }
}

/// The whole part without its grouping, and the fraction.
pub(super) fn split_at_decimal_mark(number: &str) -> Option<(String, &str)> {
    let mut whole = number;
    let mut fraction = "";
    // A mark that occurs more than once groups digits.
    if let Some(mark) = number.chars().rfind(|c| matches!(c, '.' | ','))
        && number.matches(mark).count() == 1
        && let Some((before, after)) = number.split_once(mark)
    {
        whole = before;
        fraction = after;
    }
    let groups: Vec<_> = whole.split(['.', ',', ' ', '\'']).collect();
    if let [first, rest @ ..] = groups.as_slice()
        && !rest.is_empty()
    {
        let is_well_grouped =
            (1..=3).contains(&first.len()) && rest.iter().all(|group| group.len() == 3);
        if !is_well_grouped {
            return None;
        }
    }
    Some((groups.concat(), fraction))
}

/// Undoes what Japanese and Chinese input methods and word processors do to digits and signs.
pub fn half_width(text: &str) -> String {
    let narrow = |c: char| match c {
        '！'..='～' => char::from_u32(u32::from(c) - 0xFEE0).unwrap_or(c),
        '。' => '.',
        '、' => ',',
        '−' | '–' | 'ー' => '-',
        '’' => '\'',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    text.chars().map(narrow).collect()
}

impl From<i64> for Decimal {
    fn from(whole: i64) -> Self {
        Self::new(whole, 0)
    }
}

impl FromStr for Decimal {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        Self::parse(text, false)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = usize::from(self.decimals);
        let digits = format!("{:01$}", self.digits.unsigned_abs(), width + 1);
        let (whole, fraction) = digits.split_at(digits.len() - width);
        let sign = if self.digits < 0 { "-" } else { "" };
        let mark = if fraction.is_empty() { "" } else { "." };
        write!(f, "{sign}{whole}{mark}{fraction}")
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.widened().cmp(&other.widened())
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn numbers_are_read_as_people_type_them() {
        for (typed, meant) in [
            ("2,5", "2.5"),
            (" +2.50 ", "2.50"),
            (",5", "0.5"),
            ("−0,1", "-0.1"),
            ("１２．５", "12.5"),
            ("0x1F", "31"),
            ("47Eh", "1150"),
            ("0.125", "0.125"),
            ("1.234,5", "1234.5"),
            ("1,234.5", "1234.5"),
            ("30\u{202F}000", "30000"),
            ("1.000.000", "1000000"),
        ] {
            assert_eq!(typed.parse::<Decimal>().unwrap().to_string(), meant, "{typed}");
        }
    }

    #[test]
    fn what_is_no_number_is_refused() {
        for typed in
            ["", "-", ".", "--1", "1e3", "1.2.3", "1 5", "0x", "NaN", "99999999999999999999"]
        {
            assert!(matches!(typed.parse::<Decimal>(), Err(NumberError::Invalid(_))), "{typed}");
        }
    }

    #[test]
    fn a_mark_before_three_digits_is_ambiguous() {
        let message = "1.500".parse::<Decimal>().unwrap_err().to_string();
        assert!(message.contains("1.5 or 1500"), "{message}");
        assert_eq!(Decimal::parse("1,500", true), Ok(Decimal::new(15, 1)));
    }

    #[test]
    fn shares_round_to_the_nearest_step() {
        // BU 2800 6.6: 12.5 Hz of 50 Hz is 1000h.
        assert_eq!(Decimal::new(125, 1).share_of(50.into(), 0x4000), Some(0x1000));
        assert_eq!(Decimal::from(-10).share_of(50.into(), 0x4000), Some(-3277));
        assert_eq!(Decimal::from(1).share_of(0.into(), 0x4000), None);
    }

    proptest! {
        #![proptest_config(crate::testing::seeded())]

        #[test]
        fn what_is_shown_reads_back_exactly(digits in any::<i32>(), decimals in 0..5u8) {
            let number = Decimal::new(digits.into(), decimals);
            for text in [number.to_string(), number.to_string().replace('.', ",")] {
                prop_assert_eq!(Decimal::parse(&text, decimals >= 3), Ok(number));
            }
        }

        #[test]
        fn any_text_is_read_or_refused(text in "[-+0-9.,' xh１ä]{0,24}") {
            if let Ok(number) = Decimal::parse(&text, true) {
                prop_assert_eq!(Decimal::parse(&number.to_string(), true), Ok(number));
            }
        }
    }
}
