use super::*;

#[test]
fn a_gsd_is_viewed_filtered_and_kept_for_connections() {
    let home = home();
    let content = include_str!("../../../tests/fixtures/example.gsd").to_owned() + "3M_supp = yes";
    std::fs::write(home.path().join("drive.GSE"), &content).unwrap();
    let mut window = TestWindow::new(home.path());
    window.click("File");
    window.click("Open a GSDML, GSD or EDS…");
    window.choose_file("drive.GSE");
    window.see("60 DE 00 FF FE");
    window.see("PPO 3 | F1 | FF FE 00");
    window.fill("Filter", "f3f1");
    assert!(window.shows("PPO 1 | F3 F1") && !window.shows("PPO 3"));
    window.click("Parameters (3)");
    window.see("On bus loss | BitArea(4-5) | 1 = Ramp");
    window.click("Warnings (1)");
    window.see("42 | Not understood");

    window.click("Use for connections");
    window.see("Copied for connections");
    let copy = Folders::inside(home.path()).descriptions().join("0A5C.gsd");
    assert_eq!(std::fs::read_to_string(copy).unwrap(), content);
}

#[test]
fn an_imported_eds_is_offered_as_a_model_at_once() {
    let home = home();
    let content = include_str!("../../../tests/fixtures/canopen.eds");
    std::fs::write(home.path().join("drive.eds"), content).unwrap();
    let mut window = TestWindow::new(home.path());
    window.click("File");
    window.click("Open a GSDML, GSD or EDS…");
    window.choose_file("drive.eds");
    window.see("2066h | Ramp time | INTEGER16 | setting | 9, set to 20");
    window.click("Import as a model");
    window.see("Imported as model eds-example-drives-mover-1");
    window.see("Warnings (1)");
    window.see("Add and connect…");
    window.click("Close");
    window.click("New offline file");
    window.click("Model");
    window.click("Example Drives Mover 1");
    window.click("Create");
    window.see("Ramp time");
    assert_eq!(window.in_project("2066h"), Some(9));
}

#[test]
fn a_gsdml_is_translated_kept_and_fills_the_f_parameter_form() {
    let home = home();
    let german = "<Language xml:lang='de'><Text TextId='PPO1' Value='PPO-Typ 1'/></Language>";
    let content = include_str!("../../../gsdml/GSDML-V2.35-drivedesk-SimulatedPNS-20250101.xml")
        .replace("</PrimaryLanguage>", &format!("</PrimaryLanguage>{german}"));
    std::fs::write(home.path().join("drive.xml"), &content).unwrap();
    let mut window = TestWindow::demo(home.path());
    let open_and_fill = |window: &mut TestWindow, device| {
        window.click(device);
        window.click("File");
        window.click("Open a GSDML, GSD or EDS…");
        window.choose_file("drive.xml");
        window.click("Fill the F-parameter form");
    };
    open_and_fill(&mut window, "FU1");
    window.see("Choose a PROFIsafe interface");
    window.click("Language");
    window.click("de");
    window.fill("Filter", "0x0000010");
    assert!(window.shows("PPO-Typ 1 | 0x00000101") && window.shows("PPO2 | 0x00000102"));
    window.click("Checksums (3)");
    window.see("matches");
    window.click("Use for connections");
    window.see("Copied for connections");
    assert!(Folders::inside(home.path()).descriptions().join("0189-DD02.xml").exists());
    window.click("Close");

    let id = window.id("BusBG");
    let workspace = &mut window.harness.state_mut().as_mut().unwrap().workspace;
    workspace.edit_device(id, |device| device.f_parameters = None);
    open_and_fill(&mut window, "BusBG");
    window.see("Safety tab of BusBG");
    assert_eq!(window.app().device().unwrap().f_parameters, Some(Default::default()));
}
