//! Sample buffers, triggers and recordings. Nothing here knows where a sample comes from.

mod capture;
mod outline;
pub mod recording;
mod summary;
mod trace;
mod trigger;

use serde::{Deserialize, Serialize};

pub use capture::{Capture, Heading, Legend, Mark, Sample};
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
    /// It is overheard on PROFINET, and `device` names a stream of frames.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub on_wire: bool,
    /// Kept for an overheard channel, since its recording may begin before a frame tells the unit.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub unit: String,
    /// Fixed ends of the scale; without them it follows the values in view.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scale: Option<(f64, f64)>,
}

impl Channel {
    pub fn polled(device: &str, signal: &str) -> Self {
        Self { device: device.into(), signal: signal.into(), ..Self::default() }
    }

    pub fn overheard(stream: &str, signal: &str, unit: &str) -> Self {
        Self { on_wire: true, unit: unit.into(), ..Self::polled(stream, signal) }
    }

    fn shows_same(&self, other: &Self) -> bool {
        self.device == other.device && self.signal == other.signal && self.on_wire == other.on_wire
    }
}

impl Setup {
    /// Adds a channel, unless it is there already or there is no room.
    pub fn add(&mut self, channel: Channel) {
        if self.position(&channel).is_none() && self.channels.len() < MAX_CHANNELS {
            self.channels.push(channel);
        }
    }

    pub fn position(&self, channel: &Channel) -> Option<usize> {
        self.channels.iter().position(|listed| listed.shows_same(channel))
    }

    /// Adds a channel, or removes it.
    pub fn toggle(&mut self, channel: Channel) {
        match self.position(&channel) {
            Some(position) => self.remove(position),
            None => self.add(channel),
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
        self.fault_channel() == other.fault_channel()
            && self.channels.len() == other.channels.len()
            && self.channels.iter().zip(&other.channels).all(|(a, b)| a.shows_same(b))
    }

    pub fn remove(&mut self, index: usize) {
        self.channels.remove(index);
        self.trigger.take_if(|trigger| trigger.channel == index);
        if let Some(trigger) = &mut self.trigger
            && trigger.channel > index
        {
            trigger.channel -= 1;
        }
    }
}
