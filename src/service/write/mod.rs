//! Writes values in the order that the catalogue asks for, reads them back, and logs them.

mod change;
mod report;
mod rules;
mod warning;

use std::sync::Arc;

pub use change::{Change, Outcome};
pub use report::Report;
pub use rules::{Mode, follow_ups, forbidden, in_write_order};
use tracing::{debug, info, warn};
pub use warning::WriteWarning;

use super::span::device_span;
use super::{ChangeLog, Progress};
use crate::catalog::{Access, Model, Parameter, Values, WriteRule};
use crate::driver::{Drive, DriveError, Storage, unless_refused};

pub fn write(
    drive: &mut dyn Drive,
    values: &Values,
    mode: Mode,
    log: &ChangeLog,
    progress: Progress,
) -> Report {
    let mut report = Report::default();
    if values.is_empty() {
        return report;
    }
    let station = drive.station().clone();
    let model = &station.model;
    let _span = device_span(&station).entered();
    info!(values = values.len(), ?mode, "write started");

    let total = values.len();
    let mut is_suspended = false;
    // After a value that breaks the link, we could not switch the device's checks on again.
    if mode == Mode::Bulk && keeps_link(model, values) {
        match progress(0, total).and_then(|()| drive.suspend_checks(true)) {
            Ok(()) => is_suspended = true,
            Err(error) => report.interrupted = Some(error),
        }
    }

    let ordered = in_write_order(model, values);
    for group in ordered.chunk_by(|(key, _), (next_key, _)| key.id == next_key.id) {
        let mut changes = Vec::new();
        for (key, new) in group {
            changes.push(Change::planned(key.clone(), new.clone()));
        }
        // After an interruption, the remaining values are still listed, as not written.
        if report.interrupted.is_none()
            && let Some(parameter) = model.parameter(&changes[0].key.id)
        {
            if let Some(cause) = rules::failed_mode(&parameter, &report.changes) {
                refuse(&mut changes, &DriveError::other(cause));
            } else {
                let done = report.changes.len().min(total);
                let result = progress(done, total)
                    .and_then(|()| write_parameter(drive, &parameter, &mut changes, mode));
                report.interrupted = result.err();
            }
        }
        log_changes(model, &changes);
        // One warning is enough, however many parameters follow.
        if let Err(error) = log.append(&station, &changes, mode.storage())
            && report.warnings.is_empty()
        {
            warn!(?error, "change log not written");
            report.warnings.push(WriteWarning::NotLogged(Arc::new(error)));
        }
        report.changes.extend(changes);
    }

    if is_suspended && let Err(error) = drive.suspend_checks(false) {
        warn!(?error, "the device's checks stay suspended");
        report.warnings.push(WriteWarning::ChecksStillSuspended);
        report.interrupted.get_or_insert(error);
    }
    if !report.confirmed_keys().is_empty() {
        if mode.storage() == Storage::Permanent {
            report.store(drive);
        } else if model.driving().saves_everything_at_once() {
            report.warnings.push(WriteWarning::KeptByNextSave);
        }
    }
    let remaining_steps = rules::remaining_steps(model, report.confirmed_keys().into_iter());
    report.warnings.extend(remaining_steps);
    log_outcome(&report);
    report
}

fn keeps_link(model: &Model, values: &Values) -> bool {
    values.keys().all(|key| {
        model.parameter(&key.id).is_some_and(|parameter| !parameter.has_rule(WriteRule::BreaksLink))
    })
}

fn log_changes(model: &Model, changes: &[Change]) {
    for change in changes {
        if change.was_sent() {
            let Change { key, old, new, outcome } = change;
            debug!(parameter = model.key_name(key), ?old, ?new, ?outcome, "value");
        }
    }
}

fn log_outcome(report: &Report) {
    let written = report.confirmed_keys().len();
    if report.succeeded() {
        info!(written, "write finished");
    } else {
        let failed = report.changes.iter().filter(|change| !change.succeeded()).count();
        warn!(written, failed, interrupted = ?report.interrupted, "write failed");
    }
}

fn refuse(changes: &mut [Change], cause: &DriveError) {
    for change in changes {
        change.outcome = Outcome::Refused(cause.clone());
    }
}

/// All elements are written before any is read back: some arrays take effect only as a whole.
fn write_parameter(
    drive: &mut dyn Drive,
    parameter: &Parameter,
    changes: &mut Vec<Change>,
    mode: Mode,
) -> Result<(), DriveError> {
    if let Some(cause) = forbidden(parameter.access, mode) {
        refuse(changes, &DriveError::other(cause));
        return Ok(());
    }
    read_old_values(drive, parameter, changes, mode)?;
    let has_writes = changes.iter().any(|change| !change.succeeded());
    if has_writes && parameter.has_rule(WriteRule::LastElementCommits) {
        end_with_last_element(drive, parameter, changes)?;
    }
    send(drive, parameter, changes, mode.storage())?;
    read_back(drive, changes)
}

/// Also marks the values that need no writing.
fn read_old_values(
    drive: &mut dyn Drive,
    parameter: &Parameter,
    changes: &mut [Change],
    mode: Mode,
) -> Result<(), DriveError> {
    for change in changes {
        change.old = unless_refused(drive.read(&change.key))?;
        // A name is padded with a hundred zeros that need no rewriting.
        let is_padding = parameter.format.is_composite() && change.new == 0;
        let may_skip = mode == Mode::Bulk || is_padding;
        if may_skip && change.old.as_ref() == Some(&change.new) {
            change.outcome = Outcome::Unchanged;
        }
    }
    Ok(())
}

/// Writing the last element makes the device take the array, so it is written even if it is equal.
fn end_with_last_element(
    drive: &mut dyn Drive,
    parameter: &Parameter,
    changes: &mut Vec<Change>,
) -> Result<(), DriveError> {
    let key = parameter.key(parameter.shape.elements - 1, 0);
    let old = drive.read(&key)?;
    let new = match changes.pop_if(|last| last.key == key) {
        Some(last) => last.new,
        None => old.clone(),
    };
    changes.push(Change { key, old: Some(old), new, outcome: Outcome::NotWritten });
    Ok(())
}

/// A setting that the device accepts stays uncertain until it is read back.
fn send(
    drive: &mut dyn Drive,
    parameter: &Parameter,
    changes: &mut [Change],
    storage: Storage,
) -> Result<(), DriveError> {
    for change in changes {
        if change.outcome != Outcome::NotWritten {
            continue;
        }
        change.outcome = Outcome::Uncertain;
        match drive.write(&change.key, &change.new, storage) {
            Err(error) if error.is_fatal() => return Err(error),
            Err(refusal) => change.outcome = Outcome::Refused(refusal),
            Ok(()) if parameter.access != Access::Setting => change.outcome = Outcome::Done,
            Ok(()) => {}
        }
    }
    Ok(())
}

fn read_back(drive: &mut dyn Drive, changes: &mut [Change]) -> Result<(), DriveError> {
    for change in changes {
        if change.outcome != Outcome::Uncertain {
            continue;
        }
        change.outcome = match unless_refused(drive.read(&change.key))? {
            Some(value) if value == change.new => Outcome::Confirmed,
            Some(value) => Outcome::ReadBack(value),
            None => Outcome::Uncertain,
        };
    }
    Ok(())
}
