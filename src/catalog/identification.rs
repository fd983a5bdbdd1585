//! How a device shows that it is of a model.

use serde::Deserialize;

use super::parameter::Address;

/// All that it states has to fit. A model that states nothing is never recognised by it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Identification {
    /// How the vendor name of Modbus function 43 begins.
    pub vendor: Option<String>,
    /// How the product code of Modbus function 43 begins.
    pub product: Option<String>,
    pub registers: Vec<RegisterRange>,
    /// The register with the firmware's version, and that with its revision if there is one.
    pub firmware: Vec<Address>,
    /// It stands for a whole family, and is tried after the models that stand for one drive.
    pub family: bool,
    /// The ids of models that it is not, for a model that cannot be recognised itself.
    pub differs_from: Vec<String>,
    /// The vendor id and the device type of DeviceNet's identity object.
    pub devicenet: Option<(u16, u16)>,
}

impl Identification {
    pub fn uses_function_43(&self) -> bool {
        self.vendor.is_some() || self.product.is_some()
    }
}

/// A register that the device has, and the values that it can hold.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RegisterRange {
    pub at: Address,
    pub range: (u16, u16),
}

impl RegisterRange {
    pub fn contains(self, word: u16) -> bool {
        let (min, max) = self.range;
        (min..=max).contains(&word)
    }
}
