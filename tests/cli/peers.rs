//! Against protocol stacks that others wrote, on pseudo-terminals. `.ci/run` installs them.

use std::path::Path;

use serde_json::json;

use super::*;

fn python(script: &str) -> Command {
    let interpreter = std::env::var_os("DRIVEDESK_PYTHON").expect("DRIVEDESK_PYTHON has the peers");
    let mut command = Command::new(interpreter);
    command.arg("-B").arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/peers").join(script));
    command.stdout(Stdio::piped());
    command
}

#[test]
#[ignore = "needs the peers"]
fn our_modbus_master_reads_and_writes_a_pymodbus_server() {
    let desk = Desk::new();
    let server = Server::start(&mut python("modbus_server.py"));
    let device = format!("--bus modbus --port {} --address 5", server.port);
    let values = |line: &str| -> Vec<_> {
        desk.json(line, 0).as_array().unwrap().iter().map(|row| row["value"].clone()).collect()
    };
    assert_eq!(
        values(&format!("get {device} F03 F07 F18")),
        [json!(60.0), json!(20.0), json!(-85.38)]
    );
    desk.run(&format!("set {device} F08=120"), 0);
    desk.fails(&format!("get {device} E01"), 3, "no such parameter");

    desk.run(&format!("backup {device} --quick -o peer.ron"), 0);
    assert_eq!(desk.json("show peer.ron F08", 0)[0]["raw"], 2 << 10 | 120);
    assert_eq!(values("show peer.ron F07 M25"), [json!(20.0), json!(1300)]);
}

/// The inputs that pyprofibus gets from a simulated slave for each of `outputs`.
fn exchanged(
    model: &str,
    settings: &str,
    ident_and_configuration: &str,
    outputs: &[&str],
) -> Vec<String> {
    let desk = Desk::new();
    desk.run(&format!("new --model {model} -o slave.ron"), 0);
    desk.run(&format!("edit slave.ron {settings}"), 0);
    let line = format!("sim --bus profibus --model {model} --address 8 --values slave.ron");
    let slave = Server::start(&mut desk.command(&line));
    let mut master = python("profibus_master.py");
    master.args([&slave.port, "8"]).args(ident_and_configuration.split(' ')).args(outputs);
    let output = master.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect()
}

/// Example 3 of the operator's manual, 7.5.1, with a configuration of 7.2.1.
#[test]
#[ignore = "needs the peers"]
fn pyprofibus_reads_the_simulated_keb() {
    let inputs = exchanged("keb-f5", "oP.00=5", "05EB B7E0E0D0D0", &["410022000000000000000000"]);
    assert_eq!(inputs, ["710022000000004600010000"]);
}

/// Example 2 of the card's manual, 8.3, and the first steps of 7.2.
#[test]
#[ignore = "needs the peers"]
fn pyprofibus_starts_the_simulated_fuji() {
    let outputs =
        ["110F62000000000000000000", "0000000000000000047E4000", "0000000000000000047F4000"];
    let inputs = exchanged("fuji-frenic", "y98=3", "FFF0 F3F1", &outputs);
    assert_eq!(inputs[..2], ["110F62000000000302400000", "000000000000000002310000"]);
    assert_eq!(inputs[2][16..20], *"0237");
}

#[test]
#[ignore = "needs the peers and the corpus"]
fn an_imported_eds_backs_up_and_restores_a_python_canopen_node() {
    let eds = Path::new(&std::env::var_os("DRIVEDESK_CORPUS").unwrap()).join("eds/e35.eds");
    let desk = Desk::new();
    let node = Server::start(python("canopen_node.py").arg(&eds));
    std::fs::copy(&eds, desk.0.path().join("node.eds")).unwrap();
    desk.run("describe node.eds --import", 0);
    let models = desk.json("models", 0);
    let mut ids = models.as_array().unwrap().iter().map(|model| model["id"].as_str().unwrap());
    let model = ids.find(|id| id.starts_with("eds-")).unwrap();

    let line = format!("--bus canopen --port {} --address 32", node.port);
    assert_eq!(desk.json(&format!("scan {line}"), 0)[0]["name"], "A name in several segments");
    let device = format!("{line} --model {model}");
    desk.run(&format!("set {device} 607Ch=-70000"), 0);
    // The node has no value for objects without a default, which the backup reports.
    desk.fails(&format!("backup {device} -o node.ron"), 1, "no value for it");
    desk.run(&format!("set {device} 607Ch=5"), 0);
    desk.run(&format!("restore {device} node.ron"), 0);
    assert_eq!(desk.json(&format!("get {device} 607Ch"), 0)[0]["value"], -70000);
}

/// python-canopen makes the bytes of the defaults, and checks the length of each number written.
#[test]
#[ignore = "needs the peers"]
fn floats_wide_integers_and_texts_reach_a_python_canopen_node() {
    let desk = Desk::new();
    let mut eds = "[DeviceInfo]\nProductName=Node\n".to_owned();
    for (index, code, default) in [
        (0x1008, 0x09, "Node"),
        (0x2001, 0x08, "1.5"),
        (0x2002, 0x11, "0.1"),
        (0x2003, 0x1B, "18446744073709551615"),
        (0x2004, 0x15, "-9223372036854775808"),
        (0x2005, 0x09, "A label"),
    ] {
        eds +=
            &format!("[{index:X}]\nParameterName=Object {index}\nObjectType=7\nDataType={code}\n");
        eds += &format!("AccessType=rw\nDefaultValue={default}\n");
    }
    desk.write("node.eds", eds);
    desk.run("describe node.eds --import", 0);
    let node = Server::start(python("canopen_node.py").arg(desk.0.path().join("node.eds")));
    let device = format!("--bus canopen --port {} --address 32 --model eds-node", node.port);
    let column = |name: &str| -> Value {
        let rows = desk.json(&format!("get {device} 2001h 2002h 2003h 2004h 2005h"), 0);
        rows.as_array().unwrap().iter().map(|row| row[name].clone()).collect()
    };
    assert_eq!(column("value"), json!([1.5, 0.1, u64::MAX, i64::MIN, "A label"]));
    desk.run(&format!("set {device} 2001h=20.0 2002h=1 2003h=7 2004h=-2 2005h=007-and-more"), 0);
    assert_eq!(
        column("raw"),
        json!([0x41A0_0000, 0x3FF0_0000_0000_0000_u64, 7, -2, "007-and-more"])
    );
}

/// The PDOs are those that NORD prints: 047Eh is answered by 0B31h.
#[test]
#[ignore = "needs the peers"]
fn python_canopen_reads_writes_and_readies_the_simulated_nord() {
    let desk = Desk::new();
    let node =
        Server::start(&mut desk.command("sim --bus canopen --model nord-sk2xxe --address 32"));
    let output = python("canopen_client.py").arg(&node.port).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    assert_eq!(
        String::from_utf8_lossy(&output.stdout),
        "drivedesk simulator\n6700\n06090011\n310b0000\n",
        "{errors}"
    );
}
