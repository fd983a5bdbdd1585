//! What is known before the first frame: device descriptions, and the makers' layouts.

use std::sync::Arc;

use crate::catalog::{Catalog, Model};
use crate::description::gsdml::Gsdml;
use crate::driver::profinet::ErrorLabel;
use crate::driver::safety::SafeData;

/// A drive's cyclic data: the words of a parameter channel, if any, and then process words.
#[derive(Clone, Copy, Debug)]
pub struct PpoLayout {
    pub number: u8,
    pub parameter_words: usize,
    pub process_words: usize,
}

impl PpoLayout {
    /// In bytes.
    pub(super) fn length(&self) -> usize {
        2 * (self.parameter_words + self.process_words)
    }
}

/// How to read what one maker's devices exchange with a PLC.
pub struct MakerTraffic {
    /// The slots from this one on hold PPOs.
    pub first_drive_slot: u16,
    pub ppos: &'static [PpoLayout],
    /// The model whose tables name the bits of the control and status words.
    pub drive_model: &'static str,
    pub safe_data: SafeData,
    pub error_label: ErrorLabel,
}

pub(super) struct KnownMaker {
    vendor_id: u16,
    pub traffic: &'static MakerTraffic,
    pub drive_model: Option<Arc<Model>>,
}

pub struct KnownDevices {
    descriptions: Vec<Gsdml>,
    makers: Vec<KnownMaker>,
}

impl KnownDevices {
    pub fn new(descriptions: Vec<Gsdml>) -> Self {
        Self { descriptions, makers: Vec::new() }
    }

    pub fn add_maker(&mut self, vendor_id: u16, traffic: &'static MakerTraffic, catalog: &Catalog) {
        let drive_model = catalog.model(traffic.drive_model).ok();
        self.makers.push(KnownMaker { vendor_id, traffic, drive_model });
    }

    /// `ids` are the vendor's and the device's.
    pub(super) fn descriptions(&self, ids: Option<(u16, u16)>) -> impl Iterator<Item = &Gsdml> {
        self.descriptions
            .iter()
            .filter(move |gsdml| ids == Some((gsdml.vendor_id, gsdml.device_id)))
    }

    pub(super) fn maker(&self, ids: Option<(u16, u16)>) -> Option<&KnownMaker> {
        let (vendor_id, _) = ids?;
        self.makers.iter().find(|maker| maker.vendor_id == vendor_id)
    }

    /// The parts that a user lays out name no maker in a project file. They are the first one's.
    pub(super) fn maker_of_parts(&self) -> Option<&KnownMaker> {
        self.makers.first()
    }
}
