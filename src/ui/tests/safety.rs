use super::*;

fn safety_tab(window: &mut TestWindow, page: &str) {
    window.click("BusBG");
    window.tab(Tab::Safety);
    window.until("BusBG is read", |app| app.workspace.live(app.device().unwrap().id).loaded);
    window.click(page);
}

#[test]
fn a_limit_is_checked_transferred_and_ends_in_the_modules_checksum() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    safety_tab(&mut window, "Settings");
    window.fill("P823[1] Speed limit: SLS-0", "5000");
    window.see("Error 5766");
    window.fill("P823[1] Speed limit: SLS-0", "250");
    window.click("Checksum");
    window.see("calculated, unconfirmed");
    assert_eq!(window.in_device("BusBG", "P823[1]"), 300);

    window.click("Transfer");
    window.click("Write and read back");
    window.click("I have checked these values");
    window.click("Store in the module");
    window.click("Verify");
    window.see("still reports 5722");
    window.click("Close");
    window.simulated("BusBG", |module| module.power_cycle());
    window.click("Verify");
    window.see("as F_iPar_CRC");
    let checksum = window.in_device("BusBG", "P840");
    assert!(window.shows(&format!("Enter {checksum} as F_iPar_CRC")));
    assert_eq!(window.in_device("BusBG", "P823[1]"), 250);

    window.click("Put it into the F-parameter form");
    window.click("F-parameters");
    window.see("No error found");
    window.fill("F_Dest_Add", "2");
    window.see("Error 5711");
    window.click("Safety report…");
    window.choose_file("safety");
    window.see("Saved ");
    let report = std::fs::read_to_string(home.path().join("safety.html")).unwrap();
    assert!(
        report.contains("250 rpm")
            && report.contains("5711")
            && report.contains("calculated, unconfirmed")
    );
}

#[test]
fn overspeed_passivates_the_module_until_it_is_reintegrated() {
    let home = home();
    let mut window = TestWindow::demo(home.path());
    safety_tab(&mut window, "Live");
    window.click("SLS");
    window.run_motor("20");
    window.see("The drive switched itself off");
    safety_tab(&mut window, "Live");
    window.see("5781  SLS limit exceeded");
    window.click("Reintegrate");
    window.see("No present error");
}
