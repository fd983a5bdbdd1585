//! NORD inverters and their PROFINET and PROFIsafe interfaces.

pub mod canopen;
mod channel;
mod checks;
mod identify;
pub mod modbus;
mod process;
pub mod profinet;
mod uss;
pub mod words;

pub use identify::SIMULATOR_MARK;
pub use uss::uss_line;

use super::checks::Finding;
use super::plant::{Claim, Plant};
use super::{
    Demand, Diagnosis, FaultCode, Layout, Obstacle, Profile, Status, Watchdog, Words, keys_named,
};
use crate::catalog::{BusKind, Decimal, Key, Model, ModelKind, Values, half_width};
use crate::project::Device;

/// A PLC reports an error as its number plus this. BU 2800 8.3.1.
pub const ALARM_OFFSET: i64 = 0x100;
const SAFETY_ERRORS: std::ops::RangeInclusive<i64> = 5700..=5799;
/// The values of P509 that give the control word to a bus interface. BU 2400 7.2.
pub const INTERFACE_SOURCES: [i64; 3] = [SYSTEM_BUS_SOURCE, CANOPEN_SOURCE, 8];
const SYSTEM_BUS_SOURCE: i64 = 3;
const CANOPEN_SOURCE: i64 = 6;

pub struct Nord;

impl Profile for Nord {
    fn check(&self, device: &Device, plant: &Plant) -> Vec<Finding> {
        match device.model.kind {
            ModelKind::Inverter => {
                [checks::inverter(device, plant), checks::modbus_address(device)].concat()
            }
            _ => checks::interface(device),
        }
    }

    fn claims(&self, device: &Device) -> Vec<Claim> {
        if device.model.kind == ModelKind::Inverter { Vec::new() } else { checks::claims(device) }
    }

    fn axes(&self, model: &Model) -> Vec<String> {
        match model.kind {
            ModelKind::Inverter => vec![String::new()],
            _ => (1..=if is_tu3(model) { 8 } else { 4 }).map(|axis| format!("FU{axis}")).collect(),
        }
    }

    fn process_keys(&self, model: &Model) -> Vec<Key> {
        process::keys(model)
    }

    fn layout(&self, model: &Model, values: &Values, set: u8) -> Layout {
        process::layout(model, values, set)
    }

    fn status(&self, _: &Model, _: &Values, inputs: &Words) -> Status {
        words::status(inputs[0])
    }

    fn control_word(&self, _: &Model, _: &Values, demand: &Demand) -> u16 {
        words::control_word(demand)
    }

    fn watchdog(&self, model: &Model, values: &Values) -> Watchdog {
        process::watchdog(model, values)
    }

    fn obstacles(&self, model: &Model, values: &Values) -> Vec<Obstacle> {
        [process::obstacles(model, values), process::setpoint_obstacles(model, values)].concat()
    }

    fn writes_to_ram(&self, model: &Model) -> bool {
        matches!(model.bus, BusKind::Uss | BusKind::Profinet)
    }

    fn diagnosis(&self, model: &Model, _: &Values) -> Diagnosis {
        Diagnosis {
            present: keys_named(model, &["P700[1]", "P170[1]", "P841"]),
            past: keys_named(model, &["P701", "P170[2]", "P842"]),
            status: keys_named(model, &["P700[2]", "P700[3]", "P746[1]", "P748[1]", "P173"]),
        }
    }

    fn fault_code(&self, code: i64) -> FaultCode {
        if SAFETY_ERRORS.contains(&code) {
            return FaultCode { code, label: code.to_string(), alarm: None };
        }
        let prefix = if code < 1000 { "E" } else { "" };
        let label = format!("{prefix}{}", Decimal::new(code, 1));
        FaultCode { code, label, alarm: Some(code + ALARM_OFFSET) }
    }

    fn fault_codes_for(&self, text: &str) -> Vec<i64> {
        let text = half_width(text).trim().to_uppercase();
        let displayed = text.strip_prefix('E');
        let Ok(number) = displayed.unwrap_or(&text).parse::<Decimal>() else { return Vec::new() };
        let tenths = number.at_scale(1).and_then(|tenths| i64::try_from(tenths).ok());
        if number.decimals > 0 {
            tenths.into_iter().collect()
        } else if displayed.is_some() {
            // A keypad shows only the group, such as E010.
            tenths.into_iter().flat_map(|first| first..first.saturating_add(10)).collect()
        } else {
            [number.digits, number.digits.saturating_sub(ALARM_OFFSET)]
                .into_iter()
                .chain(tenths)
                .collect()
        }
    }
}

/// The one interface that plugs into a cabinet inverter, and serves eight.
fn is_tu3(model: &Model) -> bool {
    model.id == "nord-tu3-pnt"
}

/// SK 5xxE and SK 54xE, as against the inverters that sit on the motor.
fn is_cabinet_inverter(model: &Model) -> bool {
    matches!(model.id.as_str(), "nord-sk5xxe" | "nord-sk54xe")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// BU 2800 8.3.1: E10.3 is 103 in P700, and alarm 359 or 167h in the PLC.
    #[test]
    fn errors_and_alarm_numbers_convert_both_ways() {
        assert_eq!(
            Nord.fault_code(103),
            FaultCode { code: 103, label: "E10.3".into(), alarm: Some(359) }
        );
        assert_eq!(Nord.fault_code(5640).label, "564.0");
        assert_eq!(Nord.fault_code(5781).label, "5781");
        for typed in ["E10.3", "10,3", "103", "359", "167h", "0x167", "e010"] {
            assert!(Nord.fault_codes_for(typed).contains(&103), "{typed}");
        }
    }
}
