//! The state of the guided transfer, and the search for the checksum recipe.

use std::sync::Arc;

use super::Workspace;
use crate::catalog::{Key, Values};
use crate::drive::checks::Severity;
use crate::drive::keys_named;
use crate::i18n::tr;
use crate::project::{Device, DeviceId};
use crate::safety::{self, CrcSample, SampleBook, Verdict};
use crate::service::transfer::{ReadBack, TransferError};
use crate::service::worker::Job;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Transfer {
    #[default]
    Idle,
    /// Written; the user has to confirm what was read back.
    Confirm(ReadBack),
    /// Stored; the user has to restart the module.
    Restart(ReadBack),
    Done(ReadBack),
}

#[derive(Default)]
pub struct Checksums {
    pub book: SampleBook,
    /// For real modules, and for simulated ones.
    verdicts: [Arc<Verdict>; 2],
}

impl Checksums {
    pub fn verdict(&self, simulated: bool) -> &Arc<Verdict> {
        &self.verdicts[usize::from(simulated)]
    }
}

impl Workspace {
    /// The simulator's only while connected to one: a file may go to a real module.
    pub fn checksum_verdict(&self, device: &Device) -> &Arc<Verdict> {
        self.checksums.verdict(self.is_online(device.id) && self.is_simulated(device))
    }

    /// Changes the samples on disk, and searches them anew.
    pub fn update_samples(&self, change: impl FnOnce(&mut SampleBook) + Send + 'static) {
        let (path, catalog) = (self.folders.crc_samples(), self.catalog.clone());
        let update = move || {
            let book = SampleBook::update(&path, change)?;
            let model = catalog.models().iter().find(|model| safety::applies_to(model));
            let verdict =
                |simulated| Arc::new(model.map(|m| book.verdict(m, simulated)).unwrap_or_default());
            Ok::<_, safety::SampleError>(Checksums { verdicts: [false, true].map(verdict), book })
        };
        self.in_background(update, |workspace, result| match result {
            Ok(checksums) => workspace.checksums = checksums,
            Err(error) => workspace.note(Severity::Warning, error),
        });
    }

    /// Keeps `values` with the checksum that the module, or NORDCON, gives for them.
    pub fn add_sample(&self, id: DeviceId, values: &Values, checksum: u16) {
        let Some(device) = self.project().device(id) else { return };
        if let Some(sample) =
            CrcSample::new(&device.name, self.is_simulated(device), &device.model, values, checksum)
        {
            self.update_samples(|book| book.add(sample));
        }
    }

    pub(super) fn collect_sample(&self, id: DeviceId, values: &Values) {
        let model =
            self.project().device(id).map(|device| &device.model).filter(|m| safety::applies_to(m));
        if let Some(checksum) = model.and_then(|model| model.lookup(values, safety::CHECKSUM)) {
            self.add_sample(id, values, checksum as u16);
        }
    }

    /// Takes the transfer one step further; a finished one begins again.
    pub fn continue_transfer(&mut self, id: DeviceId) {
        let Some(values) = self.project().device(id).map(|device| device.values.clone()) else {
            return;
        };
        let step = self.live(id).transfer.clone();
        self.run(id, &tr!("job-transfer"), |station| match step {
            Transfer::Idle | Transfer::Done(_) => Job::SendSafety(station, values),
            Transfer::Confirm(confirmed) => Job::StoreSafety(station, confirmed),
            Transfer::Restart(stored) => Job::VerifySafety(station, stored.values),
        });
    }

    /// The device for its safety report. A checksum that is known not to belong to the file's
    /// values is left out.
    pub fn for_safety_report(&self, device: &Device) -> Device {
        let (live, mut device) = (self.live(device.id), device.clone());
        let differs =
            |key: &Key| live.values.get(key).is_some_and(|raw| device.values.get(key) != Some(raw));
        let unfinished = matches!(live.transfer, Transfer::Confirm(_) | Transfer::Restart(_));
        let keys = [
            safety::i_parameter_keys(&device.model),
            keys_named(&device.model, &[safety::CHECKSUM]),
        ];
        if unfinished || keys.concat().iter().any(differs) {
            device.values.retain(|key, _| &*key.id != safety::CHECKSUM);
        }
        device
    }

    pub fn abandon_transfer(&mut self, id: DeviceId) {
        self.live_mut(id).transfer = Transfer::Idle;
    }

    pub(super) fn advance_transfer(
        &mut self,
        id: DeviceId,
        result: Result<Transfer, TransferError>,
    ) {
        match result {
            Ok(step) => {
                if let Transfer::Done(verified) = &step {
                    self.note(Severity::Hint, self.about(id, tr!("transfer-verified")));
                    self.add_sample(id, &verified.values, verified.checksum);
                    self.edit_device(id, |device| {
                        // The file may have been edited meanwhile.
                        let is_same = verified
                            .values
                            .iter()
                            .all(|(key, raw)| device.values.get(key).is_none_or(|own| own == raw));
                        let parameter =
                            device.model.parameter(safety::CHECKSUM).filter(|_| is_same);
                        device.set(parameter.map(|own| (own.key(0, 0), verified.checksum.into())));
                    });
                }
                self.live_mut(id).transfer = step;
            }
            Err(error) => {
                // These two leave the step open for another try.
                if !matches!(error, TransferError::NotRestarted | TransferError::Drive(_)) {
                    self.abandon_transfer(id);
                }
                self.fail(self.about(id, error));
            }
        }
    }
}
