//! Which devices are taken for a model, and which are not.

use super::*;
use crate::bus::BusError;
use crate::driver::Identity;
use crate::protocol::modbus::{DeviceIdentification, Exception, Reply, Response};
use crate::service::backup::BackupError;
use crate::service::scan;
use crate::sim::modbus::{ModbusDevice, RegisterDrive, modbus_line};

/// Has every holding register, with what `word` makes of its number.
struct Stranger {
    word: fn(u16) -> u16,
    product: Option<&'static str>,
    cabinet: RegisterDrive,
}

impl ModbusDevice for Stranger {
    fn device(&mut self) -> &mut dyn Simulated {
        &mut self.cabinet
    }

    fn step(&mut self, _: f64) {}

    fn serve(&mut self, request: &Request) -> Reply {
        match (request, self.product) {
            (&Request::ReadHolding { first, count }, _) => {
                Ok(Response::Values((first..first + count).map(self.word).collect()))
            }
            (Request::Identify { .. }, Some(product)) => {
                let texts = ["Schneider Electric", product, "0201"];
                let objects = (0..).zip(texts.map(Vec::from)).collect();
                Ok(Response::Identification(DeviceIdentification { objects, next_object: None }))
            }
            _ => Err(Exception::FUNCTION),
        }
    }
}

/// A line on which the project expects an Altivar 12.
fn with_stranger(word: fn(u16) -> u16, product: Option<&'static str>) -> Rig {
    let rig = rig(Modbus, "schneider-atv12", "");
    let cabinet = RegisterDrive::new(&Device::empty("", rig.station.model.clone()), 3);
    let stranger = Box::new(Stranger { word, product, cabinet });
    rig.bench.lock().devices = modbus_line(Modbus.modbus_framing().unwrap(), vec![(3, stranger)]);
    rig
}

fn probed(rig: &mut Rig) -> Identity {
    rig.open.line.probe(3).unwrap().unwrap()
}

#[test]
fn a_mini_is_no_multi_or_mega() {
    for id in ["fuji-multi", "fuji-mega"] {
        let larger = crate::testing::model(id);
        assert!(probed(&mut rig(Modbus, "fuji-mini-c2", "")).rules_out(&larger), "{id}");
        assert!(!probed(&mut rig(Modbus, id, "")).rules_out(&larger), "{id}");
    }
}

#[test]
fn each_model_is_recognised_in_each_framing() {
    for bus in FRAMINGS {
        for model in ["schneider-atv12", "fuji-mini-c2", "fuji-frenic", "nord-sk54xe", "example-x1"]
        {
            let mut rig = rig(bus, model, "");
            let identity = probed(&mut rig);
            assert!(identity.models == [model] && identity.simulated, "{bus}: {identity:?}");
            assert_eq!(rig.take_write_requests(), []);
        }
    }
}

#[test]
fn a_device_is_not_taken_for_a_model_because_it_answers() {
    let words: [fn(u16) -> u16; 6] = [|_| 0, |_| 1, |_| 5, |_| 1234, |_| 0x5513, |number| number];
    for word in words {
        assert_eq!(probed(&mut with_stranger(word, None)), Identity::default());
    }
}

#[test]
fn function_43_tells_an_altivar_12_from_its_relatives() {
    let identity = probed(&mut with_stranger(|_| 0, Some("ATV12HU75M3")));
    assert_eq!(
        (identity.models, identity.firmware),
        (vec!["schneider-atv12".into()], "0201".into())
    );

    let mut rig = with_stranger(|_| 0, Some("ATV320U07N4B"));
    let identity = probed(&mut rig);
    assert_eq!((identity.models.len(), &*identity.name), (0, "Schneider Electric ATV320U07N4B"));
    let result = backup(&mut *rig.drive(), Depth::Quick, &mut silently);
    assert!(matches!(result, Err(BackupError::OtherModel { .. })));
}

#[test]
fn another_makers_drive_is_not_backed_up_as_this_one() {
    for (present, expected) in
        [("fuji-mini-c2", "schneider-atv12"), ("schneider-atv12", "fuji-frenic")]
    {
        let mut rig = rig(Modbus, present, "");
        rig.station.model = model(expected).on(Modbus);
        let result = backup(&mut *rig.drive(), Depth::Quick, &mut silently);
        assert!(matches!(result, Err(BackupError::OtherModel { .. })), "{present}");
    }
}

#[test]
fn a_device_that_ignores_function_43_is_unknown_but_present() {
    let mut rig = with_stranger(|_| 0, None);
    rig.tamper(|reply| if reply.get(1) == Some(&0xAB) { Vec::new() } else { reply });
    assert_eq!(probed(&mut rig), Identity::default());
    rig.tamper(|_| Vec::new());
    assert!(rig.drive().identify().unwrap_err().to_string().contains("No reply"));
}

#[test]
fn a_gateways_exception_means_no_device() {
    let mut rig = rig(ModbusTcp, "schneider-atv12", "");
    let addresses = driver::BusFacts::searched_addresses(ModbusTcp);
    let found = scan::scan(&mut *rig.open.line, &addresses, &[], &mut silently).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|found| found.address)), [3]);
    rig.station.address = 4;
    assert_eq!(rig.read("ACC"), Err(BusError::NotBehindGateway { address: 4 }.into()));
}

#[test]
fn a_search_goes_on_behind_a_gateway_that_answers_for_absent_units() {
    let mut rig = rig(ModbusTcp, "schneider-atv12", "");
    let device = Device::empty("", rig.station.model.clone());
    let mut devices: Vec<(u8, Box<dyn ModbusDevice>)> = Vec::new();
    for unit in [1, 3] {
        devices.push((unit, Box::new(RegisterDrive::new(&device, unit))));
    }
    for unit in [2, 4, 248] {
        let cabinet = RegisterDrive::new(&device, unit);
        devices.push((unit, Box::new(Stranger { word: |_| 0, product: None, cabinet })));
    }
    rig.bench.lock().devices = modbus_line(ModbusTcp.modbus_framing().unwrap(), devices);
    let found = scan::scan(&mut *rig.open.line, &[1, 2, 3, 4], &[], &mut silently).unwrap();
    assert_eq!(Vec::from_iter(found.iter().map(|found| found.address)), [1, 3]);
}

#[test]
fn a_model_without_the_connections_bus_gets_no_other_makers_driver() {
    let mut rig = rig(Modbus, "fuji-mini-c2", "");
    rig.station.model = model("keb-f5");
    assert!(matches!(rig.read("oP.03"), Err(DriveError::Bus(BusError::NoDriver { .. }))));
    assert!(rig.bench.lock().heard.is_empty());
}
