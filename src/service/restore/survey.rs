//! Reads what a device holds before it is restored.

use std::sync::Arc;

use tracing::{info, warn};

use crate::catalog::ModelKind;
use crate::driver::{Drive, DriveError, Station, unless_refused};
use crate::i18n::tr;
use crate::project::Device;
use crate::service::Progress;
use crate::service::backup::{BackupError, Depth, backup};
use crate::service::span::device_span;

/// The station, its model widened by the values that only `source` has. Another model is refused.
pub fn station_for(station: &Station, source: &Device) -> Result<Station, BackupError> {
    if station.model.id != source.model.id {
        let expected = source.model.id.clone();
        let found = station.model.id.clone();
        warn!(parent: &device_span(station), expected, found, "the source is of another model");
        return Err(BackupError::OtherModel { expected, found });
    }
    Ok(Station { model: station.model.widened(source.values.keys()), ..station.clone() })
}

/// What a device holds now, beside what it is to get.
#[derive(Clone, Debug)]
pub struct Survey {
    pub station: Station,
    pub(super) present: Device,
    pub(super) source: Arc<Device>,
    is_running: bool,
}

/// `drive` must be that of [`station_for`].
pub fn survey(
    drive: &mut dyn Drive,
    source: Arc<Device>,
    progress: Progress,
) -> Result<Survey, BackupError> {
    let _span = device_span(drive.station()).entered();
    info!(source = source.name, values = source.values.len(), "survey started");
    let result = read_survey(drive, source, progress);
    match &result {
        Ok(survey) => info!(is_running = survey.is_running, "survey finished"),
        Err(BackupError::Drive(DriveError::Cancelled)) => info!("survey cancelled"),
        Err(error) => warn!(?error, "survey failed"),
    }
    result
}

fn read_survey(
    drive: &mut dyn Drive,
    source: Arc<Device>,
    progress: Progress,
) -> Result<Survey, BackupError> {
    let present = backup(drive, Depth::Quick, progress)?.device;
    let station = Station { model: present.model.clone(), ..drive.station().clone() };
    let model = &station.model;
    let inputs = match model.kind {
        ModelKind::Inverter => unless_refused(drive.inputs(0))?,
        _ => None,
    };
    let profile = crate::vendor::profile(model);
    let settings = drive.read_present(&profile.process_keys(model))?;
    let is_running =
        inputs.is_some_and(|words| profile.status(model, &settings, &words).state.is_powered());
    Ok(Survey { station, present, source, is_running })
}

impl Survey {
    /// Whose values these are, and from when.
    pub fn source_text(&self) -> String {
        match &self.source.origin {
            Some(origin) => {
                tr!("restore-source-backup", name = self.source.name, time = origin.time)
            }
            None => tr!("restore-source", name = self.source.name),
        }
    }

    pub(super) fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if let Some(file) = &self.source.origin
            && let Some(device) = &self.present.origin
        {
            let are_known = !file.firmware.is_empty() && !device.firmware.is_empty();
            if are_known && file.firmware != device.firmware {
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
        let missing = self.missing_in_source();
        if !missing.is_empty() {
            warnings.push(tr!("restore-unread", names = missing.join(", ")));
        }
        if self.is_running {
            warnings.push(tr!("restore-running"));
        }
        warnings
    }

    /// The values that the source's backup could not read, and that nobody has entered since.
    fn missing_in_source(&self) -> Vec<&str> {
        let Some(origin) = &self.source.origin else { return Vec::new() };
        let mut missing = Vec::new();
        for name in origin.unread.keys() {
            let field = self.source.model.field(name);
            let is_held =
                field.is_ok_and(|field| self.source.values.contains_key(&field.first_key()));
            if !is_held {
                missing.push(name.as_str());
            }
        }
        missing
    }
}
