//! Takes in what the workers and the background threads have reported.

use super::error::{SearchError, WorkspaceError};
use super::event::WorkspaceEvent;
use super::files::{LoadFor, LoadedFile};
use super::live::{Layer, LiveUpdate};
use super::search::DeviceSearch;
use super::state::Workspace;
use super::transfers::{self, TransferStep};
use crate::catalog::{Access, Values};
use crate::driver::DriveError;
use crate::driver::finding::Severity;
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::service::backup::{Backup, BackupError};
use crate::service::restore::Restored;
use crate::service::scan::Found;
use crate::service::transfer::TransferError;
use crate::service::worker::{DeviceEvent, Event, Finished};
use crate::vendor;

impl Workspace {
    /// Returns what the window has to show.
    pub fn poll(&mut self) -> Vec<WorkspaceEvent> {
        self.poll_files();
        self.poll_network();
        for (port, event) in self.lines.poll(&mut self.log) {
            self.take_line_event(&port, event);
        }
        self.jobs.poll(self.document.project(), &mut self.lines, &mut self.log);
        self.document.protect_unsaved_work(&mut self.log);
        self.refresh_findings();
        self.log.take_events()
    }

    fn poll_files(&mut self) {
        while let Some(update) = self.document.next_update(&mut self.log) {
            if let Some(path) = &update.used_file {
                self.preferences.add_recent(path);
            }
            if let Some(next) = update.next {
                self.replace_project(next);
            }
        }
        for file in self.files.poll(&mut self.log) {
            if let Err(error) = self.use_file(&file) {
                self.log.fail(error);
            }
            for warning in file.warnings {
                self.log.note(Severity::Warning, warning);
            }
        }
        self.library.poll(&mut self.log);
        self.follow_lessons();
        self.lines.set_catalog(self.library.catalog().clone());
        self.checksums.poll(&mut self.log);
        self.preferences.poll(&mut self.log);
    }

    fn poll_network(&mut self) {
        self.network.poll(self.lines.ports());
        while let Some((source, known_devices)) = self.traffic.next_start() {
            self.listen(source, known_devices);
        }
        while let Some(result) = self.traffic.next_replay() {
            match result {
                Ok((path, capture)) => {
                    self.stop_recording();
                    self.recording = None;
                    self.log.emit(WorkspaceEvent::RecordingLoaded(path, Box::new(capture)));
                }
                Err(error) => self.log.fail(error),
            }
        }
    }

    fn use_file(&mut self, file: &LoadedFile) -> Result<(), WorkspaceError> {
        let Some(device) = self.project().device(file.device).cloned() else { return Ok(()) };
        match file.purpose {
            LoadFor::Import(layer) => self.import(&device, layer, &*file.counterpart(&device)?),
            LoadFor::Restore => {
                self.jobs.start_survey(&device, file.counterpart(&device)?, &mut self.lines);
            }
            LoadFor::Comparison => {
                let devices = file.project.devices.clone();
                self.log.emit(WorkspaceEvent::ComparisonLoaded(file.path.clone(), devices));
            }
        }
        Ok(())
    }

    /// Takes the settings and comments of `source` into `device`, as one undo step.
    fn import(&mut self, device: &Device, layer: Layer, source: &Device) {
        let mut settings = source.values.clone();
        settings.retain(|key, _| source.model.access(key).is_some_and(Access::is_setting));
        let settings = self.carry_values(&source.model, &settings, device, layer);
        self.log.note_about(device, Severity::Hint, tr!("imported", count = settings.len()));
        self.edit_device(device.id, |device| {
            device.comments.extend(source.comments.clone());
            if layer == Layer::File {
                device.set(settings.clone());
            }
        });
        if layer == Layer::Device {
            self.change_values(device, layer, settings);
        }
    }

    fn take_line_event(&mut self, port: &str, event: Event) {
        // An earlier event may have closed the line.
        let Some(line) = self.lines.get_mut(port) else { return };
        match event {
            Event::Closed(reason) => {
                if line.take_search().is_some() {
                    self.end_search(Err(SearchError::LineClosed(reason)));
                } else {
                    self.log.fail(WorkspaceError::LineClosed(reason));
                }
                self.disconnect(port);
            }
            Event::Finished(finished) => self.finish_job(port, *finished),
            Event::Device(id, event) => self.take_device_event(id, event),
            Event::Opened | Event::Progress { .. } => {}
        }
    }

    fn take_device_event(&mut self, id: DeviceId, event: DeviceEvent) {
        let Some(device) = self.project().device(id).cloned() else {
            // An undo may bring the device back, and it must not be stuck in a write then.
            self.live.disconnect(id);
            return;
        };
        match self.live.take_event(&device, event, &mut self.log) {
            LiveUpdate::Nothing => {}
            LiveUpdate::Read(values) => {
                // While we hold the device, changing it would copy all its values.
                drop(device);
                self.fill_file(id, &values);
            }
            // Later passes may follow our writes, when the checksum lags behind the values.
            LiveUpdate::FirstLoaded => self.sample_checksum(&device, &self.live(id).values.clone()),
            LiveUpdate::Stored(values) => {
                let model = self.live(id).present_model(&device);
                let values = self.carry_values(&model, &values, &device, Layer::File);
                self.change_values(&device, Layer::File, values);
            }
        }
    }

    /// Keeps a safety module's values as a checksum sample.
    fn sample_checksum(&mut self, device: &Device, values: &Values) {
        if let Some(rules) = vendor::safety_rules(&device.model)
            && let Some(checksum) = rules.checksum(&device.model, values)
        {
            self.add_checksum_sample(device, values, checksum as u16);
        }
    }

    fn finish_job(&mut self, port: &str, finished: Finished) {
        match finished {
            Finished::Scan(result) => self.finish_scan(port, result),
            Finished::Backup(id, result) => self.finish_backup(id, result),
            Finished::Survey(_, Ok(survey)) => {
                self.log.emit(WorkspaceEvent::Surveyed(Box::new(survey)));
            }
            Finished::Survey(_, Err(BackupError::Drive(DriveError::Cancelled))) => {}
            Finished::Survey(id, Err(error)) => {
                if let Some(device) = self.document.project().device(id) {
                    self.log.fail_on(&device.name, error);
                }
            }
            Finished::Restore(id, restored) => self.finish_restore(id, restored),
            Finished::SafetySent(id, result) => {
                self.finish_transfer_step(id, result.map(TransferStep::Confirm));
            }
            Finished::SafetyStored(id, result) => {
                self.finish_transfer_step(id, result.map(TransferStep::Restart));
            }
            Finished::SafetyVerified(id, result) => {
                self.finish_transfer_step(id, result.map(TransferStep::Done));
            }
        }
    }

    fn finish_scan(&mut self, port: &str, scanned: Result<Vec<Found>, DriveError>) {
        let Some(line) = self.lines.get_mut(port) else { return };
        let Some(mut search) = line.take_search() else { return };
        // The worker stays at the baud rate at which the devices answered.
        if let Ok([Found { baud: Some(baud), .. }, ..]) = scanned.as_deref() {
            search.connection.set_baud(*baud);
            line.connection = search.connection.clone();
        }
        let result = match scanned {
            Ok(found) => self.add_found(&search, &found),
            Err(error) => Err(error.into()),
        };
        self.align_lines();
        self.end_search(result);
    }

    fn add_found(&mut self, search: &DeviceSearch, found: &[Found]) -> Result<(), SearchError> {
        let project = self.project().clone();
        let outcome = search.add_to(project, found, self.library.catalog(), &mut self.log)?;
        for id in outcome.added {
            self.live.fill_file_from_device(id);
        }
        self.edit(|project| *project = outcome.project);
        self.log.emit(WorkspaceEvent::ShowDevice(outcome.first));
        Ok(())
    }

    fn end_search(&mut self, result: Result<(), SearchError>) {
        self.network.end_connecting(&result);
        self.log.emit(WorkspaceEvent::SearchEnded(result));
    }

    fn finish_backup(&mut self, id: DeviceId, result: Result<Backup, BackupError>) {
        let Some(before) = self.project().device(id).cloned() else { return };
        if let Ok(backup) = &result {
            self.edit_device(id, |device| device.take_backup(&backup.device));
            self.live.take_values(id, &backup.device.values);
            self.sample_checksum(&before, &backup.device.values);
        }
        self.jobs.finish_backup(&before, result, &mut self.log);
    }

    fn finish_restore(&mut self, id: DeviceId, restored: Restored) {
        if let Some(device) = self.document.project().device(id) {
            let severity = if restored.succeeded() { Severity::Hint } else { Severity::Error };
            self.log.note_about(device, severity, restored.summary());
        }
        let mut present = Values::new();
        for change in &restored.report.changes {
            if let Some(value) = change.present() {
                present.insert(change.key.clone(), value);
            }
        }
        self.live.take_values(id, &present);
        self.fill_file(id, &present);
        self.log.emit(WorkspaceEvent::Restored(Box::new(restored)));
    }

    fn finish_transfer_step(&mut self, id: DeviceId, result: Result<TransferStep, TransferError>) {
        let Some(device) = self.project().device(id).cloned() else { return };
        if let Ok(TransferStep::Done(verified)) = &result {
            self.add_checksum_sample(&device, &verified.values, verified.checksum);
            self.edit_device(id, |device| transfers::keep_checksum(device, verified));
        }
        self.transfers.finish_step(&device, result, &mut self.log);
    }
}
