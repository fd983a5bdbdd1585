//! How a command ends.

use super::Failure;

/// How a command that did its job ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Done,
    /// There are differences or findings.
    Findings,
}

impl Verdict {
    pub fn findings_if(any: bool) -> Self {
        if any { Self::Findings } else { Self::Done }
    }
}

pub type Outcome = Result<Verdict, Failure>;
