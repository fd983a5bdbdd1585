//! The commands that work on files alone.

use serde_json::json;

use crate::Desk;

#[test]
fn a_file_is_made_edited_shown_and_converted() {
    let desk = Desk::new();
    desk.run("new --model nord-sk2xxe -o a.ron", 0);
    desk.run("edit a.ron P102@2=10 p543[-01]=1 P113=-2,5", 0);
    assert_eq!(
        desk.json("show a.ron P102@2 P543[1] P205", 0),
        json!([
            {"parameter": "P102@2", "raw": 1000, "value": 10.0, "unit": "s",
             "quantity": {"value": 10.0, "unit": "s"}},
            {"parameter": "P543[1]", "raw": 1, "value": 1, "unit": null,
             "quantity": {"value": 1, "unit": null}},
            {"parameter": "P205", "raw": null, "value": null, "unit": null},
        ])
    );
    desk.run("convert a.ron a.csv --decimal-comma", 0);
    desk.run("convert a.csv b.ron", 0);
    desk.run("diff a.ron b.ron", 0);
    desk.run("edit b.ron P113=1", 0);
    let difference = json!([{"device": "NORD SK 2xxE", "parameter": "P113@1", "a": -2.5, "b": 1.0,
        "quantities": [{"value": -2.5, "unit": "Hz"}, {"value": 1.0, "unit": "Hz"}]}]);
    assert_eq!(desk.json("diff a.ron b.ron", 1), difference);
    assert_eq!(desk.json("diff a.ron defaults", 1).as_array().unwrap().len(), 2);
    desk.run("report a.ron -o a.html", 0);
    assert!(desk.read("a.html").contains("10.00 s"));
}

#[test]
fn bad_input_changes_nothing_and_exits_with_2() {
    let desk = Desk::new();
    desk.run("new --model nord-tu4-pns -o a.ron", 0);
    let before = desk.read("a.ron");
    desk.write("bad.csv", "parameter,value\nP151,200\nP803,1.500\n");
    desk.fails("edit a.ron P151=200 P805=1", 2, "2 … 100 ms");
    desk.fails("edit a.ron P152=1", 2, "command");
    desk.fails("new --model nord-tu4-pns -o a.ron", 2, "--force");
    desk.fails("convert bad.csv a.ron --model nord-tu4-pns", 2, "Line 3");
    desk.fails("report a.ron -o a.ron", 2, "input file");
    assert_eq!(desk.read("a.ron"), before);

    desk.fails("new --model nord-sk9 -o b.ron", 2, "drivedesk models");
    desk.fails("get --bus uss --port x --address 31 P102", 2, "0 to 30");
    std::fs::File::create(desk.0.path().join("huge.ron")).unwrap().set_len(1 << 32).unwrap();
    desk.fails("show huge.ron", 2, "64 MB");
}

#[test]
fn check_finds_safety_errors_and_passes_factory_settings() {
    let desk = Desk::new();
    desk.run("new --model nord-tu4-pns -o a.ron", 0);
    desk.run("check a.ron", 0);
    let crc = desk.json("safety crc a.ron", 0);
    assert_eq!(
        (&crc["confirmed"], &crc["standing"]),
        (&json!(false), &json!("calculated, unconfirmed"))
    );
    desk.run("edit a.ron P820[2]=1", 0);
    let findings = desk.json("check a.ron", 1);
    assert!(findings[0]["message"].as_str().unwrap().contains("5757"));
    assert_ne!(desk.json("safety crc a.ron", 1)["crc"], crc["crc"]);
}

/// The default of a published device description.
#[test]
fn the_f_parameter_record() {
    let record = Desk::new()
        .json("safety fpar --sil 3 --source 1 --dest 1 --watchdog 150 --ipar-crc 0xD9FEE686", 0);
    assert_eq!(record, json!({"record": "0848000100010096D9FEE6863105", "f_par_crc": 12549}));
}

#[test]
fn the_demo_plant_answers_from_any_folder() {
    let desk = Desk::new();
    assert_eq!(desk.json("get --demo busbg P162", 0)[0]["value"], "busbg");
    assert_eq!(desk.json("status --demo FU1", 0)["simulated"], true);
    assert!(
        desk.json("models", 0)
            .as_array()
            .unwrap()
            .iter()
            .any(|model| model["id"] == "nord-cu4-pns")
    );
    assert!(desk.json("ports", 0).is_array());
}

/// A file size limit kills the program with SIGXFSZ in the middle of writing.
#[cfg(unix)]
#[test]
fn a_kill_during_save_leaves_the_old_file_whole() {
    let desk = Desk::new();
    desk.run("new --model nord-tu4-pns -o a.ron", 0);
    let before = desk.read("a.ron");
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        "ulimit -c 0; ulimit -f 2; exec \"$0\" edit a.ron P151=200",
        env!("CARGO_BIN_EXE_drivedesk"),
    ]);
    let status =
        shell.current_dir(&desk.0).env("DRIVEDESK_HOME", desk.0.path()).output().unwrap().status;
    assert!(!status.success());
    assert_eq!(desk.read("a.ron"), before);
}

#[test]
fn no_slip_of_the_output_name_loses_a_plant() {
    let desk = Desk::new();
    let plant = include_str!("../../assets/demo.ron");
    desk.write("plant.ron", plant);
    desk.run("new --model nord-sk2xxe -o a.ron", 0);
    for (command, cause) in [
        ("backup --demo FU1 -o plant.ron", "other devices"),
        ("backup --project plant.ron --address 1 -o plant.ron", "--device"),
        ("convert plant.ron plant.ron --device FU1", "input file"),
        ("report a.ron -o plant.ron", "like a project"),
        ("record --demo FU1 P716 --seconds 1 -o plant.ron", "like a project"),
    ] {
        desk.fails(command, 2, cause);
    }
    assert_eq!(desk.read("plant.ron"), plant);
}

#[test]
fn diff_sees_the_f_parameters() {
    let desk = Desk::new();
    let project = include_str!("../fixtures/format-1.ron");
    desk.write("a.ron", project);
    desk.write("b.ron", project.replace("destination: 12", "destination: 13"));
    assert_eq!(desk.json("diff a.ron b.ron", 1)[0]["parameter"], "f_parameters");
}

#[test]
fn the_bare_name_of_what_was_a_single_value_is_its_first_element() {
    let desk = Desk::new();
    desk.write("old.csv", "parameter,value,unit\nP400,1,\nP607,2,\n");
    desk.run("convert old.csv a.ron --model nord-sk2xxe", 0);
    desk.fails("edit a.ron P400=3", 0, "P400 has 9 elements");
    for names in ["", "P400 P607"] {
        let shown = desk.json(format!("show a.ron {names}").trim(), 0);
        assert_eq!([&shown[0]["parameter"], &shown[0]["raw"]], [&json!("P400"), &json!(3)]);
        assert_eq!([&shown[1]["parameter"], &shown[1]["raw"]], [&json!("P607"), &json!(2)]);
    }
    desk.fails("edit a.ron P543=1", 2, "P543[1]");
}
