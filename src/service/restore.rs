//! Puts a file's settings into a device: survey, plan, save what is there, write, verify.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::backup::{BackupError, Depth, backup};
use super::write::{self, Mode, Outcome, Report};
use super::{ChangeLog, Progress};
use crate::catalog::{Access, Fact, Field, Key, Model, ModelKind, Value, Values, WriteRule};
use crate::driver::{Drive, DriveError, Reason, Station, unless_refused};
use crate::i18n::tr;
use crate::project::{Device, Project};
use crate::storage::{self, FileError};

/// The station, with room for all that `source` holds. Another model is refused.
pub fn station_for(station: &Station, source: &Device) -> Result<Station, BackupError> {
    if station.model.id != source.model.id {
        let [expected, found] = [source.model.id.clone(), station.model.id.clone()];
        return Err(BackupError::OtherModel { expected, found });
    }
    Ok(Station { model: station.model.widened(source.values.keys()), ..station.clone() })
}

/// What a device holds now, beside what it is to get.
#[derive(Clone, Debug)]
pub struct Survey {
    pub station: Station,
    present: Device,
    source: Arc<Device>,
    running: bool,
}

/// `drive` must be that of [`station_for`].
pub fn survey(
    drive: &mut dyn Drive,
    source: Arc<Device>,
    progress: Progress,
) -> Result<Survey, BackupError> {
    let present = backup(drive, Depth::Quick, progress)?.device;
    let station = Station { model: present.model.clone(), ..drive.station().clone() };
    let inputs = match station.model.kind {
        ModelKind::Inverter => unless_refused(drive.inputs(0))?,
        _ => None,
    };
    let profile = crate::vendor::profile(&station.model);
    let settings = drive.read_present(&profile.process_keys(&station.model))?;
    let running = inputs
        .is_some_and(|words| profile.status(&station.model, &settings, &words).state.is_powered());
    Ok(Survey { station, present, source, running })
}

/// A line of a plan, as people read it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
pub struct Step {
    pub parameter: String,
    pub name: String,
    pub old: String,
    pub new: String,
    /// Why it is skipped, or what is special about it.
    pub note: String,
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub survey: Survey,
    pub steps: Vec<Step>,
    /// Values that differ, but will not be written.
    pub skipped: Vec<Step>,
    /// Whether a setting is among the skipped, so that the device will not equal the file.
    pub leaves_differences: bool,
    pub warnings: Vec<String>,
    writes: Values,
    /// What the device must hold afterwards.
    wanted: Values,
}

impl Survey {
    /// Whether there are uncatalogued values to decide about.
    pub fn raw_values_differ(&self) -> bool {
        self.plan(true).writes.len() > self.plan(false).writes.len()
    }

    /// Whose values these are, and from when.
    pub fn source_text(&self) -> String {
        match &self.source.origin {
            Some(origin) => {
                tr!("restore-source-backup", name = self.source.name, time = origin.time)
            }
            None => tr!("restore-source", name = self.source.name),
        }
    }

    fn reason_to_skip(&self, field: &Field, raw: &Value, with_raw: bool) -> Option<String> {
        let present = self.present.values.get(&field.first_key());
        let is_doubtful = !field.parameter.is_confirmed(Fact::Access);
        write::forbidden(field.parameter.access, Mode::Bulk)
            .map(|cause| cause.to_string())
            .or_else(|| present.is_none().then(|| tr!("skip-absent")))
            .or_else(|| field.check(raw).err().map(|error| error.to_string()))
            .or_else(|| (field.parameter.is_raw && !with_raw).then(|| tr!("skip-raw")))
            .or_else(|| (is_doubtful && !with_raw).then(|| tr!("skip-maybe-command")))
    }

    fn step(&self, field: &Field, note: String) -> Step {
        let [old, new] =
            [&self.present, &*self.source].map(|d| self.station.model.field_text(field, &d.values));
        Step { parameter: field.to_string(), name: field.title(), old, new, note }
    }

    pub fn plan(&self, with_raw: bool) -> Plan {
        let model = &self.station.model;
        let differs = |key: &Key, raw: &Value| self.present.values.get(key) != Some(raw);
        let (mut wanted, mut skipped, mut leaves_differences) = (Values::new(), Vec::new(), false);
        for (key, raw) in &self.source.values {
            let Some(field) = model.field_of(key) else { continue };
            match self.reason_to_skip(&field, raw, with_raw) {
                None => _ = wanted.insert(key.clone(), raw.clone()),
                Some(reason) if differs(key, raw) => {
                    leaves_differences |= field.parameter.access == Access::Setting;
                    skipped.push(self.step(&field, reason));
                }
                Some(_) => {}
            }
        }
        for name in self.source.foreign_names() {
            let [name, old, new, parameter] = ["", "–", "–", name].map(String::from);
            skipped.push(Step { parameter, name, old, new, note: tr!("skip-foreign") });
            leaves_differences = true;
        }

        let changing: Vec<_> =
            wanted.iter().filter(|(key, raw)| differs(key, raw)).map(|(key, _)| key).collect();
        let overwritten_by = |key: &Key| {
            let parameter = model.parameter(&key.id)?;
            let changes = |id: &&Arc<str>| {
                changing.iter().any(|other| other.id == **id && other.set == key.set)
            };
            parameter.after.iter().chain(&parameter.cleared_by).find(changes).cloned()
        };
        let mut writes = wanted.clone();
        writes.retain(|key, raw| differs(key, raw) || overwritten_by(key).is_some());

        let ordered = write::in_write_order(model, &writes);
        let note = |field: &Field| match overwritten_by(&field.first_key()) {
            Some(first) => tr!("step-after", first),
            None if field.parameter.is_raw => tr!("step-raw"),
            None if field.parameter.has_rule(WriteRule::BreaksLink) => tr!("step-link"),
            None => String::new(),
        };
        let fields = model.fields_of(ordered.iter().map(|(key, _)| key));
        let steps = fields.iter().map(|field| self.step(field, note(field))).collect();
        let warnings = [self.warnings(), write::follow_ups(model, writes.keys())].concat();
        Plan { survey: self.clone(), steps, skipped, leaves_differences, warnings, writes, wanted }
    }

    fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if let (Some(file), Some(device)) = (&self.source.origin, &self.present.origin) {
            if file.firmware != device.firmware {
                warnings.push(tr!(
                    "restore-firmware",
                    file = file.firmware,
                    device = device.firmware
                ));
            }
            if file.simulated && !device.simulated {
                warnings.push(tr!("restore-from-simulator"));
            }
        }
        if !self.source.origin.as_ref().is_some_and(|origin| origin.complete) {
            warnings.push(tr!("restore-incomplete"));
        }
        let is_held = |name: &&String| {
            let field = self.source.model.field(name);
            field.is_ok_and(|field| self.source.values.contains_key(&field.first_key()))
        };
        let unread = self.source.origin.iter().flat_map(|origin| origin.unread.keys());
        let missing: Vec<_> = unread.filter(|name| !is_held(name)).cloned().collect();
        warnings.extend(
            (!missing.is_empty()).then(|| tr!("restore-unread", names = missing.join(", "))),
        );
        warnings.extend(self.running.then(|| tr!("restore-running")));
        warnings
    }
}

/// A plan whose device's present values are safe in a file. Only this can be carried out.
#[derive(Clone, Debug)]
pub struct Secured {
    pub plan: Plan,
    pub saved: Option<PathBuf>,
}

impl Plan {
    /// What it will write.
    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.writes.keys()
    }

    pub fn secure(self, folder: &Path) -> Result<Secured, FileError> {
        if self.writes.is_empty() {
            return Ok(Secured { plan: self, saved: None });
        }
        let path = storage::dated_path(folder, &self.survey.station.name, "ron")?;
        Project::of(self.survey.present.clone()).save(&path)?;
        Ok(Secured { plan: self, saved: Some(path) })
    }
}

#[derive(Clone, Debug)]
pub struct Restored {
    pub model: Arc<Model>,
    pub report: Report,
    /// Values that the final reading found different, although no write had failed for them.
    pub still_different: Vec<String>,
    pub leaves_differences: bool,
    pub saved: Option<PathBuf>,
}

impl Restored {
    pub fn written(&self) -> usize {
        self.report.changes.iter().filter(|change| change.outcome == Outcome::Confirmed).count()
    }

    /// Whether all that the plan promised is in the device.
    pub fn succeeded(&self) -> bool {
        self.report.succeeded() && !self.report.is_unsaved && self.still_different.is_empty()
    }

    pub fn summary(&self) -> String {
        let count = self.written();
        match &self.report.interrupted {
            Some(cause) => tr!("restore-interrupted", count, cause),
            None if !self.succeeded() => tr!("restore-failed", count),
            None if self.leaves_differences => tr!("restore-partial", count),
            None => tr!("restore-done", count),
        }
    }

    /// Each value with what became of it.
    pub fn steps(&self) -> Vec<Step> {
        let step = |change: &write::Change| {
            let field = self.model.field_of(&change.key)?;
            let [old, new] = [change.old.as_ref(), Some(&change.new)]
                .map(|raw| self.model.quantity_text(&change.key, raw));
            Some(Step {
                parameter: field.to_string(),
                name: field.title(),
                old,
                new,
                note: change.outcome_text(&self.model),
            })
        };
        self.report
            .changes
            .iter()
            .filter(|change| change.outcome != Outcome::Unchanged)
            .filter_map(step)
            .collect()
    }
}

impl Secured {
    pub fn apply(self, drive: &mut dyn Drive, log: &ChangeLog, progress: Progress) -> Restored {
        let Plan { survey, writes, mut wanted, leaves_differences, .. } = self.plan;
        let model = survey.station.model;
        let breaks_link =
            |key: &Key| model.parameter(&key.id).is_some_and(|p| p.has_rule(WriteRule::BreaksLink));
        let (last, first): (Values, Values) =
            writes.into_iter().partition(|(key, _)| breaks_link(key));
        let (offset, total) = (first.len(), first.len() + wanted.len());

        let mut report =
            write::write(drive, &first, Mode::Bulk, log, &mut |done, _| progress(done, total));
        for change in report.changes.iter().filter(|change| !change.succeeded()) {
            wanted.remove(&change.key);
        }
        // An uncatalogued value that turns out to be read-only was never a setting.
        report.changes.retain(|change| {
            let is_raw = model.parameter(&change.key.id).is_some_and(|parameter| parameter.is_raw);
            !(is_raw && matches!(&change.outcome, Outcome::Refused(no) if no.reason() == Some(Reason::ReadOnly)))
        });

        // Everything is read back while the device is still sure to answer.
        wanted.retain(|key, _| !last.contains_key(key));
        let mut still_different = Vec::new();
        let verify = |(done, (key, raw)): (usize, (&Key, &Value))| {
            progress(offset + done, total)?;
            if unless_refused(drive.read(key))?.as_ref() != Some(raw) {
                still_different.push(model.key_name(key));
            }
            Ok::<_, DriveError>(())
        };
        let stop = report
            .interrupted
            .take()
            .or_else(|| wanted.iter().enumerate().try_for_each(verify).err());

        let tail = write::write(drive, &last, Mode::Bulk, log, &mut |_, _| {
            stop.clone().map_or(Ok(()), Err)
        });
        // An earlier run may have been cut off just before this.
        if report.changes.is_empty() && tail.changes.is_empty() && stop.is_none() {
            report.save(drive);
        }
        report.changes.extend(tail.changes);
        report.is_unsaved |= tail.is_unsaved;
        report.warnings.extend(tail.warnings);
        report.warnings.dedup();
        report.interrupted = stop.or(tail.interrupted);
        Restored { model, report, still_different, leaves_differences, saved: self.saved }
    }
}
