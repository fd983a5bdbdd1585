//! Simulated devices that speak the wire protocols, behind the same ports and masters as hardware.
//!
//! They share our reading of the manuals, so they prove nothing about a real drive.

mod cable;
pub mod can;
pub mod demo;
pub mod line;
pub mod memory;
pub mod modbus;
pub mod motor;
pub mod network;
pub mod profibus;

use std::time::Duration;

pub use cable::{Bench, Faults};
pub use memory::Memory;

use crate::clock::Clock;
use crate::port::{FarEnd, Port, PortError, Settings};
use crate::protocol::profinet::dcp::Node;

/// The devices on one line.
pub trait Simulation: Send {
    /// Takes bytes from the line, and returns what the devices send back.
    fn hear(&mut self, bytes: &[u8], now: Duration) -> Vec<u8>;

    fn device(&mut self, address: u8) -> Option<&mut dyn Simulated>;

    /// How many telegrams pass before a device answers a new order.
    fn set_lag(&mut self, telegrams: usize);

    /// Whether the medium's hardware checks each frame, and so turns damage into loss.
    fn loses_damaged_frames(&self) -> bool {
        false
    }

    /// Whether an adapter for this medium may hand requests back.
    fn can_echo(&self) -> bool {
        true
    }

    /// Whether the cable itself is the Ethernet. Any other has its devices' Ethernet beside it.
    fn is_ethernet(&self) -> bool {
        false
    }

    fn networked(&mut self) -> Option<&mut dyn Networked> {
        None
    }
}

/// A PROFINET device.
pub trait Networked {
    fn identity(&mut self) -> Node;

    fn hear_frame(&mut self, frame: &[u8]) -> Option<Vec<u8>>;

    fn hear_datagram(&mut self, datagram: &[u8], now: Duration) -> Option<Vec<u8>>;

    /// What it and its PLC have sent since the last call, each frame with its time. With
    /// `restart`, the PLC connects anew.
    fn traffic(&mut self, now: Duration, restart: bool) -> Vec<(Duration, Vec<u8>)>;
}

/// What a person at the cabinet can do to a device.
pub trait Simulated {
    fn memory(&mut self) -> &mut Memory;

    fn trip(&mut self, code: i64);

    fn power_cycle(&mut self);

    fn f_host(&mut self) -> Option<&mut FHost> {
        None
    }
}

/// What the simulated F-host asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FHost {
    /// SLS, SSR, SDI-P, SDI-N and SOS, in the order of P820.
    pub requests: [bool; 5],
    pub sls_level: u8,
    /// Set by the operator, and cleared when the module has seen it.
    pub acknowledge: bool,
    /// Seconds until an acknowledgement can work; `None` while there is nothing to acknowledge.
    pub reintegration_in: Option<f64>,
}

/// Answers on a real port until the port fails or `stop` says so.
pub fn serve(
    port: &mut dyn Port,
    mut bench: Bench,
    settings: Settings,
    stop: impl Fn() -> bool,
) -> Result<(), PortError> {
    let clock = Clock::Real;
    while !stop() {
        let mut heard = Vec::new();
        port.receive(
            &mut heard,
            Duration::from_millis(if settings.can.is_some() { 10 } else { 100 }),
        )?;
        let now = clock.now();
        for (delay, bytes) in bench.hear(&heard, settings, now) {
            clock.sleep_until(now + delay);
            port.send(&bytes)?;
        }
    }
    Ok(())
}
