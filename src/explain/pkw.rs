//! The refusals of the parameter channel (PKW). BU 2800 6.4.3.

use crate::i18n::tr;
use crate::protocol::pkw::Refusal;

impl Refusal {
    pub fn explanation(self) -> String {
        let reason = match self {
            Self::UNKNOWN_NUMBER => tr!("refused-unknown-number"),
            Self::READ_ONLY => tr!("refused-read-only"),
            Self::OUT_OF_LIMITS => tr!("refused-limits"),
            Self::BAD_INDEX => tr!("refused-index"),
            Self::NOT_AN_ARRAY => tr!("refused-not-an-array"),
            Self::WRONG_TYPE => tr!("refused-type"),
            Self::ONLY_ZERO => tr!("refused-only-zero"),
            Self::DESCRIPTION_FIXED => tr!("refused-description-fixed"),
            Self::NO_DESCRIPTION => tr!("refused-no-description"),
            Self::BAD_ORDER => tr!("refused-order"),
            Self::NOT_REPRESENTABLE => tr!("refused-not-representable"),
            Self(_) => tr!("refused-undocumented"),
        };
        tr!("refused-with-code", reason, code = self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_documented_refusal_has_words_of_its_own() {
        let reasons: std::collections::BTreeSet<_> = [0, 1, 2, 3, 4, 5, 6, 7, 9, 201, 202, 99]
            .map(|code| Refusal(code).explanation().replace(&code.to_string(), ""))
            .into();
        assert_eq!(reasons.len(), 12);
    }
}
