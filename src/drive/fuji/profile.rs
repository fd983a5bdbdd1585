//! What a FRENIC's words mean on each bus, and what stands in the way of control.

use std::time::Duration;

use super::mapping::Card;
use super::modbus::{ALARM, DC_LINK_UP, FORWARD, RESET, REVERSE};
use super::{FRENIC, card, checks};
use crate::bus::profibus::WATCHDOG;
use crate::catalog::{BusKind, Key, Model, Values};
use crate::drive::checks::Finding;
use crate::drive::mapping::{Mapped, Mapper};
use crate::drive::plant::Plant;
use crate::drive::{
    Demand, Diagnosis, Layout, Motion, Obstacle, Profile, Quantity, Slot, State, Status, Watchdog,
    Words, keys_named, profidrive, setting,
};
use crate::i18n::tr;
use crate::project::Device;

/// F03 in S01 and M06.
const PER_UNIT: i64 = 20_000;
/// The value of y98 and H30 that gives the link both run command and setpoint.
pub(super) const BOTH_COMMANDS: i64 = 3;

pub struct Fuji;

fn on_profibus(model: &Model) -> bool {
    model.bus == BusKind::Profibus
}

/// Table 9.1.
pub(super) fn ignores_break(o27: i64) -> bool {
    matches!(o27, 3 | 13..=15)
}

/// PCD1 to PCD4, which only PPO 2 and 4 have.
fn assigned_slots(model: &Model, values: &Values) -> [Vec<Slot>; 2] {
    let slot = |(position, entry): (usize, Mapped)| {
        Some(Slot::of_field(position + 2, model.field_of(&entry.key?)?))
    };
    match (model.lookup(values, "o30").map(card::ppo), Card.read(model, values)) {
        (Some(1 | 3), _) => Default::default(),
        (_, Some(mapping)) => {
            mapping.map(|entries| entries.into_iter().enumerate().filter_map(slot).collect())
        }
        (_, None) => {
            [(); 2].map(|()| (2..6).map(|word| Slot::plain(word, String::new())).collect())
        }
    }
}

impl Profile for Fuji {
    fn check(&self, device: &Device, _: &Plant) -> Vec<Finding> {
        checks::check(device)
    }

    fn process_keys(&self, model: &Model) -> Vec<Key> {
        match on_profibus(model) {
            true => [keys_named(model, &["F03", "y98", "o27", "o28"]), Card.keys(model)].concat(),
            false => keys_named(model, &["F03", "H30", "y98", "y02", "y08"]),
        }
    }

    fn steering_parameters(&self) -> &'static [&'static str] {
        &["o32"]
    }

    fn layout(&self, model: &Model, values: &Values, _: u8) -> Layout {
        let maximum =
            model.parameter("F03").zip(model.lookup(values, "F03").filter(|&raw| raw > 0));
        let (full_value, unit) =
            maximum.map_or((100.into(), "%"), |(f03, raw)| (f03.format.decode(raw), "Hz"));
        let full_raw = if on_profibus(model) { profidrive::FULL_SCALE } else { PER_UNIT };
        let speed = |name| Slot {
            quantity: Quantity::Speed,
            full_raw,
            full_value,
            unit: unit.into(),
            ..Slot::plain(1, name)
        };
        let monitor = |(word, name)| Some(Slot::of_field(word, model.field(name).ok()?));
        let [setpoints, actuals] = match on_profibus(model) {
            true => assigned_slots(model, values),
            false => {
                [Vec::new(), [(2, "M11"), (3, "M12")].into_iter().filter_map(monitor).collect()]
            }
        };
        Layout {
            setpoints: [vec![speed(tr!("slot-frequency"))], setpoints].concat(),
            actuals: [vec![speed(tr!("slot-output-frequency"))], actuals].concat(),
            ..Layout::default()
        }
    }

    fn status(&self, model: &Model, _: &Values, &[word, ..]: &Words) -> Status {
        let state = match profidrive::state(word) {
            // Figure 8.2: ramping down looks like being switched on, and the motor still has torque.
            State::SwitchedOn if on_profibus(model) => State::Stopping,
            state if on_profibus(model) => state,
            _ if word & ALARM != 0 => State::Fault,
            _ if word & (FORWARD | REVERSE) != 0 => State::Running,
            _ if word & DC_LINK_UP != 0 => State::Ready,
            _ => State::NotReady,
        };
        Status { state, warning: false, set: 0 }
    }

    fn control_word(&self, model: &Model, _: &Values, demand: &Demand) -> u16 {
        if on_profibus(model) {
            return profidrive::control_word(demand)
                | if demand.reverse { card::REVERSE } else { 0 };
        }
        // S06 has no quick stop.
        let direction = if demand.reverse { REVERSE } else { FORWARD };
        (if demand.motion == Motion::Run { direction } else { 0 })
            | if demand.acknowledge { RESET } else { 0 }
    }

    fn watchdog(&self, model: &Model, values: &Values) -> Watchdog {
        let value = |name| model.lookup(values, name);
        match (on_profibus(model), value("o27"), value("y02"), value("y08")) {
            (true, Some(o27), ..) if ignores_break(o27) => Watchdog::Off(setting(model, "o27", 0)),
            (true, Some(1 | 2 | 11 | 12), ..) => Watchdog::On(
                WATCHDOG + Duration::from_millis(100 * value("o28").unwrap_or(0).unsigned_abs()),
            ),
            (true, Some(_), ..) => Watchdog::On(WATCHDOG),
            // y02 and y08 watch the first port, and the run command may then be the second's.
            (false, ..) if value("H30") > Some(BOTH_COMMANDS) => Watchdog::Unknown,
            (false, _, Some(3), _) => Watchdog::Off(setting(model, "y02", 0)),
            (false, _, _, Some(0)) => Watchdog::Off(setting(model, "y08", 2)),
            (false, _, Some(_), Some(seconds)) => {
                Watchdog::On(Duration::from_secs(seconds.unsigned_abs()))
            }
            _ => Watchdog::Unknown,
        }
    }

    fn obstacles(&self, model: &Model, values: &Values) -> Vec<Obstacle> {
        // Larger values of H30 belong to the second port, of which nothing is known.
        let needs: &[_] = match on_profibus(model) {
            true => &[("y98", 0..=2, BOTH_COMMANDS)],
            false => &[("H30", 0..=2, BOTH_COMMANDS), ("y98", 1..=3, 0)],
        };
        let obstacles = needs.iter().filter_map(|(name, wrong, right)| {
            let value = model.lookup(values, name).filter(|value| wrong.contains(value))?;
            Some(Obstacle {
                text: tr!("obstacle-setting", name, value),
                fix: setting(model, name, *right),
            })
        });
        obstacles.collect()
    }

    /// M16 keeps its alarm after the reset, so M14 has to say whether it is present.
    fn diagnosis(&self, model: &Model, values: &Values) -> Diagnosis {
        let tripped = model.lookup(values, "M14").is_some_and(|word| word as u16 & ALARM != 0);
        let (present, past) = ["M16", "M17", "M18", "M19"].split_at(tripped.into());
        let status: &[_] = if on_profibus(model) { &["M14", "PNU947[1]"] } else { &["M14"] };
        Diagnosis {
            present: keys_named(model, present),
            past: keys_named(model, past),
            status: keys_named(model, status),
        }
    }

    fn mapper(&self, model: &Model) -> Option<&'static dyn Mapper> {
        (model.id == FRENIC).then_some(&Card)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{model, values};

    /// 7.2: 0C7Fh with 2000h is 30 Hz in reverse, and is answered by E000h.
    #[test]
    fn the_words_of_the_quick_start() {
        let model = model("fuji-frenic");
        let word = |motion, reverse| {
            Fuji.control_word(
                &model,
                &Values::new(),
                &Demand { motion, reverse, ..Demand::default() },
            )
        };
        assert_eq!(
            [word(Motion::Stop, false), word(Motion::Run, false), word(Motion::Run, true)],
            [0x047E, 0x047F, 0x0C7F]
        );
        let states = [0x0240, 0x0231, 0x0337, 0x0233]
            .map(|word| Fuji.status(&model, &Values::new(), &crate::drive::padded([word])).state);
        assert_eq!(states, [State::Inhibited, State::Ready, State::Running, State::Stopping]);
        let layout = Fuji.layout(&model, &values(&model, "F03=60 o30=3"), 0);
        assert_eq!(layout.setpoints[0].parse("30"), Ok(0x2000));
        assert_eq!(layout.actuals[0].text((0xE000u16 as i16).into()), "-30.0 Hz");
    }

    #[test]
    fn assigned_words_take_name_and_format_from_their_codes() {
        let model = model("fuji-frenic");
        let mut settings = model.defaults(|_| true);
        settings.extend(values(&model, "o30=2 o49=F07"));
        let slot = &Fuji.layout(&model, &settings, 0).actuals[1];
        assert_eq!(
            (slot.word, &*slot.name, &*slot.text(0x04C8)),
            (3, "F07 Acceleration time 1", "20.0 s")
        );
    }
}
