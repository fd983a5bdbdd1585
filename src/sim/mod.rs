//! Simulated devices that speak the wire protocols, behind the same ports and masters as hardware.
//!
//! They share our reading of the manuals, so they prove nothing about a real drive.

mod cable;
mod can;
pub mod demo;
mod fuji;
mod keb;
mod line;
mod memory;
mod motor;
pub mod network;
pub mod nord;
mod profibus;
mod toyo;

use std::time::Duration;

pub use cable::{Bench, Faults};
pub use memory::Memory;
pub use nord::profinet_plant;

use crate::catalog::{BusKind, Maker};
use crate::clock::Clock;
use crate::port::{FarEnd, Port, PortError, Settings};
use crate::project::Device;
use crate::protocol::profibus::Frame;
use crate::protocol::profinet::dcp::Node;
use crate::protocol::{Decoded, din66019, modbus};
use can::canopen::CanopenNode;
use can::devicenet::DevicenetNode;
use can::generic::Objects;
use line::{Line, Slave};
use profibus::DpSlave;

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

    fn f_host(&mut self) -> Option<&mut nord::FHost> {
        None
    }
}

/// Simulates `devices`, each at the address of its link and with its values as the settings.
pub fn simulate(bus: BusKind, devices: &[&Device]) -> Box<dyn Simulation> {
    match bus {
        BusKind::Uss => Box::new(nord::UssBus::new(nord::Plant::new(devices))),
        BusKind::Modbus => {
            line(modbus::Request::decode, devices, |device, address| match device.model.maker {
                Maker::Nord => Box::new(nord::ModbusSlave::new(device, address)),
                _ => Box::new(fuji::Frenic::new(device, address)),
            })
        }
        BusKind::Canopen => canopen(devices, false),
        BusKind::Profinet => Box::new(nord::ProfinetBus(nord::Plant::new(devices))),
        BusKind::Devicenet => {
            Box::new(can::CanBus::new(placed(devices, |device, address| -> Box<dyn can::Node> {
                match device.model.maker {
                    Maker::Toyo => Box::new(DevicenetNode::new(toyo::Vf66::new(device), address)),
                    _ => Box::new(DevicenetNode::new(Objects::new(device), address)),
                }
            })))
        }
        BusKind::Din66019 => line(din66019::Request::decode, devices, |device, address| {
            Box::new(keb::DinSlave::new(keb::F5::new(device, address)))
        }),
        BusKind::Profibus => {
            line(Frame::decode, devices, |device, address| match device.model.maker {
                Maker::Keb => {
                    Box::new(DpSlave::new(keb::Operator::new(keb::F5::new(device, address))))
                }
                _ => Box::new(DpSlave::new(fuji::Card::new(
                    fuji::Frenic::new(device, address),
                    address,
                ))),
            })
        }
    }
}

fn line<R: 'static>(
    decode: fn(&[u8]) -> Decoded<R>,
    devices: &[&Device],
    slave: fn(&Device, u8) -> Box<dyn Slave<R>>,
) -> Box<dyn Simulation> {
    Box::new(Line::new(decode, placed(devices, slave)))
}

fn canopen(devices: &[&Device], has_plc: bool) -> Box<dyn Simulation> {
    Box::new(can::CanBus::new(placed(devices, |device, address| -> Box<dyn can::Node> {
        match device.model.maker {
            Maker::Nord => {
                Box::new(CanopenNode::new(nord::NordNode::new(device, address, has_plc), address))
            }
            _ => Box::new(CanopenNode::new(Objects::new(device), address)),
        }
    })))
}

/// Each device's address, with what `simulate` makes of it.
fn placed<T>(devices: &[&Device], simulate: impl Fn(&Device, u8) -> T) -> Vec<(u8, T)> {
    let addresses =
        devices.iter().map(|device| device.link.as_ref().map_or(0, |link| link.address));
    addresses.zip(devices).map(|(address, device)| (address, simulate(device, address))).collect()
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
