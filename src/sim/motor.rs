//! A small four-pole motor under a fan-like load. Its figures are plausible, not measured.

use std::f64::consts::TAU;

/// The motor of BU 2800 5.4: 1390 rpm at 50 Hz.
const RPM_PER_HERTZ: f64 = 1390.0 / 50.0;
/// How fast it slows with no torque, in hertz per second.
const COASTING: f64 = 15.0;

/// Hertz per second, away from and towards standstill.
#[derive(Clone, Copy, Debug)]
pub struct Ramps {
    pub up: f64,
    pub down: f64,
}

impl Ramps {
    /// From the times between standstill and `maximum`.
    pub fn timed(maximum: f64, up: f64, down: f64) -> Self {
        Self { up: maximum / up.max(0.01), down: maximum / down.max(0.01) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Motor {
    /// The shaft's speed, as the frequency that would give it.
    hertz: f64,
    acceleration: f64,
    powered: bool,
    pub turns: f64,
}

impl Motor {
    pub fn drive(&mut self, target: f64, ramps: Ramps, seconds: f64) {
        // A reversal first brakes to zero.
        let target = if target * self.hertz < 0.0 { 0.0 } else { target };
        let rate = if target.abs() > self.hertz.abs() { ramps.up } else { ramps.down };
        let before = self.hertz;
        self.hertz = target.clamp(before - rate * seconds, before + rate * seconds);
        self.acceleration = (self.hertz.abs() - before.abs()) / seconds;
        self.turns += self.rpm() / 60.0 * seconds;
        self.powered = true;
    }

    pub fn coast(&mut self, seconds: f64) {
        self.drive(0.0, Ramps { up: COASTING, down: COASTING }, seconds);
        self.powered = false;
    }

    /// The inverter's output frequency.
    pub fn frequency(&self) -> f64 {
        if self.powered { self.hertz } else { 0.0 }
    }

    pub fn rpm(&self) -> f64 {
        self.hertz * RPM_PER_HERTZ
    }

    pub fn amperes(&self) -> f64 {
        let load = 0.4 + 2.0 * (self.hertz / 50.0).powi(2) + 0.12 * (self.turns * TAU / 14.0).sin();
        let torque = load + (0.08 * self.acceleration).clamp(-5.0, 5.0);
        if self.powered { torque.hypot(1.6) } else { 0.0 }
    }

    pub fn volts(&self) -> f64 {
        if self.powered { (12.0 + 7.76 * self.hertz.abs()).min(400.0) } else { 0.0 }
    }

    pub fn dc_link_volts(&self) -> f64 {
        let braking =
            if self.powered { (-self.acceleration * self.hertz.abs()).max(0.0) } else { 0.0 };
        565.0 - 3.0 * self.amperes() + (0.1 * braking).min(180.0)
    }
}
