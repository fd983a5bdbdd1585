//! What every drive has to do on each of its buses, and what only one of them does.

use std::sync::Arc;
use std::time::Duration;

use super::*;
use crate::catalog::BusKind::{Canopen, Devicenet, Din66019, Modbus, Profibus};
use crate::driver::{Reason, State};
use crate::service::backup::{Depth, backup};
use crate::service::control::{ControlError, Input};
use crate::service::restore;
use crate::service::scan::{self, Found};

pub(super) const KEB: &str = "oP.00=5 oP.01=8 Pn.06=2";

/// Bus, model, the settings that hand over control, and changes that a backup has to carry.
pub(super) const CASES: [(BusKind, &str, &str, &str); 10] = [
    (Din66019, "keb-f5", KEB, "oP.03@6=-4000 oP.98@3=70000 Fb.09=50"),
    (Profibus, "keb-f5", KEB, "oP.03@6=-4000 oP.98@3=70000 Fb.09=50"),
    (Modbus, "fuji-mini-c2", "H30=3 y08=2", "F07=20 F18=-5.5 A99=7"),
    (Modbus, "fuji-frenic", "H30=3 y08=2", "F07=20 o27=10 A99=7"),
    (Profibus, "fuji-frenic", "y98=3", "F07=20 F18=-5.5 A99=7"),
    (Modbus, "nord-sk54xe", "P509=2 P513=2", "P102@2=3 P951[3]=-70000"),
    (Canopen, "nord-sk2xxe", "P509=3 P513=2", "P102@2=3 P951[3]=-70000 P952[2]@4=9"),
    (Devicenet, "toyo-vf66", "J-09=1 J-10=1", "RatedCurrent=12.5"),
    (BusKind::ModbusAscii, "schneider-atv12", "FR1=164 TTO=2", "ACC=1.3 LPI=12.5"),
    (BusKind::ModbusTcp, "schneider-atv12", "FR1=164 TTO=2", "ACC=1.3 LPI=12.5"),
];

impl Rig {
    /// Lets time pass as a worker would.
    pub(super) fn idle(&mut self, seconds: u64) {
        let end = self.open.clock.now() + Duration::from_secs(seconds);
        while self.open.clock.now() < end {
            self.open.line.serve_cycle();
            self.open.clock.sleep_until(self.open.clock.now() + Duration::from_millis(10));
        }
    }

    pub(super) fn seize(&mut self) -> Result<Values, ControlError> {
        let accepts_risk = self.station.model.bus == Devicenet;
        self.open.controls.take(&mut *self.open.line.drive(&self.station), accepts_risk)
    }

    pub(super) fn run_at(&mut self, speed: &str) {
        self.seize().unwrap();
        self.idle(1);
        let slot =
            self.open.controls.session(3).unwrap().layout().speed_setpoint().unwrap().clone();
        for input in [Input::Setpoint(slot.clone(), slot.parse(speed).unwrap()), Input::Start] {
            self.open.controls.apply(None, &input);
        }
        self.idle(8);
    }

    /// The state, and the speed in percent.
    pub(super) fn motion(&mut self) -> (State, f64) {
        let model = self.station.model.clone();
        let profile = crate::vendor::profile(&model);
        let settings = self.drive().read_present(&profile.process_keys(&model)).unwrap();
        let inputs = self.drive().inputs(0).unwrap();
        let actuals = profile.layout(&model, &settings, 0).actuals;
        let slot = actuals.iter().find(|slot| slot.quantity == driver::Quantity::Speed).unwrap();
        (profile.status(&model, &settings, &inputs).state, slot.percent(slot.raw(&inputs)).round())
    }
}

#[test]
fn a_scan_identifies_each_drive_and_writes_nothing() {
    for (bus, model, ..) in CASES {
        let mut rig = Rig::on(bus, model, "");
        let baud = rig.bench.lock().baud;
        let found =
            scan::scan(&mut *rig.open.line, &[1, 2, 3, 4], &[1200, baud], &mut silently).unwrap();
        let found: Vec<_> = found
            .iter()
            .map(|Found { address, identity, .. }| {
                (*address, identity.models[0].as_str(), identity.simulated)
            })
            .collect();
        assert_eq!(found, [(3, model, true)], "{bus}");
        // Becoming the operator's master writes its outputs of 0.
        assert!(
            rig.take_writes()
                .iter()
                .all(|name| bus == Profibus && ["Sy.50", "Sy.52"].contains(&&**name))
        );
    }
}

#[test]
fn a_complete_backup_over_a_bad_line_restores_a_replacement() {
    for (bus, model, control, changes) in CASES {
        let mut old = Rig::on(bus, model, &format!("{control} {changes}"));
        let clean = backup(&mut *old.drive(), Depth::Complete, &mut silently).unwrap().device;
        old.bench.lock().faults = BAD_LINE;
        old.bench.lock().devices.set_lag(2);
        let source = backup(&mut *old.drive(), Depth::Quick, &mut silently);
        let source = source.unwrap_or_else(|error| panic!("{model} on {bus}: {error}")).device;
        assert!(
            source.values.iter().all(|(key, raw)| clean.values.get(key) == Some(raw)),
            "{model} on {bus}"
        );

        let mut new = Rig::on(bus, model, "");
        let source = Arc::new(clean);
        new.station = restore::station_for(&new.station, &source).unwrap();
        let plan = restore::survey(&mut *new.drive(), source, &mut silently).unwrap().plan(true);
        let secured = plan.secure(new.folder.path()).unwrap();
        let log = new.log.clone();
        assert!(secured.apply(&mut *new.drive(), &log, &mut silently).report.succeeded());
        for (key, raw) in new.values(changes) {
            assert_eq!(
                new.simulated(|device| device.memory().values[&key].clone()),
                raw,
                "{key:?} on {bus}"
            );
        }
    }
}

#[test]
fn each_motor_runs_stops_and_is_reset() {
    for (bus, model, settings, _) in CASES {
        let mut rig = Rig::on(bus, model, settings);
        rig.run_at("-50%");
        assert_eq!(rig.motion(), (State::Running, -50.0), "{model} on {bus}");
        rig.simulated(|device| device.trip(10));
        rig.idle(1);
        assert!(rig.motion().0.is_fault());
        rig.open.controls.apply(None, &Input::Acknowledge);
        rig.idle(5);
        assert_eq!(rig.motion(), (State::Ready, 0.0), "{model} on {bus}");
    }
}

#[test]
fn each_watchdog_stops_its_motor_when_we_fall_silent() {
    for (bus, model, settings, _) in CASES {
        let mut rig = Rig::on(bus, model, settings);
        rig.run_at("50%");
        rig.open.clock.sleep_until(rig.open.clock.now() + Duration::from_secs(15));
        assert_eq!(rig.motion().1, 0.0, "{model} on {bus}");
    }
}

#[test]
fn control_is_refused_while_the_drive_obeys_another_source() {
    for (bus, model, ..) in &CASES[..5] {
        assert!(matches!(Rig::on(*bus, model, "").seize(), Err(ControlError::Obstacle(_))));
    }
}

#[test]
fn an_echo_does_not_pass_for_the_reply_to_function_06() {
    let mut rig = Rig::on(Modbus, "fuji-mini-c2", "");
    let key = rig.key("F26");
    for echo in [true, false] {
        rig.bench.lock().faults.echo = echo;
        assert!(rig.set("F26=5", Storage::Permanent).succeeded());
        rig.bench.lock().faults.drop = 1.0;
        assert!(rig.drive().write(&key, &6.into(), Storage::Permanent).unwrap_err().is_fatal());
        rig.bench.lock().faults.drop = 0.0;
    }
}

#[test]
fn a_quick_backup_of_the_mini_reads_blocks_of_at_most_50() {
    let mut rig = Rig::on(Modbus, "fuji-mini-c2", "");
    let values =
        backup(&mut *rig.drive(), Depth::Quick, &mut silently).unwrap().device.values.len();
    let heard = &rig.bench.lock().heard;
    assert!(heard.len() * 8 < 2 * values, "{} requests for twice {values} values", heard.len());
    assert!(heard.iter().all(|request| request[5] <= 50));
}

#[test]
fn two_equal_orders_in_a_row_get_two_replies() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "");
    rig.bench.lock().devices.set_lag(3);
    assert_eq!(rig.read("M16"), Ok(0));
    rig.simulated(|device| device.trip(35));
    assert_eq!([rig.read("M16"), rig.read("PNU947[1]")], [Ok(35), Ok(0x7511)]);
}

#[test]
fn a_ppo_without_a_parameter_area_still_runs_the_motor() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "y98=3 o30=3");
    assert_eq!(rig.read("F03").unwrap_err().reason(), Some(Reason::Other));
    assert!(rig.drive().identify().unwrap().warning.is_some());
    assert_eq!(rig.seize(), Err(ControlError::NoWatchdog));
    assert_eq!(rig.motion(), (State::Inhibited, 0.0));
}

#[test]
fn a_new_ppo_type_is_reported_until_the_restart() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "");
    assert_eq!(rig.set("o30=2", Storage::Permanent).warnings.len(), 1);
    assert!(rig.drive().identify().unwrap().warning.unwrap().contains("PPO 2"));
    rig.simulated(|device| device.power_cycle());
    rig.idle(1);
    assert_eq!(rig.drive().identify().unwrap().warning, None);
}

#[test]
fn a_setting_in_the_outputs_keeps_its_value_under_control() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "y98=3 o30=2 o40=F07 F07=2.5");
    rig.run_at("50%");
    assert_eq!(rig.read("F07"), Ok(250));
}

#[test]
fn swapped_bytes_change_nothing_that_the_user_sees() {
    for swapping in 1..=3 {
        let mut rig = Rig::on(Profibus, "keb-f5", &format!("{KEB} Fb.43={swapping} oP.03=-70000"));
        assert_eq!(rig.read("oP.03"), Ok(-70000));
        rig.run_at("50%");
        assert_eq!(rig.motion(), (State::Running, 50.0));
    }
}

#[test]
fn a_longer_mapping_is_enabled_last_and_reconfigures_the_slave() {
    let mut rig = Rig::on(Profibus, "keb-f5", KEB);
    rig.drive().identify().unwrap();
    assert!(rig.set("Fb.10=FFh Fb.00=8 Fb.03=2D62h Fb.07=80h", Storage::Permanent).succeeded());
    let writes = rig.take_writes();
    assert_eq!(
        writes.iter().filter(|name| name.starts_with("Fb")).collect::<Vec<_>>(),
        ["Fb.00", "Fb.03", "Fb.07", "Fb.10"]
    );
    assert!(rig.drive().bus_status().unwrap()[1].contains("B7 A3 97"));
    // The simulator's LE.98 is 100000.
    assert_eq!(rig.drive().inputs(0).unwrap()[2..4], [0x0001, 0x86A0]);
}

#[test]
fn a_setting_that_gives_a_keb_its_direction_is_a_run_command() {
    let mut rig = Rig::on(Din66019, "keb-f5", "");
    for setting in ["oP.02@0=1", "oP.02@3=2", "di.02=4"] {
        assert!(!rig.set(setting, Storage::Permanent).succeeded(), "{setting}");
    }
    assert_eq!(rig.take_writes(), [""; 0]);
    assert!(rig.set("oP.02@0=0 di.02=16", Storage::Permanent).succeeded());
}

#[test]
fn a_restored_mapping_is_switched_on_again() {
    let mut source = linked_device("keb-f5", 3, "Fb.02=220Fh Fb.10=0Fh");
    source.model = source.model.on(Din66019);
    let mut rig = Rig::on(Din66019, "keb-f5", "");
    let plan =
        restore::survey(&mut *rig.drive(), Arc::new(source), &mut silently).unwrap().plan(false);
    assert_eq!(
        plan.steps.iter().map(|step| &step.parameter).collect::<Vec<_>>(),
        ["Fb.02", "Fb.10"]
    );
}

#[test]
fn one_makers_orders_never_reach_the_others_drive() {
    for (actual, chosen, name) in
        [("fuji-frenic", "keb-f5", "oP.03"), ("keb-f5", "fuji-frenic", "F03")]
    {
        let mut rig = Rig::on(Profibus, actual, "");
        rig.station.model = model(chosen).on(Profibus);
        assert!(rig.read(name).unwrap_err().to_string().contains("another kind of device"));
        assert!(rig.bench.lock().heard.iter().all(|request| request.len() <= 11));
    }
}

#[test]
fn slaves_are_kept_alive_and_released_on_leaving() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "");
    rig.drive().identify().unwrap();
    rig.idle(10);
    rig.open.line.let_go();
    let heard: Vec<_> = rig
        .bench
        .lock()
        .heard
        .iter()
        .rev()
        .take(2)
        .map(|frame| (frame[4], frame[7], frame[9]))
        .collect();
    // Set_Prm with Unlock to station 3, after Global_Control with Clear to all.
    assert_eq!(heard, [(0x83, 0x3D, 0x40), (0xFF, 0x3A, 0x02)]);
    rig.idle(10);
    assert_eq!(rig.read("M16"), Ok(0));
}

#[test]
fn the_drive_tells_the_scale_of_a_raw_parameter() {
    let mut rig = Rig::on(Din66019, "keb-f5", "");
    let parameter = rig.station.model.parameter("oP.10").unwrap();
    let scaling = rig.drive().scaling(&parameter).unwrap().unwrap();
    assert_eq!(scaling.text(rig.read("oP.10").unwrap()).unwrap(), "70.0000 Hz");
}

#[test]
fn a_damaged_echo_does_not_make_the_next_one_a_confirmation() {
    let mut rig = Rig::on(Modbus, "fuji-mini-c2", "");
    rig.tamper(|reply| [&[3, 3, 0xFF, 0xFF, 0, 1, 0, 0], &reply[..]].concat());
    rig.read("F26").unwrap();
    rig.tamper(|_| Vec::new());
    rig.bench.lock().faults.echo = true;
    let key = rig.key("F26");
    assert!(rig.drive().write(&key, &6.into(), Storage::Permanent).is_err());
}

#[test]
fn a_search_sends_only_zeros_to_a_slave_that_does_not_answer_as_a_drive() {
    use crate::protocol::profibus::{Frame, Telegram};

    fn cyclic(bytes: &[u8]) -> Option<Telegram> {
        let Frame::Data(telegram) = Frame::decode(bytes).frame()? else { return None };
        if telegram.saps.is_none() && !telegram.data.is_empty() { Some(telegram) } else { None }
    }
    let mut rig = Rig::on(Profibus, "fuji-frenic", "");
    rig.tamper(|reply| match cyclic(&reply) {
        Some(telegram) => Telegram { data: vec![0; 12], ..telegram }.encode(),
        None => reply,
    });
    assert!(rig.open.line.probe(3).unwrap().unwrap().models.is_empty());
    let sent: Vec<_> = rig.bench.lock().heard.iter().filter_map(|frame| cyclic(frame)).collect();
    assert!(sent.iter().all(|telegram| telegram.data == [0; 12]));
    assert_eq!(rig.open.line.next_cycle(), None, "it is released");
}

#[test]
fn a_backup_outvotes_a_value_that_passed_the_checksum_damaged() {
    let mut rig = Rig::new("nord-sk2xxe", "P102=3");
    let key = rig.key("P102");
    let bench = rig.bench.clone();
    // The device itself tells the wrong value, for the first half of the job.
    let mut lie = |done, total| {
        let raw = if 2 * done < total { 301 } else { 300 };
        bench.lock().devices.device(3).unwrap().memory().store(key.clone(), raw);
        Ok(())
    };
    let device = backup(&mut *rig.drive(), Depth::Quick, &mut lie).unwrap().device;
    assert_eq!(device.values[&key], 300);
}

#[test]
fn the_confirmation_of_a_write_that_was_given_up_is_not_the_next_ones() {
    let mut rig = Rig::on(Profibus, "keb-f5", "");
    let key = rig.key("dr.00");
    rig.read("dr.00").unwrap();
    rig.bench.lock().on_telegram = Some(Box::new(|| false));
    assert!(rig.drive().write(&key, &5.into(), Storage::Permanent).is_err());
    rig.bench.lock().on_telegram = None;
    rig.bench.lock().plugged_in = true;
    rig.drive().write(&key, &6.into(), Storage::Permanent).unwrap();
    assert_eq!(rig.read("dr.00"), Ok(6));
}
