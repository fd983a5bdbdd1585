//! The jobs against the simulator, through the real masters, on a virtual clock.

mod buses;
mod can;
mod control;
mod faults;
#[cfg(feature = "gui")]
mod files;
mod line;
mod logging;
mod modbus;
mod motor_data;
mod profinet;
mod restore;
mod scales;
mod stopping;
mod teaching;
mod transfer;
mod values;
mod worker;

use std::collections::HashMap;
use std::sync::Arc;

use super::write::{self, Mode, Report};
use super::{ChangeLog, OpenLine, Ports};
use crate::catalog::{BusKind, Catalog, Key, Model, Values};
use crate::clock::Clock;
use crate::driver::{self, Drive, DriveError, Station, Storage};
use crate::project::Device;
use crate::sim::{self, Bench, Faults, Simulated};
use crate::testing::{key, linked_device, model, values};

const PORT: &str = "demo:test";
const GOOD_LINE: Faults = Faults {
    paced: true,
    reply_delay: std::time::Duration::ZERO,
    echo: false,
    split: false,
    drop: 0.0,
    corrupt: 0.0,
    noise: 0.0,
    late: 0.0,
    duplicate: 0.0,
};
const BAD_LINE: Faults = Faults {
    echo: true,
    split: true,
    drop: 0.03,
    corrupt: 0.03,
    noise: 0.1,
    late: 0.02,
    duplicate: 0.02,
    ..GOOD_LINE
};

fn silently(_: usize, _: usize) -> Result<(), DriveError> {
    Ok(())
}

/// Devices whose replies are rewritten on their way to the master.
struct Tampered {
    devices: Box<dyn sim::Simulation>,
    rewrite: fn(Vec<u8>) -> Vec<u8>,
}

impl sim::Simulation for Tampered {
    fn hear(&mut self, bytes: &[u8], now: std::time::Duration) -> Vec<u8> {
        (self.rewrite)(self.devices.hear(bytes, now))
    }

    fn device(&mut self, address: u8) -> Option<&mut dyn Simulated> {
        self.devices.device(address)
    }

    fn set_lag(&mut self, telegrams: usize) {
        self.devices.set_lag(telegrams);
    }
}

/// One simulated device on a line, known to the master by its catalogue model alone.
struct Rig {
    bench: Bench,
    ports: Ports,
    open: OpenLine,
    station: Station,
    log: ChangeLog,
    folder: tempfile::TempDir,
}

impl Rig {
    fn new(model_id: &str, settings: &str) -> Self {
        Self::of(&linked_device(model_id, 3, settings))
    }

    fn on(bus: BusKind, model_id: &str, settings: &str) -> Self {
        let mut device = linked_device(model_id, 3, settings);
        device.model = device.model.on(bus);
        Self::of(&device)
    }

    fn of(device: &Device) -> Self {
        Self::with_model(device, model(&device.model.id))
    }

    fn with_model(device: &Device, model: Arc<Model>) -> Self {
        Self::with_catalog(device, model, crate::testing::catalog())
    }

    fn with_catalog(device: &Device, model: Arc<Model>, catalog: Arc<Catalog>) -> Self {
        let connection = driver::default_connection(device.model.bus, PORT);
        let plant = match connection.bus {
            BusKind::Profinet => {
                crate::vendor::companions(&crate::testing::catalog(), device, None).unwrap()
            }
            _ => vec![device.clone()],
        };
        let bench = Bench::new(
            crate::vendor::simulate(connection.bus, &Vec::from_iter(&plant)),
            connection.port_settings().baud,
            GOOD_LINE,
        );
        let ports = Ports {
            clock: Clock::new_virtual(),
            benches: HashMap::from([(PORT.into(), bench.clone())]),
            ..Ports::new(catalog)
        };
        let folder = tempfile::tempdir().unwrap();
        Self {
            open: ports.open_plain(&connection).unwrap(),
            station: Station { model: model.on(connection.bus), ..Station::of(device).unwrap() },
            log: ChangeLog { path: folder.path().join("changes.csv"), port: PORT.into() },
            bench,
            ports,
            folder,
        }
    }

    fn drive(&mut self) -> Box<dyn Drive + '_> {
        self.open.line.drive(&self.station)
    }

    fn key(&self, name: &str) -> Key {
        key(&self.station.model, name)
    }

    fn values(&self, settings: &str) -> Values {
        values(&self.station.model, settings)
    }

    fn read(&mut self, name: &str) -> Result<i64, DriveError> {
        let key = self.key(name);
        self.drive().read_integer(&key)
    }

    fn set(&mut self, settings: &str, storage: Storage) -> Report {
        let values = self.values(settings);
        let log = self.log.clone();
        write::write(&mut *self.drive(), &values, Mode::Edit(storage), &log, &mut silently)
    }

    fn simulated<T>(&self, action: impl FnOnce(&mut dyn Simulated) -> T) -> T {
        action(self.bench.lock().devices.device(self.station.address).unwrap())
    }

    /// Lets `rewrite` change all that the devices send from now on.
    fn tamper(&self, rewrite: fn(Vec<u8>) -> Vec<u8>) {
        let cable = &mut *self.bench.lock();
        let devices =
            std::mem::replace(&mut cable.devices, crate::vendor::simulate(BusKind::Modbus, &[]));
        cable.devices = Box::new(Tampered { devices, rewrite });
    }

    /// The names that the device has had written since the last call.
    fn take_writes(&self) -> Vec<String> {
        let writes = self.simulated(|device| std::mem::take(&mut device.memory().writes));
        writes.iter().map(|(key, _)| self.station.model.key_name(key)).collect()
    }
}
