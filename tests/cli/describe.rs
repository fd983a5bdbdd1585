//! `describe` on device descriptions.

use serde_json::json;

use crate::Desk;

#[test]
fn a_gsd_is_described_and_another_file_is_refused() {
    let desk = Desk::new();
    desk.write("a.gsd", include_str!("../fixtures/example.gsd").to_owned() + "12M_supp = yes");
    let document = desk.json("describe a.gsd", 0);
    for (pointer, expected) in [
        ("/format", json!("gsd")),
        ("/vendor_id", json!(null)),
        ("/device_id", json!(0x0A5C)),
        ("/user_parameters", json!("60DE00FFFE")),
        ("/modules/0", json!({"name": "PPO 1", "config": "F3F1", "user_parameters": ""})),
        ("/parameters/0/texts/1", json!("Ramp")),
        ("/parameters/2/min", json!(-100)),
        ("/checksums", json!([])),
        ("/warnings/0/line", json!(42)),
    ] {
        assert_eq!(document.pointer(pointer), Some(&expected), "{pointer}");
    }
    let text = String::from_utf8(desk.run("describe a.gsd", 0).stdout).unwrap();
    assert!(text.contains("0x0A5C") && text.contains("9.6, 45.45, 1500"), "{text}");
    desk.write("b.gsd", "<html>");
    desk.fails("describe b.gsd", 2, "#Profibus_DP");
}

#[test]
fn an_eds_is_described_and_imported_whatever_its_name() {
    let desk = Desk::new();
    desk.write("a.txt", include_str!("../fixtures/canopen.eds"));
    let document = desk.json("describe a.txt --import", 0);
    for (pointer, expected) in [
        ("/format", json!("eds")),
        ("/vendor_id", json!(0x1234)),
        ("/device_id", json!(7)),
        ("/parameters/0/default", json!("$NODEID+0x80")),
        ("/parameters/1/min", json!(-10)),
        ("/checksums", json!([])),
        ("/warnings/0/line", json!(30)),
        ("/imported/id", json!("eds-example-drives-mover-1")),
    ] {
        assert_eq!(document.pointer(pointer), Some(&expected), "{pointer}");
    }
    assert!(desk.json("models", 0).to_string().contains("eds-example-drives-mover-1"));
    desk.write("b.eds", "<html>");
    desk.fails("describe b.eds", 2, "[DeviceInfo]");
    desk.write("c.eds", include_str!("../fixtures/example.gsd"));
    desk.fails("describe c.eds --import", 2, "Only an EDS");
}

#[test]
fn a_gsdml_is_described_and_a_wrong_checksum_is_a_finding() {
    let desk = Desk::new();
    let content = include_str!("../../gsdml/GSDML-V2.35-drivedesk-SimulatedPNS-20250101.xml");
    desk.write("a.txt", content);
    let document = desk.json("describe a.txt", 0);
    for (pointer, expected) in [
        ("/format", json!("gsdml")),
        ("/vendor_id", json!(0x0189)),
        ("/device_id", json!(0xDD02)),
        ("/modules/1/ident", json!(0x10)),
        ("/parameters", json!([])),
        ("/checksums/0/kind", json!("F_ParamDescCRC")),
        ("/checksums/0/computed", document["checksums"][0]["stated"].clone()),
        ("/warnings", json!([])),
    ] {
        assert_eq!(document.pointer(pointer), Some(&expected), "{pointer}");
    }
    desk.fails("describe a.txt --import", 2, "Only an EDS");
    desk.write("b.xml", content.replace("1..10000", "1..20000"));
    let text = String::from_utf8(desk.run("describe b.xml", 1).stdout).unwrap();
    assert!(text.contains("WRONG") && text.contains("Control word"), "{text}");
    desk.write("c.xml", &content[..2000]);
    desk.fails("describe c.xml", 2, "XML is damaged");
}
