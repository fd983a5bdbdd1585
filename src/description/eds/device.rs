//! What an EDS says about a device.

use super::Parameter;
use super::lexical::section_name;
use crate::description::Warning;
use crate::i18n::tr;

/// A few lines of `CompactSubObj` can stand for millions of entries.
pub const MAX_PARAMETERS: usize = 30_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    Cip,
    Cia,
}

impl Style {
    pub fn of(text: &str) -> Option<Self> {
        text.lines().find_map(|line| match section_name(line)?.as_str() {
            "device" | "params" => Some(Self::Cip),
            "deviceinfo" | "mandatoryobjects" | "1000" => Some(Self::Cia),
            _ => None,
        })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Eds {
    pub style: Style,
    pub identity: Identity,
    /// In the order of their ids.
    pub parameters: Vec<Parameter>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    pub vendor: String,
    pub vendor_id: Option<u32>,
    pub product: String,
    pub product_id: Option<u32>,
    pub revision: String,
    pub network: String,
    /// Only a DCF has one.
    pub node_id: Option<u32>,
}

impl Eds {
    /// What holds for the whole device, as titles with their texts.
    pub fn summary(&self) -> Vec<[String; 2]> {
        let Identity { vendor, vendor_id, product, product_id, revision, network, node_id } =
            &self.identity;
        let number = |id: &Option<u32>| id.map(|id| format!("{id} (0x{id:X})")).unwrap_or_default();
        let mut rows = vec![
            [tr!("gsd-vendor"), vendor.clone()],
            [tr!("gsd-model"), product.clone()],
            [tr!("gsd-revision"), revision.clone()],
            [tr!("eds-vendor-id"), number(vendor_id)],
            [tr!("eds-product-code"), number(product_id)],
            [tr!("eds-network"), network.clone()],
        ];
        if let Some(node_id) = node_id {
            rows.push([tr!("eds-node-id"), node_id.to_string()]);
        }
        for [_, text] in &mut rows {
            if text.is_empty() {
                text.push('–');
            }
        }
        rows
    }
}
