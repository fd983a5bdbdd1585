//! The rules for a PROFINET station name. BU 2800 5.3.1.

use crate::i18n::tr;

const MAX_LENGTH: usize = 127;
const MAX_PART_LENGTH: usize = 63;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StationNameError {
    #[error("{}", tr!("station-name-long", max = MAX_LENGTH))]
    TooLong,
    #[error("{}", tr!("station-name-character", character = _0))]
    Character(char),
    #[error("{}", tr!("station-name-part", max = MAX_PART_LENGTH))]
    PartTooLong,
    #[error("{}", tr!("station-name-hyphen"))]
    HyphenAtEnd,
    /// This also rules out names that look like an IP address.
    #[error("{}", tr!("station-name-digit"))]
    LeadingDigit,
    #[error("{}", tr!("station-name-port"))]
    PortPrefix,
}

/// The empty name is the factory setting, and passes.
pub fn check_station_name(name: &str) -> Result<(), StationNameError> {
    let allowed = |c: &char| matches!(c, 'a'..='z' | '0'..='9' | '-' | '.');
    let port_number = name.strip_prefix("port-").and_then(|rest| rest.get(..3));
    if let Some(character) = name.chars().find(|c| !allowed(c)) {
        Err(StationNameError::Character(character))
    } else if name.len() > MAX_LENGTH {
        Err(StationNameError::TooLong)
    } else if name.split(['-', '.']).any(|part| part.len() > MAX_PART_LENGTH) {
        Err(StationNameError::PartTooLong)
    } else if name.starts_with('-') || name.ends_with('-') {
        Err(StationNameError::HyphenAtEnd)
    } else if name.starts_with(|c: char| c.is_ascii_digit()) {
        Err(StationNameError::LeadingDigit)
    } else if port_number.is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit())) {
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
            (&"a.".repeat(64), Err(TooLong)),
            (&"a".repeat(64), Err(PartTooLong)),
            ("-a", Err(HyphenAtEnd)),
            ("a-", Err(HyphenAtEnd)),
            ("10.0.0.1", Err(LeadingDigit)),
            ("port-001x", Err(PortPrefix)),
        ] {
            assert_eq!(check_station_name(name), verdict, "{name}");
        }
    }
}
