//! What a maker has to tell about its safety modules.

use std::fmt;

use super::editor::SettingsPage;
use super::telegrams::SafeData;
use crate::catalog::{Key, Model, Values, WriteRule};
use crate::driver::finding::Finding;
use crate::i18n::tr;
use crate::project::Device;
use crate::protocol::profisafe::FRecord;

/// The names of the parameters that have a job outside the editor.
pub struct SafetyParameters {
    /// The module's own checksum over its i-parameters.
    pub checksum: &'static str,
    /// Writing the checksum to it makes the module store its i-parameters.
    pub store: &'static str,
    pub present_error: &'static str,
    pub f_address: &'static str,
    /// The F address that the module's switches give.
    pub switch_address: &'static str,
    /// In rpm, from the safe encoder.
    pub speed: &'static str,
    /// The bits that the F-host sets, and those with which the module answers.
    pub signal_words: [&'static str; 2],
    pub system_error_count: &'static str,
    /// The i-parameters that older firmware lacks.
    pub optional: &'static [&'static str],
}

/// Something that the module would refuse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SafetyError {
    /// The module's number for it, where the manual gives one.
    pub code: Option<i64>,
    /// The parameter at fault.
    pub subject: String,
    pub text: String,
}

impl SafetyError {
    pub fn new(code: i64, subject: &str, text: String) -> Self {
        Self { code: Some(code), subject: subject.to_owned(), text }
    }
}

impl fmt::Display for SafetyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.code {
            Some(code) => f.write_str(&tr!("safety-error", code, text = self.text)),
            None => f.write_str(&self.text),
        }
    }
}

/// What is known of the module that an F-parameter record is meant for.
#[derive(Clone, Copy, Debug, Default)]
pub struct KnownModule {
    /// The F address in force.
    pub address: Option<i64>,
    pub switch_address: Option<i64>,
    pub checksum: Option<i64>,
}

/// What a module says about a transfer by means of its present error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TransferSignal {
    /// New i-parameters are stored, and wait for a restart.
    RestartNeeded,
    /// The checksum that was sent does not fit the i-parameters.
    ChecksumRefused,
}

/// A row of DIP switches, numbered from 1, of which some set the F address.
pub struct AddressSwitches {
    pub count: u8,
    /// The switch of the address's lowest bit.
    pub first: u8,
    pub address_bits: u8,
}

/// How often the safety function has to be tested to reach a safety level.
pub struct ProofTest {
    pub sil: &'static str,
    pub performance_level: &'static str,
    pub interval: String,
}

/// The parameters that the checksum covers.
pub fn i_parameter_keys(model: &Model) -> Vec<Key> {
    let mut keys = Vec::new();
    for parameter in model.parameters() {
        if parameter.has_rule(WriteRule::NeedsSafetyTransfer) {
            keys.extend(parameter.keys());
        }
    }
    keys
}

/// The rules of a maker's safety modules, as the module itself would apply them.
pub trait SafetyRules: Sync {
    fn parameters(&self) -> &'static SafetyParameters;

    /// What the module would refuse at start-up.
    fn parameter_errors(&self, model: &Model, values: &Values) -> Vec<SafetyError>;

    /// The module's error number for a value of `key` that is out of range.
    fn range_error(&self, key: &Key) -> Option<i64>;

    fn known_module(&self, model: &Model, values: &Values) -> KnownModule;

    /// Why the module would refuse the F-host's record.
    fn record_errors(&self, record: &FRecord, module: &KnownModule) -> Vec<SafetyError>;

    /// Why any module of this maker would refuse the record, in sentences that name the maker.
    fn record_warnings(&self, record: &FRecord) -> Vec<String>;

    /// All that is wrong with the settings, and with the F-parameters that the host has.
    fn findings(&self, device: &Device) -> Vec<Finding>;

    /// The limits of the motion functions that are on, each with its name, in rpm.
    fn speed_limits(&self, model: &Model, values: &Values) -> Vec<(String, i64)>;

    /// The highest limit that the encoder input can follow, in rpm.
    fn highest_speed(&self, model: &Model, values: &Values) -> Option<i64>;

    fn transfer_signal(&self, present_error: i64) -> Option<TransferSignal>;

    /// The error that the module's lamp reports with two groups of flashes.
    fn blinked_error(&self, first_group: u8, second_group: u8) -> i64;

    /// How many system errors a module may have in its life.
    fn system_error_limit(&self) -> i64;

    fn settings_page(&self) -> SettingsPage;

    fn address_switches(&self) -> AddressSwitches;

    fn safe_data(&self) -> SafeData;

    fn proof_tests(&self) -> Vec<ProofTest>;

    /// What a transfer takes to the module: the i-parameters and the F address.
    fn setting_keys(&self, model: &Model) -> Vec<Key> {
        let mut keys = i_parameter_keys(model);
        if let Some(address) = model.parameter(self.parameters().f_address) {
            keys.push(address.key(0, 0));
        }
        keys
    }

    /// The part of `values` that [`Self::setting_keys`] names.
    fn settings(&self, model: &Model, values: &Values) -> Values {
        let mut settings = Values::new();
        for key in self.setting_keys(model) {
            if let Some(value) = values.get(&key) {
                settings.insert(key, value.clone());
            }
        }
        settings
    }

    /// The module's own checksum, if it is among `values`.
    fn checksum(&self, model: &Model, values: &Values) -> Option<i64> {
        model.lookup(values, self.parameters().checksum)
    }
}
