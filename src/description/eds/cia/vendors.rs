//! What `assets/eds-vendors.ron` adds to a maker's files.

use serde::Deserialize;

const VENDORS: &str = include_str!("../../../../assets/eds-vendors.ron");

/// The asset's header explains the fields.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct VendorObjects {
    name: String,
    numbered: Option<(u16, u16)>,
    pub run_commands: Vec<u16>,
}

impl VendorObjects {
    /// Empty for a maker that is not listed.
    pub fn of(vendor_name: &str) -> Self {
        // The file is built in, and a test reads it.
        let listed: Vec<Self> = ron::from_str(VENDORS).unwrap_or_default();
        listed.into_iter().find(|vendor| vendor.is_named_in(vendor_name)).unwrap_or_default()
    }

    /// In another letter case it must be a whole word, since it may begin another maker's name.
    pub fn is_named_in(&self, vendor_name: &str) -> bool {
        let mut words = vendor_name.split(|c: char| !c.is_alphabetic());
        vendor_name.contains(&self.name) || words.any(|word| word.eq_ignore_ascii_case(&self.name))
    }

    pub fn numbers_objects(&self) -> bool {
        self.numbered.is_some()
    }

    /// The parameter number by which the maker's manuals know an object.
    pub fn alias(&self, index: u16, subindex: u8) -> Option<String> {
        let (first, last) = self.numbered?;
        if subindex != 0 || !(first..=last).contains(&index) {
            return None;
        }
        Some(format!("P{:03}", index - first))
    }
}

#[test]
fn the_built_in_file_is_valid() {
    let listed: Vec<VendorObjects> = ron::from_str(VENDORS).unwrap();
    assert!(listed.iter().all(|vendor| !vendor.name.is_empty()));
}
