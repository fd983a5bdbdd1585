//! When a capture is taken.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Condition {
    Rising(f64),
    Falling(f64),
    Above(f64),
    Below(f64),
    Inside(f64, f64),
    Outside(f64, f64),
    Pattern {
        mask: u32,
        bits: u32,
    },
    /// The channel's device reports a fault.
    Fault,
}

impl Condition {
    fn holds(self, value: f64, faulted: bool) -> bool {
        match self {
            Self::Rising(level) => value >= level,
            Self::Falling(level) => value <= level,
            Self::Above(level) => value > level,
            Self::Below(level) => value < level,
            Self::Inside(low, high) => (low..=high).contains(&value),
            Self::Outside(low, high) => !(low..=high).contains(&value),
            Self::Pattern { mask, bits } => (value as i64 as u32 ^ bits) & mask == 0,
            Self::Fault => faulted,
        }
    }

    /// Whether it has to be seen false first.
    fn is_edge(self) -> bool {
        matches!(self, Self::Rising(_) | Self::Falling(_) | Self::Fault)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trigger {
    pub channel: usize,
    pub condition: Condition,
    /// Seconds kept before the trigger.
    pub before: f64,
    pub after: f64,
    pub repeat: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TriggerState {
    /// With whether the condition held at the previous sample, if there was one.
    Armed(Option<bool>),
    /// Fired at this time; the rest of the capture is still coming in.
    Fired(f64),
    Done,
}

impl Trigger {
    /// Advances by one sample of the trigger's channel. Returns the trigger's time when a
    /// capture is complete.
    pub(super) fn step(
        &self,
        state: &mut TriggerState,
        time: f64,
        value: f64,
        faulted: bool,
    ) -> Option<f64> {
        // In a gap the condition is unknown, so no edge is seen across it.
        let holds = if value.is_nan() { None } else { Some(self.condition.holds(value, faulted)) };
        match *state {
            TriggerState::Armed(held) => {
                let fires =
                    holds == Some(true) && (held == Some(false) || !self.condition.is_edge());
                // A lost link is a common cause of a fault, so a fault still fires when the gap ends.
                let bridges_gap = holds.is_none() && self.condition == Condition::Fault;
                let held = if bridges_gap { held } else { holds };
                *state = if fires { TriggerState::Fired(time) } else { TriggerState::Armed(held) };
                None
            }
            TriggerState::Fired(at) if time >= at + self.after => {
                *state = if self.repeat { TriggerState::Armed(holds) } else { TriggerState::Done };
                Some(at)
            }
            TriggerState::Fired(_) | TriggerState::Done => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Condition::*;
    use super::*;

    fn captures(condition: Condition, repeat: bool, values: &[f64]) -> Vec<f64> {
        let trigger = Trigger { channel: 0, condition, before: 0.0, after: 1.0, repeat };
        let mut state = TriggerState::Armed(None);
        let step =
            |(&value, at): (&f64, u8)| trigger.step(&mut state, at.into(), value, value < 0.0);
        values.iter().zip(0..).filter_map(step).collect()
    }

    #[test]
    fn a_fault_that_arose_in_a_gap_fires() {
        assert_eq!(captures(Fault, false, &[1.0, f64::NAN, -1.0, -1.0]), [2.0]);
    }

    #[test]
    fn each_condition_fires_at_its_sample() {
        let values = [6.0, 2.0, 4.0, 7.0, -1.0, 0.0];
        for (condition, at) in [
            (Rising(5.0), 3.0),
            (Falling(3.0), 1.0),
            (Above(5.0), 0.0),
            (Below(0.0), 4.0),
            (Inside(3.0, 5.0), 2.0),
            (Outside(0.0, 6.0), 3.0),
            (Pattern { mask: 0b110, bits: 0b100 }, 2.0),
            (Fault, 4.0),
        ] {
            assert_eq!(captures(condition, false, &values), [at], "{condition:?}");
        }
    }

    #[test]
    fn only_a_repeated_trigger_rearms_and_a_gap_is_no_edge() {
        let values = [0.0, 1.0, 0.0, 1.0, 0.0, f64::NAN, 1.0, 1.0];
        assert_eq!(captures(Rising(0.5), false, &values), [1.0]);
        assert_eq!(captures(Rising(0.5), true, &values), [1.0, 3.0]);
    }
}
