//! What a GSDML says about a device.

use super::modules::{AccessPoint, Module, Submodule};
use super::safety::{Checksum, Safety};
use super::texts::{Text, Texts, Wording};
use crate::description::Warning;

#[derive(Clone, Debug)]
pub struct Gsdml {
    pub vendor_id: u16,
    pub device_id: u16,
    /// The first access point's, in the primary language.
    pub name: String,
    pub vendor: String,
    pub info: Text,
    pub access_points: Vec<AccessPoint>,
    /// The access points come first: each is a module too.
    pub modules: Vec<Module>,
    /// Each once, however many modules take it.
    pub submodules: Vec<Submodule>,
    pub diagnoses: Vec<Diagnosis>,
    /// The codes of the languages that follow the primary one.
    pub languages: Vec<String>,
    pub warnings: Vec<Warning>,
    pub(super) texts: Texts,
}

#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub error_type: u16,
    pub extended_type: Option<u16>,
    /// Given where an application profile defines the error type.
    pub api: Option<u32>,
    pub name: Text,
    pub help: Text,
}

impl Gsdml {
    /// The texts of one of [`Self::languages`], or of the primary language.
    pub fn wording(&self, language: Option<usize>) -> Wording<'_> {
        self.texts.wording(language)
    }

    pub fn safety_submodules(&self) -> impl Iterator<Item = (&Submodule, &Safety)> {
        self.submodules.iter().filter_map(|submodule| Some((submodule, submodule.safety.as_ref()?)))
    }

    pub fn checksums(&self) -> impl Iterator<Item = (&Submodule, &Checksum)> {
        self.safety_submodules().flat_map(|(submodule, safety)| {
            safety.checksums.iter().map(move |sum| (submodule, sum))
        })
    }

    pub fn has_wrong_checksum(&self) -> bool {
        self.checksums().any(|(_, checksum)| checksum.is_wrong())
    }
}
