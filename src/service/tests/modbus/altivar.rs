//! The Altivar 12. The registers and words are those of Schneider's Modbus manual.

use super::*;
use crate::catalog::Access;
use crate::service::control::Notice;
use crate::service::diagnosis;

const ATV12: &str = "schneider-atv12";
const BY_MODBUS: &str = "FR1=164 TTO=1";
const CMD: u16 = 8501;
const LFR: u16 = 8502;
const CMI: u16 = 8504;
const SCS: u16 = 8001;
const FCS: u16 = 8002;
const TUN: u16 = 9608;

fn words_written_to(register: u16, requests: &[Request]) -> Vec<u16> {
    let mut words = Vec::new();
    for request in requests {
        if let Request::WriteOne { register: written, value } = *request
            && written == register
        {
            words.push(value);
        }
    }
    words.dedup();
    words
}

fn settings(device: &Device) -> Values {
    let mut values = device.values.clone();
    values.retain(|key, _| device.model.access(key) == Some(Access::Setting));
    values
}

#[test]
fn a_restore_suspends_the_checks_saves_and_outlasts_a_power_cycle() {
    for bus in FRAMINGS {
        let mut old = rig(bus, ATV12, "ACC=1.3 HSP=60 TFR=72 LPI=12.5 FR1=164 BFR=1");
        let file = old.backed_up();
        assert_eq!(old.take_write_requests(), []);

        let mut new = rig(bus, ATV12, "");
        let restored = new.restored_from(&file);
        assert!(restored.succeeded() && !restored.leaves_differences, "{}", restored.summary());
        let writes = new.take_write_requests();
        assert!(writes.contains(&write_one(9001, 13)));
        assert_eq!(writes.first(), Some(&write_one(CMI, 0x8000)));
        assert_eq!(words_written_to(CMI, &writes), [0x8000, 0x0000, 0x0002]);
        for register in [CMD, LFR, SCS, FCS, TUN] {
            assert_eq!(words_written_to(register, &writes), [0u16; 0], "{register}");
        }
        new.power_cycle();
        assert_eq!(settings(&new.backed_up()), settings(&file));
    }
}

#[test]
fn a_files_commands_are_never_restored() {
    let mut rig = rig(Modbus, ATV12, "");
    let mut file = Device::clone(&rig.backed_up());
    for (name, raw) in [("CMI", 1), ("FCS", 64), ("SCS", 2), ("TUN", 1), ("CMD", 15), ("NC1", 15)] {
        file.set([(rig.key(name), raw.into())]);
    }
    rig.restored_from(&Arc::new(file));
    assert_eq!(rig.take_write_requests(), [write_one(CMI, 0x0002)]);
}

#[test]
fn a_save_keeps_the_frequency_scale_but_never_writes_the_factory_reset_back() {
    let mut rig = rig(Modbus, ATV12, "");
    let cmi = rig.key("CMI");
    rig.drive().write(&cmi, &0x0201_i64.into(), Storage::Ram).unwrap();
    rig.take_requests();
    assert!(!rig.set("ACC=2", Storage::Permanent).is_unsaved);
    assert_eq!(rig.take_write_requests(), [write_one(9001, 20), write_one(CMI, 0x0202)]);
}

#[test]
fn a_save_is_reported_only_once_the_eeprom_is_written() {
    let mut rig = rig(Modbus, ATV12, "");
    assert!(!rig.set("ACC=2", Storage::Permanent).is_unsaved);
    rig.power_cycle();
    assert_eq!(rig.read("ACC"), Ok(20));
}

#[test]
fn a_new_file_does_not_switch_modbus_off() {
    let model = model(ATV12);
    let defaults = model.defaults(|_| true);
    assert!(
        defaults.contains_key(&key(&model, "TBR")) && !defaults.contains_key(&key(&model, "ADD"))
    );
}

#[test]
fn a_number_between_two_choices_is_refused() {
    let baud_rate = model(ATV12).field("TBR").unwrap();
    assert_eq!(baud_rate.check(&28.into()), Ok(None));
    let refusal = baud_rate.check(&25.into()).unwrap_err();
    assert_eq!(refusal.to_string(), "25 is not in the list: 24, 28, 32, 36.");
    let source = model(ATV12).field("FR1").unwrap();
    assert!(source.check(&7.into()).unwrap().unwrap().contains("unconfirmed list"));
}

#[test]
fn a_value_written_to_ram_is_gone_after_a_power_cycle() {
    let mut rig = rig(Modbus, ATV12, "");
    let report = rig.set("ACC=2", Storage::Ram);
    assert!(report.succeeded());
    assert!(report.warnings[0].to_string().contains("also keeps what is only in RAM"));
    assert_eq!(rig.take_write_requests(), [write_one(9001, 20)]);
    rig.power_cycle();
    assert_eq!(rig.read("ACC"), Ok(30));
}

#[test]
fn a_running_drive_is_neither_saved_nor_locked() {
    let file = rig(Modbus, ATV12, "DEC=9 FR1=164 TTO=1").backed_up();
    let mut rig = rig(Modbus, ATV12, BY_MODBUS);
    rig.start_at("25 Hz", false);
    assert!(rig.set("ACC=2", Storage::Permanent).is_unsaved);
    let restored = rig.restored_from(&file);
    assert!(!restored.succeeded() && restored.written() == 0);
    assert_eq!(words_written_to(CMI, &rig.take_write_requests()), [0u16; 0]);
    assert_eq!(rig.motion(), (State::Running, 50.0));
}

#[test]
fn it_starts_step_by_step_and_stops_down_its_ramp() {
    for bus in FRAMINGS {
        let mut rig = rig(bus, ATV12, BY_MODBUS);
        rig.start_at("25 Hz", true);
        assert_eq!(rig.read("RFR"), Ok(-250));
        rig.give(Input::Stop);
        rig.idle(2);
        assert!(rig.open.controls.session(3).unwrap().is_at_rest());
        let writes = rig.take_write_requests();
        assert_eq!(words_written_to(CMD, &writes), [0x0006, 0x0807, 0x080F, 0x0807]);
        assert_eq!(words_written_to(LFR, &writes), [0, 250]);
    }
}

#[test]
fn it_can_be_started_again_after_a_quick_stop() {
    let mut rig = rig(Modbus, ATV12, BY_MODBUS);
    rig.start_at("100 %", false);
    rig.take_requests();
    rig.give(Input::QuickStop);
    rig.idle(2);
    assert_eq!(words_written_to(CMD, &rig.take_write_requests())[..2], [0x0002, 0x0000]);
    rig.give(Input::Start);
    rig.idle(2);
    assert_eq!(rig.motion(), (State::Running, 100.0));
}

#[test]
fn control_needs_both_sources_the_usual_scale_and_a_watchdog_that_stops() {
    for (settings, named) in [
        ("FR1=1", "FR1"),
        ("FR1=164 CHCF=2 CD1=1", "CD1"),
        ("FR1=164 PIF=1", "PIF"),
        ("FR1=164 PS2=129", "PS2"),
        ("FR1=164 JOG=129", "JOG"),
    ] {
        let mut rig = rig(Modbus, ATV12, settings);
        assert!(rig.seize().unwrap_err().to_string().contains(named), "{settings}");
        assert_eq!(rig.take_write_requests(), []);
    }
    assert!(rig(Modbus, ATV12, "FR1=164 CHCF=2 CD1=10").seize().is_ok());
    for settings in ["FR1=164 SLL=0", "FR1=164 SLL=4", "FR1=164 INH=129"] {
        assert_eq!(rig(Modbus, ATV12, settings).seize(), Err(ControlError::NoWatchdog));
    }
    let mut rig = rig(Modbus, ATV12, BY_MODBUS);
    let cmi = rig.key("CMI");
    rig.drive().write(&cmi, &0x0200_i64.into(), Storage::Ram).unwrap();
    assert!(rig.seize().unwrap_err().to_string().contains("another scale"));
}

#[test]
fn the_run_command_is_withdrawn_when_the_drive_goes_to_local_control() {
    let mut rig = rig(Modbus, ATV12, BY_MODBUS);
    rig.start_at("25 Hz", false);
    let source = rig.key("FR1");
    rig.simulated(|device| device.memory().store(source, 1));
    rig.idle(1);
    assert_eq!(rig.open.controls.session(3).unwrap().notice, Some(Notice::Local));
}

#[test]
fn its_watchdog_trips_and_the_fault_is_named_until_it_is_acknowledged() {
    let mut rig = rig(Modbus, ATV12, BY_MODBUS);
    let present_faults = |rig: &mut Rig| {
        let model = rig.station.model.clone();
        let profile = crate::vendor::profile(&model);
        let keys = profile.diagnosis(&model, &Values::new()).keys();
        let values = rig.drive().read_present(&keys).unwrap();
        let present = profile.diagnosis(&model, &values).present;
        Vec::from_iter(diagnosis::faults(&model, &values, &present).into_iter().map(|f| f.name))
    };
    rig.start_at("25 Hz", false);
    rig.open.clock.sleep(std::time::Duration::from_secs(2));
    rig.idle(1);
    assert_eq!(rig.motion().0, State::Fault);
    assert!(present_faults(&mut rig)[0].starts_with("SLF1"));
    rig.give(Input::Acknowledge);
    rig.idle(1);
    assert_eq!(rig.motion().0, State::Ready);
    assert_eq!(present_faults(&mut rig), [""; 0]);
}
