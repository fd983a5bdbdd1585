//! What a GSD says about a station and its modules, and how that is shown.

use super::Parameter;
use crate::description::Warning;
use crate::i18n::tr;
use crate::protocol::hex;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gsd {
    pub ident: u16,
    pub vendor: String,
    pub model: String,
    pub revision: String,
    /// In ascending order.
    pub bauds: Vec<u32>,
    /// The station's default bytes for Set_Prm. Those of its modules come after them. Empty if it
    /// has none, and `None` if a part of them was not understood.
    pub user_parameters: Option<Vec<u8>>,
    pub modules: Vec<Module>,
    pub parameters: Vec<Parameter>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub name: String,
    /// Its bytes for Chk_Cfg.
    pub config: Vec<u8>,
    /// As [`Gsd::user_parameters`].
    pub user_parameters: Option<Vec<u8>>,
}

impl Gsd {
    /// What holds for the whole station, as titles with their texts.
    pub fn summary(&self) -> [[String; 2]; 6] {
        let kilobits = |&baud: &u32| (f64::from(baud) / 1000.0).to_string();
        let rates: Vec<_> = self.bauds.iter().map(kilobits).collect();
        [
            [tr!("gsd-vendor"), self.vendor.clone()],
            [tr!("gsd-model"), self.model.clone()],
            [tr!("gsd-revision"), self.revision.clone()],
            [tr!("gsd-ident"), format!("0x{:04X}", self.ident)],
            [tr!("gsd-bit-rates"), rates.join(", ")],
            [tr!("gsd-user-parameters"), shown_bytes(self.user_parameters.as_deref())],
        ]
        .map(|[title, text]| [title, if text.is_empty() { "–".into() } else { text }])
    }
}

impl Module {
    pub fn titles() -> [String; 3] {
        [tr!("gsd-module"), tr!("gsd-configuration"), tr!("gsd-user-parameters")]
    }

    pub fn cells(&self) -> [String; 3] {
        [self.name.clone(), hex(&self.config), shown_bytes(self.user_parameters.as_deref())]
    }
}

fn shown_bytes(bytes: Option<&[u8]>) -> String {
    match bytes {
        None => tr!("gsd-bytes-unknown"),
        Some([]) => tr!("gsd-bytes-none"),
        Some(bytes) => hex(bytes),
    }
}
