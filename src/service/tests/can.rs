//! What is particular to the two CAN buses.

use super::*;
use crate::bus::BusError;
use crate::catalog::BusKind::{Canopen, Devicenet};
use crate::driver::State;
use crate::service::control::{Alert, ControlError, Input};
use crate::service::scan;
use crate::testing::catalog;

/// The demo's system bus, where a PLC runs the inverter "Belt".
fn system_bus(listen_only: bool, name: &str) -> Rig {
    let plant = sim::demo::project(&catalog()).unwrap();
    let mut rig = Rig::of(plant.named(name).unwrap());
    rig.bench = crate::vendor::demo_benches(&plant)["demo:can"].clone();
    rig.ports.benches.insert(PORT.into(), rig.bench.clone());
    let mut connection = driver::default_connection(Canopen, PORT);
    connection.endpoint = crate::project::Endpoint::Can { bit_rate: 250_000, listen_only };
    rig.open = rig.ports.open_plain(&connection).unwrap();
    rig
}

#[test]
fn listening_finds_the_nodes_and_follows_the_plc_without_a_frame() {
    let mut rig = system_bus(true, "Belt");
    let found =
        scan::scan(&mut *rig.open.line, &Vec::from_iter(1..=127), &[250_000], &mut silently)
            .unwrap();
    assert_eq!(found.iter().map(|node| node.address).collect::<Vec<_>>(), [5, 32, 34]);
    rig.idle(4);
    // BU 0060 prints this pair of PDOs.
    assert_eq!(rig.drive().outputs(0).unwrap()[..2], [0x047F, 0x2000]);
    assert_eq!(rig.drive().inputs(0).unwrap()[..2], [0x0B37, 0x2000]);
    assert!(rig.read("P102").is_err() && !rig.set("P102=1", Storage::Permanent).succeeded());
    assert!(rig.open.controls.take(&mut *rig.open.line.drive(&rig.station), true).is_err());
    assert_eq!(rig.bench.lock().heard, [[0u8; 0]; 0]);
}

#[test]
fn reading_sends_neither_nmt_nor_pdo_and_a_driven_inverter_is_left_alone() {
    let mut rig = system_bus(false, "Belt");
    rig.idle(4);
    assert_eq!(rig.motion(), (State::Running, 50.0));
    let owned = ControlError::Drive(BusError::Owned { address: 34 }.into());
    assert_eq!(rig.open.controls.take(&mut *rig.open.line.drive(&rig.station), true), Err(owned));
    assert!(rig.bench.lock().heard.iter().all(|frame| frame.starts_with(b"t622")));
}

#[test]
fn heartbeat_and_emergencies_are_put_into_words() {
    let mut rig = Rig::on(Canopen, "nord-sk2xxe", "");
    rig.idle(1);
    rig.simulated(|device| device.trip(10));
    rig.idle(1);
    let status = rig.drive().bus_status().unwrap();
    assert!(
        status[0].contains("pre-operational") && status[1].contains("Emergency 1000h"),
        "{status:?}"
    );
}

#[test]
fn an_interface_is_told_to_save() {
    let mut rig = Rig::on(Canopen, "nord-tu4-pnt", "");
    assert!(rig.set("P151=300 P160=10.0.0.7", Storage::Permanent).succeeded());
    rig.simulated(|device| device.power_cycle());
    assert_eq!([rig.read("P151"), rig.read("P160[4]")], [Ok(300), Ok(7)]);
}

#[test]
fn a_wrong_bit_rate_is_named_as_a_cause() {
    let mut rig = Rig::on(Devicenet, "toyo-vf66", "");
    rig.bench.lock().baud = 500_000;
    assert!(rig.read("State").unwrap_err().to_string().contains("bit rate"));
}

#[test]
fn every_toyo_assembly_runs_the_motor() {
    for (j09, j10) in (0..=10).cycle().zip(0..=15) {
        let mut rig =
            Rig::on(Devicenet, "toyo-vf66", &format!("J-09={j09} J-10={j10} J-12=3 b-10=3 b-11=3"));
        rig.run_at("50%");
        let (state, percent) = rig.motion();
        assert!(
            state == State::Running && (49.0..=51.0).contains(&percent),
            "{j09} {j10}: {state:?} {percent}"
        );
        rig.simulated(|device| device.trip(20));
        assert_eq!(rig.read("ProtectErrorCode").ok(), (j10 >= 2).then_some(20));
    }
}

#[test]
fn releasing_control_frees_the_poll_connection_before_it_times_out() {
    let mut rig = Rig::on(Devicenet, "toyo-vf66", "J-09=1 J-10=1");
    rig.run_at("20%");
    rig.open.controls.apply(None, &Input::Release);
    rig.idle(20);
    assert_eq!(rig.motion(), (State::Ready, 0.0));
    assert!(rig.drive().bus_status().unwrap()[0].contains("no outputs"));
}

#[test]
fn a_master_that_appears_later_ends_our_control_after_a_stop() {
    let mut rig = Rig::on(Canopen, "nord-sk2xxe", "P509=3 P513=60");
    rig.run_at("50%");
    // The fourth receive PDO.
    rig.tamper(|frames| [&frames[..], b"t50327E04\r"].concat());
    rig.idle(3);
    assert_eq!(rig.open.controls.take_alerts(), [Alert::OtherMaster { name: "FU3".into() }]);
    assert_eq!(rig.motion(), (State::Ready, 0.0));
}

#[test]
fn an_abort_that_does_not_say_absent_decides_no_elements_place() {
    let mut rig = Rig::on(Canopen, "nord-sk2xxe", "");
    // "Not in the present state" for subindex 2 of P951, which would make its elements step by 4.
    rig.tamper(|frames| {
        let is_subindex_2 = frames.windows(13).any(|window| window == b"t583843B72302");
        if is_subindex_2 { b"t583880B7230222000008\r".to_vec() } else { frames }
    });
    assert!(!rig.set("P951[2]=7", Storage::Permanent).succeeded());
    assert_eq!(rig.take_writes(), [""; 0]);
}
