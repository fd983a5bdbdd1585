//! What can be wrong with a catalogue file.

use super::{BusKind, LessonError};
use crate::i18n::tr;
use crate::storage::FileError;

#[derive(Debug, thiserror::Error)]
pub enum CatalogError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Lessons(#[from] LessonError),
    #[error("{}", tr!("catalog-syntax", file, source))]
    Syntax { file: String, source: Box<ron::error::SpannedError> },
    #[error("{}", tr!("catalog-include", file, include))]
    Include { file: String, include: String },
    #[error("{}", invalid_text(file, entry, field))]
    Invalid { file: String, entry: String, field: &'static str },
    #[error("{}", tr!("catalog-driver", file, problem))]
    Driver { file: String, problem: DriverProblem },
}

/// Names the field, and the rule of those that are most often got wrong.
fn invalid_text(file: &str, entry: &str, field: &str) -> String {
    let text = tr!("catalog-invalid", file, entry, field);
    let rule = match field {
        "access" => tr!("catalog-rule-access"),
        "address" => tr!("catalog-rule-address"),
        "block" => tr!("catalog-rule-block"),
        "default" | "range" | "choices" => tr!("catalog-rule-raw"),
        "drivers" => tr!("catalog-rule-drivers"),
        "groups" => tr!("catalog-rule-groups"),
        "kind" | "profile" => tr!("catalog-rule-control"),
        "motor" => tr!("catalog-rule-motor"),
        "only_when_stopped" | "suspend_checks" => tr!("catalog-rule-standstill"),
        "status_bits" => tr!("catalog-rule-status-bits"),
        "unit" => tr!("catalog-rule-unit"),
        _ => return text,
    };
    format!("{text} {rule}")
}

/// Why a model could not be driven as its file says.
#[derive(Debug, thiserror::Error)]
pub enum DriverProblem {
    #[error("{}", tr!("catalog-driver-unnamed", bus))]
    Unnamed { bus: BusKind },
    #[error("{}", tr!("catalog-driver-unknown", driver, bus, known = known.join(", ")))]
    NoSuchDriver { driver: String, bus: BusKind, known: Vec<&'static str> },
    #[error("{}", tr!("catalog-profile-unknown", profile))]
    NoSuchProfile { profile: String },
    #[error("{}", tr!("catalog-profile-mismatch", driver, profile))]
    Mismatch { driver: String, profile: String },
    #[error("{}", tr!("catalog-profile-lacks", profile, field))]
    Lacks { profile: String, field: &'static str },
}
