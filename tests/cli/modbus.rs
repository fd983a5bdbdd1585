//! Drives that only a data file describes, on all three Modbus framings.

use std::path::{Path, PathBuf};

use serde_json::{Map, json};

use super::*;

/// The peers' name for each framing, and ours.
const FRAMINGS: [(&str, &str); 3] =
    [("rtu", "modbus"), ("ascii", "modbus-ascii"), ("tcp", "modbus-tcp")];
const CMI: u16 = 8504;

fn project_file(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn python(script: &str) -> Command {
    let interpreter = std::env::var_os("DRIVEDESK_PYTHON").expect("DRIVEDESK_PYTHON has the peers");
    let mut command = Command::new(interpreter);
    command.arg("-B").arg(project_file("tests/peers").join(script)).stdout(Stdio::piped());
    command
}

impl Desk {
    fn install_example(&self, name: &str) {
        std::fs::create_dir_all(self.0.path().join("devices")).unwrap();
        let file = std::fs::read(project_file(&format!("tests/fixtures/devices/{name}.ron")));
        self.write(&format!("devices/{name}.ron"), file.unwrap());
    }

    /// See `tests/peers/modbus_devices.py` for what `device` holds.
    fn pymodbus(&self, framing: &str, unit: u8, name: &str, device: &Value) -> Server {
        self.write(name, device.to_string());
        let mut command = python("modbus_devices.py");
        Server::start(command.args([framing, &unit.to_string()]).arg(self.0.path().join(name)))
    }

    fn pymodbus_state(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(&format!("{name}.state"))).unwrap()
    }
}

#[test]
fn the_simulated_altivar_is_found_set_up_and_run() {
    for (_, bus) in FRAMINGS {
        let desk = Desk::new();
        let line = format!("sim --bus {bus} --model schneider-atv12 --address 2");
        let drive = Server::start(&mut desk.command(&line));
        let device = format!("--bus {bus} --port {} --address 2", drive.port);
        let found = &desk.json(&format!("scan {device}"), 0)[0];
        assert_eq!(
            [&found["model"], &found["simulated"]],
            [&json!("schneider-atv12"), &json!(true)]
        );

        desk.fails(&format!("run {device} --speed 10Hz --seconds 0.1"), 3, "FR1=164");
        desk.fails(&format!("set {device} CMI=1"), 2, "CMI");
        desk.fails(&format!("set {device} FCS=64"), 2, "--yes");
        desk.fails(&format!("set {device} CFG=0"), 2, "--yes");
        let written = desk.json(&format!("set {device} FR1=Mdb acc=1,3"), 0);
        assert_eq!(written[1]["raw"], 13);
        assert_eq!(written[1]["quantity"], json!({"value": 1.3, "unit": "s"}));
        let run = desk.json(&format!("run {device} --speed -5Hz --seconds 1.5"), 0);
        assert_eq!(run, json!({"setpoint": -5.0, "reached": -5.0, "unit": "Hz"}));
    }
}

#[test]
fn a_backup_is_not_restored_into_another_product_of_its_maker() {
    let desk = Desk::new();
    std::fs::create_dir_all(desk.0.path().join("devices")).unwrap();
    let relative = r#"(
        model: (id: "relative", name: "Relative", maker: Schneider, kind: Inverter, buses: [Modbus]),
        identification: (vendor: "Schneider Electric", product: "ATV320"),
    )"#;
    desk.write("devices/relative.ron", relative);
    desk.run("new --model schneider-atv12 -o small.ron", 0);
    let drive =
        Server::start(&mut desk.command("sim --bus modbus-tcp --model relative --address 1"));
    let device = format!("--bus modbus-tcp --port {} --address 1", drive.port);
    desk.fails(&format!("restore {device} small.ron"), 2, "relative");
}

#[test]
fn a_raw_register_is_no_way_to_the_command_word() {
    let desk = Desk::new();
    desk.install_example("example-x1");
    let numbering = r#"numbering: [(prefix: "R", digits: 5, last: 9000, base: 0)], drivers:"#;
    let file = desk.read("devices/example-x1.ron").replacen("drivers:", numbering, 1);
    desk.write("devices/example-x1.ron", file);
    let drive =
        Server::start(&mut desk.command("sim --bus modbus-tcp --model example-x1 --address 1"));
    let device = format!("--bus modbus-tcp --port {} --address 1", drive.port);
    desk.fails(&format!("set {device} R08192=18"), 3, "control panel");
}

#[test]
#[ignore = "needs the peers"]
fn a_run_whose_drive_falls_silent_before_standstill_is_no_success() {
    // Once started, it reports "running" at 25 Hz whatever it is told.
    let x1 = json!({"holding": {"0": 0x5831, "1": 7, "256": 5000, "512": 2, "513": 50, "8192": 0,
                                "8193": 0, "8448": 0, "8449": 0, "8450": 0, "8451": 0},
                    "effect": [8192, 0x12, {"8448": 3, "8449": 2500}]});
    let desk = Desk::new();
    desk.install_example("example-x1");
    let server = desk.pymodbus("tcp", 1, "x1.json", &x1);
    let device = format!("--bus modbus-tcp --port {} --address 1", server.port);
    let mut command = desk.command(&format!("run {device} --speed 50% --seconds 1"));
    let mut run = command.stderr(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let has_had_stop = || {
        let state = std::fs::read(desk.0.path().join("x1.json.state")).unwrap_or_default();
        let state: Value = serde_json::from_slice(&state).unwrap_or_default();
        let forward = json!([6, 8192, [0x12]]);
        let has_run = state["writes"].as_array().is_some_and(|writes| writes.contains(&forward));
        has_run && state["holding"]["8192"] == 0x01
    };
    while !has_had_stop() && run.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    drop(server);
    let output = run.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(3), "{message}");
    assert!(message.contains("Make sure that the motor stands"), "{message}");
}

#[test]
fn serial_frames_to_a_modbus_tcp_server_get_the_advice_to_change_the_bus() {
    let desk = Desk::new();
    let drive = Server::start(
        &mut desk.command("sim --bus modbus-tcp --model schneider-atv12 --address 1"),
    );
    let line = format!("get --bus modbus --port tcp://{} --address 1 ACC", drive.port);
    desk.fails(&line, 3, "choose the bus Modbus TCP");
}

#[test]
fn verbose_prints_the_log_and_the_file_keeps_it() {
    let desk = Desk::new();
    let drive =
        Server::start(&mut desk.command("sim --bus modbus-tcp --model fuji-mini-c2 --address 1"));
    let line = format!("get --bus modbus-tcp --port {} --address 1 F03", drive.port);
    assert_eq!(desk.run(&line, 0).stderr, b"");
    let log = String::from_utf8(desk.run(&format!("{line} --verbose"), 0).stderr).unwrap();
    assert!(log.contains("recognised a Modbus device") && log.contains("fuji-mini-c2"), "{log}");

    let mut kept = String::new();
    for file in std::fs::read_dir(desk.0.path().join("logs")).unwrap() {
        kept += &std::fs::read_to_string(file.unwrap().path()).unwrap();
    }
    assert!(kept.contains(&drive.port), "{kept}");
}

/// The registers of Schneider's own table, with the defaults that it gives as numbers.
fn altivar_from_the_makers_table() -> Map<String, Value> {
    let corpus = std::env::var_os("DRIVEDESK_CORPUS").expect("DRIVEDESK_CORPUS names the corpus");
    let path = Path::new(&corpus).join("tables/schneider-atv12-parameters.tsv");
    let mut registers = Map::new();
    for row in std::fs::read_to_string(path).unwrap().lines().skip(1) {
        let cells: Vec<_> = row.split('\t').collect();
        for register in cells[1].split_whitespace() {
            registers
                .insert(register.to_owned(), json!(cells[6].parse::<i16>().unwrap_or(0) as u16));
        }
    }
    registers
}

#[test]
#[ignore = "needs the peers and the corpus"]
fn an_altivar_is_backed_up_from_one_pymodbus_server_and_restored_into_another() {
    let factory = altivar_from_the_makers_table();
    // ACC, HSP, FR1, LPI and TTO are settings. SCS, FCS, TUN and CMD must stay behind.
    let settings = [(9001, 13), (3104, 600), (8413, 164), (11965, 125), (6005, 20)];
    let commands = [(8001, 2), (8002, 64), (9608, 1), (8501, 15)];
    let mut used = factory.clone();
    for (register, word) in settings.into_iter().chain(commands) {
        used.insert(register.to_string(), json!(word));
    }
    let identity = ["Schneider Electric", "ATV12HU75M3", "0201"];
    let drive = |holding| json!({"holding": holding, "identity": identity, "save": [CMI, 1]});

    for (framing, bus) in FRAMINGS {
        let desk = Desk::new();
        let old = desk.pymodbus(framing, 2, "old.json", &drive(&used));
        let new = desk.pymodbus(framing, 2, "new.json", &drive(&factory));
        desk.run(&format!("backup --bus {bus} --port {} --address 2 -o pump.ron", old.port), 0);
        assert!(desk.read("pump.ron").contains("schneider-atv12"));
        assert!(!desk.0.path().join("old.json.state").exists(), "the backup has written");
        desk.run(&format!("restore --bus {bus} --port {} --address 2 pump.ron", new.port), 0);

        let state = desk.pymodbus_state("new.json");
        for (register, word) in settings {
            assert_eq!(state["saved"][register.to_string()], word, "{bus}: {register}");
        }
        let writes = state["writes"].as_array().unwrap();
        let to_cmi: Vec<_> = writes.iter().filter(|write| write[1] == CMI).collect();
        assert_eq!(Vec::from_iter(to_cmi.iter().map(|write| &write[2][0])), [0x8000, 0, 2]);
        assert_eq!(writes.len(), settings.len() + to_cmi.len());
    }
}

#[test]
#[ignore = "needs the peers"]
fn every_function_reaches_a_pymodbus_server() {
    let x1 = json!({
        "holding": {"0": 0x5831, "1": 7, "256": 5000, "257": 0, "258": 0x3FC0, "259": 0x5075, "260": 0x6D70,
                    "261": 0, "2304": 0},
        "save": [2304, 0],
    });
    let c2 = json!({"holding": {"3409": 1, "3410": 0x1170}, "inputs": {"29": 0xFFFB}, "coils": {"99": 1}});
    let values = |document: Value| -> Value {
        document.as_array().unwrap().iter().map(|entry| entry["value"].clone()).collect()
    };
    for (framing, bus) in FRAMINGS {
        let desk = Desk::new();
        desk.install_example("example-x1");
        desk.install_example("example-coils");

        let server = desk.pymodbus(framing, 1, "x1.json", &x1);
        let device = format!("--bus {bus} --port {} --address 1", server.port);
        assert_eq!(values(desk.json(&format!("get {device} GAIN TAG"), 0)), json!([1.5, "Pump"]));
        desk.run(&format!("set {device} GAIN=20.0"), 0);
        let writes = json!([[16, 257, [0, 0x41A0]], [6, 2304, [1]]]);
        assert_eq!(desk.pymodbus_state("x1.json")["writes"], writes);

        let server = desk.pymodbus(framing, 1, "c2.json", &c2);
        let device = format!("--bus {bus} --port {} --address 1", server.port);
        desk.fails(&format!("get {device} 3-41"), 3, "not recognised");
        let device = format!("{device} --model example-coils");
        let read = desk.json(&format!("get {device} 3-41 1-30 5-90"), 0);
        assert_eq!(values(read), json!([700.0, -5, 1]));
        desk.run(&format!("set {device} 5-90=0"), 0);
        let writes = json!([[5, 64, [1]], [5, 99, [0]], [5, 64, [0]]]);
        assert_eq!(desk.pymodbus_state("c2.json")["writes"], writes);
    }
}

#[test]
#[ignore = "needs the peers"]
fn a_search_on_tcp_lists_each_pymodbus_device_once() {
    let desk = Desk::new();
    let stranger =
        json!({"holding": {"0": 1, "2071": 1234}, "identity": ["Acme", "Pump 9", "1.0"]});
    // Unit 0 makes pymodbus answer to every unit id.
    for (unit, address) in [(7, 7), (0, 1)] {
        let server = desk.pymodbus("tcp", unit, "stranger.json", &stranger);
        let found = desk.json(&format!("scan --bus modbus-tcp --port {}", server.port), 0);
        let [device] = found.as_array().unwrap().as_slice() else { panic!("{found}") };
        let seen = json!([device["address"], device["model"], device["name"]]);
        assert_eq!(seen, json!([address, null, "Acme Pump 9"]));
    }
}

#[test]
#[ignore = "needs the peers"]
fn a_pymodbus_client_reads_and_writes_the_simulated_altivar() {
    for (framing, bus) in FRAMINGS {
        let desk = Desk::new();
        let line = format!("sim --bus {bus} --model schneider-atv12 --address 2");
        let drive = Server::start(&mut desk.command(&line));
        let output = python("modbus_client.py").args([framing, &drive.port, "2"]).output().unwrap();
        let seen: Value = serde_json::from_slice(&output.stdout).unwrap();
        let expected =
            json!({"identity": ["Schneider Electric", "ATV12"], "ramps": [13, 30], "exception": 2});
        assert_eq!(seen, expected, "{bus}");
    }
}
