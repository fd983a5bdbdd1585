//! Puts Modbus devices on a line, in any framing.

use crate::protocol::Decoded;
use crate::protocol::modbus::{Exception, Frame, Framing, Reply, Request};
use crate::sim::line::{Line, Slave};
use crate::sim::{Simulated, Simulation};

pub trait ModbusDevice: Send {
    fn device(&mut self) -> &mut dyn Simulated;
    fn step(&mut self, seconds: f64);
    fn serve(&mut self, request: &Request) -> Reply;
}

struct FramedDevice {
    framing: Framing,
    device: Box<dyn ModbusDevice>,
}

impl Slave<Frame<Request>> for FramedDevice {
    fn device(&mut self) -> &mut dyn Simulated {
        self.device.device()
    }

    fn step(&mut self, seconds: f64) {
        self.device.step(seconds);
    }

    fn answer(&mut self, address: u8, frame: &Frame<Request>, _: usize) -> Option<Vec<u8>> {
        if frame.unit != address {
            return None;
        }
        let reply = self.device.serve(&frame.content);
        Some(self.framing.encode(&frame.with(frame.content.encode_reply(&reply))))
    }
}

pub fn modbus_line(
    framing: Framing,
    devices: Vec<(u8, Box<dyn ModbusDevice>)>,
) -> Box<dyn Simulation> {
    let decode: fn(&[u8]) -> Decoded<Frame<Request>> = match framing {
        Framing::Rtu => |bytes| Framing::Rtu.decode(bytes, Request::decode),
        Framing::Ascii => |bytes| Framing::Ascii.decode(bytes, Request::decode),
        Framing::Tcp => |bytes| Framing::Tcp.decode(bytes, Request::decode),
    };
    let mut slaves: Vec<(u8, Box<dyn Slave<_>>)> = Vec::new();
    for (address, device) in devices {
        slaves.push((address, Box::new(FramedDevice { framing, device })));
    }
    let line = Line::new(decode, slaves);
    Box::new(if framing == Framing::Tcp { line.behind_gateway(no_such_unit) } else { line })
}

/// Exception 0Bh, with which a gateway answers for a unit that is not there.
fn no_such_unit(frame: &Frame<Request>) -> Vec<u8> {
    let reply = Err(Exception(0x0B));
    Framing::Tcp.encode(&frame.with(frame.content.encode_reply(&reply)))
}
