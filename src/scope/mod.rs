//! Sample buffers, triggers and recordings. Nothing here knows where a sample comes from.

mod capture;
pub mod recording;
mod trace;
mod trigger;

use serde::{Deserialize, Serialize};

pub use capture::{Capture, Heading, Legend, Sample};
pub use trace::Trace;
pub use trigger::{Condition, Trigger, TriggerState};

pub const MAX_CHANNELS: usize = 32;

/// What to record and how to show it. A project keeps several.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setup {
    pub name: String,
    pub channels: Vec<Channel>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trigger: Option<Trigger>,
    /// All analog channels in one lane, each on its own scale.
    pub overlaid: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Channel {
    pub device: String,
    pub signal: String,
    /// Fixed ends of the scale; without them it follows the values in view.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<(f64, f64)>,
}

impl Setup {
    /// Adds a channel, unless it is there already or there is no room.
    pub fn add(&mut self, device: &str, signal: &str) {
        let known = self.channels.iter().any(|c| c.device == device && c.signal == signal);
        if !known && self.channels.len() < MAX_CHANNELS {
            self.channels.push(Channel {
                device: device.into(),
                signal: signal.into(),
                scale: None,
            });
        }
    }

    /// The channel whose device is watched for a fault.
    pub fn fault_channel(&self) -> Option<usize> {
        self.trigger
            .filter(|trigger| trigger.condition == Condition::Fault)
            .map(|trigger| trigger.channel)
    }

    /// Whether both need the same samples.
    pub fn records_like(&self, other: &Self) -> bool {
        let same = |(a, b): (&Channel, &Channel)| (&a.device, &a.signal) == (&b.device, &b.signal);
        self.fault_channel() == other.fault_channel()
            && self.channels.len() == other.channels.len()
            && self.channels.iter().zip(&other.channels).all(same)
    }

    pub fn remove(&mut self, index: usize) {
        self.channels.remove(index);
        self.trigger.take_if(|trigger| trigger.channel == index);
        if let Some(trigger) = self.trigger.as_mut().filter(|trigger| trigger.channel > index) {
            trigger.channel -= 1;
        }
    }
}
