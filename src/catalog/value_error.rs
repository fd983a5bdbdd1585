//! Why a value is refused, or taken with a warning.

use std::fmt;
use std::sync::Arc;

use super::{Decimal, Float, NumberError, StationNameError};
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ValueError {
    #[error(transparent)]
    Number(#[from] NumberError),
    #[error("{}", tr!("value-off-step", value, step))]
    OffStep { value: String, step: String },
    #[error("{}", tr!("value-not-representable", value))]
    NotRepresentable { value: Decimal },
    #[error("{}", tr!("value-out-of-range", value, range))]
    OutOfRange { value: String, range: String },
    #[error("{}", tr!("value-not-in-list", value, list))]
    NotInList { value: String, list: String },
    #[error("{}", tr!("value-not-finite", value))]
    NotFinite { value: String },
    #[error("{}", tr!("value-text-too-long", length, limit))]
    TextTooLong { length: usize, limit: usize },
    #[error("{}", tr!("value-text-escape"))]
    BadEscape,
    #[error("{}", tr!("value-other-type", value))]
    OtherType { value: String },
    #[error("{}", tr!("value-raw-only", unit))]
    ScaleUnknown { unit: String },
    #[error("{reason} {}", tr!("value-enter-raw"))]
    StepLost { reason: String },
    #[error("{}", tr!("value-no-address", text = _0))]
    NoAddress(String),
    #[error(transparent)]
    StationName(#[from] StationNameError),
    #[error("{}", tr!("value-needs-element", id))]
    NeedsElement { id: Arc<str> },
    #[error("{}", tr!("value-read-only"))]
    ReadOnly,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueWarning {
    /// The limits are not certain enough to refuse the value.
    OutOfUnconfirmedRange {
        value: String,
        range: String,
    },
    OutOfTaughtRange {
        value: String,
        range: String,
    },
    NotInUnconfirmedList {
        value: String,
    },
    NotFinite {
        value: String,
    },
    /// A whole number was read as the bits of `float`, though it could mean `quantity`.
    TakenAsBits {
        text: String,
        float: Float,
        quantity: Float,
    },
    /// A whole number was read as the raw value, though it could mean `in_unit`.
    TakenAsRaw {
        text: String,
        taken: String,
        in_unit: String,
    },
    Both(Box<[ValueWarning; 2]>),
}

impl fmt::Display for ValueWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::OutOfUnconfirmedRange { value, range } => {
                tr!("value-out-of-unconfirmed-range", value, range)
            }
            Self::OutOfTaughtRange { value, range } => {
                tr!("value-out-of-taught-range", value, range)
            }
            Self::NotInUnconfirmedList { value } => tr!("value-not-in-unconfirmed-list", value),
            Self::NotFinite { value } => tr!("value-not-finite", value),
            Self::TakenAsBits { text, float, quantity } => {
                tr!("value-taken-as-bits", text, float, quantity)
            }
            Self::TakenAsRaw { text, taken, in_unit } => {
                tr!("value-taken-as-raw", text, taken, in_unit)
            }
            Self::Both(warnings) => format!("{} {}", warnings[0], warnings[1]),
        })
    }
}
