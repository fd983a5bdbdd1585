//! Simulated nodes on a CAN bus, behind an SLCAN adapter that acknowledges nothing.

pub mod canopen;
pub mod devicenet;
pub mod generic;

use std::collections::VecDeque;
use std::time::Duration;

use super::line::Pace;
use super::{Simulated, Simulation};
use crate::protocol::can::{Frame, slcan};
use crate::protocol::take_frame;

/// An adapter that nobody reads keeps only so many frames.
const BUFFER: usize = 64;

pub trait Node: Send {
    fn device(&mut self) -> &mut dyn Simulated;
    /// Returns what it sends unasked.
    fn step(&mut self, seconds: f64) -> Vec<Frame>;
    fn hear(&mut self, frame: &Frame) -> Vec<Frame>;
}

pub struct CanBus {
    nodes: Vec<(u8, Box<dyn Node>)>,
    received: Vec<u8>,
    pace: Pace,
}

impl CanBus {
    pub fn new(nodes: Vec<(u8, Box<dyn Node>)>) -> Self {
        Self { nodes, received: Vec::new(), pace: Pace::default() }
    }

    fn broadcast(&mut self, frame: &Frame) -> Vec<Frame> {
        self.nodes.iter_mut().flat_map(|(_, node)| node.hear(frame)).collect()
    }
}

impl Simulation for CanBus {
    fn hear(&mut self, bytes: &[u8], now: Duration) -> Vec<u8> {
        let mut frames = VecDeque::new();
        for (_, seconds) in self.pace.steps(now) {
            let mut unasked = Vec::new();
            for (_, node) in &mut self.nodes {
                unasked.extend(node.step(seconds));
            }
            for frame in unasked {
                let replies = self.broadcast(&frame);
                frames.push_back(frame);
                frames.extend(replies);
            }
            frames.drain(..frames.len().saturating_sub(BUFFER));
        }
        self.received.extend(bytes);
        while let Some(line) = take_frame(&mut self.received, slcan::decode) {
            if let slcan::Line::Frame(frame) = line {
                frames.extend(self.broadcast(&frame));
            }
        }
        frames.iter().flat_map(slcan::encode).collect()
    }

    fn device(&mut self, address: u8) -> Option<&mut dyn Simulated> {
        let (_, node) = self.nodes.iter_mut().find(|(candidate, _)| *candidate == address)?;
        Some(node.device())
    }

    /// Both protocols answer each request once.
    fn set_lag(&mut self, _: usize) {}

    fn loses_damaged_frames(&self) -> bool {
        true
    }
}
