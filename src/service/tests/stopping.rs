//! That a stop gets through, and that our words keep their meaning, on each bus.

use std::time::Duration;

use super::buses::{CASES, KEB};
use super::*;
use crate::catalog::BusKind::{Canopen, Devicenet, Din66019, Modbus, Profibus};
use crate::driver::{Cycle, Motion, State, Watchdog, padded};
use crate::protocol::can::{Frame, slcan};
use crate::service::control::{Alert, ControlError, Input, Notice, Session};

impl Rig {
    fn session(&self) -> Session {
        self.open.controls.session(3).unwrap()
    }

    pub(super) fn give(&self, input: Input) {
        self.open.controls.apply(None, &input);
    }

    fn store(&self, settings: &str) {
        for (key, raw) in self.values(settings) {
            self.simulated(|device| device.memory().store(key, raw));
        }
    }

    fn held(&self, id: &str) -> i64 {
        self.simulated(|device| device.memory().get(id, 0, 0))
    }
}

#[test]
fn a_release_goes_on_sending_its_stop_until_the_drive_has_it() {
    for (bus, model, settings, _) in CASES {
        let mut rig = Rig::on(bus, model, settings);
        rig.run_at("50%");
        rig.bench.lock().faults.drop = 1.0;
        rig.give(Input::Release);
        rig.idle(10);
        assert!(rig.session().is_lost(), "{model} on {bus}");
        rig.bench.lock().faults.drop = 0.0;
        rig.idle(10);
        assert!(rig.open.controls.session(3).is_none(), "{model} on {bus}");
        assert_eq!(rig.motion().1, 0.0, "{model} on {bus}");
    }
}

#[test]
fn a_reply_that_lay_in_a_buffer_during_a_suspension_keeps_nothing_running() {
    let mut rig = Rig::new("nord-sk2xxe", "P513=2");
    rig.run_at("50%");
    let controls = &rig.open.controls;
    let inputs = rig.session().inputs;
    controls.due(Duration::MAX).unwrap();
    rig.open.clock.suspend(Duration::from_secs(60));
    controls.answered(3, Ok(inputs));
    rig.give(Input::Start);
    assert_eq!(
        (rig.session().demand.motion, rig.session().notice),
        (Motion::Stop, Some(Notice::LinkLost))
    );
}

#[test]
fn what_steers_a_controlled_drive_cannot_be_written() {
    for (case, refused, allowed) in [
        (1, "6000h[2] 6001h[1] 6002h 5FF5h 5FF6h 5FF8h 5FE2h Fb.43 oP.01@3 ud.02 Fr.01", "oP.28"),
        (4, "o40 o43 o30 o32 F03 y98 H03", "F07"),
        (6, "P546[2] P105@3 P509 P510[1] P513", "P102"),
        (7, "SpeedScale Param18 NetCtrl Param04 Param14 DriveMode", "RatedCurrent"),
        (8, "HSP FR1 CHCF CD1 PIF TTO SLL INH FCS", "ACC"),
    ] {
        let (bus, model, settings, _) = CASES[case];
        let mut rig = Rig::on(bus, model, settings);
        rig.seize().unwrap();
        let permits = |name| rig.open.controls.permit_write(&rig.station, &rig.key(name)).is_ok();
        assert_eq!(refused.split(' ').find(|name| permits(name)), None);
        assert!(permits(allowed), "{allowed}");
    }
}

#[test]
fn a_stop_in_the_middle_of_a_cycle_is_the_next_telegram() {
    for (case, command, stop) in [(0, "Sy.50", 1), (2, "S06", 0)] {
        let (bus, model, settings, _) = CASES[case];
        let mut rig = Rig::on(bus, model, settings);
        rig.run_at("50%");
        rig.take_writes();
        let controls = rig.open.controls.clone();
        let pressed = std::sync::Once::new();
        rig.bench.lock().on_telegram = Some(Box::new(move || {
            pressed.call_once(|| controls.apply(None, &Input::Stop));
            true
        }));
        rig.open.clock.sleep(Duration::from_millis(50));
        rig.open.line.serve_cycle();
        let writes = rig.simulated(|device| device.memory().writes.clone());
        assert_eq!(writes[1], (rig.key(command), stop.into()), "{writes:?}");
    }
}

#[test]
fn a_modbus_stop_is_sent_although_no_reply_comes() {
    let mut rig = Rig::on(Modbus, "fuji-mini-c2", "H30=3 y08=2");
    rig.run_at("50%");
    rig.bench.lock().plugged_in = false;
    rig.idle(1);
    let mut cable = rig.bench.lock();
    cable.plugged_in = true;
    cable.faults.drop = 1.0;
    cable.heard.clear();
    drop(cable);
    rig.idle(1);
    assert_eq!(rig.bench.lock().heard[0][..6], [3, 6, 7, 6, 0, 0]);
}

#[test]
fn a_restarted_devicenet_slave_gets_only_zeros_and_control_ends() {
    let mut rig = Rig::on(Devicenet, "toyo-vf66", "J-09=1 J-10=1 b-10=3 b-11=3");
    rig.run_at("50%");
    rig.bench.lock().plugged_in = false;
    // Assembly 21's stop word would be a fault reset and a preset speed in assembly 100.
    rig.store("J-09=2 J-10=2");
    rig.idle(2);
    rig.simulated(|device| device.power_cycle());
    rig.bench.lock().plugged_in = true;
    rig.idle(3);
    assert_eq!(rig.open.controls.take_alerts(), [Alert::Reconnected { name: "FU3".into() }]);
    assert!(rig.open.controls.is_idle());
    assert_eq!([rig.read("OutputAssembly"), rig.read("Faulted")], [Ok(100), Ok(1)]);
    assert_eq!(rig.drive().outputs(0), Ok(padded([])));
}

#[test]
fn a_poll_connection_is_not_released_because_its_replies_are_missing() {
    let mut rig = Rig::on(Devicenet, "toyo-vf66", "J-09=1 J-10=1");
    rig.run_at("50%");
    let mut cable = rig.bench.lock();
    cable.faults.drop = 1.0;
    cable.heard.clear();
    drop(cable);
    rig.idle(3);
    let is_release = |line: &Vec<u8>| line.starts_with(b"t41E") && line[7..9] == *b"4C";
    assert!(!rig.bench.lock().heard.iter().any(is_release));
}

#[test]
fn control_is_refused_where_the_setpoint_or_the_stop_would_not_be_ours() {
    for (bus, model, settings) in [
        (Devicenet, "toyo-vf66", "J-09=2 J-10=2 b-11=3"),
        (Canopen, "nord-sk2xxe", "P509=3 P513=2 P510[1]=1"),
        (Din66019, "keb-f5", "oP.00=5 oP.01=2 Pn.06=2"),
        (Profibus, "keb-f5", "oP.00=5 oP.01=8 Fb.14=2303h"),
    ] {
        assert!(
            matches!(Rig::on(bus, model, settings).seize(), Err(ControlError::Obstacle(_))),
            "{settings}"
        );
    }
    let mut rig = Rig::new("nord-sk2xxe", "P513=2 P546[2]=23 P546[3]=24");
    assert!(rig.seize().unwrap_err().to_string().contains("present position"));
    let rig = Rig::on(Modbus, "fuji-frenic", "");
    let model = &rig.station.model;
    let settings = rig.values("H30=8 y02=0 y08=2");
    assert_eq!(crate::vendor::profile(model).watchdog(model, &settings), Watchdog::Unknown);
}

#[test]
fn a_canopen_node_that_has_left_the_operational_state_still_gets_its_stop() {
    let mut rig = Rig::on(Canopen, "nord-sk2xxe", "P509=3 P513=60");
    rig.run_at("50%");
    let pre_operational = slcan::encode(&Frame::new(0, &[0x80, 3]));
    rig.bench.lock().devices.hear(&pre_operational, rig.open.clock.now());
    rig.give(Input::Stop);
    rig.idle(3);
    assert_eq!(rig.motion(), (State::Ready, 0.0));
}

#[test]
fn a_keb_set_that_obeys_another_source_cannot_be_chosen_and_a_stop_has_no_speed() {
    let mut rig = Rig::on(Din66019, "keb-f5", &format!("{KEB} oP.00@2=5 oP.01@2=8"));
    rig.run_at("50%");
    rig.give(Input::Set(1));
    assert_eq!((rig.session().demand.set, rig.session().notice), (0, Some(Notice::ForeignSet)));
    rig.give(Input::Set(2));
    rig.give(Input::Stop);
    rig.idle(1);
    assert_eq!(
        (rig.session().demand.set, rig.held("Sy.52"), rig.session().setpoints[1]),
        (2, 0, 695)
    );
}

#[test]
fn identifying_a_running_keb_leaves_its_bytes_swapped() {
    let mut rig = Rig::on(Profibus, "keb-f5", &format!("{KEB} Fb.43=1"));
    rig.run_at("50%");
    rig.take_writes();
    rig.bench.lock().devices.set_lag(5);
    rig.drive().identify().unwrap();
    assert_eq!((rig.take_writes(), rig.session().notice), (vec![], None));
}

#[test]
fn a_new_pcd_assignment_bars_control_until_the_restart() {
    let mut rig = Rig::on(Profibus, "fuji-frenic", "y98=3 o30=2 o40=F07");
    assert!(rig.set("o40=F08", Storage::Permanent).succeeded());
    assert!(rig.seize().unwrap_err().to_string().contains("restart"));
    rig.simulated(|device| device.power_cycle());
    rig.idle(1);
    rig.seize().unwrap();
}
