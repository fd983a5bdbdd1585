//! Recognises a Modbus device by what the models' files say about identification.

use std::collections::BTreeMap;
use std::sync::Arc;

use tracing::debug;

use super::client::ModbusClient;
use super::registers::{MappedRegisters, Registers};
use crate::bus::BusError;
use crate::catalog::{Address, Identification, Model, RegisterMap};
use crate::driver::{DriveError, Identity, SIMULATOR_MARK, unless_refused};
use crate::protocol::modbus::{DeviceIdentification, Request, Response};

/// Three objects cannot take more replies than this.
const MAX_REPLIES: usize = 3;

/// What a device says of itself through function 43.
#[derive(Clone, Default)]
struct SelfDescription {
    vendor: String,
    product: String,
    revision: String,
}

impl SelfDescription {
    fn fits(&self, identification: &Identification) -> bool {
        let begins = |text: &str, start: &Option<String>| {
            start
                .as_ref()
                .is_none_or(|start| text.to_lowercase().starts_with(&start.to_lowercase()))
        };
        begins(&self.vendor, &identification.vendor)
            && begins(&self.product, &identification.product)
    }

    fn name(&self) -> String {
        format!("{} {}", self.vendor, self.product).trim().to_owned()
    }
}

/// Asks each question once, however many models need its answer.
struct Interview<'a, 'c> {
    client: &'a mut ModbusClient<'c>,
    /// By the address, and by the number that its file counts from.
    words: BTreeMap<(Address, u16), Option<u16>>,
    description: Option<SelfDescription>,
}

impl Interview<'_, '_> {
    /// Some devices meet an unknown function or register with silence. That is a refusal, as long
    /// as they still answer otherwise.
    fn unless_ignored<T>(
        &mut self,
        result: Result<T, DriveError>,
    ) -> Result<Option<T>, DriveError> {
        let Err(DriveError::Bus(
            BusError::NoReply { .. }
            | BusError::Settling { .. }
            | BusError::UnitSilent { .. }
            | BusError::NotBehindGateway { .. },
        )) = result
        else {
            return unless_refused(result);
        };
        self.client.scheduler.serve();
        if self.client.scheduler.bus.master.probe(self.client.address)? {
            return Ok(None);
        }
        result.map(Some)
    }

    fn word(&mut self, address: Address, map: RegisterMap) -> Result<Option<u16>, DriveError> {
        if let Some(&known) = self.words.get(&(address, map.first)) {
            return Ok(known);
        }
        let result = MappedRegisters { registers: self.client, map }.read_one(address);
        let word = self.unless_ignored(result)?;
        self.words.insert((address, map.first), word);
        Ok(word)
    }

    /// Empty for a device that lacks the function.
    fn description(&mut self) -> Result<SelfDescription, DriveError> {
        if let Some(known) = &self.description {
            return Ok(known.clone());
        }
        let mut objects = BTreeMap::new();
        let mut first_object = DeviceIdentification::VENDOR_NAME;
        for _ in 0..MAX_REPLIES {
            let result = self.client.request(&Request::Identify { first_object });
            let reply = self.unless_ignored(result.map_err(DriveError::from))?;
            let Some(Ok(Response::Identification(part))) = reply else { break };
            objects.extend(part.objects);
            let Some(next_object) = part.next_object else { break };
            first_object = next_object;
        }
        let text = |id| {
            let text = String::from_utf8_lossy(objects.get(&id).map_or(&[], Vec::as_slice));
            text.replace(char::is_control, "").trim().to_owned()
        };
        let description = SelfDescription {
            vendor: text(DeviceIdentification::VENDOR_NAME),
            product: text(DeviceIdentification::PRODUCT_CODE),
            revision: text(DeviceIdentification::REVISION),
        };
        Ok(self.description.insert(description).clone())
    }

    fn recognises(&mut self, model: &Model) -> Result<bool, DriveError> {
        let identification = &model.identification;
        for register in &identification.registers {
            let word = self.word(register.at, model.driving().registers)?;
            if !word.is_some_and(|word| register.contains(word)) {
                return Ok(false);
            }
        }
        if identification.uses_function_43() {
            return Ok(self.description()?.fits(identification));
        }
        Ok(!identification.registers.is_empty())
    }

    fn identity_as(
        &mut self,
        model: &Model,
        models: &[Arc<Model>],
    ) -> Result<Identity, DriveError> {
        let mut parts = Vec::new();
        for &address in &model.identification.firmware {
            let word = self.word(address, model.driving().registers)?;
            parts.extend(word.map(|word| word.to_string()));
        }
        let mut name = String::new();
        if model.identification.uses_function_43() {
            let description = self.description()?;
            name = description.name();
            if parts.is_empty() {
                parts.push(description.revision);
            }
        }
        let mut excluded = self.excluded(models);
        for other in models {
            if other.identification.differs_from.contains(&model.id) {
                excluded.push(other.id.clone());
            }
        }
        Ok(Identity {
            models: vec![model.id.clone()],
            maker: Some(model.maker.clone()),
            simulated: parts.last() == Some(&SIMULATOR_MARK.to_string()),
            firmware: parts.join(" R"),
            name,
            excluded,
            ..Identity::default()
        })
    }

    /// The models that do not fit what the device has said it is.
    fn excluded(&self, models: &[Arc<Model>]) -> Vec<String> {
        let mut excluded = Vec::new();
        let Some(description) = &self.description else { return excluded };
        for model in models {
            if !description.product.is_empty() && !description.fits(&model.identification) {
                excluded.push(model.id.clone());
            }
        }
        excluded
    }

    /// A device that no model recognises.
    fn stranger(&mut self, models: &[Arc<Model>]) -> Result<Identity, DriveError> {
        let description = self.description()?;
        Ok(Identity {
            excluded: self.excluded(models),
            simulated: description.revision == SIMULATOR_MARK.to_string(),
            name: description.name(),
            firmware: description.revision,
            ..Identity::default()
        })
    }
}

/// Only reads. The `expected` model is tried first, so that a known device is asked nothing strange.
pub fn identify(
    client: &mut ModbusClient,
    expected: Option<&Arc<Model>>,
) -> Result<Identity, DriveError> {
    let address = client.address;
    client.scheduler.bus.notes.forget(address);
    let mut models = client.scheduler.bus.models.to_vec();
    if let Some(expected) = expected {
        models.retain(|model| model.id != expected.id);
        models.push(expected.clone());
    }
    models.sort_by_key(|model| {
        let is_other_maker = expected.is_none_or(|expected| expected.maker != model.maker);
        let is_other_model = expected.is_none_or(|expected| expected.id != model.id);
        // Every device copes with a register that it lacks, but not with an unknown function.
        let rule = &model.identification;
        (is_other_maker, rule.uses_function_43(), rule.family, is_other_model)
    });

    let mut interview = Interview { client, words: BTreeMap::new(), description: None };
    for model in &models {
        if interview.recognises(model)? {
            debug!(address, model = model.id, "recognised a Modbus device");
            return interview.identity_as(model, &models);
        }
    }
    debug!(address, registers = ?interview.words, "no model recognises this Modbus device");
    interview.stranger(&models)
}
