//! What any PROFINET device says about itself, in plain words.

use crate::description::gsdml::Gsdml;
use crate::i18n::tr;
use crate::protocol::profinet::info::{ChannelError, Nameplate};

/// A maker's own name for the channel error with this slot and number.
pub type ErrorLabel = fn(u16, u16) -> Option<String>;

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
    label: Option<ErrorLabel>,
    description: Option<&Gsdml>,
) -> String {
    let slot = error.slot;
    let meaning = match error.error_type {
        Some(number) => {
            let mut parts = Vec::new();
            parts.extend(label.and_then(|label| label(slot, number)));
            parts.extend(description.and_then(|gsdml| gsdml.diagnosis_text(number)));
            parts.push(tr!("channel-error-number", number));
            parts.join(" · ")
        }
        None => tr!("channel-error-own-format"),
    };
    if error.is_present {
        tr!("channel-error", slot, meaning)
    } else {
        tr!("channel-error-gone", slot, meaning)
    }
}
