//! What a cable or a network sees of the simulated devices on it.

use std::time::Duration;

use super::Simulated;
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
