//! Writes values in the order that the catalogue asks for, reads them back, and logs them.

use super::{ChangeLog, Progress};
use crate::catalog::{Access, Key, Model, Parameter, Value, Values, WriteRule};
use crate::driver::{Drive, DriveError, Storage, unless_refused};
use crate::i18n::tr;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The device had the value already.
    Unchanged,
    /// Written, and read back.
    Confirmed,
    /// A command was accepted; it leaves no value to read back.
    Done,
    /// Written, but the device then held this.
    ReadBack(Value),
    Refused(DriveError),
    /// Sent, but the link failed before it could be read back.
    Uncertain,
    NotWritten,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub key: Key,
    pub old: Option<Value>,
    pub new: Value,
    pub outcome: Outcome,
}

impl Change {
    pub fn succeeded(&self) -> bool {
        matches!(self.outcome, Outcome::Unchanged | Outcome::Confirmed | Outcome::Done)
    }

    pub fn was_sent(&self) -> bool {
        !matches!(self.outcome, Outcome::Unchanged | Outcome::NotWritten)
    }

    /// What the device is known to hold now.
    pub fn present(&self) -> Option<Value> {
        match &self.outcome {
            Outcome::Unchanged | Outcome::Confirmed => Some(self.new.clone()),
            Outcome::ReadBack(value) => Some(value.clone()),
            Outcome::Refused(_) | Outcome::NotWritten => self.old.clone(),
            Outcome::Done | Outcome::Uncertain => None,
        }
    }

    pub fn outcome_text(&self, model: &Model) -> String {
        let breaks_link =
            model.parameter(&self.key.id).is_some_and(|p| p.has_rule(WriteRule::BreaksLink));
        match &self.outcome {
            Outcome::Unchanged => tr!("write-unchanged"),
            Outcome::Confirmed => tr!("write-confirmed"),
            Outcome::Done => tr!("write-done"),
            Outcome::ReadBack(raw) => {
                tr!("write-differs", value = model.quantity_text(&self.key, Some(raw)))
            }
            Outcome::Refused(error) => error.to_string(),
            Outcome::Uncertain if breaks_link => tr!("write-link-changed"),
            Outcome::Uncertain => tr!("write-uncertain"),
            Outcome::NotWritten => tr!("write-not-written"),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In the order of writing.
    pub changes: Vec<Change>,
    /// What ended the job early.
    pub interrupted: Option<DriveError>,
    /// The device has not made the values permanent.
    pub is_unsaved: bool,
    pub warnings: Vec<String>,
}

impl Report {
    pub fn succeeded(&self) -> bool {
        self.interrupted.is_none() && self.changes.iter().all(Change::succeeded)
    }

    pub(super) fn save(&mut self, drive: &mut dyn Drive) {
        if let Err(error) = drive.store() {
            self.is_unsaved = true;
            self.warnings.push(tr!("write-not-stored", error));
        }
    }

    /// `P102@2: the reason`, for each value that failed.
    pub fn failures(&self, model: &Model) -> Vec<String> {
        let failed = self.changes.iter().filter(|change| !change.succeeded());
        failed.map(|c| format!("{}: {}", model.key_name(&c.key), c.outcome_text(model))).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A user's own edit. It is sent even if equal, as the present value may be in RAM only.
    Edit(Storage),
    /// Only what differs, permanently.
    Bulk,
}

/// Settings that give others their meaning, ordinary ones, those that change who is in control,
/// then those that end the link. Within each, a parameter follows the one that would overwrite it.
pub fn in_write_order(model: &Model, values: &Values) -> Vec<(Key, Value)> {
    let rank = |parameter: std::sync::Arc<Parameter>| {
        let rules = (
            parameter.has_rule(WriteRule::BreaksLink),
            parameter.has_rule(WriteRule::Late),
            !parameter.has_rule(WriteRule::Early),
        );
        let chain =
            std::iter::successors(Some(parameter), |later| model.parameter(later.after.as_ref()?));
        (rules, chain.take(8).count())
    };
    let mut ordered: Vec<_> = values.clone().into_iter().collect();
    ordered.sort_by_cached_key(|(key, _)| model.parameter(&key.id).map(rank));
    ordered
}

/// What else the user has to do before `keys` take effect.
pub fn follow_ups<'a>(model: &Model, keys: impl Iterator<Item = &'a Key> + Clone) -> Vec<String> {
    let any =
        |rule| keys.clone().any(|key| model.parameter(&key.id).is_some_and(|p| p.has_rule(rule)));
    let power_cycle = any(WriteRule::NeedsPowerCycle).then(|| tr!("needs-power-cycle"));
    let transfer = any(WriteRule::NeedsSafetyTransfer).then(|| tr!("needs-safety-transfer"));
    power_cycle.into_iter().chain(transfer).collect()
}

pub fn write(
    drive: &mut dyn Drive,
    values: &Values,
    mode: Mode,
    log: &ChangeLog,
    progress: Progress,
) -> Report {
    let station = drive.station().clone();
    let storage = if let Mode::Edit(storage) = mode { storage } else { Storage::Permanent };
    let ordered = in_write_order(&station.model, values);
    let mut report = Report::default();
    // After a value that breaks the link, nobody could let the checks go on again.
    let keeps_link = |key: &Key| {
        station.model.parameter(&key.id).is_some_and(|one| !one.has_rule(WriteRule::BreaksLink))
    };
    let suspends = mode == Mode::Bulk && !values.is_empty() && values.keys().all(keeps_link);
    if suspends {
        report.interrupted =
            progress(0, ordered.len()).and_then(|()| drive.suspend_checks(true)).err();
    }
    let is_suspended = suspends && report.interrupted.is_none();
    for group in ordered.chunk_by(|a, b| a.0.id == b.0.id) {
        let change = |(key, new): &(Key, Value)| Change {
            key: key.clone(),
            old: None,
            new: new.clone(),
            outcome: Outcome::NotWritten,
        };
        let mut changes: Vec<_> = group.iter().map(change).collect();
        if let (None, Some(parameter)) =
            (&report.interrupted, station.model.parameter(&group[0].0.id))
        {
            report.interrupted = progress(report.changes.len().min(ordered.len()), ordered.len())
                .and_then(|()| write_parameter(drive, &parameter, &mut changes, mode, storage))
                .err();
        }
        if let Err(error) = log.append(&station, &changes, storage) {
            report.warnings = vec![tr!("change-log-failed", error)];
        }
        report.changes.extend(changes);
    }
    if is_suspended && let Err(error) = drive.suspend_checks(false) {
        report.warnings.push(tr!("write-checks-still-suspended"));
        report.interrupted.get_or_insert(error);
    }
    let written = report.changes.iter().filter(|change| change.outcome == Outcome::Confirmed);
    let (has_written, notes) = (
        written.clone().next().is_some(),
        follow_ups(&station.model, written.map(|change| &change.key)),
    );
    if storage == Storage::Permanent && has_written {
        report.save(drive);
    }
    report.warnings.extend(notes);
    report
}

/// All elements are written before any is read back: some arrays take effect only as a whole.
fn write_parameter(
    drive: &mut dyn Drive,
    parameter: &Parameter,
    changes: &mut Vec<Change>,
    mode: Mode,
    storage: Storage,
) -> Result<(), DriveError> {
    if let Some(cause) = forbidden(parameter.access, mode) {
        let refusal = Outcome::Refused(DriveError::other(cause));
        changes.iter_mut().for_each(|change| change.outcome = refusal.clone());
        return Ok(());
    }
    for change in changes.iter_mut() {
        change.old = unless_refused(drive.read(&change.key))?;
        // A name is padded with a hundred zeros that need no rewriting.
        let may_skip = mode == Mode::Bulk || parameter.format.is_composite() && change.new == 0;
        if may_skip && change.old.as_ref() == Some(&change.new) {
            change.outcome = Outcome::Unchanged;
        }
    }
    if parameter.has_rule(WriteRule::LastElementCommits) && changes.iter().any(|c| !c.succeeded()) {
        let key = parameter.key(parameter.shape.elements - 1, 0);
        let old = drive.read(&key)?;
        let new = changes.pop_if(|last| last.key == key).map_or(old.clone(), |last| last.new);
        changes.push(Change { key, old: Some(old), new, outcome: Outcome::NotWritten });
    }
    for change in changes.iter_mut().filter(|change| change.outcome == Outcome::NotWritten) {
        change.outcome = Outcome::Uncertain;
        match drive.write(&change.key, &change.new, storage) {
            Err(error) if error.is_fatal() => return Err(error),
            Err(refusal) => change.outcome = Outcome::Refused(refusal),
            Ok(()) if parameter.access != Access::Setting => change.outcome = Outcome::Done,
            Ok(()) => {}
        }
    }
    for change in changes.iter_mut().filter(|change| change.outcome == Outcome::Uncertain) {
        change.outcome = match unless_refused(drive.read(&change.key))? {
            Some(value) if value == change.new => Outcome::Confirmed,
            Some(value) => Outcome::ReadBack(value),
            None => Outcome::Uncertain,
        };
    }
    Ok(())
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

pub fn forbidden(access: Access, mode: Mode) -> Option<Forbidden> {
    match (access, mode) {
        (Access::Setting, _) | (Access::Command | Access::Reset, Mode::Edit(_)) => None,
        (Access::Command | Access::Reset, Mode::Bulk) => Some(Forbidden::Command),
        (Access::Info | Access::Measured, _) => Some(Forbidden::ReadOnly),
        (Access::Run, _) => Some(Forbidden::RunCommand),
        (Access::Keypad, _) => Some(Forbidden::KeypadOnly),
    }
}
