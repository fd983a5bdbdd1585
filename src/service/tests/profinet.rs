//! What is particular to PROFINET: the connection, diagnosis, and DCP.

use std::time::Duration;

use super::*;
use crate::bus::BusError;
use crate::bus::profinet::ProfinetError;
use crate::protocol::profinet::dcp::Change;
use crate::service::DEMO_NETWORK;
use crate::service::network::Survey;
use crate::sim::demo;
use crate::testing::catalog;

fn rig() -> Rig {
    Rig::on(BusKind::Profinet, "nord-sk2xxe", "P102@2=2.5")
}

fn second_supervisor(rig: &Rig) -> Result<i64, DriveError> {
    let mut open =
        rig.ports.open_plain(&driver::default_connection(BusKind::Profinet, PORT)).unwrap();
    open.line.drive(&rig.station).read_integer(&rig.key("P102@2"))
}

#[test]
fn the_connection_is_kept_alive_and_released() {
    let mut rig = rig();
    rig.read("P102").unwrap();
    for _ in 0..10 {
        rig.ports.clock.sleep_until(rig.open.line.next_cycle().unwrap());
        rig.open.line.serve_cycle();
    }
    let refusal = second_supervisor(&rig).unwrap_err();
    assert!(matches!(refusal, DriveError::Bus(BusError::Profinet(ProfinetError::NoConnection(_)))));
    assert!(refusal.to_string().contains("another tool is connected"));

    rig.open = rig.ports.open_plain(&driver::default_connection(BusKind::Profinet, PORT)).unwrap();
    assert_eq!(second_supervisor(&rig), Ok(250));
}

#[test]
fn a_connection_that_has_run_out_is_made_again() {
    let mut rig = rig();
    rig.read("P102").unwrap();
    rig.ports.clock.sleep(Duration::from_secs(60));
    assert_eq!(rig.read("P102@2"), Ok(250));
}

#[test]
fn a_busy_device_is_read_again_and_written_once() {
    let mut rig = rig();
    rig.bench.lock().devices.set_lag(20);
    rig.set("P103@3=4", Storage::Permanent);
    assert_eq!((rig.take_writes(), rig.read("P103@3")), (vec!["P103@3".to_owned()], Ok(400)));
}

/// The example of BU 2800 8.3.1.
#[test]
fn a_fault_shows_as_channel_diagnosis() {
    let mut rig = rig();
    assert_eq!(rig.drive().bus_status(), Ok(Vec::new()));
    rig.simulated(|device| device.trip(103));
    assert_eq!(rig.drive().bus_status().unwrap(), ["Slot 5: E10.3 · alarm 359"]);
}

#[test]
fn a_temporary_name_is_gone_after_a_restart_and_duplicates_are_flagged() {
    let benches = crate::vendor::demo_benches(&demo::project(&catalog()).unwrap());
    let ports = Ports { clock: Clock::new_virtual(), benches, ..Ports::new(catalog()) };
    let rig = rig();
    let mut survey = Survey::of(&ports, DEMO_NETWORK).unwrap();
    let new = survey.nodes.iter().find(|node| node.name.is_empty()).unwrap().clone();
    assert!(survey.find(Some("")).is_err());
    for (name, permanent) in [("packer", true), ("busbg", false)] {
        survey
            .change(&ports, &new, &Change::Name { name: name.into(), permanent }, &rig.log)
            .unwrap();
    }
    assert!(
        survey
            .nodes
            .iter()
            .all(|node| survey.has_duplicate_name(node) && !survey.has_duplicate_ip(node))
    );
    ports.benches["demo:profinet"].lock().devices.device(0).unwrap().power_cycle();
    assert_eq!(ports.resolve("demo:ethernet/packer").as_deref(), Ok("demo:profinet"));
}

#[test]
fn a_new_connection_asks_again_whose_device_it_is() {
    let mut rig = rig();
    rig.read("P102").unwrap();
    rig.ports.clock.sleep(Duration::from_secs(60));
    rig.tamper(|reply| replacing(reply, &[0x01, 0x89, b'S', b'K'], &[0x00, 0x2A, b'S', b'K']));
    let refusal = rig.read("P102").unwrap_err();
    assert!(matches!(refusal, DriveError::Bus(BusError::Profinet(ProfinetError::OtherMaker(_)))));
}

#[test]
fn a_refused_diagnosis_is_not_a_healthy_one() {
    let mut rig = rig();
    rig.read("P102").unwrap();
    // The status follows the 80 bytes of the RPC header.
    rig.tamper(|reply| [&reply[..80], &[0xDE, 0x80, 0xC2, 0], &reply[84..]].concat());
    assert!(rig.drive().bus_status().unwrap_err().to_string().contains("busy"));
}

fn replacing(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    if let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}
