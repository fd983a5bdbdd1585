//! The ways in which Modbus drives differ, each on a made-up drive.

use super::*;

fn write_many(first: u16, values: &[u16]) -> Request {
    Request::WriteMany { first, values: values.to_vec() }
}

fn coil(coil: u16, on: bool) -> Request {
    Request::WriteCoil { coil, on }
}

#[test]
fn a_float_and_a_text_take_their_registers_and_a_register_saves_them() {
    let mut rig = rig(Modbus, "example-x1", "");
    assert!(rig.set("GAIN=20.0 TAG=Fan", Storage::Permanent).succeeded());
    // 20.0 is 41A00000h, here with its low word first.
    let expected = [
        write_many(0x0101, &[0x0000, 0x41A0]),
        write_many(0x0103, &[0x4661, 0x6E00, 0x0000]),
        write_one(0x0900, 1),
    ];
    assert_eq!(rig.take_write_requests(), expected);
    rig.power_cycle();
    let file = rig.backed_up();
    assert!(rig.take_requests().contains(&Request::ReadHolding { first: 0x0100, count: 6 }));
    for (key, value) in rig.values("GAIN=20.0 TAG=Fan") {
        assert_eq!(file.values[&key], value);
    }
}

#[test]
fn a_write_only_register_is_never_read() {
    let mut rig = rig(ModbusTcp, "example-x1", "");
    assert!(rig.set("INIT=1", Storage::Permanent).succeeded());
    assert_eq!(rig.take_requests(), [write_one(0x0901, 1)]);
}

#[test]
fn codes_run_a_drive_whose_setpoint_has_no_sign() {
    let mut rig = rig(Modbus, "example-x1", "SRC=2 FMAX=400");
    rig.start_at("350 Hz", true);
    assert_eq!(rig.motion(), (State::Running, 88.0));
    let writes = rig.take_write_requests();
    let start = writes.iter().position(|write| *write == write_one(0x2000, 0x22)).unwrap();
    assert_eq!(writes[start - 1], write_one(0x2001, 35000));

    let layout = rig.open.controls.session(3).unwrap().layout();
    assert!(layout.speed_setpoint().unwrap().parse("-10 Hz").is_err());
    rig.give(Input::Stop);
    rig.open.line.serve_cycle();
    assert_eq!(rig.take_requests()[0], write_one(0x2000, 0x01));
    assert_eq!(rig.motion().0, State::Stopping);
}

#[test]
fn numbers_from_one_a_pointer_and_a_switch_for_the_eeprom() {
    let mut rig = rig(ModbusTcp, "example-coils", "");
    assert!(rig.set("3-10[3]=-2", Storage::Permanent).succeeded());
    let pointer = write_many(8, &[2]);
    let value = write_many(3099, &[0xFFFE]);
    let expected = [&pointer, &pointer, &coil(64, true), &value, &coil(64, false), &pointer];
    assert_eq!(Vec::from_iter(&rig.take_write_requests()), expected);

    assert!(rig.set("3-41=700 5-90=1", Storage::Ram).succeeded());
    let writes = rig.take_write_requests();
    assert!(
        writes.contains(&write_many(3409, &[0x0001, 0x1170])) && writes.contains(&coil(99, true))
    );
    rig.power_cycle();
    let held = ["3-10[3]", "3-10[1]", "3-41", "5-90", "1-30"].map(|name| rig.read(name).unwrap());
    assert_eq!(held, [-2, 0, 0, 0, 0]);
    assert!(rig.take_requests().contains(&Request::ReadInputs { first: 29, count: 1 }));
}

#[test]
fn coils_give_the_direction_before_the_start() {
    for bus in FRAMINGS {
        let mut rig = rig(bus, "example-coils", "");
        rig.start_at("750 rpm", true);
        assert_eq!(rig.motion(), (State::Running, 50.0));
        let writes = rig.take_write_requests();
        let start = writes.iter().position(|write| *write == coil(0, true)).unwrap();
        assert_eq!(writes[start - 1], coil(1, true));
        assert!(writes[..start].contains(&write_many(0, &[0x2000])));
    }
}

#[test]
fn one_register_takes_the_command_and_gives_the_status() {
    let mut rig = rig(Modbus, "example-one-word", "");
    rig.start_at("40 Hz", false);
    assert_eq!(rig.motion(), (State::Running, 10.0));
    rig.give(Input::Reverse(true));
    assert!(!rig.open.controls.session(3).unwrap().demand.reverse);
    assert!(rig.take_write_requests().contains(&write_one(8, 2)));
}

#[test]
fn profidrive_runs_in_registers() {
    let mut rig = rig(Modbus, "example-profidrive", "");
    rig.start_at("750 rpm", true);
    assert_eq!(rig.motion(), (State::Running, -50.0));
    let writes = rig.take_write_requests();
    assert_eq!(writes[0], write_one(99, 0x047E));
    assert!(writes.contains(&write_one(99, 0x0C7F)));
}
