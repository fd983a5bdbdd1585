//! What any PROFINET device says, in plain words, and what its maker adds to the rules.

use super::nord::profinet as nord;
use crate::catalog::{StationNameError, check_any_station_name, check_station_name};
use crate::description::gsdml::Gsdml;
use crate::i18n::tr;
use crate::protocol::profinet::dcp::Node;
use crate::protocol::profinet::info::{ChannelError, Nameplate};

pub use nord::RECORDS_AT;

const SIEMENS: u16 = 0x002A;

pub fn vendor_name(vendor_id: u16) -> String {
    match vendor_id {
        nord::VENDOR_ID => "NORD".to_owned(),
        SIEMENS => "Siemens".to_owned(),
        _ => format!("{vendor_id:04X}h"),
    }
}

/// Whether we know how to reach its parameters.
pub fn has_parameters(node: &Node) -> bool {
    node.vendor_id == nord::VENDOR_ID
}

pub fn check_name(node: &Node, name: &str) -> Result<(), StationNameError> {
    if node.vendor_id == nord::VENDOR_ID {
        check_station_name(name)
    } else {
        check_any_station_name(name)
    }
}

pub fn nameplate_lines(nameplate: &Nameplate) -> Vec<String> {
    let Nameplate {
        order_id,
        serial,
        hardware,
        software,
        function,
        location,
        installed,
        description,
        ..
    } = nameplate;
    let lines = [
        (order_id, tr!("nameplate-order", order_id, serial, hardware, software)),
        (function, tr!("nameplate-function", function)),
        (location, tr!("nameplate-location", location)),
        (installed, tr!("nameplate-installed", installed)),
        (description, description.clone()),
    ];
    lines.into_iter().filter(|(value, _)| !value.is_empty()).map(|(_, line)| line).collect()
}

pub fn error_line(
    error: &ChannelError,
    vendor_id: Option<u16>,
    description: Option<&Gsdml>,
) -> String {
    let meaning = error.error_type.map_or_else(
        || tr!("channel-error-own-format"),
        |number| {
            let label = nord::error_label(error.slot, number)
                .filter(|_| vendor_id == Some(nord::VENDOR_ID));
            let text = description.and_then(|own| own.diagnosis_text(number));
            let parts = [label, text, Some(tr!("channel-error-number", number))];
            parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
        },
    );
    let slot = error.slot;
    if error.is_present {
        tr!("channel-error", slot, meaning)
    } else {
        tr!("channel-error-gone", slot, meaning)
    }
}
