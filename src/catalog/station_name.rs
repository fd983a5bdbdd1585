//! The rules for a PROFINET station name. BU 2800 5.3.1.

use crate::i18n::tr;

const MAX_LENGTH: usize = 240;
/// For a name that is stored in a parameter array, where a keypad can edit it.
const MAX_KEYPAD_LENGTH: usize = 127;
const MAX_PART_LENGTH: usize = 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StationNameError {
    #[error("{}", tr!("station-name-long", max = _0))]
    TooLong(usize),
    #[error("{}", tr!("station-name-character", character = _0))]
    Character(char),
    #[error("{}", tr!("station-name-part", max = MAX_PART_LENGTH))]
    PartLength,
    #[error("{}", tr!("station-name-hyphen"))]
    HyphenAtEnd,
    #[error("{}", tr!("station-name-address"))]
    LikeAnAddress,
    #[error("{}", tr!("station-name-digit"))]
    LeadingDigit,
    #[error("{}", tr!("station-name-port"))]
    PortPrefix,
}

/// The rules for a keypad-stored name, which are narrower than PROFINET's. The empty name is the
/// factory setting, and passes.
pub fn check_station_name(name: &str) -> Result<(), StationNameError> {
    match check_any_station_name(name) {
        Ok(()) | Err(StationNameError::TooLong(_)) if name.len() > MAX_KEYPAD_LENGTH => {
            Err(StationNameError::TooLong(MAX_KEYPAD_LENGTH))
        }
        Ok(()) | Err(StationNameError::LikeAnAddress)
            if name.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            Err(StationNameError::LeadingDigit)
        }
        result => result,
    }
}

/// PROFINET's rules.
pub fn check_any_station_name(name: &str) -> Result<(), StationNameError> {
    if name.is_empty() {
        return Ok(());
    }
    let allowed = |c: &char| matches!(c, 'a'..='z' | '0'..='9' | '-' | '.');
    let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let labels: Vec<_> = name.split('.').collect();
    if let Some(character) = name.chars().find(|c| !allowed(c)) {
        Err(StationNameError::Character(character))
    } else if name.len() > MAX_LENGTH {
        Err(StationNameError::TooLong(MAX_LENGTH))
    } else if labels.iter().any(|label| !(1..=MAX_PART_LENGTH).contains(&label.len())) {
        Err(StationNameError::PartLength)
    } else if labels.iter().any(|label| label.starts_with('-') || label.ends_with('-')) {
        Err(StationNameError::HyphenAtEnd)
    } else if labels.len() == 4 && labels.iter().all(|label| is_number(label)) {
        Err(StationNameError::LikeAnAddress)
    } else if name.strip_prefix("port-").and_then(|rest| rest.get(..3)).is_some_and(is_number) {
        Err(StationNameError::PortPrefix)
    } else {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::StationNameError::*;
    use super::*;

    #[test]
    fn each_rule_of_the_manual() {
        for (name, verdict) in [
            ("line-2.conveyor1", Ok(())),
            ("port-12a", Ok(())),
            ("Line", Err(Character('L'))),
            ("förder", Err(Character('ö'))),
            ("a_b", Err(Character('_'))),
            (&("a.".repeat(64) + "a"), Err(TooLong(127))),
            ("a..b", Err(PartLength)),
            ("a-.b", Err(HyphenAtEnd)),
            (&"a".repeat(64), Err(PartLength)),
            ("-a", Err(HyphenAtEnd)),
            ("a-", Err(HyphenAtEnd)),
            ("10.0.0.1", Err(LeadingDigit)),
            ("port-001x", Err(PortPrefix)),
        ] {
            assert_eq!(check_station_name(name), verdict, "{name}");
        }
    }
}
