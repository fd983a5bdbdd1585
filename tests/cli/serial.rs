//! Against `drivedesk sim` on a pseudo-terminal.

use std::io::{Read, Write};
use std::net::TcpListener;
use std::process::Command;
use std::sync::mpsc;

use serde_json::json;

use crate::{Desk, Server};

struct Simulator {
    _server: Server,
    path: String,
    /// The DEVICE flags that reach it.
    device: String,
}

impl Simulator {
    fn start(desk: &Desk, model: &str, flags: &str) -> Self {
        let server = Server::start(
            &mut desk.command(&format!("sim --bus uss --model {model} --address 3 {flags}")),
        );
        let path = server.port.clone();
        Self {
            _server: server,
            device: format!("--bus uss --port {path} --address 3 --model {model}"),
            path,
        }
    }

    /// A serial device server in front of it. Returns its port, and the bytes that go to the drive.
    fn behind_server(&self) -> (String, mpsc::Receiver<Vec<u8>>) {
        let server = TcpListener::bind("127.0.0.1:0").unwrap();
        let name = format!("tcp://{}", server.local_addr().unwrap());
        let mut line = std::fs::File::options().read(true).write(true).open(&self.path).unwrap();
        let (heard, requests) = mpsc::channel();
        let serve = move || {
            let (mut client, _) = server.accept().unwrap();
            let mut buffer = [0; 64];
            while let Ok(length @ 1..) = client.read(&mut buffer) {
                line.write_all(&buffer[..length]).unwrap();
                heard.send(buffer[..length].to_vec()).ok();
                line.read_exact(&mut buffer[..length]).unwrap();
                client.write_all(&buffer[..length]).ok();
            }
        };
        std::thread::Builder::new().spawn(serve).unwrap();
        (name, requests)
    }
}

#[test]
fn scan_set_and_get_through_a_lagging_echoing_line() {
    let desk = Desk::new();
    let Simulator { path, device, .. } =
        &Simulator::start(&desk, "nord-sk54xe", "--lag 3 --echo --split");
    let found = desk.json(&format!("scan --bus uss --port {path}"), 0);
    assert_eq!(
        (&found[0]["address"], &found[0]["model"], &found[0]["simulated"]),
        (&json!(3), &json!("nord-sk54xe"), &json!(true))
    );

    desk.run(&format!("set {device} P102@2=10 P613[2]=-70000"), 0);
    assert_eq!(
        desk.json(&format!("get --bus uss --port {path} --address 3 P613[2] p102@2"), 0),
        json!([
            {"parameter": "P613[2]", "raw": -70000, "value": -70000, "unit": null,
             "quantity": {"value": -70.0, "unit": "rev"}},
            {"parameter": "P102@2", "raw": 1000, "value": 10.0, "unit": "s",
             "quantity": {"value": 10.0, "unit": "s"}},
        ])
    );
    assert!(desk.read("changes.csv").contains("P102@2,2.00 s,10.00 s"));
    desk.fails(&format!("set {device} P105=450"), 3, "outside the device's limits");
    desk.fails(&format!("get {device} P999"), 3, "no such parameter");
    desk.fails(&format!("set {device} P523=1"), 2, "--yes");
    desk.fails(
        &format!("get {} P102", device.replace("--address 3", "--address 4")),
        3,
        "No reply from address 4",
    );
}

#[test]
fn a_backup_restores_a_new_drive() {
    let desk = Desk::new();
    let [old, new] = ["", "--corrupt 1"].map(|flags| Simulator::start(&desk, "nord-sk2xxe", flags));
    desk.run(&format!("set {} P102@4=12.5 P509=3 P951[2]=-5", old.device), 0);
    desk.run(&format!("backup {} -o old.ron", old.device), 0);

    let plan = desk.json(&format!("restore {} old.ron --dry-run", new.device), 0);
    assert_eq!(
        (plan["plan"].as_array().unwrap().len(), &plan["skipped"][0]["parameter"]),
        (2, &json!("P951[2]"))
    );
    assert_eq!(
        desk.json(&format!("restore {} old.ron --raw", new.device), 0)["written"]
            .as_array()
            .unwrap()
            .len(),
        3
    );
    desk.run(&format!("backup --project old.ron --port {} -o new.ron", new.path), 0);
    desk.run("diff old.ron new.ron", 0);

    desk.run("new --model nord-sk5xxe -o other.ron", 0);
    desk.fails(&format!("restore {} other.ron", new.device), 2, "nord-sk5xxe");
}

#[test]
fn a_motor_runs_only_with_a_watchdog_or_consent_and_is_recorded() {
    let desk = Desk::new();
    let Simulator { device, .. } = &Simulator::start(&desk, "nord-sk2xxe", "");
    desk.fails(&format!("run {device} --speed 10% --seconds 1"), 2, "--accept-no-watchdog");
    desk.run(&format!("set {device} P513=5 P102=0"), 0);
    let result = desk.json(&format!("run {device} --speed -12.5Hz --seconds 1.5"), 0);
    assert_eq!(result, json!({"setpoint": -12.5, "reached": -12.5, "unit": "Hz"}));
    assert_eq!(desk.json(&format!("status {device}"), 0)["state"], "ready");

    desk.run(&format!("record {device} actual1 P105 status:0 --seconds 1 -o r.csv"), 0);
    let recording = desk.read("r.csv");
    assert!(
        recording.starts_with("time,actual1 (Hz),P105 (Hz),status:0 (bit)\n")
            && recording.ends_with(",0,50,1\n")
    );
    desk.run("plot r.csv -o r.svg", 0);
    assert!(desk.read("r.svg").contains("P105 (Hz)"));
}

#[test]
fn ctrl_c_stops_the_motor() {
    let desk = Desk::new();
    let simulator = Simulator::start(&desk, "nord-sk2xxe", "");
    let (port, requests) = simulator.behind_server();
    let device = simulator.device.replace(&simulator.path, &port);
    let run = desk
        .command(&format!("run {device} --speed 50% --seconds 600 --accept-no-watchdog"))
        .spawn()
        .unwrap();

    // A PPO4 telegram: STX, length, address, then control word and first setpoint.
    assert!(
        requests
            .iter()
            .any(|request| request.starts_with(&[0x02, 0x0A, 0x03, 0x04, 0x7F, 0x20, 0x00]))
    );
    Command::new("sh").args(["-c", &format!("kill -INT {}", run.id())]).status().unwrap();
    assert_eq!(run.wait_with_output().unwrap().status.code(), Some(3));
    assert_eq!(requests.iter().last().unwrap()[3..5], [0x04, 0x7E]);
}

#[test]
fn i_parameters_are_stored_with_the_modules_checksum() {
    let desk = Desk::new();
    let Simulator { device, .. } = &Simulator::start(&desk, "nord-cu4-pns", "");
    desk.run("new --model nord-cu4-pns -o a.ron", 0);
    desk.run("edit a.ron P820[1]=1 P823[1]=500", 0);
    desk.fails(&format!("safety write {device} a.ron"), 2, "5756");
    desk.run("edit a.ron P810=1", 0);
    let stored = desk.json(&format!("safety write {device} a.ron"), 0);
    let held = desk.json(&format!("get {device} P840 P841 P823[1]"), 0);
    assert_eq!(
        [&held[0]["raw"], &held[1]["raw"], &held[2]["raw"]],
        [&stored["p840"], &json!(5722), &json!(500)]
    );
    desk.fails(&format!("safety write {device} a.ron --verify"), 3, "5722");

    desk.run(&format!("backup {device} --quick -o b.ron"), 0);
    assert!(desk.read("crc-samples.ron").contains("simulated: true"));
    assert_eq!(desk.json("safety crc b.ron", 0)["samples"], 0);
    assert_eq!(desk.json("safety crc b.ron", 0)["p840"], stored["p840"]);
    desk.run("edit b.ron P823[1]=600", 0);
    assert!(desk.json("safety crc b.ron", 0)["p840"].is_null());
}

#[test]
fn the_other_serial_buses_identify_write_and_run() {
    for (bus, model, settings, name, value) in [
        ("din66019", "keb-f5", "oP.00=5 oP.01=8 Pn.06=30 6000h[2]=2033h", "Pn.06", 30.0),
        ("profibus", "keb-f5", "oP.00=5 oP.01=8 5FFAh=30", "Fb.09", 30.0),
        ("profibus", "fuji-frenic", "y98=3 F08=0,5", "F08", 0.5),
        ("modbus", "fuji-mini-c2", "H30=3 y08=2 F08=0.5", "F08", 0.5),
    ] {
        let desk = Desk::new();
        let line = format!("sim --bus {bus} --model {model} --address 3 --echo --split");
        let server = Server::start(&mut desk.command(&line));
        let device = format!("--bus {bus} --port {} --address 3", server.port);
        desk.run(&format!("set {device} {settings}"), 0);
        assert_eq!(desk.json(&format!("get {device} {name}"), 0)[0]["value"].as_f64(), Some(value));
        let run = desk.json(&format!("run {device} --speed 10% --seconds 1"), 0);
        assert!(run["reached"].as_f64() > Some(0.0), "{run}");
        let status = desk.json(&format!("status {device}"), 0);
        assert_eq!((&status["model"], &status["faults"]), (&json!(model), &json!([])));
    }
}

#[test]
fn set_and_restore_fail_if_the_drive_does_not_save() {
    let model = |store: &str| {
        format!(
            r#"(model: (id: "plain", name: "Plain", maker: Example, kind: Node, buses: [Modbus]),
                drivers: {{Modbus: (driver: "register-map", {store})}},
                groups: [(name: "All", from: "A", to: "Z")],
                parameters: [(id: "RAMP", name: "Ramp", address: Number(1), data: U16)])"#
        )
    };
    let desk_with = |model: String| {
        let desk = Desk::new();
        std::fs::create_dir_all(desk.0.path().join("devices")).unwrap();
        desk.write("devices/plain.ron", model);
        desk
    };
    // The simulated drive lacks the register to which the master sends the store command.
    let drive_desk = desk_with(model(""));
    let desk = desk_with(model("store: (by: Value(at: Number(99), value: 1))"));
    let server =
        Server::start(&mut drive_desk.command("sim --bus modbus --model plain --address 3"));
    let device = format!("--bus modbus --port {} --address 3 --model plain", server.port);

    desk.fails(&format!("set {device} RAMP=5"), 3, "gone after a power cycle");
    assert_eq!(desk.json(&format!("get {device} RAMP"), 0)[0]["raw"], 5);
    desk.write("a.csv", "parameter,value\nRAMP,7\n");
    desk.fails(&format!("restore {device} a.csv"), 3, "has not saved");
    assert_eq!(desk.json(&format!("get {device} RAMP"), 0)[0]["raw"], 7);
    // No value differs any more, but they are still not saved.
    assert_eq!(desk.json(&format!("restore {device} a.csv"), 3)["verified"], false);
}
