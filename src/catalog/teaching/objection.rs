//! Why one taught fact is not taken.

use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error("{}", tr!("objection-no-parameter"))]
    NoSuchParameter,
    #[error("{}", tr!("objection-reserved"))]
    ReservedAddress,
    #[error("{}", tr!("objection-text", limit))]
    BadText { limit: usize },
    #[error("{}", tr!("objection-reversed"))]
    LimitsReversed,
    #[error("{}", tr!("objection-beyond-type", value))]
    BeyondType { value: String },
    #[error("{}", tr!("objection-outside-range", value, range))]
    OutsideDocumentedRange { value: String, range: String },
    #[error("{}", tr!("objection-depends-on-drive"))]
    DependsOnDrive,
    #[error("{}", tr!("objection-no-cases"))]
    HasNoCases,
    #[error("{}", tr!("objection-no-plain-step"))]
    NoPlainStep,
    #[error("{}", tr!("objection-no-whole-number"))]
    NoWholeNumber,
    #[error("{}", tr!("objection-step-unknown"))]
    StepUnknown,
    #[error("{}", tr!("objection-type"))]
    TypeIsFixed,
    #[error("{}", tr!("objection-access"))]
    AccessIsFixed,
}

impl Objection {
    /// Whether the fact is wrong in itself. The others are sound, but not ours to change.
    pub fn is_mistake(&self) -> bool {
        matches!(
            self,
            Self::NoSuchParameter
                | Self::BadText { .. }
                | Self::LimitsReversed
                | Self::BeyondType { .. }
                | Self::OutsideDocumentedRange { .. }
        )
    }
}
