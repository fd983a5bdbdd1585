//! Reading, writing and scanning on a USS line.

use super::*;
use crate::bus::BusError;
use crate::driver::Reason;
use crate::service::scan::scan;
use crate::service::write::Outcome;
use crate::testing::{bytes, catalog};

/// BU 0050, pages 47 and 48.
#[test]
fn the_master_sends_the_printed_telegrams() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    assert!(rig.set("P102@2=10", Storage::Permanent).succeeded());
    let heard = &rig.bench.lock().heard;
    assert!(heard.contains(&bytes("02 0E 03 20 66 00 01 00 00 03 E8 00 00 00 00 A3")));
    assert_eq!(heard.last(), Some(&bytes("02 0C 03 10 66 00 01 00 00 00 00 00 00 7A")));
}

#[test]
fn signed_long_and_unsigned_values_keep_their_meaning() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    let settings = "P113@4=-12.5 P356[4]=-2000000000 P355[9]=-3 P951[2]=70000";
    assert!(rig.set(settings, Storage::Permanent).succeeded());
    let held = rig.simulated(|device| device.memory().values.clone());
    assert!(rig.values(settings).iter().all(|(key, raw)| held[key] == *raw));

    let mut interface = Rig::new("nord-tu4-pns", "P831=65534 P151=-1");
    assert_eq!([interface.read("P831"), interface.read("P151")], [Ok(65534), Ok(-1)]);
}

#[test]
fn a_value_too_long_for_a_word_is_not_cut_short() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    assert!(!rig.set("P950=65537", Storage::Permanent).succeeded());
    assert_eq!(rig.take_writes(), [""; 0]);
}

#[test]
fn an_array_that_turns_out_to_have_sets_is_indexed_as_the_device_wants() {
    let mut rig = Rig::new("nord-sk2xxe", "P481[3]@4=0");
    assert!(rig.set("P481[2]=10", Storage::Permanent).succeeded());
    assert_eq!(rig.take_writes(), ["P481[2]"]);
}

#[test]
fn a_ram_write_is_gone_after_a_power_cycle() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    rig.set("P102=7 P103=7", Storage::Ram);
    rig.set("P103=7", Storage::Permanent);
    rig.simulated(|device| device.power_cycle());
    assert_eq!([rig.read("P102"), rig.read("P103")], [Ok(200), Ok(700)]);
}

#[test]
fn a_refusal_comes_in_the_devices_words_and_is_logged() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    let report = rig.set("P102=2.5 P105=450", Storage::Permanent);
    assert_eq!(report.changes[0].outcome, Outcome::Confirmed);
    assert_eq!(
        report.failures(&rig.station.model),
        ["P105@1: The value is outside the device's limits (device error 2)"]
    );
    assert_eq!(rig.read("P999").unwrap_err().reason(), Some(Reason::Absent));
    let log = ChangeLog::read(&rig.log.path).unwrap();
    assert_eq!(
        log[1][1..],
        ["FU3", PORT, "3", "P102@1", "2.00 s", "2.50 s", "permanent", "Written and read back"]
    );
}

#[test]
fn one_byte_of_an_ip_address_is_committed_by_the_last() {
    let mut rig = Rig::new("nord-tu4-pnt", "");
    assert!(rig.set("P160[2]=7", Storage::Permanent).succeeded());
    assert_eq!(rig.take_writes(), ["P160[2]", "P160[4]"]);
}

#[test]
fn a_lagging_device_never_passes_an_old_reply_for_a_new_one() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    rig.bench.lock().devices.set_lag(5);
    assert_eq!(rig.read("P102"), Ok(200));
    let key = rig.key("P102");
    rig.simulated(|device| device.memory().store(key, 300));
    assert_eq!(rig.read("P102"), Ok(300));
    assert!(!rig.set("P102=400", Storage::Permanent).succeeded());
    assert!(rig.set("P102=4", Storage::Permanent).succeeded());
    assert_eq!(rig.take_writes(), ["P102@1"]);
}

/// An interface's status word is 0, so its reply "0" is byte for byte the request.
#[test]
fn an_echo_is_never_a_reply_but_a_reply_of_zero_is() {
    for echo in [false, true] {
        let mut rig = Rig::new("nord-tu4-pns", "P803=77");
        rig.bench.lock().faults.echo = echo;
        assert_eq!([rig.read("P801"), rig.read("P803")], [Ok(0), Ok(77)]);
        rig.station.address = 4;
        assert_eq!(rig.read("P801"), Err(BusError::NoReply { address: 4 }.into()));
    }
}

#[test]
fn a_bad_line_gives_right_values_or_errors_and_no_stray_write() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    rig.bench.lock().faults = BAD_LINE;
    rig.bench.lock().devices.set_lag(2);
    let mut random = fastrand::Rng::with_seed(1);
    let mut succeeded = 0;
    for _ in 0..1000 {
        let name = format!("P10{}@{}", random.u8(2..4), random.u8(1..5));
        let report = rig.set(&format!("{name}={}", random.u8(..)), Storage::Ram);
        let held = rig.simulated(|device| device.memory().values[&report.changes[0].key].clone());
        assert!(report.changes[0].present().is_none_or(|value| value == held));
        assert!(rig.take_writes().iter().all(|written| *written == name));
        succeeded += usize::from(report.succeeded());
    }
    assert!(succeeded > 990, "{succeeded}");
}

#[test]
fn the_link_returns_after_replugging() {
    let mut rig = Rig::new("nord-sk2xxe", "");
    rig.bench.lock().plugged_in = false;
    assert!(rig.read("P102").unwrap_err().to_string().contains("Plug the adapter in"));
    rig.bench.lock().plugged_in = true;
    assert_eq!(rig.read("P102"), Ok(200));
}

#[test]
fn a_scan_finds_address_baud_rate_and_model_without_commanding_anything() {
    for model in catalog().models().iter().filter(|model| model.buses.contains(&BusKind::Uss)) {
        let mut rig = Rig::new(&model.id, "");
        rig.bench.lock().baud = 9600;
        let addresses: Vec<_> = (0..=30).collect();
        let found =
            scan(&mut *rig.open.line, &addresses, &[38400, 19200, 9600, 4800], &mut silently)
                .unwrap();
        let [found] = found.as_slice() else { panic!("{found:?}") };
        assert_eq!((found.address, found.baud, found.identity.simulated), (3, Some(9600), true));
        // No known parameter tells the field distributor from an SK 2xxE.
        let id = if model.id == "nord-sk2x0e-fds" { "nord-sk2xxe" } else { &model.id };
        assert!(found.identity.models.iter().any(|found| found == id), "{found:?}");
        assert!(found.identity.models.len() <= 2 && !found.identity.rules_out(model));
        assert!(rig.bench.lock().heard.iter().all(|frame| frame[frame.len() - 5..][..2] == [0, 0]));
    }
}
