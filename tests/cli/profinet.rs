//! PROFINET on loopback, in the demo's network, and in captures.

use std::path::Path;

use serde_json::json;

use super::*;

#[test]
fn parameters_travel_in_records() {
    let desk = Desk::new();
    let server = Server::start(
        &mut desk.command("sim --bus profinet --model nord-sk2xxe --address 2 --lag 2"),
    );
    let line = format!("--bus profinet --port {}", server.port);
    let found = desk.json(&format!("scan {line}"), 0);
    let models: Vec<_> =
        found.as_array().unwrap().iter().map(|device| device["model"].clone()).collect();
    assert_eq!(models, ["nord-tu4-pnt", "nord-sk2xxe", "nord-sk2xxe"]);

    desk.run(&format!("set {line} --address 2 P102@2=2.5"), 0);
    let ramp =
        |address| desk.json(&format!("get {line} --address {address} P102@2"), 0)[0]["raw"].clone();
    assert_eq!([ramp(1), ramp(2)], [200, 250]);
    desk.fails(
        &format!("get {line} --address 0 --records-at 0:1 P151"),
        3,
        "the slot or the subslot is wrong",
    );
    desk.fails(
        &format!("run {line} --address 1 --speed 10% --seconds 1"),
        3,
        "the PLC alone controls",
    );
    assert_eq!(
        desk.json(&format!("profinet info --port {}", server.port), 0)["order_id"],
        "SK TU4-PNT"
    );
}

#[test]
fn devices_are_named_by_the_rules() {
    let desk = Desk::new();
    let name = |rest: &str| format!("profinet name --port demo:ethernet {rest}");
    assert_eq!(desk.json(&name("02-00-00-00-00-02 packer"), 0)["name"], "packer");
    assert!(desk.read("changes.csv").contains("Station name,,packer"));
    desk.fails(&name("02:00:00:00:00:02 Packer"), 2, "cannot hold “P”");
    desk.fails(&name("02:00:00:00:00:02 busbg"), 2, "has that already");
    desk.fails(&name("busbg other"), 3, "Unplug the PLC");
    desk.fails("profinet reset --port demo:ethernet busbg", 2, "--yes");
}

#[test]
fn a_file_that_is_no_capture_is_named() {
    let desk = Desk::new();
    for (content, cause) in [
        (&b""[..], "no pcap"),
        (b"time,speed\n0,1\n0,1\n0,1\n0,1\n", "no pcap"),
        (b"\x1f\x8b\x08\0", "Unpack"),
    ] {
        desk.write("wire.pcap", content);
        desk.fails("decode wire.pcap", 2, cause);
    }
}

fn tshark(capture: &Path, filter: &str, fields: &[&str]) -> Vec<String> {
    let mut command = Command::new("tshark");
    command
        .arg("-2r")
        .arg(capture)
        .args(["-Y", filter, "-T", "fields"])
        .args(fields.iter().flat_map(|field| ["-e", field]));
    String::from_utf8(command.output().unwrap().stdout).unwrap().lines().map(String::from).collect()
}

#[test]
#[ignore = "needs tshark and the corpus"]
fn decode_agrees_with_tshark_on_real_captures() {
    let desk = Desk::new();
    let folder = Path::new(&std::env::var_os("DRIVEDESK_CORPUS").unwrap()).join("pcap");
    let mut captures: Vec<_> =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    captures.retain(|path| path.extension().is_some_and(|extension| extension != "tsv"));
    assert!(captures.len() >= 6);
    for capture in &captures {
        std::fs::copy(capture, desk.0.path().join("wire")).unwrap();
        let ours = desk.json("decode wire", 0);
        let cyclic = tshark(capture, "pn_rt.cycle_counter", &["eth.src", "pn_rt.frame_id"]);
        let alarms = tshark(
            capture,
            "pn_io.pdu_type.type == 4 || pn_io.block_type == 1 || pn_io.block_type == 2",
            &["frame.number"],
        );
        let theirs =
            json!([tshark(capture, "frame", &["frame.number"]).len(), cyclic.len(), alarms.len()]);
        assert_eq!(
            json!([
                ours["frames"],
                ours["cyclic_frames"],
                ours["alarms"].as_array().unwrap().len()
            ]),
            theirs,
            "{capture:?}"
        );
        for stream in ours["streams"].as_array().unwrap() {
            let line = format!("{}\t{}", stream["source"].as_str().unwrap(), stream["frame_id"]);
            assert_eq!(
                stream["frames"],
                cyclic.iter().filter(|frame| **frame == line).count(),
                "{capture:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn real_f_data_become_a_table() {
    let desk = Desk::new();
    let corpus = std::env::var_os("DRIVEDESK_CORPUS").unwrap();
    std::fs::copy(
        Path::new(&corpus).join("pcap/profisafe-kuka-status.pcap"),
        desk.0.path().join("wire"),
    )
    .unwrap();
    let result = desk
        .json("decode wire --f-data 19:8 --f-par-crc 0x22FF -o wire.csv --signal at19.number", 0);
    assert_eq!(result["profisafe"], json!({"checked": 5423, "failed": 0, "unproven": 0}));
    assert!(desk.read("wire.csv").trim_end().ends_with(",1807"));
    desk.run("plot wire.csv -o wire.svg", 0);
    desk.run("decode wire --f-data 19:8 --f-par-crc 1", 1);
}
