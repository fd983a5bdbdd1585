//! Drives that only a data file describes, judged by the requests on the wire.

mod altivar;
mod files;
mod identification;
mod variants;

use std::path::Path;

use super::*;
use crate::catalog::BusKind::{Modbus, ModbusAscii, ModbusTcp};
use crate::driver::State;
use crate::project::Link;
use crate::protocol::modbus::Request;
use crate::service::backup::{Depth, backup};
use crate::service::control::{ControlError, Input};
use crate::service::restore::{Restored, station_for, survey};

const FRAMINGS: [BusKind; 3] = [Modbus, ModbusAscii, ModbusTcp];

/// The built-in models, and the made-up ones in `tests/fixtures/devices`.
fn examples() -> Arc<Catalog> {
    static CATALOG: std::sync::OnceLock<Arc<Catalog>> = std::sync::OnceLock::new();
    let load = || {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/devices");
        let (catalog, problems) = crate::vendor::load_catalog(Some(&folder)).unwrap();
        assert!(problems.is_empty(), "{problems:?}");
        Arc::new(catalog)
    };
    CATALOG.get_or_init(load).clone()
}

fn rig(bus: BusKind, model_id: &str, settings: &str) -> Rig {
    let model = examples().model(model_id).unwrap().on(bus);
    let mut device = Device::found(model, Link { port: PORT.into(), address: 3 });
    device.set(values(&device.model, settings));
    Rig::with_catalog(&device, device.model.clone(), examples())
}

fn write_one(register: u16, value: u16) -> Request {
    Request::WriteOne { register, value }
}

impl Rig {
    /// Those since the last call. A request that was repeated counts once.
    fn take_requests(&self) -> Vec<Request> {
        let framing = self.station.model.bus.modbus_framing().unwrap();
        let mut requests = Vec::new();
        for frame in std::mem::take(&mut self.bench.lock().heard) {
            requests.push(framing.decode(&frame, Request::decode).frame().unwrap().content);
        }
        requests.dedup();
        requests
    }

    fn take_write_requests(&self) -> Vec<Request> {
        self.take_requests().into_iter().filter(Request::is_write).collect()
    }

    fn backed_up(&mut self) -> Arc<Device> {
        Arc::new(backup(&mut *self.drive(), Depth::Complete, &mut silently).unwrap().device)
    }

    fn restored_from(&mut self, source: &Arc<Device>) -> Restored {
        let station = station_for(&self.station, source).unwrap();
        let drive = &mut *self.open.line.drive(&station);
        let plan = survey(drive, source.clone(), &mut silently).unwrap().plan(false);
        plan.secure(self.folder.path()).unwrap().apply(drive, &self.log, &mut silently)
    }

    fn power_cycle(&self) {
        self.simulated(|device| device.power_cycle());
    }

    /// Takes control whether or not the drive has a watchdog, and starts it.
    fn start_at(&mut self, speed: &str, reverse: bool) {
        self.open.controls.take(&mut *self.open.line.drive(&self.station), true).unwrap();
        self.idle(1);
        let layout = self.open.controls.session(3).unwrap().layout();
        let slot = layout.speed_setpoint().unwrap();
        self.give(Input::Setpoint(slot.clone(), slot.parse(speed).unwrap()));
        self.give(Input::Reverse(reverse));
        self.give(Input::Start);
        self.idle(3);
    }
}
