//! Does to a simulated device what a person at the cabinet could do to a real one.

use crate::sim::Bench;

/// The share of telegrams that a noisy cable damages, and the share that it loses.
const NOISE: f64 = 0.03;

#[derive(Clone, Debug)]
pub enum SimulatorCommand {
    /// With the fault's code.
    Trip(i64),
    PowerCycle,
    ReplaceWithNew,
    SetPluggedIn(bool),
    SetNoisy(bool),
    /// Takes over the requests, the SLS level and the acknowledgement.
    SetFHost(SimulatedFHost),
}

/// The switches of the simulated safety PLC.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SimulatedFHost {
    /// SLS, SSR, SDI-P, SDI-N and SOS.
    pub requests: [bool; 5],
    pub sls_level: u8,
    pub acknowledge: bool,
    /// Seconds until an acknowledgement can work; `None` while there is nothing to acknowledge.
    pub reintegration_in: Option<f64>,
}

#[derive(Clone, Copy, Debug)]
pub struct SimulatorState {
    pub is_plugged_in: bool,
    pub is_noisy: bool,
    /// The simulated safety PLC, for a safety module.
    pub f_host: Option<SimulatedFHost>,
}

impl SimulatorState {
    pub(super) fn of(bench: &Bench, address: u8) -> Self {
        let mut cable = bench.lock();
        let host = cable.devices.device(address).and_then(|device| device.f_host());
        let f_host = host.map(|host| SimulatedFHost {
            requests: host.requests,
            sls_level: host.sls_level,
            acknowledge: host.acknowledge,
            reintegration_in: host.reintegration_in,
        });
        Self { is_plugged_in: cable.plugged_in, is_noisy: cable.faults.corrupt > 0.0, f_host }
    }
}

impl SimulatorCommand {
    pub(super) fn apply(self, bench: &Bench, address: u8) {
        let cable = &mut *bench.lock();
        let Some(device) = cable.devices.device(address) else { return };
        match self {
            Self::Trip(code) => device.trip(code),
            Self::PowerCycle => device.power_cycle(),
            Self::ReplaceWithNew => {
                device.memory().reset(|_| true);
                device.power_cycle();
            }
            Self::SetPluggedIn(is_plugged_in) => cable.plugged_in = is_plugged_in,
            Self::SetNoisy(is_noisy) => {
                let share = if is_noisy { NOISE } else { 0.0 };
                cable.faults.corrupt = share;
                cable.faults.drop = share;
            }
            Self::SetFHost(wanted) => {
                if let Some(host) = device.f_host() {
                    host.requests = wanted.requests;
                    host.sls_level = wanted.sls_level;
                    host.acknowledge = wanted.acknowledge;
                }
            }
        }
    }
}
