//! What may be written, in which order, and what has to follow.

use std::sync::Arc;

use super::change::Change;
use super::warning::WriteWarning;
use crate::catalog::{Access, Key, Model, Parameter, Value, Values, WriteRule};
use crate::driver::Storage;
use crate::i18n::tr;

/// Ends a chain of `after` references that runs in a circle.
const LONGEST_CHAIN: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A user's own edit. It is sent even if equal, as the present value may be in RAM only.
    Edit(Storage),
    /// Only what differs, permanently.
    Bulk,
}

impl Mode {
    pub(super) fn storage(self) -> Storage {
        match self {
            Self::Edit(storage) => storage,
            Self::Bulk => Storage::Permanent,
        }
    }
}

/// Why a parameter must not be written at all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Forbidden {
    #[error("{}", tr!("forbidden-command"))]
    Command,
    #[error("{}", tr!("value-read-only"))]
    ReadOnly,
    #[error("{}", tr!("forbidden-run"))]
    RunCommand,
    #[error("{}", tr!("forbidden-keypad"))]
    KeypadOnly,
}

/// The value was meant for a mode that the drive has not taken.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", tr!("write-mode-not-taken", id = self.0))]
pub(super) struct ModeNotTaken(String);

/// Whether the step of `parameter` depends on one of the `earlier` changes that has failed.
pub(super) fn failed_mode(parameter: &Parameter, earlier: &[Change]) -> Option<ModeNotTaken> {
    let by = &parameter.scale.as_ref()?.by;
    let has_failed = earlier.iter().any(|change| *change.key.id == **by && !change.succeeded());
    has_failed.then(|| ModeNotTaken(by.clone()))
}

pub fn forbidden(access: Access, mode: Mode) -> Option<Forbidden> {
    match (access, mode) {
        (Access::Setting, _) | (Access::Command | Access::Reset, Mode::Edit(_)) => None,
        (Access::Command | Access::Reset, Mode::Bulk) => Some(Forbidden::Command),
        (Access::Info | Access::Measured, _) => Some(Forbidden::ReadOnly),
        (Access::Run, _) => Some(Forbidden::RunCommand),
        (Access::Keypad, _) => Some(Forbidden::KeypadOnly),
    }
}

/// Values are sorted by these fields, in this order. `false` comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    breaks_link: bool,
    is_late: bool,
    is_not_early: bool,
    /// Its place in the order of the motor data, or that of a parameter that it has to follow.
    motor_stage: usize,
    /// The parameter itself, the one that it has to follow, and so on.
    chain_length: usize,
}

fn rank(model: &Model, parameter: Arc<Parameter>) -> Rank {
    let predecessor = |later: &Arc<Parameter>| model.parameter(later.after.as_ref()?);
    let chain = std::iter::successors(Some(parameter.clone()), predecessor);
    let chain: Vec<_> = chain.take(LONGEST_CHAIN).collect();
    let motor_stages = chain.iter().filter_map(|member| model.motor.stage(&member.id));
    Rank {
        breaks_link: parameter.has_rule(WriteRule::BreaksLink),
        is_late: parameter.has_rule(WriteRule::Late),
        is_not_early: !is_early(model, &parameter),
        motor_stage: motor_stages.max().unwrap_or(0),
        chain_length: chain.len(),
    }
}

/// Motor data that would overwrite an early parameter have to be early too.
fn is_early(model: &Model, parameter: &Parameter) -> bool {
    let mut overwritten =
        model.motor.overwritten_by(&parameter.id).filter_map(|id| model.parameter(id));
    parameter.has_rule(WriteRule::Early)
        || overwritten.any(|later| later.has_rule(WriteRule::Early))
}

/// First the settings that give others their meaning, then ordinary ones, then those that change
/// who is in control, and last those that end the link. Within each of these groups, a parameter
/// follows the one that would overwrite it.
pub fn in_write_order(model: &Model, values: &Values) -> Vec<(Key, Value)> {
    let mut ordered: Vec<_> = values.clone().into_iter().collect();
    ordered.sort_by_cached_key(|(key, _)| Some(rank(model, model.parameter(&key.id)?)));
    ordered
}

/// [`remaining_steps`] in words.
pub fn follow_ups<'a>(model: &Model, keys: impl Iterator<Item = &'a Key>) -> Vec<String> {
    remaining_steps(model, keys).iter().map(ToString::to_string).collect()
}

/// What else the user has to do before `keys` take effect.
pub fn remaining_steps<'a>(
    model: &Model,
    keys: impl Iterator<Item = &'a Key>,
) -> Vec<WriteWarning> {
    let parameters: Vec<_> = keys.filter_map(|key| model.parameter(&key.id)).collect();
    let any_has = |rule| parameters.iter().any(|parameter| parameter.has_rule(rule));
    let mut steps = Vec::new();
    for mode in model.usual_mode().into_keys() {
        if parameters.iter().any(|parameter| parameter.id == mode.id) {
            steps.push(WriteWarning::ChangesSteps(mode.id));
        }
    }
    if any_has(WriteRule::NeedsPowerCycle) {
        steps.push(WriteWarning::NeedsPowerCycle);
    }
    if any_has(WriteRule::NeedsSafetyTransfer) {
        steps.push(WriteWarning::NeedsSafetyTransfer);
    }
    steps
}
